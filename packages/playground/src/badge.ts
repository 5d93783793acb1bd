import { verdictText, type Law, type Status } from '@lrsx/editor';
import type { Verdict } from '@lrsx/prove';

/** A verdict is never told by its colour alone. */
const MARKS: Readonly<Record<Verdict, string>> = {
  correct: '✓',
  'convergence-equivalent': '≈',
  incorrect: '✗',
  unknown: '?',
};

/** The text and the classes of the label that tells how a law stands. */
export function badgeOf({ result }: Law, status: Status): { textContent: string; className: string } {
  if (!result) return { textContent: status === 'proving' ? 'proving…' : 'no verdict', className: 'badge' };
  return { textContent: `${MARKS[result.verdict]} ${verdictText(result)}`, className: `badge ${result.verdict}` };
}
