/** Errors and warnings, each at a range of the text. */
import type { Diagnostic } from '@lrsx/syntax';
import { offsetOf, rangeOf, statementAt, type Location, type Range, type Reading } from './reading.js';

/** An error or a warning. One from an imported file stands at the import, and has an `origin`. */
export interface Problem extends Range, Pick<Diagnostic, 'severity' | 'code' | 'message' | 'suggestion'> {
  readonly origin?: Location;
}

/** The token that starts at an offset, or the whole of a label. */
function rangeAt(reading: Reading, offset: number): Range {
  const statement = statementAt(reading, offset);
  const first = statement.find(({ start, end }) => start <= offset && offset < end);
  if (!first) return { from: offset, to: offset };
  const close = first === statement[0] && first.text === '{' && statement.find(({ text }) => text === '}');
  return { from: offset, to: (close || first).end };
}

export function problemOf(reading: Reading, { severity, code, message, suggestion, place }: Diagnostic): Problem {
  const problem = { severity, code, message, ...(suggestion && { suggestion }) };
  if (!place) return { ...problem, from: 0, to: 0 };
  if (place.file === reading.file) return { ...problem, ...rangeAt(reading, offsetOf(reading.text, place)) };
  const { imports, sources } = reading.outline;
  const importer = imports.find(({ reach }) => reach.has(place.file)) ?? imports.at(0);
  const source = sources.get(place.file);
  const from = offsetOf(source?.text ?? '', place);
  return {
    ...problem,
    ...(importer ? rangeOf(importer.at) : { from: 0, to: 0 }),
    message: `${place.file}:${place.line}:${place.column}: ${message}`,
    ...(source && { origin: { ...source, from, to: from } }),
  };
}
