/** Times the command as a process, with nothing cached. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../scripts/bundling.js';

export const median = (items, key = (item) => item) => items.toSorted((a, b) => key(a) - key(b))[items.length >> 1];

/** One run: its seconds, peak memory, statistics and verdicts. A fault of the command or its input ends the benchmark. */
function run([command, ...args]) {
  const start = performance.now();
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28 };
  const all = ['--import', join(root, 'bench/peak.js'), command, ...args, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, all, options);
  const seconds = (performance.now() - start) / 1000;
  if (!(args[0] === 'check' ? [0] : [0, 1, 3]).includes(status))
    throw new Error(`lrsx ${args.join(' ')} ended with ${status}\n${stdout}${stderr}`);
  const reports = stderr.split('\n').filter((line) => line.startsWith('{'));
  const verdicts = Object.fromEntries(JSON.parse(stdout).results.map(({ name, verdict }) => [name, verdict]));
  return Object.assign({ seconds, verdicts }, ...reports.map((line) => JSON.parse(line)));
}

/** The median run of each command. They take turns, so that a slow spell of the machine hits them alike. */
export function measure(commands, runs) {
  const rounds = Array.from({ length: runs }, () => Object.values(commands).map(run));
  const of = (i) => rounds.map((round) => round[i]);
  return Object.fromEntries(Object.keys(commands).map((name, i) => [name, median(of(i), ({ seconds }) => seconds)]));
}

/** For each of the `edits`, the seconds from saving that text to the end of the report under `--watch`. */
export async function measureEdits(command, file, first, edits) {
  writeFileSync(file, first);
  const child = spawn(process.execPath, [command, 'prove', file, '--watch'], { stdio: ['ignore', 'pipe', 'pipe'] });
  child.stdout.resume();
  const lines = createInterface(child.stderr)[Symbol.asyncIterator]();
  const reported = async () => {
    const { value } = await lines.next();
    if (!value?.startsWith('Watching')) throw new Error(`lrsx prove --watch said: ${value ?? 'nothing'}`);
  };
  const closed = once(child, 'close');
  try {
    await reported();
    const times = [];
    for (const text of edits) {
      writeFileSync(`${file}.new`, text);
      const start = performance.now();
      renameSync(`${file}.new`, file);
      await reported();
      times.push((performance.now() - start) / 1000);
    }
    return times;
  } finally {
    child.kill('SIGINT');
    await closed;
  }
}
