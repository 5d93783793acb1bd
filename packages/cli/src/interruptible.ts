/** Runs a computation in this thread so that a time limit and Ctrl-C end it at once, also in the middle of a step. */
import { setImmediate } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import { createContext, Script } from 'node:vm';

/** Why a computation did not finish. */
export type Interruption = 'timeout' | 'interrupt' | 'memory';

const SLICE_MS = 50;
/** Node refuses a longer limit. */
const LONGEST_MS = 2 ** 32 - 1;
const HEAP_SHARE = 0.6;

const CAUSES: Readonly<Record<string, Interruption>> = {
  ERR_SCRIPT_EXECUTION_TIMEOUT: 'timeout',
  ERR_SCRIPT_EXECUTION_INTERRUPTED: 'interrupt',
};

/** What `steps` returns, or else the last value that it yielded, with the cause. It must yield before any long work. */
export async function interruptibly<Value>(
  steps: Generator<Value, Value>,
  seconds: number | undefined,
  signal: AbortSignal,
): Promise<{ value: Value; interruption?: Interruption }> {
  const deadline = performance.now() + 1000 * (seconds ?? Infinity);
  let last = steps.next();
  const slice = (): void => {
    const end = performance.now() + SLICE_MS;
    while (!last.done && performance.now() < end) last = steps.next();
  };
  // A script is watched from another thread, which can end it where a handler would never get to run.
  const [script, context] = [new Script('slice()'), createContext({ slice })];
  while (!last.done) {
    const timeout = Math.min(Math.ceil(deadline - performance.now()), LONGEST_MS);
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    const cause = signal.aborted ? 'interrupt' : timeout <= 0 ? 'timeout' : used > HEAP_SHARE * limit && 'memory';
    if (cause) return { value: last.value, interruption: cause };
    try {
      script.runInContext(context, { timeout, breakOnSigint: true });
    } catch (error) {
      const interruption = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
      if (!interruption) throw error;
      return { value: last.value, interruption };
    }
    await setImmediate();
  }
  return { value: last.value };
}
