import { positions, replaceAt } from '@lrsx/evaluate/internal';
import { HOLE, printTerm, type Calculus, type ClassDefinition, type Term } from '@lrsx/syntax';
import fc from 'fast-check';
import { arbitraryContext } from '../src/arbitraries.js';
import { inClass } from '../src/index.js';
import { calculusOf, program } from './support/read.js';

const calculus = calculusOf(`
  define A ::= [.] | (app A S)
  define V ::= [.] | (app (\\X.S) V)
  define T ::= [.] | (app T S) | (app S T) | letrec X=T;E in S | letrec E in T where E /= {}
  define O ::= letrec X=[.] in S | letrec X=nil; E in [.] where E /= {}
  define D ::= [.] | (neg (neg D))
  define U ::= A | V
  define R ::= D[A]
  define N ::= (neg A) where A /= [.]
  {SR,r} A[neg here] ==> A[var X]
  ANSWER nil
`);

/** The context with its hole where the program says `here`. */
function context(within: Calculus, text: string): Term {
  const term = program(within, text);
  const { path } = positions(term).find(({ subterm }) => printTerm(subterm) === 'here')!;
  return replaceAt(term, path, HOLE);
}

test.each<[string, string, boolean]>([
  ['A', 'here', true],
  ['A', 'app (app here nil) nil', true],
  ['A', 'app nil here', false],
  ['V', 'app (\\x.nil) here', true],
  ['V', 'app nil here', false],
  ['T', 'letrec x=nil; y=app nil here in nil', true],
  ['T', '\\x.here', false],
  ['O', 'here', false],
  ['O', 'letrec x=here in nil', true],
  ['O', 'letrec x=here; y=nil in nil', false],
  ['O', 'letrec x=nil in here', false],
  ['O', 'letrec y=neg nil; x=nil in here', true],
  ['O', 'letrec y=neg nil; x=neg nil in here', false],
  ['D', 'neg (neg here)', true],
  ['D', 'neg (neg (neg here))', false],
  ['U', 'app here nil', true],
  ['U', 'app (\\x.nil) here', true],
  ['U', 'app (app (\\x.nil) here) nil', false],
  ['R', 'neg (neg (app here nil))', true],
  ['R', 'app (neg (neg here)) nil', false],
  ['N', 'neg here', false],
  ['N', 'neg (app here nil)', true],
])('class %s and %s: %s', (cls, text, expected) => {
  expect(inClass(calculus, cls, context(calculus, text))).toBe(expected);
});

test('left recursion and cycles of unit productions have their least solution', () => {
  const ref = (cls: string, body: Term = HOLE): Term => ({ kind: 'context', name: cls, cls, body });
  const { constraints } = calculus.classes[0].productions[0];
  const define = (name: string, ...terms: Term[]): ClassDefinition => ({
    name,
    productions: terms.map((term) => ({ term, constraints })),
  });
  const classes = [
    define('L', ref('M'), ref('L', context(calculus, 'neg here'))),
    define('M', ref('L'), HOLE),
    define('Z', ref('Z')),
  ];
  expect(inClass(classes, 'M', context(calculus, 'neg (neg (neg here))'))).toBe(true);
  expect(inClass(classes, 'L', context(calculus, 'neg (app here nil)'))).toBe(false);
  expect(inClass(classes, 'Z', HOLE)).toBe(false);
});

test.each(calculus.classes.map(({ name }) => name))('generated contexts of %s are members, and vary', (cls) => {
  const contexts = fc.sample(arbitraryContext(calculus, cls, { size: 2 }), { seed: 1, numRuns: 100 });
  expect(contexts.filter((d) => !inClass(calculus, cls, d))).toEqual([]);
  expect(new Set(contexts.map(printTerm)).size).toBeGreaterThan(cls === 'D' ? 2 : 15);
});
