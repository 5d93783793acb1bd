/**
 * Brings attempts to an end, proved or failed, together with the helpers that their joins turn out to use.
 * It works in rounds, and a round's tasks depend on earlier rounds only, so the order in which they finish is of no
 * account. It ends because each round fills in rules, fails an attempt, or spends one of its few bans.
 */
import { checkTermination } from '@lrsx/check';
import { printDiagram, type Diagram } from '@lrsx/syntax';
import { terminate } from '@lrsx/terminate';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { isRight } from 'fp-ts/lib/Either.js';
import { diagramsOf, type Attempt, type Pool } from './pool.js';
import type { Run } from './run.js';
import type { Facts } from './setting.js';
import type { DiagramsJob, DiagramsResult } from './task.js';

/** How many diagrams of one direction are tried without, at effort 1. */
const MAX_BANS = 4;

/** What the stages of one run share. */
export interface Workshop {
  readonly run: Run;
  readonly facts: Facts;
  readonly pool: Pool;
}

/** Each diagram once. */
export const distinct = (diagrams: readonly Diagram[]): Diagram[] => [
  ...new Map(diagrams.map((each) => [printDiagram(each), each])).values(),
];

function jobFor({ run, facts, pool }: Workshop, attempt: Attempt, index: number): DiagramsJob {
  const { entry, split, reversed, banned } = attempt;
  const { ignored, restrictions } = run.calculus;
  const usable =
    split?.parts ??
    [...pool.entries.values()].filter((each) => each.shared || each === entry || entry.family.includes(each));
  const helpers = usable.filter(
    ({ instability, transformation }) => !instability && (split || !ignored.includes(transformation.name)),
  );
  return {
    kind: 'diagrams',
    deterministic: facts.deterministic,
    closures: facts.closures,
    transformation: entry.transformation,
    index,
    reversed,
    helpers: helpers.map(({ transformation }) => transformation),
    excluded: helpers
      .flatMap(({ attempts }) => attempts.filter(({ failure }) => failure))
      .map(({ name, reversed }) => ({ name, reversed })),
    costly: helpers
      .filter((each) => each !== entry && ((each.origin && each.shared) || each === entry.parent))
      .map(({ transformation }) => transformation.name),
    banned,
    parent: entry.parent?.transformation.name,
    outrightFirst: attempt.suspects.length > 0,
    restrictions,
    effort: run.effort,
    ...(split && { by: { cls: split.cls, variable: split.variables[index] } }),
    certificate: run.options.certificate ?? false,
  };
}

/** A join through a helper that failed has to be searched again. */
function dropSpoiled(pool: Pool): void {
  for (const attempt of pool.attempts.filter(({ failure, termination }) => !failure && !termination))
    attempt.rules.forEach((rule, index) => {
      const arrows = rule?.diagrams.flatMap(({ diagram }) => diagram.join) ?? [];
      const failed = arrows.flatMap((arrow) =>
        arrow.kind === 'transformation' && pool.attempt({ name: arrow.name, reversed: arrow.points === 'left' }).failure
          ? [arrow.name]
          : [],
      );
      attempt.lost = [...new Set([...attempt.lost, ...failed])];
      if (failed.length === 0) return;
      attempt.rules[index] = undefined;
      // The bans were bearable only with that helper.
      attempt.banned = [];
      attempt.first = undefined;
    });
}

async function searchJoins(workshop: Workshop, attempts: readonly Attempt[]): Promise<void> {
  const { run } = workshop;
  const todo = attempts.flatMap((attempt) => {
    const missing = attempt.rules.flatMap((rule, index) => (rule ? [] : [{ attempt, index }]));
    return attempt.doubtful && !attempt.fallback ? missing.slice(0, 1) : missing;
  });
  const results = await run.all(
    todo.map(({ attempt, index }) => ({
      job: jobFor(workshop, attempt, index),
      subject: attempt.name,
      weight: attempt.entry.moves[index].rule.slots.length,
    })),
  );
  const stopped = run.shouldStop();
  todo.forEach(({ attempt, index }, i) => {
    const result = results[i] as DiagramsResult | undefined;
    run.counts.overlaps += result?.overlaps ?? 0;
    run.counts.joins += result?.joins ?? 0;
    // A search that was cut short says nothing.
    if (!stopped || result?.status === 'complete') attempt.rules[index] = result;
  });
  for (const attempt of stopped ? [] : attempts) {
    const { fallback } = attempt;
    attempt.fallback = undefined;
    if (attempt.rules.every((rule) => !rule || rule.status === 'complete')) continue;
    if (!fallback) attempt.failure = { kind: 'joins' };
    else Object.assign(attempt, { rules: fallback, banned: attempt.banned.slice(0, -1) });
  }
}

