/** The CodeMirror editor. Tab leaves it, as it leaves any other field. */
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import type { EditorDocument, Fix } from '@lrsx/editor';
import { assistance, showFindings } from './assistance.js';
import { lrsxLanguage } from './language.js';

/** What the page does with its editor. */
export interface Editor {
  text(): string;
  /** Replaces the text in a way that Undo takes back. */
  setText(text: string): void;
  apply(fix: Fix): void;
  /** Moves the cursor and the focus to an offset. */
  goTo(offset: number): void;
  /** Brings an offset to the middle of the editor, and leaves the focus and the page where they are. */
  reveal(offset: number): void;
  /** Shows the service's present problems and verdicts. */
  refresh(): void;
}

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--code-size)' },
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
  '.cm-tooltip': { color: 'var(--ink)', borderRadius: '6px', boxShadow: '0 4px 14px #0003' },
  '.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono) !important' },
  '.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: 'var(--accent)', color: 'var(--paper)' },
  '.cm-button, .cm-textfield': { background: 'var(--paper)', color: 'var(--ink)', borderColor: 'var(--line)' },
});

/** Puts an editor into `parent`, which tells the service of each edit. Ctrl+Enter is left to the page. */
export function createEditor(parent: HTMLElement, service: EditorDocument, onEdit: () => void): Editor {
  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      lrsxLanguage,
      assistance(service),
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
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        service.edit(state.doc.toString());
        onEdit();
      }),
    ],
  });
  const annotations = isolateHistory.of('full');
  return {
    text: () => view.state.doc.toString(),
    setText: (insert) =>
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        selection: { anchor: 0 },
        scrollIntoView: true,
        annotations,
      }),
    apply: ({ edits }) => view.dispatch({ changes: edits, annotations }),
    goTo(anchor) {
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
      view.focus();
    },
    reveal(anchor) {
      const { scrollY } = window;
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
      // The editor scrolls in the next frame, and takes the page along.
      requestAnimationFrame(() => scrollTo(0, scrollY));
    },
    refresh: () => showFindings(view, service),
  };
}
