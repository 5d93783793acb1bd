import { mapLeft } from 'fp-ts/lib/Either.js';
import {
  asSubstitution,
  calculusCodec,
  compileClasses,
  integerTerm,
  isPlainCalculus,
  isPlainRule,
  LIMITS,
  parseCalculus,
  parseProgram,
  parseRule,
  printCalculus,
  printRule,
  printTerm,
  ruleCodec,
  type Calculus,
  type Diagnostic,
} from '../src/index.js';
import { accepted, BASE, codes, example, exampleNames, inMemory, meaning, read, VALUES } from './reading.js';

const law = (text: string, before = VALUES) => read(`${before}{t} ${text}`).transformations[0];
const names = (all: readonly { name: string }[] = []): string[] => all.map(({ name }) => name);
const importing = (base: string, text: string): Calculus =>
  accepted(parseCalculus(`import "base"\n${text}`, { resolve: inMemory({ base }) }));

test('a grammar is a term class unless it mentions a hole or a class of contexts', () => {
  const calculus = read(String.raw`
    define K ::= f K2 V
    define K2 ::= f V A
    define V ::= a | \A.var A | letrec C in W
    define W ::= f V T
    define T ::= a
    ANSWER f[1] V V`);
  expect([names(calculus.termClasses), names(calculus.classes)]).toEqual([
    ['V', 'W', 'T'],
    ['K', 'K2', 'A'],
  ]);
});

test('members carry their class at each occurrence, and are anonymous in a production', () => {
  const { termClasses = [] } = read('define V ::= a | pair V V | letrec X=V... in S');
  const member = (name: string) => ({ kind: 'meta', name, cls: 'V' });
  expect(termClasses[0].productions.slice(1).map(({ term }) => term)).toEqual([
    { kind: 'apply', symbol: 'pair', args: [member('V'), member("V'1")] },
    {
      kind: 'letrec',
      env: [{ kind: 'binding', variable: 'X', body: member('V'), repeated: true }],
      body: { kind: 'meta', name: 'S' },
    },
  ]);
  expect(law("app V' S^V ==> S")).toMatchObject({ left: { args: [member("V'"), member('S')] }, right: member('S') });
});

test.each([
  ['S[X:=V]', ['S[V/X]', 'S{V/X}', 'S[X↦V]', 'S{X:=V}', '(S)[X := V]']],
  ['S[X:=var Y, Y:=-1]', ['S[var Y/X, -1/Y]', 'S{var Y/X, −1/Y}']],
  ['S[X:=V[Y:=0]]', ['S{V{0/Y}/X}']],
  ['(S[X:=V])[Y:=0]', ['S[X:=V][Y:=0]']],
  ['S where X # S', ['S where X ∉ S', 'S where X#S']],
  ['S where X /= Y', ['S where X ≠ Y', 'S where X # Y']],
  ['S where N - 1 <= 2 * N', ['S where N -1≤2×N', 'S where (N)-01 <= (2*N)']],
  ['S where 0 - N >= 0', ['S where -N ≥ -0']],
])('%s has other spellings', (standard, others) => {
  const left = String.raw`\X.\Y.app S (app V N)`;
  for (const text of [standard, ...others])
    expect(printRule(law(`${left} ==> ${text}`), 'transformation')).toBe(`{t} ${left} ==> ${standard}`);
});

test('a substitution binds tighter than an argument, and is simultaneous', () => {
  const { right } = law(String.raw`\X.\Y.S ==> app true S[X:=var Y, Y:=var X]`);
  const parts = right.kind === 'apply' ? asSubstitution(right.args[1]) : undefined;
  expect(parts?.body).toEqual({ kind: 'meta', name: 'S' });
  expect(parts?.entries.map(({ variable, term }) => [variable, printTerm(term)])).toEqual([
    ['X', 'var Y'],
    ['Y', 'var X'],
  ]);
});

