/** A law in few contexts whose closure has no proof may still be convergence-equivalent. */
import { closureOf, failureOf, isProved } from '../pool.js';
import { splitLoops } from '../splitting.js';
import { isWide } from '../sufficiency.js';
import { diagramWay } from '../workshop.js';

export const byDiagramsAsWritten = diagramWay(async (bench) => {
  const { workshop, unprovedLaws } = bench;
  const laws = bench.entries.filter(
    (entry) => unprovedLaws.some((each) => each === closureOf(entry)) && !isProved(entry) && !isWide(workshop, entry),
  );
  const attempts = laws.flatMap((law) => law.attempts);
  for (const attempt of attempts.filter(failureOf)) attempt.reopen();
  await bench.attempt(laws);
  await splitLoops(workshop, attempts);
});
