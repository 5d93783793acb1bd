/** Splits what has complete diagrams that loop: a law, or a helper. What failed for want of that gets another go. */
import { failureOf } from '../pool.js';
import { splitLoops } from '../splitting.js';
import { diagramWay, type Bench } from '../workshop.js';

export async function splitAndRetry(bench: Bench, candidates = bench.failed): Promise<void> {
  if (bench.unproved.length === 0) return;
  const looping = candidates.filter((attempt) => failureOf(attempt)?.kind === 'termination');
  if (looping.length === 0) return;
  const { failed } = bench;
  await splitLoops(bench.workshop, looping);
  const mended = failed.filter(({ isDone }) => isDone).map(({ name }) => name);
  for (const attempt of bench.failed) if (attempt.state.lost.some((name) => mended.includes(name))) attempt.reopen();
  await bench.attempt();
}

export const bySplits = diagramWay((bench) => splitAndRetry(bench));
