/** Runs the bundled command on the laws in ../shared that are wrong, for convergence or for should-convergence. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lrsxProcess, ROOT } from '../packages/cli/test/support/lrsx.js';

const SHARED = join(ROOT, '../shared');

const WRONG = ['textbook', 'textbook/traps', 'languages', 'languages/traps', 'reports'].flatMap((folder) =>
  readdirSync(join(SHARED, folder))
    .filter((name) => name.endsWith('.inp'))
    .flatMap((name) => {
      const file = `${folder}/${name}`;
      const lines = [...readFileSync(join(SHARED, file), 'utf8').matchAll(/^-- (expect|should) (\S+): incorrect/gm)];
      return lines.length > 0 ? [[file, lines.map(([, kind, name]) => ({ kind, name }))] as const] : [];
    }),
);

test.each(WRONG)('the wrong laws of %s are refuted', (file, laws) => {
  const only = laws.flatMap(({ name }) => ['--only', name]);
  const { results } = JSON.parse(lrsxProcess(['prove', file, '--json', ...only], { cwd: SHARED }).stdout);
  for (const { kind, name } of laws) {
    const result = results.find((each: { name: string }) => each.name === name);
    expect([name, kind === 'should' ? result.should : result]).toMatchObject([
      name,
      { verdict: 'incorrect', counterexample: { before: expect.any(String), after: expect.any(String) } },
    ]);
  }
});
