/** Runs the bundled command over the case files in ../shared, whose comments give the right results. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lrsxProcess, ROOT } from '../packages/cli/test/support/lrsx.js';

const SHARED = join(ROOT, '../shared');

/** A correct law that is beyond the provers: its join needs a reduction with a variable on its right side only. */
const MAY_BE_UNKNOWN = new Set(['faults/concrete-binders.inp law']);

const filesIn = (folder: string, extension: string): string[] =>
  readdirSync(join(SHARED, folder))
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);

const read = (file: string): string => readFileSync(join(SHARED, file), 'utf8');

const expectationsOf = (file: string): string[][] =>
  [...read(file).matchAll(/^-- expect (\S+): ([a-z-]+)/gm)].map((found) => found.slice(1));

const cases: [string, string[][]][] = [
  ['paper/simple.inp', [['top', 'correct']]],
  ...['cases', 'faults']
    .flatMap((folder) => filesIn(folder, '.inp'))
    .map((file): [string, string[][]] => [file, expectationsOf(file)]),
];

describe.each(cases)('%s', (file, expectations) => {
  let verdicts: Map<string, string>;
  let code: number | null;

  beforeAll(() => {
    const outcome = lrsxProcess(['prove', file, '--json', '--timeout', '280'], { cwd: SHARED });
    const { results } = JSON.parse(outcome.stdout);
    if (!results) throw new Error(outcome.stderr);
    verdicts = new Map(results.map(({ name, verdict }: Record<string, string>) => [name, verdict]));
    code = outcome.code;
  });

  test.each(expectations)('%s is %s', (name, expected) => {
    const accepted = [expected];
    if (expected === 'convergence-equivalent') accepted.push('correct');
    if (MAY_BE_UNKNOWN.has(`${file} ${name}`)) accepted.push('unknown');
    expect(accepted).toContain(verdicts.get(name));
  });

  test('the exit code follows from the verdicts', () => {
    const all = [...verdicts.values()];
    expect(code).toBe(all.includes('incorrect') ? 1 : all.includes('unknown') ? 3 : 0);
  });
});

test.each(filesIn('cases/bad', '.inp'))('%s is refused at the stated line', (file) => {
  const [, line] = /^-- error at line (\d+)/m.exec(read(file))!;
  const { code, stdout, stderr } = lrsxProcess(['prove', file], { cwd: SHARED });
  expect({ code, stdout, place: stderr.split(':', 2) }).toEqual({ code: 2, stdout: '', place: [file, line] });
});

test.each(filesIn('termination', '.trs'))('%s is settled as its comment says', (file) => {
  const [, answer] = /: (YES|NO)\)/.exec(read(file))!;
  expect(lrsxProcess(['terminate', file], { cwd: SHARED }).stdout.split('\n')[0]).toBe(answer);
});
