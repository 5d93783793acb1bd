/**
 * Long work is done in a thread of its own. The main thread then always hears Ctrl-C and the clock, and outlives a full
 * heap, which would abort the process if it were its own. guest.ts is the other end.
 */
import { Worker } from 'node:worker_threads';

/** What a guest says as a terminal. Any other message is for whoever gave it its work. */
export type TerminalMessage = { readonly kind: 'out' | 'err'; readonly text: string } | { readonly kind: 'input' };

/** What a guest is started for: to serve the requests of `prove`, or to run a whole command. */
export type Errand =
  | { readonly kind: 'prove' }
  | {
      readonly kind: 'command';
      readonly argv: readonly string[];
      readonly columns?: number;
      readonly colour?: boolean;
    };

/** A running guest. */
export interface Thread {
  send(message: unknown): void;
  /** Replaces the earlier listener. */
  listen(listener: (message: never) => void): void;
  /** Gives the exit code, or rejects if the thread has failed. */
  readonly ended: Promise<number>;
  /** Whether it has written to standard output. */
  readonly printed?: boolean;
  /** Ends it, however busy it is, and the threads that it has started. */
  end(): void;
}

/** Starts a guest that uses the standard streams of this process. */
export function startThread(errand: Errand): Thread {
  const worker = new Worker(new URL('./guest.js', import.meta.url), {
    workerData: errand,
    stdin: true,
    trackUnmanagedFds: false,
  });
  let listener: ((message: never) => void) | undefined;
  let [reading, printed] = [false, false];
  worker.on('message', (message: TerminalMessage) => {
    printed ||= message.kind === 'out';
    if (message.kind === 'out') process.stdout.write(message.text);
    else if (message.kind === 'err') process.stderr.write(message.text);
    else if (message.kind !== 'input') listener?.(message as never);
    else {
      reading = true;
      process.stdin.on('error', () => worker.stdin?.end()).pipe(worker.stdin!);
    }
  });
  const ended = new Promise<number>((resolve, reject) => worker.on('exit', resolve).on('error', reject));
  const release = (): void => void (reading && process.stdin.destroy());
  ended.then(release, release);
  return {
    send: (message) => worker.postMessage(message),
    listen: (next) => void (listener = next),
    ended,
    get printed() {
      return printed;
    },
    end: () => void worker.terminate(),
  };
}
