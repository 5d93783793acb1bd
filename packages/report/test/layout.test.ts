import type { Arrow, Diagram } from '@lrsx/syntax';
import fc from 'fast-check';
import { familiesOf } from '../src/families.js';
import { diagramSvg, diagramTikz } from '../src/index.js';
import { type GridNode, layOut } from '../src/layout.js';
import { diagrams, direction } from './fixtures.js';

const cell = ({ row, column, answer }: GridNode): string => `${row}${column}${answer ? '!' : ''}`;

/** Each edge as `from label to`, where a cell is its row and column, and `?` marks a dashed edge. */
const edgesOf = (text: string): string[] =>
  layOut(diagrams(text)[0]).edges.map(
    ({ from, to, label, given }) => `${cell(from)} ${label}${given ? '' : '?'} ${cell(to)}`,
  );

test.each([
  ['<-SR,a- . -t-> ~~> -t-> . <-SR,a-', ['00 t 01', '00 SR,a 10', '10 t? 11', '01 SR,a? 11']],
  [
    '<-SR,a- . <-t- ~~> <-t- . <-SR,a- . <-SR,b,+-',
    ['01 t 00', '00 SR,a 20', '21 t? 20', '11 SR,a? 21', '01 SR,b,+? 11'],
  ],
  ['<-SR,a- . -t-> ~~> -t->', ['00 t 01', '00 SR,a 10', '10 t? 01']],
  ['<-SR,a- . -t-> ~~> <-SR,a-', ['00 t 01', '00 SR,a 10', '01 SR,a? 10']],
  ['<-SR,a- . -t-> ~~>', ['00 t 01', '00 SR,a 01']],
  ['<-SR,a- . -t-> ~~> -SR,b-> . -t-> . <-SR,a-', ['00 t 01', '00 SR,a 10', '10 SR,b? 20', '20 t? 21', '01 SR,a? 21']],
  ['<-ANSWER- . -t-> ~~> <-ANSWER-', ['00! t 01!']],
  ['<-ANSWER- . <-t- ~~> <-ANSWER- . <-SR,a-', ['01 t 00!', '01 SR,a? 11!']],
  ['-t-> ~~> -u->', ['00 t 01', '00 u? 01']],
])('%s is drawn as in the paper', (text, edges) => expect(edgesOf(text)).toEqual(edges));

const points = fc.constantFrom('left' as const, 'right' as const);
const transformation = points.map((way): Arrow => ({ kind: 'transformation', name: 't', points: way }));
const reduction = (way: 'left' | 'right'): Arrow => ({ kind: 'reduction', names: ['a'], closure: false, points: way });
const closedDiagram: fc.Arbitrary<Diagram> = fc.record({
  overlap: fc
    .tuple(fc.boolean(), transformation)
    .map(([derived, step]) => (derived ? [step] : [reduction('left'), step])),
  join: fc.array(fc.oneof(transformation, points.map(reduction)), { minLength: 1, maxLength: 10 }),
});

test('the dashed edges spell the join, from one end of the overlap to the other, on cells of their own', () => {
  fc.assert(
    fc.property(closedDiagram, (diagram) => {
      const { nodes, edges } = layOut(diagram);
      expect(new Set(nodes.map(cell)).size).toBe(nodes.length);
      const walk = (start: GridNode, word: readonly Arrow[], given: boolean): GridNode => {
        const unused = new Set(edges.filter((edge) => edge.given === given));
        expect(unused.size).toBe(word.length);
        return word.reduce((at, arrow) => {
          const right = arrow.kind !== 'answer' && arrow.points === 'right';
          const edge = [...unused].find(({ from, to }) => (right ? from : to) === at)!;
          expect(edge.label).toBe(arrow.kind === 'reduction' ? 'SR,a' : 't');
          unused.delete(edge);
          return right ? edge.to : edge.from;
        }, start);
      };
      const start = nodes[diagram.overlap.length - 1];
      expect(walk(start, diagram.join, false)).toBe(walk(start, diagram.overlap, true));
      expect(diagramSvg(diagram) + diagramTikz(diagram)).not.toMatch(/NaN|Infinity|undefined/);
      expect(diagramSvg(diagram).match(/stroke-dasharray/g)).toHaveLength(diagram.join.length);
    }),
    { numRuns: 500, seed: 1 },
  );
});

test('a square in tikz-cd has its labels outside', () => {
  expect(diagramTikz(diagrams('<-SR,a- . <-t- ~~> <-t- . <-SR,a-')[0]).split('\n').slice(1, -1)).toEqual([
    '  \\cdot \\& \\cdot \\\\',
    '  \\cdot \\& \\cdot',
    `  \\arrow[from=1-2, to=1-1, "{\\textsf{t}}"']`,
    `  \\arrow[from=1-1, to=2-1, "{\\textsf{SR,a}}"']`,
    '  \\arrow[from=2-2, to=2-1, "{\\textsf{t}}", dashed]',
    '  \\arrow[from=1-2, to=2-2, "{\\textsf{SR,a}}", dashed]',
  ]);
});

test('only diagrams of one shape share a picture, and its parameter is no name of a reduction', () => {
  const squares = ['a', 'b', 'c', 'd'].map((name) => `<-SR,${name}- . -t-> ~~> -t-> . <-SR,${name}-`);
  const other = '<-SR,e- . -t-> ~~> -t-> . <-SR,a-';
  expect(familiesOf(direction(...squares, other).diagrams)).toMatchObject([
    {
      diagram: diagrams("<-SR,a'- . -t-> ~~> -t-> . <-SR,a'-")[0],
      parameter: { name: "a'", values: ['a', 'b', 'c', 'd'] },
    },
    { diagram: diagrams(other)[0], members: [{ count: 3 }] },
  ]);
});
