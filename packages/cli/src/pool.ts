/** Worker threads. To run a new kind of task on them, export a function from worker.ts and name it to `withPool`. */
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { causeOf, Failure, INTERNAL_ERROR } from './failure.js';
import type * as Handlers from './worker.js';

type Kind = keyof typeof Handlers;
type TaskOf<K extends Kind> = Parameters<(typeof Handlers)[K]>[0];
type ResultOf<K extends Kind> = Awaited<ReturnType<(typeof Handlers)[K]>>;

/** Runs the tasks of one kind. */
export interface PoolExecutor<K extends Kind> {
  readonly concurrency: number;
  run(task: TaskOf<K>, signal?: AbortSignal): Promise<ResultOf<K>>;
}

/**
 * The number of threads: what `--jobs` says, else one for a small input. A large one gets all cores but one, which Node
 * needs to compile the engine for each thread.
 */
export const threadCount = (jobs: number | undefined, large: boolean): number =>
  jobs ?? (large ? Math.max(1, availableParallelism() - 1) : 1);

/**
 * Calls `use` with an executor for one kind of task, and ends its threads afterwards.
 * With one thread there is no pool, and `use` gets `undefined`: it does the work itself.
 */
export async function withPool<K extends Kind, A>(
  kind: K,
  threads: number,
  use: (executor: PoolExecutor<K> | undefined) => Promise<A>,
  worker: URL = new URL('./worker.js', import.meta.url),
): Promise<A> {
  if (threads <= 1) return use(undefined);
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: worker.href,
    name: kind,
    // The threads load while the calling one examines the calculus. More than the cores start on demand.
    minThreads: Math.min(threads, availableParallelism()),
    maxThreads: threads,
    // A thread that retires would take its compiled calculus with it.
    idleTimeout: Infinity,
    recordTiming: false,
  });
  // A thread that dies while idle loses no task, and the pool replaces it.
  pool.on('error', () => {});
  const ended = new AbortController();
  let failure: Failure | undefined;
  const joined = new Map<AbortSignal, AbortSignal>();
  /** Ends with the pool or with `signal`, and takes the listeners of any number of queued tasks. */
  const join = (signal = ended.signal): AbortSignal => {
    if (!joined.has(signal)) joined.set(signal, anyOf([ended.signal, signal]));
    return joined.get(signal) as AbortSignal;
  };
  const run = (task: TaskOf<K>, signal?: AbortSignal): Promise<ResultOf<K>> =>
    runWithRetry<ResultOf<K>>(pool, task, join(signal)).catch((error) => {
      if (error instanceof Failure) failure = error;
      throw error;
    });
  try {
    const result = await use({ concurrency: threads, run });
    // Whatever `use` made of a lost task, it is no fault of the input.
    if (failure) throw failure;
    return result;
  } finally {
    ended.abort();
    await pool.destroy();
  }
}

/** `AbortSignal.any`, which Node has only from 20.3 on. */
function anyOf(signals: readonly AbortSignal[]): AbortSignal {
  const any = new AbortController();
  setMaxListeners(0, any.signal);
  for (const signal of signals)
    if (signal.aborted) any.abort(signal.reason);
    else signal.addEventListener('abort', () => any.abort(signal.reason), { once: true });
  return any.signal;
}

/** Tasks are pure, so one whose thread died can run again. A second failure rejects: no result is ever left out. */
async function runWithRetry<R>(pool: Piscina, task: unknown, signal: AbortSignal): Promise<R> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await pool.run(task, { signal });
    } catch (error) {
      if (signal.aborted) throw error;
      if (attempt === 2) throw new Failure(`lrsx: a worker thread failed twice: ${causeOf(error)}`, INTERNAL_ERROR);
    }
  }
}
