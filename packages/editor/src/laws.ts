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

/** What a counterexample says of one of its programs, as a verb phrase such as `diverges`. */
export function claimOn(
  { converges, outcomes, should }: Partial<NonNullable<TransformationResult['counterexample']>>,
  side: 'before' | 'after',
): string {
  if (should) return converges === side ? 'can always still converge' : 'can reach a program that diverges';
  if (outcomes) return outcomes[side].length > 0 ? `reaches ${outcomes[side].join(', ')}` : 'diverges';
  return converges === side ? 'converges' : 'diverges';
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
export function summaryOf(result: TransformationResult): string {
  const { name, counterexample: pair } = result;
  const difference = pair && `: ${pair.before} ${claimOn(pair, 'before')}, but ${pair.after} ${claimOn(pair, 'after')}`;
  return `${name} is ${verdictText(result)}${difference ?? ''}`;
}
