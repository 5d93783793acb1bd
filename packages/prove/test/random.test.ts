/** A seeded sample of random calculi. `npm run random` tries more, and shrinks what fails. */
import { expectAtLeast, type Tally } from '../../unify/test/support/properties.js';
import { FAMILIES } from './random/families/index.js';
import { textOf } from './random/family.js';
import { trial } from './random/trial.js';

/** The seeds of the families that have others than 3. With a multiple of 4, counterexamples are certified too. */
const SEEDS = { binders: [4], sharing: [2], 'term-classes': [4], substitution: [4], values: [4], branching: [3, 4] };

const total: Tally = {};

test.each(FAMILIES)('no audit finds a fault in the family $name', async (family) => {
  for (const seed of SEEDS[family.name] ?? [3]) {
    const { draft, faults, tally } = await trial(family, seed);
    expect({ seed, file: textOf(draft), faults }).toEqual({ seed, file: textOf(draft), faults: [] });
    for (const [situation, times] of Object.entries(tally)) total[situation] = (total[situation] ?? 0) + times;
  }
});

test('the sample gives every audit something to do', () => {
  expectAtLeast(total, {
    taken: 12,
    'proved and converging': 8,
    should: 1,
    refuted: 12,
    'certified refutations': 6,
    'renamed programs': 30,
    forks: 60,
    'forks with copies': 3,
    'forks with a right-only variable': 10,
    'forks of a family': 10,
    join: 15,
  });
});
