/** The checker does no search: nothing that it imports, directly or not, can match, join or find a termination proof. */
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const PACKAGES = join(__dirname, '../..');

function reachedFrom(entry: string): string[] {
  const files = new Set([join(PACKAGES, entry)]);
  for (const file of files)
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(/\b(?:from|import|require)\s*\(?'([^']+)'/g)) {
      const [scope, name, ...folder] = specifier.split('/');
      if (scope === '@lrsx') files.add(join(PACKAGES, name, 'src', ...folder, 'index.ts'));
      else if (scope.startsWith('.')) files.add(join(dirname(file), specifier.replace(/\.js$/, '.ts')));
    }
  return [...files].map((file) => relative(PACKAGES, file).replaceAll('\\', '/'));
}

const TRUSTED = /^(check|syntax|unify|alpha|trs-encode)\/src\/|^diagrams\/src\/overlaps\//;

test('the checker reaches the trusted packages only', () => {
  const reached = reachedFrom('check/src/index.ts');
  expect(reached).toEqual(expect.arrayContaining(['unify/src/solve.ts', 'diagrams/src/overlaps/splits.ts']));
  expect(reached.filter((file) => !TRUSTED.test(file))).toEqual([]);
});

test('the same walk finds the search from the prover', () => {
  const untrusted = reachedFrom('prove/src/index.ts').filter((file) => !TRUSTED.test(file));
  for (const folder of ['match/src/', 'terminate/src/', 'diagrams/src/joins/'])
    expect(untrusted.some((file) => file.startsWith(folder))).toBe(true);
});
