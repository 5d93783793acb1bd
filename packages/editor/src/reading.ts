/** One state of a text, as the parser sees it. Positions are offsets in UTF-16 units, which every editor can convert. */
import { parseCalculus, type Calculus, type Diagnostic, type Place, type Resolver } from '@lrsx/syntax';
import { LINE_END, outlineOf, type Located, type Outline } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';

/** A part of a text. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A part of any file. `text` is all of that file, as it was read. */
export interface Location extends Range {
  readonly file: string;
  readonly text: string;
}

export interface Reading {
  readonly file: string;
  readonly text: string;
  readonly outline: Outline;
  /** Absent if the text has errors. */
  readonly calculus?: Calculus;
  readonly diagnostics: readonly Diagnostic[];
}

export function read(file: string, given: string, resolve: Resolver): Reading {
  // The parser drops a byte order mark, which would shift every offset.
  const text = given.replace(/^\ufeff/, ' ');
  const parsed = parseCalculus(text, { file, resolve });
  const outline = outlineOf(file, text, resolve);
  return isLeft(parsed)
    ? { file, text, outline, diagnostics: parsed.left }
    : { file, text, outline, calculus: parsed.right, diagnostics: parsed.right.warnings };
}

export const rangeOf = ({ start, end }: Located): Range => ({ from: start, to: end });

export const locationOf = (token: Located): Location => ({ ...token.source, ...rangeOf(token) });

/** From the first of some tokens to the last. */
export const extentOf = (tokens: readonly Located[]): Range => ({ from: tokens[0].start, to: tokens.at(-1)!.end });

export const textOf = (tokens: readonly Located[]): string =>
  tokens[0].source.text.slice(tokens[0].start, tokens.at(-1)!.end);

/** Whether two ranges overlap or touch. */
export const meets = (a: Range, b: Range): boolean => a.from <= b.to && b.from <= a.to;

export function offsetOf(text: string, { line, column }: Place): number {
  const ends = new RegExp(LINE_END.source, 'g');
  for (let at = 1; at < line; at++) if (!ends.exec(text)) return text.length;
  return Math.min(ends.lastIndex + column - 1, text.length);
}

/** The last statement that starts at the offset or before it. */
export const statementAt = ({ outline }: Reading, offset: number): readonly Located[] =>
  outline.statements.findLast(([first]) => first.start <= offset) ?? [];

/** The token at an offset. Between two that touch, it is the one that is no punctuation. */
export function tokenAt(reading: Reading, offset: number): Located | undefined {
  const near = statementAt(reading, offset).filter(({ start, end }) => start <= offset && offset <= end);
  return near.findLast(({ kind }) => kind !== 'punctuation') ?? near.at(-1);
}
