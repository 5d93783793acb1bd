/** The playground and the HTML report in real Chromium, found on PATH or at `CHROMIUM`. Run by `npm run test:browser`. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { type Browser, chromium, type Page } from 'playwright-core';
import { BOOLEANS, RIGHT_LAW, WRONG_LAW } from '../../cli/test/support/inputs.js';
import { folderWith, lrsx, ROOT } from '../../cli/test/support/lrsx.js';

function findChromium(): string {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  const path = process.env.CHROMIUM || onPath.find(existsSync);
  if (!path) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  return path;
}

let server: ChildProcess;
let address: string;
let browser: Browser;
let page: Page;
/** Errors in the page, dialogs that it opened, and requests that it made to any other place. */
let incidents: string[];

beforeAll(async () => {
  server = spawn(process.execPath, [join(__dirname, '../build.js'), '--serve'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [announcement] = await Promise.race([once(server.stdout!, 'data'), once(server, 'exit')]);
  [address] = /http:\S+/.exec(String(announcement))!;
  browser = await chromium.launch({ executablePath: findChromium() });
});

afterAll(async () => {
  server.kill();
  await browser?.close();
});

beforeEach(async () => {
  page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  incidents = [];
  page.on('pageerror', (error) => incidents.push(error.message));
  page.on('console', (message) => message.type() === 'error' && incidents.push(message.text()));
  page.on('dialog', (dialog) => {
    incidents.push(dialog.message());
    void dialog.dismiss();
  });
  page.on(
    'request',
    (request) => /^https?:/.test(request.url()) && !request.url().startsWith(address) && incidents.push(request.url()),
  );
  await page.goto(address);
});

afterEach(async () => {
  await page.close();
  expect(incidents).toEqual([]);
});

const button = (name: string) => page.getByRole('button', { name, exact: true });
const editor = () => page.getByRole('textbox');
const editorText = async (): Promise<string> => (await page.locator('.cm-line').allTextContents()).join('\n');
const status = (text: RegExp) => page.getByRole('status').filter({ hasText: text }).waitFor();
const headings = () => page.locator('.report h2').allInnerTexts();
const linkTo = (source: string): string => `${address}#input=${deflateSync(source).toString('base64url')}`;

async function type(text: string): Promise<void> {
  await editor().click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

async function prove(): Promise<void> {
  await button('Prove').click();
  await status(/^Done/);
}

test('proves the first example, and draws its diagrams', async () => {
  await prove();
  expect(await headings()).toContain('gc ✓ correct');
  expect(await page.locator('.report svg').count()).toBeGreaterThan(3);
});

test('shows the counterexample to a broken rule, and marks a report as out of date', async () => {
  await type(BOOLEANS + RIGHT_LAW);
  await prove();
  expect(await page.locator('#stale').isVisible()).toBe(false);
  await type(BOOLEANS + RIGHT_LAW.replace('yes', 'no'));
  expect(await page.locator('#stale').isVisible()).toBe(true);
  await prove();
  expect(await headings()).toEqual(['unit ✗ incorrect']);
  expect(await page.locator('.sides h4').allInnerTexts()).toEqual(
    expect.arrayContaining([expect.stringMatching(/diverges/), expect.stringMatching(/converges/)]),
  );
});

test('marks a typo in place, and leads from the message to it', async () => {
  await type(`${BOOLEANS}{unit} Q[and yes S] ==> Q[S]\n`);
  expect(await page.locator('.cm-lintRange-error').first().innerText()).toBe('Q');
  await button('Prove').click();
  await page.getByRole('button', { name: /^input:8:8: / }).click();
  await page.keyboard.type('@');
  expect(await editorText()).toContain('{unit} @Q[');
});

test('shows progress on a long run, cancels it, and then proves again', async () => {
  await page.getByLabel('Example').selectOption('lr.inp');
  await button('Prove').click();
  await page.locator('#activity').filter({ hasText: /\w/ }).waitFor();
  expect(await page.getByRole('progressbar').isVisible()).toBe(true);
  await button('Cancel').click();
  await status(/^Cancelled/);
  expect(await page.getByRole('progressbar').isVisible()).toBe(false);
  await type(BOOLEANS + RIGHT_LAW);
  await prove();
  expect(await headings()).toEqual(['unit ✓ correct']);
});

test('imports a shipped calculus', async () => {
  await type('import "lneed-gc"\n{drop} T[letrec X=S1 in S] ==> T[S] where (S,\\X.[.])\n');
  await prove();
  expect(await headings()).toContain('drop ✓ correct');
});

test('a shared link brings the input to another browser, and a reload keeps an edit', async () => {
  const source = `-- λ → ≠\n${BOOLEANS}${RIGHT_LAW}`;
  await type(source);
  await button('Share link').click();
  await status(/link/);
  const other = await browser.newPage();
  await other.goto(page.url());
  await other.getByText('The input is from the link.').waitFor();
  expect((await other.locator('.cm-line').allTextContents()).join('\n')).toBe(source);
  await other.close();
  await type(BOOLEANS);
  await page.waitForURL(address);
  await page.reload();
  expect(await editorText()).toBe(BOOLEANS);
});

test('markup in a link stays text, in the editor and in messages', async () => {
  const markup = '</script><img src=x onerror=alert(1)><b id=injected>';
  const source = `${BOOLEANS}{unit} Q[yes] ==> Q[no] -- ${markup}`;
  await page.goto(linkTo(source));
  await status(/from the link/);
  expect(await editorText()).toBe(source);
  await button('Prove').click();
  expect(await page.locator('.fault').first().innerText()).toContain(markup);
  expect(await page.locator('#injected, #output img').count()).toBe(0);
});

test.each([
  ['damaged', () => linkTo(BOOLEANS).slice(0, -20)],
  ['huge', () => linkTo(' '.repeat(2 ** 22))],
])('a %s link is refused, and the input stays', async (_, link) => {
  await type(BOOLEANS);
  await page.goto(link());
  await status(/damaged/);
  expect(await editorText()).toBe(BOOLEANS);
});

test('works by keyboard alone', async () => {
  await type(BOOLEANS + RIGHT_LAW + WRONG_LAW);
  await page.keyboard.press('ControlOrMeta+Enter');
  await status(/^Done/);
  expect(await editorText()).toBe(BOOLEANS + RIGHT_LAW + WRONG_LAW);
  // From the editor: the result pane, the two downloads, and the link to the first verdict.
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  expect(await page.locator('details[open] dt').first().innerText()).toMatch(/overlap|answer/);
  expect(page.url()).toBe(address);
});

test('saves the report', async () => {
  await type(BOOLEANS + RIGHT_LAW);
  await prove();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save as LaTeX').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('\\begin{tikzcd}');
});

const overflow = (): Promise<number> => page.evaluate('document.documentElement.scrollWidth - innerWidth');

test('fits a narrow screen', async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await prove();
  expect(await overflow()).toBeLessThanOrEqual(0);
});

test('the page of --html fits a narrow screen with all its parts open, and follows the colour scheme', async () => {
  const file = join(folderWith(), 'report.html');
  await lrsx(['prove', join(ROOT, 'examples/lneed-gc.inp'), '--html', file]);
  await page.setViewportSize({ width: 340, height: 700 });
  await page.goto(pathToFileURL(file).href);
  for (const summary of await page.locator('summary').all()) await summary.click();
  expect(await page.locator('details[open]').count()).toBeGreaterThan(3);
  expect(await overflow()).toBeLessThanOrEqual(0);
  const background = (): Promise<string> => page.evaluate('getComputedStyle(document.body).backgroundColor');
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
});
