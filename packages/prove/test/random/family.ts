/** What a family of random calculi gives, and the input file that comes of it. */
import type { Choices } from '../../../ground/src/random.js';

/** A calculus with laws, in input syntax. */
export interface Draft {
  /** The statements other than laws, one on each line. */
  readonly calculus: readonly string[];
  /** Each `left ==> right where …`, with no label. */
  readonly laws: readonly string[];
  /** Patterns whose instances tell programs apart: loops, tests, binders that are put to use. */
  readonly probes?: readonly string[];
  /** Patterns that make a program of the expression `S0`, where not every expression is one. */
  readonly roots?: readonly string[];
}

export interface Family {
  readonly name: string;
  readonly draw: (choices: Choices) => Draft;
}

export const textOf = ({ calculus, laws }: Draft): string =>
  [...calculus, ...laws.map((law, i) => `{law${i + 1}} ${law}`)].join('\n');

/** `length` results of `make`. */
export const several = <Item>(length: number, make: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, index) => make(index));
