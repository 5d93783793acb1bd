import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { BOOLEANS, RIGHT_LAW, WRONG_LAW } from './support/inputs.js';
import { BUNDLE, folderWith, lrsx, lrsxProcess, ROOT } from './support/lrsx.js';

const BOTH = BOOLEANS + RIGHT_LAW + WRONG_LAW;
const prove = (stdin: string, ...options: string[]) => lrsx(['prove', '-', ...options], { stdin });
const verdictsOf = (json: string): string[] =>
  JSON.parse(json).results.map(({ name, verdict }: Record<string, string>) => `${name}: ${verdict}`);

describe('verdicts', () => {
  test.each([
    [[], 1, ['unit: correct', 'drop: incorrect']],
    [['--only', 'unit'], 0, ['unit: correct']],
    [['--only', 'unit', '--only', 'drop'], 1, ['unit: correct', 'drop: incorrect']],
    [['--no-refute', '--effort', '0.5'], 3, ['unit: correct', 'drop: unknown']],
  ])('with %j the exit code is %i', async (options, code, verdicts) => {
    const outcome = await prove(BOTH, '--json', ...options);
    expect([outcome.code, verdictsOf(outcome.stdout)]).toEqual([code, verdicts]);
  });

  test('are text by default, with nothing on standard error', async () => {
    const { stdout, stderr } = await prove(BOTH);
    expect(stdout).toContain('<-SR,not- . -unit-> ~~> -unit-> . <-SR,not-');
    expect(stdout).toContain('Counterexample');
    expect(stderr).toBe('');
  });

  test('a file with no transformation gets a warning', async () => {
    expect(await prove(BOOLEANS)).toMatchObject({ code: 0, stderr: expect.stringContaining('nothing to prove') });
  });

  test('an unknown name after --only is bad usage', async () => {
    expect(await prove(BOTH, '--only', 'unti')).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('unti'),
    });
  });

  test('do not depend on the number of threads', () => {
    const [one, two] = ['1', '2'].map((jobs) =>
      lrsxProcess(['prove', 'examples/lneed-gc.inp', '--json', '--jobs', jobs], { cwd: ROOT }),
    );
    expect(verdictsOf(one.stdout)).toEqual(['gc: correct']);
    expect(two).toEqual(one);
  });
});

describe('a run that is cut short', () => {
  test.each(['1', '2'])('by --timeout prints what it has, with %s threads', (jobs) => {
    const { code, stdout } = lrsxProcess(['prove', 'examples/lr.inp', '--json', '--timeout', '0.05', '--jobs', jobs], {
      cwd: ROOT,
    });
    expect([code, JSON.parse(stdout).interrupted]).toEqual([3, true]);
  });

  test('by Ctrl-C prints what it has, and keeps older files', async () => {
    const page = join(folderWith({ 'page.html': 'older' }), 'page.html');
    const outcome = await lrsx(['prove', '-', '--html', page], {
      stdin: BOTH,
      catchInterrupt: () => AbortSignal.abort(),
    });
    expect(outcome).toMatchObject({ code: 3, stderr: expect.stringContaining('no file was written') });
    expect(outcome.stdout).toMatch(/unit: unknown[^]*stopped early/);
    expect(readFileSync(page, 'utf8')).toBe('older');
  });

  test('by a reader that leaves keeps its exit code and prints no error', async () => {
    const child = spawn(process.execPath, [BUNDLE, 'prove', '-']);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.destroy();
    child.stdin.end(BOOLEANS + RIGHT_LAW);
    const [code] = await once(child, 'close');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  });
});

