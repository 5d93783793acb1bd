/** Finds the types all of whose terms reduce to a term at rest, and proves that by induction. */
import { at, Evaluation, evaluationName, isOpen, isSymbol, isTerm, singletons } from '@lrsx/kernel/internal';
import { union, unknownsIn, within, writeTypes } from '@lrsx/kernel/internal';
import type { Entry, Goal, Kernel, Move, Node, Proof, Schema, Types } from '@lrsx/kernel/internal';
import { absurdity } from './arithmetic.js';
import type { Closer } from './closing.js';
import { eachProved, ifAllowed, leaf } from './scripts.js';
import { wishOf } from './wishes.js';

const FUEL = 16;
const MAX_GOALS = 4000;

/** The greatest set of types for which the induction goes through, with the least results. */
export function evaluationOf(kernel: Kernel, closer: Closer, resting: Types, reduction: number): [Evaluation, Entry] {
  const { space } = kernel.semantics;
  const theorem = new Evaluation(kernel.semantics, kernel.calculus.reductions[reduction]);
  const { results } = theorem;
  let [reached, spent] = [0n, 0];

  function next(start: Schema, goal: Goal, focus: Node): Move | undefined {
    if (isTerm(focus) && !theorem.isSmaller(start, goal, theorem.path)) {
      const head = space.grammar.heads.findIndex((each) => space.automaton.typesOf(each) & focus.head.types);
      return { by: 'head', unknown: unknownsIn(goal).indexOf(focus.head), head };
    }
    const step = closer
      .reducts({ ...goal, should: true }, 'right')
      .find(({ result }) => theorem.focusOf(start, result));
    if (step) return step.move;
    const pending = space.positions(goal.right).find((path) => {
      const part = at(goal.right, path);
      const moving = isOpen(part) && !within(space.typesOf(part), resting);
      return moving && theorem.isSmaller(start, goal, path) && theorem.evaluates(goal, path);
    });
    if (pending) return { by: 'evaluate', theorem: evaluationName(reduction), path: pending };
    return wishOf(kernel, { ...goal, should: true });
  }

  const all = (start: Schema | undefined, goals: readonly Schema[], fuel: number): Proof[] | undefined =>
    eachProved(goals, (goal) => prove(start ?? goal, { ...goal, should: false }, fuel));

  function prove(start: Schema, goal: Goal, fuel: number): Proof | undefined {
    const focus = theorem.focusOf(start, goal.right);
    if (!focus || fuel === 0 || spent++ > MAX_GOALS) return undefined;
    if (within(space.typesOf(focus, goal.facts), resting)) {
      reached |= space.typesOf(focus, goal.facts);
      return leaf({ by: 'same' });
    }
    const absurd = absurdity(kernel, goal);
    const move = absurd || !(isTerm(focus) || isSymbol(focus)) ? undefined : next(start, goal, focus);
    if (!move) return absurd;
    const then = all(
      start,
      move.by === 'evaluate' ? theorem.apply(goal, move.path) : kernel.apply(goal, move),
      fuel - 1,
    );
    return then && { move, then };
  }

  for (const type of singletons(space.terms)) results.set(type, type & resting);
  for (;;) {
    const before = [results.size, ...results.values()].join();
    const cases = [...results].flatMap(([type, known]) => {
      reached = known;
      const proofs = ifAllowed(() => all(undefined, theorem.goals(type), FUEL));
      if (proofs) results.set(type, union([known, reached]));
      else results.delete(type);
      return proofs ? [proofs] : [];
    });
    if (before !== [results.size, ...results.values()].join()) continue;
    const listed = [...results].map(([type, result]) => [writeTypes(type), writeTypes(result)] as const);
    return [theorem, { kind: 'evaluation', reduction, results: listed, cases }];
  }
}
