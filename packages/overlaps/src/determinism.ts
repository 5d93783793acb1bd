/** The determinism check: reductions that overlap must have one name and one result. */
import { equivalent } from '@lrsx/alpha/internal';
import { eachOverlap, type Case } from './overlaps.js';
import { mayOverlap } from './symmetry.js';
import type { Move, Theory } from './theory.js';

/** Two reductions that may apply to one program with different effect. Without `overlap`, the check gave up. */
export interface Branching {
  readonly first: Move;
  readonly second: Move;
  readonly overlap?: Case;
}

/** Overlaps one reduction with itself and the later ones. The calculus is deterministic if no reduction has a finding. */
export function findBranching(theory: Theory, first: Move): Branching | undefined {
  for (const second of theory.reductions.slice(first.index)) {
    if (!mayOverlap(theory, first, second)) continue;
    const signal = { aborted: false };
    let overlap: Case | undefined;
    const compare = (each: Case): void => {
      if (
        overlap ||
        (first.names[0] === second.names[0] && equivalent(each.scope.lift(0, 'right'), each.scope.lift(1, 'right')))
      )
        return;
      overlap = each;
      signal.aborted = true;
    };
    if (eachOverlap(theory, first.rule, second.rule, compare, { signal }) !== 'complete' || overlap)
      return { first, second, overlap };
  }
  return undefined;
}
