import { example, keeping, proved, texts, verdicts } from './support/proving.js';

const withoutLemma = (text) => text.replace(/^declare sufficient .*$/m, '');

test('copying is split by the place of its target', async () => {
  const [cp] = (await proved(example('lneed-copy'))).results;
  expect(cp.verdict).toBe('correct');
  expect(cp.derived.map(({ name }) => name).sort()).toEqual(['cp/T', 'cp/~T']);
  expect(texts(cp.commuting)).toEqual(expect.arrayContaining(['<-cp- ~~> <-cp/T-', '<-cp- ~~> <-cp/~T-']));
});

test('L_need needs no context lemma', async () => {
  const { results } = await proved(withoutLemma(example('lneed')));
  expect(results.map(({ verdict, assumptions }) => [verdict, assumptions])).toEqual(Array(9).fill(['correct', []]));
});

test('a rule that holds at the top only stays convergence-equivalent', async () => {
  expect(verdicts(await proved(withoutLemma(keeping('lneed-wrong', 'swap-bodies')), { effort: 0.1 }))).toEqual({
    'swap-bodies': 'convergence-equivalent',
  });
});

test.each([
  ['a reduction away from the needed place', keeping('lneed', 'dcp'), 'sr/cp'],
  ['dropping a let', keeping('call-by-value', 'let-return'), 'floated/unused'],
  ['dropping unused bindings', keeping('lneed', 'ucp'), 'letrec/unused'],
  [
    'the rule in wider contexts',
    `${keeping('lneed')}\n{needed} A[letrec E in S] ==> A[S] where E /= {}, (S,letrec E in [.])`,
    /letrec\/unused|needed[~@]/,
  ],
])('a missing helper is made up: %s', async (_, text, name) => {
  const [result] = (await proved(text)).results;
  expect(result.verdict).toBe('correct');
  expect(result.derived.map((each) => each.name).join(' ')).toMatch(name);
});

test('a rule whose own diagrams loop is derived from others', async () => {
  const [float] = (
    await proved(keeping('compiler-laws', 'float-else', 'ucp', 'gc', 'llet', 'lapp', 'lseq', 'lcase'), {
      only: ['float-else'],
    })
  ).results;
  expect(float.verdict).toBe('correct');
  expect(texts(float.commuting)).toEqual(['<-float-else- ~~> <-ucp- . <-llet- . -ucp->']);
});

test('an overlap whose reduct is stuck needs no join', async () => {
  const { results, certificate } = await proved(keeping('compiler-laws', 'known-branch'));
  expect(results[0].verdict).toBe('correct');
  expect(certificate.join()).toContain('"stuck"');
});

test('cost is judged by the reductions that the file names', async () => {
  const laws =
    keeping('lneed', 'lbeta') + '\n{expand} T[letrec X=S2 in S1] ==> T[app (\\X.S1) S2] where (S2,\\X.[.])\n';
  const improvements = async (line) => (await proved(laws + line)).results.map(({ improvement }) => improvement);
  expect(await improvements('declare cost SR,lbeta')).toEqual([true, false]);
  expect(await improvements('declare cost SR,cp')).toEqual([true, true]);
  expect(await improvements('')).toEqual([undefined, undefined]);
});
