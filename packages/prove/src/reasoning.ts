/** The steps from proved diagrams to a verdict, as sentences. */
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import type { Argument, Entry } from './pool.js';

/** Why a transformation that holds in the contexts of an established class is correct. */
export const contextLemma = (cls: string): string[] =>
  cls === ALL_CONTEXTS
    ? []
    : [`Reductions and answers inspect only positions of class ${cls}, so what holds there holds in all contexts.`];

/** Why the entry is correct if the premises are. */
export function sentenceOf({ transformation: { name } }: Entry, { theorem, cls, premises }: Argument): string {
  const [first, second] = premises.map(({ transformation }) => transformation.name);
  switch (theorem.by) {
    case 'contexts':
      return `${name} follows from ${first}, the same law in ${cls === ALL_CONTEXTS ? 'all contexts' : `the contexts of class ${cls}`}.`;
    case 'values':
      return `${name} follows from ${first}: both sides have the same symbol, and elsewhere reductions only move, copy or drop them.`;
    case 'occurrences':
      return `${name} follows by induction on the occurrences of ${theorem.variable} in ${theorem.expression}: ${second} removes one on both sides, and ${first} is the case of none.`;
  }
}
