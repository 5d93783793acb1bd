/**
 * The audit of the diagram method's steps, whether or not they lead to a verdict. Every ground reduct of an instance of
 * an overlap is an instance of the symbolic end of some overlap, and every step of its join replays on ground programs.
 * A fork that the prover does not list, because a family stands for it, has the diagram of that family.
 */
import { computeDiagrams } from '@lrsx/diagrams/internal';
import { alphaEquivalent, matchExpression, satisfiesDvc, toDvc, transformationSteps } from '@lrsx/evaluate';
import { rightOnly, sizeOf, variablesOf } from '@lrsx/evaluate/internal';
import { eachOverlap, instancesOf, readTheory, readTransformation, transformationsOf } from '@lrsx/overlaps';
import { familiesOf } from '@lrsx/overlaps/internal';
import type { Case, Move } from '@lrsx/overlaps';
import type { Family } from '@lrsx/overlaps/internal';
import { isMetaName, isPlainCalculus, isPlainRule, occurrences, variableTerm, VAR } from '@lrsx/syntax';
import type { Rule, Term } from '@lrsx/syntax';
import { bindingsIn, ground } from '../../../alpha/test/support/instances.js';
import { critical, withAllFrames } from '../../../diagrams/test/support/critical.js';
import { Bench, describeFork, keyOf, type Fork } from '../../../diagrams/test/support/forks.js';
import type { Choices } from '../../../ground/src/random.js';
import { Language } from '../../../unify/test/support/language.js';
import { BROKEN, law, shuffled, type Count } from '../../../unify/test/support/properties.js';
import { several } from './family.js';
import type { Findings } from './findings.js';
import type { Stock } from './stock.js';

const MOST = { bindings: 5, symbols: 30, overlaps: 80, steps: 16 };

/** The bench of the laws that the diagram method reads, and whose overlaps are few enough to try. */
function benchFor(text: string): Bench | undefined {
  const language = new Language('a random calculus', text);
  const theory = isPlainCalculus(language.calculus) && readTheory(language.calculus);
  if (!theory || theory._tag === 'Left') return undefined;
  const { reductions, answers } = theory.right;
  const hasFew = (rule: Move['rule']): boolean =>
    [rule, { ...rule, left: rule.right, right: rule.left }].every((side) =>
      [...reductions, ...answers].every((against) => {
        let count = 0;
        const status = eachOverlap(theory.right, side, against.rule, () => count++, { steps: 4000 });
        return status === 'complete' && count <= MOST.overlaps;
      }),
    );
  const usable = transformationsOf(language.calculus).filter((transformation) => {
    const moves = transformation.rules.every(isPlainRule) && readTransformation(theory.right, transformation);
    return moves && moves._tag === 'Right' && moves.right.every(({ rule }) => hasFew(rule));
  });
  return new Bench(language, usable);
}

/** Terms whose parts give a meta-variable that only a right side has some values that mention each name. */
function hintsFor(stock: Stock, program: Term): Term[] {
  const { symbols, letrec } = stock.calculus.signature;
  const [leaf] = stock.terms;
  const uses = symbols.some(({ name }) => name === VAR) ? [...variablesOf(program)].map(variableTerm) : [];
  const frame = symbols.find(({ args }) => args.length === 2 && args.every((type) => type === 0));
  return [leaf, ...uses].flatMap((use): Term[] => {
    const body: Term = frame ? { kind: 'apply', symbol: frame.name, args: [leaf, use] } : use;
    return [letrec ? { kind: 'letrec', env: [{ kind: 'binding', variable: 'hint', body }], body: leaf } : body];
  });
}

/** All forks that the ground evaluator finds at this step. */
function forksAt({ theory }: Bench, stock: Stock, step: Move, source: Term, target: Term): Fork[] {
  const { calculus } = stock;
  const program = toDvc(source);
  const hints = hintsFor(stock, program);
  return [
    ...theory.answers
      .filter(({ index }) => matchExpression(calculus, calculus.answers[index], program, { alpha: true }).length > 0)
      .map((against) => ({ step, against, source, target })),
    ...theory.reductions.flatMap((against) =>
      transformationSteps(calculus, [calculus.reductions[against.index]], program, { alpha: true, hints }).map(
        ({ result }) => ({ step, against, source, target, reduct: result }),
      ),
    ),
  ];
}

/** A reduction may set a bound name free, and `ground` must not use that name for a binder again. */
const withOwnNames = (term: Term): Term => JSON.parse(JSON.stringify(term).replaceAll('"b#', '"p#'));

