import {
  parseCalculus,
  parseExpression,
  parseProgram,
  parseRule,
  printCalculus,
  printRule,
  printTerm,
  tokenize,
} from '../src/index.js';
import { accepted, BASE, codes, EVERYTHING, example, meaning, read } from './reading.js';

const expression = (text: string) => accepted(parseExpression(text));
const types = (text: string) => Object.fromEntries(read(text).signature.symbols.map(({ name, args }) => [name, args]));
const grammar = (text: string, name: string) =>
  read(text)
    .classes.find((c) => c.name === name)
    ?.productions.map(({ term }) => printTerm(term));

describe('terms', () => {
  test('each construct has its node', () => {
    const S = { kind: 'meta', name: 'S' };
    const x = { kind: 'apply', symbol: 'var', args: [{ kind: 'variable', name: 'x' }] };
    expect(
      expression(String.raw`letrec E; x=\Y.S; Ch^A[X,S] in T1[var x] where T1 /= [.], E /= {}, (S,T1), [E,T1]`),
    ).toEqual({
      term: {
        kind: 'letrec',
        env: [
          { kind: 'environment', name: 'E' },
          {
            kind: 'binding',
            variable: 'x',
            body: { kind: 'apply', symbol: '\\', args: [{ kind: 'bind', variable: 'Y', body: S }] },
          },
          { kind: 'chain', name: 'Ch', cls: 'A', variable: 'X', body: S },
        ],
        body: { kind: 'context', name: 'T1', cls: 'T', body: x },
      },
      constraints: {
        nonEmptyContexts: ['T1'],
        nonEmptyEnvironments: ['E'],
        nonCapture: [
          { kind: 'expression', term: S, context: { kind: 'context', name: 'T1', cls: 'T', body: { kind: 'hole' } } },
          {
            kind: 'environment',
            env: [{ kind: 'environment', name: 'E' }],
            context: { kind: 'context', name: 'T1', cls: 'T', body: { kind: 'hole' } },
          },
        ],
      },
    });
  });

  test.each([
    [String.raw`\(x.var x)`, String.raw`\x.var x`],
    [String.raw`app S \X.app S1 S2`, String.raw`app S (\X.(app S1 S2))`],
    ['f X.S1 Y.S2', 'f (X.S1) (Y.S2)'],
    ['f S X.Y.g S1 S2', 'f S X.Y.(g S1 S2)'],
    ['letrec X=letrec E1 in S; E in S1', 'letrec X=(letrec E1 in S); E in S1'],
    ['letrec X=S; in S1', 'letrec X=S in S1'],
    ['A [f S]', 'A[f S]'],
    ['A[.]', 'A[[.]]'],
    ['D^A', 'D^A[HOLE]'],
    ['f[1,2] S1 nil[]', 'f S1 nil'],
    ['letrec VV|X,S| in S1', 'letrec VV^VV[X,S] in S1'],
    [String.raw`S where (S,C1[\Y.T2])`, String.raw`S where (S,C1[\Y.T2[.]])`],
    ['f {- a {- nested -} comment -} S -- and another', 'f S'],
  ])('%s means %s', (a, b) => expect(expression(a)).toEqual(expression(b)));

  test('a hole after a space is the next argument', () => {
    expect(expression('app S [.]').term).toMatchObject({ args: [{ kind: 'meta' }, { kind: 'hole' }] });
  });

  test('the longest class name wins', () => {
    const calculus = read('define K ::= [.]\ndefine K1 ::= [.]');
    const classOf = (name: string) => accepted(parseExpression(`${name}[S]`, calculus)).term;
    expect(['K', "K'", 'K2', 'K1', 'K12', 'K1^K'].map(classOf)).toMatchObject(
      ['K', 'K', 'K', 'K1', 'K1', 'K'].map((cls) => ({ cls })),
    );
  });
});

describe('types of symbols', () => {
  test('arity and binders come from use', () => {
    expect(types(example('lr'))).toMatchObject({
      caselist: [0, 0, 2],
      casepair: [0, 2],
      nil: [],
      var: ['variable'],
      '\\': [1],
    });
  });

  test('a position holds a variable if only variables stand there, in any rule', () => {
    expect(types('{a} set Y S ==> get Y\n{b} \\X.set X S ==> S')).toMatchObject({
      set: ['variable', 0],
      get: ['variable'],
    });
  });

  test('a constant from another rule shows an expression', () => {
    expect(codes(parseCalculus('ANSWER a\n{t} f a ==> a\n{u} \\X.f X ==> a'))).toEqual(['two-sorts']);
  });

  test('the language has only what rules, grammars and answers use', () => {
    expect(read(`${BASE}{t} A[S] ==> A[S] where (S,dummy[] x.\\y.letrec z=i in HOLE)\nother =?= S`).signature).toEqual({
      symbols: [
        { name: 'app', args: [0, 0] },
        { name: 'i', args: [] },
      ],
      letrec: false,
    });
  });

  test('a chain brings var, and a file of equations has their symbols', () => {
    expect(types('ANSWER letrec Ch^A[X,S] in S1')).toEqual({ var: ['variable'] });
    expect(types('C[a] =?= f a')).toEqual({ a: [], f: [0] });
  });
});

