/** What the ways of the diagram method share in one run, and how such a way is made. */
import { isOversized, transformationsOf, type Theory } from '@lrsx/diagrams/internal';
import { withPlainConstraints } from '@lrsx/overlaps/internal';
import { isPlainRule } from '@lrsx/syntax';
import { ClassTooLarge } from '@lrsx/syntax/internal';
import { adoptArgument } from './arguments.js';
import { tooLarge } from './obstacles.js';
import { findingOn, isCorrect } from './outcome.js';
import { closureOf, isProved, Pool, type Attempt, type Entry } from './pool.js';
import type { Run } from './run.js';
import { examine, type Facts } from './setting.js';
import { settle } from './settle.js';
import { sufficiencyOf, type Sufficiency } from './sufficiency.js';
import type { Goals, Way } from './way.js';

export interface Workshop {
  readonly run: Run;
  readonly facts: Facts;
  readonly sufficiency: Sufficiency;
  readonly pool: Pool;
}

/** Examines the calculus, and pools those of its transformations that the method can read. */
export async function openWorkshop(run: Run, theory: Theory): Promise<Workshop> {
  run.options.onProgress?.({ kind: 'work', stage: 'calculus', subject: '', done: 0, total: 1 });
  const calculus = withPlainConstraints(run.calculus);
  const facts = await run.ofCalculusInSteps('facts', examine(theory, calculus, run.shouldStop));
  await run.pause();
  const sufficiency = run.ofCalculus('sufficiency', () => sufficiencyOf(theory, calculus));
  const pool = new Pool(theory);
  for (const transformation of transformationsOf(calculus)) {
    if (!transformation.rules.every(isPlainRule)) continue;
    const entry = pool.add(transformation, true);
    entry.shared = !entry.moves.some((move) => isOversized(move, run.effort));
  }
  return { run, facts, sufficiency, pool };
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

  /** The open laws that are not correct yet, while there is time. A closure takes the place of its law. */
  get unprovedLaws(): Entry[] {
    const { workshop } = this;
    return this.entries
      .filter((entry) => !isCorrect(workshop, entry) && !entry.instability && !workshop.run.shouldStop())
      .map((entry) => closureOf(entry) ?? entry);
  }

  /** What lacks a direction, among these laws and the premises of their arguments. */
  get unproved(): Entry[] {
    const withPremises = (entry: Entry): Entry[] =>
      isProved(entry) ? [] : [entry, ...entry.arguments.flatMap(({ premises }) => premises).flatMap(withPremises)];
    return this.unprovedLaws.flatMap(withPremises);
  }

  isRefuted({ transformation, standsFor }: Entry): boolean {
    return this.goals.resultOf((standsFor?.transformation ?? transformation).name).verdict === 'incorrect';
  }

  /** The failed attempts that are worth more work: not of a refuted transformation, nor of a part of a split. */
  get failed(): Attempt[] {
    return this.workshop.pool.attempts.filter(
      ({ state, entry }) => state.kind === 'failed' && !entry.family.includes(entry) && !this.isRefuted(entry),
    );
  }

  /** Works on the entries, and reports each law as soon as it is proved. */
  async attempt(entries = this.unproved): Promise<void> {
    const roots = entries.flatMap(({ attempts }) => attempts);
    await settle(this.workshop, roots, ({ entry }) => {
      const law = entry.standsFor ?? entry;
      if (!this.entries.includes(law) || !isProved(entry)) return;
      adoptArgument(law);
      this.report(law);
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
    try {
      await work(bench);
    } catch (error) {
      if (!(error instanceof ClassTooLarge)) throw error;
      for (const { name } of goals.open) goals.report({ name, by: 'classes', open: [tooLarge(error.message)] });
    }
    for (const entry of bench.entries) bench.report(entry);
  };
