/** A position in the tokens of one statement. It never reads past the statement, so a syntax error stays inside it. */
import { lessonAt } from './lessons.js';
import { LIMITS } from './limits.js';
import { lineOf, type Located, type Log, type Source } from './log.js';
import { didYouMean } from './suggest.js';
import { KEYWORDS, tokenize } from './tokens.js';

/** Braces with a `/` or `:=` directly inside are no label, but a substitution. They are read as square brackets. */
function squareSubstitutions(tokens: Located[]): Located[] {
  const open: { readonly index: number; substitutes: boolean }[] = [];
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'punctuation') return;
    if (text === '{') open.push({ index, substitutes: false });
    if ((text === '/' || text === ':=') && open.length > 0) open[open.length - 1].substitutes = true;
    const closed = text === '}' ? open.pop() : undefined;
    if (!closed?.substitutes || tokens[closed.index - 1]?.line !== tokens[closed.index].line) return;
    tokens[closed.index] = { ...tokens[closed.index], text: '[' };
    tokens[index] = { ...tokens[index], text: ']' };
  });
  return tokens;
}

/** The tokens of a source, without its comments. */
export const significantTokens = (source: Source): Located[] =>
  squareSubstitutions(
    tokenize(source.text)
      .filter((token) => token.kind !== 'comment')
      .map(({ kind, text, start, end, line, column }) => ({ kind, text, start, end, line, column, source })),
  );

/** The message for an integer literal beyond the limit. */
export const TOO_MANY_DIGITS = `an integer may have at most ${LIMITS.integerDigits} digits`;

const TOO_LONG = `a name may have at most ${LIMITS.name} characters`;

/** Thrown to leave a statement whose error is logged. */
class Abandoned extends Error {}

/** The result of `parse`, or nothing after a syntax error. */
export function attempt<A>(parse: () => A): A | undefined {
  try {
    return parse();
  } catch (thrown) {
    if (thrown instanceof Abandoned) return undefined;
    throw thrown;
  }
}

/** What people write in the place of an operator. */
const MISSPELLINGS: Readonly<Record<string, RegExp>> = {
  '::=': /^(:=*|::|=+)$/,
  '==>': /^([=~-]+>|=+)$/,
  '/=': /^(!=|<>|=\/=|=+)$/,
  '=?=': /^(=\??|==)$/,
  '=': /^(::?=|==)$/,
  '.': /^(->|=>|==>)$/,
  ':=': /^(=|->|<-|=>|==>|::=|:)$/,
  '<-': /^(=|->|==>|<)$/,
};

/** A token as a message shows it. */
function describe(token: Located): string {
  const raw = token.source.text.slice(token.start, token.end);
  if (/^\p{C}$/u.test(raw))
    return `the character U+${(raw.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return `'${raw.length > 40 ? `${raw.slice(0, 40)}…` : raw}'`;
}

/** Reads `tokens` from left to right. */
export class Cursor {
  private index = 0;
  /** Stands just after the last token, and equals no token. */
  private readonly end: Located;
  /** Parentheses that are open. */
  parentheses = 0;

  constructor(
    private readonly tokens: readonly Located[],
    source: Source,
    readonly log: Log,
  ) {
    const last = tokens.at(-1) ?? { start: 0, end: 0, line: 1, column: 1 };
    const column = last.column + last.end - last.start;
    this.end = { kind: 'invalid', text: '', start: last.end, end: last.end, line: last.line, column, source };
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  /** Whether the next token is the first of its line. */
  get atLineStart(): boolean {
    return !this.done && this.peek().line !== this.tokens[this.index - 1]?.line;
  }

  /** How many tokens are left. */
  get remaining(): number {
    return this.tokens.length - this.index;
  }

  peek(ahead = 0): Located {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Located {
    const token = this.peek();
    if (token.kind === 'number' && token.text.length > LIMITS.name) this.fail('limit-integer', token, TOO_MANY_DIGITS);
    if (token.kind !== 'string' && token.text.length > LIMITS.name) this.fail('limit-name', token, TOO_LONG);
    this.index++;
    return token;
  }

  /** Takes the next token together with those that touch it, as long as they are `part` of one name. */
  joined(part: (token: Located) => boolean): Located {
    let whole = this.next();
    while (!this.done && this.peek().start === whole.end && part(this.peek())) {
      const { text, end } = this.next();
      whole = { ...whole, text: whole.text + text, end };
      if (whole.text.length > LIMITS.name) this.fail('limit-name', whole, TOO_LONG);
    }
    return whole;
  }

  /** Takes the next `count` tokens, to be read on their own. */
  take(count: number): Cursor {
    return new Cursor(this.tokens.slice(this.index, (this.index += count)), this.end.source, this.log);
  }

  /** Whether the token `ahead` is this word or operator. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.kind !== 'string';
  }

  /** Takes the next token if it is `text`. */
  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string, suggestion?: string): Located {
    if (this.sees(text)) return this.next();
    const misspelt = MISSPELLINGS[text]?.test(this.peek().text) && !lessonAt(this.tokens, this.index);
    return this.expected(`'${text}'`, misspelt ? `write ${text}` : suggestion);
  }

  /** Takes the bracket that closes `open`. */
  close(text: string, open: Located): void {
    if (this.accept(text)) return;
    this.expected(`'${text}' to close the '${open.text}' in ${lineOf(open, open)}, column ${open.column}`);
  }

  /** Fails on the next token, where `what` should be. */
  expected(what: string, suggestion?: string): never {
    const token = this.peek();
    if (token.kind === 'invalid' && token.text === '"')
      this.fail('open-string', token, 'this string is not closed on its line', 'end it with "');
    if (token.text === '{-' && token.kind === 'invalid')
      this.fail('open-comment', token, 'this comment is never closed', 'end it with -}');
    const hint = suggestion ?? this.hint(token);
    const lesson = hint === undefined ? lessonAt(this.tokens, this.index) : undefined;
    if (lesson) this.fail('notation', lesson.at, lesson.cause, lesson.suggestion);
    const found = this.done ? 'the statement ends here' : `found ${describe(token)}`;
    return this.fail('syntax', token, `expected ${what}, but ${found}`, hint);
  }

  private hint(token: Located): string | undefined {
    if (/^[ \t]*--+>/.test(token.source.text.slice(token.start, token.start + 80)))
      return '-- starts a comment; the arrow of a rule is ==>';
    if (token.text === '\x1b') return 'this starts a colour code of a terminal; save the file as plain text';
    if (['#', '–', '—'].includes(token.text) || token.text === '%' || token.source.text.startsWith('//', token.start))
      return 'a comment starts with --';
    return (token.kind === 'name' || token.kind === 'meta') && token.text.length > 2
      ? didYouMean(token.text, KEYWORDS)
      : undefined;
  }

  fail(code: string, at: Located, message: string, suggestion?: string): never {
    this.log.error(code, at, message, suggestion);
    throw new Abandoned();
  }
}
