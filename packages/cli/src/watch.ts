/** Does a piece of work again whenever one of the files that it read has changed. */
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Files are polled, since that also sees one that an editor replaces, or that is not there yet. */
const INTERVAL_MS = 40;

/** Changes whenever the file does. */
export function stateOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'missing';
  }
}

/** `work` names each file with its state before the reading. Its signal is aborted once one has changed, or `end` is aborted. */
export async function watch(
  work: (willRead: (path: string, state: string) => void, signal: AbortSignal) => Promise<void>,
  end: AbortSignal,
): Promise<void> {
  while (!end.aborted) {
    const states = new Map<string, string>();
    const stale = new AbortController();
    const poll = async (): Promise<void> => {
      const changed = (): boolean => [...states].some(([path, state]) => stateOf(path) !== state);
      while (!end.aborted && !stale.signal.aborted && !changed()) await sleep(INTERVAL_MS);
      stale.abort();
    };
    const willRead = (path: string, state: string): void => void states.set(path, states.get(path) ?? state);
    try {
      await Promise.all([poll(), work(willRead, stale.signal)]);
    } finally {
      stale.abort();
    }
  }
}