describe('classes', () => {
  const rules = String.raw`{t} A[app (\X.S1) (seq[2] S2 (case[1] nil[] X.S3))] ==> T[letrec E in C[var X]]`;

  test('A follows the strict positions', () => {
    expect(grammar(rules, 'A')).toEqual(['[.]', 'app A[.] S_2', 'case A[.] X_2_1.S_2', 'seq S_1 A[.]']);
    expect(grammar('{t} A[app[2] S1 S2] ==> S1', 'A')).toEqual(['[.]', 'app S_1 A[.]']);
  });

  test('T enters everything but an abstraction, and C that too', () => {
    const top = grammar(rules, 'T') ?? [];
    expect(top).toEqual([
      '[.]',
      'app T[.] S_2',
      'app S_1 T[.]',
      'case T[.] X_2_1.S_2',
      'case S_1 X_2_1.T[.]',
      'seq T[.] S_2',
      'seq S_1 T[.]',
      'letrec X=T[.]; E in S_1',
      'letrec E in T[.]',
    ]);
    expect(grammar(rules, 'C')?.sort()).toEqual([...top.map((p) => p.replace('T', 'C')), '\\X_1_1.C[.]'].sort());
  });

  test('only classes in use are added, and other names stay free', () => {
    const calculus = read('{t} C[f A T] ==> C[A]');
    expect(calculus.classes.map(({ name }) => name)).toEqual(['C']);
    expect(calculus.transformations[0].right).toMatchObject({ body: { kind: 'meta', name: 'A' } });
  });

  test('a spelling for matching is checked for syntax only', () => {
    expect(meaning(read('define T ::= [.] | letrec X=T;E in S / letrec EE^Q[X,T];E in other S'))).toEqual(
      meaning(read('define T ::= [.] | letrec X=T;E in S')),
    );
  });

  test('productions may be structured, nested, or another class', () => {
    const text = String.raw`define A ::= [.] | app (\X.S) A | f (g A)
      define R ::= A | A[R1] where A /= [.]`;
    expect(grammar(text, 'A')).toEqual(['[.]', 'app (\\X.S) A[.]', 'f (g A[.])']);
    expect(grammar(text, 'R')).toEqual(['A[.]', 'A[R1[.]]']);
  });

  test('repeated meta-variables of a production are independent', () => {
    const [{ term, constraints }] = read('define A ::= letrec E in letrec E in f S S [.] where E /= {}').classes[0]
      .productions;
    expect(printTerm(term)).toBe("letrec E in letrec E'1 in f S S'2 [.]");
    expect(constraints.nonEmptyEnvironments).toEqual(['E', "E'1"]);
  });
});

