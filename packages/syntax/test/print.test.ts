import fc from 'fast-check';
import {
  HOLE,
  parseExpression,
  plug,
  printCalculus,
  printConstraints,
  printEnvironment,
  printTerm,
  printValue,
  ruleLabel,
  variableTerm,
  type Environment,
  type Term,
} from '../src/index.js';
import { accepted, EVERYTHING, example, exampleNames, meaning, read } from './reading.js';

const apply = (symbol: string, ...args: Term[]): Term => ({ kind: 'apply', symbol, args });
const bind = (variable: string, body: Term): Term => ({ kind: 'bind', variable, body });
const variable = fc.constantFrom('X', 'Y1', 'x', "y'");
const contextVariable = fc.constantFrom(['A', 'A'], ["T2'", 'T'], ['D3', 'A'], ['A1', 'C'], ['D4', 'K1']);

const { term, env } = fc.letrec<{ term: Term; env: Environment }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 5, depthSize: 'large' },
    fc.oneof(
      fc.constantFrom<Term>({ kind: 'meta', name: 'S' }, { kind: 'meta', name: 'Xs' }, apply('nil'), apply('0')),
      variable.map(variableTerm),
    ),
    fc.tuple(tie('term'), tie('term')).map((args) => apply('app', ...args)),
    fc.tuple(variable, tie('term')).map(([x, body]) => apply('\\', bind(x, body))),
    fc
      .tuple(variable, tie('term'), tie('term'), tie('term'))
      .map(([x, a, b, c]) => apply('case-of', bind(x, a), b, bind(x, bind('Z', c)))),
    fc.tuple(contextVariable, tie('term')).map(([[name, cls], body]): Term => ({ kind: 'context', name, cls, body })),
    fc.tuple(tie('env'), tie('term')).map(([items, body]): Term => ({ kind: 'letrec', env: items, body })),
  ),
  env: fc.array(
    fc.oneof(
      fc.constant({ kind: 'environment', name: 'E' } as const),
      fc.record({ kind: fc.constant('binding'), variable, body: tie('term') }, { noNullPrototype: true }),
      fc
        .tuple(variable, tie('term'))
        .map(([x, body]) => ({ kind: 'chain', name: 'Ch', cls: 'V', variable: x, body }) as const),
    ),
    { maxLength: 3 },
  ) as fc.Arbitrary<Environment>,
}));

const frame = fc.oneof(
  term.map((s) => apply('app', s, HOLE)),
  term.map((s) => apply('app', HOLE, s)),
  term.map((s) => apply('case-of', bind('X', s), HOLE, bind('X', bind('Z', s)))),
  contextVariable.map(([name, cls]): Term => ({ kind: 'context', name, cls, body: HOLE })),
  env.map((items): Term => ({ kind: 'letrec', env: items, body: HOLE })),
);
const context = fc.array(frame, { maxLength: 3 }).map((frames) => frames.reduce(plug, HOLE));

test('constrained expressions and contexts read back', () => {
  const constraints = fc.record({
    nonEmptyContexts: fc.subarray(['A', 'D3']),
    nonEmptyEnvironments: fc.subarray(['E']),
    nonCapture: fc.array(
      fc.oneof(
        fc.record({ kind: fc.constant('expression' as const), term, context }),
        fc.record({ kind: fc.constant('environment' as const), env, context }),
      ),
      { maxLength: 2 },
    ),
  });
  fc.assert(
    fc.property(fc.oneof(term, context), constraints, (s, where) => {
      const text = [printTerm(s), printConstraints(where)].filter(Boolean).join(' where ');
      expect(accepted(parseExpression(text))).toEqual({ term: s, constraints: where });
    }),
    { seed: 1, numRuns: 600 },
  );
});

test.each<[string, string]>([
  ...exampleNames.map((name): [string, string] => [name, example(name)]),
  ['every statement', EVERYTHING],
  ['overlapping class names', 'define K ::= [.]\ndefine K1 ::= [.] | f K12^K\n{t} K1^K[a] ==> K12[a]'],
  ['a class named like the usual expression variable', 'define S ::= [.] | f S R\n{t} C[f R1 R2] ==> S[R1]'],
  ['symbols named like statements', 'ANSWER a\n(union a a) =?= ignore'],
])('%s reads back', (_, text) => {
  const calculus = read(text);
  expect(meaning(read(printCalculus(calculus)))).toEqual(meaning(calculus));
});

test.each([
  String.raw`\x.app (var y) (var x)`,
  'caselist nil S3 X.Y.(cons S1 S2)',
  'f X.(nil) Y.nil',
  'letrec X=(letrec E1 in S); Ch^A[Y,var X]; E in D3^A[A1[.]]',
])('%s prints as it is written', (text) => expect(printTerm(accepted(parseExpression(text)).term)).toBe(text));

test('labels and values', () => {
  expect(ruleLabel({ name: 'lbeta', variant: 2 }, 'reduction')).toBe('SR,lbeta,2');
  expect(ruleLabel({ name: 'gc', variant: 0 }, 'transformation')).toBe('gc,0');
  expect(ruleLabel({ name: 'lll' }, 'closure')).toBe('SR,lll,+');
  expect(printEnvironment([])).toBe('{}');
  expect(printValue({ sort: 'variable', name: 'x' })).toBe('x');
  expect(printValue({ sort: 'context', term: apply('neg', HOLE) })).toBe('neg [.]');
  expect(printValue({ sort: 'chain', env: [{ kind: 'binding', variable: 'X', body: HOLE }] })).toBe('X=[.]');
});
