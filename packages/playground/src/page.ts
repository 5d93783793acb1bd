/** The entry of the page: connects the controls of index.html to the editor and the prover. */
import type { Progress } from '@lrsx/prove';
import { progressText, REPORT_STYLE } from '@lrsx/report';
import { byId, element } from './dom.js';
import { loadDraft, saveDraft } from './draft.js';
import { createEditor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { decodeLink, encodeLink, isInputLink } from './link.js';
import { followReportLink, showOutcome } from './output.js';
import { type Run, startRun } from './run.js';

const FIRST_EXAMPLE = 'lneed-gc.inp';

document.head.prepend(element('style', {}, REPORT_STYLE));

const examples = byId<HTMLSelectElement>('examples');
const proveButton = byId<HTMLButtonElement>('prove');
const cancelButton = byId<HTMLButtonElement>('cancel');
const progress = byId<HTMLProgressElement>('progress');
const editor = createEditor(byId('editor'), onEdit);

let run: Run | undefined;
/** The input that the result pane is about. */
let reported: string | undefined;

function setStatus(text: string): void {
  byId('status').textContent = text;
}

function onEdit(): void {
  const text = editor.text();
  examples.value = [...EXAMPLES].find(([, source]) => source === text)?.[0] ?? '';
  byId('stale').hidden = text === reported;
  saveDraft(text);
  // The link in the address bar no longer carries this input, and a reload must not bring the old one back.
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}

function showProgress(event: Progress): void {
  byId('activity').textContent = progressText(event);
  if (event.kind === 'work' && event.total > 0) progress.value = event.done / event.total;
}

function showRunning(running: boolean): void {
  const [enabled, disabled] = running ? [cancelButton, proveButton] : [proveButton, cancelButton];
  enabled.disabled = false;
  // A disabled button would drop the focus.
  if (document.activeElement === disabled) enabled.focus();
  disabled.disabled = true;
  progress.hidden = !running;
  progress.removeAttribute('value');
  byId('activity').textContent = '';
  byId('output').ariaBusy = String(running);
}

async function proveInput(): Promise<void> {
  if (run) return;
  const source = editor.text();
  run = startRun(source, examples.value || 'Your input', showProgress);
  showRunning(true);
  setStatus('Proving…');
  const outcome = await run.outcome;
  run = undefined;
  reported = source;
  showRunning(false);
  setStatus(showOutcome(outcome, editor.goTo));
  byId('stale').hidden = editor.text() === reported;
}

async function share(): Promise<void> {
  history.replaceState(null, '', await encodeLink(editor.text()));
  try {
    await navigator.clipboard.writeText(location.href);
    setStatus('The link is copied. It carries the whole input.');
  } catch {
    setStatus('The link is in the address bar. It carries the whole input.');
  }
}

async function openLink(fragment: string): Promise<void> {
  if (!isInputLink(fragment)) return;
  const source = await decodeLink(fragment);
  if (source === undefined) return setStatus('The link is damaged, or its input is too large.');
  editor.setText(source);
  history.replaceState(null, '', fragment);
  setStatus('The input is from the link.');
}

examples.append(...[...EXAMPLES.keys()].map((name) => element('option', { value: name }, name)));
examples.addEventListener('change', () => {
  const name = examples.value;
  editor.setText(EXAMPLES.get(name)!);
  if (!run) setStatus(`Loaded ${name}. Undo in the editor brings back what was there.`);
});
proveButton.addEventListener('click', proveInput);
cancelButton.addEventListener('click', () => {
  run?.cancel();
  setStatus('Cancelling…');
});
byId('share').addEventListener('click', share);
byId('result').addEventListener('click', followReportLink);
addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) void proveInput();
});
addEventListener('hashchange', () => openLink(location.hash));

const fragment = location.hash;
editor.setText(loadDraft() || EXAMPLES.get(FIRST_EXAMPLE)!);
setStatus('Ready.');
void openLink(fragment);