/** Ways to get a step of the rule: from each overlap, and as a literal instance, which owes nothing to the unifier. */
function sourcesOf(bench: Bench, stock: Stock, rule: Rule, step: Move, choices: Choices): (() => Term[] | undefined)[] {
  const { answers, reductions } = bench.theory;
  const ofOverlap = (at: Case) => (): Term[] | undefined => {
    const subject = bench.subject(at);
    const valuation = subject.sample(choices);
    return valuation && subject.expressions.slice(0, 2).map((each) => withOwnNames(ground(each, valuation)));
  };
  const sides = step.reversed ? [rule.right, rule.left] : [rule.left, rule.right];
  const smallest = (against: Move): Case[] => bench.overlaps(step, against).toSorted((a, b) => a.counter - b.counter);
  return [
    ...[...answers, ...reductions]
      .map(smallest)
      .flatMap((all) => (all.length > 1 ? [all[0], choices.pick(all)] : all).map(ofOverlap)),
    ...several(3, () => () => stock.instances(sides, rule.constraints)),
  ];
}

const isSmall = (term?: Term): boolean => !term || (bindingsIn(term) <= MOST.bindings && sizeOf(term) <= MOST.symbols);

/** Whether the ground fork has the diagram of a family with that fate. */
function closes(bench: Bench, stock: Stock, { step, against, target, reduct }: Fork, fate: Family['fate']): boolean {
  const isStep = (to: Term): boolean =>
    instancesOf(bench.theory, step.rule).some((at) => bench.cover(at, { source: reduct, target: to }));
  return forksAt(bench, stock, step, target, target).some(
    (again) =>
      again.against === against &&
      (!reduct || (fate === 'kept' ? isStep(again.reduct) : alphaEquivalent(reduct, again.reduct))),
  );
}

function auditFamilies(bench: Bench, stock: Stock, fork: Fork, count: Count): void {
  const families = familiesOf(bench.theory, fork.step, fork.against);
  const listed = critical(bench, fork.step, fork.against, families).flatMap((at) => withAllFrames(bench, at));
  if (listed.some((at) => bench.cover(at, fork))) return;
  const closed = families.find(({ fate }) => closes(bench, stock, fork, fate));
  law(closed, () => `neither a listed overlap nor a family covers ${describeFork(fork)}`);
  count('forks of a family');
  count(
    'forks at a distance',
    families.some(({ slot }) => slot >= fork.against.rule.slots.length),
  );
}

export function auditSteps(text: string, stock: Stock, deterministic: boolean, choices: Choices, found: Findings) {
  const bench = benchFor(text);
  if (!bench) return;
  const { count } = found;
  // The scoped rule of a law with a concrete variable has more steps than the evaluator would confirm.
  const isGeneral = ({ left, right }: Rule): boolean =>
    occurrences([left, right]).every(({ name }) => isMetaName(name));
  const transformations = [...bench.moves].flatMap(([rule, [move]]) => (isGeneral(rule) ? move : []));
  const means = { transformations, excluded: [], banned: [], restrictions: [], costly: [], effort: 0.05 };
  const known = new Map();
  const proofsFor = ({ step, against }: Fork) => {
    const key = keyOf(step, against);
    if (known.has(key)) return known.get(key);
    const proofs = [];
    const setting = { theory: bench.theory, deterministic, closures: bench.closures.map(({ move }) => move) };
    const onProof = (_, proof, at) => proofs.push({ proof, at });
    computeDiagrams(setting, step, means, { against: [against], maxOpen: 2, onProof });
    return known.set(key, proofs).get(key);
  };

  const audit = (fork: Fork): void => {
    const { step, against, source, reduct } = fork;
    const covered = bench.overlaps(step, against).some((at) => bench.cover(at, fork));
    law(covered, () => `no overlap covers ${describeFork(fork)}`);
    count('forks');
    count('forks with copies', !satisfiesDvc(source));
    count(
      'forks with a right-only variable',
      !!reduct && rightOnly(stock.calculus.reductions[against.index]).length > 0,
    );
    auditFamilies(bench, stock, fork, count);
    const joined = proofsFor(fork).find(({ at }) => bench.cover(at, fork));
    if (joined) bench.replay(joined.at, joined.proof, fork, count);
  };
  // A step with copies on its left side is drawn twice as often.
  const weighted = (step: Move): Move[] => (step.rule.left.counts.some((times) => times > 1) ? [step, step] : [step]);
  const sources = [...bench.moves].flatMap(([rule, moves]) =>
    moves
      .flatMap(weighted)
      .flatMap((step) => sourcesOf(bench, stock, rule, step, choices).map((make) => ({ step, make }))),
  );
  try {
    for (const { step, make } of shuffled(sources, choices).slice(0, MOST.steps)) {
      const [source, target] = make() ?? [];
      const forks = source && isSmall(source) && isSmall(target) ? forksAt(bench, stock, step, source, target) : [];
      shuffled(
        forks.filter(({ reduct }) => isSmall(reduct)),
        choices,
      )
        .slice(0, 6)
        .forEach(audit);
    }
  } catch (error) {
    if (!BROKEN.test(String(error))) throw error;
    found.fault('step', error.message);
  }
}
