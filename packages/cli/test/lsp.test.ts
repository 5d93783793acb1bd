import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CodeAction, Hover, Location, MarkupContent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BOOLEANS, ENDLESS, RIGHT_LAW, WRONG_LAW } from './support/inputs.js';
import { folderWith } from './support/lrsx.js';
import { startClient } from './support/lsp.js';

let client: Awaited<ReturnType<typeof startClient>>;
beforeEach(async () => {
  client = await startClient({ textDocument: { hover: { contentFormat: ['markdown'] } } });
});
afterEach(() => client.end());

async function startEndlessClient(): Promise<void> {
  await client.end();
  client = await startClient({}, '--effort', '1e9');
}

const newPath = (): string => join(folderWith(), 'a law.inp');
const span = (line: number, from: number, to: number) => ({
  start: { line, character: from },
  end: { line, character: to },
});

test('gives verdicts at their labels, the counterexample on hover, and errors after an edit', async () => {
  const file = await client.open(newPath(), BOOLEANS + RIGHT_LAW + WRONG_LAW);
  expect(await file.diagnostics('correct', 'incorrect')).toMatchObject([
    { range: span(7, 0, 6), severity: 3, message: 'unit is correct' },
    { range: span(8, 0, 6), severity: 1, message: expect.stringMatching(/^drop is incorrect: .* diverges/) },
  ]);
  const { contents }: Hover = await file.ask('hover', 'drop');
  expect((contents as MarkupContent).value).toMatch(/^```text\ndrop: incorrect\n[^]*and no yes[^]*\n```$/);
  await file.replace('C[S2]', '{- 𝜆 -} Q[S2]');
  expect(await file.diagnostics('unknown-class')).toMatchObject([{ range: span(8, 33, 34), severity: 1 }]);
  await file.close();
  while ((await file.diagnostics()).length > 0);
  expect(await client.end()).toBe(0);
});

test('answers while it proves, and an edit cancels the run', async () => {
  await startEndlessClient();
  const file = await client.open(newPath(), ENDLESS);
  expect(await file.diagnostics('correct')).toMatchObject([{ message: 'one is correct' }]);
  expect(await file.ask('completion', 'halve')).toContainEqual(expect.objectContaining({ label: 'done' }));
  await file.replace('{collatz} from N', '{two} from 2');
  while (!(await file.diagnostics('correct')).some(({ message }) => message === 'two is correct'));
  const messages = client.published.flatMap(({ diagnostics }) => diagnostics.map(({ message }) => message));
  expect(messages.join()).not.toContain('collatz');
});

test('follows an import: to its definitions, its unsaved text, and its changes on the disk', async () => {
  const folder = folderWith();
  const base = join(folder, 'base.inp');
  const file = await client.open(join(folder, 'laws.inp'), `import "base.inp"\n${RIGHT_LAW}`);
  await file.diagnostics('import-failed');
  writeFileSync(base, BOOLEANS);
  await file.diagnostics('correct');
  expect(await file.ask('definition', 'C[')).toEqual([{ uri: pathToFileURL(base).href, range: span(1, 7, 8) }]);
  expect(await file.ask('completion', 'base')).toContainEqual(expect.objectContaining({ label: 'base.inp' }));
  const imported = await client.open(base, BOOLEANS);
  await imported.replace('A[and yes S] ==> A[S]', 'A[and yes S] ==> A[not S]');
  await file.diagnostics('incorrect');
  await imported.replace('ANSWER yes', 'ANSWER )');
  expect(await file.diagnostics('syntax')).toMatchObject([
    { range: span(0, 7, 17), relatedInformation: [{ location: { uri: imported.uri, range: span(6, 7, 7) } }] },
  ]);
  await imported.close();
  await file.diagnostics('correct');
});

test('adds a missing constraint, in a text that has no file and imports a shipped calculus', async () => {
  const text = 'import "lneed-gc"\n{drop} T[letrec X=S1 in S] ==> T[S]\n';
  const file = await client.open('', text, 'untitled:Untitled-1');
  const [{ uri }]: Location[] = await file.ask('definition', 'T[');
  expect(readFileSync(fileURLToPath(uri), 'utf8')).toContain('define T');
  await file.diagnostics('incorrect');
  const [{ kind, edit }]: CodeAction[] = await file.ask('codeAction', 'S1');
  const mended = TextDocument.applyEdits(TextDocument.create('', '', 0, text), edit!.changes![file.uri]);
  expect([kind, mended]).toEqual(['quickfix', expect.stringMatching(/T\[S\] where .+\n$/)]);
  await file.replace('==> T[S]', mended.slice(mended.indexOf('==>')));
  await file.diagnostics('correct');
});

test('ends when the editor goes away in the middle of a run', async () => {
  await startEndlessClient();
  await (await client.open(newPath(), ENDLESS)).diagnostics('correct');
  expect(await client.end(false)).toBe(1);
});
