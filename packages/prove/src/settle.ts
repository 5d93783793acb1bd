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
import { conclude, reach } from './arguments.js';
import { Bans } from './bans.js';
import { diagramsOf, failureOf, isInvented, type Attempt, type Entry, type Pool, type State } from './pool.js';
import type { DiagramsJob, DiagramsResult } from './task.js';
import type { Workshop } from './workshop.js';

/** How many diagrams of one direction are tried without, at effort 1. */
const MAX_BANS = 4;

type BansOf = (attempt: Attempt) => Bans;

/** Each diagram once. */
export const distinct = (diagrams: readonly Diagram[]): Diagram[] => [
  ...new Map(diagrams.map((each) => [printDiagram(each), each])).values(),
];

const isFree = ({ attempts }: Entry): boolean => attempts.some(({ state }) => ['free', 'waiting'].includes(state.kind));

function jobFor({ run, facts, pool }: Workshop, attempt: Attempt, index: number, bans: Bans): DiagramsJob {
  const { entry, reversed } = attempt;
  const { split } = attempt.state;
  const { ignored, restrictions } = run.calculus;
  const usable =
    split?.parts ??
    [...pool.entries.values()].filter(
      (each) => (each.shared && each !== entry.avoids) || each === entry || entry.family.includes(each),
    );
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
      .flatMap(({ attempts }) => attempts.filter(failureOf))
      .map(({ name, reversed }) => ({ name, reversed })),
    costly: helpers
      .filter((each) => each !== entry && ((isInvented(each) && each.shared) || each === entry.parent || isFree(each)))
      .map(({ transformation }) => transformation.name),
    banned: bans.banned,
    parent: entry.parent?.transformation.name,
    outrightFirst: bans.tried.length > 0 || entry.family.some(isFree),
    hypothesisFirst: entry.hypothesisFirst,
    restrictions,
    effort: run.effort,
    ...(split && { by: { cls: split.cls, variable: split.variables[index] } }),
    certificate: run.options.certificate ?? false,
    examples: run.options.examples ?? true,
  };
}

/** A join through a helper that failed has to be searched again. */
function dropSpoiled(pool: Pool, bansOf: BansOf): void {
  const failedIn = (rule: DiagramsResult | undefined): string[] =>
    (rule?.diagrams ?? [])
      .flatMap(({ diagram }) => diagram.join)
      .flatMap((arrow) =>
        arrow.kind === 'transformation' &&
        failureOf(pool.attempt({ name: arrow.name, reversed: arrow.points === 'left' }))
          ? [arrow.name]
          : [],
      );
  for (const attempt of pool.attempts.filter(({ isOpen }) => isOpen)) {
    const failed = attempt.state.rules.flatMap(failedIn);
    if (failed.length === 0) continue;
    attempt.update({ lost: [...new Set([...attempt.state.lost, ...failed])] });
    attempt.forget((rule) => failedIn(rule).length > 0);
    bansOf(attempt).lift();
  }
}

async function searchJoins(workshop: Workshop, attempts: readonly Attempt[], bansOf: BansOf): Promise<void> {
  const { run } = workshop;
  const todo = attempts.flatMap((attempt) => {
    const missing = attempt.state.rules.flatMap((rule, index) => (rule ? [] : [{ attempt, index }]));
    // What failed before is searched rule by rule, as one rule that fails settles it.
    return attempt.state.kind === 'reopened' && !bansOf(attempt).isTrying ? missing.slice(0, 1) : missing;
  });
  const results = await run.all(
    todo.map(({ attempt, index }) => ({
      job: jobFor(workshop, attempt, index, bansOf(attempt)),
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
    if (!stopped || result?.status === 'complete') attempt.update({ rules: attempt.state.rules.with(index, result) });
  });
  for (const attempt of stopped ? [] : attempts) bansOf(attempt).searched();
}

/** The attempt's state once its system is shown to terminate. Otherwise it bans a diagram of the loop, or fails one. */
function induce({ run, facts, pool }: Workshop, attempt: Attempt, bansOf: BansOf): State | undefined {
  run.options.onProgress?.({ kind: 'work', stage: 'termination', subject: attempt.name, done: 0, total: 1 });
  const members = pool.closure(attempt);
  const owned = members.flatMap((owner) => distinct(diagramsOf(owner)).map((diagram) => ({ owner, diagram })));
  const system = encodeDiagrams(
    owned.map(({ diagram }) => diagram),
    facts,
  );
  const outcome = run.recall('termination', [system, run.effort], () =>
    terminate(system, {
      effort: run.effort,
      // A run that was already told to end still finishes the inductions of its complete diagrams, if they are quick.
      shouldStop: run.isOverdue,
    }),
  );
  if (outcome.answer === 'YES' && isRight(checkTermination(system, outcome.proof)))
    return { ...attempt.state, kind: 'proved', termination: { system, proof: outcome.proof } };
  if (run.shouldStop()) return undefined;
  const culprits = (outcome.answer === 'YES' ? [] : outcome.culprits).map((index) => owned[index]);
  const open = culprits.filter(({ owner }) => owner.isOpen && !owner.state.split);
  const suspect = open.find(({ owner, diagram }) => bansOf(owner).mayBan(diagram));
  const failure = {
    kind: 'termination',
    loops: outcome.answer === 'NO',
    diagrams: culprits.map(({ diagram }) => diagram),
  } as const;
  if (suspect) bansOf(suspect.owner).ban(suspect.diagram, failure);
  else bansOf(open[0]?.owner ?? attempt).giveUp(failure);
  return undefined;
}

/** Proves all of the attempts, or none. */
function induceTogether(workshop: Workshop, group: readonly Attempt[], bansOf: BansOf): boolean {
  const states: State[] = [];
  for (const attempt of group) {
    const state = workshop.run.timed('termination', () => induce(workshop, attempt, bansOf));
    if (!state) return false;
    states.push(state);
  }
  group.forEach((attempt, i) => (attempt.state = states[i]));
  return true;
}

/** Works on the attempts until each is proved or has failed, or the run is told to end. */
export async function settle(
  workshop: Workshop,
  roots: readonly Attempt[],
  onProved?: (attempt: Attempt) => void,
): Promise<void> {
  const { run, pool } = workshop;
  const bans = new Map<Attempt, Bans>();
  const bansOf: BansOf = (attempt) =>
    bans.get(attempt) ?? (bans.set(attempt, new Bans(attempt, MAX_BANS * run.effort)).get(attempt) as Bans);
  const isReady = ({ state }: Attempt): boolean =>
    !['failed', 'waiting'].includes(state.kind) && state.rules.every((rule) => rule);
  for (;;) {
    conclude(workshop);
    dropSpoiled(pool, bansOf);
    const needed = reach(pool, roots).filter(({ isOpen }) => isOpen);
    if (needed.length === 0) return;
    const unready = needed.filter((attempt) => !isReady(attempt));
    if (unready.length > 0) await searchJoins(workshop, unready, bansOf);
    // Helpers go first, so that a loop is blamed on the attempt that has it.
    const sized = needed
      .map((attempt) => ({ attempt, size: pool.closure(attempt).length }))
      .sort((a, b) => a.size - b.size);
    for (const { attempt } of sized) {
      await run.pause();
      if (run.isOverdue()) break;
      const members = pool.closure(attempt);
      const group = members.filter(({ isOpen }) => isOpen);
      if (members.every(isReady) && induceTogether(workshop, group, bansOf)) group.forEach((each) => onProved?.(each));
    }
    if (run.shouldStop()) return conclude(workshop);
  }
}
