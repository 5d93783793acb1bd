import { printTerm } from '@lrsx/syntax';
import { deadRules, evaluate, exampleOf, matchExpression } from '../src/index.js';
import { calculusOf, example, expression, textOf } from './support/read.js';

const [lneed, lr] = ['lneed', 'lr'].map(example);

describe('exampleOf', () => {
  test('is small and has plain names', () => {
    const found = exampleOf(lneed, expression(lneed, 'A[\\X.S] where A /= [.], (S,\\X.[.])'));
    expect(printTerm(found!)).toBe('app (\\x.var y) (var y)');
  });

  test('finds an instance of the left side of every reduction of LR', () => {
    for (const { left } of lr.reductions) {
      const pattern = { term: left, constraints: lr.answers[0].constraints };
      expect(matchExpression(lr, pattern, exampleOf(lr, pattern)!).length).toBeGreaterThan(0);
    }
  });

  test('passes the test it is given', () => {
    const accept = (term: Parameters<typeof printTerm>[0]): boolean =>
      evaluate(lneed, term, { fuel: 10 }).outcome === 'converges';
    expect(accept(exampleOf(lneed, expression(lneed, 'app S1 S2'), { accept })!)).toBe(true);
  });

  test('is undefined without an instance', () => {
    expect(exampleOf(lneed, expression(lneed, 'V[S] where V /= [.]'))).toBeUndefined();
  });
});

describe('deadRules', () => {
  const warnings = (rule: string): string[] =>
    deadRules(calculusOf(`${textOf('examples/lneed.inp')}\n${rule}`)).map(({ message }) => message);

  test.each([
    ['{d} V[S] ==> S where V /= [.]', 'V must not be empty, and the class V has only the empty context'],
    [
      '{d} \\X.var X ==> var X where (var X,\\X.[.])',
      'the context \\X.[.] of a non-capture constraint always captures X',
    ],
    [
      '{d} letrec E in S ==> S where [E,letrec E in [.]]',
      'the context letrec E in [.] of a non-capture constraint always captures the variables of E',
    ],
    ['{d} app (\\X.S1) S2 ==> letrec X=S1; X=S2 in S1', 'a letrec in it binds X twice'],
  ])('%s', (rule, cause) => expect(warnings(rule)).toEqual([`the rule {d} can never apply: ${cause}`]));

  test('is silent on rules that can apply', () => {
    expect(warnings('{d} letrec E; X=S in S ==> S where [E,letrec E in [.]]')).toEqual([]);
    expect(deadRules(lr)).toEqual([]);
  });
});
