/** The kernel as one call. */
import type { Calculus } from '@lrsx/syntax';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { Kernel } from './proofs/kernel.js';
import type { Entry } from './proofs/proof.js';
import { Refused, Unsupported } from './support.js';

/** What a list of proofs shows of the transformations of a calculus. */
export interface Theorems {
  /** The names of those that preserve convergence and outcomes in every context. */
  readonly correct: readonly string[];
  /** Those of them that preserve should-convergence too. */
  readonly should: readonly string[];
  readonly assumptions: readonly string[];
}

/** Replays the entries in their order, with no search. Each may use those before it. */
export function replayTheorems(calculus: Calculus, entries: readonly Entry[]): Either<string, Theorems> {
  let place = 'the calculus';
  try {
    const kernel = new Kernel(calculus);
    entries.forEach((entry, i) => {
      place = `theorem ${i + 1}`;
      kernel.admit(entry);
    });
    const laws = (should: boolean): string[] =>
      entries.flatMap((each) =>
        each.kind === 'equivalence' && each.should === should && 'law' in each.subject ? [each.subject.law] : [],
      );
    return right({ correct: laws(false), should: laws(true), assumptions: kernel.semantics.assumptions });
  } catch (error) {
    if (error instanceof Refused || error instanceof Unsupported)
      return left(`${place} fails, because ${error.message}`);
    throw error;
  }
}
