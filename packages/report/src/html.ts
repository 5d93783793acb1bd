/** A result as a page. It has no script and loads nothing, and all that a user wrote is escaped. */
import type { ProofResult, TransformationResult, Verdict } from '@lrsx/prove';
import { type Calculus, formatDiagnostic } from '@lrsx/syntax';
import { GLOSSARY, glossaryOf } from './glossary.js';
import { lawProofHtml, lemmaHtml } from './html-derivation.js';
import { searchNotes } from './help.js';
import { counterexampleHtml, directionHtml, obstacleHtml, shouldHtml } from './html-evidence.js';
import { Markup, markup } from './markup.js';
import { blocksOf, helperRules, rulesOf } from './statement.js';
import { REPORT_STYLE } from './style.js';
import { type LawProof, theoremsOf } from './theorems.js';
import * as say from './wording.js';

/** Settings of the HTML and LaTeX reports. */
export interface DocumentOptions {
  /** The heading, such as the name of the input file. */
  readonly title?: string;
}

/** Settings of the HTML report. */
export interface HtmlOptions extends DocumentOptions {
  /** What was given to `prove`. With it, the page states the calculus and the rules of each law. */
  readonly calculus?: Calculus;
}

/** A calculus with more statements starts folded. */
const UNFOLDED_STATEMENTS = 30;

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

/** A label stands in a column of its own, so that a rule which wraps stays beside it. */
function statements(texts: readonly string[]): Markup | false {
  const entry = (text: string): Markup => {
    const [, label = '', rest] = /^(\{[^}]*\}|define \S+ ::=|[A-Za-z]+(?= ))?\s*(.*)$/s.exec(text)!;
    return markup`<dt>${label}</dt> <dd>${rest}</dd>`;
  };
  return texts.length > 0 && markup`<dl class="rules">${texts.map(entry)}</dl>`;
}

function calculusHtml(calculus: Calculus): Markup {
  const blocks = blocksOf(calculus);
  const unfolded = blocks.flatMap((block) => block.statements).length <= UNFOLDED_STATEMENTS;
  return markup`<section><details${unfolded && ' open'}><summary><h2>The calculus</h2></summary>
    ${blocks.map((block) => markup`<h3>${block.heading}</h3>${statements(block.statements)}`)}
    </details></section>`;
}

function section(
  result: TransformationResult,
  index: number,
  proofs: readonly LawProof[],
  calculus?: Calculus,
): Markup {
  const { name, verdict, assumptions, improvement, derived, counterexample, repair, open, warnings = [] } = result;
  return markup`<section id="${anchor(index)}" tabindex="-1">
    <h2>${name} ${badge(verdict)}</h2>${warnings.map((warning) => markup`<p class="note">${say.warningNote(warning)}</p>`)}
    ${statements(rulesOf(calculus, name))}
    <p>${say.meaningOf(result)} ${improvement !== undefined && say.improvementNote(improvement)}</p>
    ${assumptions.map((assumption) => markup`<p><b>Assumes:</b> ${assumption}</p>`)}
    ${(result.reasoning ?? []).map((sentence) => markup`<p>${sentence}</p>`)}
    ${counterexample && counterexampleHtml(counterexample)}${say.shouldOf(result).map(shouldHtml)}
    ${repair && markup`<div class="note">${say.repairNote(repair.proved)}<pre>${repair.constraints}</pre></div>`}
    ${open.length > 0 && markup`<h3>What is open</h3>${searchNotes(result).map((note) => markup`<p>${note}</p>`)}${open.map(obstacleHtml)}`}
    ${say.shownDirections(result).map((direction) => directionHtml(result[direction], direction))}
    ${proofs.map(lawProofHtml)}
    ${derived.length > 0 && markup`<h3>Derived transformations</h3>`}
    ${derived.map(
      ({ name, origin, rules }) =>
        markup`<details><summary><b>${name}</b>, ${origin}</summary>${statements(rules)}</details>`,
    )}
    </section>`;
}

/** The report as one element, for a page that has `REPORT_STYLE`. */
export function htmlFragment(proof: ProofResult, { title = DEFAULT_TITLE, calculus }: HtmlOptions = {}): string {
  const { results, warnings, deterministic, interrupted } = proof;
  const { proofs, lemmas } = theoremsOf(results);
  const [helpers, closures] = [helperRules(calculus, results), say.shownClosures(proof)];
  const links = results.map(
    (result, i) =>
      markup`<li><a href="#${anchor(i)}">${result.name} ${badge(result.verdict)}${say.doubtMark(result)}</a></li>`,
  );
  return markup`<article class="report">
    <header><h1>${title}</h1>
    <p class="faint">${say.capitalised(say.tally(proof))}.
    ${!deterministic && !interrupted && say.NONDETERMINISTIC}
    <a href="#glossary">${GLOSSARY}</a></p>
    ${interrupted && markup`<p class="note">${say.INTERRUPTED}</p>`}
    ${warnings.map((warning) => markup`<pre class="note">${formatDiagnostic(warning)}</pre>`)}
    ${links.length > 1 && markup`<nav aria-label="Transformations"><ul>${links}</ul></nav>`}
    </header>
    ${calculus && calculusHtml(calculus)}
    ${results.map((result, i) => section(result, i, proofs[i], calculus))}
    ${lemmas.length > 0 && markup`<section><h2>Lemmas</h2>${lemmas.map(lemmaHtml)}</section>`}
    ${helpers.length > 0 && markup`<section><h2>Other transformations</h2><p class="faint">${say.HELPERS}</p>${statements(helpers)}</section>`}
    ${
      closures.length > 0 &&
      markup`<section><h2>Closure rules</h2><p class="faint">${say.CLOSURES}</p>${statements(closures)}</section>`
    }
    <section id="glossary" tabindex="-1"><h2>${GLOSSARY}</h2>
    ${glossaryOf(proof, calculus).map(([word, meaning]) => markup`<p><b>${word}:</b> ${meaning}</p>`)}
    </section>
    </article>`.text;
}

/** The report as one self-contained page. */
export const htmlReport = (proof: ProofResult, { title = DEFAULT_TITLE, calculus }: HtmlOptions = {}): string =>
  markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${title}</title>
    <style>${new Markup(REPORT_STYLE)}</style>
    </head>
    <body><main>${new Markup(htmlFragment(proof, { title, calculus }))}</main></body>
    </html>
  `.text;
