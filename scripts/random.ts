/** A long run of random calculi. It prints each fault with a shrunk input, and then exits with 1. */
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { FAMILIES } from '../packages/prove/test/random/families/index.js';
import { textOf, type Draft } from '../packages/prove/test/random/family.js';
import { shrink, trial, type Trial } from '../packages/prove/test/random/trial.js';

const USAGE = `usage: npm run random -- [--family NAME]... [--seed N] [--count N | --seconds N] [OPTION]...
  --family   ${FAMILIES.map(({ name }) => name).join(', ')}; by default all, in turns
  --seed     of the first calculus of each family; the next has the next number (default 1)
  --count    how many calculi of each family (default 20)
  --seconds  go on until this much CPU time is spent, in equal shares for the families
  --effort   a factor on the work of proving, and of attacking what is proved (default 1)
  --limit    the CPU seconds after which one calculus is given up and printed (default 30)
  --first    stop at the first fault
  --show     print each calculus, and what was counted in it`;

const COLUMNS = [
  'calculi',
  'taken',
  'laws',
  'proved',
  'proved and converging',
  'should',
  'refuted',
  'forks',
  'slow',
  'faults',
];

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function optionsOf(args: string[]) {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const options = {
    family: { ...text, multiple: true },
    seed: text,
    count: text,
    seconds: text,
    effort: text,
    limit: text,
    first: flag,
    show: flag,
  };
  const { values } = parseArgs({ args, options });
  const number = (name: 'seed' | 'count' | 'seconds' | 'effort' | 'limit', otherwise: number): number => {
    if (!/^\d+$/.test(values[name] ?? '0')) throw new Error(`--${name} needs a whole number`);
    return Number(values[name] ?? otherwise);
  };
  const families = (values.family ?? FAMILIES.map(({ name }) => name)).map((wanted) => {
    const family = FAMILIES.find(({ name }) => name === wanted);
    if (!family) throw new Error(`there is no family ${wanted}`);
    return family;
  });
  const count = number('count', values.seconds ? Infinity : 20);
  return {
    ...values,
    families,
    seed: number('seed', 1),
    count,
    seconds: number('seconds', Infinity),
    effort: number('effort', 1),
    limit: number('limit', 30),
  };
}

/** The thread that does the trials says what it begins, and then what it found. */
type Message = { readonly stage: string; readonly draft: Draft } | Trial;

function serve(): void {
  const post = (message: Message): void => parentPort!.postMessage(message);
  parentPort!.on('message', async ({ name, seed, effort }) => {
    const family = FAMILIES.find((each) => each.name === name)!;
    const found = await trial(family, seed, effort, (stage, draft) => post({ stage, draft }));
    if (found.faults.length === 0) return post(found);
    post({ ...found, stage: 'shrinking' });
    const { draft, fault } = await shrink(found.draft, found.faults[0], seed, effort);
    post({ ...found, draft, faults: [fault] });
  });
}

/** Does trials in a thread, so that one that does not end can be ended. */
class Trials {
  private worker: Worker | undefined;

  run(name: string, seed: number, effort: number, limit: number): Promise<Trial & { stage?: string }> {
    const worker = (this.worker ??= new Worker(__filename));
    const end = cpuSeconds() + limit;
    let last = { draft: { calculus: [], laws: [] }, faults: [], tally: { calculi: 1, slow: 1 }, stage: 'reading' };
    return new Promise((resolve) => {
      const finish = (found: Trial): void => {
        clearInterval(watch);
        worker.removeAllListeners('message').removeAllListeners('error');
        if ('stage' in found) this.close();
        resolve(found);
      };
      const watch = setInterval(() => cpuSeconds() > end && finish(last), 200);
      worker.on('message', (message) => ('stage' in message ? (last = { ...last, ...message }) : finish(message)));
      worker.on('error', ({ message }) => finish({ ...last, faults: [{ kind: 'crash', message }] }));
      worker.postMessage({ name, seed, effort });
    });
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

async function run({ families, seed, count, seconds, effort, limit, first, show }: ReturnType<typeof optionsOf>) {
  const rows = families.map(({ name }) => ({ name, tally: {} as Record<string, number>, done: 0, seconds: 0 }));
  const trials = new Trials();
  let failed = false;
  while (cpuSeconds() < seconds && !(first && failed)) {
    const [row] = rows.filter(({ done }) => done < count).sort((a, b) => a.seconds - b.seconds);
    if (!row) break;
    const own = seed + row.done++;
    const start = cpuSeconds();
    const { draft, faults, tally, stage } = await trials.run(row.name, own, effort, limit);
    row.seconds += cpuSeconds() - start;
    for (const [situation, times] of Object.entries({ ...tally, faults: Number(faults.length > 0) }))
      row.tally[situation] = (row.tally[situation] ?? 0) + times;
    failed ||= faults.length > 0;
    const [fault] = faults;
    const remark = fault
      ? `FAULT (${fault.kind}): ${fault.message}`
      : stage
        ? `SLOW: ${stage}`
        : show && JSON.stringify(tally);
    if (remark)
      console.log(
        `${remark}\n-- npm run random -- --family ${row.name} --seed ${own} --count 1 --effort ${effort}\n${textOf(draft)}\n`,
      );
  }
  trials.close();
  const cells = ({ tally, seconds }: (typeof rows)[number]) => ({
    ...Object.fromEntries(COLUMNS.map((column) => [column, tally[column] ?? 0])),
    'CPU s': Math.round(seconds),
  });
  console.table(Object.fromEntries(rows.map((row) => [row.name, cells(row)])));
  return Number(failed);
}

try {
  if (!isMainThread) serve();
  else void run(optionsOf(process.argv.slice(2))).then((code) => (process.exitCode = code));
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exitCode = 2;
}
