/** The laws of a text, each with what is known of it. */
import type { TransformationResult } from '@lrsx/prove';
import type { Located } from '@lrsx/syntax/internal';
import { extentOf, type Range, type Reading } from './reading.js';

/** A transformation with a rule in the text. */
export interface Law {
  readonly name: string;
  /** Each of its rules in the text: the range of all of it, and that of its label. */
  readonly rules: readonly (Range & { readonly label: Range })[];
  /** Absent until the law has a verdict. */
  readonly result?: TransformationResult;
}

function labelOf(statement: readonly Located[]): Range {
  const close = statement.findIndex(({ text }) => text === '}');
  return extentOf(statement.slice(0, close + 1));
}

/** In the order of the text. A text with errors has none. */
export function lawsOf(
  { file, outline, calculus }: Reading,
  results: ReadonlyMap<string, TransformationResult>,
): Law[] {
  const rules = new Map(calculus?.goals.map((name) => [name, [] as Law['rules'][number][]]));
  for (const { kind, union, at, statement } of outline.labels)
    if (kind !== 'reduction' && !union && at.source.file === file)
      rules.get(at.text)?.push({ ...extentOf(statement), label: labelOf(statement) });
  return [...rules].map(([name, own]) => ({ name, rules: own, result: results.get(name) }));
}

function difference({
  before,
  after,
  converges,
  outcomes,
}: NonNullable<TransformationResult['counterexample']>): string {
  if (outcomes && outcomes.before.length > 0 && outcomes.after.length > 0)
    return `${before} reaches ${outcomes.before.join(', ')}, but ${after} reaches ${outcomes.after.join(', ')}`;
  const [first, second] = converges === 'before' ? ['converges', 'diverges'] : ['diverges', 'converges'];
  return `${before} ${first}, but ${after} ${second}`;
}

/** The verdict with all that qualifies it, such as `correct, improvement`. */
export function verdictText({
  verdict,
  improvement,
  assumptions,
  should,
  warnings = [],
}: TransformationResult): string {
  return [
    verdict,
    improvement && 'improvement',
    assumptions.length > 0 && `assuming that ${assumptions.join(' and ')}`,
    should?.verdict === 'incorrect' && 'but not for should-convergence',
    warnings.length > 0 && `with ${warnings.length === 1 ? 'a warning' : 'warnings'}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** One line on a law: its name, its verdict, and its counterexample if it has one. */
export const summaryOf = (result: TransformationResult): string =>
  `${result.name} is ${verdictText(result)}${result.counterexample ? `: ${difference(result.counterexample)}` : ''}`;
