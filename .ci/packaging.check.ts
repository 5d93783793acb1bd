/** Installs the packages outside the checkout and uses them. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith, ROOT } from '../packages/cli/test/support/lrsx.js';
import { publishedPackages } from '../scripts/packages.js';

/** The settings that `npm run` passes down would point an inner npm at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_|global_)?prefix|package_|lifecycle_)/.test(name),
  ),
);

function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) =>
    execFile(program, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ),
  );
}

const tool = (name: string): string => join(ROOT, 'node_modules/.bin', name);
const install = (cwd: string, ...args: string[]) =>
  run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);

const published = publishedPackages(ROOT);
const manifests = published.map(({ manifest }) => manifest);
const names: string[] = manifests.map(({ name }) => name);
const entries: string[] = published.flatMap((each) => [...each.entries.keys()]);

/** The libraries whose README opens with their main job in one call. */
const FRONT_DOORS = ['syntax', 'unify', 'match', 'alpha', 'diagrams', 'trs-encode', 'prove'];

/** The export names of the first release, and the examples of its manual. They never change. */
const RELEASE = join(ROOT, '.ci/release');

const TSC = ['--strict', '--module', 'node16', '--target', 'es2022'];

/** Runs a module that tsc has compiled. It must print the text of its `// => ` comments. */
async function expectOutput(cwd: string, file: string): Promise<void> {
  const expected = [...readFileSync(join(cwd, file), 'utf8').matchAll(/\/\/ => ?(.*)/g)].map((found) => found[1]);
  expect(expected).not.toEqual([]);
  expect((await run(cwd, process.execPath, file)).trimEnd().split('\n')).toEqual(expected);
}

/** It needs the shipped calculi, and with `--jobs 2` the worker threads. */
const LAW = 'import "lneed-gc"\n{drop} T[letrec X=S1 in S] ==> T[S] where (S,\\X.[.])\n';
const project = (): string => folderWith({ 'package.json': '{ "private": true }', 'law.inp': LAW });

async function expectProof(cwd: string, lrsx: string): Promise<void> {
  const { results } = JSON.parse(await run(cwd, lrsx, 'prove', 'law.inp', '--json', '--jobs', '2'));
  expect(results).toMatchObject([{ name: 'drop', verdict: 'correct' }]);
}

test('the lockfile names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toMatch(/"resolved": "[a-z+]+:/);
});

test('npx finds the command at the root of the checkout', async () => {
  expect(await run(ROOT, 'npx', '--no-install', 'lrsx', 'help')).toContain('Usage: lrsx');
});

test.concurrent('a global installation from a git URL proves a law', async () => {
  const [cwd, prefix] = [project(), folderWith()];
  await install(cwd, '--global', '--prefix', prefix, `git+${pathToFileURL(ROOT)}`);
  await expectProof(cwd, join(prefix, 'bin/lrsx'));
});

