/** Should-convergence from the same diagrams: a sequence now ends in a program that cannot converge. */
import { eachOverlap, type Theory } from '@lrsx/overlaps';
import type { Diagram } from '@lrsx/syntax';
import { dependencies, type GoalName } from './claims.js';

/** Whether no answer has a reduction, so that no sequence passes through one. */
export const answersAreFinal = (theory: Theory): boolean =>
  theory.reductions.every((reduction) =>
    theory.answers.every((answer) => {
      const signal = { aborted: false };
      const found = (): void => void (signal.aborted = true);
      return eachOverlap(theory, reduction.rule, answer.rule, found, { signal }) === 'complete' && !signal.aborted;
    }),
  );

/**
 * The directions that the goal rests on, and their diagrams with the answer arrow read as "cannot converge". A step
 * keeps that if its opposite direction is proved. The caller sees to this, and that no overlap has a stuck end.
 */
export function shouldSystem(
  goal: GoalName,
  diagramsOf: (goal: GoalName) => readonly Diagram[],
): { goals: GoalName[]; diagrams: Diagram[] } {
  const steps = (each: GoalName): Diagram[] => diagramsOf(each).filter(({ overlap }) => overlap[0].kind !== 'answer');
  const base = ({ name, reversed }: GoalName): Diagram => ({
    overlap: [{ kind: 'answer' }, { kind: 'transformation', name, points: reversed ? 'left' : 'right' }],
    join: [{ kind: 'answer' }],
  });
  const goals = dependencies(goal, steps);
  return { goals, diagrams: goals.flatMap((each) => [...steps(each), base(each)]) };
}