test('the sort of a name tells which constraint is meant', () => {
  const where = 'X # R, X # E, X # S, X /= Y, N1 /= N2, app S S is not V, (R,\\X.[.])';
  const { constraints } = law(String.raw`letrec E in R[\X.\Y.app S (add N1 N2)] ==> S where ${where}`);
  const context = { kind: 'context', name: 'R', cls: 'R', body: { kind: 'hole' } };
  expect(constraints.conditions).toMatchObject([
    { kind: 'fresh', term: context },
    { kind: 'fresh-environment', env: [{ kind: 'environment', name: 'E' }] },
    { kind: 'fresh', term: { kind: 'meta' } },
    { kind: 'distinct', left: 'X', right: 'Y' },
    { kind: 'arithmetic', relation: '/=' },
    { kind: 'member', cls: 'V', negated: true, term: { symbol: 'app' } },
  ]);
  expect(constraints.nonCapture).toMatchObject([{ kind: 'expression', term: context }]);
});

test('equations may give integers in any order and on either side', () => {
  expect(law('N1 ==> add N2 N3 where N2 * 2 = N3, N2 = N1 + 1').constraints.conditions).toHaveLength(2);
});

test('integers compare by value, and neither they nor the symbols of outcomes are in the signature', () => {
  const calculus = read(`${VALUES}ANSWER add 007 N\n  ==> result N\n{t} -0 ==> ${'9'.repeat(LIMITS.integerDigits)}`);
  expect(names(calculus.signature.symbols)).toEqual(['\\', 'add', 'app', 'true', 'var']);
  expect(calculus.answers[1]).toMatchObject({ term: { args: [integerTerm(7n), {}] }, outcome: { symbol: 'result' } });
  expect(calculus.transformations[0].left).toEqual(integerTerm(0n));
  expect(printTerm(accepted(parseProgram('add -12 0042', calculus)))).toBe('add -12 42');
  expect(codes(parseProgram('result 1', calculus))).toEqual(['unknown-symbol']);
  expect(names(read('ANSWER f 007 7').signature.symbols)).toEqual(['007', '7', 'f']);
});

test('no word is reserved, and no spelling of a plain file changes its meaning', () => {
  const calculus = read(
    `${BASE}{is} is not closed ==> S{programs} integers[] S ==> \\X.C[_] where (is S S,dummy X.[.])`,
  );
  expect(names(calculus.transformations)).toEqual(['is', 'programs']);
  expect(names(calculus.signature.symbols)).toEqual(['\\', '_', 'app', 'closed', 'i', 'integers', 'is', 'not']);
  expect(Object.keys(calculus).filter((key) => /termClasses|integers|closed|programs/.test(key))).toEqual([]);
  expect(read('define K ::= letrec E in [.] where E /= {} | is K').classes[0].productions).toHaveLength(2);
  expect(printTerm(law('is S ==> S where is S is not V').left)).toBe('is S');
});

test.each([
  [`${BASE}declare closed`],
  [`${BASE}define K ::= letrec X=S... in [.]`],
  [`${BASE}ANSWER app i i ==> i`],
  [`${BASE}{SR,t} A[app S (app S S)] ==> A[S]`],
  [`${BASE}{SR,t} A[app S S] ==> A[A[S]]`],
])('a calculus is not plain: %j', (text) => expect(isPlainCalculus(read(text))).toBe(false));

describe('an imported rule keeps its reading', () => {
  const base = `${BASE}define B ::= [.] | app V B\n{t} app V N1 ==> T1[V]`;

  test('under term classes and integers of the importer', () => {
    const calculus = importing(base, 'declare integers N\ndefine V ::= i\ndefine T1 ::= i\n{u} app V N1 ==> T1');
    expect(meaning(calculus.transformations[0])).toEqual(meaning(read(base).transformations[0]));
    expect(meaning(calculus.classes[1])).toEqual(meaning(read(base).classes[1]));
    expect(calculus.transformations.map(isPlainRule)).toEqual([true, false]);
    const text = printRule(calculus.transformations[0], 'transformation', calculus);
    expect(text).toBe('{t} app V^_ N1^_ ==> T1^T[V^_]');
    expect(meaning(read(printCalculus(calculus)).transformations)).toEqual(meaning(calculus.transformations));
  });

  test('under a class of contexts of the importer', () => {
    const calculus = importing(`${base}\ndefine W ::= i | app V W`, 'define V ::= [.]');
    expect(meaning(calculus.transformations[0])).toEqual(meaning(read(base).transformations[0]));
    expect(names(calculus.termClasses)).toEqual(['W']);
  });

  test('but an importer may supply a class of contexts, and use or extend a term class', () => {
    expect(names(importing('define B ::= app K S\n{t} K[i] ==> i', 'define K ::= [.]').classes)).toEqual(['B', 'K']);
    const calculus = importing(VALUES, 'define V ::= ... | false\n{t} V ==> N1 where N1 = 1');
    expect(calculus.termClasses?.[0].productions).toHaveLength(5);
    expect(calculus.transformations[0]).toMatchObject({ left: { cls: 'V' }, right: { cls: 'N' } });
  });
});