describe('statements', () => {
  test('LR has the rule counts of the paper', () => {
    const { reductions, transformations, answers, warnings } = read(example('lr'));
    expect([reductions, transformations, answers, warnings].map((all) => all.length)).toEqual([76, 43, 17, 0]);
  });

  test('declarations arrive with unions expanded', () => {
    expect(read(EVERYTHING)).toMatchObject({
      goals: ['gc', 'swap'],
      sufficient: ['T'],
      unions: [
        { kind: 'reduction', name: 'lll', members: ['llet', 'lapp'] },
        { kind: 'transformation', name: 'tidy', members: ['gc', 'swap'] },
      ],
      closures: [{ name: 'lll' }],
      cost: ['lbeta', 'llet', 'lapp'],
      ignored: ['swap'],
      restrictions: [{ names: ['gc', 'swap'], uses: 2 }],
      prefixTable: [{ classes: ['A', 'T'], common: 'A', rest: 'T' }],
      forkTable: [
        { classes: ['A', 'T'], common: 'A', rests: ['A', 'T'], fork: { args: [{ index: 1 }, { index: 2 }] } },
      ],
      commands: [
        { output: 'out', rule: { kind: 'transformation', name: 'gc', variant: 1 }, side: 'left', against: 'all' },
        { rule: { name: 'swap' }, side: 'right', against: { kind: 'reduction', name: 'lbeta', variant: 1 } },
      ],
      equations: [{ constraints: { nonEmptyContexts: ['A'] }, place: { line: 22, column: 1 } }],
      warnings: [{ code: 'law-only-symbol' }],
    });
  });

  test('a union of unions has rules as members, whatever the order', () => {
    expect(
      read('union all = ab | c | a\nunion ab = a | b\n{a} i ==> i {b} i ==> i {c} i ==> i').unions[0].members,
    ).toEqual(['a', 'b', 'c']);
  });

  test('awkward names are only names', () => {
    const names = ['Answer', 'x', 'VAR', 'SRbot', 'un-it', "a'", 'in', 'union', 'constructor', '__proto__', '2nd', 'β'];
    expect(read(BASE + names.map((name) => `{${name}} A[i] ==> A[i]\n`).join('')).goals).toEqual(names);
    expect(Object.keys(types('{t} union constructor 0 ==> ignore'))).toEqual(['0', 'constructor', 'ignore', 'union']);
  });

  test('layout is free', () => {
    const scattered = 'define\nA\n::=\n[.]\n|\napp\nA\nS {SR\n,i}A[app i\n-- a comment\nS]\n==>\nA[S] ANSWER\ni';
    expect(meaning(read(scattered))).toEqual(meaning(read(BASE)));
  });

  test('an equation starts on its own line, and may take several', () => {
    const { answers, equations } = read(
      'ANSWER f a\n  b\nf S1\n  S2 =?= f a\n  b\nletrec E\nin a\n=?= S\nwhere E /= {}\n  a =?= b',
    );
    expect(printTerm(answers[0].term)).toBe('f a b');
    expect(equations.map(({ left, right }) => [left, right].map(printTerm))).toEqual([
      ['f S1 S2', 'f a b'],
      ['letrec E in a', 'S'],
      ['a', 'b'],
    ]);
  });

  test('closure rules may share a label', () => {
    expect(read(`${BASE}{SR,i,+} app i i ==> i\n{SR,i,+} app i S ==> S`).closures).toHaveLength(2);
  });

  test('two calculi never meet', () => {
    const first = printCalculus(read(BASE));
    expect(types('ANSWER app i')).toEqual({ app: [0], i: [] });
    expect(printCalculus(read(BASE))).toBe(first);
  });
});

describe('fragments', () => {
  const lneed = read(example('lneed'));

  test('a calculus imposes its classes and types', () => {
    expect(codes(parseExpression('D^K[S]', lneed))).toEqual(['unknown-class']);
    expect(codes(parseExpression('T[S]', read(BASE)))).toEqual(['unknown-class']);
    expect(codes(parseExpression('app S', lneed))).toEqual(['arity']);
    expect(expression('D^K[app S]').term).toMatchObject({ cls: 'K' });
  });

  test('a program is ground and in the language', () => {
    const text = String.raw`letrec x=\y.var y in app (var x) (var free)`;
    expect(printTerm(accepted(parseProgram(text, lneed)))).toBe(text);
    const faulty = [
      'app S S',
      'letrec E in var x',
      'seq (var x) (var x)',
      '\\x.x',
      '[.]',
      'letrec x=var x; x=var x in var x',
      '',
    ];
    expect(faulty.flatMap((program) => codes(parseProgram(program, lneed)))).toEqual([
      'not-ground',
      'not-ground',
      'unknown-symbol',
      'two-sorts',
      'unexpected-hole',
      'faulty-letrec',
      'syntax',
    ]);
    expect(codes(parseProgram('letrec x=i in i', read(BASE)))).toEqual(['unknown-symbol']);
  });

  test('a variable of a program may be named like a constant', () => {
    expect(printTerm(accepted(parseProgram('\\nil.app nil (var nil)', read(example('lr')))))).toBe(
      '\\nil.app nil (var nil)',
    );
  });

  test('a rule obeys the rules of a file', () => {
    const text = '{gc,2} T[letrec E in S] ==> T[S] where E /= {}, (S,letrec E in [.])';
    expect(printRule(accepted(parseRule(text, lneed)), 'transformation')).toBe(text);
    expect(codes(parseRule('{t} T[T[S]] ==> nil', lneed))).toEqual(['occurrences', 'unknown-symbol']);
  });
});

test('tokens have kinds, standard spellings and offsets', () => {
  expect(
    tokenize('λX.f HOLE -- c\n"a" in 1 $').map(({ kind, text, start, line }) => [kind, text, start, line]),
  ).toEqual([
    ['punctuation', '\\', 0, 1],
    ['meta', 'X', 1, 1],
    ['punctuation', '.', 2, 1],
    ['name', 'f', 3, 1],
    ['hole', '[.]', 5, 1],
    ['comment', '-- c', 10, 1],
    ['string', 'a', 15, 2],
    ['keyword', 'in', 19, 2],
    ['number', '1', 22, 2],
    ['invalid', '$', 24, 2],
  ]);
});
