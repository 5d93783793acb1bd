/** The prover by symbolic evaluation of a run, and what it shows of the calculus itself. */
import { findEscape } from '@lrsx/ground';
import type { Diagnostic } from '@lrsx/syntax';
import { createProver } from '@lrsx/tactics';
import { isRight } from 'fp-ts/lib/Either.js';
import type { Run } from './run.js';

const provers = new WeakMap<Run, ReturnType<typeof createProver>>();

/** It is made on first use, since most plain calculi never need it. */
export function proverOf(run: Run): ReturnType<typeof createProver> {
  if (!provers.has(run))
    provers.set(
      run,
      run.timed('calculus', () => createProver(run.calculus)),
    );
  return provers.get(run)!;
}

/** The error for a calculus that only this prover takes, if its classes are too large. They share their automata. */
export function checkSize(run: Run): Diagnostic | undefined {
  const prover = proverOf(run);
  if (isRight(prover) || !/(grammars are|contexts is) too large$/.test(prover.left)) return undefined;
  const { classes, termClasses = [] } = run.calculus;
  const suspects = prover.left.includes('contexts is') ? classes : [...classes, ...termClasses];
  const last = suspects.findLast(({ place }) => place);
  return (
    last && {
      severity: 'error',
      code: 'class-too-large',
      message: `the automaton for the class ${last.name} and those before it would be too large`,
      place: last.place,
    }
  );
}

/** An error if a step leads from a program to something else. A warning if that is neither found nor ruled out. */
export function checkPrograms(run: Run): Diagnostic | undefined {
  const { calculus, shouldStop } = run;
  if (!calculus.closed && calculus.programs === undefined) return undefined;
  const prover = proverOf(run);
  if (isRight(prover) && prover.right.keepsPrograms) return undefined;
  const declaration = calculus.programs === undefined ? 'closed' : `programs ${calculus.programs}`;
  return (
    run.ofCalculus('escape', () => findEscape(calculus, { shouldStop })) ?? {
      severity: 'warning',
      code: 'programs-not-shown',
      message: `declare ${declaration}: no step was found that leaves the programs, but that there is none is not proved; no proof assumes it`,
    }
  );
}
