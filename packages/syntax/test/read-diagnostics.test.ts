import { formatDiagnostic, LIMITS, parseCalculus } from '../src/index.js';
import { BASE, read, refused } from './reading.js';

/** Each line, after `BASE`, gives exactly one error, with this code. The snapshot holds the message. */
const ERRORS: readonly (readonly [string, string])[] = [
  ['syntax', 'define B := [.] | (app S B)'],
  ['syntax', 'defin B ::= [.]'],
  ['syntax', 'define b ::= [.]'],
  ['syntax', 'answer app i i'],
  ['syntax', 'ignor t'],
  ['syntax', 'declare suficient A'],
  ['syntax', '{t} A[i] => A[i]'],
  ['syntax', '{t} A[i] --> A[i]'],
  ['syntax', '{t} A[app (app i i i] ==> A[i]'],
  ['syntax', '{t} A[i]] ==> A[i]'],
  ['syntax', '{t} A[i] ==> A[i])'],
  ['syntax', '{t} A[i] ==>'],
  ['syntax', '{t} A[i] where A /= [.] ==> A[i]'],
  ['syntax', '{t} A[i] ==> A[i] wehre A /= [.]'],
  ['syntax', '{t} A[i] ==> A[i] where A != [.]'],
  ['syntax', '{t} A[S] ==> A[S] where A /= [.] (S,A)'],
  ['syntax', '{t} \\X Y.i ==> i'],
  ['syntax', '{t} \\X -> i ==> i'],
  ['syntax', '{t} letrec X=i, Y=i in i ==> i'],
  ['syntax', '{sr,t} i ==> i'],
  ['syntax', '{t,1,2} i ==> i'],
  ['notation', '{a.b} i ==> i'],
  ['syntax', '{t} i ==> i # why'],
  ['syntax', '{t} i \x07 ==> i'],
  ['syntax', 'import lr'],
  ['syntax', 'restrict t'],
  ['syntax', '"f" <- overlap (SR,i).x all'],
  ['open-string', 'import "lr'],
  ['open-comment', '{- never closed'],
  ['missing-label', 'A[i] ==> A[i]'],
  ['reserved-name', '{ANSWER} i ==> i'],
  ['reserved-name', '{SR} i ==> i'],
  ['closure-of-transformation', '{t,+} i ==> i'],
  ['empty-path', '"" <- overlap (SR,i).l all'],
  ['applied-meta-variable', '{t} Cons S1 S2 ==> i'],
  ['lower-case-context', '{t} a[S] ==> S'],
  ['misplaced-chain', '{t} Ch^A[X,S] ==> S'],
  ['chain-without-class', '{t} letrec Ch[X,S] in i ==> S'],
  ['misplaced-binder', '{t} A[X.S] ==> S'],
  ['arity', '{t} A[app i] ==> A[i]'],
  ['arity', '{t} \\X.app var X i ==> i'],
  ['arity', 'ANSWER i\nS'],
  ['argument-type', '{t} app X.S i ==> i'],
  ['argument-type', '{t} var (app i i) ==> i'],
  ['two-sorts', '{t} A[\\X.X] ==> A[i]'],
  ['two-sorts', '{t} \\X.app X i ==> i'],
  ['two-sorts', '{t} \\x.app x i ==> i'],
  ['two-sorts', '{t} \\f.f i ==> i'],
  ['two-sorts', '{t} letrec E in E ==> i'],
  ['two-sorts', '{t} A[i] ==> A[i] where A /= {}'],
  ['two-sorts', '{t} letrec Ch^A[X,i] in i ==> i where Ch /= {}'],
  ['two-classes', '{t} D^A[i] ==> D^C[i]'],
  ['unknown-class', '{t} Q[app i S] ==> Q[S]'],
  ['unknown-class', '{t} letrec Ch^V[X,i] in i ==> i'],
  ['unknown-class', 'declare sufficient Top'],
  ['unknown-class', 'declare prefix A A = (A,B)'],
  ['unexpected-hole', '{t} app [.] i ==> i'],
  ['unfilled-context', '{t} app A1 i ==> i'],
  ['unfilled-context', '{t} app T i ==> i\n{u} T[i] ==> i'],
  ['no-hole', '{t} \\X.S ==> S where (S,\\X.S)'],
  ['no-hole', 'define B ::= [.] | app S S1'],
  ['several-holes', 'define B ::= [.] | app B A'],
  ['numbered-hole', 'define B ::= [.1]'],
  ['fork-holes', 'declare fork A A = (A,A,A,(app [.1] [.1]))'],
  ['stray-constraint', '{t} A[app i S] ==> A[S] where E /= {}'],
  ['stray-constraint', '{t} \\X.S1 ==> S1 where (S2,\\X.[.])'],
  ['stray-constraint', 'ANSWER app i S where A /= [.]'],
  ['stray-constraint', 'define B ::= [.] where E /= {}'],
  ['occurrences', '{t} letrec E in i ==> letrec E in letrec E in i'],
  ['occurrences', '{t} A[A[S]] ==> A[S]'],
  ['occurrences', 'ANSWER letrec E in letrec E in i'],
  ['occurrences', '{t} letrec Ch^A[X,i]; Ch^A[Y,i] in i ==> i'],
  ['chains-apart', '{t} letrec Ch1^A[X,i] in letrec Ch2^A[Y,i] in i ==> i'],
  ['strict-position', '{t} app[3] i i ==> i'],
  ['strict-position', '{t} var[1] X ==> i'],
  ['strict-conflict', '{t} f[1] i i ==> f[2] i i'],
  ['grammar-non-capture', 'define B ::= [.] | \\X.app B S where (S,\\X.[.])'],
  ['grammar-chain', 'define B ::= [.] | letrec Ch^A[X,B] in S'],
  ['grammar-concrete-variable', 'define B ::= [.] | \\x.B'],
  ['grammar-context-aside', 'define B ::= [.] | app B A[i]'],
  ['grammar-empty-letrec', 'define B ::= [.] | letrec {} in B'],
  ['empty-class', 'define B ::= (app B S)'],
  ['empty-class', 'define V ::= [.] | V\ndefine B ::= app V S where V /= [.]'],
  ['duplicate-class', 'define A ::= [.]'],
  ['nothing-to-extend', 'define B ::= ... | [.]'],
  ['variable-chain-class', 'define VV ::= app [.] S\nANSWER letrec VV|X,i| in i'],
  ['duplicate-label', '{SR,i} i ==> i'],
  ['duplicate-label', '{t,1} i ==> i\n{t,1} app i i ==> i'],
  ['duplicate-name', 'union SR,i = SR,i'],
  ['duplicate-name', 'union SR,u = SR,i\nunion SR,u = SR,i'],
  ['union-cycle', 'union SR,u = SR,i | SR,v\nunion SR,v = SR,u'],
  ['rule-kind', 'union SR,u = i'],
  ['rule-kind', 'ignore SR,i'],
  ['rule-kind', 'declare cost i'],
  ['unknown-rule', '{unit} i ==> i\nrestrict uint 2'],
  ['unknown-rule', '{SR,lll,+} i ==> i'],
  ['unknown-rule', 'overlap (t).l all'],
  ['unknown-variant', 'overlap (SR,i,2).l all'],
  ['overlap-union', 'union SR,u = SR,i\noverlap (SR,u).l all'],
  ['unknown-symbol', '{SR,i,+} ap i i ==> i'],
  ['import-failed', 'import "mine"'],
];

