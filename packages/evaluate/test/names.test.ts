import { alphaKey, evaluate, isAnswer, reductionSteps } from '../src/index.js';
import { calculusOf, program } from './read.js';

test.each<[string, string, boolean]>([
  ['\\x.\\y.var x', '\\y.\\x.var y', true],
  ['\\x.\\y.var x', '\\y.\\x.var x', false],
  ['\\x.S', '\\y.\\x.var y', true],
  ['\\x.var X', '\\y.var x', false],
  ['\\X.var x', '\\y.var y', true],
  ['\\X.var x', '\\y.var z', false],
  ['C[var x]', 'f (var z) (\\y.var y)', true],
  ['letrec x=var y; y=S in var x', 'letrec y=var x; x=var y in var y', true],
  ['letrec x=S1; E in S2', 'letrec y=var x in var y', false],
  ['f (\\X.S) (var X)', 'f (\\y.var y) (var z)', true],
  ['f (\\X.S) (var X)', 'f (\\y.var z) (var z)', false],
  ['f (\\X.\\Y.S) (\\Y.\\X.S)', 'f (\\a.\\b.var a) (\\a.\\b.var b)', true],
  ['f (\\X.\\Y.S) (\\Y.\\X.S)', 'f (\\a.\\b.var a) (\\a.\\b.var a)', false],
  ['f (\\X.S) (\\Y.S)', 'f (\\a.var a) (\\b.var b)', true],
  ['f (\\X.S) (\\Y.S) where X /= Y', 'f (\\a.var a) (\\b.var b)', false],
  ['f (\\Y.var X) (\\Y.var X)', 'f (\\a.var a) (\\b.var b)', true],
  ['f (\\Y.var X) (\\Y.var X)', 'f (\\a.var a) (\\b.var z)', false],
  ['\\Y.\\Z.f (var X) (var X)', '\\a.\\b.f (var a) (var b)', false],
  ['f (var X) (var X)', 'f (var y) (var z)', false],
  ['f (var x) (\\Y.var x)', 'f (var x) (\\a.var a)', true],
  ['f (\\Y.var x) (\\Z.var x)', 'f (\\a.var a) (\\b.var b)', true],
  ['f (var X) (\\Y.var X)', 'f (var z) (\\a.var a)', false],
  ['\\X.\\Y.f S S', '\\a.\\b.f (var a) (var b)', false],
  ['\\X.\\X.S', '\\a.\\b.var b', true],
  ['\\X.\\X.S', '\\a.\\b.var a', false],
  ['\\X.\\Y.var X', '\\a.\\a.var a', false],
])('ANSWER %s on %s: %s', (answer, text, expected) => {
  const calculus = calculusOf(`define C ::= [.] | (f C S) | (f S C) | \\X.C\n{all} var X ==> var X\nANSWER ${answer}`);
  expect(isAnswer(calculus, program(calculus, text))).toBe(expected);
});

test.each([
  ['{SR,a} k ==> g (\\Y.var W)\n{SR,b} g (\\Y.var Y) ==> \\y.\\x.var y\nANSWER \\x.\\y.var x', 'k'],
  ['{SR,a} k ==> var W\nANSWER var x', 'k'],
  ['{SR,a} k ==> g (var W)\n{SR,b} g S ==> \\x.S\nANSWER \\X.var X', 'k'],
  ['{SR,a} g X.S ==> S\nANSWER var x', 'g y.var y'],
  ['{SR,a} g X.S ==> \\x.S\nANSWER \\X.var X', 'g y.var y'],
])('a variable may take a name that the calculus spells: %j', (text, start) => {
  const calculus = calculusOf(text);
  expect(evaluate(calculus, program(calculus, start)).outcome).toBe('converges');
});

test('the reducts do not depend on the names of binders', () => {
  const calculus = calculusOf('{SR,a} \\X.g S ==> \\X.\\x.S\nANSWER var X');
  const keys = (text: string): string[] =>
    reductionSteps(calculus, program(calculus, text)).map(({ result }) => alphaKey(result));
  expect(keys('\\x.g (var x)')).toEqual(keys('\\y.g (var y)'));
  expect(keys('\\x.g (var x)')).toHaveLength(2);
});
