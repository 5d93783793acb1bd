/** How the evaluations of two programs differ. */
import { disagree, type Need, type Run } from '../machine/machine.js';
import { hashOf, mix, UNKNOWN, type Node } from '../machine/nodes.js';

/** A hash of a node in which all variables are alike. */
export function outlineOf(node: Node): number {
  let hash = node.tag === UNKNOWN ? node.name : node.tag;
  for (const kid of node.kids) hash = mix(hash, outlineOf(kid));
  return mix(hash, 1);
}

/** A hash of the top of a node, in which all unknowns are alike too. */
function sketchOf(node: Node, depth: number): number {
  let hash = node.tag;
  if (depth > 0 && node.tag !== UNKNOWN) for (const kid of node.kids) hash = mix(hash, sketchOf(kid, depth - 1));
  return mix(hash, 1);
}

/** Adds a hash of each outermost pair of parts at which two nodes differ. True if one is not behind an unknown. */
function addDifferences(a: Node, b: Node, found: Set<number>): boolean {
  if (a.tag !== b.tag || a.kids.length !== b.kids.length || (a.tag === UNKNOWN && a.name !== b.name))
    return Boolean(found.add(mix(sketchOf(a, 1), sketchOf(b, 1))));
  let visible = false;
  for (let index = 0; index < a.kids.length; index++)
    visible = addDifferences(a.kids[index], b.kids[index], found) || visible;
  return visible && a.tag !== UNKNOWN;
}

/** What the search steers by. */
export interface Comparison {
  /** A hash of where both evaluations have come to, up to the names of unknowns. */
  readonly state: number;
  /** Whether both have come to the same, so that no choice for the unknowns tells them apart. */
  readonly same: boolean;
  /** The unknowns that just one of them needs. */
  readonly lopsided: readonly Need[];
  /** How close they are to a counterexample, from 0 to 3. */
  readonly heat: number;
  /** A hash of the kind of their difference. */
  readonly kind: number;
}

const onlyIn = (a: Run, b: Run): Need[] =>
  a.needs.filter((need) => !b.needs.some(({ unknown }) => unknown === need.unknown));

const sum = (hashes: Iterable<number>): number => [...new Set(hashes)].reduce((all, each) => (all + each) | 0, 0);

/** `describe` hashes what matters of an unknown besides its place. */
export function compare([a, b]: readonly Run[], describe: (unknown: number) => number): Comparison {
  const met: number[] = [];
  const [left, right] = [a, b].map(({ ends, observed, vague, complete }) =>
    mix(sum(ends.map((end) => hashOf(end, [], met))), vague.length > 0 ? 0 : sum(observed) + Number(complete)),
  );
  const lopsided = [...onlyIn(a, b), ...onlyIn(b, a)];
  const waits = [a, b].filter(({ needs }) => needs.length > 0).length;
  const differences = new Set<number>();
  const visible = a.ends.length > 0 && b.ends.length > 0 && addDifferences(a.ends[0], b.ends[0], differences);
  const settled = waits === 0 && a.answers !== 0 && b.answers !== 0 && (visible || a.ends.length !== b.ends.length);
  const heat = disagree([a, b]) || waits === 1 ? 3 : lopsided.length > 0 || settled ? 2 : 0;
  const features = [a, b].flatMap(({ ends, needs, observed }) => [ends.length, needs.length, observed.length]);
  return {
    state: met.map(describe).reduce(mix, mix(mix(1, left), right)),
    same: left === right,
    lopsided,
    heat,
    kind: [heat, a.rules - b.rules, sum(differences), ...features].reduce(mix, 1),
  };
}
