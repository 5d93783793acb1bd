/** Says what keeps a transformation from being proved, and what could help. */
import { NO_CONSTRAINTS, printConstraints } from '@lrsx/syntax';
import type { Attempt, Entry } from './pool.js';
import type { Obstacle } from './result.js';
import type { DiagramsResult } from './task.js';

/** The obstacle of all that a run did not get to. */
export const INTERRUPTED: Obstacle = {
  kind: 'limit',
  message: 'the run was ended before this transformation was settled',
  advice: 'Give it more time, or prove it alone with --only.',
};

/** The obstacle of a law that no way of proving has spoken of. */
export const UNTAKEN: Obstacle = {
  kind: 'limit',
  message: 'no way of proving takes this combination of features',
  advice: 'The page "What the method cannot do" of the manual lists the limits.',
};

/** The advice for a search that ended at a bound. */
export const FURTHER = ' The search ended at a bound, which a larger --effort raises.';

const LIMITS: Partial<Record<DiagramsResult['status'], Obstacle>> = {
  budget: {
    kind: 'limit',
    message: 'a rule is too large, or has too many overlaps with one reduction or answer',
    advice: 'A larger --effort raises the limit.',
  },
  infinite: {
    kind: 'limit',
    message:
      'the overlaps have no finite description: the links of a chain may alternate between two parts of an environment',
    advice: 'A constraint such as [E1,letrec E2 in [.]] between the environment variables rules that out.',
  },
};

/** The obstacle of an operation on classes that was given up. */
export const tooLarge = (message: string): Obstacle => ({
  kind: 'limit',
  message,
  advice: 'Use fewer productions, or productions that tell by their first symbol which of them applies.',
});

const rejected = (reason: string): Obstacle => ({
  kind: 'limit',
  message: `the checker rejected a join that the search found: ${reason}`,
  advice: 'That is a fault of the prover. Please report it with this input.',
});

function ofAttempt({ state, reversed, isDone }: Attempt): Obstacle[] {
  const direction = reversed ? 'commuting' : 'forking';
  if (state.kind !== 'failed') return isDone ? [] : [INTERRUPTED];
  const { failure, rules, lost } = state;
  if (failure.kind === 'termination') {
    const advice =
      'Split the transformation by where it applies, such as at the surface and below an abstraction, or add a helper transformation that gives shorter joins.';
    return [{ kind: 'termination', direction, loops: failure.loops, diagrams: failure.diagrams, advice }];
  }
  const helpers =
    lost.length > 0 ? ` Joins through ${lost.join(', ')} could not be used, for want of a proof of that.` : '';
  return rules.flatMap((rule) => [
    ...(rule?.open ?? []).map(({ overlap, nearest, bounded = false }): Obstacle => {
      const missing = nearest
        ? 'Add a helper transformation that relates the two nearest ends'
        : 'Add a helper transformation that leads to an answer';
      return {
        kind: 'overlap',
        direction,
        overlap,
        ...(nearest && { nearest }),
        bounded,
        advice: `${missing}.${bounded ? FURTHER : ''}${helpers}`,
      };
    }),
    ...[
      rule?.reason ? (rule.status === 'rejected' ? rejected : tooLarge)(rule.reason) : rule && LIMITS[rule.status],
    ].filter((limit) => limit !== undefined),
  ]);
}

/** The obstacles, smallest first. */
export function obstaclesOf({ instability, attempts }: Entry): Obstacle[] {
  if (instability) {
    const missing = printConstraints({ ...NO_CONSTRAINTS, nonCapture: instability.missing });
    const advice = missing
      ? `Add the constraints ${missing}.`
      : 'Give the binders distinct meta-variables, each used only in its own scope.';
    return [{ kind: 'capture', message: instability.message, advice }];
  }
  const size = (obstacle: Obstacle): number => (obstacle.kind === 'overlap' ? obstacle.overlap.source.length : 0);
  return [...new Set(attempts.flatMap(ofAttempt))].sort((a, b) => size(a) - size(b));
}
