/** For a law that moves the binding of a value: copy the value to each use of its variable, and prove what is left. */
import type { Theorem } from '@lrsx/check';
import { valueBindings } from '@lrsx/diagrams';
import { argue } from '../arguments.js';
import type { Argument, Entry } from '../pool.js';
import { diagramWay, type Workshop } from '../workshop.js';
import { offerFreeSteps } from './free-steps.js';
import { splitAndRetry } from './splits.js';

/** How many variables of one law are taken out, one after the other. */
const MAX_DEPTH = 3;

function eliminate(workshop: Workshop, entry: Entry, depth: number): Argument[] {
  const { name, rules } = entry.transformation;
  const theorems = rules.flatMap((each, rule) =>
    valueBindings(each).map((binding) => ({ by: 'occurrences', rule, ...binding }) satisfies Theorem),
  );
  for (const theorem of depth < MAX_DEPTH ? theorems : []) {
    const { variable, expression } = theorem;
    const argument = argue(workshop, entry, theorem, [
      { name: `${name}~unused`, origin: `${name} for an ${expression} without ${variable}` },
      { name: `${name}~copy`, origin: `replacing one occurrence of ${variable} by the value that it is bound to` },
    ]);
    if (argument) return [argument, ...eliminate(workshop, argument.premises[0], depth + 1)];
  }
  return [];
}

export const byOccurrences = diagramWay(async (bench) => {
  const { workshop } = bench;
  const { established, cls } = workshop.sufficiency;
  const made = established.includes(cls) ? bench.unprovedLaws.flatMap((entry) => eliminate(workshop, entry, 0)) : [];
  if (made.length === 0) return;
  offerFreeSteps(
    bench,
    made.map(({ premises }) => premises[0]),
  );
  await bench.attempt();
  await splitAndRetry(bench);
});
