/** The entry of the page: connects the controls of index.html to the editor service. */
import { EditorDocument, type Spawn } from '@lrsx/editor';
import type { Progress } from '@lrsx/prove';
import { progressText, REPORT_STYLE } from '@lrsx/report';
import { shippedCalculi } from '@lrsx/syntax';
import { catalogue, FIRST } from './catalogue.js';
import { byId, element } from './dom.js';
import { loadDraft, saveDraft } from './draft.js';
import { createEditor } from './editor.js';
import { decodeLink, encodeLink, isInputLink } from './link.js';
import { ReportView } from './report.js';
import { SteppingView } from './stepping.js';
import { createTabs } from './tabs.js';
import { VerdictsView } from './verdicts.js';

/** What "Try with more effort" multiplies the effort by. */
const EFFORT_STEP = 4;

document.head.prepend(element('style', {}, REPORT_STYLE));

const spawn: Spawn = (hear) => {
  const worker = new Worker('worker.js');
  worker.onmessage = ({ data }) => hear(data);
  worker.onerror = ({ message }) => hear({ kind: 'crash', message: message || 'it could not be loaded' });
  return { send: (request) => worker.postMessage(request), end: () => worker.terminate() };
};

const groups = catalogue(shippedCalculi());
const examples = groups.flatMap((group) => group.examples);
const menu = byId<HTMLSelectElement>('examples');
const effort = byId<HTMLInputElement>('effort');
const proveButton = byId<HTMLButtonElement>('prove');
const progress = byId<HTMLProgressElement>('progress');

const service = new EditorDocument({ file: 'input', spawn, onChange: refresh, onWork });
const editor = createEditor(byId('editor'), service, onEdit);
const selectTab = createTabs(refreshHiddenViews);
const stepping = new SteppingView(service);
const report = new ReportView(service, () => examples.find(({ name }) => name === menu.value)?.title ?? 'Your input');
const verdicts = new VerdictsView(service, editor, {
  stepThrough(programs) {
    stepping.start(programs);
    selectTab('run');
    byId('paths').querySelector('button')?.focus();
  },
  showProof(law) {
    selectTab('report');
    report.reveal(law);
  },
  raiseEffort() {
    service.effort *= EFFORT_STEP;
    prove();
  },
});

/** A word on what the last click did, until the next edit or run. */
function notify(text: string): void {
  byId('notice').textContent = text;
}

function statusText(): string {
  const laws = service.laws();
  const settled = laws.flatMap(({ result }) => result?.verdict ?? []);
  const tally = [...new Set(settled)].sort().map((one) => `${settled.filter((each) => each === one).length} ${one}`);
  return {
    proving: 'Proving…',
    done: `Done: ${tally.join(', ') || 'nothing to prove'}.`,
    cancelled: `Stopped, with verdicts on ${settled.length} of ${laws.length} laws.`,
    failed: service.calculus ? 'The prover gave up.' : 'The input has errors.',
  }[service.status];
}

function refreshHiddenViews(): void {
  if (!byId('run').hidden) stepping.refresh();
  if (!byId('report').hidden) report.refresh();
}

function refresh(): void {
  const proving = service.status === 'proving';
  byId('status').textContent = statusText();
  proveButton.textContent = proving ? 'Cancel' : 'Prove';
  proveButton.classList.toggle('primary', !proving);
  progress.hidden = !proving;
  if (!proving) {
    progress.removeAttribute('value');
    byId('activity').textContent = '';
  }
  editor.refresh();
  verdicts.refresh();
  refreshHiddenViews();
}

function onWork(event: Progress): void {
  byId('activity').textContent = progressText(event);
  if (event.kind === 'work' && event.total > 0) progress.value = event.done / event.total;
}

function onEdit(): void {
  const text = editor.text();
  menu.value = examples.find(({ source }) => source === text)?.name ?? '';
  notify('');
  saveDraft(text);
  // The link in the address bar no longer carries this input, and a reload must not bring the old one back.
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}

function prove(): void {
  effort.valueAsNumber = service.effort;
  notify('');
  service.prove();
}

function load(source: string): void {
  editor.setText(source);
  editor.reveal(service.laws().at(0)?.rules[0].from ?? 0);
  stepping.clear();
  selectTab('verdicts');
}

async function share(): Promise<void> {
  history.replaceState(null, '', await encodeLink(editor.text()));
  try {
    await navigator.clipboard.writeText(location.href);
    notify('The link is copied. It carries the whole input.');
  } catch {
    notify('The link is in the address bar. It carries the whole input.');
  }
}

/** Someone else wrote the input of a link, so it takes a click or an edit to spend time on it. */
async function openLink(fragment: string): Promise<void> {
  if (!isInputLink(fragment)) return;
  const source = await decodeLink(fragment);
  if (source === undefined) return notify('The link is damaged, or its input is too large.');
  load(source);
  service.cancel();
  history.replaceState(null, '', fragment);
  notify('The input is from the link. Press Prove.');
}

menu.append(
  ...groups.map(({ group, examples }) =>
    element(
      'optgroup',
      { label: group },
      ...examples.map(({ name, title }) => element('option', { value: name }, title)),
    ),
  ),
);
menu.addEventListener('change', () => {
  const wasOwn = !examples.some(({ source }) => source === editor.text());
  load(examples.find(({ name }) => name === menu.value)!.source);
  prove();
  if (wasOwn) notify('Undo in the editor brings back what was there.');
});
// A run must not start when the field is left, or the click that leaves it for Prove would meet Cancel.
effort.addEventListener('input', () => {
  if (effort.valueAsNumber > 0 && Number.isFinite(effort.valueAsNumber)) service.effort = effort.valueAsNumber;
});
effort.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => key === 'Enter' && !ctrlKey && !metaKey && prove());
proveButton.addEventListener('click', () => (service.status === 'proving' ? service.cancel() : prove()));
byId('share').addEventListener('click', share);
byId('editor').addEventListener('click', ({ target }) => {
  const { law } = (target as HTMLElement).dataset;
  if (law === undefined) return;
  selectTab('verdicts');
  verdicts.reveal(law);
});
addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) prove();
});
addEventListener('hashchange', () => openLink(location.hash));

const fragment = location.hash;
editor.setText(loadDraft() || FIRST.source);
prove();
void openLink(fragment);
