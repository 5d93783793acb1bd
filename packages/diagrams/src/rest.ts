/** The rest of a join that failed, as a guess at a law. Like every helper it is proved before it is used. */
import { toLiteral, type Rewrite } from '@lrsx/alpha/internal';
import { backwards, type Case, type Move, type Theory } from '@lrsx/overlaps';
import { unmarked } from '@lrsx/overlaps/internal';
import { isApplicable, present, type Scoped } from '@lrsx/syntax/internal';
import { changedPart, withoutDetails } from './helpers.js';
import { State } from './joins/state.js';
import { subterms } from './terms.js';

/** How many results of the rule's own step are looked at from one end. */
const MAX_STEPS = 4;

const sizeOf = ({ left, right }: Rewrite): number => subterms(left).length + subterms(right).length;

/**
 * The smallest rule that relates the two ends, once `step` may have been made at one of them. It is cut down to where
 * they differ, and has variables for what they share.
 */
export function restOf(theory: Theory, at: Case, step: Move, [left, right]: readonly Scoped[]): Rewrite | undefined {
  const { classes } = theory;
  const after = (move: Move, from: Scoped): Scoped[] =>
    new State(classes, from)
      .next({ moves: isApplicable(move.rule) ? [move] : [], unique: false })
      .slice(0, MAX_STEPS)
      .map(({ expression }) => expression);
  const pairs = [
    [left, right],
    ...after(step, left).map((moved) => [moved, right]),
    ...after(backwards(step), right).map((moved) => [left, moved]),
  ];
  const rules = pairs.flatMap((pair) => {
    const ends = pair.map((end) => toLiteral(end, at.scope.names));
    const { terms, constraints } = present(
      classes,
      ends.map(({ term }) => term),
      { ...ends[0].constraints, nonCapture: [] },
      { preferred: unmarked, compound: true },
    );
    const sides = changedPart(terms[1], terms[0]);
    // A part with one variable or none is likely a value, and the rest may need that.
    return sides ? [withoutDetails(theory, { left: sides[0], right: sides[1], constraints }, 2)] : [];
  });
  return rules.sort((a, b) => sizeOf(a) - sizeOf(b))[0];
}
