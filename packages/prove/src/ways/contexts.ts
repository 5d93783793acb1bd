/** The context lemma: a law is correct if it holds in the contexts of a sufficient class, however it was written. */
import { coreOf } from '@lrsx/check/internal';
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import { argue } from '../arguments.js';
import { closureOf, isProved, type Entry } from '../pool.js';
import { proveBySplit, splitOf } from '../splitting.js';
import { isWide } from '../sufficiency.js';
import { diagramWay, type Bench, type Workshop } from '../workshop.js';

/** Adds the law in just the contexts of the workshop's class, unless it is written so or is proved in more. */
function addClosure(workshop: Workshop, entry: Entry): void {
  const { run, pool, sufficiency } = workshop;
  const { cls } = sufficiency;
  const { classes } = pool.theory;
  const { name, rules } = entry.transformation;
  const isClosed = isWide(workshop, entry);
  const isWider = rules.some(({ left }) => left.kind === 'context' && classes.get(left.cls) !== classes.get(cls));
  if (closureOf(entry) || (isClosed && (!isWider || isProved(entry)))) return;
  const [suffix, where] = cls === ALL_CONTEXTS ? ['all', 'all contexts'] : [cls, `the contexts of class ${cls}`];
  const argument = argue(workshop, entry, { by: 'contexts' }, [
    { name: `${name}@${suffix}`, origin: `${name} in ${where}` },
  ]);
  if (!argument) return;
  const [closure] = argument.premises;
  closure.standsFor = entry;
  entry.avoids = closure;
  closure.shared = entry.shared && !run.calculus.ignored.includes(name) && !(isProved(entry) && rootOf(entry));
  if (closure.shared) entry.shared = false;
}

/** The class of the outermost context variable, if all rules have one of the same class. */
function rootOf({ transformation: { rules } }: Entry): string | undefined {
  const roots = new Set(
    rules.map((rule) => (rule.left.kind === 'context' && coreOf(rule) !== rule ? rule.left.cls : undefined)),
  );
  return roots.size === 1 ? [...roots][0] : undefined;
}

/** Splits a closure at once into the steps that are proved and the deeper ones, which reductions copy or bring up. */
async function splitAtRoots({ workshop, entries }: Bench): Promise<void> {
  const tries = entries.filter(isProved).flatMap((entry) => {
    const [closure, root] = [closureOf(entry), rootOf(entry)];
    const split = closure && root && !isProved(closure) ? splitOf(workshop, closure, 0, root, entry) : undefined;
    const missing = closure?.attempts.filter(({ isDone }) => !isDone) ?? [];
    return split ? missing.map((attempt) => ({ attempt, split })) : [];
  });
  await proveBySplit(workshop, tries);
  for (const { attempt } of tries) if (!attempt.isDone) attempt.reopen();
}

/** Gives the laws of the file, and the open ones, their closures. */
export function addClosures(bench: Bench, wanted: (entry: Entry) => boolean = () => true): void {
  const laws = [...bench.workshop.pool.entries.values()].filter((entry) => !entry.origin && !bench.isRefuted(entry));
  for (const entry of [...new Set([...laws, ...bench.entries])].filter(wanted)) addClosure(bench.workshop, entry);
}

export const byContextLemma = diagramWay(async (bench) => {
  addClosures(bench);
  if (!bench.entries.some(closureOf)) return;
  await splitAtRoots(bench);
  await bench.attempt();
});
