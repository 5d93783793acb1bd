/** The view of the whole report, which is drawn only when it is looked at. */
import type { EditorDocument } from '@lrsx/editor';
import type { ProofResult } from '@lrsx/prove';
import { htmlFragment, htmlReport, latexReport } from '@lrsx/report';
import { byId, element } from './dom.js';

function offerDownload(id: string, text: string, type: string): void {
  const link = byId<HTMLAnchorElement>(id);
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([text], { type }));
}

function goToSection(id: string): void {
  const section = document.getElementById(id);
  section?.scrollIntoView();
  section?.focus();
}

export class ReportView {
  private shown?: ProofResult;

  constructor(
    private readonly service: EditorDocument,
    private readonly title: () => string,
  ) {
    // Links inside the report are followed by hand, since the address's fragment is kept for the input.
    byId('result').addEventListener('click', (event) => {
      const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="#"]');
      if (!link) return;
      event.preventDefault();
      goToSection(link.hash.slice(1));
    });
  }

  refresh(): void {
    const { proof, calculus, status } = this.service;
    byId('tools').hidden = !proof;
    if (!proof || !calculus) {
      const text = status === 'proving' ? 'The report comes when the run ends.' : 'There is no report on this input.';
      byId('result').replaceChildren(element('p', { className: 'faint' }, text));
    } else if (proof !== this.shown) {
      const title = this.title();
      // @lrsx/report has escaped everything that came from the input.
      byId('result').innerHTML = htmlFragment(proof, { title, calculus });
      offerDownload('save-html', htmlReport(proof, { title, calculus }), 'text/html');
      offerDownload('save-latex', latexReport(calculus, proof, { title }), 'application/x-tex');
    }
    this.shown = proof;
  }

  /** Brings the section of a law into sight, if there is a report. */
  reveal(law: string): void {
    goToSection(`transformation-${(this.shown?.results.findIndex(({ name }) => name === law) ?? -1) + 1}`);
  }
}
