/** For diagrams that loop: joins that use the law once and first, and after it only other laws, which cost nothing there. */
import { failureOf } from '../pool.js';
import { diagramWay } from '../workshop.js';
import { addGeneralHelpers } from './helpers.js';
import { splitAndRetry } from './splits.js';

export const byHypothesisFirst = diagramWay(async (bench) => {
  const looping = bench.unproved.filter(({ attempts }) =>
    attempts.some((attempt) => failureOf(attempt)?.kind === 'termination'),
  );
  if (looping.length === 0) return;
  addGeneralHelpers(bench.workshop);
  const attempts = looping.flatMap((entry) => entry.attempts.filter(failureOf));
  const allowed = looping.map(({ hypothesisFirst }) => hypothesisFirst);
  const before = attempts.map(({ state }) => state);
  for (const entry of looping) entry.hypothesisFirst = 'of all';
  for (const attempt of attempts) attempt.reopen();
  await bench.attempt(looping);
  await splitAndRetry(
    bench,
    bench.failed.filter((attempt) => !attempts.includes(attempt)),
  );
  looping.forEach((entry, i) => (entry.hypothesisFirst = allowed[i]));
  // The loop explains a failure better than the joins that this way has forbidden.
  attempts.forEach((attempt, i) => attempt.isDone || (attempt.state = before[i]));
});
