import { createWorker, prove, type Executor } from '@lrsx/prove';
import { printCalculus } from '@lrsx/syntax';
import { disguise } from './support/disguise.js';
import { example, proved, read, verdicts } from './support/proving.js';

const LNEED = example('lneed');

/** Does each task on a worker of its own, from a copy, and lets later tasks finish first. */
function unordered(concurrency: number): Executor {
  let count = 0;
  return {
    concurrency,
    run: (task) =>
      new Promise((resolve) =>
        setTimeout(
          () => resolve(structuredClone(createWorker()(structuredClone(task)))),
          2 * (concurrency - (count++ % concurrency)),
        ),
      ),
  };
}

test('results depend neither on the run nor on the workers', async () => {
  const [one, many] = [await proved(LNEED), await proved(LNEED, { executor: unordered(5) })];
  expect(JSON.stringify([many.results, many.certificate])).toBe(JSON.stringify([one.results, one.certificate]));
});

test.each([
  ['lneed', 1],
  ['lneed', 2],
  ['lneed-seq', 3],
  ['lneed-copy', 4],
  ['call-by-value', 5],
  ['exceptions', 6],
])('the verdicts of %s survive shuffling and renaming (seed %i)', async (file, seed) => {
  const { calculus, names } = disguise(read(example(file)), seed);
  const { results } = await proved(printCalculus(calculus), { certificate: false });
  const expected = [...example(file).matchAll(/^-- expect (\S+): (\S+)/gm)].map(([, name, truth]) => [
    name,
    truth === 'correct' ? truth : 'unknown',
  ]);
  expect(Object.fromEntries(results.map(({ name, verdict }) => [names.get(name), verdict]))).toEqual(
    Object.fromEntries(expected),
  );
});

test('an abort keeps the verdicts reached so far', async () => {
  const controller = new AbortController();
  const onProgress = (event) => event.subject === 'tcp' && controller.abort();
  const result = await proved(LNEED, { signal: controller.signal, onProgress });
  expect(result.interrupted).toBe(true);
  expect(verdicts(result)).toMatchObject({ lbeta: 'correct', lapp: 'correct', ucp: 'unknown' });
  expect(result.results.at(-1).open).toMatchObject([{ kind: 'limit' }]);
});

test.each([
  ['as written', (names: string[]) => names],
  ['backwards', (names: string[]) => names.toReversed()],
])('a verdict waits only for earlier laws and for helpers, with the laws %s', async (_, arrange) => {
  const only = arrange([...read(LNEED).goals]);
  const searched = new Set<string>();
  const before = new Map<string, string[]>();
  const { results } = await proved(LNEED, {
    only,
    onProgress: (event) => event.stage === 'diagrams' && searched.add(event.subject),
    onUpdate: ({ results: [{ name, verdict }] }) => verdict === 'correct' && before.set(name, [...searched]),
  });
  const needed = new Set<string>();
  for (const law of only) {
    needed.add(law);
    for (const { name, forking, commuting } of [...results, ...results])
      if (needed.has(name)) [...forking.helpers, ...commuting.helpers].forEach((helper) => needed.add(helper));
    expect([law, before.get(law)?.filter((name) => !needed.has(name))]).toEqual([law, []]);
  }
  expect(new Set([...before.values()].map(({ length }) => length)).size).toBeGreaterThan(3);
});

test('a timeout leaves everything that is open unknown', async () => {
  const result = await proved(LNEED, { timeout: -1 });
  expect([result.interrupted, ...new Set(Object.values(verdicts(result)))]).toEqual([true, 'unknown']);
});

test.each([
  ['fails', () => Promise.reject(new Error('the worker died'))],
  ['loses a result', () => Promise.resolve(undefined)],
])('an executor that %s gives an error, and no verdict', async (_, fault) => {
  const work = createWorker();
  let count = 0;
  const executor = { concurrency: 2, run: async (task) => (++count === 3 ? fault() : work(task)) };
  expect(await prove(read(LNEED), { executor })).toMatchObject({ _tag: 'Left', left: [{ code: 'executor' }] });
});

test('a name that the file does not have is an error', async () => {
  expect(await prove(read(LNEED), { only: ['cg'] })).toMatchObject({
    left: [{ message: expect.stringMatching(/no transformation cg.*gc/) }],
  });
});
