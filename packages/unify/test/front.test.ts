/** `unify` as a user calls it, also with terms that are made in code and wrong. */
import {
  apply,
  compileClasses,
  context,
  lambda,
  letrec,
  meta,
  NO_CONSTRAINTS,
  parseCalculus,
  variable,
} from '@lrsx/syntax';
import { fill, printTerm, term, unify, unwrap } from '../src/index.js';

const texts = (...args) => [...unwrap(unify(...args))].map(({ text, where }) => (where ? [text, where] : text));
const [a, b, S] = [apply('a'), apply('b'), meta('S')];
const nested = (depth, leaf) => Array.from({ length: depth }).reduce((inner) => apply('f', inner), leaf);
const tree = (depth, leaf) => (depth === 0 ? leaf() : apply('g', tree(depth - 1, leaf), tree(depth - 1, leaf)));

test('text, templates and constructors mix', () => {
  const unifier = unwrap(
    unify(term`pair S ${lambda('x', meta('S2'))}`, 'pair a (\\x.var x)', { where: 'x # S' }),
  ).first;
  expect(unifier.bindings).toEqual({ S: a, S2: variable('x') });
  expect(printTerm(unwrap(fill('f S2 S S3', unifier)))).toBe('f (var x) a S3');
  expect(texts(letrec({ x: S }, a, 'E'), 'letrec y=b; x=a in a')).toEqual([{ S: 'a', E: 'y=b' }]);
});

test('contexts enter every symbol of the terms', () => {
  expect(texts(context('C', S), apply('f', a)).map(({ S }) => S)).toEqual(['f a', 'a']);
  expect(texts('D[S]', 'f (g a)', { calculus: 'define D ::= f C' }).map(({ S }) => S)).toEqual(['g a', 'a']);
});

test('the result is plain data', () => {
  const found = unwrap(unify('C[S]', 'letrec x=a in b'));
  expect(JSON.parse(JSON.stringify(found))).toEqual({ results: [...found], complete: true });
});

test('the search runs only as far as it is read', () => {
  const wide = tree(6, () => a);
  const [first, second] = unwrap(
    unify('f C1[a] C2[a] C3[a] C4[a] C5[a] C6[a]', apply('f', ...Array(6).fill(wide)), { steps: Infinity }),
  );
  expect(first.text).not.toEqual(second.text);
});

test('infinitely many unifiers come one by one, and are not complete', () => {
  const found = unwrap(unify('C[f a]', 'f C[a]', { steps: 200 }));
  expect([...found].slice(0, 3).map(({ text }) => text.C)).toEqual(['[.]', 'f [.]', 'f (f [.])']);
  expect(found.complete).toBe(false);
});

test('first-order terms take no steps of the search, whatever their size', () => {
  let leaves = 0;
  const found = unwrap(
    unify(
      tree(13, () => meta(`S${leaves++}`)),
      tree(13, () => meta(`S${++leaves - 2 ** 13}`)),
      { steps: 0 },
    ),
  );
  expect([Object.keys(found.first.bindings).length, found.complete]).toEqual([2 ** 13, true]);
});

test.each([
  ['S', 'f S'],
  ['g S1 S2', 'g (f S2) (f S1)'],
  ['g S1 S2 S1', 'g (f S1) (f (f S2)) S2'],
  ['S', 'C[f S]'],
])('%s and %s fail the occurs check', (left, right) => {
  for (const alpha of [false, true])
    expect(unwrap(unify(left, right, { alpha })).toJSON()).toEqual({ results: [], complete: true });
});

test('a unifier that no memory holds is left out, and the set says so', () => {
  const numbers = [...Array(40).keys()];
  const doubled = numbers.map((i) => apply('g', meta(`S${i}`), meta(`S${i}`)));
  const found = unify(apply('h', ...numbers.map((i) => meta(`S${i + 1}`))), apply('h', ...doubled));
  expect(unwrap(found).toJSON()).toEqual({ results: [], complete: false });
});

test('conditions are decided, taken apart or kept', () => {
  const calculus = 'declare integers N\ndefine V ::= N | pair V V\ndefine W ::= a | pair W V';
  expect(texts('V', 'pair S 1', { calculus })).toEqual([[{ V: 'pair S 1' }, 'S is V']]);
  expect(texts('V', 'W', { calculus })).toEqual([]);
  expect(texts('f N1 N2 N3', 'f 1 2 S', { calculus, where: 'N3 = N1 + N2' })).toEqual([
    { N1: '1', N2: '2', N3: '3', S: '3' },
  ]);
  expect(texts('\\X.S', '\\y.f S1 (var Z)', { where: 'X # S' })).toEqual([
    [{ X: 'y', S: 'f S1 (var Z)' }, 'y # S1, y /= Z'],
  ]);
});

test('up to α, binders that are not concrete leave the set incomplete', () => {
  expect(texts('\\x.S', '\\y.var y', { alpha: true })).toEqual([{ S: 'var x' }]);
  expect(unwrap(unify('C[var z]', '\\y.var y', { alpha: true })).complete).toBe(false);
});

const layer = (i) => `K${'k'.repeat(i)}`;
const wide = [
  'define V ::= f V | g V | f K',
  ...[...Array(20).keys()].map((i) => `define ${layer(i)} ::= f ${layer(i + 1)} | g ${layer(i + 1)}`),
  `define ${layer(20)} ::= f S`,
].join('\n');

test.each([
  ['arity', apply('f', S), apply('f', a, b)],
  ['arity', apply('f', a, b), 'f S'],
  ['argument-type', apply('f', 'x'), apply('f', a)],
  ['unknown-class', context('D', S), a],
  ['unknown-class', meta('V', 'V'), a],
  ['unknown-symbol', 'S', 'other', { calculus: 'ANSWER a' }],
  ['limit-nesting', nested(20_000, S), a],
  ['two-sorts', apply('f', S, variable('S')), a],
  ['bad-name', meta('s'), a],
  ['bad-name', apply('two words'), a],
  ['unexpected-hole', context('C'), a],
  ['malformed-term', { kind: 'apply', symbol: 'f' }, a],
  ['malformed-term', undefined, a],
  ['malformed-constraints', S, a, { where: {} }],
  ['stray-constraint', S, a, { where: 'x # S2' }],
  ['misplaced-substitution', 'S[x:=a]', a],
  ['bad-option', S, a, { steps: NaN }],
  ['class-too-large', 'V', 'S', { calculus: wide }],
])('fails with %s (%#)', (code, ...args) => expect(unify(...args).left).toMatchObject([{ code }]));

describe('with classes that are compiled already', () => {
  const classes = unwrap(compileClasses(unwrap(parseCalculus('define D ::= [.] | g D\nANSWER g a'))));
  const solve = (left, right) => unify(classes, { left, right, constraints: NO_CONSTRAINTS });

  test('a symbol that no context can enter leaves the set incomplete', () => {
    expect(solve(context('D', S, '*'), apply('f', a)).right.complete).toBe(false);
    expect(solve(context('D', S, '*'), apply('g', b)).right.complete).toBe(true);
  });

  test('a unifier survives JSON', () =>
    expect(JSON.parse(JSON.stringify(solve(S, a).right.unifiers[0])).substitution).toEqual({
      S: { sort: 'expression', term: a },
    }));

  test.each([
    ['arity', apply('f', S), apply('f', a, b)],
    ['arity', apply('f', a, b), apply('f', S)],
    ['unknown-class', context('Q', S), a],
    ['limit-nesting', nested(20_000, S), nested(20_000, a)],
  ])('fails with %s (%#)', (code, left, right) => expect(solve(left, right).left).toMatchObject({ code }));
});
