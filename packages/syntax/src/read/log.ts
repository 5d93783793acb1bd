/** The diagnostics of one run. Their number is bounded, so faulty input costs no more than sound input. */
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Diagnostic, Place } from '../diagnostic.js';
import { LIMITS } from './limits.js';
import { LINE_END, type Token } from './tokens.js';

/** A text with the name that messages give it. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

/** A token that knows its text. */
export interface Located extends Token {
  readonly source: Source;
}

/** Where a token starts. */
export const placeOf = (at: Located): Place => ({ file: at.source.file, line: at.line, column: at.column });

/** `line 3`, or `line 3 of lr.inp` for a reader who is looking at another file. */
export const lineOf = (other: Located, from: Located): string =>
  `line ${other.line}${other.source === from.source ? '' : ` of ${other.source.file}`}`;

/** `1 argument`, `2 arguments` */
export const counted = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** Thrown when further errors would not be shown. */
class Full extends Error {}

/** Collects errors and warnings. */
export class Log {
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  private readonly lines = new Map<Source, readonly string[]>();

  error(code: string, at: Located, message: string, suggestion?: string): void {
    this.add(this.diagnostic('error', code, at, message, suggestion));
  }

  /** An error about a file as a whole. */
  fileError(code: string, file: string, message: string, suggestion?: string): void {
    this.add({
      severity: 'error',
      code,
      message,
      place: { file, line: 1, column: 1 },
      ...(suggestion && { suggestion }),
    });
  }

  warn(code: string, at: Located, message: string, suggestion?: string): void {
    if (this.warnings.length < LIMITS.diagnostics)
      this.warnings.push(this.diagnostic('warning', code, at, message, suggestion));
  }

  private add(error: Diagnostic): void {
    if (this.errors.length === LIMITS.diagnostics) throw new Full();
    this.errors.push(error);
  }

  private diagnostic(
    severity: Diagnostic['severity'],
    code: string,
    at: Located,
    message: string,
    suggestion?: string,
  ): Diagnostic {
    const lines = this.lines.get(at.source) ?? at.source.text.split(LINE_END);
    this.lines.set(at.source, lines);
    const sourceLine = lines[at.line - 1];
    return { severity, code, message, place: placeOf(at), sourceLine, ...(suggestion && { suggestion }) };
  }
}

/** Orders diagnostics as the text does, and files by their first diagnostic. */
export function inTextOrder(all: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set(all.map((d) => d.place?.file))];
  return all.toSorted(
    ({ place: a }, { place: b }) =>
      files.indexOf(a?.file) - files.indexOf(b?.file) ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0),
  );
}

/** Runs a reader, which logs an error whenever it gives no result. A result counts only if no error was logged. */
export function logged<A>(read: (log: Log) => A | undefined): Either<readonly Diagnostic[], A> {
  const log = new Log();
  try {
    const result = read(log);
    return result === undefined || log.errors.length > 0 ? left(inTextOrder(log.errors)) : right(result);
  } catch (thrown) {
    if (!(thrown instanceof Full)) throw thrown;
    const message = `there are more than ${LIMITS.diagnostics} errors; the rest are not shown`;
    return left([...inTextOrder(log.errors), { severity: 'error', code: 'too-many-errors', message }]);
  }
}