describe('files', () => {
  test('none is written unless asked for', () => {
    const cwd = folderWith({ 'laws.inp': BOTH });
    expect(lrsxProcess(['prove', 'laws.inp'], { cwd }).code).toBe(1);
    expect(readdirSync(cwd)).toEqual(['laws.inp']);
  });

  test('each option writes its own', () => {
    const cwd = folderWith({ 'laws.inp': BOTH, 'a.html': 'older' });
    const options = ['--html', 'a.html', '--latex', 'a.tex', '--certificate', 'a.gz', '--export', 'out/problems'];
    expect(lrsxProcess(['prove', 'laws.inp', ...options], { cwd })).toMatchObject({ code: 1, stderr: '' });
    lrsxProcess(['prove', 'laws.inp', '--certificate', 'a.cert'], { cwd });
    const read = (name: string): Buffer => readFileSync(join(cwd, name));
    expect(readdirSync(cwd).sort()).toEqual(['a.cert', 'a.gz', 'a.html', 'a.tex', 'laws.inp', 'out']);
    expect(String(read('a.html'))).toContain('<title>laws.inp</title>');
    expect(String(read('a.tex'))).toContain('\\begin{tikzcd}');
    expect(String(read('a.cert'))).toContain('unit');
    expect(gunzipSync(read('a.gz'))).toEqual(read('a.cert'));
    expect(
      readdirSync(join(cwd, 'out/problems'))
        .filter((name) => name.startsWith('unit.'))
        .sort(),
    ).toEqual(
      ['commuting', 'forking'].flatMap((direction) =>
        ['ari', 'cpf', 'cpf3', 'itrs', 'trs'].map((format) => `unit.${direction}.${format}`),
      ),
    );
    expect(lrsxProcess(['terminate', 'out/problems/unit.forking.trs'], { cwd }).stdout).toMatch(/^YES\n/);
  });

  test.each([
    ['/dev/stdout', 1],
    ['log', 1],
    ['/dev/fd/3', 3],
  ])('%s adds to a log that is open', (path, fd) => {
    const cwd = folderWith({ 'laws.inp': BOOLEANS + RIGHT_LAW, log: 'older\n' });
    const stdio = [0, 1, 2, 3].map((each) => (each === fd ? openSync(join(cwd, 'log'), 'a') : 'ignore'));
    spawnSync(process.execPath, [BUNDLE, 'prove', 'laws.inp', '--latex', path], { cwd, stdio });
    expect(readFileSync(join(cwd, 'log'), 'utf8')).toMatch(/^older\n.*\\end\{document\}\n$/s);
  });

  test('an export takes a long name, and tells of the files of an earlier run', async () => {
    const [folder, name] = [folderWith(), 'закон'.repeat(12)];
    const exported = (law: string, ...options: string[]) =>
      prove(BOOLEANS + law.replace(/unit|drop/, name), '--export', folder, ...options);
    expect(await exported(RIGHT_LAW)).toMatchObject({ code: 0, stderr: '' });
    writeFileSync(join(folder, 'notes'), '');
    expect((await exported(WRONG_LAW, '--no-refute')).stderr).toMatch(/закон.*forking.cpf: warning: kept .* unknown/);
    expect(readdirSync(folder)).toHaveLength(11);
    expect((await exported(WRONG_LAW)).stderr).toMatch(/forking.cpf: warning: removed .* incorrect/);
    expect(readdirSync(folder)).toEqual(['notes']);
  });

  test('an option is not taken for the name of a file', async () => {
    const { code, stderr } = await prove(BOTH, '--html', '--json');
    expect([code, stderr]).toEqual([2, expect.stringContaining('--html needs a value')]);
  });

  test.each([
    [['--html', 'laws.inp'], 'laws.inp: cannot write: it is an input of this run'],
    [['--latex', 'link'], 'link: cannot write: it is an input of this run'],
    [['--certificate', 'base.inp'], 'base.inp: cannot write: it is an input of this run'],
    [['--html', 'a', '--latex', './a'], './a: cannot write: two outputs have this name'],
    [['--html', 'missing/a'], 'missing/a: cannot write: no such file or folder'],
    [['--html', '.'], '.: cannot write: it is a folder, not a file'],
    [['--html', '-'], '-: cannot write: the name of a file is needed here'],
    [['--export', 'laws.inp'], 'laws.inp: cannot write: a file of that name is in the way'],
  ])('%j is refused before the run', (options, message) => {
    const cwd = folderWith({ 'base.inp': BOOLEANS, 'laws.inp': `import "base.inp"\n${RIGHT_LAW}` });
    symlinkSync('laws.inp', join(cwd, 'link'));
    expect(lrsxProcess(['prove', 'laws.inp', ...options], { cwd })).toEqual({
      code: 2,
      stdout: '',
      stderr: `${message}\n`,
    });
  });
});
