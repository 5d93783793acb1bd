/** The view that runs one program step by step, or the two of a counterexample side by side. */
import { formsOf, Stepper, type EditorDocument, type Row } from '@lrsx/editor';
import { formatDiagnostic, type Calculus } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import { button, byId, element } from './dom.js';

/** A program to run. `claim` is what a counterexample says of it. */
export interface Program {
  readonly heading: string;
  readonly text: string;
  readonly claim?: string;
}

/** A longer path shows its start and this many of its last steps. */
const MOST_ROWS = 30;

function rowsOf(rows: readonly Row[]): HTMLElement[] {
  const hidden = Math.max(0, rows.length - 1 - MOST_ROWS);
  return rows.flatMap(({ label, program }, i) => {
    if (i > 0 && i <= hidden) return i === 1 ? [element('li', { className: 'faint' }, `… ${hidden} steps`)] : [];
    const caption = element('span', { className: 'faint' }, i === 0 ? 'start' : `${i}. ${label}`);
    return [element('li', {}, caption, element('code', {}, program))];
  });
}

function pathOf(calculus: Calculus, { heading, text, claim }: Program): HTMLElement {
  const node = element('section', { className: 'path', ariaLabel: heading }, element('h2', {}, heading));
  if (claim) node.append(element('p', { className: 'faint' }, `This program ${claim}.`));
  const started = Stepper.of(calculus, text);
  if (isLeft(started)) {
    node.append(
      ...started.left.map((error) => element('pre', { className: 'problem error' }, formatDiagnostic(error))),
    );
    return node;
  }
  const stepper = started.right;
  const act = (action: () => void) => (): void => {
    action();
    show();
    // A button that is disabled or gone would drop the focus.
    if (!node.contains(document.activeElement) || document.activeElement?.matches(':disabled'))
      (step.disabled ? back : step).focus();
  };
  const step = button(
    'Step',
    act(() => stepper.step()),
    'primary',
  );
  const run = button(
    'Run',
    act(() => stepper.run()),
  );
  const back = button(
    'Back',
    act(() => stepper.back()),
  );
  const [rows, choices] = [element('ol', {}), element('div', { className: 'choices' })];
  const end = element('p', { ariaLive: 'polite' });
  function show(): void {
    const position = stepper.position;
    rows.replaceChildren(...rowsOf(stepper.rows));
    Object.assign(end, { textContent: position.text, className: `end ${position.kind}` });
    const several = position.choices.length > 1 ? position.choices : [];
    choices.replaceChildren(
      ...several.map(({ label, program }, i) =>
        button(
          `${label}: ${program}`,
          act(() => stepper.step(i)),
        ),
      ),
    );
    step.disabled = position.choices.length === 0;
    run.disabled = step.disabled || position.kind === 'answer';
    back.disabled = stepper.rows.length === 1;
  }
  if (stepper.noProgram) node.append(element('p', { className: 'faint' }, `This is no program: ${stepper.noProgram}.`));
  node.append(element('div', { className: 'buttons' }, step, run, back), rows, end, choices);
  show();
  return node;
}

export class SteppingView {
  private programs: readonly Program[] = [];
  /** The calculus of the paths on show. */
  private calculus?: Calculus;
  private readonly input = byId<HTMLInputElement>('program');

  constructor(private readonly service: EditorDocument) {
    byId('program-form').addEventListener('submit', (event) => {
      event.preventDefault();
      this.start([{ heading: 'Your program', text: this.input.value || this.input.placeholder }]);
    });
  }

  start(programs: readonly Program[]): void {
    const { calculus } = this.service;
    [this.programs, this.calculus] = [programs, calculus];
    const paths = calculus
      ? programs.map((program) => pathOf(calculus, program))
      : [element('p', {}, 'Nothing can run while the input has errors.')];
    byId('paths').replaceChildren(...paths);
  }

  /** Forgets the programs, which belong to another language. */
  clear(): void {
    this.input.value = '';
    this.start([]);
  }

  /** After an edit, the programs start again in the new calculus, of which nothing is claimed. */
  refresh(): void {
    const { service } = this;
    if (this.calculus !== service.calculus) this.start(this.programs.map(({ heading, text }) => ({ heading, text })));
    const forms = service.calculus ? formsOf(service.calculus) : [];
    byId('forms').replaceChildren(...forms.flatMap((form) => [element('code', {}, form), ' ']));
    const [example] = service.laws().flatMap(({ result }) => result?.counterexample?.before ?? []);
    this.input.placeholder = example ?? '';
  }
}
