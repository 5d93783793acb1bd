/** A long run of the mutation test:  npm run mutants -- [COUNT] [SEED] [KIND].  Exits with 1 if it finds a fault. */
import { readFileSync } from 'node:fs';
import { FAMILIES, samples, trialOf } from '../packages/prove/test/support/mutation.js';

const COLUMNS = ['mutants', 'proved', 'refuted', 'both', 'neither', 'improvements', 'faults', 'CPU s each'] as const;
type Row = Record<(typeof COLUMNS)[number], number>;

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

async function main([count = '100', seed = '1', kind]: readonly string[]): Promise<number> {
  const families = FAMILIES.filter((family) => kind === undefined || family.kind === kind);
  if (!/^[1-9]\d*$/.test(count) || !/^\d+$/.test(seed) || families.length === 0) {
    const kinds = [...new Set(FAMILIES.map((family) => `'${family.kind}'`))].join(', ');
    console.error(`usage: npm run mutants -- [COUNT] [SEED] [KIND]\nThe kinds are ${kinds}.`);
    return 2;
  }
  const blank = (): Row => Object.fromEntries(COLUMNS.map((column) => [column, 0])) as Row;
  const rows: Record<string, Row> = Object.fromEntries(families.map((family) => [family.kind, blank()]));
  const total = (rows.total = blank());
  const example = (file: string): string => readFileSync(`examples/${file}.inp`, 'utf8');
  for (const sample of samples(example, Number(seed), families)) {
    const { family, mutant, name } = sample;
    const start = cpuSeconds();
    const trial = await trialOf(sample, Number(seed)).catch((error: unknown) => ({
      result: undefined,
      counterexample: undefined,
      faults: [`a crash: ${error instanceof Error ? error.stack : String(error)}`],
    }));
    const seconds = cpuSeconds() - start;
    const verdict = trial.result?.verdict ?? 'unknown';
    const proved = verdict !== 'unknown';
    const outcome = trial.counterexample ? (proved ? 'both' : 'refuted') : proved ? 'proved' : 'neither';
    for (const row of [rows[family.kind], total]) {
      row.mutants++;
      row[outcome]++;
      row.improvements += Number(trial.result?.improvement ?? false);
      row.faults += trial.faults.length;
      row['CPU s each'] += seconds;
    }
    const change = mutant.description.replace(/\s+/g, ' ');
    console.error(
      `${total.mutants}. ${family.kind}, ${name}: ${outcome}, ${verdict}, ${seconds.toFixed(1)} s: ${change}`,
    );
    for (const fault of trial.faults) console.log(`FAULT in ${name}: ${fault}\n${mutant.text}\n`);
    if (total.mutants === Number(count)) break;
  }
  for (const row of Object.values(rows))
    row['CPU s each'] = Number((row['CPU s each'] / (row.mutants || 1)).toFixed(1));
  console.table(rows);
  console.log('both: convergence-equivalent, or correct under a context lemma, and refuted in some other context');
  return total.faults > 0 ? 1 : 0;
}

void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
