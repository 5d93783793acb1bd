/** What the prover answers, as plain JSON data. Proofs name symbols and pairs, so the order of rules is immaterial. */
import type { TrsTerm } from '@lrsx/trs-encode';

/** `symbol(x₁, …, xₙ)` is worth `constant + coefficients[0]·x₁ + …`. All numbers are natural. */
export interface LinearMeaning {
  readonly symbol: string;
  readonly constant: number;
  readonly coefficients: readonly number[];
}

/**
 * A measure for one component of the dependency graph. No pair of the component and no usable rule increases it, and
 * the pairs that decrease it are removed. A symbol that is not listed is worth the sum of its arguments.
 */
export interface ProofStep {
  /** A pair of the component, as `printTrsRule` writes it. */
  readonly pair: string;
  /** The meanings of symbols at the root of a pair's side. */
  readonly roots: readonly LinearMeaning[];
  /** The meanings of symbols everywhere else. */
  readonly symbols: readonly LinearMeaning[];
}

/** After the last step the dependency graph has no cycle. */
export interface TerminationProof {
  readonly steps: readonly ProofStep[];
}

/** A derivation whose last term contains an instance of its first, and which the strategy allows again and again. */
export interface Loop {
  readonly terms: readonly TrsTerm[];
  /** `rules[i]` is the index of the rule that leads from `terms[i]` to `terms[i + 1]`. */
  readonly rules: readonly number[];
}

/** `culprits` are indices of diagrams, most suspicious first; a system that came from no diagrams has none. */
export type TerminationResult =
  | { readonly answer: 'YES'; readonly proof: TerminationProof }
  | { readonly answer: 'NO'; readonly loop: Loop; readonly culprits: readonly number[] }
  | {
      readonly answer: 'MAYBE';
      readonly reason: string;
      /** The dependency pairs of a component for which no measure was found. */
      readonly open: readonly string[];
      readonly culprits: readonly number[];
    };

/** Bounds on the search. */
export interface TerminationOptions {
  /** A factor on all the counted budgets; 1 by default, which suits diagrams. */
  readonly effort?: number;
  /** Polled during the search; once it holds, the answer is `MAYBE`. */
  readonly shouldStop?: () => boolean;
}
