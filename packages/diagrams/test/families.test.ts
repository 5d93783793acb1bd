/** Families and generic frames, against ground programs and against the full list of overlaps. */
import { alphaEquivalent, isAnswer, reductionSteps } from '@lrsx/ground';
import { type Case } from '@lrsx/overlaps';
import { familiesOf, type Family } from '@lrsx/overlaps/internal';
import { printDiagram } from '@lrsx/syntax';
import fc from 'fast-check';
import { bindingsIn, ground, isStep } from '../../alpha/test/support/instances.js';
import { byValue, Language } from '../../unify/test/support/calculi.js';
import { expectAtLeast, forAll, law } from '../../unify/test/support/properties.js';
import { computeDiagrams } from '../src/internal/index.js';
import { critical, withAllFrames } from './support/critical.js';
import { Bench, describeFork, type Fork } from './support/forks.js';

/** Several forks that differ only in their frames; reductions that copy, drop, hide and test; steps at a distance. */
const awkward = new Language(
  'a calculus with awkward reductions',
  String.raw`
define A ::= [.] | (app A S) | (seq A S) | (let A X.S)
define T ::= [.] | (app T S) | (app S T) | (seq T S) | (seq S T) | (let T X.S) | (let S X.T)
           | letrec X=T;E in S | letrec E in T where E /= {}
define C ::= [.] | \X.C | (app C S) | (app S C) | (seq C S) | (seq S C) | (let C X.S) | (let S X.C)
           | letrec X=C;E in S | letrec E in C where E /= {}
{SR,beta} letrec E in A[app (\X.S1) S2] ==> letrec E in A[letrec X=S2 in S1] where E /= {}, (S2,\X.[.])
{SR,drop} letrec E; Ch^A[X,seq S1 S2] in A[var X] ==> letrec E; Ch^A[X,S2] in A[var X]
{SR,twice} letrec E in A[seq nil S] ==> letrec E in A[app S S] where E /= {}
{SR,first} letrec E in A[seq nil S] ==> letrec E in A[nil] where E /= {}
{SR,hide} letrec E in A[app nil S] ==> letrec E in A[\X.S] where E /= {}, (S,\X.[.])
{SR,name} letrec E in A[seq S1 S2] ==> letrec E; X=S1 in A[S2] where E /= {}, (letrec E in A[seq S1 S2],\X.[.])
{SR,dead} A[let S1 X.S2] ==> A[seq S1 S2] where (S2,\X.[.])
{SR,gc} letrec X=S1; E in S2 ==> letrec E in S2 where E /= {}, (letrec E in S2,\X.[.])
{SR,sink} letrec E in seq S1 S2 ==> seq S1 (letrec E in S2) where E /= {}, (S1,letrec E in [.])
ANSWER letrec E in \X.S where E /= {}
ANSWER letrec X=S1; E in seq S2 nil where (S2,\X.[.])
{skip} T[seq nil S] ==> T[S]
{forget} C[app (var Y) nil] ==> C[nil]
{near} A[app nil S] ==> A[S]
{copy,1} T[letrec X=\Y.S; E in T1[var X]] ==> T[letrec X=\Y.S; E in T1[\Y.S]] where (\Y.S,T1), (var X,T1)
{copy,2} T[letrec X=nil; Z=T1[var X]; E in S] ==> T[letrec X=nil; Z=T1[nil]; E in S] where (var X,T1)
{alias} T[letrec X=var Y; E in C1[var X]] ==> T[letrec X=var Y; E in C1[var Y]] where (var X,C1), (var Y,C1)
{share} T[letrec X=app S1 nil; E in T1[var X]] ==> T[letrec X=app (var Z) nil; Z=S1; E in T1[app (var Z) nil]]
  where (var X,T1), (letrec X=app S1 nil; E in T1[var X],\Z.[.])
`,
  ['S'],
);
const chance = fc.constant(0);

