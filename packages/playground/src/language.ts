/** The highlighting of input files, as an extension of the editor. */
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { highlight, type Span } from './highlight.js';

const tokens = StreamLanguage.define<{ spans: readonly Span[]; depth: number; next: number }>({
  name: 'lrsx',
  languageData: { commentTokens: { line: '--', block: { open: '{-', close: '-}' } } },
  startState: () => ({ spans: [], depth: 0, next: 0 }),
  copyState: (state) => ({ ...state }),
  token(stream, state) {
    if (stream.sol()) Object.assign(state, highlight(stream.string, state.depth), { next: 0 });
    const span = state.spans.at(state.next);
    if (span?.start !== stream.pos) {
      stream.pos = span?.start ?? stream.string.length;
      return null;
    }
    state.next++;
    stream.pos = span.end;
    return span.tag;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--faint)' },
  { tag: [tags.keyword, tags.operator], color: 'var(--accent)' },
  { tag: [tags.labelName, tags.string], color: 'var(--open)', fontWeight: '600' },
  { tag: tags.number, color: 'var(--open)' },
  { tag: tags.typeName, color: 'var(--good)' },
]);

/** The editor's support for input files. */
export const lrsxLanguage: Extension = [tokens, syntaxHighlighting(colours)];
