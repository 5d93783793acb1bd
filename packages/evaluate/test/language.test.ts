import { printTerm, type Calculus } from '@lrsx/syntax';
import {
  alphaEquivalent,
  evaluate,
  findInstance,
  inTermClass,
  outcomesOf,
  reductionSteps,
  shouldConverges,
  whyNoProgram,
} from '../src/index.js';
import { calculusOf, program } from './read.js';

const reducts = (calculus: Calculus, text: string): string[] =>
  reductionSteps(calculus, program(calculus, text)).map(({ result }) => printTerm(result));

const byValue = calculusOf(`
  declare integers N
  define V ::= N | var X | \\X.S | true | pair V V
  define R ::= [.] | (app R S) | (app V R) | (add R S) | (add V R)
  {SR,beta}   R[app (\\X.S) V] ==> R[S[X:=V]]
  {SR,swap}   R[swap X.Y.S] ==> R[\\X.\\Y.S[X:=var Y, Y:=var X]]
  {SR,callcc} R[callcc K.S] ==> R[S[K:=\\X.abort R[var X]]] where X # R
  {SR,add}    R[add N1 N2] ==> R[N3] where N3 = N1 + N2
  {SR,less}   R[less N1 N2] ==> R[true] where N1 < N2
  {SR,square} R[square N] ==> R[square N1] where N * N = N1
  {SR,same}   R[same V V V] ==> R[true]
  {SR,busy}   R[busy S] ==> R[true] where S is not V
  {SR,unused} R[unused X.S] ==> R[S] where X # S
  ANSWER V
  {beta}  app (\\X.S) V ==> S[X:=V]
  {omega} app (\\X.R[var X]) S ==> R[S] where X # R
  {two}   swap X.Y.S ==> S[X:=true, Y:=1]
  {fold}  add N1 N2 ==> N3 where N3 = N1 + N2
  {apart} pair (var X) (var Y) ==> true where X /= Y`);

test.each([
  ['app (\\x.\\y.pair (var x) (var y)) (var y)', '\\z.pair (var y) (var z)'],
  ['app (\\x.pair (var x) (\\x.var x)) 1', 'pair 1 (\\x.var x)'],
  ['app (\\x.var x) (app (\\x.var x) true)', 'app (\\x.var x) true'],
  ['swap x.y.pair (var x) (var y)', '\\x.\\y.pair (var y) (var x)'],
  ['app (var x) (callcc k.var k)', 'app (var x) (\\y.abort (app (var x) (var y)))'],
  ['add 9007199254740993 (add -3 1)', 'add 9007199254740993 -2'],
  ['add 9007199254740993 -2', '9007199254740991'],
  ['less -10 2', 'true'],
  ['same (\\x.var x) (\\y.var y) (\\x.var x)', 'true'],
  ['busy (pair 1 (add 1 1))', 'true'],
  ['unused x.\\x.var x', '\\x.var x'],
])('%s reduces to %s', (before, after) => {
  const steps = reductionSteps(byValue, program(byValue, before));
  expect(steps.map(({ result }) => alphaEquivalent(result, program(byValue, after)))).toEqual([true]);
});

test.each([
  'app (\\x.var x) (abort 1)',
  'add true 1',
  'less 2 2',
  'same (\\x.var x) (\\y.var y) (\\x.var y)',
  'busy (pair 1 true)',
  'unused x.var x',
])('%s has no reduction', (text) => expect(reducts(byValue, text)).toEqual([]));

test('an integer that grows without bound leaves the run undecided', () => {
  expect(evaluate(byValue, program(byValue, 'square 2'))).toMatchObject({ outcome: 'unknown', limit: 'integer' });
  expect(evaluate(byValue, program(byValue, 'square 1')).outcome).toBe('diverges');
});

