/** A whole proof as one picture, for a README or a slide. It has its own background, so it reads on any page. */
import type { TransformationResult } from '@lrsx/prove';
import { familiesOf } from './families.js';
import { type Markup, markup } from './markup.js';
import { drawDiagram, MONOSPACE, svgElement, textWidth } from './svg.js';
import * as say from './wording.js';

const WIDTH = 920;
const MARGIN = 24;
const GAP = 22;

const STYLE = markup`<style>
  svg { color: #1c2128; font-family: system-ui, sans-serif; }
  text { fill: currentColor; } .paper { fill: #fff; stroke: #d6dae0; } .faint { color: #59626d; }
  .claimed { color: #1b5fc1; } path.claimed { stroke: currentColor; }
  @media (prefers-color-scheme: dark) {
    svg { color: #e3e7ec; } .paper { fill: #14171c; stroke: #383f49; } .faint { color: #a0a9b5; } .claimed { color: #7db4ff; }
  }
  </style>`;

/** The verdict and the diagrams of one transformation as an SVG document, in light and dark. */
export function proofSvg(result: TransformationResult): string {
  const title = `${result.name}: ${result.verdict}`;
  const assumed = result.assumptions.length > 0 && `assuming that ${result.assumptions.join(', ')}`;
  const parts: Markup[] = [
    markup`<text x="${MARGIN}" y="40" font-size="20" font-weight="600">${title}<tspan class="faint" dx="12" font-size="14" font-weight="400">${assumed}</tspan></text>`,
  ];
  let [width, bottom] = [WIDTH, 40];
  for (const direction of say.shownDirections(result)) {
    bottom += 36;
    parts.push(
      markup`<text x="${MARGIN}" y="${bottom}" font-size="14" font-weight="600">${say.capitalised(direction)}<tspan class="faint" dx="10" font-weight="400">${result[direction].proved ? say.CLAIMS[direction] : 'Not proved.'}</tspan></text>`,
    );
    let [x, y] = [MARGIN, bottom + 12];
    for (const { diagram, parameter } of familiesOf(result[direction].diagrams)) {
      const picture = drawDiagram(diagram);
      const caption = parameter ? `${parameter.name} ∈ {${parameter.values.join(', ')}}` : '';
      const room = Math.max(picture.width, Math.ceil(textWidth(caption, 11)));
      if (x > MARGIN && x + room > WIDTH - MARGIN) [x, y] = [MARGIN, bottom + 10];
      const shift = `${x + (room - picture.width) / 2 - picture.left} ${y - picture.top}`;
      parts.push(markup`<g transform="translate(${shift})">${picture.content}</g>`);
      if (caption) {
        parts.push(
          markup`<text x="${x + room / 2}" y="${y + picture.height + 12}" text-anchor="middle" font-family="${MONOSPACE}" font-size="11">${caption}</text>`,
        );
      }
      width = Math.max(width, x + room + MARGIN);
      bottom = Math.max(bottom, y + picture.height + (caption ? 16 : 0));
      x += room + GAP;
    }
  }
  if (result.derivations) {
    bottom += 30;
    parts.push(
      markup`<text class="faint" x="${MARGIN}" y="${bottom}" font-size="14">Proved by symbolic evaluation, which has no diagrams.</text>`,
    );
  }
  const height = bottom + MARGIN;
  const content = markup`${STYLE}<rect class="paper" x=".5" y=".5" width="${width - 1}" height="${height - 1}" rx="10"/>${parts}`;
  return `${svgElement({ left: 0, top: 0, width, height, content }, title).text}\n`;
}
