/** The checker does no search: nothing that it installs or imports can match, join or find a termination proof. */
import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const PACKAGES = join(__dirname, '../..');
const TRUSTED = ['syntax', 'evaluate', 'unify', 'alpha', 'overlaps', 'trs-encode', 'kernel', 'check'];
const LIBRARIES = ['fp-ts', 'io-ts'];

/** The packages that are installed with one of ours, by folder, and the outside libraries among them, by name. */
function installedWith(folder: string): string[] {
  const names = new Set([`@lrsx/${folder}`]);
  for (const name of names) {
    if (!name.startsWith('@lrsx/')) continue;
    const manifest = JSON.parse(readFileSync(join(PACKAGES, name.split('/')[1], 'package.json'), 'utf8'));
    for (const field of ['dependencies', 'peerDependencies', 'optionalDependencies'])
      for (const other of Object.keys(manifest[field] ?? {})) names.add(other);
  }
  return [...names].map((name) => name.replace('@lrsx/', ''));
}

/** The packages of ours whose source the entry of one reaches. */
function importedBy(folder: string): string[] {
  const files = new Set([join(PACKAGES, folder, 'src/index.ts')]);
  for (const file of files)
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(/\b(?:from|import|require)\s*\(?'([^']+)'/g)) {
      const [scope, name, entry = 'index'] = specifier.split('/');
      if (scope === '@lrsx')
        files.add(join(PACKAGES, name, 'src', entry === 'internal' ? 'internal/index.ts' : `${entry}.ts`));
      else if (scope.startsWith('.')) files.add(join(dirname(file), specifier.replace(/\.js$/, '.ts')));
    }
  return [...new Set([...files].map((file) => relative(PACKAGES, file).split(sep)[0]))];
}

describe.each([
  ['dependencies', installedWith],
  ['imports', importedBy],
])('by its %s', (_, reachedFrom) => {
  const untrusted = (folder: string): string[] =>
    reachedFrom(folder).filter((name) => !TRUSTED.includes(name) && !LIBRARIES.includes(name));

  test('the checker reaches the trusted packages only', () => {
    expect(reachedFrom('check')).toEqual(expect.arrayContaining(['unify', 'overlaps']));
    expect(untrusted('check')).toEqual([]);
  });

  test('the prover reaches the search', () => {
    expect(untrusted('prove')).toEqual(expect.arrayContaining(['match', 'terminate', 'diagrams']));
  });
});
