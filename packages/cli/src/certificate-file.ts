import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { writeAtomically } from './output.js';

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
