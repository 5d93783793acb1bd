/** Diagnostics for a terminal. Whatever the input held, the excerpt is short and free of control characters. */
import type { Diagnostic } from '../diagnostic.js';

/** The most that is shown of a line. */
const WINDOW = 140;

const printable = (text: string): string => text.replace(/(?!\t)[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

/** The line around `column`, and a caret under that column. */
function excerpt(line: string, column: number): string[] {
  const at = Math.min(column - 1, line.length);
  const from = line.length <= WINDOW ? 0 : Math.max(0, Math.min(at - WINDOW / 2, line.length - WINDOW));
  const before = (from > 0 ? '…' : '') + printable(line.slice(from, at));
  const after = printable(line.slice(at, from + WINDOW)) + (from + WINDOW < line.length ? '…' : '');
  // Tabs are kept, and marks and zero-width characters dropped, so that the caret lines up.
  return [before + after, `${before.replace(/[\p{M}\p{Cf}]/gu, '').replace(/[^\t]/gu, ' ')}^`];
}

/** `FILE:LINE:COLUMN: message`, then the source line, a caret and the suggestion. There is no final newline. */
export function formatDiagnostic({ severity, message, place, sourceLine, suggestion }: Diagnostic): string {
  const where = place ? `${place.file}:${place.line}:${place.column}: ` : '';
  const details = [
    ...(place && sourceLine !== undefined ? excerpt(sourceLine, place.column) : []),
    ...(suggestion ? [`hint: ${printable(suggestion)}`] : []),
  ];
  const head = printable(`${where}${severity === 'warning' ? 'warning: ' : ''}${message}`);
  return [head, ...details.map((line) => `  ${line}`)].join('\n');
}
