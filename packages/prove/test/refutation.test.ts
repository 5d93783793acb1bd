import { htmlReport, latexReport, textReport } from '@lrsx/report';
import { prove } from '../src/index.js';
import { example, keeping, proved, read } from './support/proving.js';

test('with outcomes, the result and every report show both', async () => {
  const text = example('output');
  const proof = await proved(text, { only: ['off-by-one'], refute: true });
  expect(proof.results[0]).toMatchObject({
    verdict: 'incorrect',
    counterexample: { outcomes: { before: ['result nil 1'], after: ['result nil 0'] } },
  });
  expect(proof.results[0].search).toBeUndefined();
  expect(textReport(proof)).toMatch(
    /outcomes before +result nil 1\n +outcomes after +result nil 0\n +Before: converges/,
  );
  expect(htmlReport(proof)).toMatch(/outcomes after<\/dt><dd>result nil 0/);
  expect(latexReport(read(text), proof)).toContain('outcomes after');
});

test('a correct law that drops a failing branch is incorrect for should-convergence', async () => {
  const proof = await proved(example('choice'), { only: ['prune'], refute: true });
  expect(proof.results[0]).toMatchObject({
    verdict: 'correct',
    should: { verdict: 'incorrect', counterexample: { converges: 'after', should: true } },
  });
  expect(textReport(proof)).toMatch(/Should-convergence: incorrect[^]*Before: may fail[^]*After: should-converges/);
  const [unrefuted] = (await proved(example('choice'), { only: ['prune'], refute: false })).results;
  expect(unrefuted.should).toEqual({ verdict: 'unknown' });
});

test('a law that stays open says how far the search came', async () => {
  const text = '{SR,grow} grow S ==> grow (grow S)\nANSWER ok\n{t} ok ==> grow ok';
  const [{ verdict, search }] = (await proved(text, { effort: 0.01, refute: true })).results;
  expect([verdict, search?.bounded]).toEqual(['unknown', true]);
  expect(search?.instances).toBeGreaterThan(10);
});

test('a step out of the programs is an error at its rule', async () => {
  const outcome = await prove(read(`{SR,bad} R[not true] ==> R[0]\n${example('sorted')}`));
  expect(outcome).toMatchObject({ left: [{ code: 'leaves-programs', place: { line: 1 } }] });
});

test.each([
  [`${keeping('sorted')}\n{t} true ==> 1`, 'in-no-program', 'no place in a member of B takes both its sides'],
  [
    'ANSWER yes\nANSWER no\n{SR,r} id S ==> S\n{t} yes ==> no',
    'answer-changes',
    'ANSWER yes ==> yes  and  ANSWER no ==> no',
  ],
])('a law that says less than it seems to is put in doubt (%#)', async (text, code, words) => {
  const [{ warnings }] = (await proved(text, { only: ['t'], effort: 0.1, refute: true })).results;
  expect(warnings).toContainEqual(expect.objectContaining({ code, message: expect.stringContaining(words) }));
});
