/** Runs another program: without a shell, for a bounded time, with bounded output, and leaving no process behind. */
import { spawn } from 'node:child_process';
import { causeOf } from '../failure.js';

/** How a run ended. `code` is null if a signal ended it. */
export type Run =
  | { readonly kind: 'exited'; readonly code: number | null; readonly stdout: string; readonly stderr: string }
  | { readonly kind: 'missing'; readonly cause: string }
  | { readonly kind: 'timeout' | 'interrupted' | 'flooded' };

/** Where and for how long a program runs. */
export interface RunOptions {
  readonly folder: string;
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;
/** Node takes a longer delay for 1 ms. */
const MAX_DELAY = 2 ** 31 - 1;

/** Never rejects. */
export function runProgram(program: string, args: readonly string[], options: RunOptions): Promise<Run> {
  const { folder, seconds, signal } = options;
  if (signal?.aborted) return Promise.resolve({ kind: 'interrupted' });
  return new Promise((resolve) => {
    // A process group of its own, so that the solvers it starts end with it.
    const grouped = process.platform !== 'win32';
    const child = spawn(program, args, { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'], detached: grouped });
    let killed = false;
    const kill = (): void => {
      if (killed || child.pid === undefined) return;
      killed = true;
      try {
        process.kill(grouped ? -child.pid : child.pid, 'SIGKILL');
      } catch {
        // All of them have ended already.
      }
    };
    const finish = (run: Run): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', interrupt);
      for (const name of ['SIGTERM', 'SIGHUP']) process.off(name, interrupt);
      kill();
      child.stdout.destroy();
      child.stderr.destroy();
      resolve(run);
    };
    const interrupt = (): void => finish({ kind: 'interrupted' });
    const timer = setTimeout(() => finish({ kind: 'timeout' }), Math.min(seconds * 1000, MAX_DELAY));
    signal?.addEventListener('abort', interrupt);
    for (const name of ['SIGTERM', 'SIGHUP']) process.on(name, interrupt);

    let size = 0;
    const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => {
        if ((size += chunk.length) > MAX_OUTPUT_BYTES) finish({ kind: 'flooded' });
        else chunks.push(chunk);
      });
      return (): string => Buffer.concat(chunks).toString();
    });
    child.on('error', (error) => finish({ kind: 'missing', cause: causeOf(error) }));
    // A process that the program left behind would keep the pipes open.
    child.on('exit', kill);
    child.on('close', (code) => finish({ kind: 'exited', code, stdout: stdout(), stderr: stderr() }));
  });
}
