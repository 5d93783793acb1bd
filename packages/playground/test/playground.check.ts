/** The playground and the HTML report in real Chromium, found on PATH or at `CHROMIUM`. Run by `npm run test:browser`. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { type Browser, chromium, type Page } from 'playwright-core';
import { BOOLEANS, ENDLESS, RIGHT_LAW, WRONG_LAW } from '../../cli/test/support/inputs.js';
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
const editor = () => page.getByRole('textbox', { name: 'Calculus' });
/** Without the verdicts at the ends of the lines. */
const editorText = (of = page): Promise<string> =>
  of
    .locator('.cm-line')
    .evaluateAll((lines) =>
      lines
        .map((line) => line.textContent.slice(0, -(line.querySelector('.badge')?.textContent.length ?? 0) || undefined))
        .join('\n'),
    );
const status = (text: RegExp) => page.getByRole('status').filter({ hasText: text }).waitFor();
const headings = () => page.locator('.report h2:has(.verdict)').allInnerTexts();
const linkTo = (source: string): string => `${address}#input=${deflateSync(source).toString('base64url')}`;

async function type(text: string): Promise<void> {
  await editor().click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

const tab = (name: string) => page.getByRole('tab', { name }).click();
const badges = () => page.locator('.cm-line .badge').allInnerTexts();

/** Waits for the run that the last edit started. */
async function prove(): Promise<void> {
  await page.keyboard.press('ControlOrMeta+Enter');
  await status(/^Done/);
}

test('opens on a short calculus, and proves one law and refutes another unasked', async () => {
  await status(/^Done/);
  expect(await page.locator('.cm-line').count()).toBeLessThanOrEqual(15);
  expect(await page.locator('.cm-line:has(.badge)').allTextContents()).toEqual([
    expect.stringMatching(/^\{beta-value\}[^]*✓ correct$/),
    expect.stringMatching(/^\{beta\}[^]*✗ incorrect$/),
  ]);
  await button('Show the proof').click();
  expect(await page.locator('.report section:focus h2').innerText()).toBe('beta-value ✓ correct');
});

test('steps through a counterexample after one click, and through a program of the user', async () => {
  await button('Step through the counterexample').click();
  const before = page.getByRole('region', { name: 'Before the transformation' });
  const after = page.getByRole('region', { name: 'After the transformation' });
  await before.getByRole('button', { name: 'Run' }).click();
  expect(await before.locator('.end').innerText()).toContain('cycle');
  expect(await after.locator('.end').innerText()).toContain('answer');
  await page.getByLabel('Program', { exact: true }).fill('app (\\x.var x) (\\y.var y)');
  await page.keyboard.press('Enter');
  await button('Step').click();
  expect(await page.locator('.path code').allInnerTexts()).toEqual(['app (\\x.var x) (\\y.var y)', '\\y.var y']);
  await page.getByLabel('Program', { exact: true }).fill('app S');
  await button('Start').click();
  expect(await page.locator('.path').innerText()).toContain('meta-variable');
});

test('proves as one types, and shows nothing of the last text meanwhile', async () => {
  await type(BOOLEANS + RIGHT_LAW);
  await status(/^Done: 1 correct/);
  await tab('Report');
  expect(await page.locator('.report svg').count()).toBeGreaterThan(0);
  await type(BOOLEANS + RIGHT_LAW.replace('yes', 'no'));
  expect(await badges()).not.toContain('✓ correct');
  await status(/^Done: 1 incorrect/);
  expect([await badges(), await headings()]).toEqual([['✗ incorrect'], ['unit ✗ incorrect']]);
});

test('marks a typo in place, and leads from the message to it', async () => {
  await type(`${BOOLEANS}{unit} Q[and yes S] ==> Q[S]\n`);
  expect(await page.locator('.cm-lintRange-error').first().innerText()).toBe('Q');
  await button('Line 8').click();
  await page.keyboard.type('@');
  expect(await editorText()).toContain('{unit} @Q[');
});

test('completes a symbol, and explains a class on hover', async () => {
  await type(`${BOOLEANS}{unit} `);
  await page.keyboard.type('an');
  await page.getByRole('option', { name: /and S1 S2/ }).click();
  expect(await editorText()).toMatch(/\{unit\} and$/);
  await page.locator('.cm-line').nth(2).getByText('A', { exact: true }).first().hover();
  expect(await page.locator('.hover pre').innerText()).toBe(BOOLEANS.split('\n')[0]);
});

test('shows verdicts during a long run, keeps them on Cancel, and then proves again', async () => {
  await type(ENDLESS);
  await page.getByLabel('Effort').fill('1000000000');
  await page.keyboard.press('Enter');
  await page.locator('.cm-line .badge.correct').waitFor();
  expect(await badges()).toEqual(['✓ correct', 'proving…']);
  expect(await page.getByRole('progressbar').isVisible()).toBe(true);
  await button('Cancel').click();
  await status(/^Stopped/);
  expect(await page.getByRole('progressbar').isVisible()).toBe(false);
  expect(await badges()).toEqual(['✓ correct', 'no verdict']);
  await tab('Report');
  expect(await headings()).toContain('one ✓ correct');
  await page.getByLabel('Effort').fill('1');
  await type(BOOLEANS + RIGHT_LAW);
  await prove();
  expect(await headings()).toEqual(['unit ✓ correct']);
});

test('an example from the menu opens at its first law', async () => {
  await page.getByLabel('Example').selectOption({ label: 'Garbage collection' });
  await page.locator('.cm-line:has(.badge.correct)', { hasText: '{gc,1}' }).waitFor();
});

test('imports a shipped calculus, and adds the constraint that a law lacks', async () => {
  await type('import "lneed-gc"\n{drop} T[letrec X=S1 in S] ==> T[S]\n');
  await page.getByRole('button', { name: /^Add / }).click();
  await status(/^Done: 1 correct/);
  expect(await editorText()).toContain('T[S] where ');
});

test('the effort reaches the prover', async () => {
  await status(/^Done/);
  await page.getByLabel('Effort').fill('0.0001');
  await button('Prove').click();
  await status(/^Done/);
  expect(await badges()).toContain('? unknown');
  await button('Try with more effort').first().click();
  expect(await page.getByLabel('Effort').inputValue()).toBe('0.0004');
  await page.getByLabel('Effort').fill('1');
  await prove();
  expect(await badges()).not.toContain('? unknown');
});

test('every link to the manual leads to a page, and to a heading of it', async () => {
  const links = await page
    .locator('a[href^="manual/"]')
    .evaluateAll((all) => all.map((a) => (a as HTMLAnchorElement).href));
  expect(links.length).toBeGreaterThan(2);
  for (const link of links) {
    await page.goto(link);
    expect(await page.locator(link.includes('#') ? ':target' : 'h1').count()).toBe(1);
  }
});

test('a shared link brings the input to another browser, and a reload keeps an edit', async () => {
  const source = `-- λ → ≠\n${BOOLEANS}${RIGHT_LAW}`;
  await type(source);
  await button('Share link').click();
  await page.getByText('The link is').waitFor();
  const other = await browser.newPage();
  await other.goto(page.url());
  await other.getByText('The input is from the link.').waitFor();
  expect(await editorText(other)).toBe(source);
  expect(await other.locator('.cm-line .badge').innerText()).toBe('no verdict');
  await other.close();
  await type(BOOLEANS);
  await page.waitForURL(address);
  await page.reload();
  expect(await editorText()).toBe(BOOLEANS);
});

test('markup in a link stays text, in the editor and in messages', async () => {
  const markup = '</script><img src=x onerror=alert(1)><b id=injected>';
  const source = `import "${markup}"`;
  await page.goto(linkTo(source));
  await page.getByText('The input is from the link.').waitFor();
  expect(await editorText()).toBe(source);
  expect(await page.locator('.problem').first().innerText()).toContain(markup);
  expect(await page.locator('#injected, #output img').count()).toBe(0);
});

test.each([
  ['damaged', () => linkTo(BOOLEANS).slice(0, -20)],
  ['huge', () => linkTo(' '.repeat(2 ** 22))],
])('a %s link is refused, and the input stays', async (_, link) => {
  await type(BOOLEANS);
  await page.goto(link());
  await page.getByText('The link is damaged').waitFor();
  expect(await editorText()).toBe(BOOLEANS);
});

test('works by keyboard alone', async () => {
  await type(BOOLEANS + WRONG_LAW);
  await prove();
  expect(await editorText()).toBe(BOOLEANS + WRONG_LAW);
  // From the editor: the tabs, the name of the law, and its counterexample.
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter', 'Enter']) await page.keyboard.press(key);
  expect(await page.locator('.path').first().locator('li').count()).toBe(2);
  await page.getByRole('tab', { selected: true }).press('ArrowRight');
  expect(await headings()).toEqual(['drop ✗ incorrect']);
});

test('saves the report', async () => {
  await type(BOOLEANS + RIGHT_LAW);
  await prove();
  await tab('Report');
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save as LaTeX').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('\\begin{tikzcd}');
});

const overflow = (): Promise<number> => page.evaluate('document.documentElement.scrollWidth - innerWidth');

test('fits a narrow screen', async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await button('Step through the counterexample').click();
  await status(/^Done/);
  for (const name of ['Run a program', 'Report', 'Verdicts']) {
    await tab(name);
    expect(await overflow()).toBeLessThanOrEqual(0);
  }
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
