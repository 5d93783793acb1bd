/** The order in which things are tried: the plain method first, then more, for what is still neither proved nor refuted. */
import type { Claim } from '@lrsx/check';
import type { Counterexample } from '@lrsx/ground';
import { closedAsItStands, proveClosed } from './contexts.js';
import { addGeneralHelpers, addGeneralisations } from './inventions.js';
import { isProved, reset, type Attempt, type Entry } from './pool.js';
import { settle, type Workshop } from './settle.js';
import { splitLoops } from './splitting.js';

/** The shares of the search for counterexamples that are spent before splits, and before made-up helpers. */
const QUICK_REFUTATION = 0.05;
const LONGER_REFUTATION = 0.4;

export class Strategy {
  readonly counterexamples = new Map<Entry, Counterexample>();
  /** For each correct transformation, the contexts that make it so. */
  readonly contexts = new Map<Entry, NonNullable<Claim['contexts']>>();
  private invented = false;

  constructor(private readonly workshop: Workshop) {}

  /** Seeks a verdict for each entry. Only those of the file can be refuted. */
  async decide(entries: readonly Entry[]): Promise<void> {
    const { workshop } = this;
    const undecided = (): Entry[] =>
      entries.filter((entry) => !this.contexts.has(entry) && !this.counterexamples.has(entry));
    const unproved = (): Entry[] =>
      undecided().filter((entry) => !isProved(entry) && !entry.instability && !workshop.run.shouldStop());
    const attempt = async (): Promise<void> => {
      await settle(
        workshop,
        unproved().flatMap(({ attempts }) => attempts),
      );
      for (const entry of undecided().filter(isProved)) this.record(entry, closedAsItStands(workshop, entry));
    };
    /** A split may prove a helper, or the transformation itself. What failed for want of it gets another go. */
    const split = async (): Promise<void> => {
      const looping =
        unproved().length > 0 ? this.failed().filter(({ failure }) => failure?.kind === 'termination') : [];
      await splitLoops(workshop, looping);
      const mended = looping.filter(({ termination }) => termination).map(({ name }) => name);
      this.failed()
        .filter(({ lost }) => lost.some((name) => mended.includes(name)))
        .forEach(reset);
      await attempt();
    };

    await attempt();
    await this.refute(undecided(), QUICK_REFUTATION);
    await split();
    await this.refute(unproved(), LONGER_REFUTATION);
    if (unproved().length > 0 && this.invent(unproved())) {
      this.failed().forEach(reset);
      await attempt();
      await split();
    }
    for (const [entry, contexts] of await proveClosed(workshop, undecided().filter(isProved)))
      this.record(entry, contexts);
    await this.refute(undecided(), 1);
  }

  /** The failed attempts that are worth more work: not of a refuted transformation, nor of a part of a split. */
  private failed(): Attempt[] {
    return this.workshop.pool.attempts.filter(
      ({ failure, entry }) => failure && !this.counterexamples.has(entry) && !entry.family.includes(entry),
    );
  }

  private invent(entries: readonly Entry[]): boolean {
    const general = !this.invented && addGeneralHelpers(this.workshop);
    this.invented = true;
    return entries.map((entry) => addGeneralisations(this.workshop, entry)).includes(true) || general;
  }

  private record(entry: Entry, contexts: Claim['contexts']): void {
    if (!contexts) return;
    this.contexts.set(entry, contexts);
    if (!entry.origin)
      this.workshop.run.options.onProgress?.({ kind: 'verdict', name: entry.transformation.name, verdict: 'correct' });
  }

  private async refute(candidates: readonly Entry[], share: number): Promise<void> {
    const { run } = this.workshop;
    const entries = run.options.refute === false ? [] : candidates.filter(({ origin }) => !origin);
    const results = await run.all(
      entries.map(({ transformation: { name }, attempts }) => {
        const seeds = attempts.flatMap(({ rules }) =>
          rules.flatMap((rule) => rule?.open.map(({ seed }) => seed) ?? []),
        );
        return { job: { kind: 'refutation', name, seeds, effort: share * run.effort }, subject: name };
      }),
    );
    results.forEach((result, i) => {
      if (result?.kind !== 'refutation' || !result.counterexample) return;
      this.counterexamples.set(entries[i], result.counterexample);
      run.options.onProgress?.({ kind: 'verdict', name: entries[i].transformation.name, verdict: 'incorrect' });
    });
  }
}
