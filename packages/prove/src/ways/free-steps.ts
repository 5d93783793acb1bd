/** Lets a law that changes something deep use other laws there: a correct law holds in every context. */
import { closeUnder, isClosedUnder } from '@lrsx/check';
import { reachesBelow } from '@lrsx/diagrams/internal';
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import { failureOf, type Entry } from '../pool.js';
import { diagramWay, type Bench } from '../workshop.js';
import { splitAndRetry } from './splits.js';

/** The law in all contexts. It has no diagrams of its own, and waits for the law's proof once a join uses it. */
function everywhere({ workshop: { pool, sufficiency } }: Bench, law: Entry): Entry {
  const { name, rules } = (law.standsFor ?? law).transformation;
  const origin = `${name} in any context, since it is correct`;
  const known = [...pool.entries.values()].find((each) => each.origin === origin);
  if (known) return known;
  const closed = law.transformation.rules.map((rule, i) => ({ ...rules[i], ...closeUnder(rule, ALL_CONTEXTS) }));
  const entry = pool.add({ name: `${name}@any`, rules: closed }, false, origin);
  entry.arguments.push({ theorem: { by: 'contexts' }, cls: sufficiency.cls, premises: [law] });
  for (const attempt of entry.attempts) attempt.wait();
  return entry;
}

/** Offers the shared laws, in all contexts, to those of the entries that reach below the class. Returns who got new ones. */
export function offerFreeSteps(bench: Bench, entries: readonly Entry[]): Entry[] {
  const { run, pool, sufficiency } = bench.workshop;
  const { theory } = pool;
  const { cls } = sufficiency;
  if (!sufficiency.established.includes(cls)) return [];
  const isExactly = ({ left }: Entry['transformation']['rules'][number]): boolean =>
    left.kind === 'context' && left.cls === cls;
  const laws = [...pool.entries.values()].filter(
    ({ shared, transformation, moves, attempts, instability }) =>
      shared &&
      !instability &&
      !attempts.some(failureOf) &&
      !run.calculus.ignored.includes(transformation.name) &&
      transformation.rules.every(isExactly) &&
      moves.every((move) => isClosedUnder(theory, move, cls)),
  );
  return entries.filter((entry) => {
    if (!entry.transformation.rules.some((rule) => reachesBelow(theory, rule, cls))) return false;
    const others = laws.filter((law) => law !== entry && !bench.unproved.includes(law));
    const fresh = others.map((law) => everywhere(bench, law)).filter((each) => !entry.family.includes(each));
    entry.family.push(...fresh);
    return fresh.length > 0;
  });
}

export const byFreeSteps = diagramWay(async (bench) => {
  const served = offerFreeSteps(bench, bench.unproved);
  if (served.length === 0) return;
  for (const attempt of served.flatMap(({ attempts }) => attempts).filter(failureOf)) attempt.reopen();
  const known = bench.failed;
  await bench.attempt();
  // Only a helper that has just been tried for the first time is worth a split.
  await splitAndRetry(
    bench,
    bench.failed.filter((attempt) => !known.includes(attempt) && !served.includes(attempt.entry)),
  );
});
