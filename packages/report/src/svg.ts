/** Diagrams as SVG. The pictures take their colour from `currentColor` and use no ids, so a page can hold many. */
import { type Diagram, printDiagram } from '@lrsx/syntax';
import { type Grid, type GridEdge, type GridNode, layOut } from './layout.js';
import { type Markup, markup } from './markup.js';

/** The fonts of all pictures. They are monospaced, so the width of a label is known without measuring it. */
export const MONOSPACE = "ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace";

const FONT_SIZE = 12;
const ROW_HEIGHT = 58;
const MIN_COLUMN_WIDTH = 72;
const BEND = 30;
const ANSWER = 'answer';

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Label extends Point {
  readonly text: string;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly claimed?: boolean;
}

/** A drawing, and the box that holds it. Its top left program is at the origin. */
export interface Picture {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly content: Markup;
}

/** The width of a text in `MONOSPACE`. East Asian characters take two cells. */
export const textWidth = (text: string, size = FONT_SIZE): number =>
  [...text].reduce((cells, character) => cells + (character >= '\u2e80' ? 2 : 1), 0) * size * 0.61;

const round = (value: number): number => Math.round(value * 10) / 10;
const pair = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

/** The point that lies `distance` from `a` towards `b`, and `aside` to the right of that line. */
function towards(a: Point, b: Point, distance: number, aside = 0): Point {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
  return { x: a.x + dx * distance - dy * aside, y: a.y + dy * distance + dx * aside };
}

/** Gives each node its place. Columns are as wide as the labels that lie along them. */
function placer({ nodes, edges }: Grid): (node: GridNode) => Point {
  const gap = (node: GridNode): number => (node.answer ? textWidth(ANSWER) / 2 : 0);
  const widths = edges
    .filter(({ side }) => side === 'above' || side === 'below')
    .map(
      ({ from, to, label }) =>
        (Math.max(textWidth(label) + 28, 56) + gap(from) + gap(to)) / Math.abs(to.column - from.column),
    );
  const width = Math.ceil(Math.max(MIN_COLUMN_WIDTH, ...widths));
  const height = nodes.some(({ row }) => row > 1) ? ROW_HEIGHT * 0.75 : ROW_HEIGHT;
  return ({ row, column }) => ({ x: column * width, y: row * height });
}

function drawEdge(edge: GridEdge, place: (node: GridNode) => Point): { line: Markup; label: Label } {
  const [a, b] = [place(edge.from), place(edge.to)];
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  const control = edge.bent ? { ...middle, y: middle.y + BEND } : middle;
  const clearance = (node: GridNode): number => (!node.answer ? 7 : a.y === b.y ? textWidth(ANSWER) / 2 + 6 : 11);
  const [start, end] = [towards(a, control, clearance(edge.from)), towards(b, control, clearance(edge.to))];
  const shaft = `M${pair(start)}${edge.bent ? `Q${pair(control)} ` : 'L'}${pair(end)}`;
  const head = `M${pair(towards(end, control, 6, 3.5))}L${pair(end)}L${pair(towards(end, control, 6, -3.5))}`;
  const kind = edge.given ? 'given' : 'claimed';
  const line = markup`<path class="${kind}" d="${shaft}"${!edge.given && markup` stroke-dasharray="4 4"`}/>${
    !edge.equality && markup`<path class="${kind}" d="${head}"/>`
  }`;
  const slope = a.x === b.x ? 0 : 9;
  const offsets = {
    above: { x: 0, y: -7, anchor: 'middle' },
    below: { x: 0, y: 16 + (edge.bent ? BEND / 2 + 2 : 0), anchor: 'middle' },
    left: { x: -7, y: 4 + slope, anchor: 'end' },
    right: { x: 7, y: 4 + slope, anchor: 'start' },
  } as const;
  const { x, y, anchor } = offsets[edge.side];
  return {
    line,
    label: { x: (start.x + end.x) / 2 + x, y: middle.y + y, anchor, text: edge.label, claimed: !edge.given },
  };
}

/** Draws a diagram. Strokes and labels of the join have the class `claimed`. */
export function drawDiagram(diagram: Diagram): Picture {
  const grid = layOut(diagram);
  const place = placer(grid);
  const edges = grid.edges.map((edge) => drawEdge(edge, place));
  const dots = grid.nodes.filter((node) => !node.answer).map(place);
  const answers = grid.nodes.filter((node) => node.answer).map(place);
  const labels: Label[] = [
    ...edges.map(({ label }) => label),
    ...answers.map(({ x, y }): Label => ({ x, y: y + 4, anchor: 'middle', text: ANSWER })),
  ];
  const corners = labels.flatMap(({ x, y, anchor, text }) => {
    const start = x - textWidth(text) * { start: 0, middle: 0.5, end: 1 }[anchor];
    return [
      { x: start, y: y - FONT_SIZE },
      { x: start + textWidth(text), y },
    ];
  });
  const [xs, ys] = [[...dots, ...corners].map(({ x }) => x), [...dots, ...corners].map(({ y }) => y)];
  const [left, top] = [Math.floor(Math.min(...xs)) - 6, Math.floor(Math.min(...ys)) - 4];
  const content = markup`<g fill="none" stroke="currentColor" stroke-width="1.2" stroke-linejoin="round">${edges.map(({ line }) => line)}</g>
    <g fill="currentColor" font-family="${MONOSPACE}" font-size="${FONT_SIZE}">${[
      dots.map(({ x, y }) => markup`<circle cx="${round(x)}" cy="${round(y)}" r="2.2"/>`),
      labels.map(
        ({ x, y, anchor, text, claimed }) =>
          markup`<text${claimed && markup` class="claimed"`} x="${round(x)}" y="${round(y)}" text-anchor="${anchor}">${text}</text>`,
      ),
    ]}</g>`;
  return {
    left,
    top,
    width: Math.ceil(Math.max(...xs)) + 6 - left,
    height: Math.ceil(Math.max(...ys)) + 6 - top,
    content,
  };
}

/** A picture as an `svg` element with a text alternative. */
export const svgElement = ({ left, top, width, height, content }: Picture, title: string): Markup =>
  markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}"><title>${title}</title>${content}</svg>`;

/** One diagram as an SVG document: the overlap solid, the join dashed. It can also stand inside an HTML page. */
export const diagramSvg = (diagram: Diagram): string => svgElement(drawDiagram(diagram), printDiagram(diagram)).text;
