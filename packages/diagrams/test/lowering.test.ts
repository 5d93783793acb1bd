/** `#` and `/=` as plain constraints, against the ground instances of random rules that shuffle binders. */
import {
  alphaEquivalent,
  alphaKey,
  instantiate,
  isInstance,
  reductionSteps,
  toDvc,
  transformationSteps,
} from '@lrsx/evaluate';
import { readTheory, readTransformation } from '@lrsx/overlaps';
import { withPlainConstraints } from '@lrsx/overlaps/internal';
import { HOLE, occurrences, parseCalculus, printTerm, unwrap, variableTerm } from '@lrsx/syntax';
import type { Rule, Sort, Term, Value } from '@lrsx/syntax';
import fc from 'fast-check';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Choices } from '../../ground/src/random.js';
import { expectAtLeast, forAll, law, shuffled } from '../../unify/test/support/properties.js';

const FRAMES: readonly ((body: string) => string)[] = [
  (body) => `\\X.${body}`,
  (body) => `\\Y.${body}`,
  (body) => `letrec Z=a in ${body}`,
  (body) => `L[${body}]`,
  (body) => `letrec E in ${body}`,
];

function drawRule(choices: Choices): string {
  const frames = shuffled(FRAMES, choices).slice(0, 2 + choices.below(2));
  const core = choices.pick(['S', 'S', 'S', 'var W', 'f S (var X)']);
  const within = (chance: number): string =>
    shuffled(frames, choices).reduce((body, frame) => (choices.chance(chance) ? frame(body) : body), core);
  const left = within(1);
  const names = ['X', 'Y', 'Z', 'W'].filter((name) => left.includes(name));
  const name = (): string => choices.pick(names.length > 0 ? names : ['X']);
  const condition = (): string => (choices.chance(0.2) ? `${name()} /= ${name()}` : `${name()} # (${within(0.5)})`);
  return `${left} ==> g (${within(0.8)}) where ${Array.from({ length: 1 + choices.below(3) }, condition).join(', ')}`;
}

function drawInstance({ left, right }: Rule, choices: Choices): Map<string, Value> {
  const name = (): string => choices.pick(['x', 'x', 'y', 'z']);
  const use = (): Term => variableTerm(name());
  const lambda = (body: Term): Term => ({
    kind: 'apply',
    symbol: '\\',
    args: [{ kind: 'bind', variable: name(), body }],
  });
  const valueOf = (sort: Sort): Value => {
    if (sort === 'variable') return { sort, name: name() };
    if (sort === 'expression') return { sort, term: choices.chance(0.8) ? use() : lambda(use()) };
    if (sort === 'context') return { sort, term: choices.chance(0.8) ? lambda(HOLE) : HOLE };
    return { sort, env: [{ kind: 'binding', variable: name(), body: use() }] };
  };
  return new Map(occurrences([left, right]).map(({ name, sort }) => [name, valueOf(sort)]));
}

const BASE = 'define L ::= [.] | \\X.L\nANSWER letrec X=a in f (g (var X)) a\n';

/** Calls `check` with each instance of the rule among a few draws. */
function eachInstance(
  calculus: Parameters<typeof isInstance>[0],
  rule: Rule,
  choices: Choices,
  check: (before: Term, after: Term) => void,
): void {
  for (let i = 0; i < 20; i++) {
    const ρ = drawInstance(rule, choices);
    if (isInstance(calculus, ρ, [rule.left, rule.right], rule.constraints))
      check(instantiate(rule.left, ρ)!, instantiate(rule.right, ρ)!);
  }
}

test('a law that is stable once lowered has lost no instance, up to α', () => {
  const tally = forAll(fc.constant(0), 400, (_, choices, count) => {
    const text = drawRule(choices);
    const parsed = parseCalculus(`${BASE}{t} ${text}`);
    if (isLeft(parsed)) return;
    const calculus = parsed.right;
    const rules = withPlainConstraints(calculus).transformations;
    if (isLeft(readTransformation(unwrap(readTheory(calculus)), { name: 't', rules }))) return;
    eachInstance(calculus, calculus.transformations[0], choices, (before, after) => {
      const steps = transformationSteps(calculus, rules, toDvc(before));
      const isKept = steps.some(({ result }) => alphaEquivalent(result, after));
      law(isKept, () => `${text} loses ${printTerm(before)} ==> ${printTerm(after)}`);
      count('instances');
    });
  });
  expectAtLeast(tally, { instances: 500 });
});

test('a reduction that is lowered makes the same steps', () => {
  const tally = forAll(fc.constant(0), 400, (_, choices, count) => {
    const text = drawRule(choices);
    const parsed = parseCalculus(`${BASE}{SR,r} ${text}`);
    if (isLeft(parsed) || isLeft(readTheory(parsed.right))) return;
    const both = [parsed.right, withPlainConstraints(parsed.right)];
    const [rule] = parsed.right.reductions;
    const unconstrained = { ...rule, constraints: { ...rule.constraints, conditions: [] } };
    eachInstance(parsed.right, unconstrained, choices, (program) => {
      const [given, lowered] = both.map((each) => reductionSteps(each, program).map(({ result }) => alphaKey(result)));
      law(given.sort().join() === lowered.sort().join(), () => `${text} changes on ${printTerm(program)}`);
      count(given.length > 0 ? 'reduces' : 'is refused');
    });
  });
  expectAtLeast(tally, { reduces: 500, 'is refused': 200 });
});
