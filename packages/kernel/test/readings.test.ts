/**
 * How the kernel reads random rules that move expressions across binders, environments and contexts, against literal
 * instances over three names. `KERNEL_SEED` and `KERNEL_RULES` ask for another or a longer run.
 */
import { alphaKey, instantiate, isInstance, reductionSteps, satisfiesLvc } from '@lrsx/evaluate';
import { metaVariablesOf } from '@lrsx/evaluate/internal';
import { attempt, Kernel, NO_FACTS, readLaw, Space, Unsupported } from '@lrsx/kernel/internal';
import { HOLE, parseCalculus, printTerm, variableTerm } from '@lrsx/syntax';
import type { Binding, Calculus, Rule, Substitution, Term, Value } from '@lrsx/syntax';
import { isRight } from 'fp-ts/lib/Either.js';
import { determined, Instance, lift, matchers, Random, Shapes } from './support/instances.js';

const SEED = Number(process.env.KERNEL_SEED ?? 1);
const RULES = Number(process.env.KERNEL_RULES ?? 400);
const INSTANCES = 12;

const LANGUAGE = 'define D ::= [.] | (\\X.D) | (f D S) | (letrec E in D)\nANSWER f c (\\X.var X)';
const FRAMES = [
  ...['X', 'X', 'Y', 'Y', 'Z', 'x'].map((name) => `\\${name}.@`),
  ...['D1[@]', 'D2[@]', 'letrec E1 in @', 'letrec E2 in @', 'letrec X=S2; E1 in @', 'letrec Y=@; E2 in S2'],
  ...['letrec E1; E2 in @', 'letrec X=c; Y=S2 in @', 'f @ S2', 'f (var X) @', 'f (\\X.S1) @', 'f (\\Y.var X) @'],
];
const LEAVES = ['S1', 'S1', 'S1', 'var X', 'var Y', 'f S1 (var X)', 'f S1 S1', 'f (var X) (var Y)', 'c'];
const SUBSTITUTIONS = ['@[X:=c]', '@[X:=var Y]', '@[Y:=S2]', '@[X:=var Y, Y:=var X]'];
const CONSTRAINTS = [
  ...['X', 'Y', 'Z'].flatMap((name) => ['S1', 'S2', 'D1', 'E1', 'E2', '\\Y.S1'].map((part) => `${name} # ${part}`)),
  ...['X /= Y', 'X /= Y', 'X /= Z', 'Y /= Z', 'X # letrec E1 in S1', 'X # D1[S1]', 'X # [Y=S2; E2]', '(D1,D2)'],
  ...['(S1,D1)', '(S2,D1)', '(var X,D1)', '(S1,letrec E1 in [.])', '([E1],letrec E2 in [.])', '([E1],D1)'],
];

/** The right side has most frames of the left side, often in another order. */
function anyRule(random: Random): string {
  const some = (items: string[], most: number): string[] =>
    Array.from({ length: random.below(most + 1) }, () => random.pick(items));
  const build = (frames: string[], leaf: string): string =>
    frames.reduce((inner, frame) => frame.replace('@', `(${inner})`), leaf);
  const [frames, leaf] = [[random.pick(FRAMES), ...some(FRAMES, 2)], random.pick(LEAVES)];
  const moved = frames.filter(() => random.below(6) > 0);
  if (random.below(2)) moved.reverse();
  if (random.below(2)) moved.splice(random.below(3), 0, random.pick(random.below(3) ? FRAMES : SUBSTITUTIONS));
  const text = `${build(frames, leaf)} ==> ${build(moved, random.below(4) ? leaf : random.pick(LEAVES))}`;
  const fitting = CONSTRAINTS.filter((each) => each.match(/[A-Z]\d?/g)!.every((name) => text.includes(name)));
  const constraints = fitting.length > 0 ? some(fitting, 4) : [];
  return constraints.length > 0 ? `${text} where ${constraints.join(', ')}` : text;
}

