/** Highlighting of input files. It looks at tokens only; errors come from the real parser. */
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const KEYWORDS = new Set('ANSWER declare define ignore import in letrec overlap restrict union where'.split(' '));

const tokens = StreamLanguage.define({
  name: 'lrsx',
  languageData: { commentTokens: { line: '--' } },
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^--.*/)) return 'comment';
    if (stream.match(/^"[^"]*"?/)) return 'string';
    if (stream.match(/^\{[^{}]+\}/)) return 'labelName';
    if (stream.match(/^(?:==>|::=|=\?=|\/=|<-|\[\.\d?\]|[\\λ→≠|])/)) return 'operator';
    if (stream.match(/^\p{L}(?:[\p{L}\p{N}_']|-(?!-))*/u)) {
      const word = stream.current();
      return KEYWORDS.has(word) ? 'keyword' : /^\p{Lu}/u.test(word) ? 'typeName' : null;
    }
    stream.next();
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--faint)' },
  { tag: [tags.keyword, tags.operator], color: 'var(--accent)' },
  { tag: [tags.labelName, tags.string], color: 'var(--open)', fontWeight: '600' },
  { tag: tags.typeName, color: 'var(--good)' },
]);

/** The editor's support for input files. */
export const lrsxLanguage: Extension = [tokens, syntaxHighlighting(colours)];
