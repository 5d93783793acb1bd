/** Adds made-up helpers to the pool. One is proved only if a join turns out to use it. */
import type { Rewrite } from '@lrsx/alpha/internal';
import { faultOf } from '@lrsx/check';
import {
  fromReduction,
  inWiderContexts,
  isOversized,
  letrecLaws,
  outOfContexts,
  readTransformation,
  subsume,
  throughIndirections,
  valueBindings,
  withoutDetails,
  withoutFloats,
  withoutSurroundings,
  type Move,
} from '@lrsx/diagrams/internal';
import { occurrences } from '@lrsx/syntax';
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import { failureOf, isInvented, isProved, type Entry } from '../pool.js';
import { diagramWay, type Workshop } from '../workshop.js';
import { eliminate } from './occurrences.js';
import { splitAndRetry } from './splits.js';

/** The class of the helpers: the sufficient one, or without binders the widest that a law has. */
export function surfaceOf({ run, pool, sufficiency }: Workshop): string {
  const { classes } = pool.theory;
  if (sufficiency.cls !== ALL_CONTEXTS && classes.all.captures) return sufficiency.cls;
  const roots = run.calculus.transformations.flatMap(({ left }) => (left.kind === 'context' ? [left.cls] : []));
  const widest = roots.find((cls) => roots.every((other) => classes.includes(classes.get(cls), classes.get(other))));
  const needed = run.calculus.reductions.some(({ left }) => left.kind === 'context' && left.cls === widest);
  return run.calculus.sufficient[0] ?? (widest !== undefined && !needed ? widest : ALL_CONTEXTS);
}

/** Adds those of the rules that are stable and that no transformation so far has. */
export function offer(
  { run, pool }: Workshop,
  name: string,
  origin: string,
  rules: readonly (Rewrite | undefined)[],
  shared: boolean,
): Entry | undefined {
  const others = [...pool.entries.values()].filter((entry) => entry.shared);
  // What the file ignores must not come back under another name.
  const isOpen = (entry: Entry): boolean =>
    (!isInvented(entry) || entry.attempts.some(failureOf)) &&
    !isProved(entry) &&
    !run.calculus.ignored.includes(entry.transformation.name);
  const known: Move[] = others.filter((entry) => !isOpen(entry)).flatMap(({ moves }) => moves);
  const doubtful = others.filter(isOpen).flatMap(({ moves }) => moves);
  const fresh = rules.flatMap((rule) => {
    const read =
      rule && !faultOf(pool.theory.classes, rule) && readTransformation(pool.theory, { name, rules: [rule] });
    if (!rule || !read || isLeft(read)) return [];
    const [move] = read.right;
    // A special case of a rule that is not proved may well be right. The same rule again is no use.
    const equal = doubtful.filter(
      (other) => subsume(pool.theory, move, [other]) && subsume(pool.theory, other, [move]),
    );
    if (equal.length > 0 || subsume(pool.theory, move, known)) return [];
    known.push(move);
    return [rule];
  });
  return fresh.length > 0 ? pool.add({ name, rules: fresh }, shared, origin) : undefined;
}

/** Floating the binding of a value out of any context. Its diagrams loop, so it is left to induction on occurrences. */
function addFloating(workshop: Workshop, cls: string): void {
  const { run, pool, sufficiency } = workshop;
  const origin = `moving what reductions move outwards out of any context of class ${cls}`;
  const rules = sufficiency.established.includes(sufficiency.cls) ? outOfContexts(pool.theory, run.calculus, cls) : [];
  const entry = offer(
    workshop,
    'floated/out',
    origin,
    rules.filter((rule) => valueBindings(rule).length > 0),
    true,
  );
  for (const attempt of entry && eliminate(workshop, entry).length > 0 ? entry.attempts : []) attempt.wait();
}

/** The reductions as transformations, laws of `letrec`, and look-ups through chains. */
export function addGeneralHelpers(workshop: Workshop): void {
  const { run, pool } = workshop;
  if ([...pool.entries.values()].some((entry) => isInvented(entry) && entry.shared)) return;
  const { reductions, signature } = run.calculus;
  const cls = surfaceOf(workshop);
  const where = cls === ALL_CONTEXTS ? 'in any context' : `in any context of class ${cls}`;
  for (const name of new Set(reductions.map((rule) => rule.name))) {
    const rules = reductions.filter((rule) => rule.name === name).map((rule) => fromReduction(pool.theory, rule, cls));
    offer(workshop, `sr/${name}`, `the reduction ${name} ${where}`, rules, true);
  }
  for (const { name, purpose, rules } of signature.letrec ? letrecLaws(pool.theory, cls) : [])
    offer(workshop, `letrec/${name}`, `${purpose} ${where}`, rules, true);
  const floated = withoutFloats(pool.theory, run.calculus, cls);
  offer(workshop, 'floated/unused', `dropping what reductions move outwards, if unused, ${where}`, floated, true);
  const { classes } = pool.theory;
  const chains = reductions
    .flatMap(({ left }) => occurrences([left]))
    .flatMap(({ sort, cls }) => (sort === 'chain' && cls ? [cls] : []));
  const plain = chains.find((name) => classes.firstFrames(classes.get(name)).length === 0);
  if (plain !== undefined)
    for (const { transformation } of [...pool.entries.values()].filter(
      ({ shared, instability }) => shared && !instability,
    )) {
      const rules = transformation.rules.map((rule) => throughIndirections(pool.theory, rule, plain));
      const { name } = transformation;
      offer(workshop, `${name}~chain`, `${name} through any number of indirections`, rules, true);
    }
  addFloating(workshop, cls);
}

/** Generalisations of one transformation, for its own joins. */
function addGeneralisations(workshop: Workshop, entry: Entry): void {
  const { theory } = workshop.pool;
  if (entry.moves.some((move) => isOversized(move, workshop.run.effort))) return;
  const { name, rules } = entry.transformation;
  const general = (suffix: string, how: string, change: (rule: Rewrite) => Rewrite | undefined): Entry[] => {
    const made = offer(workshop, `${name}~${suffix}`, `${name} ${how}`, rules.map(change), false);
    if (made) made.parent = entry;
    return made ? [made] : [];
  };
  const surface = surfaceOf(workshop);
  const made = [
    ...general('wider', 'with wider contexts', (rule) => inWiderContexts(theory, rule, surface)),
    ...general('general', 'with any expression for the parts that it only carries along', (rule) =>
      withoutDetails(theory, rule),
    ),
    ...general('core', 'cut down to the part that it changes', (rule) => withoutSurroundings(theory, rule, surface)),
  ];
  entry.family.push(...made);
}

export const byHelpers = diagramWay(async (bench) => {
  const { workshop, unproved } = bench;
  if (unproved.length === 0) return;
  addGeneralHelpers(workshop);
  for (const entry of bench.unprovedLaws.filter((law) => unproved.includes(law))) addGeneralisations(workshop, entry);
  if (![...workshop.pool.entries.values()].some((entry) => isInvented(entry) && (entry.shared || entry.parent))) return;
  for (const attempt of bench.failed) attempt.reopen();
  await bench.attempt();
  await splitAndRetry(bench);
});
