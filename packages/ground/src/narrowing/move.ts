/** The steps of the search. */
import type { Substitution } from '@lrsx/syntax';

/** One change to an instance. Its cost is about the number of bits that it takes to guess it. */
export interface Move {
  readonly cost: number;
  /** The changed instances: none if the change does not fit, and several if the grammar is ambiguous. */
  readonly make: () => readonly Substitution[];
}

/** The cost of the option at that place of a list, beyond the cost of the first. */
export const rankCost = (rank: number): number => 0.6 * Math.log2(1 + rank);
