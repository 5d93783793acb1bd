import { BOOLEANS } from './support/inputs.js';
import { lrsx } from './support/lrsx.js';

const stdin = `${BOOLEANS}
{SR,spin} A[spin] ==> A[spin]
{SR,grow} A[grow] ==> A[not grow]
{SR,pick,1} A[pick S1 S2] ==> A[S1]
{SR,pick,2} A[pick S1 S2] ==> A[S2]
`;
const run = (...args: string[]) => lrsx(['run', '-', ...args], { stdin });

test('shows each step with its rule', async () => {
  expect(await run('and (not no) yes')).toEqual({
    code: 0,
    stderr: '',
    stdout:
      '0  start        and (not no) yes\n1  -SR,not,2->  and yes yes\n2  -SR,and,2->  yes\nconverges: an answer after 2 steps\n',
  });
});

test.each([
  [['not yes'], 1, 'diverges: stuck after 1 step, at a program that is no answer'],
  [['spin'], 1, 'diverges: a cycle: up to renaming, step 1 gives the program at the start'],
  [['pick spin yes'], 0, 'converges: an answer after 1 step, on one of several paths'],
  [['pick spin no'], 1, 'diverges: no path reaches an answer'],
  [['grow', '--steps', '5'], 3, 'unknown: no answer within the limit of --steps'],
])('%j ends with code %i', async (args, code, last) => {
  const outcome = await run(...args);
  expect([outcome.code, outcome.stdout.trimEnd().split('\n').at(-1)]).toEqual([code, last]);
});

test('gives the same as JSON', async () => {
  expect(JSON.parse((await run('not no', '--json')).stdout)).toEqual({
    version: 1,
    program: 'not no',
    outcome: 'converges',
    paths: [{ steps: [{ rule: 'SR,not,2', result: 'yes' }], end: 'answer' }],
  });
});

test('refuses a program with a meta-variable', async () => {
  expect(await run('not S')).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(/^<program>:1:5: /) });
});
