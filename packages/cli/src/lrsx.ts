#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { causeOf, INTERNAL_ERROR } from './causes.js';
import { processTerminal } from './terminal.js';
import { startThread, type Thread } from './thread.js';

/** The commands that run whole in a thread. `prove` supervises one, and the others catch signals themselves. */
const IN_THREAD = ['check', 'unify', 'match', 'overlap', 'join', 'terminate', 'tables'];

const [argv, terminal] = [process.argv.slice(2), processTerminal()];
const { columns, colour } = terminal;
// The thread loads while this one does.
const whole = IN_THREAD.includes(argv[0]) ? startThread({ kind: 'command', argv, columns, colour }) : undefined;
const early: Thread[] = argv[0] === 'prove' ? [startThread({ kind: 'prove' })] : [];

// The engine is many small recursive functions and short-lived terms, for which these two optimisations of V8 cost
// more than they save. Node loads its own modules more slowly once a flag has changed, so short runs are left alone.
const TUNING = '--max-inlined-bytecode-size-cumulative=120 --no-allocation-site-pretenuring';
setTimeout(() => setFlagsFromString(TUNING), 150).unref();

// A reader that stops early, as `head` does, is no fault: files are still written, and the exit code still holds.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`lrsx: cannot write the output: ${causeOf(error)}\n`);
  process.exit(INTERNAL_ERROR);
});
process.stderr.on('error', () => {});

// Node's own exit code for an uncaught exception is 1, which would read as "incorrect".
process.on('uncaughtException', (error) => {
  process.stderr.write(`lrsx: internal error: ${causeOf(error)}\n`);
  process.exit(INTERNAL_ERROR);
});

if (whole)
  process.exitCode = await whole.ended.catch(async (error: unknown) => {
    const { reportFailure } = await import('./main.js');
    return reportFailure(error, terminal, argv.includes('--json') && !whole.printed);
  });
else {
  const { main } = await import('./main.js');
  process.exitCode = await main(argv, { ...terminal, startThread: (errand) => early.pop() ?? startThread(errand) });
  early.pop()?.end();
}
