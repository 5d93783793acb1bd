import { alphaEquivalent, isAnswer, reductionSteps, satisfiesDvc } from '@lrsx/ground';
import { printRule, printTerm } from '@lrsx/syntax';
import fc from 'fast-check';
import { bindingsIn, ground, isStep, nodesOf, written } from '../../alpha/test/support/instances.js';
import { anyVariable, mended, randomRule } from '../../alpha/test/support/rules.js';
import { subjectFor } from '../../alpha/test/support/subjects.js';
import { byValue, example, Language, need, simple } from '../../unify/test/support/calculi.js';
import { expectAtLeast, forAll, law, programsOf, shuffled } from '../../unify/test/support/properties.js';
import { eachOverlap, findBranching, instancesOf, isStuck, proveClosure, split } from '../src/internal/index.js';
import { Bench, describeFork } from './support/forks.js';

/** Rules whose left sides have copies, so that no instance obeys the distinct variable convention. */
const copying = new Language(
  'L_need with copies',
  example('lneed').replace(/^\{(?!SR)[^]*/m, '') +
    String.raw`
{share} T[app S S] ==> T[letrec X=S in app (var X) (var X)] where (S,\X.[.])
{cse} T[letrec X=S; Y=S; E in S1] ==> T[letrec X=S; Y=var X; E in S1]
{copy} T[letrec X=S; E in T1[var X]] ==> T[letrec X=S; E in T1[S]] where (S,T1), (var X,T1)
{twins} T[app (letrec X=S1 in S2) (letrec X=S1 in S3)] ==> T[letrec X=S1 in app S2 S3]`,
);
const benches = [simple, byValue, need, copying].map((language) => new Bench(language));
const chance = fc.constant(0);

/** A random instance of a random overlap is a ground fork. */
function checkOverlap(bench, rule, against, choices, count) {
  const { language } = bench;
  const step = choices.pick(bench.moves.get(rule));
  const at = choices.pick(bench.overlaps(step, against));
  const valuation = at && bench.subject(at).sample(choices);
  if (!valuation) return;
  const [source, target] = bench.subject(at).expressions.map((each) => ground(each, valuation));
  const [again, reduct] = ['left', 'right'].map((side) => ground(at.scope.lift(1, side), valuation));
  if (bindingsIn(source) > 8 || bindingsIn(target) > 8) return;
  law(
    alphaEquivalent(source, again) &&
      isStep(language, rule, ...(step.reversed ? [target, source] : [source, target])) &&
      (against.kind === 'answer'
        ? isAnswer(language.calculus, source)
        : bench.reaches(against.names, source, reduct, 1)),
    () => `${printRule(rule, 'transformation')}: ${describeFork({ step, against, source, target })}`,
  );
  count('forks');
}

describe.each(benches)('in %s', (bench) => {
  const { language, theory } = bench;
  const { calculus } = language;

  test('every ground fork is an instance of an overlap, and of a part of each split of it', () => {
    const tally = forAll(chance, language === simple || language === byValue ? 45 : 80, (_, choices, count) => {
      for (const fork of bench.forks(calculus.transformations, choices)) {
        let at = bench.overlaps(fork.step, fork.against).find((each) => bench.cover(each, fork));
        law(at, () => `no overlap covers ${describeFork(fork)}`);
        count(fork.step.reversed ? 'commuting' : 'forking');
        count('copies', !satisfiesDvc(fork.source));
        for (let depth = 0; depth < 2; depth++) {
          const nodes = bench.subject(at).expressions.flatMap(nodesOf);
          const node = choices.pick(nodes.filter(({ kind, head }) => head.cls || kind === 'environment'));
          const kind = choices.pick(
            { chain: ['last'], environment: ['empty'] }[node?.kind] ?? ['empty', 'first', 'last', 'class'],
          );
          const how = { kind, variable: node?.head.name, cls: choices.pick(theory.classes.names) };
          const parts = split(theory, at, how);
          if (!parts) continue;
          at = parts.find((part) => bench.cover(part, fork));
          law(at, () => `${JSON.stringify(how)} loses ${describeFork(fork)}`);
          count(`${kind} of ${node.kind}`);
        }
      }
    });
    const common = { forking: 30, commuting: 30, 'empty of context': 10, 'last of context': 10, 'class of context': 5 };
    const letrec = calculus.signature.letrec ? { 'empty of environment': 10, 'last of chain': 3 } : {};
    expectAtLeast(tally, { ...common, ...letrec, copies: language === simple ? 0 : 8 });
  });

  test('every instance of an overlap is a ground fork', () => {
    const tally = forAll(chance, 80, (_, choices, count) => {
      const against = choices.pick([...theory.answers, ...theory.reductions]);
      checkOverlap(bench, choices.pick(calculus.transformations), against, choices, count);
    });
    expectAtLeast(tally, { forks: 35 });
  });
});

test('the overlaps of random rules cover their ground forks, and each instance of one is a fork', () => {
  const bench = new Bench(need);
  const { answers, reductions } = bench.theory;
  const tally = forAll(chance, 120, (_, choices, count) => {
    const rule = bench.add(mended(need, anyVariable(randomRule(choices))));
    const againsts = shuffled([...answers, ...reductions], choices).slice(0, 5);
    const isFinite = (step, against) =>
      eachOverlap(bench.theory, step.rule, against.rule, () => undefined, { steps: 1500 }) === 'complete';
    const usable = rule
      ? againsts.filter((against) => bench.moves.get(rule).every((step) => isFinite(step, against)))
      : [];
    for (let i = 0; i < usable.length; i++) {
      checkOverlap(bench, rule, choices.pick(usable), choices, count);
      for (const fork of bench.forks([rule], choices, usable)) {
        const covered = bench.overlaps(fork.step, fork.against).some((at) => bench.cover(at, fork));
        law(covered, () => `no overlap of ${printRule(rule, 'transformation')} covers ${describeFork(fork)}`);
        count('covered');
        count('copies', !satisfiesDvc(fork.source));
      }
    }
  });
  expectAtLeast(tally, { forks: 30, covered: 60, copies: 10 });
});

const exceptions = new Bench(new Language('exceptions', example('exceptions'), ['S', 'F[throw]']));

describe.each([exceptions, benches[1], benches[2]])('in %s', (bench) => {
  const { theory } = bench;
  // Derived classes mean something only to the automata that made them.
  const language = Object.assign(Object.create(bench.language), { classes: theory.classes });
  const { calculus } = language;

  test('an expression that is said to be stuck has no instance that reduces or is an answer', () => {
    const tally = forAll(programsOf(language), 120, (program, choices, count) => {
      const subject = subjectFor(language, program, choices);
      const [expression] = subject.expressions;
      if (!isStuck(theory, expression)) return count('not shown stuck');
      const valuations = [subject.sample(choices), subject.sample(choices)].filter(Boolean);
      for (const instance of [program, ...valuations.map((valuation) => ground(expression, valuation))])
        law(
          !isAnswer(calculus, instance) && reductionSteps(calculus, instance).length === 0,
          () => `${printTerm(instance)}, an instance of ${written(expression)}, is not stuck`,
        );
      count('stuck');
    });
    expectAtLeast(tally, { stuck: 3, 'not shown stuck': 30 });
  });

  test('reduction is shown deterministic, and is so on ground programs', () => {
    expect(theory.reductions.flatMap((move) => findBranching(theory, move) ?? [])).toEqual([]);
    const tally = forAll(programsOf(language), 100, (program, _, count) => {
      const steps = reductionSteps(calculus, program);
      law(steps.length <= 1, () => `${printTerm(program)} has two reducts`);
      count('reducible', steps.length);
    });
    expectAtLeast(tally, { reducible: 15 });
  });
});

describe('findBranching gives a program with two reducts', () => {
  test.each([
    ['a choice', example('lneed-choice')],
    ['two positions', `${example('simple')}\n{SR,any} C[neg (neg S)] ==> C[S]`],
    ['one rule at two places', 'define A ::= [.] | f A S | f S A\n{SR,r} A[a] ==> A[b]\nANSWER b'],
    ['two names for one step', '{SR,r} a ==> b\n{SR,s} a ==> b\nANSWER b'],
    ['two ways to share out bindings', '{SR,r} letrec X=a; E in S ==> letrec X=b; E in S\nANSWER var X'],
  ])('for %s', (name, source) => {
    const bench = new Bench(new Language(name, source));
    const { overlap } = bench.theory.reductions.map((move) => findBranching(bench.theory, move)).find(Boolean);
    const tally = forAll(chance, 15, (_, choices, count) => {
      const valuation = bench.subject(overlap).sample(choices);
      const program = valuation && ground(overlap.scope.lift(0, 'left'), valuation);
      count('branching', program !== undefined && reductionSteps(bench.language.calculus, program).length > 1);
    });
    expectAtLeast(tally, { branching: 5 });
  });

  test('and finds one for a reduction that may produce anything', () => {
    const { theory } = new Bench(new Language('any', '{SR,r} a ==> f S\nANSWER b'));
    expect(findBranching(theory, theory.reductions[0]).overlap).toBeDefined();
  });
});

describe('closure rules', () => {
  const abort = new Bench(
    new Language(
      'a calculus that aborts',
      'define A ::= [.] | then A S\n{SR,abort} A[then throw S] ==> A[throw]\nANSWER ok',
    ),
  );
  const withSeq = new Bench(new Language('L_need with seq', example('lneed-seq')));

  test.each([benches[2], withSeq, abort])('that are proved in %s replay on ground terms', (bench) => {
    const tally = forAll(fc.noBias(fc.constantFrom(...bench.closures)), 50, ({ move }, choices, count) => {
      const at = choices.pick(instancesOf(bench.theory, move.rule));
      const valuation = bench.subject(at).sample(choices);
      if (!valuation) return;
      const [from, to] = bench.subject(at).expressions.map((each) => ground(each, valuation));
      law(bench.reaches(move.names, from, to, 60), () => `${printTerm(from)} does not reach ${printTerm(to)}`);
      count(bench.reaches(move.names, from, to, 1) ? 'one step' : 'several steps');
    });
    expectAtLeast(tally, { 'one step': 3, 'several steps': 5 });
  });

  test.each([
    ['holds', true, 'lapp', 'A', ', A /= [.]'],
    ['may take no step', false, 'lapp', 'A', ''],
    ['names another reduction', false, 'llet', 'A', ', A /= [.]'],
    ['has too wide a class', false, 'lapp', 'T', ', T /= [.]'],
  ])('one that %s is proved: %s', (_, expected, name, context, more) => {
    const rule = need.rule(`${context}[letrec E in S] ==> letrec E in ${context}[S] where E /= {}${more}`);
    const claim = { names: [name], rule: mended(need, rule) };
    expect(proveClosure(benches[2].theory, claim, []) !== undefined).toBe(expected);
  });
});

test('overlaps that are cut short, or that have no finite description, are not called complete', () => {
  const { theory, moves } = benches[2];
  const [[step]] = moves.values();
  const status = (a, b, budget) => eachOverlap(theory, a.rule, b.rule, () => undefined, budget);
  expect(status(step, theory.reductions[2], { steps: 3 })).toBe('budget');
  expect(status(step, theory.reductions[2], { signal: { aborted: true } })).toBe('budget');
  const swap = new Bench(
    new Language('', `${example('lneed')}\n{any} letrec E1; E2 in S ==> letrec E1; E2 in app S S`),
  );
  const [any] = [...swap.moves.values()].at(-1);
  expect(eachOverlap(swap.theory, any.rule, swap.theory.reductions[2].rule, () => undefined)).toBe('infinite');
});

test('a split by a compound class is exhaustive, or is refused', () => {
  const { theory, moves } = new Bench(new Language('', `${example('lneed')}\n{any} C[app S1 S2] ==> C[S1]`));
  const [at] = instancesOf(theory, [...moves.values()].at(-1)[0].rule);
  for (const cls of ['T', 'T&T', 'C&!T', 'T&C'])
    expect([2, undefined]).toContain(split(theory, at, { kind: 'class', variable: 'T:C:', cls })?.length);
});
