/** The search for counterexamples. */
import { homelessLaws, mayConfuseAnswers } from '@lrsx/ground';
import type { Verdict } from '../result.js';
import type { RefutationJob, RefutationResult } from '../task.js';
import type { Goals, Law, Way } from '../way.js';

/** The share of the search that a correct law gets for should-convergence. Such counterexamples are mostly small. */
const SHOULD_SHARE = 0.03;

async function search(
  { run, findingsOn }: Goals,
  laws: readonly Law[],
  { observation, share }: Pick<RefutationJob, 'observation'> & { readonly share: number },
  onResult: (name: string, result: RefutationResult) => void,
): Promise<void> {
  if (run.options.refute === false) return;
  const jobs = laws.map(({ name }) => {
    const seeds = observation === 'may' ? findingsOn(name).flatMap((finding) => finding.seeds ?? []) : [];
    const job: RefutationJob = { kind: 'refutation', name, observation, seeds, effort: share * run.effort };
    return { job, subject: name };
  });
  await run.all(jobs, (result, i) => {
    if (result.kind === 'refutation') onResult(laws[i].name, result);
  });
}

/** Spends that share of the search on each open law, or on those that have the verdict `only` so far. */
export const byCounterexamples =
  (share: number, only?: Verdict): Way =>
  (goals) => {
    const { open, resultOf, report } = goals;
    // A search that was not cut short has nothing more to try.
    const laws = open.filter(({ name }) => {
      const { verdict, search } = resultOf(name);
      return (!only || verdict === only) && search?.bounded !== false;
    });
    return search(goals, laws, { observation: 'may', share }, (name, { counterexample, instances, bounded }) =>
      report(
        counterexample
          ? { name, by: 'search', verdict: 'incorrect', counterexample }
          : { name, by: 'search', verdict: 'unknown', search: { instances, bounded } },
      ),
    );
  };

/** Seeks two programs of which just one should-converges, for each correct law where that is open. */
export const byShouldCounterexamples: Way = (goals) => {
  const laws = goals.settled.filter(({ name }) => goals.resultOf(name).should?.verdict === 'unknown');
  return search(goals, laws, { observation: 'should', share: SHOULD_SHARE }, (name, { counterexample }) => {
    if (counterexample) goals.report({ name, by: 'search', should: { verdict: 'incorrect', counterexample } });
  });
};

/** Warns of laws that say less than they seem to: no program holds them, or they change an answer unnoticed. */
export const withDoubts: Way = async (goals) => {
  const { run, open, settled, resultOf, remark } = goals;
  const names = [...open, ...settled].map(({ name }) => name);
  const transformations = run.calculus.transformations.filter(({ name }) => names.includes(name));
  remark({ warnings: homelessLaws({ ...run.calculus, transformations }) });
  const laws = settled.filter(({ name }) => resultOf(name).verdict === 'correct');
  const found = new Map<string, string>();
  if (run.ofCalculus('confusable answers', () => mayConfuseAnswers(run.calculus)))
    await search(
      goals,
      laws,
      { observation: 'answers', share: 1 },
      (name, { change }) => change && found.set(name, change),
    );
  for (const { name } of laws) {
    const [message, { place }] = [found.get(name), transformations.find((rule) => rule.name === name)!];
    if (message)
      remark({ warnings: [{ severity: 'warning', code: 'answer-changes', message, ...(place && { place }) }] });
  }
};
