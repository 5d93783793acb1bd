/** Prints how many transformation mutants of an example are refuted, and those that are not. Usage: NAME EFFORT [COUNT] */
import { findCounterexample } from '../../src/index.js';
import { mutants } from './mutants.js';
import { example } from './read.js';

const [name, effort, count] = process.argv.slice(2);
const tally = new Map<string, { refuted: number; total: number }>();
for (const { kind, description, affects, calculus } of mutants(example(name), 0, 'transformation')) {
  if (tally.get('all')?.total === Number(count)) break;
  const refuted = findCounterexample(calculus, affects[0], { effort: Number(effort) }) !== undefined;
  if (!refuted) console.log(`survives (${kind}): ${description}`);
  for (const key of ['all', kind]) {
    const counts = tally.get(key) ?? { refuted: 0, total: 0 };
    tally.set(key, { refuted: counts.refuted + Number(refuted), total: counts.total + 1 });
  }
}
for (const [kind, { refuted, total }] of tally) console.log(`${kind}: ${refuted} of ${total}`);