test.each<[string, string, string, boolean]>([
  ['beta', '\\y.app (\\x.\\y.var x) (var y)', '\\y.\\z.var y', true],
  ['beta', '\\y.app (\\x.\\y.var x) (var y)', '\\y.\\y.var y', false],
  ['beta', 'app (\\x.var x) (add 1 1)', 'add 1 1', false],
  ['beta', 'pair (app (\\x.var x) 1) 1', 'pair 1 2', false],
  ['omega', 'app (\\x.add (var x) (var y)) 1', 'add 1 (var y)', true],
  ['omega', 'app (\\x.add (var x) (var x)) 1', 'add 1 (var x)', false],
  ['two', 'swap x.y.var x', 'true', true],
  ['two', 'swap x.x.var x', '1', false],
  ['fold', 'abort (add 1 2)', 'abort 3', true],
  ['fold', 'add 1 2', '4', false],
  ['apart', 'pair (var x) (var y)', 'true', true],
  ['apart', 'pair (var x) (var x)', 'true', false],
])('%s: %s ==> %s is an instance in a context: %s', (name, before, after, expected) => {
  const rules = byValue.transformations.filter((rule) => rule.name === name);
  expect(findInstance(byValue, rules, program(byValue, before), program(byValue, after)) !== undefined).toBe(expected);
});

describe('programs', () => {
  const stores = calculusOf(`
    declare closed
    declare programs P
    define V ::= W | \\X.M
    define W ::= V | unit | var X
    define M ::= V | app M M
    define P ::= letrec X=V...; Y=app M M in M
    ANSWER letrec E in V`);

  test('term classes may name each other', () => {
    expect(inTermClass(stores, 'W', program(stores, '\\x.app unit unit'))).toBe(true);
    expect(inTermClass(stores, 'V', program(stores, 'app unit unit'))).toBe(false);
  });

  test.each([
    ['letrec a=unit; b=app unit unit; c=var a in var b', undefined],
    ['letrec b=app unit unit in unit', 'members of P'],
    ['letrec a=unit; b=unit in unit', 'members of P'],
    ['letrec a=unit; b=app unit unit; c=app unit unit in unit', 'members of P'],
    ['letrec a=unit; b=app unit unit in var c', 'c is free'],
  ])('%s', (text, fault) =>
    expect(whyNoProgram(stores, program(stores, text))).toEqual(fault && expect.stringContaining(fault)),
  );

  test('a term must be of the language', () => {
    expect(whyNoProgram(stores, program(byValue, 'add 1 1'))).toBe('the language has no symbol add');
    expect(whyNoProgram(stores, { kind: 'apply', symbol: 'app', args: [] })).toBe('it is ill typed');
    expect(whyNoProgram(stores, stores.answers[0].term)).toBe('it is not ground');
  });
});

describe('with choice', () => {
  const choice = calculusOf(`
    declare integers N
    define B ::= yes | no
    {SR,left}  or S1 S2 ==> S1
    {SR,right} or S1 S2 ==> S2
    {SR,spin}  loop ==> loop
    {SR,grow}  grow S ==> grow (grow S)
    {SR,coin}  coin ==> B
    {SR,on}    then N S ==> S
    ANSWER N ==> got N
    ANSWER then N S ==> got N1 where N1 = N + 1
    ANSWER B`);
  const options = { fuel: 20 };

  test.each<[string, string[], boolean, boolean | undefined]>([
    ['or 1 (or 2 1)', ['got 1', 'got 2'], true, true],
    ['or 1 loop', ['got 1'], true, false],
    ['loop', [], true, false],
    ['coin', ['ANSWER'], true, true],
    ['or 1 (grow 1)', ['got 1'], false, undefined],
    ['or loop (grow 1)', [], false, false],
    ['then 1 (or 5 loop)', ['got 2', 'got 5'], true, true],
  ])('%s reaches %j', (text, reached, complete, should) => {
    expect(outcomesOf(choice, program(choice, text), options)).toEqual({ reached, complete });
    expect(shouldConverges(choice, program(choice, text), options)).toBe(should);
  });
});

test('a calculus that substitutes has variables, even if no rule spells one', () => {
  const calculus = calculusOf('{SR,let} let S1 X.S2 ==> S2[X:=S1]\nANSWER ok');
  expect(reducts(calculus, 'let ok x.var x')).toEqual(['ok']);
});
