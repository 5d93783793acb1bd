/** The roles of the tokens of one line, for highlighting. Errors come from the real parser. */
import { tokenize, type Token } from '@lrsx/syntax';

/** A part of a line, with the name of its highlighting tag. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly tag: 'comment' | 'string' | 'labelName' | 'operator' | 'keyword' | 'typeName' | 'number';
}

const OPENERS = ['import', 'union', 'ignore', 'restrict', 'overlap'];
const QUIET = [...'()[]{},;.'];

/** `is` and `is not` before the class that ends a constraint, and the words that open a statement. */
function isSoftKeyword(tokens: readonly Token[], i: number): boolean {
  const text = (at: number): string | undefined => tokens[at]?.text;
  const endsConstraint = (at: number): boolean =>
    tokens[at]?.kind === 'meta' && (!tokens[at + 1] || text(at + 1) === ',' || tokens[at + 1].kind === 'comment');
  if (text(i) === 'is') return i > 0 && endsConstraint(text(i + 1) === 'not' ? i + 2 : i + 1);
  if (text(i) === 'not' && text(i - 1) === 'is') return isSoftKeyword(tokens, i - 1);
  return text(i - 1) === 'declare' || (OPENERS.includes(tokens[i].text) && (i === 0 || text(i - 1) === '<-'));
}

function tagOf(tokens: readonly Token[], i: number): Span['tag'] | undefined {
  const { kind, text } = tokens[i];
  if (kind === 'name') return isSoftKeyword(tokens, i) ? 'keyword' : undefined;
  if (kind === 'punctuation') return QUIET.includes(text) ? undefined : 'operator';
  if (kind === 'invalid') return text === '{-' ? 'comment' : text === '"' ? 'string' : undefined;
  return kind === 'meta' ? 'typeName' : kind === 'hole' ? 'operator' : kind;
}

/** The spans of a line that starts inside `depth` block comments, and the depth at its end. */
export function highlight(line: string, depth: number): { readonly spans: readonly Span[]; readonly depth: number } {
  const opened = '{-'.repeat(depth);
  const tokens = tokenize(`${opened} ${line}`);
  const spans: Span[] = [];
  const add = (from: Token, to: Token, tag: Span['tag'] | undefined): void => {
    const [start, end] = [from.start, to.end].map((offset) => Math.max(0, offset - opened.length - 1));
    if (tag && start < end) spans.push({ start, end, tag });
  };
  for (let i = 0; i < tokens.length; i++) {
    // Braces that touch a term are a substitution.
    const opensLabel = tokens[i].text === '{' && tokens[i - 1]?.end !== tokens[i].start;
    const close = opensLabel ? tokens.findIndex(({ text }, at) => at > i && text === '}') : -1;
    if (close < 0) add(tokens[i], tokens[i], tagOf(tokens, i));
    else add(tokens[i], tokens[(i = close)], 'labelName');
  }
  const last = tokens.at(-1);
  const open = last?.kind === 'invalid' && last.text === '{-' ? `${opened} ${line}`.slice(last.start) : '';
  return { spans, depth: (open.match(/\{-|-\}/g) ?? []).reduce((sum, mark) => sum + (mark === '{-' ? 1 : -1), 0) };
}
