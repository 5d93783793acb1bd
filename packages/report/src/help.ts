/** What every report says to help with the verdict `unknown`. */
import type { Behaviour, Obstacle, TransformationResult } from '@lrsx/prove';
import { counted, type Row } from './wording.js';

/** What a program does, as a phrase that may end with a program. */
function conduct({ outcome, steps, last, end, outcomes }: Behaviour): string {
  const after = `after ${counted(steps, 'step')}`;
  if (outcome === 'unknown') return 'reaches no answer within the limit of this preview';
  if (outcome === 'diverges') {
    if (end !== 'stuck') return `diverges: it ${end === 'cycle' ? `repeats itself ${after}` : 'reaches no answer'}`;
    return steps === 0 ? 'diverges: it is stuck' : `diverges: ${after} it is stuck at  ${last}`;
  }
  const reached = outcomes ? `, with the outcome${outcomes.length > 1 ? 's' : ''} ${outcomes.join(', ')}` : '';
  return steps === 0 ? `is an answer${reached}` : `converges${reached}: ${after} it is  ${last}`;
}

/** The instance and the lemma of an open case. Programs and the lemma are input as they stand. */
export function helpRows(obstacle: Obstacle): Row[] {
  if (obstacle.kind !== 'overlap' && obstacle.kind !== 'case') return [];
  const { instance = [], lemma } = obstacle;
  return [
    ...instance.flatMap((behaviour, i): Row[] => [
      [i === 0 ? 'for example' : 'and', behaviour.program],
      ['  which', conduct(behaviour)],
    ]),
    ...(lemma ? [['lemma', lemma] as const] : []),
  ];
}

/** How hard the law was tested, for the verdict `unknown`. */
export function searchNotes({ verdict, search }: TransformationResult): string[] {
  if (verdict !== 'unknown' || !search) return [];
  const more = search.bounded ? 'A larger --effort tries more.' : 'The search has no others to try.';
  return [`No counterexample among ${counted(search.instances, 'instance')}. ${more}`];
}
