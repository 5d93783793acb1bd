/** What to do about `unknown`: an instance of each small open case, the lemma that it lacks, and advice that fits. */
import { ClassTooLarge, type Steps } from '@lrsx/syntax/internal';
import type { Obstacle, TransformationResult } from '../result.js';
import type { Run } from '../run.js';
import type { Workshop } from '../workshop.js';
import { caseOf } from './cases.js';
import { differ, instanceOf } from './instance.js';
import { lemmaOf } from './lemma.js';

/** How many of the smallest cases of a law are worked out. */
const CASES = 3;

const PASTE = 'Paste the lemma into the file: once it is proved, it is used.';
const FALSE_CASE = 'In the example the two sides differ, so the law is likely wrong or lacks a constraint.';

/** Help is worth no verdict: a class that is out of reach only leaves it out. */
const caseIfSmall: typeof caseOf = (...args) => {
  try {
    return caseOf(...args);
  } catch (error) {
    if (error instanceof ClassTooLarge) return undefined;
    throw error;
  }
};

/** The result with help on its smallest open cases. Only the first that has a lemma shows it. */
export function* withHelp(
  run: Run,
  workshop: Workshop | undefined,
  result: TransformationResult,
): Steps<TransformationResult> {
  const open: Obstacle[] = [];
  let [cases, hasLemma] = [0, false];
  for (const obstacle of result.open) {
    const found = cases < CASES && !run.shouldStop() && caseIfSmall(run.calculus, workshop, obstacle);
    if (!found) {
      open.push(obstacle);
      continue;
    }
    cases++;
    const instance = yield* instanceOf(run.calculus, found);
    const isFalse = instance !== undefined && differ(instance);
    const lemma: string | undefined = hasLemma || isFalse ? undefined : yield* lemmaOf(run, result.name, found);
    hasLemma ||= lemma !== undefined;
    // The first sentence of the advice asks for a lemma in general terms.
    const advice = isFalse ? FALSE_CASE : lemma ? obstacle.advice.replace(/^[^.]*\./, PASTE) : obstacle.advice;
    open.push({ ...obstacle, ...(instance && { instance }), ...(lemma && { lemma }), advice });
  }
  return { ...result, open };
}
