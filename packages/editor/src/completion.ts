/** The names that can stand at a place. The editor narrows them down by what is typed. */
import { LAMBDA, tokenize, type Token } from '@lrsx/syntax';
import { DECLARATIONS, OPENERS } from '@lrsx/syntax/internal';
import { namesRule, usageOf } from './names.js';
import { statementAt, type Range, type Reading } from './reading.js';

/** One name to offer. */
export interface Completion {
  readonly label: string;
  readonly kind: 'symbol' | 'class' | 'variable' | 'rule' | 'keyword' | 'file';
  readonly detail?: string;
}

/** The names on offer, and the range that a chosen one replaces. */
export interface Completions extends Range {
  readonly items: readonly Completion[];
}

const keywords = (words: readonly string[]): Completion[] => words.map((label) => ({ label, kind: 'keyword' }));

const classesOf = ({ outline }: Reading): Completion[] =>
  outline.classes.map(({ at, ofTerms }) => ({
    label: at.text,
    kind: 'class',
    detail: ofTerms ? 'class of terms' : 'class of contexts',
  }));

/** The word that is being typed is no evidence of a name. */
function itemsAt(reading: Reading, { from, to }: Range, before: readonly Token[]): Completion[] {
  const { file, outline } = reading;
  const statement = statementAt(reading, from);
  const [previous, second] = [before.at(-1)?.text, before.at(-2)?.text];
  const opensLine = !/\S/.test(
    reading.text
      .slice(0, from)
      .split(/[\r\n]/)
      .at(-1)!,
  );
  if (previous === 'declare') return keywords(DECLARATIONS);
  if (previous === '^' || (second === 'declare' && previous !== 'cost' && !opensLine)) return classesOf(reading);
  if (previous === 'is') return [...classesOf(reading), ...keywords(['not'])];
  if (second === 'is' && previous === 'not') return classesOf(reading);
  if (!opensLine && namesRule(statement, from)) {
    if (statement[0].text === '{') return [];
    const qualified = previous === ',' && second === 'SR';
    return outline.labels
      .filter(({ kind, closure }) => !closure && (kind === 'reduction' || !qualified))
      .map(({ kind, at }) => ({ label: kind === 'reduction' && !qualified ? `SR,${at.text}` : at.text, kind: 'rule' }));
  }
  return [
    ...outline.symbols
      .filter(({ name, at }) => name !== LAMBDA && !(at?.source.file === file && at.start === from))
      .map((symbol): Completion => ({ label: symbol.name, kind: 'symbol', detail: usageOf(symbol) })),
    ...classesOf(reading),
    ...statement
      .filter(({ kind, start }) => kind === 'meta' && (start < from || start > to) && !namesRule(statement, start))
      .map(({ text }): Completion => ({ label: text, kind: 'variable' })),
    ...keywords([...(opensLine ? OPENERS : []), 'where', 'letrec', 'in']),
  ];
}

/** `importable` gives the names to offer after `import`. There is nothing to offer in a comment. */
export function completionsAt(reading: Reading, offset: number, importable: () => readonly string[]): Completions {
  const tokens = tokenize(reading.text.slice(0, offset));
  const last = tokens.at(-1)?.end === offset ? tokens.at(-1) : undefined;
  const none = { from: offset, to: offset, items: [] };
  if (last?.kind === 'comment' || last?.kind === 'string') return none;
  if (last?.kind === 'invalid') {
    if (last.text !== '"' || tokens.at(-2)?.text !== 'import') return none;
    return { from: last.start + 1, to: offset, items: importable().map((label) => ({ label, kind: 'file' })) };
  }
  const isWord = last !== undefined && ['name', 'meta', 'keyword'].includes(last.kind);
  const range = { from: isWord ? last.start : offset, to: offset };
  const before = tokens.filter(({ kind, start }) => kind !== 'comment' && start < range.from);
  const items = itemsAt(reading, range, before);
  return { ...range, items: items.filter(({ label }, i) => items.findIndex((item) => item.label === label) === i) };
}