test.each(ERRORS)('%s: %j', (code, line) => {
  const errors = refused(parseCalculus(BASE + line, { file: 'f.inp' }));
  expect(errors.map((error) => error.code)).toEqual([code]);
  expect(errors[0].place?.line).toBeGreaterThanOrEqual(4);
  expect(formatDiagnostic(errors[0])).toMatchSnapshot();
});

test.each([
  ['no-instance', `${BASE}{t} letrec X=i; X=i in i ==> i`],
  ['no-instance', `${BASE}{t} i ==> letrec {} in i`],
  ['class-name-overlap', `${BASE}define A1 ::= [.]`],
  ['grammar-repeated-variable', 'define B ::= [.] | \\X.app (var X) B'],
  ['no-strict-position', '{SR,t} A[f i] ==> A[i]'],
  ['no-answer', '{t} i ==> i'],
])('warning %s: %j', (code, text) => {
  const { warnings } = read(text);
  expect(warnings.map((warning) => warning.code)).toEqual([code]);
  expect(formatDiagnostic(warnings[0])).toMatchSnapshot();
});

test.each([
  ['empty-file', ''],
  ['empty-file', ' \n-- nothing\n'],
  ['not-text', 'PK\x03\x04\0\0'],
])('%s: %j', (code, text) => {
  expect(refused(parseCalculus(text, { file: 'f.inp' })).map((error) => [error.code, formatDiagnostic(error)])).toEqual(
    [[code, expect.stringMatching(/^f\.inp:1:1: the file is [^\n]+$/)]],
  );
});

test('one run reports errors of all kinds in text order, and none that only follows from another', () => {
  const lines = [
    '{a} Q[i] ==> i',
    'define B := [.]',
    '{b} B[app i ==> i',
    '{c} B[app i] ==> i',
    'ignore b d',
    '{e} \\X.X ==> i',
  ];
  expect(refused(parseCalculus(BASE + lines.join('\n'))).map(({ place, code }) => `${place?.line} ${code}`)).toEqual([
    '4 unknown-class',
    '5 syntax',
    '6 syntax',
    '7 arity',
    '8 unknown-rule',
    '9 two-sorts',
  ]);
});

test('the number of errors is bounded, and the cut is announced', () => {
  const errors = refused(parseCalculus('{t} $\n'.repeat(500)));
  expect(errors).toHaveLength(LIMITS.diagnostics + 1);
  expect(errors.at(-1)?.code).toBe('too-many-errors');
});

test('the caret stands under the fault after tabs, wide code points and long lines', () => {
  for (const before of ['\t{t}\ti ==>\t', '{t} 𝜆X.i ==> ', `{t} i ==>${' '.repeat(500)}`]) {
    const [, line, caret] = formatDiagnostic(refused(parseCalculus(`${before}$${' '.repeat(200)}`))[0]).split('\n');
    expect([...line][caret.indexOf('^')]).toBe('$');
    expect(caret.split('\t')).toHaveLength(line.split('\t').length);
    expect(line.length).toBeLessThan(150);
  }
});

test('lines are counted through block comments', () => {
  expect(refused(parseCalculus('{- a\r\n b -} $'))[0].place).toMatchObject({ line: 2, column: 7 });
});
