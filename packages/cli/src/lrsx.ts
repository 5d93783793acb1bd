#!/usr/bin/env node
import { causeOf, INTERNAL_ERROR } from './failure.js';
import { main } from './main.js';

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
