/** Pieces that tell one evaluation from two: a choice between unlike values, and a use of a value that is repeated. */
import { children, mapNames, mentionedBy, positions } from '@lrsx/evaluate/internal';
import { plug, variableTerm, type Term } from '@lrsx/syntax';
import { fillUnknowns } from '../values.js';
import type { Frame } from './frames.js';
import type { Elimination } from './operations.js';
import type { Repertoire } from './repertoire.js';
import {
  classless,
  distinct,
  firstBinder,
  renamedApart,
  sameHead,
  Supply,
  templateOf,
  type Template,
} from './templates.js';

const [MOST_TESTS, MOST_EFFECTS] = [2, 12];

const metasOf = (term: Term): string[] =>
  positions(term).flatMap(({ subterm }) => (subterm.kind === 'meta' ? [subterm.name] : []));

/** The frames that go on in one of several branches, by the value in their hole. */
const testsOf = ({ frames }: Repertoire): Frame[] =>
  frames.all
    .filter(({ role, term }) => role === 'strict' && metasOf(term).length > 1)
    .map((frame) => ({
      ...frame,
      accepted: distinct(frame.accepted.map((each) => templateOf(each))).map(({ term }) => term),
    }))
    .filter(({ accepted }) => accepted.length > 1)
    .slice(0, MOST_TESTS);

/** Terms that were seen to come to either of two values, which some test tells apart. */
export function coinsOf(repertoire: Repertoire): Template[] {
  const { operations, machine, sorts, frames } = repertoire;
  const supply = new Supply(sorts);
  const forks = operations.effects.filter(({ term, slots }) => slots.length === 0 && metasOf(term).length === 2);
  const coins = testsOf(repertoire).flatMap(({ accepted: [a, b] }) =>
    forks.slice(0, MOST_EFFECTS).flatMap(({ term }) => {
      const [first] = metasOf(term);
      const coin = templateOf(fillUnknowns(term, (name) => (name === first ? a : renamedApart(b))));
      const { ends, branches } = machine.run(plug(frames.roof, supply.use(coin.term)));
      return branches && new Set(ends.map((end) => repertoire.coreOf(end).tag)).size > 1 ? [coin] : [];
    }),
  );
  return distinct(coins).slice(0, MOST_TESTS);
}

/**
 * Each elimination of a value that holds code, such as a call, and then the same again. State shows in the second
 * result, and a choice only if both results are tested. Where a variable may stand for a choice that is not made yet,
 * two variables are tested too.
 */
export function repeatsOf(repertoire: Repertoire): Elimination[] {
  const { operations, frames, counters, coins } = repertoire;
  const holdsCode = (pattern: Term): boolean =>
    pattern.kind === 'apply' &&
    children(pattern).length === 1 &&
    !mentionedBy(pattern) &&
    !mentionedBy(pattern.args[0]) &&
    (pattern.args[0].kind === 'bind' || !operations.effects.some(({ term }) => sameHead(term, pattern)));
  const calls = operations.eliminations.filter(({ accepted }) => accepted.every(holdsCode));
  const sequencers = counters.length > 0 ? frames.sequencers.slice(-1) : [];
  const tests = coins.length > 0 ? testsOf(repertoire).slice(0, 1) : [];
  const twice = (frame: Template, first: Term, again: Term): Template => {
    const outer = renamedApart(classless(frame.term));
    const second = sequencers.includes(frame) ? again : plug(renamedApart(outer), again);
    return templateOf(
      plug(
        fillUnknowns(outer, (name) => (name === metasOf(outer)[0] ? second : undefined)),
        first,
      ),
    );
  };
  const variables = frames.namesValues ? [] : tests;
  return [
    ...calls.flatMap(({ term, accepted }) =>
      [...sequencers, ...tests].map((frame) => ({ ...twice(frame, term, term), accepted })),
    ),
    ...variables.map((test) => ({ ...twice(test, variableTerm('X'), variableTerm('Y')), accepted: test.accepted })),
  ];
}

/** For each of these uses of a variable, the frame that gives its hole that name. */
export function namedFrames({ frames }: Repertoire, uses: readonly Elimination[]): Frame[] {
  const naming = frames.all.find(({ role }) => role === 'naming');
  const outer = naming && renamedApart(classless(naming.term));
  const name = outer && firstBinder(outer);
  if (!outer || name === undefined) return [];
  return uses
    .filter(({ slots }) => slots.length === 1)
    .map(({ term, slots, accepted }) => {
      const use = mapNames(term, (each) => (each === slots[0] ? name : each));
      return { ...templateOf(fillUnknowns(outer, () => use)), role: 'strict', rank: 0, accepted };
    });
}
