/** Certificates on disk: lines of text, compressed or not. */
import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { causeOf, Failure } from './failure.js';
import { displayName } from './input.js';
import { writeAtomically } from './output.js';
import type { Terminal } from './terminal.js';

/** A longer certificate is compressed whatever its name. */
const MAX_PLAIN_LENGTH = 8 * 1024 * 1024;
const PIECE_LENGTH = 256 * 1024;

/** The lines joined by newlines, in pieces: the whole can be longer than any one string. */
function* piecesOf(lines: readonly string[]): Generator<string> {
  let piece = '';
  for (const [index, line] of lines.entries()) {
    piece += index === 0 ? line : `\n${line}`;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

/** Writes a certificate, with gzip if the path ends in `.gz` or the text is long. */
export function writeCertificate(path: string, lines: readonly string[]): Promise<void> {
  const compress = path.endsWith('.gz') || lines.reduce((sum, line) => sum + line.length + 1, 0) > MAX_PLAIN_LENGTH;
  const pieces = piecesOf(lines);
  return writeAtomically(path, compress ? Readable.from(pieces).pipe(createGzip({ level: 4 })) : pieces);
}

/** A file that can be read and is no certificate. */
export class Unreadable extends Error {}

/** The longest line of LR has about 2 MB, and all of them 100 MB. */
const MAX_LINE_LENGTH = 128 * 1024 * 1024;
const MAX_LENGTH = 4 * 1024 * 1024 * 1024;
const GZIP_MARK = 0x1f;

/** The bytes of a file, unpacked if it starts as gzip does. */
async function* unpacked(path: string, terminal: Terminal): AsyncGenerator<Uint8Array> {
  const source = (path === '-' ? terminal.input() : createReadStream(path))[Symbol.asyncIterator]();
  const first = await source.next().catch((error: unknown) => {
    throw new Failure(`${displayName(path)}: ${causeOf(error)}`);
  });
  if (first.done) return;
  async function* all(): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => source };
  }
  try {
    yield* first.value[0] === GZIP_MARK ? pipeline(Readable.from(all()), createGunzip(), () => {}) : all();
  } catch (error) {
    throw new Unreadable(`it is damaged or cut short (${causeOf(error)})`);
  }
}

/** The lines of a certificate, one at a time. Throws a `Failure` if there is no such file. */
export async function* readCertificate(path: string, terminal: Terminal): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let line = '';
  let length = 0;
  for await (const chunk of unpacked(path, terminal)) {
    const [rest, ...more] = decoder.decode(chunk, { stream: true }).split('\n');
    line += rest;
    length += chunk.length;
    if (line.length > MAX_LINE_LENGTH || length > MAX_LENGTH)
      throw new Unreadable('it is larger than a certificate may be');
    for (const next of more) {
      yield line;
      line = next;
    }
  }
  yield line;
}
