import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lrsxProcess, ROOT } from './support/lrsx.js';

const folder = join(ROOT, 'examples');

test.each(readdirSync(folder))('%s gets the verdicts that its comments expect', (file) => {
  const comments = [...readFileSync(join(folder, file), 'utf8').matchAll(/^-- expect (\S+): (\S+)(.*)/gm)];
  const expected = comments.map(([, name, truth, note]) => [name, note.includes('out of reach') ? 'unknown' : truth]);
  const { results } = JSON.parse(lrsxProcess(['prove', join(folder, file), '--json']).stdout);
  expect(expected.length).toBeGreaterThan(0);
  expect(Object.fromEntries(results.map(({ name, verdict }) => [name, verdict]))).toMatchObject(
    Object.fromEntries(expected),
  );
});