describe('the packed tarballs', () => {
  const cwd = project();
  const tarballs = new Map<string, string>();

  beforeAll(async () => {
    // As after `npm ci`: packing has to build.
    for (const { folder } of published)
      for (const made of ['dist', 'LICENSE']) rmSync(join(folder, made), { recursive: true, force: true });
    const workspaces = names.map((name) => `--workspace=${name}`);
    const packed = JSON.parse(await run(ROOT, 'npm', 'pack', '--json', '--pack-destination', cwd, ...workspaces));
    for (const { name, filename } of Object.values<{ name: string; filename: string }>(packed)) {
      tarballs.set(name, join(cwd, filename));
    }
    await install(cwd, ...tarballs.values(), 'fast-check@4.11');
  }, 1_200_000);

  test('give a command that proves a law', () => expectProof(cwd, join(cwd, 'node_modules/.bin/lrsx')));

  test.each(entries)('%s has the same exports by import and by require', async (entry) => {
    const print = (value: string): string => `console.log(Object.keys(${value}).sort().join())`;
    const [imported, required] = await Promise.all([
      run(cwd, process.execPath, '--input-type=module', '-e', print(`await import('${entry}')`)),
      run(cwd, process.execPath, '-e', print(`require('${entry}')`)),
    ]);
    expect(imported.trim()).not.toBe('');
    expect(required).toBe(imported);
  });

  test('have types by import and by require', async () => {
    const source = [
      ...entries.map((entry, i) => `export * as entry${i} from '${entry}';`),
      "import { parseCalculus } from '@lrsx/syntax';",
      '// @ts-expect-error The source is a string.',
      'parseCalculus(1);',
    ].join('\n');
    for (const file of ['use.mts', 'use.cts']) writeFileSync(join(cwd, file), source);
    expect(await run(cwd, tool('tsc'), '--noEmit', ...TSC, 'use.mts', 'use.cts')).toBe('');
  });

  test.each(['README.md', 'LICENSE', 'dist/index.js'])('each have %s', (file) => {
    expect(names.filter((name) => !existsSync(join(cwd, 'node_modules', name, file)))).toEqual([]);
  });

  test.each(FRONT_DOORS)('the first example of %s runs with that package alone', async (name) => {
    const [, source] = /^```ts.*\n([^]*?)^```$/m.exec(readFileSync(join(ROOT, 'packages', name, 'README.md'), 'utf8'))!;
    expect(source.trimEnd().split('\n').length).toBeLessThanOrEqual(10);
    // The registry does not have this version, so a package that is asked for comes from its tarball.
    const { [`@lrsx/${name}`]: own, ...overrides } = Object.fromEntries(
      [...tarballs].map(([key, path]) => [key, `file:${path}`]),
    );
    const manifest = JSON.stringify({ private: true, dependencies: { [`@lrsx/${name}`]: own }, overrides });
    const [hoisted, nested] = [0, 1].map(() => folderWith({ 'package.json': manifest, 'first.mts': source }));
    await Promise.all([install(hoisted), install(nested, '--install-strategy=nested')]);
    expect(readdirSync(join(nested, 'node_modules/@lrsx'))).toEqual([name]);
    expect(await run(nested, tool('tsc'), ...TSC, '--skipLibCheck', 'first.mts')).toBe('');
    cpSync(join(nested, 'first.mjs'), join(hoisted, 'first.mjs'));
    for (const folder of [hoisted, nested]) await expectOutput(folder, 'first.mjs');
  });

  describe('keep what the first release offered:', () => {
    const programs = readdirSync(RELEASE).filter((file) => file.endsWith('.mts'));
    const exported = Object.entries<{ values: string[]; types: string[] }>(
      JSON.parse(readFileSync(join(RELEASE, 'exports.json'), 'utf8')),
    );

    test('the types of its exports and its programs', async () => {
      cpSync(RELEASE, cwd, { recursive: true });
      const lines = exported.flatMap(([entry, { values, types }], i) => [
        ...values.map((name) => `export { ${name} as ${name}_${i} } from '${entry}';`),
        ...types.map((name) => `export type { ${name} as ${name}_${i} } from '${entry}';`),
      ]);
      writeFileSync(join(cwd, 'names.mts'), lines.join('\n'));
      expect(await run(cwd, tool('tsc'), ...TSC, '--noImplicitAny', 'false', 'names.mts', ...programs)).toBe('');
    });

    // A module does not load if a name that it imports is missing.
    test('its exports', async () => expect(await run(cwd, process.execPath, 'names.mjs')).toBe(''));

    test.each(programs)('what %s prints', (file) => expectOutput(cwd, file.replace('.mts', '.mjs')));
  });

  test.each(names)('%s passes publint and attw', async (name) => {
    const [publint, attw] = await Promise.all([
      run(cwd, tool('publint'), 'run', '--strict', '--level', 'warning', tarballs.get(name)!),
      run(cwd, tool('attw'), '--no-definitely-typed', tarballs.get(name)!),
    ]);
    expect(publint).toContain('All good');
    expect(attw).toContain('No problems found');
  });

  // All the tarballs share one node_modules above, where a missing dependency would go unseen.
  test.each(manifests)('$name declares what it imports', ({ name, dependencies, peerDependencies }) => {
    const dist = join(cwd, 'node_modules', name, 'dist');
    const imported = readdirSync(dist)
      .filter((file) => /\.(js|d\.ts)$/.test(file))
      .flatMap((file) => [
        ...readFileSync(join(dist, file), 'utf8').matchAll(
          /^(?:import|export|\}).* from ["']((?:@[\w-]+\/)?[\w:-]+)/gm,
        ),
      ])
      .map((found) => found[1])
      .filter((specifier) => !isBuiltin(specifier));
    expect(imported.filter((specifier) => !(specifier in { ...dependencies, ...peerDependencies }))).toEqual([]);
    // tsup silently bundles a second copy of a package that is not declared.
    if (name !== '@lrsx/cli')
      for (const file of readdirSync(dist).filter((each) => each.endsWith('.js')))
        expect(readFileSync(join(dist, file), 'utf8')).not.toMatch(/^\/\/ \.\.\/[\w.-]+\//m);
  });
});
