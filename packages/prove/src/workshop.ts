/** What the ways of the diagram method share in one run, and how such a way is made. */
import { isOversized, transformationsOf, type Theory } from '@lrsx/diagrams';
import { isPlainRule } from '@lrsx/syntax';
import { findingOn } from './outcome.js';
import { isProved, Pool, type Attempt, type Entry } from './pool.js';
import type { Run } from './run.js';
import { examine, type Facts } from './setting.js';
import { settle } from './settle.js';
import type { Goals, Way } from './way.js';

export interface Workshop {
  readonly run: Run;
  readonly facts: Facts;
  readonly pool: Pool;
}

/** Examines the calculus, and pools those of its transformations that the method can read. */
export function openWorkshop(run: Run, theory: Theory): Workshop {
  run.options.onProgress?.({ kind: 'work', stage: 'calculus', subject: '', done: 0, total: 1 });
  const facts = run.ofCalculus('facts', () => examine(theory, run.calculus, run.shouldStop));
  const pool = new Pool(theory);
  for (const transformation of transformationsOf(run.calculus)) {
    if (!transformation.rules.every(isPlainRule)) continue;
    const entry = pool.add(transformation, true);
    entry.shared = !entry.moves.some((move) => isOversized(move, run.effort));
  }
  return { run, facts, pool };
}

/** A workshop with the open laws of one way. */
export class Bench {
  readonly entries: readonly Entry[];

  constructor(
    readonly workshop: Workshop,
    private readonly goals: Goals,
  ) {
    this.entries = goals.open.flatMap(({ name }) => workshop.pool.entries.get(name) ?? []);
  }

  /** The open laws for which a direction is missing, while there is time. */
  get unproved(): Entry[] {
    return this.entries.filter((entry) => !isProved(entry) && !entry.instability && !this.workshop.run.shouldStop());
  }

  /** The failed attempts that are worth more work: not of a refuted transformation, nor of a part of a split. */
  get failed(): Attempt[] {
    return this.workshop.pool.attempts.filter(
      ({ state, entry, name }) =>
        state.kind === 'failed' && !entry.family.includes(entry) && this.goals.resultOf(name).verdict !== 'incorrect',
    );
  }

  /** Works on the unproved laws, and reports each as soon as it is proved. */
  async attempt(): Promise<void> {
    const roots = this.unproved.flatMap(({ attempts }) => attempts);
    await settle(this.workshop, roots, ({ entry }) => {
      if (this.entries.includes(entry) && isProved(entry)) this.report(entry);
    });
  }

  report(entry: Entry): void {
    this.goals.report(findingOn(this.workshop, entry));
  }
}

/** A way of the diagram method. Without a workshop it does nothing. */
export type DiagramWay = (workshop: Workshop | undefined) => Way;

/** Does the work, and then reports how each open law stands. */
export const diagramWay =
  (work: (bench: Bench) => Promise<void>): DiagramWay =>
  (workshop) =>
  async (goals) => {
    const bench = workshop && new Bench(workshop, goals);
    if (!bench || bench.entries.length === 0) return;
    await work(bench);
    for (const entry of bench.entries) bench.report(entry);
  };
