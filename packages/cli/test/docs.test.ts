/**
 * Runs the examples of the docs. The blocks of a page run in order, in one folder that holds examples/.
 * - `ts`: a module, which must print the text of its `// => ` comments.
 * - `lrsx`: an input file, which must parse, or must not if the info string has the word `invalid`.
 * - `console`: commands after `$ `, each with its output.
 * A block with `file=NAME` in its info string is saved for later blocks. A line `…` stands for any lines.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseCalculus, type Resolver } from '@lrsx/syntax';
import { isLeft, left, right } from 'fp-ts/lib/Either.js';
import { BUNDLE, folderWith, ROOT } from './support/lrsx.js';
import { startScript } from './support/script.js';

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ...readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));

const FENCED = /^```(\w*)(.*)\n([^]*?)^```$/gm;

/** The names by which a link reaches the headings of a page. */
const anchorsOf = (file: string): string[] =>
  [
    ...readFileSync(file, 'utf8')
      .replace(FENCED, '')
      .matchAll(/^#+ (.*)/gm),
  ].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linesOf = (text: string): string[] =>
  text.trim()
    ? text
        .trimEnd()
        .split('\n')
        .map((line) => line.trimEnd())
    : [];

function matches(actual: readonly string[], expected: readonly string[]): boolean {
  const patterns = expected.map((line) =>
    line.trim() === '…' ? '(?:.*\\n)*?' : `${line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\\n`,
  );
  return new RegExp(`^${patterns.join('')}$`).test(actual.map((line) => `${line}\n`).join(''));
}

function expectOutput(actual: string, expected: string): void {
  // The comparison is there for its diff.
  if (!matches(linesOf(actual), linesOf(expected))) expect(linesOf(actual)).toEqual(linesOf(expected));
}

async function checkModule(source: string, cwd: string): Promise<void> {
  const { code, stdout } = await startScript(source, cwd).ended;
  expectOutput(stdout, [...source.matchAll(/\/\/ => ?(.*)/g)].map((found) => found[1]).join('\n'));
  expect(code).toBe(0);
}

function checkInput(source: string, valid: boolean, cwd: string): void {
  const resolve: Resolver = (specifier, importer) => {
    const file = [join(dirname(importer), specifier), join(cwd, 'examples', `${specifier}.inp`)].find(existsSync);
    return file ? right({ file, source: readFileSync(file) }) : left('no such file');
  };
  const parsed = parseCalculus(source, { file: join(cwd, 'block'), resolve });
  const errors = isLeft(parsed) ? parsed.left : [];
  if (valid) expect(errors).toEqual([]);
  else expect(errors).not.toEqual([]);
}

function checkSession(session: string, cwd: string): void {
  const [before, ...commands] = session.split(/^\$ /m);
  expect(before.trim()).toBe('');
  for (const entry of commands) {
    const [command, ...output] = entry.split('\n');
    // Any other command belongs in an `sh` block, which is not run.
    expect(command).toMatch(/^((npx )?lrsx|cat|echo|head|ls) ?/);
    const script = `lrsx() { "$NODE" "$LRSX" "$@"; }; exec 2>&1; ${command.replace(/\bnpx lrsx\b/g, 'lrsx')}`;
    const env = { ...process.env, NODE: process.execPath, LRSX: BUNDLE, LC_ALL: 'C' };
    expectOutput(spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout, output.join('\n'));
  }
}

test('a line of dots skips lines, and nothing else does', () => {
  expect(matches(['a', 'b', 'c'], ['a', '…'])).toBe(true);
  expect(matches(['a', 'b', 'c'], ['…', 'b'])).toBe(false);
  expect(matches(['ab'], ['a.'])).toBe(false);
  expect(matches(['a'], [])).toBe(false);
});

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const cwd = folderWith();
  beforeAll(() => cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true }));

  test('links only to files and headings that exist', () => {
    const prose = text.replace(FENCED, '').replace(/`[^`\n]*`/g, '');
    const broken = [...prose.matchAll(/\]\(([^)#:\s]*)(?:#([^)\s]+))?\)/g)].filter(([, target, anchor]) => {
      const file = target ? join(ROOT, dirname(page), target) : join(ROOT, page);
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  const pending: (() => void)[] = [];
  for (const { 1: language, 2: info, 3: body, index } of text.matchAll(FENCED)) {
    const file = /\bfile=(\S+)/.exec(info)?.[1];
    const check = {
      ts: () => checkModule(body, cwd),
      lrsx: () => checkInput(body, !info.split(' ').includes('invalid'), cwd),
      console: () => checkSession(body, cwd),
    }[language];
    // A name may be saved twice, so each block is saved in its turn and not before.
    if (file) pending.push(() => writeFileSync(join(cwd, file), body));
    if (!check) continue;
    const saves = pending.splice(0);
    test(`the ${language} block at line ${text.slice(0, index).split('\n').length}`, () => {
      for (const save of saves) save();
      return check();
    });
  }
});
