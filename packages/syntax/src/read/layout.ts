/**
 * Cuts a file into statements before any is parsed, so that an error in one hides none in another.
 * Layout is free, except that statements which no reserved word or label opens must start a line.
 */
import type { Located } from './log.js';
import { startsTerm } from './parse-term.js';
import { didYouMean } from './suggest.js';

/** Words that open a statement at the start of a line, and are ordinary names elsewhere. */
export const SOFT_KEYWORDS: readonly string[] = ['import', 'union', 'ignore', 'restrict', 'overlap'];

/** Words that always open a statement. */
export const HARD_KEYWORDS: readonly string[] = ['define', 'declare', 'ANSWER'];

/** All words that open a statement. */
export const OPENERS: readonly string[] = [...HARD_KEYWORDS, ...SOFT_KEYWORDS];

const is = (token: Located | undefined, ...texts: readonly string[]): boolean =>
  token !== undefined && token.kind !== 'string' && texts.includes(token.text);

const mayEnd = (token: Located): boolean =>
  token.kind !== 'keyword' && (token.kind !== 'punctuation' || is(token, ')', ']', '{}'));

function opens(tokens: readonly Located[], i: number): boolean {
  const [before, token, after] = [tokens[i - 1], tokens[i], tokens[i + 1]];
  const firstOnLine = before.line !== token.line;
  if (token.kind === 'string') return !is(before, 'import') && (firstOnLine || is(after, '<-'));
  if (token.text === '{') return firstOnLine || !is(before, '/=');
  if (HARD_KEYWORDS.includes(token.text)) return !(is(before, '{', ',') && is(after, '}', ','));
  if (token.text === 'import' && after?.kind === 'string' && !is(tokens[i + 2], '<-')) return true;
  if (!firstOnLine || !mayEnd(before)) return false;
  // A misspelt keyword must not pass for an argument of the line before.
  const misspelt = is(tokens[i + 2], '::=') || (token.column === 1 && didYouMean(token.text, OPENERS) !== undefined);
  return SOFT_KEYWORDS.includes(token.text) || misspelt;
}

/**
 * An equation has no opening word. It starts at the last line before its `=?=` at which the statement before could
 * end, and lines that are indented further than that statement are taken only if there is no other.
 * A rule that lacks its label is found in the same way, by its `==>`.
 */
function cutEquations(tokens: readonly Located[]): (readonly Located[])[] {
  const statements: (readonly Located[])[] = [];
  let start = 0;
  let depth = 0;
  let outdented = 0;
  let indented = 0;
  let hasOutcome = false;
  // Whether the tokens from `start` are a statement already, which a further operator cannot belong to.
  let taken = !is(tokens[0], '{') && (!startsTerm(tokens[0]) || SOFT_KEYWORDS.includes(tokens[0].text));
  tokens.forEach((token, i) => {
    if (i > 0 && depth <= 0 && token.line !== tokens[i - 1].line && mayEnd(tokens[i - 1]) && startsTerm(token)) {
      if (token.column <= tokens[start].column) outdented = i;
      else indented = i;
    }
    if (is(token, '(', '[')) depth++;
    if (is(token, ')', ']')) depth--;
    if (!is(token, '=?=', '==>')) return;
    // The first arrow of an answer leads to its outcome.
    const toOutcome = is(token, '==>') && is(tokens[start], 'ANSWER') && !hasOutcome;
    hasOutcome = true;
    const cut = outdented || (toOutcome ? 0 : indented);
    if (taken && cut > 0) {
      statements.push(tokens.slice(start, cut));
      start = cut;
    }
    taken = true;
    outdented = indented = 0;
  });
  return [...statements, tokens.slice(start)];
}

/** The tokens of each statement. None is empty. */
export function cutStatements(tokens: readonly Located[]): (readonly Located[])[] {
  const statements: Located[][] = [];
  tokens.forEach((token, i) => {
    if (i === 0 || opens(tokens, i)) statements.push([]);
    statements[statements.length - 1].push(token);
  });
  return statements.flatMap(cutEquations);
}
