/** Does the jobs of the search for counterexamples, with what it has learnt of one calculus. */
import { answerChanges, stepwiseSearch } from '@lrsx/ground';
import type { Calculus, Rule } from '@lrsx/syntax';
import type { Steps } from '@lrsx/syntax/internal';
import type { RefutationJob, RefutationResult } from './task.js';

/** Takes a job with the rules of its law. */
export type Refuter = (
  job: RefutationJob,
  rules: readonly Rule[],
  shouldStop: () => boolean,
) => Steps<RefutationResult>;

/** `calculus` needs no laws, so one refuter serves all edits of them. */
export function refuterOf(calculus: Calculus): Refuter {
  const search = stepwiseSearch(calculus);
  let changes: ReturnType<typeof answerChanges> | undefined;
  return function* ({ observation, seeds, effort }, rules, shouldStop) {
    if (observation === 'answers') {
      const change = (changes ??= answerChanges(calculus))(rules, { effort, shouldStop });
      return { kind: 'refutation', instances: 0, bounded: true, change };
    }
    const classes = [...new Map(seeds.flatMap((seed) => seed.classes).map((each) => [each.name, each])).values()];
    return { kind: 'refutation', ...(yield* search(rules, { observation, seeds, classes, effort, shouldStop })) };
  };
}
