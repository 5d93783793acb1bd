import type { Errand, Thread } from './thread.js';

/** All that a command sees of its process, so that tests and embedders can supply another. */
export interface Terminal {
  /** Writes results to standard output. No newline is added. */
  out(text: string): void;
  /** Writes progress, warnings and errors to standard error. No newline is added. */
  err(text: string): void;
  /** The bytes of standard input. */
  input(): AsyncIterable<Uint8Array>;
  /** The width of standard error if a person is watching it; progress is shown only then. */
  readonly columns?: number;
  /** Whether standard output takes colours. */
  readonly colour?: boolean;
  /** From this call on, the first Ctrl-C aborts the returned signal instead of ending the process. */
  catchInterrupt(): AbortSignal;
  /** @internal Without it all work is done in the calling thread, and nothing can end a prover that does not stop. */
  startThread?(errand: Errand): Thread;
}

/** The terminal of this process. */
export function processTerminal(): Terminal {
  const { stdout, stderr, env } = process;
  return {
    out: (text) => void stdout.write(text),
    err: (text) => void stderr.write(text),
    input: () => process.stdin,
    columns: stderr.isTTY && env.TERM !== 'dumb' ? stderr.columns || 80 : undefined,
    colour: stdout.isTTY && stdout.hasColors(),
    catchInterrupt() {
      const controller = new AbortController();
      const onInterrupt = (): void => {
        controller.abort();
        // One key press can arrive twice, from the terminal and again from npm. Only a later one ends the process.
        setTimeout(() => process.off('SIGINT', onInterrupt), 500).unref();
      };
      process.on('SIGINT', onInterrupt);
      return controller.signal;
    },
  };
}
