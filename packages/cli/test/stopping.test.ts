/** A run ends when it is told to, whatever its prover does. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BOOLEANS, RIGHT_LAW, WRONG_LAW } from './support/inputs.js';
import { BUNDLE, folderWith, lrsx } from './support/lrsx.js';

/** Is loaded into every thread. It runs `fault` in the prover's, right after that has told a verdict. */
const faulty = (
  fault: string,
  after = "news.kind === 'update' && news.proof.results[0].verdict !== 'unknown'",
): string => `
  const { parentPort, workerData } = require('node:worker_threads');
  if (workerData?.kind === 'prove' || workerData?.kind === 'command') {
    const post = parentPort.postMessage.bind(parentPort);
    parentPort.postMessage = (news) => {
      post(news);
      if (!(${after})) return;
      require('node:fs').writeSync(2, 'busy\\n');
      ${fault}
    };
  }`;
const HANG = 'for (;;);';
const FILL = 'for (const all = []; ; ) all.push(new Array(1000).fill(0));';

function start(args: string[], fault = '') {
  const cwd = folderWith({ 'in.inp': BOOLEANS + RIGHT_LAW + WRONG_LAW, 'fault.cjs': fault });
  const node = ['--max-old-space-size=64', '--require', './fault.cjs'];
  const child = spawn(process.execPath, [...node, BUNDLE, ...args], { cwd });
  const text = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (piece) => (text[name] += piece));
  return { cwd, child, ended: once(child, 'close').then(([code]) => ({ code, ...text })) };
}

const verdictsOf = (stdout: string): unknown[] => {
  const { interrupted, results } = JSON.parse(stdout);
  return [interrupted, ...results.map(({ verdict }) => verdict)];
};

test.each(['1', '2'])('one Ctrl-C ends a prover that hangs, and keeps its verdicts, with %s threads', async (jobs) => {
  const { child, ended } = start(['prove', 'in.inp', '--json', '--jobs', jobs], faulty(HANG));
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect([code, ...verdictsOf(stdout)]).toEqual([3, true, 'correct', 'unknown']);
});

test('the time limit ends a prover that hangs, and leaves a certificate of its verdicts', async () => {
  const { cwd, ended } = start(['prove', 'in.inp', '--timeout', '3', '--certificate', 'out'], faulty(HANG));
  expect(await ended).toMatchObject({ code: 3, stdout: expect.stringContaining('unit: correct'), stderr: 'busy\n' });
  const checked = await lrsx(['check', join(cwd, 'in.inp'), '-'], { stdin: readFileSync(join(cwd, 'out')) });
  expect(checked).toMatchObject({ code: 0, stdout: expect.stringMatching(/^unit: correct/) });
});

test.each(['a busy reader', 'standard input', ...(process.platform === 'linux' ? ['a pipe'] : [])])(
  'the time limit does not wait for %s',
  async (what) => {
    const file = what === 'a pipe' ? join(folderWith(), 'pipe') : what === 'a busy reader' ? 'in.inp' : '-';
    if (what === 'a pipe') execFileSync('mkfifo', [file]);
    const fault = what === 'a busy reader' ? faulty(HANG, "news.kind === 'reading'") : '';
    const { code, stdout, stderr } = await start(['prove', file, '--json', '--timeout', '0.3'], fault).ended;
    expect([code, ...verdictsOf(stdout)]).toEqual([3, true]);
    expect(stderr).toContain('while the file was being read');
  },
);

test('a full heap gives exit code 4, after the verdicts so far', async () => {
  const { code, stdout, stderr } = await start(['prove', 'in.inp', '--json', '--jobs', '1'], faulty(FILL)).ended;
  expect([code, ...verdictsOf(stdout)]).toEqual([4, true, 'correct', 'unknown']);
  expect(stderr).toContain('lrsx: out of memory');
});

test('a full heap gives exit code 4 in a command that runs whole in a thread', async () => {
  const { code, stderr } = await start(['tables', 'in.inp'], faulty(FILL, 'true')).ended;
  expect([code, stderr]).toEqual([4, expect.stringContaining('lrsx: out of memory')]);
});
