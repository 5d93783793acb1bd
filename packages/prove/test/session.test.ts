import { createSession, createWorker, prove, type ProveOptions, type Task } from '@lrsx/prove';
import { keeping, read } from './support/proving.js';

const timeless = (outcome) => ({ ...outcome.right, statistics: { ...outcome.right.statistics, time: undefined } });

/** A session, with the laws of the tasks that its last run did in full. */
function watched() {
  const session = createSession();
  const work = createWorker();
  const done = new Set<string>();
  const run = async (task: Task) => {
    const { job } = task;
    const result = work(task);
    if (job.kind !== 'diagrams') done.add(`${job.kind} ${job.name}`);
    else if (result !== job.earlier?.result) done.add(job.transformation.name);
    return result;
  };
  return async (text: string, options: ProveOptions = {}) => {
    done.clear();
    const result = timeless(await session.prove(read(text), { ...options, executor: { concurrency: 1, run } }));
    return { result, done: [...done].sort() };
  };
}

const fresh = async (text: string, options: ProveOptions = {}) => timeless(await prove(read(text), options));

const LAWS = keeping('lneed', 'tcp', 'dcp', 'xch');

test('an edit of one law repeats the work of that law alone, also if the joins of another use it', async () => {
  const again = watched();
  const first = await again(LAWS);
  expect(first.done).toEqual(['dcp', 'tcp', 'xch']);
  expect(await again(`-- Every line moves.\n${LAWS}`)).toEqual({ result: first.result, done: [] });

  const renamed = LAWS.replace(/^\{xch.*/m, (rule) => rule.replaceAll('S2', 'S7'));
  expect(await again(renamed)).toEqual({ result: await fresh(renamed), done: ['xch'] });
  expect(await again(LAWS)).toEqual({ result: first.result, done: [] });

  const used = LAWS.replace(/^\{tcp,2.*\n.*/m, (rule) => rule.replaceAll('S0', 'S7'));
  expect(first.result.results.find(({ name }) => name === 'dcp').forking.helpers).toEqual(['tcp']);
  expect(await again(used)).toEqual({ result: await fresh(used), done: ['tcp'] });
});

test('a new law that gives a cheaper join is used, as in a fresh run', async () => {
  const calculus = `define A ::= [.] | (f A)
{SR,f} A[f (g S)] ==> A[h S S]
ANSWER h S1 S2
{one} C[g a] ==> C[g b]
{swap} C[h a S] ==> C[h b S]
{other} C[h S a] ==> C[h S b]
`;
  const extended = `${calculus}{both} C[h a a] ==> C[h b b]\n`;
  const again = watched();
  const options = { refute: false, only: ['one'] };
  const before = await again(calculus, options);
  const after = await again(extended, options);
  expect(after.result).toEqual(await fresh(extended, options));
  expect(before.result.results[0].forking.helpers).not.toContain('both');
  expect(after.result.results[0].forking.helpers).toContain('both');
});

const BOOLEANS = `define A ::= [.] | (and A S)
{SR,and,1} A[and no S] ==> A[no]
{SR,and,2} A[and yes S] ==> A[S]
ANSWER yes
{drop} C[and S1 S2] ==> C[S2]
{unit} C[and yes S] ==> C[S]
`;

test('a counterexample is kept while other laws change, and nothing is kept when a reduction does', async () => {
  const again = watched();
  await again(BOOLEANS);
  const other = BOOLEANS.replace('{unit} C[and yes S] ==> C[S]', '{zero} C[and no S] ==> C[no]');
  const { result, done } = await again(other);
  expect(result).toEqual(await fresh(other));
  expect(done).not.toContain('refutation drop');

  const changed = other.replace('A[and no S] ==> A[no]', 'A[and no S] ==> A[S]');
  const later = await again(changed, { certificate: true });
  expect(later.result).toEqual(await fresh(changed, { certificate: true }));
  expect(later.result.results[1].verdict).toBe('incorrect');
});

test('a run that was stopped leaves nothing wrong behind', async () => {
  const again = watched();
  expect((await again(BOOLEANS, { signal: AbortSignal.abort() })).result.interrupted).toBe(true);
  expect((await again(BOOLEANS)).result).toEqual(await fresh(BOOLEANS));
});
