/**
 * Measures the command against the last release, and prints the tables of docs/performance.md.
 * Usage: npm run bench [-- RUNS [FOLDER]]. FOLDER holds the three calculi of the paper; by default it is examples/.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { buildSync } from 'esbuild';
import { root } from '../scripts/bundling.js';
import { measure, measureEdits, median } from './measure.js';
import { buildRelease, RELEASE } from './release.js';
import { widen } from './wider.js';

const runs = Number(process.argv[2] ?? 3);
const folder = process.argv[3] ?? join(root, 'examples');
const lrsx = join(root, 'dist/lrsx.js');

/** Table 1 of the paper, both directions together: seconds and overlaps. */
const PAPER = { 'lneed.inp': [164, 5243], 'lneed-seq.inp': [404, 11335], 'lr.inp': [35 * 3600, 194374] };
const TEXTBOOK = ['by-name', 'by-value', 'callcc', 'catch', 'choice', 'state'];
const LANGUAGES = ['closed', 'numbers', 'output', 'references', 'sorted'];
/** The rules of LR that are edited, one after the other. */
const EDITED = ['lbeta,1', 'xch,1', 'gc,2', 'llet,1', 'cpcx,3'];

const prove = (command, file, ...options) => [command, 'prove', file, '--statistics', ...options];
const seconds = (value) => `${value.toFixed(2)} s`;
const megabytes = (bytes, digits = 0) => `${(bytes / 1e6).toFixed(digits)} MB`;
const times = (value) => `${value.toFixed(1)}×`;
const count = (value) => Math.round(value).toLocaleString('en');
const row = (work, measured, target, met) => [work, measured, target, met ? 'yes' : 'no'];

function table(head, rows) {
  console.log(`\n${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

/** A time stands only for a run that proved all its laws. */
function proved(run) {
  if (Object.values(run.verdicts).some((verdict) => verdict !== 'correct'))
    throw new Error(`a law was not proved: ${JSON.stringify(run.verdicts)}`);
  return run;
}

/** The calculi of the paper with both commands, and the check of LR. */
function paperRuns(scratch) {
  const release = buildRelease(join(scratch, 'release'));
  const [lr, certificate] = [join(folder, 'lr.inp'), join(scratch, 'lr.certificate')];
  measure({ write: prove(lrsx, lr, '--certificate', certificate) }, 1);
  const pairs = Object.keys(PAPER).flatMap((name) => [
    [`old ${name}`, prove(release, join(folder, name))],
    [name, prove(lrsx, join(folder, name))],
  ]);
  const results = measure({ ...Object.fromEntries(pairs), check: [lrsx, 'check', lr, certificate] }, runs);
  Object.values(results).forEach(proved);
  return { results, certificateBytes: statSync(certificate).size };
}

function speedRows(results) {
  return Object.keys(PAPER).map((name) => {
    const [before, now] = [results[`old ${name}`], results[name]];
    const [speedUp, target] = [before.seconds / now.seconds, name === 'lr.inp' ? 5 : 2];
    const measured = `${seconds(now.seconds)}, release ${seconds(before.seconds)}: ${times(speedUp)} as fast`;
    return row(`\`${name}\``, measured, `${target}×`, speedUp >= target);
  });
}

function growthRows(scratch, source) {
  const files = [1, 10].map((factor) => {
    const file = join(scratch, `lr-${factor}.inp`);
    writeFileSync(file, widen(source, factor, ['lbeta', 'lapp', 'gc']));
    return [factor, prove(lrsx, file)];
  });
  const [few, many] = Object.values(measure(Object.fromEntries(files), runs)).map(proved);
  const growth = (what, key, format) => {
    const factor = many[key] / few[key];
    const measured = `${format(few[key])} to ${format(many[key])}: ${times(factor)}`;
    return row(`Ten times the constructors, ${what}`, measured, 'at most 12×', factor <= 12);
  };
  return [growth('overlaps', 'overlaps', count), growth('time', 'seconds', seconds)];
}

