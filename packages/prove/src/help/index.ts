/** What to do about `unknown`: an instance of each small open case, the lemma that it lacks, and advice that fits. */
import { ClassTooLarge, type Steps } from '@lrsx/syntax/internal';
import type { Obstacle, TransformationResult } from '../result.js';
import type { Run } from '../run.js';
import type { Workshop } from '../workshop.js';
import { caseOf, partsOfLaw } from './cases.js';
import { differ, instanceOf } from './instance.js';
import { lemmaOf } from './lemma.js';

/** How many of the smallest cases of a law are worked out. */
const CASES = 3;

const PASTE = 'Paste the lemma into the file: once it is proved, it is used.';
/** An overlap is an instance of the law. A goal of symbolic evaluation may be more general than the law needs. */
const FALSE_OVERLAP = 'In the example the two sides differ, so the law is likely wrong or lacks a constraint.';
const FALSE_GOAL = 'In the example the two sides differ: either the law is wrong, or this goal asks for more than it.';

function adviceOn(obstacle: Obstacle, isFalse: boolean, lemma: string | undefined): string {
  if (isFalse && obstacle.kind === 'overlap') return FALSE_OVERLAP;
  const first = [...(isFalse ? [FALSE_GOAL] : []), ...(lemma ? [PASTE] : [])].join(' ');
  // The first sentence of the advice asks for a lemma in general terms.
  return first ? obstacle.advice.replace(/^[^.]*\./, first) : obstacle.advice;
}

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
    const own = obstacle.kind === 'case' ? partsOfLaw(run.calculus, result.name) : [];
    const lemmas = hasLemma ? [] : [...(isFalse ? [] : found.lemmas), ...own];
    const lemma: string | undefined = yield* lemmaOf(run, result.name, { ...found, lemmas });
    hasLemma ||= lemma !== undefined;
    const advice = adviceOn(obstacle, isFalse, lemma);
    open.push({ ...obstacle, ...(instance && { instance }), ...(lemma && { lemma }), advice });
  }
  return { ...result, open };
}
