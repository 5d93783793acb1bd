import type { Diagram } from '@lrsx/syntax';
import { latexText } from './latex-text.js';
import { type GridEdge, layOut } from './layout.js';

function arrowOf({ from, to, label, given, side, bent, equality }: GridEdge): string {
  const [down, right] = [to.row - from.row, to.column - from.column];
  // tikz-cd puts a label on the left hand of whoever walks along the arrow, and `'` swaps the sides.
  const onLeftHand = { above: right > 0, below: right < 0, right: down > 0, left: down < 0 }[side];
  const options = [
    `from=${from.row + 1}-${from.column + 1}`,
    `to=${to.row + 1}-${to.column + 1}`,
    `"{\\textsf{${latexText(label)}}}"${onLeftHand ? '' : "'"}`,
    !given && 'dashed',
    bent && (right > 0 ? 'bend right=35' : 'bend left=35'),
    equality && 'no head',
  ];
  return `\\arrow[${options.filter(Boolean).join(', ')}]`;
}

/** One diagram as a `tikzcd` environment. It needs the packages tikz-cd and amsmath, and the T1 font encoding. */
export function diagramTikz(diagram: Diagram): string {
  const { nodes, edges } = layOut(diagram);
  const cells = Array.from({ length: Math.max(...nodes.map(({ row }) => row)) + 1 }, () =>
    Array<string>(Math.max(...nodes.map(({ column }) => column)) + 1).fill('{}'),
  );
  for (const { row, column, answer } of nodes) cells[row][column] = answer ? '\\textit{answer}' : '\\cdot';
  const lengths = edges
    .filter(({ side }) => side === 'above' || side === 'below')
    .map(({ from, to, label }) => label.length / Math.abs(to.column - from.column));
  const separation = Math.max(2.6, 0.4 * Math.max(...lengths) + 0.6).toFixed(1);
  return [
    `\\begin{tikzcd}[ampersand replacement=\\&, column sep=${separation}em]`,
    cells.map((row) => `  ${row.join(' \\& ')}`).join(' \\\\\n'),
    ...edges.map((edge) => `  ${arrowOf(edge)}`),
    '\\end{tikzcd}',
  ].join('\n');
}
