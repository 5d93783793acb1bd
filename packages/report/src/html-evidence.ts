/** The parts of the page that show why a verdict holds, or what keeps it open. */
import type { Counterexample } from '@lrsx/ground';
import type { DiagramEvidence, Direction, DirectionResult, Obstacle } from '@lrsx/prove';
import { type Diagram, printDiagram } from '@lrsx/syntax';
import { explainTermination } from '@lrsx/terminate';
import { printTrsRule } from '@lrsx/trs-encode';
import { familiesOf, type Family } from './families.js';
import { helpRows } from './help.js';
import { type Markup, markup } from './markup.js';
import { drawDiagram, svgElement } from './svg.js';
import * as say from './wording.js';

const rows = (entries: readonly say.Row[]): Markup | false =>
  entries.length > 0 && markup`<dl>${entries.map(([label, value]) => markup`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;

const picture = (diagram: Diagram): Markup => svgElement(drawDiagram(diagram), printDiagram(diagram));

const overlapsOf = ({ diagram, count, examples }: DiagramEvidence, direction: Direction): Markup =>
  markup`<pre><b>${printDiagram(diagram)}</b></pre>
    ${examples.map((overlap) => rows(say.overlapRows(overlap, direction)))}
    ${count > examples.length && markup`<p class="faint">And ${say.counted(count - examples.length, 'more case')}.</p>`}`;

const casesIn = (diagrams: readonly DiagramEvidence[]): number => diagrams.reduce((sum, { count }) => sum + count, 0);

function figure({ diagram, parameter, members }: Family, direction: Direction): Markup {
  return markup`<figure>${picture(diagram)}
    ${parameter && markup`<p class="values"><code>${parameter.name} ∈ {${parameter.values.join(', ')}}</code></p>`}
    <figcaption><details><summary>${say.counted(casesIn(members), 'case')}</summary>${members.map((member) => overlapsOf(member, direction))}</details></figcaption>
    </figure>`;
}

/** One direction: its diagrams, their overlaps, and why the induction ends. */
export function directionHtml(result: DirectionResult, direction: Direction): Markup {
  const { diagrams, helpers, termination } = result;
  const families = familiesOf(diagrams);
  return markup`<h3>${say.capitalised(direction)} <small>${say.directionStatus(result, families.length)} for ${say.counted(casesIn(diagrams), 'case')}</small></h3>
    <p class="faint">${result.proved ? '' : 'To show: '}${say.CLAIMS[direction]}</p>
    <div class="diagrams">${families.map((family) => figure(family, direction))}</div>
    ${helpers.length > 0 && markup`<p>The proof also uses the diagrams of <code>${helpers.join(', ')}</code>.</p>`}
    ${
      termination &&
      markup`<details><summary>Why the induction ends</summary>
        <p>As rewrite rules, the diagrams${helpers.length > 0 && ' and those that they use'} are:</p>
        <pre>${termination.system.rules.map(printTrsRule).join('\n')}</pre>
        ${explainTermination(termination.system, termination.proof).map((sentence) => markup`<p>${sentence}</p>`)}
        </details>`
    }`;
}

const sideHtml = ({ heading, converges, paths }: say.Side): Markup =>
  markup`<div class="card"><h4 class="${converges ? 'converges' : 'diverges'}">${heading}</h4>
    ${paths.map((path) => markup`${rows(path.rows)}<p>${path.ending}</p>`)}
    </div>`;

/** The two evaluations, side by side. */
export const counterexampleHtml = (counterexample: Counterexample): Markup =>
  markup`<h3>Counterexample <small>by rule ${counterexample.rule}</small></h3>
    ${rows(say.outcomeRows(counterexample))}
    <div class="sides">${say.sidesOf(counterexample).map(sideHtml)}</div>`;

/** The verdict on should-convergence. */
export const shouldHtml = ({ note, counterexample }: ReturnType<typeof say.shouldOf>[number]): Markup =>
  markup`<p>${note}</p>${counterexample && counterexampleHtml(counterexample)}`;

/** One thing that is open, with its advice. */
export const obstacleHtml = (obstacle: Obstacle): Markup =>
  markup`<div class="card"><p>${say.obstacleHeadline(obstacle)}</p>
    ${rows(say.obstacleRows(obstacle))}
    ${obstacle.kind === 'termination' && markup`<div class="diagrams">${obstacle.diagrams.map((diagram) => markup`<figure>${picture(diagram)}</figure>`)}</div>`}
    ${rows(helpRows(obstacle))}
    <p><b>Advice:</b> ${obstacle.advice}</p></div>`;
