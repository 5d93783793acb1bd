import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { threadCount } from '../src/pool.js';
import { folderWith } from './support/lrsx.js';
import { startScript } from './support/script.js';

/** Doubles a number. It dies as often as the task says, or never returns. */
const WORKER = `
  import { appendFileSync, readFileSync } from 'node:fs';
  export function prove({ value, deaths = 0, spins }) {
    appendFileSync('attempts' + value, '.');
    if (readFileSync('attempts' + value).length <= deaths) process.exit(1);
    while (spins);
    return value * 2;
  }`;

/** What a process prints that gives `use` to a pool of two such workers. */
async function withWorkers(use: string): Promise<string> {
  const folder = folderWith({ 'worker.mjs': WORKER });
  const worker = JSON.stringify(pathToFileURL(join(folder, 'worker.mjs')));
  const script = `
    import { withPool } from './pool.js';
    console.log(await withPool('prove', 2, ${use}, new URL(${worker})).catch((error) => error.exitCode + ' ' + error.message));`;
  return (await startScript(script, folder).ended).stdout;
}

test('a small input gets no pool unless --jobs asks for one', () => {
  expect([threadCount(undefined, false), threadCount(3, false), threadCount(1, true)]).toEqual([1, 3, 1]);
});

test('a task whose worker dies runs again, and the others are not lost', async () => {
  const use =
    'async ({ run }) => (await Promise.all([1, 2, 3, 4].map((value) => run({ value, deaths: value % 2 })))).join()';
  expect(await withWorkers(use)).toBe('2,4,6,8\n');
});

test('a second death is an error, even if the caller swallows it', async () => {
  expect(await withWorkers('({ run }) => run({ value: 1, deaths: 2 }).catch(() => 0)')).toMatch(
    /^4 lrsx: a worker thread failed twice/,
  );
});

test('an abort ends tasks that never return', async () => {
  const use = `async ({ run }) => {
    const controller = new AbortController();
    const tasks = Array.from({ length: 30 }, (_, value) => run({ value, spins: value > 0 }, controller.signal));
    await tasks[0];
    controller.abort();
    return (await Promise.allSettled(tasks)).filter(({ status }) => status === 'rejected').length;
  }`;
  expect(await withWorkers(use)).toBe('29\n');
});
