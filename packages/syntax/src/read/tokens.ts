/** The tokenizer is total: each character of any text is white space or lies in exactly one token. */

/** What a token is. A `meta` name starts with an upper-case letter; `invalid` is what the language has no use for. */
export type TokenKind =
  'name' | 'meta' | 'number' | 'keyword' | 'string' | 'hole' | 'punctuation' | 'comment' | 'invalid';

/** A piece of a text. */
export interface Token {
  readonly kind: TokenKind;
  /** The standard spelling: `\` for `λ`, `[.]` for `HOLE`, and a string without its quotes. */
  readonly text: string;
  /** The offset of the first character, in UTF-16 units. */
  readonly start: number;
  /** The offset after the last character. */
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** Words that never name a symbol or a variable. */
export const KEYWORDS: ReadonlySet<string> = new Set(['letrec', 'in', 'where', 'define', 'declare', 'ANSWER']);

/** Line endings, as the tokenizer counts them. */
export const LINE_END = /\r\r\n|\r\n|[\n\r\u0085\u2028\u2029]/;

/** Characters pasted from a paper, with what they stand for. */
const PASTED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '\\': 'λ𝜆𝛌𝝀',
    '==>': '→⟶⇒⟹',
    '<-': '←⟵',
    '/=': '≠',
    '=?=': '≐≟',
    '{}': '∅',
    '...': '…',
    '|': '∣',
    ':=': '↦⟼≔',
    '#': '∉♯',
    '<=': '≤⩽',
    '>=': '≥⩾',
    '-': '−',
    '*': '×·⋅∗',
  })
    .flatMap(([standard, others]) => [...others].map((other): [string, string] => [other, standard]))
    .concat([['=\u0338', '/=']]),
);

