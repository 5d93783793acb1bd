/** What the search reads off the shape of a goal: what to generalise, and which side should move first. */
import {
  at,
  coreOf,
  Evaluation,
  isContext,
  isOpen,
  isPattern,
  isTerm,
  residuals,
  subterms,
  union,
  writeTypes,
} from '@lrsx/kernel/internal';
import type { Blocked, Expression, Goal, Move, Path, Semantics, Side, Types } from '@lrsx/kernel/internal';
import { printTerm } from '@lrsx/syntax';
import { ifAllowed } from './scripts.js';

/** The types of which no term has a redex where the reductions look for one. */
export function restingTypes({ space, reductions }: Semantics): Types {
  const moving = reductions.flatMap(({ left }) => {
    const context = subterms(left).find(isContext);
    if (!context) return [space.typesOf(left)];
    const redex = space.typesOf(context.args.at(-1)!);
    return residuals(context.head.language).map((rest) => space.contexts.around(rest, redex));
  });
  return space.terms & ~union(moving);
}

/** Whether the next step of `e` may be anywhere: nothing rigid that must step stands in its outermost context. */
export function isBare({ space }: Semantics, resting: Types, e: Expression): boolean {
  let focus: Expression | undefined = subterms(e).find(isContext);
  while (focus && isContext(focus)) focus = focus.args.at(-1);
  return !focus || isTerm(focus) || !(space.typesOf(focus) & ~resting);
}

function sortAt({ space, programs }: Semantics, e: Expression, path: Path): Types {
  const context = space.contextAt(e, path);
  return union(context ? space.contexts.holes(context, programs, space.terms).map(([, sort]) => sort) : []);
}

/**
 * What is in a context that the sides share may not matter. Nor, in the `first` goal, that an operand is no value yet:
 * a claim that says so would not outlast a step in that operand.
 */
export function generalisation(semantics: Semantics, resting: Types, goal: Goal, first: boolean): Move | undefined {
  const { space } = semantics;
  const others = subterms(goal.right).filter(isOpen);
  const widened = (path: Path): Types =>
    sortAt(semantics, goal.left, path) | space.typesOf(at(goal.left, path), goal.facts);
  const path = space.positions(goal.left).find((each) => {
    const part = at(goal.left, each);
    const unfinished = first && isTerm(part) && !(part.head.types & resting) && !!(widened(each) & resting);
    if (!isOpen(part) || !(isContext(part) || unfinished)) return false;
    // Elsewhere the same context may tie the sides together.
    const copies = [...subterms(goal.left), ...others].filter((other) => isOpen(other) && other.head === part.head);
    return others.some((other) => other.head === part.head) && copies.every((other) => space.alike(part, other));
  });
  return path && { by: 'generalise', side: 'left', path, types: writeTypes(widened(path)) };
}

/** Puts a new unknown in the place of the substitution that blocks a case analysis. */
export function unblocking({ space }: Semantics, goal: Goal, side: Side, { occurrence }: Blocked): Move | undefined {
  const parts = space.positions(goal[side]).map((path) => ({ path, part: at(goal[side], path) }));
  const candidates = parts.filter(({ part }) => isOpen(part) && !isPattern(part));
  const found = candidates.find(({ part }) => isOpen(part) && part.head === occurrence.head) ?? candidates.at(0);
  if (!found) return undefined;
  const types = isTerm(found.part) ? { types: writeTypes(space.typesOf(found.part, goal.facts)) } : {};
  return { by: 'generalise', side, path: found.path, ...types };
}

/** The reductions that capture their context, so that a law in that context is copied before it is used up. */
export function capturing({ space, reductions }: Semantics): number[] {
  const captures = (e: Expression): boolean =>
    e.kind === 'node' &&
    (isTerm(e) || (!isOpen(e) && !space.isLetrec(e) && e.binds.length > 0)) &&
    e.args.some((each) => subterms(each).some(isContext));
  return reductions.flatMap(({ right }, i) => (subterms(right).some(captures) ? [i] : []));
}

/** The context that most reductions share. */
export interface Focus {
  readonly reduction: number;
  readonly context: Evaluation;
}

export function focusOf(semantics: Semantics): Focus | undefined {
  const { reductions } = semantics.calculus;
  const contexts = reductions.map((rule) => printTerm(coreOf(rule).context));
  const count = (text: string): number => contexts.filter((each) => each === text).length;
  const reduction = contexts.indexOf(contexts.toSorted((a, b) => count(b) - count(a))[0]);
  return reduction < 0
    ? undefined
    : ifAllowed(() => ({ reduction, context: new Evaluation(semantics, reductions[reduction]) }));
}

/** In a loop, the copy of the body that runs now need not stay the same as the copy that runs later. */
export function loosening(
  semantics: Semantics,
  resting: Types,
  focus: Focus | undefined,
  goal: Goal,
): Move | undefined {
  const { space } = semantics;
  const running = (e: Expression): Path[] =>
    space.positions(e).filter((path) => {
      const part = at(e, path);
      return isTerm(part) && !!(part.head.types & ~resting) && focus?.context.evaluates({ ...goal, right: e }, path);
    });
  const [path] = running(goal.left);
  const part = path && at(goal.left, path);
  if (!part || subterms(goal.left).filter((each) => space.alike(part, each)).length < 2) return undefined;
  const types = writeTypes(sortAt(semantics, goal.left, path) | space.typesOf(part, goal.facts));
  return { by: 'generalise', side: 'left', path, types, only: { left: [path], right: running(goal.right) } };
}
