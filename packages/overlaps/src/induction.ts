/** The order in which closure rules do induction: the number of `letrec`s and symbols other than `var` in a value. */
import { partsOf, VAR, type EnvironmentItem, type Term, type Value } from '@lrsx/syntax';
import type { Scoped } from '@lrsx/syntax/internal';
import { occurrencesIn } from './splits.js';

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

const literalSize = (part: Term | EnvironmentItem): number =>
  Number(part.kind === 'letrec' || (part.kind === 'apply' && part.symbol !== VAR)) +
  sum(partsOf(part).map(literalSize));

/** Whether `smaller` is below `whole` in every instance: it has fewer symbols, and no meta-variable more often. */
export function isSmaller(smaller: readonly Scoped[], whole: Value): boolean {
  if (whole.sort === 'variable') return false;
  const unused = occurrencesIn([whole]).map(({ name }) => name);
  const size = (node: Scoped): number => {
    const own = Number(node.kind === 'letrec' || (node.kind === 'apply' && node.head.name !== VAR));
    if (['meta', 'context', 'environment', 'chain'].includes(node.kind)) {
      if (!unused.includes(node.head.name)) return Infinity;
      unused.splice(unused.indexOf(node.head.name), 1);
    }
    return own + sum(node.parts.map(size));
  };
  return sum(smaller.map(size)) < ('term' in whole ? literalSize(whole.term) : sum(whole.env.map(literalSize)));
}
