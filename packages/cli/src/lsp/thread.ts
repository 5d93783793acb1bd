/** The entry of the thread that proves one open file. */
import { parentPort } from 'node:worker_threads';
import { createProver } from '@lrsx/editor';

parentPort!.on(
  'message',
  createProver((reply) => parentPort!.postMessage(reply)),
);
