/** Sets of places in one term, as trees. Sets share their branches, so that of a term costs little more than those of its parts. */
import type { Term } from '@lrsx/syntax';
import { children, toChild, type Path, type Position } from './positions.js';

/** Whether the root is in the set, and the sets below it by the index of the child. No set in `below` is empty. */
export interface Places {
  readonly here: boolean;
  readonly below: readonly (readonly [index: number, places: Places])[];
  readonly size: number;
}

/** The empty set. */
export const NOWHERE: Places = { here: false, below: [], size: 0 };
/** The root alone. */
export const ROOT: Places = { here: true, below: [], size: 1 };

/** The places of a child, as places of its parent. */
export const under = (index: number, places: Places): Places =>
  places.size === 0 ? NOWHERE : { here: false, below: [[index, places]], size: places.size };

/** The union. It is `a` itself if `b` adds nothing. */
export function union(a: Places, b: Places): Places {
  if (a === b || b.size === 0) return a;
  if (a.size === 0) return b;
  const below = new Map(a.below);
  for (const [index, places] of b.below) below.set(index, union(below.get(index) ?? NOWHERE, places));
  const here = a.here || b.here;
  let size = Number(here);
  for (const places of below.values()) size += places.size;
  return size === a.size ? a : { here, below: [...below], size };
}

/** Replaces each place by the places that `inner` gives for its subterm. */
export function extend(places: Places, term: Term, inner: (subterm: Term) => Places): Places {
  const parts = children(term);
  let found = places.here ? inner(term) : NOWHERE;
  for (const [index, rest] of places.below) found = union(found, under(index, extend(rest, parts[index], inner)));
  return found;
}

/** The set as a list, outermost first. */
export function listed(places: Places, term: Term, path: Path = '', found: Position[] = []): Position[] {
  if (places.here) found.push({ path, subterm: term });
  const parts = children(term);
  for (const [index, rest] of places.below) listed(rest, parts[index], path + toChild(index), found);
  return found;
}
