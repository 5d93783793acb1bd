/** The CodeMirror editor, with the parser's errors shown in place. Tab leaves it, as it leaves any other field. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic as Mark, linter, lintGutter, lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import type { Text } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { Diagnostic, Place } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import { INPUT_NAME, parseInput } from './examples.js';
import { lrsxLanguage } from './language.js';

/** What the page does with its editor. */
export interface Editor {
  text(): string;
  /** Replaces the text in a way that Undo takes back. */
  setText(text: string): void;
  /** Moves the cursor and the focus to a place of a diagnostic. */
  goTo(place: Place | undefined): void;
}

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '13px' },
  '&.cm-focused': { outline: 'none' },
  '&.cm-focused .cm-gutters': { borderRightColor: 'var(--accent)' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.55', fontVariantLigatures: 'none' },
  '.cm-scroller .cm-content': { caretColor: 'var(--ink)' },
  '.cm-gutters, .cm-panels, .cm-tooltip': {
    background: 'var(--panel)',
    color: 'var(--faint)',
    borderColor: 'var(--line)',
  },
  '.cm-line': { paddingLeft: 'calc(6px + 3ch)', textIndent: '-3ch' },
  '.cm-activeLineGutter': { background: 'var(--line)', color: 'var(--ink)' },
  '.cm-diagnostic': { maxWidth: '36rem', color: 'var(--ink)' },
  '.cm-lintRange-error': { backgroundColor: 'color-mix(in srgb, var(--bad) 18%, transparent)' },
  '.cm-button, .cm-textfield': { background: 'var(--paper)', color: 'var(--ink)', borderColor: 'var(--line)' },
});

/** A place in another file, or none, is shown at the start. */
function offsetOf(text: Text, place: Place | undefined): number {
  if (place?.file !== INPUT_NAME) return 0;
  const line = text.line(Math.min(place.line, text.lines));
  return Math.min(line.from + place.column - 1, line.to);
}

function markOf(text: Text, { severity, message, suggestion, place }: Diagnostic): Mark {
  const from = offsetOf(text, place);
  const token = /^(?:[\p{L}\p{N}_']+|[:=/<>?-]+|\S)?/u.exec(text.sliceString(from, text.lineAt(from).to))![0];
  return { from, to: from + token.length, severity, message: suggestion ? `${message}\n${suggestion}` : message };
}

function marksOf({ state: { doc } }: EditorView): Mark[] {
  const parsed = parseInput(doc.toString());
  return (isLeft(parsed) ? parsed.left : parsed.right.warnings).map((diagnostic) => markOf(doc, diagnostic));
}

/** Puts an editor into `parent`. Ctrl+Enter is left to the page. */
export function createEditor(parent: HTMLElement, onChange: () => void): Editor {
  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      lrsxLanguage,
      linter(marksOf, { delay: 400 }),
      lintGutter(),
      keymap.of([
        { key: 'Mod-Enter', run: () => true },
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      theme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Calculus and transformations' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
  return {
    text: () => view.state.doc.toString(),
    setText: (insert) =>
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        selection: { anchor: 0 },
        scrollIntoView: true,
      }),
    goTo(place) {
      view.dispatch({ selection: { anchor: offsetOf(view.state.doc, place) }, scrollIntoView: true });
      view.focus();
    },
  };
}
