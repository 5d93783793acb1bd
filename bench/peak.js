/** Loaded into the measured process: reports its peak memory, threads included, when it ends. */
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread)
  process.on('exit', () => writeSync(2, `${JSON.stringify({ peakBytes: process.resourceUsage().maxRSS * 1024 })}\n`));
