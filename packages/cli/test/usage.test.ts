import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS } from '@lrsx/syntax';
import { COMMANDS } from '../src/commands/index.js';
import { BOOLEANS, RIGHT_LAW } from './support/inputs.js';
import { folderWith, lrsx, lrsxProcess } from './support/lrsx.js';

describe('help', () => {
  test.each(Object.keys(COMMANDS))('on %s is listed, has three spellings and offers --json', async (name) => {
    const help = await lrsx([name, 'help']);
    expect(help).toMatchObject({ code: 0, stdout: expect.stringMatching(`^Usage: lrsx ${name}[^]*--json`) });
    expect(await lrsx(['help', name])).toEqual(help);
    expect(await lrsx([name, '--help'])).toEqual(help);
    expect((await lrsx(['help'])).stdout).toContain(`\n  ${name} `);
  });

  test.each([
    [[], 'Usage: lrsx'],
    [['proev', 'x'], 'Did you mean prove?'],
    [['constructor'], 'unknown command'],
    [['prove'], "missing required argument 'FILE'"],
    [['prove', 'a', 'b'], 'too many arguments'],
    [['prove', 'a', '--jobs', '1.5'], 'whole number above 0'],
    [['prove', 'a', '--timeout', 'soon'], 'number above 0'],
    [['prove', 'a', '--htlm', 'b'], 'Did you mean --html?'],
  ])('%j is bad usage', async (args, message) => {
    expect(await lrsx(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe('input', () => {
  const folder = folderWith({ 'empty.inp': '', 'huge.inp': '' });
  truncateSync(join(folder, 'huge.inp'), 2 ** 26);

  test.each([
    ['missing.inp', 'no such file or folder'],
    ['empty.inp', 'the file is empty'],
    ['.', 'it is a folder, not a file'],
    ['huge.inp', `the file is larger than the limit of ${LIMITS.size / 2 ** 20} MB`],
  ])('%s gets a plain message', async (name, message) => {
    const path = join(folder, name);
    expect(await lrsx(['prove', path])).toEqual({ code: 2, stdout: '', stderr: `${path}: ${message}\n` });
  });

  test('that never ends is refused', async () => {
    async function* input(): AsyncGenerator<Uint8Array> {
      for (;;) yield new Uint8Array(65536);
    }
    expect(await lrsx(['prove', '-'], { input })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('larger than'),
    });
  });

  test('with an error gives its place, also as JSON', async () => {
    const { code, stdout, stderr } = await lrsx(['prove', '-', '--json'], {
      stdin: `${BOOLEANS}{bad} Q[yes] ==> Q[no]`,
    });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^<stdin>:8:7: /)]);
    expect(JSON.parse(stdout).diagnostics[0].place).toEqual({ file: '<stdin>', line: 8, column: 7 });
  });

  test('in UTF-16 reads as in UTF-8', async () => {
    const stdin = BOOLEANS + RIGHT_LAW;
    expect(await lrsx(['prove', '-'], { stdin: Buffer.from(`\ufeff${stdin}`, 'utf16le') })).toEqual({
      ...(await lrsx(['prove', '-'], { stdin })),
      code: 0,
    });
  });

  test('an unexpected exception is one line, with a code that states no verdict', async () => {
    const catchInterrupt = (): never => {
      throw new TypeError('broken');
    };
    expect(await lrsx(['prove', '-'], { stdin: BOOLEANS + RIGHT_LAW, catchInterrupt })).toEqual({
      code: 4,
      stdout: '',
      stderr: 'lrsx: internal error: broken\n',
    });
  });
});

describe('imports', () => {
  const run = (files: Record<string, string>, program = 'not no') =>
    lrsxProcess(['run', 'main.inp', program], { cwd: folderWith(files) });

  test('are relative to the importer, and one file under two names is read once', () => {
    const files = {
      'main.inp': 'import "a/one.inp"\nimport "./b/base.inp"',
      'a/one.inp': 'import "../b/base.inp"',
      'b/base.inp': BOOLEANS,
    };
    expect(run(files)).toMatchObject({ code: 0, stderr: '' });
  });

  test('find a shipped calculus by name, unless a file has that name', () => {
    expect(run({ 'main.inp': 'import "lneed"' }, 'app (\\x.var x) (\\y.var y)').stdout).toContain('-SR,lbeta,1->');
    expect(run({ 'main.inp': 'import "lneed"', lneed: BOOLEANS }).stdout).toContain('-SR,not,2->');
  });

  test.each([
    [
      'a cycle',
      { 'main.inp': 'import "a/one.inp"', 'a/one.inp': 'import "../main.inp"' },
      /^a\/one.inp:1:\d+: .*main.inp/,
    ],
    [
      'a missing file',
      { 'main.inp': 'import "lneed2"' },
      /^main.inp:1:\d+: .*no file lneed2, and the shipped calculi are .*lneed, /,
    ],
    ['a folder', { 'main.inp': 'import "a"', 'a/one.inp': '' }, /^main.inp:1:\d+: .*it is a folder/],
  ])('of %s are reported at their place', (_, files, message) => {
    expect(run(files)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});