/** A file counts only if each verdict is the one that its comments expect. */
function fileRow(files, limit) {
  const results = Object.entries(measure(Object.fromEntries(files.map((file) => [file, prove(lrsx, file)])), 1));
  const expects = (file) => [...readFileSync(file, 'utf8').matchAll(/^-- expect (\S+): (\S+)$/gm)];
  const settled = results.filter(([file, run]) =>
    expects(file).every(([, law, verdict]) => run.verdicts[law] === verdict),
  );
  const inTime = settled.filter(([, run]) => run.seconds <= limit).length;
  const [file, slowest] = results.reduce((a, b) => (b[1].seconds > a[1].seconds ? b : a));
  const name = file.slice(join(root, 'examples/').length);
  const measured = `${inTime} of ${files.length} settled in time; the slowest is \`${name}\`, ${seconds(slowest.seconds)}`;
  return row('Each textbook and language file', measured, "the release's `lneed.inp`", inTime === files.length);
}

function lawRow(scratch, files) {
  const outfile = join(scratch, 'laws.cjs');
  buildSync({ entryPoints: [join(root, 'bench/laws.ts')], bundle: true, platform: 'node', outfile, logLevel: 'error' });
  const all = JSON.parse(execFileSync(process.execPath, [outfile, ...files], { encoding: 'utf8' }));
  const middle = median(all.map((time) => time ?? Infinity));
  const measured = `${middle < Infinity ? `${middle.toFixed(1)} ms` : 'not proved'}, of ${all.length} laws`;
  return row('Their median true law, in a warm process', measured, '20 ms', middle <= 20);
}

/** Each edit renames the expression variables of one more rule. */
async function editRow(scratch, source) {
  let text = source;
  const edits = EDITED.map((label) => {
    const edited = text.replace(new RegExp(`^\\{${label}\\}.*(\\n .*)*`, 'm'), (rule) =>
      rule.replace(/\bS(?=\d?\b)/g, 'S9'),
    );
    if (edited === text) throw new Error(`lr.inp has no rule ${label} to edit`);
    return (text = edited);
  });
  const all = await measureEdits(lrsx, join(scratch, 'edited.inp'), source, edits);
  const measured = `median ${seconds(median(all))}, at most ${seconds(Math.max(...all))}`;
  return row('`--watch`, one law of LR changed', measured, 'under 1 s', Math.max(...all) < 1);
}

async function main(scratch) {
  const source = readFileSync(join(folder, 'lr.inp'), 'utf8');
  const files = [...TEXTBOOK, ...LANGUAGES].map((name) => join(root, 'examples', `${name}.inp`));
  const { results, certificateBytes } = paperRuns(scratch);
  for (const name of Object.keys(PAPER))
    if (!isDeepStrictEqual(results[name].verdicts, results[`old ${name}`].verdicts))
      throw new Error(`the two commands differ on ${name}`);
  const { 'lr.inp': lr, check } = results;
  const share = check.seconds / lr.seconds;
  const rows = [
    ...speedRows(results),
    row('`lr.inp`, peak memory', megabytes(lr.peakBytes), '300 MB', lr.peakBytes <= 300e6),
    row('`lrsx check` on LR', `${seconds(check.seconds)}: ${Math.round(100 * share)}% of proving`, '50%', share <= 0.5),
    row('The certificate of LR', megabytes(certificateBytes, 2), 'under 1 MB', certificateBytes < 1e6),
    ...growthRows(scratch, source),
    fileRow(files, results['old lneed.inp'].seconds),
    lawRow(scratch, files),
    await editRow(scratch, source),
  ];
  console.log(
    `${availableParallelism()} cores of ${cpus()[0].model.trim()}, Node ${process.version}, release ${RELEASE}.`,
  );
  table(['Work', 'Measured', 'Target', 'Met'], rows);
  table(
    ['Input', 'Overlaps listed', 'All overlaps', 'Paper: overlaps', 'Paper: time', 'Speed-up'],
    Object.entries(PAPER).map(([name, [time, overlaps]]) => [
      `\`${name}\``,
      ...[results[name].overlaps, results[`old ${name}`].overlaps, overlaps].map(count),
      `${count(time)} s`,
      `${count(time / results[name].seconds)}×`,
    ]),
  );
}

if (!Number.isInteger(runs) || runs < 1) {
  console.error('usage: npm run bench [-- RUNS [FOLDER]]');
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), 'lrsx-bench-'));
try {
  await main(scratch);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
