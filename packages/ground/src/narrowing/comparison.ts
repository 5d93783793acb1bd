/** How the evaluations of two programs differ. */
import { disagree, type Need, type Run } from '../machine/machine.js';
import { BIND, BINDING, bitOf, hashOf, LETREC, mix, Node, UNKNOWN, VARIABLE } from '../machine/nodes.js';
import { firstUnknown } from '../machine/registers.js';
import type { Repertoire } from './repertoire.js';

/** A hash of the top of a node, in which all unknowns are alike too. */
function sketchOf(node: Node, depth: number): number {
  let hash = node.tag;
  if (depth > 0 && node.tag !== UNKNOWN) for (const kid of node.kids) hash = mix(hash, sketchOf(kid, depth - 1));
  return mix(hash, 1);
}

/** Where two programs differ, as bits: in plain view, in what an unknown may mention, in a binding, under a binder. */
const [IN_VIEW, IN_SCOPE, IN_BINDING, IN_BODY] = [1, 2, 4, 8];

/** Adds a hash of each outermost pair of parts at which two nodes differ, and returns the places of those pairs. */
function addDifferences(a: Node, b: Node, place: number, found: Set<number>): number {
  if (a.tag === LETREC && b.tag === LETREC && a.kids.length !== b.kids.length)
    return IN_BINDING | addDifferences(a.kids.at(-1)!, b.kids.at(-1)!, place, found);
  if (a.tag !== b.tag || a.kids.length !== b.kids.length || (a.tag === UNKNOWN && a.name !== b.name)) {
    found.add(mix(sketchOf(a, 1), sketchOf(b, 1)));
    return place;
  }
  const inner = a.tag === UNKNOWN ? IN_SCOPE : a.tag === BINDING ? IN_BINDING : a.tag === BIND ? IN_BODY : place;
  let places = 0;
  for (let index = 0; index < a.kids.length; index++)
    places |= addDifferences(
      a.kids[index],
      b.kids[index],
      place === IN_VIEW || inner === IN_SCOPE ? inner : place,
      found,
    );
  return places;
}

/** A program with only those bindings at its root that its body can come to, in the order in which it does. */
function collected(node: Node): Node {
  if (node.tag !== LETREC) return node;
  const [body, kept] = [node.kids.at(-1)!, new Set<Node>()];
  const visit = (part: Node): void => {
    const binding = part.tag === VARIABLE && node.kids.find(({ tag, name }) => tag === BINDING && name === part.name);
    if (binding) kept.add(binding);
    if (part.mask & bitOf(VARIABLE)) part.kids.forEach(visit);
  };
  visit(body);
  for (const binding of kept) visit(binding);
  return new Node(LETREC, 0, [...kept, body]);
}

/** What the search steers by. */
export interface Comparison {
  /** A hash of where both evaluations have come to, up to the names of unknowns. */
  readonly state: number;
  /** Whether both have come to the same, but for bindings that neither uses. */
  readonly same: boolean;
  /** Whether they have come to the same in different ways, while a thread that is still unknown could have looked. */
  readonly racing: boolean;
  /** Whether their bindings differ. */
  readonly inBindings: boolean;
  /** Whether neither has come to a value, an answer, an exception or an unknown. */
  readonly failed: boolean;
  /** The unknowns that just one of them needs. */
  readonly lopsided: readonly Need[];
  /** How close they are to a counterexample, from 0 to 3. */
  readonly heat: number;
  /** Two hashes of their difference: of where it lies, and of what it is. */
  readonly stage: number;
  readonly kind: number;
}

const onlyIn = (a: Run, b: Run): Need[] =>
  a.needs.filter((need) => !b.needs.some(({ unknown }) => unknown === need.unknown));

/** Where paths branch: what is needed at the smallest end that just one of the programs has. */
export function decisive(runs: readonly Run[]): Need | undefined {
  if (runs.every(({ ends }) => ends.length < 2)) return undefined;
  const hashes = runs.map(({ ends }) => ends.map((end) => hashOf(end)));
  return runs
    .flatMap(({ ends, needs }, side) =>
      ends.flatMap((end, index) => (hashes[1 - side].includes(hashes[side][index]) ? [] : [{ end, needs }])),
    )
    .sort((a, b) => a.end.size - b.end.size)
    .flatMap(({ end, needs }) => needs.filter(({ node }) => firstUnknown(end, ({ name }) => name === node.name)))[0];
}

const sum = (hashes: Iterable<number>): number => [...new Set(hashes)].reduce((all, each) => (all + each) | 0, 0);

/** Compares the runs of the two programs of an instance. */
export function compare([a, b]: readonly Run[], repertoire: Repertoire): Comparison {
  const describe = (unknown: number): number => repertoire.machine.numbering.unknownOf(unknown)?.seen.id ?? 0;
  const returns = [a, b].map(
    ({ answers, ends }) => answers !== 0 || ends.some((end) => repertoire.isValue(end) || repertoire.throws(end)),
  );
  const met: number[] = [];
  const ends = [a, b].map((run) => run.ends.map(collected));
  const [left, right] = [a, b].map(({ observed, vague, complete }, index) =>
    mix(sum(ends[index].map((end) => hashOf(end, [], met))), vague.length > 0 ? 0 : sum(observed) + Number(complete)),
  );
  // Evaluation lets an unknown wait for the other threads, so it hides what that thread could see on the way.
  const racing = repertoire.hasThreads && left === right && a.needs.length > 1 && a.rules !== b.rules;
  const lopsided = [...onlyIn(a, b), ...onlyIn(b, a)];
  const waits = [a, b].filter(({ needs }) => needs.length > 0).length;
  const differences = new Set<number>();
  const places =
    a.ends.length > 0 && b.ends.length > 0 ? addDifferences(ends[0][0], ends[1][0], IN_VIEW, differences) : 0;
  const visible = (places & ~IN_SCOPE) !== 0 || places === 0 || a.ends.length !== b.ends.length;
  const settled = waits === 0 && returns[0] && returns[1] && visible;
  const heat = disagree([a, b]) || waits === 1 ? 3 : lopsided.length > 0 || settled || racing ? 2 : 0;
  const features = [a, b].flatMap(({ ends, needs, observed }) => [ends.length, needs.length, observed.length]);
  return {
    state: met.map(describe).reduce(mix, mix(mix(racing ? a.rules - b.rules : 1, left), right)),
    same: left === right && !racing,
    racing,
    inBindings: (places & IN_BINDING) !== 0,
    failed: waits === 0 && !returns[0] && !returns[1],
    lopsided,
    heat,
    stage: [
      heat,
      places,
      waits,
      Number(a.answers !== 0),
      Math.min(a.ends.length, 2),
      Math.min(b.ends.length, 2),
    ].reduce(mix, 1),
    kind: [heat, a.rules - b.rules, sum(differences), ...features].reduce(mix, 1),
  };
}
