/** A result as a page. It has no script and loads nothing, and all that a user wrote is escaped. */
import type { ProofResult, TransformationResult, Verdict } from '@lrsx/prove';
import { formatDiagnostic } from '@lrsx/syntax';
import { searchNotes } from './help.js';
import { counterexampleHtml, directionHtml, obstacleHtml, shouldHtml } from './html-evidence.js';
import { Markup, markup } from './markup.js';
import { REPORT_STYLE } from './style.js';
import * as say from './wording.js';

/** Settings of the HTML and LaTeX reports. */
export interface DocumentOptions {
  /** The heading, such as the name of the input file. */
  readonly title?: string;
}

/** The heading of a document that is given none. */
export const DEFAULT_TITLE = 'LRSX report';

/** A verdict is never told by its colour alone. */
const MARKS: Readonly<Record<Verdict, string>> = {
  correct: '✓',
  'convergence-equivalent': '≈',
  incorrect: '✗',
  unknown: '?',
};

const badge = (verdict: Verdict): Markup =>
  markup`<span class="verdict ${verdict}"><span aria-hidden="true">${MARKS[verdict]}</span> ${verdict}</span>`;

/** Anchors are numbered, because a name may be anything. */
const anchor = (index: number): string => `transformation-${index + 1}`;

function section(result: TransformationResult, index: number): Markup {
  const { name, verdict, assumptions, improvement, derived, counterexample, repair, open, warnings = [] } = result;
  return markup`<section id="${anchor(index)}" tabindex="-1">
    <h2>${name} ${badge(verdict)}</h2>${warnings.map((warning) => markup`<p class="note">${say.warningNote(warning)}</p>`)}
    <p>${say.meaningOf(result)} ${improvement !== undefined && say.improvementNote(improvement)}</p>
    ${assumptions.map((assumption) => markup`<p><b>Assumes:</b> ${assumption}</p>`)}
    ${(result.reasoning ?? []).map((sentence) => markup`<p>${sentence}</p>`)}
    ${counterexample && counterexampleHtml(counterexample)}${say.shouldOf(result).map(shouldHtml)}
    ${repair && markup`<div class="note">${say.repairNote(repair.proved)}<pre>${repair.constraints}</pre></div>`}
    ${open.length > 0 && markup`<h3>What is open</h3>${searchNotes(result).map((note) => markup`<p>${note}</p>`)}${open.map(obstacleHtml)}`}
    ${say.shownDirections(result).map((direction) => directionHtml(result[direction], direction))}
    ${derived.length > 0 && markup`<h3>Derived transformations</h3>`}
    ${derived.map(
      ({ name, origin, rules }) =>
        markup`<details><summary><b>${name}</b>, ${origin}</summary>${rules.map((rule) => markup`<pre>${rule}</pre>`)}</details>`,
    )}
    </section>`;
}

/** The report as one element, for a page that has `REPORT_STYLE`. */
export function htmlFragment(proof: ProofResult, { title = DEFAULT_TITLE }: DocumentOptions = {}): string {
  const { results, closures, warnings, deterministic, interrupted } = proof;
  const links = results.map(
    (result, i) =>
      markup`<li><a href="#${anchor(i)}">${result.name} ${badge(result.verdict)}${say.doubtMark(result)}</a></li>`,
  );
  const drawn = results.some((result) => say.shownDirections(result).length > 0);
  return markup`<article class="report">
    <header><h1>${title}</h1>
    <p class="faint">${say.capitalised(say.tally(proof))}.
    ${drawn && 'In a diagram the solid arrows are given, and the dashed ones are shown to exist.'}
    ${!deterministic && !interrupted && say.NONDETERMINISTIC}</p>
    ${interrupted && markup`<p class="note">${say.INTERRUPTED}</p>`}
    ${warnings.map((warning) => markup`<pre class="note">${formatDiagnostic(warning)}</pre>`)}
    ${links.length > 1 && markup`<nav aria-label="Transformations"><ul>${links}</ul></nav>`}
    </header>
    ${results.map(section)}
    ${
      closures.length > 0 &&
      markup`<section><h2>Closure rules</h2><p class="faint">Each is proved by induction on its context.</p>${closures.map((rule) => markup`<pre>${rule}</pre>`)}</section>`
    }
    </article>`.text;
}

/** The report as one self-contained page. */
export const htmlReport = (proof: ProofResult, { title = DEFAULT_TITLE }: DocumentOptions = {}): string =>
  markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${title}</title>
    <style>${new Markup(REPORT_STYLE)}</style>
    </head>
    <body><main>${new Markup(htmlFragment(proof, { title }))}</main></body>
    </html>
  `.text;
