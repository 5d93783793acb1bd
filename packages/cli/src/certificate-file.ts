/** Certificates on disk: lines of text, compressed or not. */
import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { decodeText } from '@lrsx/syntax';
import { causeOf, Failure } from './failure.js';
import { displayName } from './input.js';
import { writeAtomically } from './output.js';
import type { Terminal } from './terminal.js';

/** A longer certificate is compressed whatever its name. */
const MAX_PLAIN_LENGTH = 4 * 1024 * 1024;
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
  return writeAtomically(path, compress ? Readable.from(pieces).pipe(createGzip()) : pieces);
}

/** A file that can be read and is no certificate. */
export class Unreadable extends Error {}

/** In a certificate of LR from version 0.1.0, the longest line has about 2 MB, and all of them 100 MB. */
const MAX_LINE_LENGTH = 128 * 1024 * 1024;
const MAX_LENGTH = 4 * 1024 * 1024 * 1024;
const MAX_WIDE_LENGTH = 64 * 1024 * 1024;
const TOO_LARGE = 'it is larger than a certificate may be';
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

/** The text of `chunks`, in pieces. UTF-16 and UTF-32, which only an editor makes of a certificate, are read whole. */
async function* decoded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  const held: Uint8Array[] = [];
  let wide: boolean | undefined;
  let length = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    length += chunk.length;
    // A certificate starts with an ASCII character, so these encodings have a zero among the first four bytes.
    if (length >= 4) wide ??= Buffer.concat(held, 4).includes(0);
    if (length > (wide ? MAX_WIDE_LENGTH : MAX_LENGTH)) throw new Unreadable(TOO_LARGE);
    if (wide === false) for (const bytes of held.splice(0)) yield decoder.decode(bytes, { stream: true });
  }
  yield decodeText(Buffer.concat(held));
}

/** The lines of a certificate, one at a time, whether they end in LF, CR or both. Throws a `Failure` if there is no such file. */
export async function* readCertificate(path: string, terminal: Terminal): AsyncGenerator<string> {
  let line = '';
  let afterReturn = false;
  for await (const piece of decoded(unpacked(path, terminal))) {
    const text: string = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    const [rest, ...more] = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    line += rest;
    if (line.length > MAX_LINE_LENGTH) throw new Unreadable(TOO_LARGE);
    for (const next of more) {
      yield line;
      line = next;
    }
  }
  yield line;
}
