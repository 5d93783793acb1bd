import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BOOLEANS, RIGHT_LAW, WRONG_LAW } from './support/inputs.js';
import { folderWith, lrsx, lrsxProcess, ROOT } from './support/lrsx.js';

const COMMANDS = '"forking" <- overlap (unit).l all\n"commuting" <- overlap (unit).r all\n';
const json = async (command, stdin, ...args) =>
  JSON.parse((await lrsx([command, '-', '--json', ...args], { stdin })).stdout);

describe('unify', () => {
  test('lists the unifiers', async () => {
    expect(await lrsx(['unify', '-'], { stdin: `${BOOLEANS}A[not S] =?= not (not yes)` })).toEqual({
      code: 0,
      stderr: '',
      stdout: 'A[not S] =?= not (not yes)\n  1. {A ↦ [.], S ↦ not yes}\n  2. {A ↦ not [.], S ↦ yes}\n2 unifiers\n',
    });
  });

  test('never presents a search that was cut short as complete', async () => {
    const stdin = `${BOOLEANS}C[and S1 S2] =?= A[not S]`;
    expect(await json('unify', stdin)).toMatchObject({ equations: [{ complete: true }] });
    expect(await json('unify', stdin, '--steps', '2')).toMatchObject({ equations: [{ complete: false }] });
    expect((await lrsx(['unify', '-', '--steps', '2'], { stdin })).code).toBe(3);
  });

  test('defines the classes that it derives', async () => {
    const stdin = 'define P ::= [.] | (f P) | (g P)\ndefine Q ::= [.] | (g Q) | (h Q)\nP[a] =?= Q[a]';
    const { classes, equations } = await json('unify', stdin);
    const [, name] = /^define (\S+) ::= \[\.\] \| \(?g \1\)?\n$/.exec(classes);
    expect(equations[0].unifiers.map(({ values }) => values.P)).toEqual([`D1^${name}[.]`]);
  });

  test.each([[BOOLEANS, /has no equation/]])('refuses %#', async (stdin, message) => {
    expect(await lrsx(['unify', '-'], { stdin })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});

describe('a calculus with term classes', () => {
  const stdin = 'define V ::= a | g V\ndefine R ::= [.] | f R S | f V R\nANSWER V\nR[h S] =?= f S1 (h b)';

  test('has unifiers', async () => {
    const [{ unifiers, complete }] = (await json('unify', stdin)).equations;
    expect(complete).toBe(true);
    expect(unifiers.map(({ values }) => values.R)).toEqual(['f R1[.] (h b)', 'f V1 [.]']);
  });

  test.each(['overlap', 'join', 'tables'])('is refused by %s, with the reason', async (command) =>
    expect(await lrsx([command, '-'], { stdin })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^<stdin>:1:1: .*no term classes/m),
    }),
  );
});

describe('match', () => {
  const matchers = async (equation) => (await json('match', equation)).equations[0].matchers;

  test('keeps the meta-variables of the subject fixed', async () => {
    expect(await matchers('A[app S1 S2] =?= A1[app S3 S4]')).toEqual([{ A: 'A1[.]', S1: 'S3', S2: 'S4' }]);
    expect(await matchers('app S1 S2 =?= S3')).toEqual([]);
    expect(await matchers('app (var x) S =?= app (var y) S1')).toEqual([]);
    expect(await matchers('app (var x) S =?= app (var x) S1')).toEqual([{ S: 'S1' }]);
  });

  test('needs the constraints of the pattern to follow from those of the subject', async () => {
    expect(await matchers('\\X.S =?= \\Y.S1 where (S,\\X.[.])')).toEqual([]);
    expect(await matchers('\\X.S =?= \\Y.S1 where (S,\\X.[.]), (S1,\\Y.[.])')).toEqual([{ X: 'Y', S: 'S1' }]);
  });

  test('names a constraint that it wants, and then matches', async () => {
    const stdin = '\\X.\\Y.var X =?= \\a.\\b.var a';
    const [, wanted] = /add the constraint (.*)/.exec((await lrsx(['match', '-'], { stdin })).stderr);
    expect(await matchers(`${stdin} where ${wanted}`)).toEqual([{ X: 'a', Y: 'b' }]);
  });

  test('takes term classes, conditions and repeats', async () => {
    const values = 'define V ::= a | g V\ndefine R ::= [.] | f R S | f V R\n';
    expect(await matchers(`${values}R[h S] =?= f (g V) (f (h a) (h b))`)).toEqual([
      { R: 'f (g V) (f [.] (h b))', S: 'a' },
    ]);
    expect(await matchers(`${values}k S S S =?= k S1 S1 S1 where S is not V`)).toEqual([]);
    expect(await matchers('\\X.S =?= \\y.f S1 where X # S, y # S1')).toEqual([{ X: 'y', S: 'f S1' }]);
  });

  test('matches one chain against several links', async () => {
    expect(await matchers('letrec Ch^A[X,\\Z.S]; E in var X =?= letrec x=app (var y) S1; y=\\z.S2 in var x')).toEqual([
      { X: 'x', Ch: 'x=app [.] S1; y=[.]', Z: 'z', S: 'S2', E: '{}' },
    ]);
  });
});

describe('overlap', () => {
  test('follows the commands of the file', async () => {
    const { results } = await json('overlap', `${BOOLEANS}${RIGHT_LAW}"f" <- overlap (unit).l (SR,and,2)\n`);
    expect(results).toMatchObject([{ rule: 'unit', direction: 'forking', complete: true }]);
    expect(new Set(results[0].overlaps.map(({ reduction }) => reduction))).toEqual(new Set(['SR,and,2']));
    expect(results[0].overlaps).toContainEqual(
      expect.objectContaining({ source: 'A1[and yes S]', reduct: 'A1[S]', transformed: 'A1[S]' }),
    );
  });

  test('takes both directions of everything when there are none', async () => {
    const { stdout } = await lrsx(['overlap', '-'], { stdin: BOOLEANS + RIGHT_LAW });
    expect(stdout).toMatch(
      /^unit, forking: 7 overlaps\n[^]*^unit, commuting: 15 overlaps\n {2}yes\n {4}is an answer\n {4}<-unit- and yes yes\n/m,
    );
  });
});

describe('join', () => {
  test('writes the named files, which induct reads back, also after an edit', () => {
    const cwd = folderWith({ 'in.inp': BOOLEANS + RIGHT_LAW + COMMANDS });
    expect(lrsxProcess(['join', 'in.inp'], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('wrote commuting'),
    });
    const forking = readFileSync(join(cwd, 'forking'), 'utf8');
    expect(forking).toContain('<-SR,not- . -unit-> ~~> -unit-> . <-SR,not-\n');
    for (const name of ['forking', 'commuting']) expect(lrsxProcess(['induct', name], { cwd }).stdout).toMatch(/^YES/);
    writeFileSync(join(cwd, 'forking'), `${forking}-- mine\n<-SR,not- . -unit->   ~~> <-SR,not- . -unit->\n`);
    expect(lrsxProcess(['induct', 'forking'], { cwd }).stdout).toMatch(/^NO/);
  });

  test('writes no file for diagrams with a gap', () => {
    const cwd = folderWith({ 'in.inp': `${BOOLEANS}${WRONG_LAW}"out" <- overlap (drop).l all\n` });
    expect(lrsxProcess(['join', 'in.inp'], { cwd })).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('no join for'),
    });
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });

  test.each(['../out', 'in.inp'])('does not write to %s', (name) => {
    const cwd = join(folderWith({ 'sub/in.inp': `${BOOLEANS}${RIGHT_LAW}"${name}" <- overlap (unit).l all\n` }), 'sub');
    expect(lrsxProcess(['join', 'in.inp'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('cannot write'),
    });
  });
});

