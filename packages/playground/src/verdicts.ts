/** The view of the problems, and of each law with its evidence and what can be done about it. */
import { claimOn, type EditorDocument, type Fix, type Law, type Problem } from '@lrsx/editor';
import { evidenceText } from '@lrsx/report';
import { badgeOf } from './badge.js';
import { button, byId, element } from './dom.js';
import type { Editor } from './editor.js';
import { evidenceOf } from './evidence.js';
import type { Program } from './stepping.js';

/** What the buttons of a law do. */
export interface LawActions {
  stepThrough(programs: readonly Program[]): void;
  showProof(law: string): void;
  raiseEffort(): void;
}

/** With more laws than this, the evidence of each is folded. */
const MOST_UNFOLDED = 4;

export class VerdictsView {
  /** The cards on show. One is replaced only when it has changed, which keeps the focus and what is unfolded. */
  private readonly cards = new Map<string, { law: Law; badge: string; node: HTMLElement }>();
  private text?: string;

  constructor(
    private readonly service: EditorDocument,
    private readonly editor: Editor,
    private readonly actions: LawActions,
  ) {}

  refresh(): void {
    const { service, editor, cards } = this;
    if (this.text !== editor.text()) this.clear();
    this.text = editor.text();
    byId('problems').replaceChildren(...service.problems().map((problem) => this.problem(problem)));
    const laws = service.laws();
    byId('no-laws').hidden = laws.length > 0 || service.status === 'failed';
    for (const law of laws) {
      const [shown, badge] = [cards.get(law.name), badgeOf(law, service.status).textContent];
      if (shown?.badge === badge && shown.law.result === law.result) continue;
      const node = this.card(law, shown?.node.querySelector('details')?.open ?? laws.length <= MOST_UNFOLDED);
      if (shown) shown.node.replaceWith(node);
      else byId('laws').append(node);
      cards.set(law.name, { law, badge, node });
    }
  }

  /** Unfolds the evidence for a law, and brings it into sight. */
  reveal(name: string): void {
    const node = this.cards.get(name)?.node;
    node?.querySelector('details')?.setAttribute('open', '');
    node?.scrollIntoView({ block: 'nearest' });
  }

  private clear(): void {
    this.cards.clear();
    byId('laws').replaceChildren();
  }

  /** A fix holds offsets, which are those of one text. */
  private fixButton(fix: Fix): HTMLElement {
    const { editor, text } = this;
    return button(fix.title, () => editor.text() === text && editor.apply(fix));
  }

  private problem(problem: Problem): HTMLElement {
    const { severity, message, suggestion, from } = problem;
    const line = this.editor.text().slice(0, from).split('\n').length;
    const fixes = this.service.fixes(problem).filter(({ mends }) => mends === from);
    return element(
      'div',
      { className: `problem ${severity}` },
      element(
        'p',
        {},
        button(`Line ${line}`, () => this.editor.goTo(from), 'link'),
        ` ${severity}: ${message}`,
      ),
      ...(suggestion ? [element('p', { className: 'faint' }, suggestion)] : []),
      ...fixes.map((fix) => this.fixButton(fix)),
    );
  }

  private buttons({ name, rules, result }: Law): HTMLElement[] {
    if (!result) return [];
    const { stepThrough, showProof, raiseEffort } = this.actions;
    const { verdict, open } = result;
    const pair = result.counterexample ?? result.should?.counterexample;
    const programs = (['before', 'after'] as const).flatMap((side) =>
      pair
        ? [
            {
              heading: `${side === 'before' ? 'Before' : 'After'} the transformation`,
              text: pair[side],
              claim: pair.converges && claimOn(pair, side),
            },
          ]
        : [],
    );
    const [instance] = open.flatMap((obstacle) =>
      'instance' in obstacle && obstacle.instance ? [obstacle.instance] : [],
    );
    const sides = instance?.map(({ program }, i) => ({ heading: `Side ${i + 1} of the open case`, text: program }));
    const fixes = this.service.fixes(rules[0]).filter(({ mends }) => mends === name);
    return [
      ...(verdict === 'incorrect' || verdict === 'unknown' ? [] : [button('Show the proof', () => showProof(name))]),
      ...(pair ? [button('Step through the counterexample', () => stepThrough(programs))] : []),
      ...(sides ? [button('Step through the open case', () => stepThrough(sides))] : []),
      ...fixes.map((fix) => this.fixButton(fix)),
      ...(evidenceText(result).includes('--effort') ? [button('Try with more effort', raiseEffort)] : []),
    ];
  }

  private card(law: Law, open: boolean): HTMLElement {
    const { name, rules, result } = law;
    const link = button(name, () => this.editor.goTo(rules[0].from), 'link');
    const evidence = result && [element('summary', {}, 'Evidence'), ...evidenceOf(evidenceText(result))];
    return element(
      'section',
      { className: 'law' },
      element(
        'header',
        {},
        element('h2', {}, link, ' ', element('span', badgeOf(law, this.service.status))),
        ...this.buttons(law),
      ),
      ...(evidence ? [element('details', { open }, ...evidence)] : []),
    );
  }
}
