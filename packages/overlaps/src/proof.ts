/** What a search hands to the checker, and the diagram that it stands for. */
import type { Arrow, Diagram } from '@lrsx/syntax';
import type { Matcher } from '@lrsx/syntax/internal';
import type { Split } from './splits.js';
import type { Move } from './theory.js';

/** One step, from the left side of its move to the right. */
export interface Step {
  readonly move: Move;
  readonly matcher: Matcher;
}

/**
 * The steps from both ends of a case. For an overlap the `left` end is the reduct, the `right` one the transformed
 * expression; for a rule on its own they are its two sides.
 * In a `join` the two ways meet. In an `answer` the last step on the right is that of an answer. In `stuck` the left
 * way ends where nothing converges.
 */
export interface Ways<Item = Step> {
  readonly kind: 'join' | 'answer' | 'stuck';
  readonly left: readonly Item[];
  readonly right: readonly Item[];
}

/** The proof for one case. */
export type Proof<Item = Step> =
  Ways<Item> | { readonly kind: 'split'; readonly split: Split; readonly cases: readonly Proof<Item>[] };

/** The arrow of a move that is made from the left end of a word, or from the right one. */
export function arrowOf({ kind, names, reversed }: Move, from: 'left' | 'right'): Arrow {
  if (kind === 'answer') return { kind };
  const points = (from === 'left') !== reversed ? 'right' : 'left';
  return kind === 'transformation'
    ? { kind, name: names[0], points }
    : { kind: 'reduction', names, closure: kind === 'closure', points };
}

/** The diagram for an overlap of `step` with `against`, or for `step` on its own. */
export const diagramOf = (
  step: Move,
  against: Move | undefined,
  left: readonly Move[],
  right: readonly Move[],
): Diagram => ({
  overlap: [...(against ? [arrowOf(against, 'right')] : []), arrowOf(step, 'left')],
  join: [...left.map((move) => arrowOf(move, 'left')), ...right.map((move) => arrowOf(move, 'right')).reverse()],
});
