/** Reading of files and standard input, with a cap on their size and plain messages. */
import { constants, createReadStream, openSync, statSync } from 'node:fs';
import { decodeText } from '@lrsx/syntax';
import { causeOf, Failure } from './failure.js';
import type { Terminal } from './terminal.js';

/** The largest text file that is read. LR takes about 30 KB. */
export const MAX_INPUT_BYTES = 8 * 1024 * 1024;

/** How messages name a path, where `-` is standard input. */
export const displayName = (path: string): string => (path === '-' ? '<stdin>' : path);

/** The cause to give for an input of more than `limit` bytes. */
export const tooLarge = (limit: number): string => `the file is larger than the limit of ${limit / 1024 / 1024} MB`;

/** A read that waits for a pipe as for a file cannot be given up, and would keep the process from ending. */
async function streamOf(path: string): Promise<AsyncIterable<Uint8Array>> {
  if (process.platform !== 'linux' || !statSync(path).isFIFO()) return createReadStream(path);
  const { Socket } = await import('node:net');
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** The bytes of a file, or of standard input for `-`. Throws a `Failure` if there are none or more than `limit`. */
export async function readBytes(path: string, terminal: Terminal, limit = MAX_INPUT_BYTES): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    if (path !== '-' && statSync(path).size > limit) throw new Error(tooLarge(limit));
    // A pipe or a device has no size until it is read.
    for await (const chunk of path === '-' ? terminal.input() : await streamOf(path)) {
      size += chunk.length;
      if (size > limit) throw new Error(tooLarge(limit));
      chunks.push(chunk);
    }
    if (size === 0) throw new Error('the file is empty');
  } catch (error) {
    throw new Failure(`${displayName(path)}: ${causeOf(error)}`);
  }
  return Buffer.concat(chunks);
}

/** The text of a file, or of standard input for `-`, in whichever encoding it was saved. */
export const readText = async (path: string, terminal: Terminal): Promise<string> =>
  decodeText(await readBytes(path, terminal));
