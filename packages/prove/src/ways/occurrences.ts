/** For a law that moves the binding of a value: copy the value to each use of its variable, and prove what is left. */
import type { Theorem } from '@lrsx/check/internal';
import { valueBindings } from '@lrsx/diagrams/internal';
import { argue } from '../arguments.js';
import { isProved, type Argument, type Entry } from '../pool.js';
import { splitLoops } from '../splitting.js';
import { diagramWay, type Bench, type Workshop } from '../workshop.js';
import { offerFreeSteps } from './free-steps.js';

/** How many variables of one law are taken out, one after the other. */
const MAX_DEPTH = 3;

/** Adds the arguments for the entry, and for what is left of it after each variable. */
export function eliminate(workshop: Workshop, entry: Entry, depth = 0): Argument[] {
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
    for (const premise of argument?.premises ?? []) premise.avoids = entry.avoids ?? entry;
    if (argument) return [argument, ...eliminate(workshop, argument.premises[0], depth + 1)];
  }
  return [];
}

/** Tries the induction on each of the entries. */
export async function eliminateVariables(bench: Bench, entries: readonly Entry[]): Promise<void> {
  const { workshop } = bench;
  const { established, cls } = workshop.sufficiency;
  const made = established.includes(cls) ? entries.flatMap((entry) => eliminate(workshop, entry)) : [];
  const [bases, copies] = [0, 1].map((i) => made.map(({ premises }) => premises[i]));
  // Where the value is none, this fails, and soon.
  await bench.attempt(copies);
  await splitLoops(
    workshop,
    copies.flatMap(({ attempts }) => attempts),
  );
  const hopeful = bases.filter((_, i) => isProved(copies[i]));
  offerFreeSteps(bench, hopeful);
  await bench.attempt(hopeful);
  for (const entry of workshop.pool.entries.values())
    entry.arguments = entry.arguments.filter((each) => !made.includes(each) || isProved(each.premises[1]));
}

export const byOccurrences = diagramWay((bench) => eliminateVariables(bench, bench.unprovedLaws));
