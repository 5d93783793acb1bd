import { unify, unifyText } from '../src/index.js';
import { solve } from '../src/internal/index.js';
import { need, valid } from './support/calculi.js';

function equation(left, right) {
  const { term, constraints } = need.expression(`app (${left}) (${right})`);
  return { left: term.args[0], right: term.args[1], constraints };
}

describe('a search that is cut short is not complete', () => {
  const problem = equation('T[letrec E1; X=S1 in S2]', 'letrec Ch^A[Y,S3]; E in A[var Y]');
  const all = valid(unify(need.classes, problem));

  test('by any number of steps', () => {
    let steps = 0;
    for (; ; steps++) {
      const { unifiers, complete } = valid(unify(need.classes, problem, { steps }));
      expect(unifiers).toEqual(complete ? all.unifiers : all.unifiers.slice(0, unifiers.length));
      if (complete) break;
    }
    expect(steps).toBeGreaterThan(all.unifiers.length);
  });

  test('by a signal, unless nothing was left', () => {
    for (let wanted = 0; wanted < all.unifiers.length; wanted++) {
      let found = 0;
      const signal = { aborted: wanted === 0 };
      const stop = () => void (signal.aborted = ++found >= wanted);
      expect(solve(need.classes, { ...problem, nonEmpty: [], apart: [] }, stop, { signal })).toBe(false);
    }
    expect(all.unifiers.length).toBeGreaterThan(5);
  });

  test('by the depth of the stack', () => {
    const wide = (depth) =>
      depth === 0 ? need.term('var x') : { ...need.term('app S1 S2'), args: [wide(depth - 1), wide(depth - 1)] };
    const term = wide(15);
    expect(solve(need.classes, { left: term, right: term, nonEmpty: [], apart: [] }, () => undefined)).toBe(false);
  });
});

describe.each([
  ['app S S', 'app S S1'],
  ['A[S1]', 'app A[S2] S3'],
  ['app (letrec E in S1) (letrec E in S2)', 'app S3 S4'],
])('%s =?= %s breaks the occurrence restrictions', (left, right) => {
  test('and unify still solves it', () =>
    expect(valid(unify(need.classes, equation(left, right), { steps: 500 })).unifiers).not.toEqual([]));

  test('so solve finds nothing, and does not call that complete', () => {
    const found = jest.fn();
    expect(solve(need.classes, { ...equation(left, right), nonEmpty: [], apart: [] }, found)).toBe(false);
    expect(found).not.toHaveBeenCalled();
  });
});

describe('unifyText', () => {
  const values = (...args) => unifyText(...args).unifiers.map((unifier) => unifier.values);

  test('gives each unifier in input syntax', () =>
    expect(unifyText('app S1 (var X)', 'app (var y) S2')).toEqual({
      unifiers: [{ values: { S1: 'var y', S2: 'var X' }, constraints: '', term: 'app (var y) (var X)', residual: [] }],
      complete: true,
      errors: [],
    }));

  test('heeds definitions and constraints', () => {
    const definitions = 'define R ::= [.] | f S R';
    expect(values('R[S]', 'f a b', { definitions }).map(({ S }) => S)).toEqual(['f a b', 'b']);
    expect(values('R[S]', 'f a b', { definitions, where: 'R /= [.]' })).toEqual([{ R: 'f a [.]', S: 'b' }]);
    expect(values('\\X.S', '\\y.var y', { where: '(S,\\X.[.])' })).toEqual([]);
  });

  test('renames nothing, and lets no letrec bind a name twice', () => {
    expect(unifyText('\\x.var x', '\\y.var y')).toEqual({ unifiers: [], complete: true, errors: [] });
    expect(values('letrec X=a; Y=a in f X Y (var X)', 'letrec E in f Z Z (var Z)')).toEqual([]);
  });

  test("keeps the user's names apart from those that it makes up", () =>
    expect(values('app S_2 S1', 'A[S_1]', { where: 'A /= [.]' })).toEqual([{ A: 'app A1[.] S1', S_2: 'A1[S_1]' }]));

  test('shows a residual equation', () => {
    const { unifiers, complete } = unifyText('letrec VV|X,a| in b', 'letrec E1; E2 in b');
    expect(complete).toBe(true);
    expect(unifiers[0].residual).toEqual([expect.stringMatching(/^VV.* =\?= E1; E2$/)]);
  });

  test.each([
    ['bad syntax', ['app (', 'S'], /1:/],
    ['a grammar out of reach', ['R[a]', 'a', { definitions: 'define R ::= [.] | g R[f [.]]' }], /not supported/],
    ['a comment', ['-- a', 'b', { definitions: 'ANSWER a' }], /no equation/],
  ])('reports %s', (_, args, message) =>
    expect(unifyText(...args)).toEqual({ unifiers: [], complete: false, errors: [expect.stringMatching(message)] }),
  );

  test('passes the budget on', () => expect(unifyText('C[a]', 'f (f a)', { steps: 1 }).complete).toBe(false));
});
