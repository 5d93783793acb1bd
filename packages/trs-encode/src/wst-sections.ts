/** A WST file as a list of sections. A section is skipped only if it cannot have been meant to say something. */
import { nameOf, UNSEEN, Unreadable, wordOf, type Token } from './source.js';

/** `(NAME body)`; the last token of `body` is the closing bracket. */
export interface Section {
  readonly name: Token;
  readonly body: readonly Token[];
}

const READ = ['VAR', 'RULES', 'STRATEGY', 'STARTTERM'];

/** Sections that change what the rules mean. */
const UNSUPPORTED = new Map([
  ['THEORY', 'rewriting modulo a theory'],
  ['EQUATIONS', 'rewriting modulo equations'],
  ['CONDITIONTYPE', 'conditional rewriting'],
  ['REPLACEMENT-MAP', 'context-sensitive rewriting'],
  ['FUN', 'higher-order rewriting'],
]);

const LETTER = String.raw`(?:(?!->)[^\s(),|"${UNSEEN}])`;
const TOKEN = String.raw`[(),|"]|->=?|${wordOf(LETTER)}`;

function split(text: string, strings: boolean): Section[] {
  const sections: Section[] = [];
  const tokens = new RegExp(TOKEN, 'gu');
  let open: Token[] = [];
  let depth = 0;
  for (let found = tokens.exec(text); found; found = tokens.exec(text)) {
    const token = { text: found[0], at: found.index };
    if (depth === 0 && token.text !== '(')
      throw new Unreadable(token, 'syntax', 'expected a section, such as `(VAR x)` or `(RULES f(x) -> x)`');
    // A string stands apart from words: the marks in `5"` and `M\"uller` neither open nor close one.
    if (strings && token.text === '"' && /[\s(,:=]/.test(text[token.at - 1]) && !READ.includes(open[1]?.text)) {
      const end = text.indexOf('"', token.at + 1);
      if (end >= 0 && /[\s),.;:]/.test(text.charAt(end + 1))) tokens.lastIndex = end + 1;
    }
    open.push(token);
    depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
    if (depth > 0) continue;
    sections.push({ name: open[1], body: open.slice(2) });
    open = [];
  }
  if (depth > 0) throw new Unreadable(open[0], 'syntax', 'this section is never closed: a `)` is missing');
  return sections;
}

/** A bracket in a string of a comment is no bracket, unless the file can be read only by counting it. */
function splitEitherWay(text: string): Section[] {
  try {
    return split(text, true);
  } catch (fault) {
    if (!(fault instanceof Unreadable)) throw fault;
    return split(text, false);
  }
}

/** Whether `word` is `known` up to case, with an ending, or with one letter added, dropped, changed or moved. */
function resembles(word: string, known: string): boolean {
  const shortened = (name: string): string[] => [
    name,
    ...[...name].map((_, i) => name.slice(0, i) + name.slice(i + 1)),
  ];
  const upper = word.normalize('NFKC').toUpperCase();
  if (upper.startsWith(known)) return true;
  return upper.length <= known.length + 1 && shortened(upper).some((each) => shortened(known).includes(each));
}

/** The sections `VAR`, `RULES`, `STRATEGY` and `STARTTERM` of `text`. */
export function sectionsOf(text: string): Section[] {
  return splitEitherWay(text).filter(({ name }) => {
    const word = nameOf(name);
    if (READ.includes(word)) return true;
    if (/^[(),|"]$/.test(word)) throw new Unreadable(name, 'syntax', 'expected the name of a section, such as `RULES`');
    const feature = UNSUPPORTED.get(word.toUpperCase());
    if (feature) throw new Unreadable(name, 'unsupported', `${feature} is not supported`);
    const meant = READ.find((known) => resembles(word, known));
    if (meant) throw new Unreadable(name, 'syntax', `there is no section \`${word}\`: write \`${meant}\``);
    return false;
  });
}
