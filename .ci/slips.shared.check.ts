/** Runs the bundled command over ../shared/slips, whose comments say what each warning must name. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lrsxProcess, ROOT } from '../packages/cli/test/support/lrsx.js';

const cwd = join(ROOT, '../shared/slips');
const files = readdirSync(cwd).filter((name) => name.endsWith('.inp'));

test.each(files)('%s gets its warning, with a place, under the verdict', (file) => {
  const [, word] = /^-- warning names (\S+):/m.exec(readFileSync(join(cwd, file), 'utf8'))!;
  const naming = { message: expect.stringMatching(`\\b${word}\\b`), place: expect.objectContaining({ file }) };
  const { results, warnings } = JSON.parse(lrsxProcess(['prove', file, '--json'], { cwd }).stdout);
  for (const list of [warnings, results.at(-1).warnings]) expect(list).toContainEqual(expect.objectContaining(naming));
  expect(lrsxProcess(['prove', file], { cwd }).stdout).toMatch(new RegExp(`^  Warning: .*\\b${word}\\b`, 'm'));
});
