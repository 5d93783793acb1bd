/**
 * Reads the steps of certificates from version 0.1.0. Where a reduct nests two copies of a binder, they list the inner
 * one twice among those that a meta-variable may mention. Nothing here is trusted, since the step is replayed afterwards.
 */
import type { Step } from '@lrsx/overlaps';
import { Scoped } from '@lrsx/syntax/internal';

const nodesOf = (node: Scoped): Scoped[] => [node, ...node.parts.flatMap(nodesOf)];

/** The step, with each such list replaced by the one that the meta-variable has in `from`. */
export function withOuterCopies(step: Step, from: Scoped): Step {
  const mend = (node: Scoped): Scoped => {
    const { head, binds, uses, parts } = node;
    const stands = (other: Scoped): boolean =>
      other.head.name === head.name && uses.every((atom) => other.uses.includes(atom));
    const original = new Set(uses).size < uses.length ? nodesOf(from).find(stands) : undefined;
    return new Scoped(head, binds, original?.uses ?? uses, parts.map(mend));
  };
  return { ...step, matcher: step.matcher.map((value) => value.map(mend)) };
}
