/**
 * Times the command as a process, with nothing cached, and prints tables in Markdown.
 * Usage: npm run bench [-- RUNS [FOLDER]]. FOLDER holds the input files; by default it is examples/.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/bundling.js';
import { widen } from './wider.js';

const runs = Number(process.argv[2] ?? 3);
const folder = process.argv[3] ?? join(root, 'examples');
const scratch = mkdtempSync(join(tmpdir(), 'lrsx-bench-'));

/** Table 1 of the paper, both directions together: seconds, overlaps and joins. */
const PAPER = {
  'lneed.inp': [164, 5243, 12698],
  'lneed-seq.inp': [404, 11335, 32818],
  'lr.inp': [35 * 3600, 194374, 820368],
};

/** One run. It must end with exit code 0, so that a figure never stands for a failed proof. */
function once(args) {
  const start = performance.now();
  const command = ['--import', join(root, 'bench/peak.js'), join(root, 'dist/lrsx.js'), ...args];
  const { status, stderr } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`lrsx ${args.join(' ')} ended with ${status}\n${stderr}`);
  const reports = stderr.split('\n').filter((line) => line.startsWith('{'));
  return Object.assign({ seconds: (performance.now() - start) / 1000 }, ...reports.map((line) => JSON.parse(line)));
}

/** The median run of each command. They take turns, so that a slow spell of the machine hits them alike. */
function measure(commands) {
  const rounds = Array.from({ length: runs }, () => Object.values(commands).map(once));
  const median = (i) => rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
  return Object.fromEntries(Object.keys(commands).map((name, i) => [name, median(i)]));
}

const prove = (file, ...options) => ['prove', file, '--statistics', ...options];
const seconds = (value) => `${value.toFixed(2)} s`;
const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
const count = (value) => Math.round(value).toLocaleString('en');

function table(head, rows) {
  console.log(`\n${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

try {
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, median of ${runs}`);
  const files = ['simple.inp', ...Object.keys(PAPER)];
  const results = measure(Object.fromEntries(files.map((name) => [name, prove(join(folder, name))])));
  table(
    ['Input', 'Time', 'Peak memory', 'Overlaps', 'Joins', 'Paper: time', 'Paper: overlaps', 'Paper: joins', 'Speed-up'],
    Object.entries(results).map(([name, run]) => {
      const paper = PAPER[name];
      const baseline = paper
        ? [`${count(paper[0])} s`, count(paper[1]), count(paper[2]), `${count(paper[0] / run.seconds)}×`]
        : ['', '', '', ''];
      return [name, seconds(run.seconds), megabytes(run.peakBytes), count(run.overlaps), count(run.joins), ...baseline];
    }),
  );
  const stages = Object.keys(results['lr.inp'].time);
  table(
    ['Input', ...stages, 'start-up and output'],
    Object.entries(results).map(([name, run]) => {
      const times = stages.map((stage) => run.time[stage] / 1000);
      return [name, ...times.map(seconds), seconds(times.reduce((rest, time) => rest - time, run.seconds))];
    }),
  );

  const [lr, lneed, certificate] = [join(folder, 'lr.inp'), join(folder, 'lneed.inp'), join(scratch, 'lr.gz')];
  const variants = measure({
    'lr.inp, `--jobs 1`': prove(lr, '--jobs', '1'),
    'lr.inp, `--jobs 2`': prove(lr, '--jobs', '2'),
    'lr.inp, `--only gc`': prove(lr, '--only', 'gc'),
    'lr.inp, `--certificate`': prove(lr, '--certificate', certificate),
    'lr.inp, `lrsx check`': ['check', lr, certificate],
    'lneed.inp, `--no-refute`': prove(lneed, '--no-refute'),
  });
  table(
    ['Run', 'Time', 'Peak memory'],
    Object.entries(variants).map(([name, run]) => [name, seconds(run.seconds), megabytes(run.peakBytes)]),
  );
  const [one, two] = Object.values(variants);
  console.log(
    `\nLR takes ${(results['lr.inp'].seconds / results['lneed.inp'].seconds).toFixed(1)} times as long as L_need.`,
  );
  console.log(`Two workers are ${(one.seconds / two.seconds).toFixed(2)} times as fast as one.`);
  console.log(`The certificate of LR has ${(statSync(certificate).size / 1e6).toFixed(1)} MB.`);

  const grown = [1, 3, 10].map((factor) => {
    const file = join(scratch, `lr-${factor}.inp`);
    writeFileSync(file, widen(readFileSync(lr, 'utf8'), factor, ['lbeta', 'lapp', 'gc']));
    return [factor, measure({ file: prove(file) }).file];
  });
  const growth = (pick, run) => `${(pick(run) / pick(grown[0][1])).toFixed(1)}×`;
  table(
    ['Constructors', 'Overlaps', 'Time', 'Peak memory', 'Growth of overlaps', 'of time', 'of memory'],
    grown.map(([factor, run]) => [
      5 * factor,
      count(run.overlaps),
      seconds(run.seconds),
      megabytes(run.peakBytes),
      ...['overlaps', 'seconds', 'peakBytes'].map((key) => growth((each) => each[key], run)),
    ]),
  );
} finally {
  rmSync(scratch, { recursive: true });
}
