/** The editor service inside CodeMirror: verdicts at their lines, marked problems, hover and completion. */
import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, hoverTooltip, WidgetType } from '@codemirror/view';
import type { Completion, EditorDocument } from '@lrsx/editor';
import { badgeOf } from './badge.js';
import { element } from './dom.js';
import { evidenceOf } from './evidence.js';

class Badge extends WidgetType {
  constructor(
    readonly law: string,
    readonly look: ReturnType<typeof badgeOf>,
  ) {
    super();
  }

  eq({ law, look }: Badge): boolean {
    return law === this.law && look.textContent === this.look.textContent;
  }

  toDOM(): HTMLElement {
    const badge = element('span', { ...this.look, title: 'Show the evidence' });
    badge.dataset.law = this.law;
    return badge;
  }
}

const setBadges = StateEffect.define<DecorationSet>();

/** A verdict is about one text, so an edit takes all of them away. */
const badges = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { docChanged, effects }) =>
    effects.find((effect) => effect.is(setBadges))?.value ?? (docChanged ? Decoration.none : shown),
  provide: (field) => EditorView.decorations.from(field),
});

/** CodeMirror's names for the icons. */
const ICONS: Readonly<Record<Completion['kind'], string>> = {
  symbol: 'function',
  class: 'class',
  variable: 'variable',
  rule: 'property',
  keyword: 'keyword',
  file: 'text',
};

const completions =
  (service: EditorDocument): CompletionSource =>
  ({ pos, explicit, state }) => {
    const { from, to, items } = service.completions(pos);
    const typed = state.sliceDoc(from, to);
    // After a whole name, as one letter most often is, a list would catch the Enter that ends the line.
    const whole = typed.length < 2 || items.some(({ label }) => label === typed);
    if (!explicit && whole && items[0]?.kind !== 'file') return null;
    return { from, options: items.map(({ label, kind, detail }) => ({ label, detail, type: ICONS[kind] })) };
  };

export const assistance = (service: EditorDocument): Extension => [
  badges,
  lintGutter(),
  autocompletion({ override: [completions(service)] }),
  hoverTooltip(
    (_, offset) => {
      const hover = service.hover(offset);
      if (!hover) return null;
      const parts = [
        element('b', {}, hover.title),
        ...(hover.kind === 'law' ? evidenceOf(hover.detail) : [element('pre', {}, hover.detail)]),
      ];
      return {
        pos: hover.from,
        end: hover.to,
        create: () => ({ dom: element('div', { className: 'hover' }, ...parts) }),
      };
    },
    { hideOnChange: true },
  ),
];

/** Shows what the service knows now. It must have been told the editor's present text. */
export function showFindings(view: EditorView, service: EditorDocument): void {
  const { doc } = view.state;
  const placed = service.laws().flatMap((law) => {
    const widget = Decoration.widget({ widget: new Badge(law.name, badgeOf(law, service.status)), side: 1 });
    return law.rules.map(({ label }) => widget.range(doc.lineAt(label.to).to));
  });
  const marks = service.problems().map(({ from, to, severity, message, suggestion }) => ({
    from,
    to,
    severity,
    message: suggestion ? `${message}\n${suggestion}` : message,
  }));
  view.dispatch(setDiagnostics(view.state, marks), { effects: setBadges.of(Decoration.set(placed, true)) });
}
