/** The search for counterexamples. */
import type { Verdict } from '../result.js';
import type { Way } from '../way.js';

/** Spends that share of the search on each open law, or on those that have the verdict `only` so far. */
export const byCounterexamples =
  (share: number, only?: Verdict): Way =>
  async ({ run, open, resultOf, findingsOn, report }) => {
    if (run.options.refute === false) return;
    const names = open.map(({ name }) => name).filter((name) => !only || resultOf(name).verdict === only);
    const jobs = names.map((name) => {
      const seeds = findingsOn(name).flatMap((finding) => finding.seeds ?? []);
      return { job: { kind: 'refutation', name, seeds, effort: share * run.effort } as const, subject: name };
    });
    await run.all(jobs, (result, i) => {
      if (result.kind === 'refutation' && result.counterexample)
        report({ name: names[i], by: 'search', verdict: 'incorrect', counterexample: result.counterexample });
    });
  };
