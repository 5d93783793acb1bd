import type { Progress, Stage } from '@lrsx/prove';

const ACTIVITIES: Readonly<Record<Stage, string>> = {
  calculus: 'Checking the calculus',
  diagrams: 'Joining overlaps',
  termination: 'Proving termination',
  refutation: 'Searching for a counterexample',
};

/** One line on what a run is doing, such as `Joining overlaps: gc (3/11)`. */
export function progressText(event: Progress): string {
  if (event.kind === 'verdict') return `${event.name}: ${event.verdict}`;
  const { stage, subject, done, total } = event;
  return `${ACTIVITIES[stage]}${subject && `: ${subject}`}${total > 1 ? ` (${done}/${total})` : ''}`;
}