// eslint-disable-next-line no-control-regex -- old Windows tools end a file with Ctrl-Z
const BLANK = /[ \t\v\f\x1a\u00a0\u1680\u2000-\u200d\u202f\u205f\u2060\u3000\ufeff]+/y;
const NEWLINE = new RegExp(LINE_END.source, 'y');
const REST_OF_LINE = /[^\n\r\u0085\u2028\u2029]*/y;
const ASCII_WORD = /\w[\w']*(?:-[\w']+)*/y;
const WORD = /(?![λ𝜆𝛌𝝀])[\p{L}\p{N}_](?:[-‐‑–−]?(?![λ𝜆𝛌𝝀])[\p{L}\p{N}\p{M}_'’′])*/uy;
const HOLE = /\[[ \u00a0]*[.·⋅∙•●][12₁₂]?[ \u00a0]*\]|□/y;
const STRING = /["“”„][^"“”\n\r\u0085\u2028\u2029]*["“”]|‘[^’"“”\n\r\u0085\u2028\u2029]*’/y;
const EMPTY = /\{[ \t\u00a0]*\}/y;
/** Near misses of operators stay in one piece, so that a message can name them. */
const MISSPELT = /:={2,}|::(?!=)|={3,9}>|=>|->|~{1,9}>|==(?!>)|!=|<>|=\/=|=\?(?!=)/y;
const PUNCTUATION = /==>|=\?=|::=|:=|\/=|<-|[<>]=?|\.\.\.|=(?!\u0338)|[[{./-]/y;
const NEGATIVE = /[-−]\d+(?![\w'])/y;
/** Punctuation that starts no longer token. */
const SINGLE = '()]},;|^\\+*#';

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** The kind, the standard spelling and the length of a token. */
type Lexeme = readonly [TokenKind, string, number];

function word(text: string, at: number): Lexeme | undefined {
  // The pattern with Unicode classes is slow to compile, so it runs only next to a character beyond ASCII.
  let raw = matchAt(ASCII_WORD, text, at);
  let name = raw;
  const next = at + (raw?.length ?? 0);
  if (text.charCodeAt(next) > 127 || (text[next] === '-' && text.charCodeAt(next + 1) > 127)) {
    raw = matchAt(WORD, text, at);
    name = raw?.normalize('NFKC').replace(/[’′]/g, "'").replace(/[‐–−]/g, '-');
    // A few characters, such as ½, normalise to something that is no name.
    if (raw !== undefined && matchAt(WORD, name ?? '', 0) !== name) return ['invalid', raw, raw.length];
  }
  if (raw === undefined || name === undefined) return undefined;
  if (name === 'HOLE') return ['hole', '[.]', raw.length];
  if (KEYWORDS.has(name)) return ['keyword', name, raw.length];
  const upper = name.charCodeAt(0) > 127 ? /^\p{Lu}/u.test(name) : /^[A-Z]/.test(name);
  return [upper ? 'meta' : /^\d+$/.test(name) ? 'number' : 'name', name, raw.length];
}

/** `{- … -}`, which nests. One that is never closed is invalid up to the end of the text. */
function blockComment(text: string, at: number): Lexeme {
  const bracket = /\{-|-\}/g;
  bracket.lastIndex = at;
  for (let depth = 0, found; (found = bracket.exec(text));) {
    depth += found[0] === '{-' ? 1 : -1;
    if (depth === 0) return ['comment', text.slice(at, bracket.lastIndex), bracket.lastIndex - at];
  }
  return ['invalid', '{-', text.length - at];
}

function lexeme(text: string, at: number, firstOnLine: boolean): Lexeme {
  if (SINGLE.includes(text[at])) return ['punctuation', text[at], 1];
  const name = word(text, at);
  if (name) return name;
  let raw: string | undefined;
  // Word processors turn `--` into a dash.
  if (text.startsWith('--', at) || (firstOnLine && '–—'.includes(text[at]))) {
    raw = matchAt(REST_OF_LINE, text, at) ?? '';
    return ['comment', raw, raw.length];
  }
  if (text.startsWith('{-', at)) return blockComment(text, at);
  if ((raw = matchAt(HOLE, text, at)))
    return ['hole', `[.${/[1₁]/.test(raw) ? 1 : /[2₂]/.test(raw) ? 2 : ''}]`, raw.length];
  if ((raw = matchAt(NEGATIVE, text, at))) return ['number', `-${raw.slice(1)}`, raw.length];
  if ((raw = matchAt(EMPTY, text, at))) return ['punctuation', '{}', raw.length];
  if ((raw = matchAt(MISSPELT, text, at))) return ['invalid', raw, raw.length];
  if ((raw = matchAt(PUNCTUATION, text, at))) return ['punctuation', raw, raw.length];
  if ((raw = matchAt(STRING, text, at))) return ['string', raw.slice(1, -1), raw.length];
  if ('"“„‘'.includes(text[at])) return ['invalid', '"', matchAt(REST_OF_LINE, text, at)?.length ?? 1];
  raw = text.startsWith('=\u0338', at) ? '=\u0338' : String.fromCodePoint(text.codePointAt(at) ?? 0);
  const standard = PASTED.get(raw);
  return [standard ? 'punctuation' : 'invalid', standard ?? raw, raw.length];
}

/** The tokens of a text in order, comments included. It never fails, so it also serves to highlight unfinished input. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < text.length;) {
    at += matchAt(BLANK, text, at)?.length ?? 0;
    const newline = matchAt(NEWLINE, text, at);
    if (newline) {
      line++;
      lineStart = at += newline.length;
    } else if (at < text.length) {
      const [kind, standard, length] = lexeme(text, at, tokens.at(-1)?.line !== line);
      tokens.push({ kind, text: standard, start: at, end: at + length, line, column: at - lineStart + 1 });
      if (text.startsWith('{-', at)) {
        const lines = text.slice(at, at + length).split(LINE_END);
        line += lines.length - 1;
        if (lines.length > 1) lineStart = at + length - lines[lines.length - 1].length;
      }
      at += length;
    }
  }
  return tokens;
}
