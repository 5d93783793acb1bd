/**
 * A slip must not pass as a theorem. This adds the warnings that need the meaning of a file to those that its reader
 * gave, and hands each law the ones that bear on its verdict. None of them changes a verdict.
 */
import type { Calculus, Diagnostic, Place } from '@lrsx/syntax';
import type { ProofResult, TransformationResult } from '../result.js';
import { answersAlike, everyProgramAnswers, noAnswerIsReached } from './answers.js';
import { Shapes } from './patterns.js';
import { stuckSides } from './stuck.js';
import { vacuousProof } from './vacuous.js';

type Verdicts = Pick<ProofResult, 'results' | 'warnings'>;

/** Slips that leave no verdict of the file meaningful, wherever their place is. */
const GENERAL = new Set(['no-answer', 'no-reductions', 'no-strict-position', 'label-like-reduction', 'all-answers']);

/** Slips that bear on every law if they stand in the calculus, and else on the law that they stand in. */
const IN_CALCULUS = new Set([
  ...['constant-like-meta', 'meta-like-constant', 'near-miss', 'answer-only-symbol'],
  ...['nothing-converges', 'no-instance', 'dead-rule'],
]);

/** The test of whether a warning bears on a law. */
function bearing(calculus: Calculus): (warning: Diagnostic) => (law: string) => boolean {
  const {
    transformations,
    reductions,
    answers,
    classes,
    termClasses = [],
    closures,
    prefixTable,
    forkTable,
    equations,
  } = calculus;
  const statements: { readonly place?: Place; readonly law?: string; readonly semantic?: boolean }[] = [
    ...transformations.map(({ place, name }) => ({ place, law: name })),
    ...[...reductions, ...answers, ...classes, ...termClasses].map(({ place }) => ({ place, semantic: true })),
    ...[...closures, ...prefixTable, ...forkTable, ...equations].map(({ place }) => ({ place })),
  ];
  const order = (a: Place, b: Place): number => a.line - b.line || a.column - b.column;
  return ({ code, place: at }) => {
    if (GENERAL.has(code)) return () => true;
    const before = statements.filter(({ place }) => place && at && place.file === at.file && order(place, at) <= 0);
    const owner = before.sort((a, b) => order(a.place!, b.place!)).at(-1);
    return (law) => owner?.law === law || (owner?.semantic === true && IN_CALCULUS.has(code));
  };
}

const isProved = ({ verdict }: TransformationResult): boolean =>
  verdict === 'correct' || verdict === 'convergence-equivalent';

/** The verdicts with all warnings, each also in the results that it bears on. */
export function withSlips(calculus: Calculus, { results, warnings: given }: Verdicts): Verdicts {
  const shapes = new Shapes(calculus);
  const general =
    results.length > 0 ? [...everyProgramAnswers(calculus, shapes), ...noAnswerIsReached(calculus, shapes)] : [];
  const warnings = [...calculus.warnings, ...general, ...given];
  const bears = bearing(calculus);
  const tests = warnings.map(bears);
  const stuck = stuckSides(calculus, shapes);
  const judged = results.map((result) => {
    const known = warnings.filter((_, i) => tests[i](result.name));
    // A proof that is already in doubt needs no second reason.
    const rules =
      isProved(result) && known.length === 0 ? calculus.transformations.filter(({ name }) => name === result.name) : [];
    const own = rules.flatMap((rule) => [...answersAlike(calculus, rule), ...stuck(rule)]);
    return { result, known, own: own.length === 0 && rules.length > 0 ? vacuousProof(result, rules[0]) : own };
  });
  return {
    results: judged.map(({ result, known, own }) =>
      known.length + own.length > 0 ? { ...result, warnings: [...known, ...own] } : result,
    ),
    warnings: [...warnings, ...judged.flatMap(({ own }) => own)],
  };
}
