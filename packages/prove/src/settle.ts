/**
 * Brings attempts to an end, proved or failed, together with the helpers that their joins turn out to use.
 * It works in rounds, and a round's tasks depend on earlier rounds only, so the order in which they finish is of no
 * account. An attempt whose induction succeeds does not wait for the end of its round, but a loop or a missing join is
 * acted on only then. It ends because each round fills in rules, fails an attempt, or spends one of its few bans.
 */
import { conclude, reach } from './arguments.js';
import { Bans, type BansOf } from './bans.js';
import { Inductions, isReady } from './induction.js';
import { failureOf, isInvented, isProved, type Attempt, type Entry, type Pool } from './pool.js';
import type { DiagramsJob, DiagramsResult } from './task.js';
import type { Workshop } from './workshop.js';

/** How many diagrams of one direction are tried without, at effort 1. */
const MAX_BANS = 4;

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

/** Calls `onJoined` as soon as an attempt has all its joins. The attempts that this gives are searched next. */
async function searchJoins(
  workshop: Workshop,
  attempts: readonly Attempt[],
  bansOf: BansOf,
  onJoined?: (attempt: Attempt) => Promise<readonly Attempt[]>,
): Promise<void> {
  const { run } = workshop;
  const todo = attempts.flatMap((attempt) => {
    const missing = attempt.state.rules.flatMap((rule, index) => (rule ? [] : [{ attempt, index }]));
    // What failed before is searched rule by rule, as one rule that fails settles it.
    return attempt.state.kind === 'reopened' && !bansOf(attempt).isTrying ? missing.slice(0, 1) : missing;
  });
  const jobsOf = (attempt: Attempt): number[] => todo.flatMap((each, i) => (each.attempt === attempt ? [i] : []));
  const results: (DiagramsResult | undefined)[] = [];
  const waiting = new Set(attempts);
  const takeIn = (attempt: Attempt, isCut: boolean): void => {
    waiting.delete(attempt);
    // A search that was cut short says nothing.
    for (const i of jobsOf(attempt).filter((i) => !isCut || results[i]?.status === 'complete'))
      attempt.update({ rules: attempt.state.rules.with(todo[i].index, results[i]) });
    if (!isCut) bansOf(attempt).searched();
  };
  await run.all(
    todo.map(({ attempt, index }) => ({
      job: jobFor(workshop, attempt, index, bansOf(attempt)),
      subject: attempt.name,
      weight: attempt.entry.moves[index].rule.slots.length,
    })),
    async (found, at) => {
      const result = (results[at] = found as DiagramsResult);
      const { attempt } = todo[at];
      run.counts.overlaps += result.overlaps;
      run.counts.joins += result.joins;
      if (!onJoined || jobsOf(attempt).some((i) => results[i]?.status !== 'complete')) return [];
      takeIn(attempt, false);
      return (await onJoined(attempt)).flatMap(jobsOf);
    },
  );
  const stopped = run.shouldStop();
  for (const attempt of waiting) takeIn(attempt, stopped);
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
  for (;;) {
    conclude(workshop);
    dropSpoiled(pool, bansOf);
    const needed = reach(pool, roots).filter(({ isOpen }) => isOpen);
    if (needed.length === 0) return;
    const inductions = new Inductions(workshop, needed, (attempt) => onProved?.(attempt));
    const onJoined = async (attempt: Attempt): Promise<Attempt[]> => {
      await run.finish(inductions.early());
      return pool.closure(attempt).flatMap(({ entry }) => entry.attempts);
    };
    const unready = needed.filter((attempt) => !isReady(attempt));
    if (unready.length > 0) await searchJoins(workshop, unready, bansOf, onProved && onJoined);
    for (const attempt of inductions.helpersFirst(needed)) {
      await run.pause();
      if (run.isOverdue()) break;
      inductions.decide(attempt, bansOf);
      // Conclusions change other attempts, so they are drawn only here, in an order that the tasks have no part in.
      if (onProved && isProved(attempt.entry)) conclude(workshop);
    }
    if (run.shouldStop()) return conclude(workshop);
  }
}
