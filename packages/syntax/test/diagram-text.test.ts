import fc from 'fast-check';
import { isLeft, isRight, right } from 'fp-ts/lib/Either.js';
import { parseDiagrams, printArrow, printDiagram } from '../src/diagram-text.js';
import type { Arrow, Diagram } from '../src/diagram.js';

const reprinted = (text: string): unknown => {
  const result = parseDiagrams(text, 'd');
  return isRight(result) ? result.right.map(printDiagram) : result.left;
};

const name = fc.oneof(
  fc.constantFrom('gc', 'un-it', 'cpT-e', "a'", 'Answer', 'ANSWER', 'x', 'VAR', 'SR', 'SRbot', 'SR,1', 'cp/1', 'gc@C~'),
  fc.string({ unit: fc.constantFrom(...'a1-,+|<>~ ."\\\n'), maxLength: 4 }),
);
const points = fc.constantFrom('left' as const, 'right' as const);
const names = fc.array(name, { minLength: 1, maxLength: 3 });
const transformation = fc.record<Arrow>({ kind: fc.constant('transformation'), name, points } as never);
const reduction = fc.record<Arrow>({ kind: fc.constant('reduction'), names, closure: fc.boolean(), points } as never);
const before = fc.oneof(
  fc.constantFrom<Arrow[]>([], [{ kind: 'answer' }]),
  names.map((each): Arrow[] => [{ kind: 'reduction', names: each, closure: false, points: 'left' }]),
);
const diagram = fc
  .tuple(before, transformation, fc.array(fc.oneof(transformation, reduction), { maxLength: 3 }))
  .map(([start, last, join]): Diagram => ({ overlap: [...start, last], join }));

test.each([
  '<-SR,lbeta- . -gcT-> ~~> -gcT-> . <-SR,lbeta-',
  '<-ANSWER- . -gcT-> ~~> <-ANSWER-',
  '<-SR,lll- . <-cpT-e- ~~>',
  '<-SR,cp-in- . <-gc- ~~> -SR,lll,+-> . <-gc- . <-SR,lapp|llet,+-',
  "-un-it-> ~~> -cp/1-> . <-gc@C~- . -Answer-> . -x'->",
])('%s prints as it is written', (text) => expect(reprinted(text)).toEqual([text]));

test('an arrow is read into its parts', () => {
  expect(parseDiagrams('<-SR,a-b- . <-c-d- ~~> -SR,e|f,+->', 'd')).toEqual(
    right([
      {
        overlap: [
          { kind: 'reduction', names: ['a-b'], closure: false, points: 'left' },
          { kind: 'transformation', name: 'c-d', points: 'left' },
        ],
        join: [{ kind: 'reduction', names: ['e', 'f'], closure: true, points: 'right' }],
      },
    ]),
  );
  expect(printArrow({ kind: 'transformation', name: 'ANSWER', points: 'left' })).toBe('<-"ANSWER"-');
});

test('printing and reading gives the same diagrams, whatever the names', () => {
  fc.assert(
    fc.property(fc.array(diagram, { maxLength: 4 }), (diagrams) => {
      expect(parseDiagrams(diagrams.map(printDiagram).join('\n'), 'd')).toEqual(right(diagrams));
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('comments and layout do not matter', () => {
  const text =
    '\uFEFF-- squares\r\n\t<- SR , a -\u00a0.\r  -T->~~>-T-> -- moved\n . <-SR,a-\n{- old:\n -T-> ~~> -}\n←SR,b- · -T→ ~~>\n\n<-ANSWER-.-T->\n~~>\n<-ANSWER-';
  expect(reprinted(text)).toEqual([
    '<-SR,a- . -T-> ~~> -T-> . <-SR,a-',
    '<-SR,b- . -T-> ~~>',
    '<-ANSWER- . -T-> ~~> <-ANSWER-',
  ]);
});

test.each([
  ['<-SR,a- . -T> ~~>', 11, 'not an arrow'],
  ['<-SR,a- . <-T-> ~~>', 11, 'not an arrow'],
  ['<-SR,a- -T-> ~~>', 9, 'expected `.` or `~~>`'],
  ['<-SR,a- . -T->', 11, 'expected `.` or `~~>`'],
  ['-T-> ~~> -H-> <-SR,a-', 15, 'expected `.` or the end of the line'],
  ['-T-> ~~> -H-> ~~> -G->', 15, 'a line of its own'],
  ['-T-> ~~> . -H->', 10, 'between two arrows'],
  ['-T-> . <-SR,a- ~~>', 8, 'ends in a transformation'],
  ['<-SR,a,+- . -T-> ~~>', 1, 'one reduction step'],
  ['<-SR,a- . <-SR,a- . -T-> ~~>', 1, 'at most one arrow'],
  ['-T-> ~~> -H-> . <-ANSWER-', 17, 'only be the first'],
  ['{- -T-> ~~>', 1, 'never closed'],
  [`-T-> ~~> ${Array(201).fill('-H->').join(' . ')}`, 1410, 'at most 200'],
])('refuses %.40s', (line, column, cause) => {
  expect(reprinted(`-- first\n${line}\n-G-> ~~> -H->`)).toMatchObject([
    { place: { file: 'd', line: 2, column }, sourceLine: line, message: expect.stringContaining(cause) },
  ]);
});

test('reports several errors in one run, and refuses a huge text', () => {
  expect(reprinted('a\n-T-> ~~> -H->\nb')).toMatchObject([{ place: { line: 1 } }, { place: { line: 3 } }]);
  expect(reprinted('?\n'.repeat(100))).toHaveLength(20);
  expect(reprinted(' '.repeat(4_000_001))).toMatchObject([{ code: 'diagram-limit' }]);
});

test('any text gives diagrams or diagnostics with a place', () => {
  const damaged = fc
    .tuple(
      fc.array(diagram, { minLength: 1, maxLength: 3 }),
      fc.nat(),
      fc.nat(3),
      fc.string({ unit: 'binary', maxLength: 2 }),
    )
    .map(([diagrams, at, cut, insert]) => {
      const text = diagrams.map(printDiagram).join('\n');
      return text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut);
    });
  const results = fc.sample(damaged, { seed: 2, numRuns: 1500 }).map((text) => parseDiagrams(text, 'd'));
  for (const { left } of results.filter(isLeft)) expect(left[0].place?.line).toBeGreaterThan(0);
  expect(results.filter(isLeft).length).toBeGreaterThan(500);
  expect(results.filter(isRight).length).toBeGreaterThan(100);
});
