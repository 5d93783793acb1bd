/** Shows that no instance of an expression is an answer or has a reduction, so that none converges. */
import { toLiteral } from '@lrsx/alpha/internal';
import { NONE, Scoped, type Atom } from '@lrsx/syntax/internal';
import { genericIn } from './generic.js';
import { mayUnify, premise } from './overlaps.js';
import type { Theory } from './theory.js';

/** Each occurrence of a meta-variable becomes one of its own, which only adds instances. */
function linear(expression: Scoped): Scoped {
  let count = 0;
  const visit = (node: Scoped): Scoped => {
    const named = node.head.name !== '' && node.kind !== 'apply';
    const head = named ? { ...node.head, name: `M:${count++}:` } : node.head;
    return new Scoped(head, node.binds, node.uses, node.parts.length > 0 ? node.parts.map(visit) : NONE);
  };
  return visit(expression);
}

/** True only if no left side unifies with the expression, which must have distinct binders. */
export function isStuck(theory: Theory, expression: Scoped): boolean {
  // The unifier would take a generic frame for a symbol of its own.
  if (genericIn(expression)) return false;
  // Concrete names keep the binders distinct.
  const names = Array.from({ length: expression.unusedAtom }, (_, atom: Atom) => `x:${atom}:`);
  const { term, constraints } = toLiteral(linear(expression), names);
  const nonEmpty = constraints.nonEmptyEnvironments.map((name) => [name]);
  return [...theory.reductions, ...theory.answers].every(({ rule }) => {
    const other = premise(theory, rule, 'R');
    const problem = { left: term, right: other.term, nonEmpty: [...nonEmpty, ...other.nonEmpty], apart: [] };
    return !mayUnify(theory.classes, problem, 20_000);
  });
}
