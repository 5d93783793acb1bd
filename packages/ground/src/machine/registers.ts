/** What the two sides of a compiled rule share with each other, and with the evaluator that runs them. */
import type { Term } from '@lrsx/syntax';
import type { Holes } from './grammar.js';
import type { Membership } from './membership.js';
import { bitOf, UNKNOWN, type Meter, type Node, type Numbering, type Spot } from './nodes.js';

/** The evaluator, as a rule sees it. */
export interface Host {
  readonly numbering: Numbering;
  readonly meter: Meter;
  readonly membership: Membership;
  readonly holesOf: (cls: string) => Holes;
  /** Called when `pattern` meets an unknown. `argument`: the pattern is a proper part of a redex, or an answer. */
  readonly demand: (unknown: Node, pattern: Term, argument: boolean) => void;
}

/** Holds a subterm; for a context also its hole, for a chain its links, for an environment its set of bindings. */
export class Register {
  node!: Node;
  spot!: Spot;
  links: number[] = [];
  bits = 0;
}

/** A step of a match. It calls the next one for each way in which it succeeds. */
export type Code = () => void;

/** The leftmost unknown that passes the test. */
export function firstUnknown(node: Node, test?: (unknown: Node) => boolean): Node | undefined {
  if (node.tag === UNKNOWN) return !test || test(node) ? node : undefined;
  if (node.mask & bitOf(UNKNOWN))
    for (const kid of node.kids) {
      const found = firstUnknown(kid, test);
      if (found) return found;
    }
  return undefined;
}
