/** What `prove` answers, as plain data. Expressions and rules are text in input syntax. */
import type { Counterexample, SearchResult } from '@lrsx/ground';
import type { Diagnostic, Diagram } from '@lrsx/syntax';
import type { Derivation, GoalView } from '@lrsx/tactics';
import type { TerminationProof } from '@lrsx/terminate';
import type { RewriteSystem } from '@lrsx/trs-encode';

/** See docs/commands.md for what each one claims. */
export type Verdict = 'correct' | 'convergence-equivalent' | 'incorrect' | 'unknown';

/** Forking: if the program before the step converges, so does the one after it. Commuting: the converse. */
export type Direction = 'forking' | 'commuting';

/** An overlap with its expressions. */
export interface OverlapView {
  /** The label of the reduction, such as `SR,lbeta,2`, or `ANSWER`; empty for a rule that is derived outright. */
  readonly reduction: string;
  /** The label of the transformation rule, such as `gc,1`. */
  readonly transformation: string;
  /** The expression that both steps start from (the transformation runs backwards when commuting). */
  readonly source: string;
  /** Where the reduction leads; absent for an answer. */
  readonly reduct?: string;
  /** Where the transformation leads. */
  readonly transformed: string;
  /** The constraints, as they would stand after `where`; may be empty. */
  readonly constraints: string;
}

/** A diagram with the overlaps that it stands for. */
export interface DiagramEvidence {
  readonly diagram: Diagram;
  /** How many cases of overlaps it joins. */
  readonly count: number;
  /** The smallest few of them. */
  readonly examples: readonly OverlapView[];
}

/** One direction of a proof. */
export interface DirectionResult {
  readonly proved: boolean;
  readonly overlaps: number;
  readonly joins: number;
  /** The transformation's own diagrams, answer diagrams included. */
  readonly diagrams: readonly DiagramEvidence[];
  /** The other transformations that the proof depends on. */
  readonly helpers: readonly string[];
  /** The diagrams of the transformation and of all its helpers as one system, and why that terminates. */
  readonly termination?: { readonly system: RewriteSystem; readonly proof: TerminationProof };
}

/** A ground program, and what `lrsx run` finds within a small limit. */
export interface Behaviour {
  readonly program: string;
  readonly outcome: 'converges' | 'diverges' | 'unknown';
  /** The length of a shortest path to an answer, or else of the first path. */
  readonly steps: number;
  /** Where that path ends, and how. */
  readonly last: string;
  readonly end: 'answer' | 'stuck' | 'cycle' | 'open';
  /** Present if it converges, the answers of the file have outcomes, and all were found. */
  readonly outcomes?: readonly string[];
}

/** What helps with an open case. Only the smallest few cases of a transformation have an instance or a lemma. */
export interface Help {
  /** Whether the search for a proof of it ended at a bound that a larger effort raises. */
  readonly bounded?: boolean;
  /** The programs of a ground instance: before and after the transformation for an overlap, else the sides of the goal. */
  readonly instance?: readonly Behaviour[];
  /** A rule, in input syntax, that would close it. It is a guess: not proved, and not refuted by a short search. */
  readonly lemma?: string;
}

/** One reason why a verdict is `unknown`, with what could help. */
export type Obstacle = { readonly advice: string } & (
  | (Help & {
      readonly kind: 'overlap';
      readonly direction: Direction;
      readonly overlap: OverlapView;
      /** The closest pair that the search reached, from the reduct and from the transformed expression, with their symbols only. */
      readonly nearest?: readonly [string, string];
    })
  /** The diagrams are complete, but these ones loop, or were not shown to terminate. */
  | {
      readonly kind: 'termination';
      readonly direction: Direction;
      readonly loops: boolean;
      readonly diagrams: readonly Diagram[];
    }
  /** A goal of symbolic evaluation: that `right` converges whenever `left` does. */
  | ({ readonly kind: 'case'; readonly direction: Direction; readonly bounded: boolean } & GoalView & Help)
  /** A rule's meaning depends on the names of bound variables. */
  | { readonly kind: 'capture'; readonly message: string }
  | { readonly kind: 'limit'; readonly message: string }
);

/** A transformation that the prover made up: a part of a split, a closure under all contexts, or a helper. */
export interface DerivedTransformation {
  readonly name: string;
  /** How it came about, as a phrase. */
  readonly origin: string;
  readonly rules: readonly string[];
}

/** Whether a correct transformation also preserves should-convergence: that every reduct can still converge. */
export interface ShouldResult {
  readonly verdict: Exclude<Verdict, 'convergence-equivalent'>;
  /** Of these two programs, one step of the transformation apart, just one should-converges. */
  readonly counterexample?: Pick<Counterexample, 'before' | 'after'> & Partial<Counterexample>;
  /** The proof, if it is by symbolic evaluation: the theorems that the proof for convergence does not have. */
  readonly derivations?: readonly Derivation[];
}

/** The verdict on one transformation. */
export interface TransformationResult {
  readonly name: string;
  readonly verdict: Verdict;
  readonly assumptions: readonly string[];
  /** Present when the file declares a cost and both directions are proved; `false` means not shown. */
  readonly improvement?: boolean;
  /** Present when the verdict is `correct` and the calculus is not shown deterministic. */
  readonly should?: ShouldResult;
  /** For a proof by diagrams: the steps from them to the verdict, as sentences. */
  readonly reasoning?: readonly string[];
  readonly forking: DirectionResult;
  readonly commuting: DirectionResult;
  /** The made-up transformations that the diagrams mention. */
  readonly derived: readonly DerivedTransformation[];
  /** The proof, if it is by symbolic evaluation: the theorems that it uses, then its own. */
  readonly derivations?: readonly Derivation[];
  readonly counterexample?: Counterexample;
  /** For a law that is neither correct nor refuted: how far the search for a counterexample came. */
  readonly search?: Pick<SearchResult, 'instances' | 'bounded'>;
  /** For a counterexample that is due to capture: the missing constraints, and whether they were proved to mend it. */
  readonly repair?: { readonly constraints: string; readonly proved: boolean };
  /** Smallest first. Empty unless the verdict is `unknown`. */
  readonly open: readonly Obstacle[];
  /** The warnings of the run that put this verdict in doubt. Absent if there are none. */
  readonly warnings?: readonly Diagnostic[];
}

/** The stages of a run. */
export type Stage = 'calculus' | 'diagrams' | 'termination' | 'refutation';

/** Everything that one run found. */
export interface ProofResult {
  readonly results: readonly TransformationResult[];
  readonly deterministic: boolean;
  /** The closure rules that were proved, declared or discovered. */
  readonly closures: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** Whether the time limit or the abort signal ended the run early. */
  readonly interrupted: boolean;
  /** All the work done, helpers and repeated searches included. Times are in milliseconds. */
  readonly statistics: {
    readonly overlaps: number;
    readonly joins: number;
    readonly time: Readonly<Record<Stage, number>>;
  };
  /** The lines of the certificate, when one was asked for. */
  readonly certificate?: readonly string[];
}

/** What a run reports as it goes. */
export type Progress =
  | {
      readonly kind: 'work';
      readonly stage: Stage;
      readonly subject: string;
      readonly done: number;
      readonly total: number;
    }
  | { readonly kind: 'verdict'; readonly name: string; readonly verdict: Verdict };
