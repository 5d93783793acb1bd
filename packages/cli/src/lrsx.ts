#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { causeOf, INTERNAL_ERROR } from './failure.js';
import { main } from './main.js';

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

void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
