/**
 * An order on symbols and rules that depends on the shape of a system only, so that a bounded search gets equally far
 * whatever the names and the order of the rules. This is colour refinement; it leaves a choice only between symbols
 * that it cannot tell apart. Soundness does not depend on it.
 */
import type { Node } from './terms.js';

interface Sides {
  readonly lhs: Node;
  readonly rhs: Node;
}

/** Refinement ends after this many visits of a symbol; only a huge system gets there. */
const MAX_WORK = 2_000_000;

function mix(a: number, b: number): number {
  const h = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b + 1, 0x297a2d39);
  return Math.imul(h ^ (h >>> 13), 0x5bd1e995) | 0;
}

/** Sort keys for the symbols, which start with the colours `kinds`, and for the rules. */
export function canonicalKeys(
  kinds: readonly number[],
  rules: readonly Sides[],
): { symbols: Int32Array; rules: Int32Array } {
  const heads: number[] = [];
  const flatten = (node: Node): void => {
    heads.push(node.head);
    node.args.forEach(flatten);
  };
  const ends = rules.map(({ lhs, rhs }) => (flatten(lhs), flatten(rhs), heads.length));
  let colours = Int32Array.from(kinds);
  const hashes = new Int32Array(rules.length);
  const refine = (): void => {
    const next = colours.map((colour) => mix(colour, 0));
    for (let rule = 0, start = 0; rule < ends.length; start = ends[rule++]) {
      let hash = 1;
      for (let i = start; i < ends[rule]; i++) hash = mix(hash, heads[i] < 0 ? heads[i] : colours[heads[i]]);
      for (let i = start; i < ends[rule]; i++) if (heads[i] >= 0) next[heads[i]] += mix(hash, i - start);
      hashes[rule] = hash;
    }
    colours = next;
  };
  for (let classes = 0, work = 0; work < MAX_WORK; work += heads.length + 20 * kinds.length) {
    refine();
    const sorted = colours.toSorted();
    const ties = sorted.filter((colour, i) => colour === sorted[i + 1]);
    if (ties.length === 0) break;
    // A round that separated nothing: single out one of a class of look-alikes.
    if (kinds.length - ties.length === classes) colours[colours.indexOf(ties[0])] = mix(ties[0], 1);
    classes = kinds.length - ties.length;
  }
  refine();
  return { symbols: colours, rules: hashes };
}
