/** The pane with the result of a run. */
import { formatDiagnostic, type Place } from '@lrsx/syntax';
import { byId, element } from './dom.js';
import type { Outcome } from './messages.js';

function showMessage(heading: string, ...children: Node[]): void {
  byId('result').replaceChildren(element('div', { className: 'message' }, element('h2', {}, heading), ...children));
}

function offerDownload(id: string, text: string, type: string): void {
  const link = byId<HTMLAnchorElement>(id);
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([text], { type }));
}

/** Shows how a run ended, and gives a line for the status bar. */
export function showOutcome(outcome: Outcome, goTo: (place: Place | undefined) => void): string {
  byId('tools').hidden = outcome.kind !== 'report';
  byId('output').scrollTop = 0;
  switch (outcome.kind) {
    case 'report':
      // @lrsx/report has escaped everything that came from the input.
      byId('result').innerHTML = outcome.fragment;
      offerDownload('save-html', outcome.html, 'text/html');
      offerDownload('save-latex', outcome.latex, 'application/x-tex');
      return outcome.interrupted ? 'Cancelled. The report has the verdicts so far.' : 'Done.';
    case 'faults':
      showMessage(
        outcome.diagnostics.length === 1 ? 'The input has an error' : 'The input has errors',
        ...outcome.diagnostics.map((diagnostic) =>
          element(
            'button',
            { className: 'fault', title: 'Go to this place', onclick: () => goTo(diagnostic.place) },
            formatDiagnostic(diagnostic),
          ),
        ),
      );
      return 'Nothing was proved, because the input could not be read.';
    case 'stopped':
      showMessage('Cancelled', element('p', {}, 'The run was stopped before it could make a report.'));
      return 'Cancelled.';
    case 'crash':
      showMessage('The prover failed', element('p', {}, outcome.message));
      return 'The prover failed.';
  }
}

/** Follows a link inside the report by hand, since the address's fragment is kept for the input. */
export function followReportLink(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('nav a');
  if (!link) return;
  event.preventDefault();
  const section = byId(link.hash.slice(1));
  section.scrollIntoView();
  section.focus();
}
