/** The whole method as one call. */
import { readTheory, transformationsOf, type Theory } from '@lrsx/diagrams';
import { isPlainCalculus, type Calculus, type CalculusInput, type Diagnostic } from '@lrsx/syntax';
import { calculusOf, checked } from '@lrsx/syntax/internal';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { certificateOf } from './certificate.js';
import { withHelp } from './help/index.js';
import type { Memory } from './memory.js';
import { Ledger } from './ledger.js';
import { closureText } from './outcome.js';
import type { DirectionResult, ProofResult, TransformationResult } from './result.js';
import { ExecutorFailure, Run, type ProveOptions } from './run.js';
import { withSlips } from './slips/index.js';
import { strategy } from './strategy.js';
import { checkPrograms, checkSize } from './symbolic.js';
import { observed, soFar } from './updates.js';
import { warningsOf } from './warnings.js';
import { openWorkshop, type Workshop } from './workshop.js';

type Outcome = Omit<ProofResult, 'interrupted' | 'statistics'>;

/** From this many pairs of a reduction and a transformation rule on, threads save more than they cost to start. */
const LARGE = 600;

/** Whether worker threads pay off for this calculus. */
export const isLarge = ({ reductions, transformations }: Calculus): boolean =>
  reductions.length * transformations.length >= LARGE;

/** Only a plain calculus has a theory for the diagram method, or one whose conditions can be put in plain terms. */
function theoryOf(calculus: Calculus): Either<Diagnostic, Theory | undefined> {
  const theory = readTheory(calculus);
  return isLeft(theory) && !isPlainCalculus(calculus) ? right(undefined) : theory;
}

/** What the ledger says of the `shown` laws. The certificate is for all `names`. */
const outcomeOf = (
  run: Run,
  ledger: Ledger,
  workshop: Workshop | undefined,
  names: readonly string[],
  shown = names,
): Outcome => ({
  results: shown.map((name) => ledger.resultOf(name)),
  deterministic: ledger.deterministic,
  closures: workshop?.facts.closures.map((closure) => closureText(workshop, closure)) ?? [],
  warnings: ledger.warnings,
  ...(run.options.certificate && { certificate: certificateOf(run.calculus, workshop, ledger, names) }),
});

async function proveIn(
  run: Run,
  theory: Theory | undefined,
  names: readonly string[],
  update?: (outcome: Outcome) => void,
): Promise<Outcome> {
  const { calculus, options } = run;
  const workshop = theory && (await openWorkshop(run, theory));
  const ledger = new Ledger(run, (name, verdict) => options.onProgress?.({ kind: 'verdict', name, verdict }));
  ledger.deterministic = workshop?.facts.deterministic ?? false;
  const all = transformationsOf(calculus);
  await ledger.pursue(
    observed(strategy(workshop), update && ((name) => update(outcomeOf(run, ledger, workshop, names, [name])))),
    names.flatMap((name) => all.filter((law) => law.name === name)),
  );
  await run.pause();
  const warnings = workshop ? run.timed('calculus', () => warningsOf(calculus, workshop.facts)) : [];
  const outcome = outcomeOf(run, ledger, workshop, names);
  const results: TransformationResult[] = [];
  for (const result of outcome.results) results.push(await run.finish(withHelp(run, workshop, result)));
  return { ...outcome, results, warnings: [...warnings, ...ledger.warnings] };
}

/** A calculus that is not stable under renaming has no proofs, and no counterexamples that all its readings share. */
function outsideTheMethod(names: readonly string[], reason: Diagnostic): Outcome {
  const none: DirectionResult = { proved: false, overlaps: 0, joins: 0, diagrams: [], helpers: [] };
  const open = [
    {
      kind: 'capture',
      message: reason.message,
      advice: `Mend that rule of the calculus${reason.suggestion ? `: ${reason.suggestion}` : ''}.`,
    } as const,
  ];
  const results = names.map((name): TransformationResult => ({
    name,
    verdict: 'unknown',
    assumptions: [],
    forking: none,
    commuting: none,
    derived: [],
    open,
  }));
  return { results, deterministic: false, closures: [], warnings: [reason] };
}

/**
 * Gives a verdict on each transformation of a calculus, or of the text of an input file. It fails only for bad input,
 * or if the executor does.
 */
export function prove(
  input: CalculusInput,
  options: ProveOptions = {},
): Promise<Either<readonly Diagnostic[], ProofResult>> {
  return proveWith(input, options);
}

/** `prove`, with the memory of a session. */
export async function proveWith(
  input: CalculusInput,
  options: ProveOptions,
  memory?: Memory,
): ReturnType<typeof prove> {
  const read = checked(() => calculusOf(input));
  if (isLeft(read)) return read;
  const calculus = read.right;
  const known = transformationsOf(calculus).map(({ name }) => name);
  const expand = (name: string): readonly string[] =>
    known.includes(name)
      ? [name]
      : (calculus.unions.find((union) => union.kind === 'transformation' && union.name === name)?.members ?? [name]);
  const names = [...new Set(options.only?.length ? options.only.flatMap(expand) : calculus.goals)];
  const unknown = names.filter((name) => !known.includes(name));
  if (unknown.length > 0)
    return left(
      unknown.map((name) => ({
        severity: 'error',
        code: 'unknown-transformation',
        message: `there is no transformation ${name}; there are ${known.join(', ') || 'none'}`,
      })),
    );
  const run = new Run(calculus, options, memory);
  const { onUpdate } = options;
  const statistics = (): ProofResult['statistics'] => ({ ...run.counts, time: { ...run.time } });
  if (onUpdate) {
    const start = outcomeOf(run, new Ledger(run), undefined, names);
    const { warnings } = calculus;
    onUpdate({ ...start, results: start.results.map(soFar), warnings, interrupted: true, statistics: statistics() });
  }
  await run.pause();
  const programs = checkPrograms(run);
  if (programs?.severity === 'error') return left([programs]);
  const theory = run.ofCalculus('theory', () => theoryOf(calculus));
  if (isLeft(theory) && theory.left.severity === 'error') return left([theory.left]);
  const oversized = !isLeft(theory) && !theory.right && checkSize(run);
  if (oversized) return left([oversized]);
  const resultOf = (outcome: Outcome, interrupted: boolean): ProofResult => ({
    ...outcome,
    ...withSlips(calculus, { ...outcome, warnings: [...(programs ? [programs] : []), ...outcome.warnings] }),
    interrupted,
    statistics: statistics(),
  });
  try {
    const outcome = isLeft(theory)
      ? outsideTheMethod(names, theory.left)
      : await proveIn(run, theory.right, names, onUpdate && ((part) => onUpdate(resultOf(part, true))));
    const isOpen = outcome.results.some(({ verdict }) => verdict !== 'correct' && verdict !== 'incorrect');
    return right(resultOf(outcome, run.interrupted && isOpen));
  } catch (error) {
    if (error instanceof ExecutorFailure)
      return left([{ severity: 'error', code: 'executor', message: error.message }]);
    throw error;
  }
}
