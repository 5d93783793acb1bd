/**
 * Places a diagram on a grid, as the paper draws it: the transformation along the top, reductions down the two legs,
 * and the rest of the join along the bottom. The SVG and the tikz-cd picture both come from this grid.
 */
import type { Arrow, Diagram } from '@lrsx/syntax';

/** A program. */
export interface GridNode {
  readonly row: number;
  readonly column: number;
  readonly answer?: boolean;
}

/** A step. The overlap is given, and drawn solid; the join is claimed, and drawn dashed. */
export interface GridEdge {
  readonly from: GridNode;
  readonly to: GridNode;
  readonly label: string;
  readonly given: boolean;
  /** Where the label stands, seen from the middle of the edge. It is always outside the figure. */
  readonly side: 'above' | 'below' | 'left' | 'right';
  /** Curved, because it has the same ends as the top edge. */
  readonly bent?: boolean;
  /** An equation, with no arrowhead. */
  readonly equality?: boolean;
}

/** No two nodes share a cell, and no two edges cross. */
export interface Grid {
  readonly nodes: readonly GridNode[];
  readonly edges: readonly GridEdge[];
}

/** A step on the way from the top left corner, round the bottom, to the top right corner. */
interface Step {
  readonly label: string;
  readonly given: boolean;
  readonly forwards: boolean;
  readonly reduces: boolean;
}

/** A longer bottom row spills over into the legs, so that the picture fits a page. */
const MAX_BOTTOM = 4;

function labelOf(arrow: Arrow): string {
  if (arrow.kind === 'answer') return 'ANSWER';
  return arrow.kind === 'transformation' ? arrow.name : `SR,${arrow.names.join('|')}${arrow.closure ? ',+' : ''}`;
}

const stepOf = (arrow: Arrow, given: boolean): Step => ({
  label: labelOf(arrow),
  given,
  forwards: arrow.kind !== 'answer' && arrow.points === 'right',
  reduces: arrow.kind !== 'transformation',
});

const edgeOf = ({ label, given, forwards }: Step, a: GridNode, b: GridNode, side: GridEdge['side']): GridEdge => ({
  from: forwards ? a : b,
  to: forwards ? b : a,
  label,
  given,
  side,
});

/** The grid of any diagram. */
export function layOut({ overlap, join }: Diagram): Grid {
  const top = stepOf(overlap[overlap.length - 1], true);
  // The word reads towards the top left corner, and the way round the figure leads away from it.
  const leg = overlap.slice(0, -1).map((arrow) => stepOf(arrow, true));
  const given = leg.map((step) => ({ ...step, forwards: !step.forwards })).reverse();
  const claimed = join.map((arrow) => stepOf(arrow, false));
  if (join[0]?.kind !== 'answer') return closedFigure(top, given.length, [...given, ...claimed]);
  const fromAnswer = overlap[0].kind === 'answer';
  return openFigure(top, fromAnswer, fromAnswer ? given.slice(0, -1) : given, claimed.slice(1));
}

/** A join that ends in an answer does not meet the left leg. */
function openFigure(top: Step, fromAnswer: boolean, left: readonly Step[], right: readonly Step[]): Grid {
  const column = (index: number, steps: number, answer: boolean): GridNode[] =>
    Array.from({ length: steps + 1 }, (_, row) => ({ row, column: index, answer: answer && row === steps }));
  const [lefts, rights] = [column(0, left.length, fromAnswer), column(1, right.length, true)];
  return {
    nodes: [...lefts, ...rights],
    edges: [
      edgeOf(top, lefts[0], rights[0], 'above'),
      ...left.map((step, i) => edgeOf(step, lefts[i], lefts[i + 1], 'left')),
      ...right.map((step, i) => edgeOf(step, rights[right.length - i], rights[right.length - i - 1], 'right')),
    ],
  };
}

function closedFigure(top: Step, given: number, path: readonly Step[]): Grid {
  if (path.length <= 1) {
    const nodes = [0, 1].map((column) => ({ row: 0, column }));
    const step = path[0] ?? { label: '=', given: false, forwards: true, reduces: false };
    const below = { ...edgeOf(step, nodes[0], nodes[1], 'below'), bent: true, equality: path.length === 0 };
    return { nodes, edges: [edgeOf(top, nodes[0], nodes[1], 'above'), below] };
  }
  const { left, bottom, right, slants } = splitIntoSides(given, path);
  const height = Math.max(left, slants ? right + 1 : right);
  const rowOf = (index: number, steps: number): number => (index === 0 ? 0 : Math.round((index * height) / steps));
  const nodes = Array.from({ length: path.length + 1 }, (_, i): GridNode => {
    if (i <= left) return { row: rowOf(i, left), column: 0 };
    if (i < left + bottom) return { row: height, column: i - left };
    const fromTop = path.length - i;
    return { row: slants ? fromTop : rowOf(fromTop, right), column: bottom };
  });
  const sideOf = (i: number): GridEdge['side'] => {
    const descent = nodes[i + 1].row - nodes[i].row;
    return descent > 0 ? 'left' : descent < 0 ? 'right' : 'below';
  };
  const edges = path.map((step, i) => edgeOf(step, nodes[i], nodes[i + 1], sideOf(i)));
  return { nodes, edges: [edgeOf(top, nodes[0], nodes[path.length], 'above'), ...edges] };
}

/** How many steps of the path go down the left, along the bottom and up the right. The bottom gets at least one. */
function splitIntoSides(
  given: number,
  path: readonly Step[],
): { left: number; bottom: number; right: number; slants: boolean } {
  let left = given;
  while (left < path.length && path[left].reduces && path[left].forwards) left++;
  let right = 0;
  while (left + right < path.length && path.at(-1 - right)!.reduces && !path.at(-1 - right)!.forwards) right++;
  const bottom = (): number => path.length - left - right;
  // Where the legs meet directly, the last reduction crosses over as a diagonal.
  const slants = bottom() === 0 && right > 0 && left > 0;
  if (bottom() === 0 && right > 0) right--;
  if (bottom() === 0) left--;
  // Only a single step may run diagonally.
  if (left === 0 && bottom() > 1) left++;
  if (right === 0 && bottom() > 1) right++;
  while (bottom() > MAX_BOTTOM) {
    if (left < right) left++;
    else right++;
  }
  return { left, bottom: bottom(), right, slants };
}
