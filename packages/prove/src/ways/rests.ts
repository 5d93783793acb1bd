/** When a join fails, the difference between its two ends is tried as a law of its own. */
import { failureOf } from '../pool.js';
import { diagramWay } from '../workshop.js';
import { offer, surfaceOf } from './helpers.js';
import { closeUnder } from '@lrsx/check';
import { splitAndRetry } from './splits.js';

/** How often the rest of a failed join is taken, at effort 1. */
const MAX_ROUNDS = 2;

export const byRests = diagramWay(async (bench) => {
  const { workshop } = bench;
  for (let round = 0; round < MAX_ROUNDS * workshop.run.effort; round++) {
    const made = bench.unproved.flatMap(({ transformation: { name }, attempts }) => {
      const failed = attempts.filter(failureOf);
      const rests = failed.flatMap(({ state }) => state.rules.flatMap((rule) => rule?.open[0]?.rest ?? []));
      const rules = rests.slice(0, 1).map((rule) => closeUnder(rule, surfaceOf(workshop)));
      const rest = offer(workshop, `${name}~rest`, `what was left of a join of ${name}`, rules, true);
      return rest ? [{ rest, failed }] : [];
    });
    if (made.length === 0) return;
    // Most rests are false, and fail much sooner than the law would once more.
    await bench.attempt(made.map(({ rest }) => rest));
    const useful = made.filter(({ rest }) => !rest.attempts.every(failureOf));
    if (useful.length === 0) return;
    for (const attempt of useful.flatMap(({ failed }) => failed).filter(failureOf)) attempt.reopen();
    await bench.attempt();
    await splitAndRetry(bench);
  }
});
