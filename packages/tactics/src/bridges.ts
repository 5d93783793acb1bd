/** What is left when two sides differ only in what was substituted into them, as a law of its own. */
import { at, freeAtoms, generalise, isOpen, isSymbol, isTerm, node, subterms, writeTypes } from '@lrsx/kernel/internal';
import type { Atom, Expression, Goal, Node, Path, Schema, Semantics } from '@lrsx/kernel/internal';
import type { Printer } from './show.js';

export interface Gap {
  readonly left: Path;
  readonly right: Path;
}

/** The bodies of two abstractions that differ, and that stand for one variable of one unknown on the two sides. */
export function gapOf({ space }: Semantics, goal: Goal): Gap | undefined {
  const substituted = (e: Expression): Path[] =>
    space.positions(e).filter((path) => path.length > 0 && isTerm(at(e, path.slice(0, -1))));
  const slot = (e: Expression, path: Path): unknown[] => [(at(e, path.slice(0, -1)) as Node).head, path.at(-1)];
  for (const left of substituted(goal.left))
    for (const right of substituted(goal.right)) {
      const [a, b] = [at(goal.left, left), at(goal.right, right)];
      const same = slot(goal.left, left).every((each, i) => each === slot(goal.right, right)[i]);
      const abstractions = isSymbol(a) && isSymbol(b) && a.head === b.head && a.args.length === 1 && a.binds.length > 0;
      if (same && abstractions && !space.alike(a, b)) return { left: [...left, 0], right: [...right, 0] };
    }
  return undefined;
}

/** As a law, an unknown may mention any variable from outside. */
function without(e: Expression, outer: readonly Atom[]): Expression {
  if (e.kind !== 'node') return e;
  const last = e.head.kind === 'context' ? e.args.length - 1 : -1;
  const args = e.args.filter((each, i) => !isOpen(e) || i === last || !outer.includes(each as Atom));
  return node(
    e.head,
    args.map((each) => without(each, outer)),
    e.binds,
  );
}

/** The two parts in input syntax, with an unknown for what they share around the variable of the abstraction. */
export function conjecture({ space, open }: Semantics, printer: Printer, goal: Goal, gap: Gap): string | undefined {
  const parts: Schema = { left: at(goal.left, gap.left), right: at(goal.right, gap.right), facts: goal.facts };
  const [variable] = (at(goal.left, gap.left.slice(0, -1)) as Node).binds;
  const path = space.positions(parts.left).find((each) => {
    const part = at(parts.left, each);
    return freeAtoms(part).includes(variable) && subterms(parts.right).some((other) => space.alike(part, other));
  });
  if (!path) return undefined;
  const general = generalise(open, parts, { by: 'generalise', side: 'left', path, types: writeTypes(space.terms) });
  // Only a right side may repeat a context.
  const sides = [general.left, general.right].sort((a, b) => subterms(a).length - subterms(b).length);
  const [left, right] = sides.map((side) => without(side, freeAtoms(side)));
  const view = printer.view({ left, right, facts: general.facts });
  return `${view.left} ==> ${view.right}${view.constraints && ` where ${view.constraints}`}`;
}