/** Whether the ground fork has the diagram of a family with that fate. */
function joins({ language }: Bench, rule, { step, against, target, reduct }: Fork, fate: Family['fate']): boolean {
  const { calculus } = language;
  if (against.kind === 'answer') return isAnswer(calculus, target);
  return reductionSteps(calculus, target).some(({ rule: reduction, result }) => {
    if (reduction !== calculus.reductions[against.index]) return false;
    if (fate === 'dropped') return alphaEquivalent(reduct, result);
    return step.reversed ? isStep(language, rule, result, reduct) : isStep(language, rule, reduct, result);
  });
}

const keyOf = (at: Case) => JSON.stringify(at.instances.map(({ values }) => values)).replace(/_\d+/g, '');

describe.each([new Bench(awkward), new Bench(byValue)])('in %s', (bench) => {
  const { theory, language } = bench;
  const againsts = [...theory.answers, ...theory.reductions];
  const steps = [...bench.moves.values()].flat();
  const pairs = [...bench.moves].flatMap(([rule, moves]) =>
    moves.flatMap((step) => againsts.map((against) => ({ rule, step, against }))),
  );

  test('the members of generic frames are the overlaps of the full list', () => {
    let generic = 0;
    for (const { step, against } of pairs) {
      const merged = critical(bench, step, against, []);
      const expanded = merged.flatMap((at) => withAllFrames(bench, at));
      expect(expanded.map(keyOf).sort()).toEqual(bench.overlaps(step, against).map(keyOf).sort());
      generic += expanded.length - merged.length;
    }
    expect(generic).toBeGreaterThan(language === awkward ? 200 : 0);
  });

  test('a ground instance of an overlap that a family leaves out has the diagram of that family', () => {
    const left = pairs.flatMap((pair) =>
      familiesOf(theory, pair.step, pair.against).flatMap((family) => {
        const kept = critical(bench, pair.step, pair.against, [family]).flatMap((at) => withAllFrames(bench, at));
        const listed = new Set(kept.map(keyOf));
        const cases = bench.overlaps(pair.step, pair.against).filter((at) => !listed.has(keyOf(at)));
        return cases.length > 0 ? [{ ...pair, family, cases }] : [];
      }),
    );
    let next = 0;
    const tally = forAll(chance, left.length, (_, choices, count) => {
      const { rule, step, against, family, cases } = left[next++ % left.length];
      const at = choices.pick(cases);
      const valuation = bench.subject(at).sample(choices);
      if (!valuation) return;
      const [source, target] = bench.subject(at).expressions.map((each) => ground(each, valuation));
      if (bindingsIn(source) > 8 || bindingsIn(target) > 8) return;
      const fork = { step, against, source, target, reduct: ground(at.scope.lift(1, 'right'), valuation) };
      law(joins(bench, rule, fork, family.fate), () => `family ${family.slot} does not join ${describeFork(fork)}`);
      count(`${family.slot < against.rule.slots.length ? 'inside' : 'distant'}, ${family.fate}`);
    });
    const distant = language === awkward ? { 'distant, kept': 30, 'distant, dropped': 8 } : {};
    expectAtLeast(tally, { 'inside, kept': language === awkward ? 60 : 0, 'inside, dropped': 8, ...distant });
  });

  test('families change no diagram', () => {
    const setting = { theory, deterministic: false, closures: [] };
    for (const step of steps.slice(0, 4)) {
      const transformations = [...bench.moves.values()]
        .map(([move]) => move)
        .filter((move) => move.names[0] === step.names[0]);
      const means = { transformations, excluded: [], banned: [], restrictions: [], costly: [], effort: 0.05 };
      const diagrams = (options) => {
        const found = computeDiagrams(setting, step, means, { maxOpen: Infinity, ...options });
        return [found.status, found.diagrams.map(({ diagram }) => printDiagram(diagram)).sort()];
      };
      expect(diagrams({ onFamilies: () => {} })).toEqual(diagrams({}));
    }
  });
});
