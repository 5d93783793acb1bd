/** Runs the bundled command on the calculi with values, stores and numbers in ../shared, and checks the certificates. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, lrsxProcess, ROOT } from '../packages/cli/test/support/lrsx.js';

const SHARED = join(ROOT, '../shared');

const FILES = ['textbook', 'textbook/traps', 'languages', 'languages/traps', 'reports'].flatMap((folder) =>
  readdirSync(join(SHARED, folder))
    .filter((name) => name.endsWith('.inp'))
    .map((name) => `${folder}/${name}`),
);

const json = (...args: string[]) => JSON.parse(lrsxProcess([...args, '--json'], { cwd: SHARED }).stdout);

describe.each(FILES)('%s', (file) => {
  const labels = [...readFileSync(join(SHARED, file), 'utf8').matchAll(/^-- (expect|should) (\S+): ([a-z]+)/gm)];
  const named = (kind: string, truth: string) =>
    labels.filter((each) => each[1] === kind && each[3] === truth).map(([, , name]) => name);

  test('every law gets its verdict, and the certificate confirms it', () => {
    const certificate = join(folderWith({}), 'certificate');
    const { results } = json('prove', file, '--certificate', certificate);
    const checked = json('check', file, certificate);
    expect(labels.length).toBeGreaterThan(0);
    for (const [, kind, name, verdict] of labels) {
      const result = results.find((each: { name: string }) => each.name === name);
      expect([name, kind === 'should' ? result.should : result]).toMatchObject([name, { verdict }]);
      if (kind === 'should') expect(checked.should).toContainEqual({ name, verdict });
      else if (verdict === 'incorrect') expect(checked.refuted).toContain(name);
      else expect(checked.results).toContainEqual(expect.objectContaining({ name, verdict }));
    }
  });

  const wrong = named('expect', 'incorrect');
  if (wrong.length > 0)
    test('no wrong law is proved without the search for counterexamples', () => {
      const { results } = json('prove', file, '--no-refute');
      const verdictsOf = (names: string[]) => results.filter(({ name }: { name: string }) => names.includes(name));
      expect(verdictsOf(wrong)).toHaveLength(wrong.length);
      for (const { name, verdict } of verdictsOf(wrong)) expect([name, verdict]).not.toEqual([name, 'correct']);
    });

  if (named('should', 'incorrect').length > 0)
    test('no wrong law is proved for should-convergence', () => {
      const only = named('should', 'incorrect').flatMap((name) => ['--only', name]);
      for (const { should } of json('prove', file, '--no-refute', ...only).results)
        expect(should.verdict).toBe('unknown');
    });
});
