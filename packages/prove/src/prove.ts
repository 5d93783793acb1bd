/** The whole method as one call. */
import { readRule } from '@lrsx/alpha';
import { isOversized, readTheory, transformationsOf, type Theory } from '@lrsx/diagrams';
import { NO_CONSTRAINTS, printConstraints, type Calculus, type Diagnostic } from '@lrsx/syntax';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { certificateOf, closureText, resultOf } from './outcome.js';
import { Pool, type Entry } from './pool.js';
import type { DirectionResult, ProofResult, TransformationResult } from './result.js';
import { ExecutorFailure, Run, type ProveOptions } from './run.js';
import { examine } from './setting.js';
import type { Workshop } from './settle.js';
import { Strategy } from './strategy.js';
import { warningsOf } from './warnings.js';

type Outcome = Omit<ProofResult, 'interrupted' | 'statistics'>;

/** From this many pairs of a reduction and a transformation rule on, threads save more than they cost to start. */
const LARGE = 600;

/** Whether worker threads pay off for this calculus. */
export const isLarge = ({ reductions, transformations }: Calculus): boolean =>
  reductions.length * transformations.length >= LARGE;

/** The transformation with the constraints that it lacks, if constraints are all that it lacks. */
function repaired(
  { pool }: Workshop,
  { transformation: { name, rules }, instability }: Entry,
): { entry: Entry; constraints: string } | undefined {
  if (!instability || instability.missing.length === 0) return undefined;
  const missing = rules.map((rule) => {
    const read = readRule(pool.theory.classes, rule, 'transformation');
    return isLeft(read) ? read.left.missing : [];
  });
  const mended = rules.map((rule, i) => ({
    ...rule,
    constraints: { ...rule.constraints, nonCapture: [...rule.constraints.nonCapture, ...missing[i]] },
  }));
  const texts = missing.flatMap((nonCapture, i) =>
    nonCapture.length === 0
      ? []
      : [`${printConstraints({ ...NO_CONSTRAINTS, nonCapture })}${rules.length > 1 ? ` -- in its rule ${i + 1}` : ''}`],
  );
  return {
    entry: pool.add({ name: `${name}~repaired`, rules: mended }, false, `${name} with the constraints that it lacks`),
    constraints: texts.join('\n'),
  };
}

async function proveIn(run: Run, theory: Theory, names: readonly string[]): Promise<Outcome> {
  const { calculus, options } = run;
  options.onProgress?.({ kind: 'work', stage: 'calculus', subject: '', done: 0, total: 1 });
  const facts = run.timed('calculus', () => examine(theory, calculus, run.shouldStop));
  const pool = new Pool(theory);
  for (const transformation of transformationsOf(calculus)) pool.add(transformation, true);
  for (const entry of pool.entries.values()) entry.shared = !entry.moves.some((move) => isOversized(move, run.effort));
  const workshop = { run, facts, pool };
  const strategy = new Strategy(workshop);
  const entries = names.map((name) => pool.get(name));
  await strategy.decide(entries);
  const results = entries.map((entry) => resultOf(workshop, strategy, entry));
  const repairs = entries.map((entry) => (strategy.counterexamples.has(entry) ? repaired(workshop, entry) : undefined));
  await strategy.decide(repairs.flatMap((repair) => repair?.entry ?? []));
  return {
    results: results.map((result, i) => {
      const repair = repairs[i];
      return repair
        ? { ...result, repair: { constraints: repair.constraints, proved: strategy.contexts.has(repair.entry) } }
        : result;
    }),
    deterministic: facts.deterministic,
    closures: facts.closures.map((closure) => closureText(workshop, closure)),
    warnings: run.timed('calculus', () => warningsOf(calculus, facts)),
    ...(options.certificate && { certificate: certificateOf(workshop, strategy, entries) }),
  };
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

/** Gives a verdict on each transformation. It fails only for bad input, or if the executor does. */
export async function prove(
  calculus: Calculus,
  options: ProveOptions = {},
): Promise<Either<readonly Diagnostic[], ProofResult>> {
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
  const run = new Run(calculus, options);
  const theory = run.timed('calculus', () => readTheory(calculus));
  if (isLeft(theory) && theory.left.severity === 'error') return left([theory.left]);
  try {
    const outcome = isLeft(theory) ? outsideTheMethod(names, theory.left) : await proveIn(run, theory.right, names);
    const interrupted =
      run.interrupted && outcome.results.some(({ verdict }) => verdict !== 'correct' && verdict !== 'incorrect');
    return right({ ...outcome, interrupted, statistics: { ...run.counts, time: run.time } });
  } catch (error) {
    if (error instanceof ExecutorFailure)
      return left([{ severity: 'error', code: 'executor', message: error.message }]);
    throw error;
  }
}
