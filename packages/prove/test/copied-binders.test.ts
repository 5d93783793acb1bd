/** A reduction may nest two binders that a law's left side copies. What it puts below them may mention either. */
import { proved, verdicts } from './support/proving.js';

const LAMBDAS = { left: String.raw`f (\Y.var Y) (\Z.var Z)`, law: String.raw`f (\X.var X) (\X.var X)` };

/** What `pick` puts below `\Y.\Z`, and an instance of that which mentions Y. */
const BELOW = [
  ['a variable', 'var W', 'var Y', ''],
  ['an expression', 'S1', 'var Y', ''],
  ['an environment', 'letrec E in ok', 'letrec U=var Y in ok', ', (var Y,\\U.[.])'],
  ['a context', 'A[ok]', 'f ok (var Y)', ''],
  ['a chain', 'letrec Ch^A[U,ok] in ok', 'letrec U=f ok (var Y) in ok', ', (var Y,\\U.[.])'],
];

const file = (below: string, tested: string, constraint: string, law: string) => String.raw`
define A ::= [.] | f A S
{SR,pick} ${LAMBDAS.left} ==> g (\Y.\Z.${below})
{SR,test} g (\Y.\Z.${tested}) ==> ok where (var Y,\Z.[.])${constraint}
ANSWER ok
{helper} C[g (\Y.S)] ==> C[bad] where (S,\Y.[.])
{wrong} C[${law}] ==> C[bad]`;

describe.each([
  ['a repeated binder', LAMBDAS.law],
  ['a repeated expression', 'f S S'],
])('with %s in the law', (_, law) => {
  test.each(BELOW)('%s keeps the outer binder', async (_, below, tested, constraint) => {
    const outcome = await proved(file(below, tested, constraint, law), { effort: 0.25 });
    expect(verdicts(outcome)).toEqual({ helper: 'correct', wrong: 'unknown' });
    expect(outcome.results[1].forking.proved).toBe(false);
  });
});

test('two copies of an environment stay apart', async () => {
  const text = String.raw`
{SR,pick} f (letrec E1 in ok) (letrec E2 in ok) ==> g (letrec E1 in letrec E2 in S) where [E2,letrec E1 in [.]]
{SR,test} g (letrec X=ok in letrec Y=ok in var X) ==> ok where (var X,\Y.[.])
ANSWER ok
{helper} C[g (letrec E in S)] ==> C[bad] where (S,letrec E in [.])
{wrong} C[f S S] ==> C[bad]`;
  const outcome = await proved(text, { effort: 0.25 });
  expect(verdicts(outcome)).toEqual({ helper: 'correct', wrong: 'unknown' });
  expect(outcome.results[1].forking.proved).toBe(false);
});

test('the overlap is not dropped: a join that holds for either binder is found', async () => {
  const text = String.raw`
{SR,pick} ${LAMBDAS.left} ==> g (\Y.\Z.var W)
ANSWER ok
{SR,drop} g S ==> bad
{helper} C[g (\Y.S)] ==> C[bad]
{twins} C[${LAMBDAS.law}] ==> C[bad]`;
  const outcome = await proved(text);
  expect(verdicts(outcome)).toEqual({ helper: 'correct', twins: 'correct' });
  expect(outcome.results[1].forking.overlaps).toBeGreaterThan(0);
});