function anyValues(rule: Rule, random: Random): Substitution {
  const name = (): string => random.pick(['x', 'y', 'z', 'w']);
  const f = (...args: Term[]): Term => ({ kind: 'apply', symbol: 'f', args });
  const term = (): Term =>
    random.pick([
      variableTerm(name()),
      f(variableTerm(name()), variableTerm(name())),
      { kind: 'apply', symbol: 'c', args: [] },
    ]);
  const env = (size: number): Binding[] =>
    Array.from({ length: size }, () => ({ kind: 'binding', variable: name(), body: term() }));
  const frame = (body: Term): Term =>
    random.pick<Term>([
      body,
      f(body, term()),
      { kind: 'apply', symbol: '\\', args: [{ kind: 'bind', variable: name(), body }] },
      { kind: 'letrec', env: env(1), body },
    ]);
  const valueOf = (sort: string): Value => {
    if (sort === 'variable') return { sort, name: name() };
    if (sort === 'environment') return { sort, env: env(random.pick([0, 1, 1, 2])) };
    return sort === 'context' ? { sort, term: frame(frame(HOLE)) } : { sort: 'expression', term: term() };
  };
  return new Map(metaVariablesOf([rule.left, rule.right]).map((meta) => [meta.name, valueOf(meta.sort)]));
}

/** Runs `check` on each random rule that can be read, and gives the shortest faults. */
function faultsOf(label: string, check: (calculus: Calculus, random: Random) => string[]): string[] {
  const random = new Random(SEED);
  const faults = Array.from({ length: RULES }, () => {
    const rule = anyRule(random);
    const calculus = parseCalculus(`${LANGUAGE}\n${label} ${rule}`);
    const found = isRight(calculus) ? attempt(() => check(calculus.right, random)) : [];
    return found instanceof Unsupported ? [] : found.slice(0, 1).map((fault) => `${rule} at ${fault}`);
  });
  return faults
    .flat()
    .sort((a, b) => a.length - b.length)
    .slice(0, 5);
}

test('a reduction that is taken has exactly the steps of the evaluator', () => {
  let stepping = 0;
  const faults = faultsOf('{SR,rule}', (calculus, random) => {
    const kernel = new Kernel(calculus);
    const { space, manner } = kernel.semantics;
    const [rule] = calculus.reductions;
    const ground = new Instance(manner, new Shapes(space), random);
    return Array.from({ length: INSTANCES }, () => instantiate(rule.left, anyValues(rule, random))).flatMap((term) => {
      if (!term || !satisfiesLvc(term)) return [];
      const [e] = lift(space, [term]);
      const reducts = kernel.reducts(0, e, { left: e, right: e, facts: NO_FACTS }).map((each) => ground.term(each));
      const real = reductionSteps(calculus, term).map(({ result }) => result);
      const [own, other] = [reducts, real].map((all) => [...new Set(all.map(alphaKey))].sort().join());
      stepping += +(real.length > 0);
      return own === other ? [] : [`${printTerm(term)}: ${reducts.length} reducts, ${real.length} steps`];
    });
  });
  expect(faults).toEqual([]);
  expect(stepping).toBeGreaterThan(RULES / 2);
});

test('the schemas of a law hold all its literal instances', () => {
  let instances = 0;
  const faults = faultsOf('{law}', (calculus, random) => {
    const space = new Space(calculus);
    const [law] = calculus.transformations;
    const schemas = readLaw(space, law);
    if (!schemas.every(determined)) return [];
    return Array.from({ length: 2 * INSTANCES }, () => anyValues(law, random)).flatMap((ρ) => {
      if (!isInstance(calculus, ρ, [law.left, law.right], law.constraints)) return [];
      // A context around both sides is left out of the schemas.
      if (law.left.kind === 'context' && law.right.kind === 'context' && law.left.name === law.right.name) return [];
      const terms = [law.left, law.right].map((side) => instantiate(side, ρ)!);
      const sides = lift(space, terms);
      instances++;
      return schemas.some((schema) => matchers(space, schema, sides).length > 0)
        ? []
        : [terms.map((each) => printTerm(each)).join(' ==> ')];
    });
  });
  expect(faults).toEqual([]);
  expect(instances).toBeGreaterThan(RULES);
});
