/** The inductions of one round of settle.ts: an attempt is proved once its diagrams and its helpers' terminate. */
import { checkTermination } from '@lrsx/check';
import { printDiagram, type Diagram } from '@lrsx/syntax';
import type { Steps } from '@lrsx/syntax/internal';
import { terminate } from '@lrsx/terminate';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { isRight } from 'fp-ts/lib/Either.js';
import type { BansOf } from './bans.js';
import { diagramsOf, type Attempt } from './pool.js';
import type { Workshop } from './workshop.js';

/** Each diagram once. */
export const distinct = (diagrams: readonly Diagram[]): Diagram[] => [
  ...new Map(diagrams.map((each) => [printDiagram(each), each])).values(),
];

/** Whether it has the diagrams of all its rules. */
export const isReady = ({ state }: Attempt): boolean =>
  !['failed', 'waiting'].includes(state.kind) && state.rules.every((rule) => rule);

/** Whether the end of the round may make it `free`, which a proof would forestall. */
const mayBeFreed = ({ isOpen, entry }: Attempt): boolean =>
  isOpen && entry.arguments.some(({ theorem }) => theorem.by !== 'contexts');

/** Why the system of an attempt is not shown to terminate. */
interface Loop {
  readonly attempt: Attempt;
  readonly isCertain: boolean;
  readonly culprits: readonly { readonly owner: Attempt; readonly diagram: Diagram }[];
}

/** Bans a diagram of the loop, or fails an attempt. */
function blame({ attempt, isCertain, culprits }: Loop, bansOf: BansOf): void {
  const open = culprits.filter(({ owner }) => owner.isOpen && !owner.state.split);
  const suspect = open.find(({ owner, diagram }) => bansOf(owner).mayBan(diagram));
  const failure = { kind: 'termination', loops: isCertain, diagrams: culprits.map(({ diagram }) => diagram) } as const;
  if (suspect) bansOf(suspect.owner).ban(suspect.diagram, failure);
  else bansOf(open[0]?.owner ?? attempt).giveUp(failure);
}

export class Inductions {
  /** By the text of the system, since one that fails early is asked for again. */
  private readonly outcomes = new Map<string, ReturnType<typeof terminate>>();
  private readonly looping = new Set<Attempt>();
  /** What an attempt was last seen to wait for. */
  private readonly blockers = new Map<Attempt, Attempt>();

  constructor(
    private readonly workshop: Workshop,
    private readonly needed: readonly Attempt[],
    private readonly onProved: (attempt: Attempt) => void,
  ) {}

  /** In this order a loop is blamed on the attempt that has it. */
  helpersFirst(attempts: readonly Attempt[]): Attempt[] {
    return attempts
      .map((attempt) => ({ attempt, size: this.workshop.pool.closure(attempt).length }))
      .sort((a, b) => a.size - b.size)
      .map(({ attempt }) => attempt);
  }

  /**
   * While joins are still searched: proves what can be proved by now, and changes nothing else. So the same attempts
   * are proved by the end of the search, in whichever order their joins have come.
   */
  *early(): Steps<void> {
    const { run, pool } = this.workshop;
    const blocks = (each: Attempt): boolean => !isReady(each) || mayBeFreed(each) || this.looping.has(each);
    const isDue = (attempt: Attempt): boolean => {
      if (!attempt.isOpen || blocks(this.blockers.get(attempt) ?? attempt)) return false;
      const blocker = pool.closure(attempt).find(blocks);
      if (blocker) this.blockers.set(attempt, blocker);
      return !blocker;
    };
    for (const attempt of this.helpersFirst(this.needed.filter(isDue))) {
      yield;
      if (run.isOverdue()) return;
      const loop = isDue(attempt) ? this.prove(pool.closure(attempt)) : undefined;
      if (loop) this.looping.add(loop.attempt);
    }
  }

  /** After the search: proves the attempt or acts on its loop, if all that it rests on has its joins. */
  decide(attempt: Attempt, bansOf: BansOf): void {
    const { run, pool } = this.workshop;
    const members = pool.closure(attempt);
    const loop = members.every(isReady) ? this.prove(members) : undefined;
    if (loop && !run.shouldStop()) blame(loop, bansOf);
  }

  /** Proves all of the open attempts, or none. */
  private prove(members: readonly Attempt[]): Loop | undefined {
    const group = members.filter(({ isOpen }) => isOpen);
    const states: Attempt['state'][] = [];
    for (const attempt of group) {
      const found = this.workshop.run.timed('termination', () => this.induce(attempt));
      if ('culprits' in found) return found;
      states.push(found);
    }
    group.forEach((attempt, i) => (attempt.state = states[i]));
    group.forEach((attempt) => this.onProved(attempt));
    return undefined;
  }

  /** The attempt's state once its system is shown to terminate. */
  private induce(attempt: Attempt): Attempt['state'] | Loop {
    const { run, facts, pool } = this.workshop;
    run.options.onProgress?.({ kind: 'work', stage: 'termination', subject: attempt.name, done: 0, total: 1 });
    const members = pool.closure(attempt);
    const owned = members.flatMap((owner) => distinct(diagramsOf(owner)).map((diagram) => ({ owner, diagram })));
    const system = encodeDiagrams(
      owned.map(({ diagram }) => diagram),
      facts,
    );
    const key = JSON.stringify(system);
    // A run that was already told to end still finishes the inductions of its complete diagrams, if they are quick.
    const search = (): ReturnType<typeof terminate> =>
      terminate(system, { effort: run.effort, shouldStop: run.isOverdue });
    const outcome = this.outcomes.get(key) ?? run.recall('termination', [system, run.effort], search);
    this.outcomes.set(key, outcome);
    if (outcome.answer === 'YES' && isRight(checkTermination(system, outcome.proof)))
      return { ...attempt.state, kind: 'proved', termination: { system, proof: outcome.proof } };
    const culprits = (outcome.answer === 'YES' ? [] : outcome.culprits).map((index) => owned[index]);
    return { attempt, isCertain: outcome.answer === 'NO', culprits };
  }
}
