/** The prover in the caller's terms: names of laws in, text and certificate lines out. */
import { attempt, equivalenceName, Unsupported, type Entry } from '@lrsx/kernel/internal';
import type { Calculus } from '@lrsx/syntax';
import { finish, type Steps } from '@lrsx/syntax/internal';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { Explainer, type Derivation } from './explain.js';
import { Prover } from './prover.js';
import type { GoalView } from './show.js';

/** How to search. */
export interface AttemptOptions {
  /** Whether to prove that should-convergence is preserved too. */
  readonly should?: boolean;
  /** A factor on the bounds of the search. Default: 1. */
  readonly effort?: number;
  /** Whether to go on once a goal has failed, with other ways to reach it. Default: true. */
  readonly patient?: boolean;
  /** Asked every millisecond or so. */
  readonly shouldStop?: () => boolean;
}

/** A proof, or why there is none. */
export type Attempt =
  | {
      readonly proved: true;
      readonly assumptions: readonly string[];
      /** The theorems that the proof uses, then the law itself. */
      readonly derivations: readonly Derivation[];
      /** The same as lines of a certificate. */
      readonly lines: readonly string[];
    }
  | {
      readonly proved: false;
      /** The goal that stays open. `backwards` if its left side comes from the right side of the law. */
      readonly open?: GoalView & { readonly backwards: boolean };
      /** What the kernel does not take, as a phrase that follows "because". */
      readonly reason?: string;
      /** Whether the search ended at one of its bounds. */
      readonly bounded: boolean;
    };

/** Proves the transformations of one calculus. Each may use those that were proved before it. */
export interface SymbolicProver {
  /** Whether every program is shown to have at most one reduct. */
  readonly deterministic: boolean;
  /** Whether reduction is shown to lead from programs to programs. */
  readonly keepsPrograms: boolean;
  prove(law: string, options?: AttemptOptions): Attempt;
  /** The same in steps, between which the caller may pause. Finish one before starting another. */
  proving(law: string, options?: AttemptOptions): Generator<void, Attempt>;
}

const WORK = 400_000;

/** A prover, or why the kernel does not take the calculus, as a phrase that follows "because". */
export function createProver(calculus: Calculus): Either<string, SymbolicProver> {
  const prover = attempt(() => new Prover(calculus));
  return prover instanceof Unsupported ? left(prover.message) : right(inCallersTerms(prover));
}

function inCallersTerms(prover: Prover): SymbolicProver {
  const { calculus } = prover.kernel;
  const { semantics } = prover.kernel;
  const explainer = new Explainer(prover.kernel, prover.printer);
  const explained = new Map<Entry, Derivation>();
  const derivationOf = (entry: Entry): Derivation =>
    explained.get(entry) ?? explained.set(entry, explainer.derivation(entry, prover.traceOf(entry))).get(entry)!;

  function* proving(
    law: string,
    { should = false, effort = 1, patient = true, shouldStop = () => false }: AttemptOptions = {},
  ): Steps<Attempt> {
    if (!calculus.transformations.some(({ name }) => name === law))
      return { proved: false, reason: `there is no transformation ${law}`, bounded: false };
    const bounds = {
      work: WORK * effort,
      depth: (patient ? 3 : 2) + Math.max(0, Math.floor(Math.log2(effort))),
      patient,
    };
    let failure = yield* prover.prove(law, false, bounds, shouldStop);
    if (should && !failure) failure = yield* prover.prove(law, true, bounds, shouldStop);
    if (failure) {
      const { goal, backwards = false, reason, bounded } = failure;
      return {
        proved: false,
        bounded,
        ...(reason && { reason }),
        ...(goal && { open: { ...prover.printer.view(goal), backwards } }),
      };
    }
    const entries = prover.entriesOf(equivalenceName({ law }, should));
    const lines = entries.map((entry) => JSON.stringify({ kind: 'theorem', entry }));
    return { proved: true, assumptions: semantics.assumptions, derivations: entries.map(derivationOf), lines };
  }
  return {
    deterministic: prover.deterministic,
    keepsPrograms: semantics.keepsPrograms(),
    proving,
    prove: (law, options) => finish(proving(law, options)),
  };
}