const isSquare = ({ overlap, join }: Diagram): boolean =>
  printDiagram({ overlap, join }) === printDiagram({ overlap, join: overlap.toReversed() });

/** Proves the system of an attempt terminating. Otherwise it bans a diagram of the loop, or fails an attempt. */
function induce({ run, facts, pool }: Workshop, attempt: Attempt): void {
  const members = pool.closure(attempt);
  const owned = members.flatMap((owner) => distinct(diagramsOf(owner)).map((diagram) => ({ owner, diagram })));
  const system = encodeDiagrams(
    owned.map(({ diagram }) => diagram),
    facts,
  );
  const outcome = terminate(system, {
    effort: run.effort,
    // A run that was already told to end still finishes the inductions of its complete diagrams.
    shouldStop: () => run.interrupted === false && run.shouldStop(),
  });
  if (outcome.answer === 'YES' && isRight(checkTermination(system, outcome.proof))) {
    attempt.termination = { system, proof: outcome.proof };
    return;
  }
  if (run.shouldStop()) return;
  const culprits = (outcome.answer === 'YES' ? [] : outcome.culprits).map((index) => owned[index]);
  const open = culprits.filter(({ owner }) => !owner.termination && !owner.split);
  const suspect = open.find(
    ({ owner, diagram }) =>
      !isSquare(diagram) &&
      owner.suspects.length < MAX_BANS * run.effort &&
      !owner.suspects.includes(printDiagram(diagram)),
  );
  const failure = {
    kind: 'termination',
    loops: outcome.answer === 'NO',
    diagrams: culprits.map(({ diagram }) => diagram),
  } as const;
  const owner = (suspect ?? open[0])?.owner ?? attempt;
  owner.first ??= { rules: [...owner.rules], failure };
  if (!suspect) return void Object.assign(owner, owner.first);
  const text = printDiagram(suspect.diagram);
  owner.suspects.push(text);
  owner.banned = [...owner.banned, text];
  owner.fallback = owner.rules;
  owner.rules = owner.rules.map((rule) =>
    rule?.diagrams.some(({ diagram }) => printDiagram(diagram) === text) ? undefined : rule,
  );
}

/** Works on the attempts until each is proved or has failed, or the run is told to end. */
export async function settle(workshop: Workshop, roots: readonly Attempt[]): Promise<void> {
  const { run, pool } = workshop;
  const isReady = (attempt: Attempt): boolean => !attempt.failure && attempt.rules.every((rule) => rule);
  for (;;) {
    dropSpoiled(pool);
    const needed = [...new Set(roots.flatMap((root) => pool.closure(root)))].filter(
      ({ failure, termination }) => !failure && !termination,
    );
    if (needed.length === 0) return;
    if (!needed.every(isReady))
      await searchJoins(
        workshop,
        needed.filter((attempt) => !isReady(attempt)),
      );
    // Helpers go first, so that a loop is blamed on the attempt that has it.
    const sized = needed
      .map((attempt) => ({ attempt, size: pool.closure(attempt).length }))
      .sort((a, b) => a.size - b.size);
    for (const { attempt } of sized) {
      if (!pool.closure(attempt).every(isReady)) continue;
      run.options.onProgress?.({ kind: 'work', stage: 'termination', subject: attempt.name, done: 0, total: 1 });
      run.timed('termination', () => induce(workshop, attempt));
    }
    if (run.shouldStop()) return;
  }
}
