/** Finds the types all of whose terms reduce to a term at rest, and proves that by induction. */
import { at, Evaluation, evaluationName, isOpen, isSymbol, isTerm, singletons } from '@lrsx/kernel/internal';
import { union, unknownsIn, within, writeTypes } from '@lrsx/kernel/internal';
import type { Entry, Goal, Kernel, Move, Node, Proof, Schema, Types } from '@lrsx/kernel/internal';
import { absurdity } from './arithmetic.js';
import type { Closer } from './closing.js';
import { eachProved, ifAllowed, leaf } from './scripts.js';
import { wishOf } from './wishes.js';

const FUEL = 16;

/** The greatest set of types for which the induction goes through, with the least results. */
export function evaluationOf(kernel: Kernel, closer: Closer, resting: Types, reduction: number): [Evaluation, Entry] {
  const { space } = kernel.semantics;
  const theorem = new Evaluation(kernel.semantics, kernel.calculus.reductions[reduction]);
  const { results } = theorem;
  let reached = 0n;

  function next(goal: Goal, focus: Node): Move | undefined {
    if (isTerm(focus) && !theorem.isSmaller(goal, theorem.holeIn(goal.right)!)) {
      const head = space.grammar.heads.findIndex((each) => space.automaton.typesOf(each) & focus.head.types);
      return { by: 'head', unknown: unknownsIn(goal).indexOf(focus.head), head };
    }
    const step = closer
      .reducts({ ...goal, should: true }, 'right')
      .find(({ result }) => theorem.focusOf({ left: goal.left, right: result }));
    if (step) return step.move;
    const pending = space.positions(goal.right).find((path) => {
      const part = at(goal.right, path);
      const moving = isOpen(part) && !within(space.typesOf(part), resting);
      return moving && theorem.isSmaller(goal, path) && theorem.evaluates(goal, path);
    });
    if (pending) return { by: 'evaluate', theorem: evaluationName(reduction), path: pending };
    const wish = wishOf(kernel, { ...goal, should: true });
    return wish && 'unknown' in wish && unknownsIn(goal)[wish.unknown].kind === 'context' ? undefined : wish;
  }

  const all = (goals: readonly Schema[], fuel: number): Proof[] | undefined =>
    eachProved(goals, (goal) => prove({ ...goal, should: false }, fuel));

  function prove(goal: Goal, fuel: number): Proof | undefined {
    const focus = theorem.focusOf(goal);
    if (!focus || fuel === 0) return undefined;
    if (within(space.typesOf(focus, goal.facts), resting)) {
      reached |= space.typesOf(focus, goal.facts);
      return leaf({ by: 'same' });
    }
    const absurd = absurdity(kernel, goal);
    const move = absurd || !(isTerm(focus) || isSymbol(focus)) ? undefined : next(goal, focus);
    if (!move) return absurd;
    const then = all(move.by === 'evaluate' ? theorem.apply(goal, move.path) : kernel.apply(goal, move), fuel - 1);
    return then && { move, then };
  }

  for (const type of singletons(space.terms)) results.set(type, type & resting);
  for (;;) {
    const before = [results.size, ...results.values()].join();
    const cases = [...results].flatMap(([type, known]) => {
      reached = known;
      const proofs = ifAllowed(() => all(theorem.goals(type), FUEL));
      if (proofs) results.set(type, union([known, reached]));
      else results.delete(type);
      return proofs ? [proofs] : [];
    });
    if (before !== [results.size, ...results.values()].join()) continue;
    const listed = [...results].map(([type, result]) => [writeTypes(type), writeTypes(result)] as const);
    return [theorem, { kind: 'evaluation', reduction, results: listed, cases }];
  }
}