describe('what the prover makes up', () => {
  const LAMBDAS = `${BASE}ANSWER \\X.S\ndefine All ::= [.]\n`;

  test.each(['*', 'C&T', 'C&!T', 'T&!A', '*&!A', 'C&!A&T'])('the class %s becomes a grammar of the file', (written) => {
    const calculus = read(`${LAMBDAS}{u} C[T[i]] ==> i\n{t} D^${written}[i] ==> D[i]`);
    const { left } = calculus.transformations[1];
    const classes = accepted(mapLeft((error: Diagnostic) => [error])(compileClasses(calculus)));
    expect(
      left.kind === 'context' && classes.names.includes(left.cls) && classes.get(left.cls) === classes.get(written),
    ).toBe(true);
    expect(meaning(read(printCalculus(calculus)))).toEqual(meaning(calculus));
    expect(accepted(parseRule(`{t} D^${written}[i] ==> i`, calculus)).left).toMatchObject({ cls: written });
  });

  test.each([
    ['derived-class', `${LAMBDAS}{t} D^A&!C[i] ==> i`],
    ['derived-class', `${LAMBDAS}define K ::= [.] | app i K\n{t} D^C&!K[i] ==> i`],
    ['derived-class', `${LAMBDAS}define K ::= D^C&!A`],
    ['derived-class', `${VALUES}{t} D^C&!R[true] ==> true`],
    ['unknown-class', `${LAMBDAS}{t} D^C&Q[i] ==> i`],
    ['syntax', `${LAMBDAS}{t} D^C&[i] ==> i`],
    ['syntax', `${LAMBDAS}{SR,i|i} i ==> i`],
    ['unknown-rule', `${LAMBDAS}{SR,i|j,+} i ==> i`],
  ])('%s: %j', (code, text) => expect(codes(parseCalculus(text))).toEqual([code]));

  test('labels keep their names', () => {
    const calculus = read(`${BASE}{SR,j} i ==> i\n{SR,i|j,+} i ==> i\n{gc/~A@all',2} i ==> i\nignore gc/~A@all'`);
    expect([names(calculus.closures), calculus.goals, calculus.ignored]).toEqual([
      ['i|j'],
      ["gc/~A@all'"],
      ["gc/~A@all'"],
    ]);
  });
});

test.each(exampleNames)('%s survives JSON', (name) => {
  const calculus = read(example(name));
  expect(calculusCodec.decode(JSON.parse(JSON.stringify(calculus)))).toEqual({ _tag: 'Right', right: calculus });
});

test.each(['1e3', '007', '', '1'.repeat(LIMITS.integerDigits + 1)])('the literal %j is refused in JSON', (value) => {
  const json = JSON.stringify(law('N ==> N where N < 5'));
  expect(ruleCodec.decode(JSON.parse(json))._tag).toBe('Right');
  expect(ruleCodec.decode(JSON.parse(json.replace('"5"', JSON.stringify(value))))._tag).toBe('Left');
});

test.each([
  ['substitutions', (n: number) => `S ==> S${'[X:=0]'.repeat(n)}`, 127],
  ['a sum', (n: number) => `N ==> N where N = 0${' + 1'.repeat(n)}`, 255],
  ['signs', (n: number) => `N ==> N where N = ${'- '.repeat(n)}1`, 255],
])('%s count towards the limit of nesting, and what is read can be decoded', (_, text, most) => {
  expect(ruleCodec.decode(law(text(most)))._tag).toBe('Right');
  for (const n of [most + 1, 50_000])
    expect(codes(parseCalculus(`${VALUES}{t} ${text(n)}`))).toEqual(['limit-nesting']);
});
