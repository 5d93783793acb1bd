/** A ground instance of an open case, and what its programs do. */
import { evaluate, outcomesOf, PLAIN_OUTCOME } from '@lrsx/evaluate';
import { programsLike } from '@lrsx/ground';
import { printTerm, type Calculus, type Term } from '@lrsx/syntax';
import type { Steps } from '@lrsx/syntax/internal';
import type { Behaviour } from '../result.js';
import type { OpenCase } from './cases.js';

/** How many instances are compared. */
const CANDIDATES = 24;
const LIMITS = { fuel: 100, growth: 200 };

function behaviourOf(calculus: Calculus, term: Term): Behaviour {
  const { outcome, traces } = evaluate(calculus, term, LIMITS);
  const [{ steps, end }] = traces;
  const all = outcome === 'converges' ? outcomesOf(calculus, term, LIMITS) : undefined;
  const outcomes = all?.complete ? all.reached : [];
  return {
    program: printTerm(term),
    outcome,
    steps: steps.length,
    last: printTerm(steps.at(-1)?.result ?? term),
    end,
    ...(outcomes.some((each) => each !== PLAIN_OUTCOME) && { outcomes }),
  };
}

/** Whether the programs are seen to behave differently. A program alone is compared with an answer. */
export function differ([first, second]: readonly Behaviour[]): boolean {
  const outcomes = [first.outcome, second?.outcome ?? 'converges'];
  if (outcomes.includes('unknown')) return false;
  return (
    outcomes[0] !== outcomes[1] ||
    Boolean(first.outcomes && second?.outcomes && String(first.outcomes) !== String(second.outcomes))
  );
}

/** Programs that differ tell most. Two copies of one program tell least. */
function interestOf(behaviours: readonly Behaviour[]): number {
  const [first, second] = behaviours;
  if (differ(behaviours)) return 3;
  if (first.program === second?.program || behaviours.some(({ outcome }) => outcome === 'unknown')) return 0;
  return first.outcome === 'converges' ? 2 : 1;
}

/** The smallest of the most telling among the first few instances. */
export function* instanceOf(
  calculus: Calculus,
  { terms, constraints, classes }: OpenCase,
): Steps<Behaviour[] | undefined> {
  let best: Behaviour[] | undefined;
  let seen = 0;
  for (const programs of programsLike(calculus, terms, constraints, classes)) {
    const behaviours = programs.map((program) => behaviourOf(calculus, program));
    if (!best || interestOf(behaviours) > interestOf(best)) best = behaviours;
    if (++seen >= CANDIDATES || differ(best)) break;
    yield;
  }
  return best;
}