test('tables prints declarations that the file accepts as complete', async () => {
  const { stdout } = await lrsx(['tables', '-'], { stdin: BOOLEANS });
  expect(stdout).toContain('declare prefix C A = (A,A)\n');
  expect(stdout).toContain('declare fork A C = (A,A,C,(and [.1] [.2]))\n');
  expect(await lrsx(['prove', '-'], { stdin: BOOLEANS + stdout + RIGHT_LAW })).toMatchObject({ code: 0, stderr: '' });
});

describe('check', () => {
  const folder = folderWith({ 'in.inp': BOOLEANS + RIGHT_LAW + WRONG_LAW });
  const path = (name) => join(folder, name);
  const check = (name, ...args) => lrsx(['check', path('in.inp'), path(name), ...args]);

  test.each(['plain', 'packed.gz'])('accepts the certificate %s, and rejects half of it', async (name) => {
    await lrsx(['prove', path('in.inp'), '--certificate', path(name)]);
    expect(await check(name)).toEqual({
      code: 0,
      stderr: '',
      stdout: 'unit: correct\ndrop: incorrect\ncertificate accepted\n',
    });
    expect(JSON.parse((await check(name, '--json')).stdout)).toMatchObject({
      unconfirmed: ['drop'],
      refuted: ['drop'],
    });
    const bytes = readFileSync(path(name));
    writeFileSync(path('half'), bytes.subarray(0, bytes.length >> 1));
    expect(await check('half')).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^certificate rejected: .*cut short/),
    });
    expect(JSON.parse((await check('half', '--json')).stdout)).toMatchObject({ accepted: false, results: [] });
  });

  test('tells a missing file from a bad certificate', async () => {
    expect(await check('none')).toMatchObject({ code: 2, stderr: expect.stringContaining('no such file') });
  });

  test('proves and checks the same on threads', () => {
    const file = join(ROOT, 'examples/lneed.inp');
    const [one, two] = ['1', '2'].map((jobs) =>
      lrsxProcess(['prove', file, '--json', '--jobs', jobs, '--certificate', path(jobs)]),
    );
    expect(two).toEqual(one);
    expect(readFileSync(path('2')).equals(readFileSync(path('1')))).toBe(true);
    expect(lrsxProcess(['check', file, path('1'), '--jobs', '2'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('ucp: correct\n'),
    });
  });
});
