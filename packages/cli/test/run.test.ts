import { BOOLEANS } from './support/inputs.js';
import { lrsx, lrsxProcess } from './support/lrsx.js';
import { startScript } from './support/script.js';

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

test('abridges a long run, unless told not to', async () => {
  const [short, full] = await Promise.all([[], ['--full']].map((flags) => run('grow', '--steps', '300', ...flags)));
  expect(short.stdout).toContain('282 steps that --full shows');
  expect(short.stdout).toMatch(/^300 {2}-SR,grow-> {2}not .* … \(\d+ characters\)$/m);
  expect(short.stdout.length).toBeLessThan(3000);
  expect(full.stdout.split('\n')).toHaveLength(303);
  expect(full.stdout).not.toContain('…');
});

test('takes the name of a shipped calculus', () => {
  expect(lrsxProcess(['run', 'lneed', '\\x.var x'])).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  ['pick yes (not no)', 0, 'should-converges: whatever it reduces to can converge'],
  ['pick yes spin', 1, 'does not should-converge: the program of step 1 cannot converge'],
  ['pick yes grow', 3, 'unknown: the limit of --steps was reached'],
])('--should on %s ends with code %i', async (program, code, last) => {
  const outcome = await run(program, '--should', '--steps', '9');
  expect([outcome.code, outcome.stdout.trimEnd().split('\n').at(-1)]).toEqual([code, last]);
});

describe('with outcomes', () => {
  const numbers = `declare closed
declare integers N
{SR,add} add N1 N2 ==> N3 where N3 = N1 + N2
{SR,square} square N1 ==> square N2 where N2 = N1 * N1
{SR,left} or S1 S2 ==> S1
{SR,right} or S1 S2 ==> S2
{SR,variable} var X ==> 0
ANSWER N ==> got N`;
  const evaluate = (...args: string[]) => lrsx(['run', '-', ...args], { stdin: numbers });

  test.each([
    ['add 1 -3', 'converges: an answer after 1 step, with the outcome got -2'],
    ['or 1 (add 1 1)', 'converges: it reaches 2 outcomes: got 1, got 2'],
    ['square 2', 'unknown: a computed integer has more than 100 digits'],
    [
      'or 1 (square 2)',
      'converges: an answer after 1 step, with the outcome got 1; there may be more, since a computed integer has more than 100 digits',
    ],
  ])('%s', async (program, last) => expect((await evaluate(program)).stdout.trimEnd().split('\n').at(-1)).toBe(last));

  test('lists them in JSON', async () => {
    expect(JSON.parse((await evaluate('or 1 2', '--json')).stdout)).toMatchObject({
      outcomes: ['got 1', 'got 2'],
      complete: true,
      paths: [{ outcome: 'got 1' }, { outcome: 'got 2' }],
    });
  });

  test('says so if the expression is no program', async () => {
    expect((await evaluate('var y')).stderr).toContain('no program: programs are closed, and y is free in it');
  });
});

describe('a step that would take years', () => {
  // The bindings are dealt out in 2^60 ways, none of which fits.
  const calculus = '{SR,a} go S ==> S\n{SR,b} f (letrec E1; E2 in S) done ==> done\nANSWER done';
  const program = `go (f (letrec ${Array.from({ length: 60 }, (_, i) => `x${i}=done`).join('; ')} in done) (go done))`;

  test('ends at the time limit, with the steps so far', () => {
    const { code, stdout } = lrsxProcess(['run', '-', program, '--timeout', '1'], { input: calculus });
    expect(code).toBe(3);
    expect(stdout).toMatch(/-SR,a->.*\nunknown: the time of --timeout is up\n$/);
  });

  test('ends at Ctrl-C', async () => {
    const { child, started, ended } = startScript(`
      import { writeSync } from 'node:fs';
      import { interruptibly } from './interruptible.js';
      import { processTerminal } from './terminal.js';
      function* busy() {
        yield 'so far';
        writeSync(1, 'busy ');
        for (;;);
      }
      console.log(JSON.stringify(await interruptibly(busy(), undefined, processTerminal().catchInterrupt())));`);
    await started;
    child.kill('SIGINT');
    expect(await ended).toEqual({ code: 0, stdout: 'busy {"value":"so far","interruption":"interrupt"}\n' });
  });
});
