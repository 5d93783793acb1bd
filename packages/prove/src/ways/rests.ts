/** When a join fails, the difference between its two ends is tried as a law of its own. */
import { closeUnder } from '@lrsx/check';
import { occurrences } from '@lrsx/syntax';
import { failureOf, isProved, type Entry } from '../pool.js';
import { diagramWay, type Workshop } from '../workshop.js';
import { offer, surfaceOf } from './helpers.js';
import { eliminateVariables } from './occurrences.js';

/** How often the rest of a failed join is taken, at effort 1. */
const MAX_ROUNDS = 2;

/** Adds the smallest rest of the entry's failed joins to the helpers, if that is new. */
function addRest(workshop: Workshop, entry: Entry): Entry | undefined {
  const { name } = entry.transformation;
  const rests = entry.attempts
    .flatMap(({ state }) => state.rules.flatMap((rule) => rule?.open ?? []))
    .flatMap(({ rest }) => rest ?? []);
  const size = ({ left, right }: (typeof rests)[number]): number => occurrences([left, right]).length;
  const rules = rests
    .sort((a, b) => size(a) - size(b))
    .slice(0, 1)
    .map((rule) => closeUnder(rule, surfaceOf(workshop)));
  const rest = offer(workshop, `${name}~rest`, `what was left of a join of ${name}`, rules, true);
  if (rest) rest.avoids = entry;
  return rest;
}

export const byRests = diagramWay(async (bench) => {
  const { workshop } = bench;
  let entries = bench.unproved;
  for (let round = 0; round < MAX_ROUNDS * workshop.run.effort && entries.length > 0; round++) {
    const rests = entries.flatMap((entry) => addRest(workshop, entry) ?? []);
    // Most rests are false, and fail sooner than the law would once more.
    await eliminateVariables(bench, rests);
    await bench.attempt(rests);
    entries = rests.filter(isProved).flatMap(({ avoids }) => avoids ?? []);
    for (const attempt of entries.flatMap(({ attempts }) => attempts).filter(failureOf)) attempt.reopen();
    await bench.attempt(entries);
    entries = entries.filter((entry) => bench.unproved.includes(entry));
  }
});
