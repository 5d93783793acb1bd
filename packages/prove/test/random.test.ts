/** A seeded sample of random calculi. `npm run random` tries more, and shrinks what fails. */
import { expectAtLeast, type Tally } from '../../unify/test/support/properties.js';
import { FAMILIES } from './random/families/index.js';
import { textOf } from './random/family.js';
import { trial } from './random/trial.js';

/** How many calculi of each family. The dearer ones get fewer. */
const countFor = (name: string): number => ({ binders: 5, sharing: 1, lemmas: 2, stores: 2 })[name] ?? 3;

const total: Tally = {};

test.each(FAMILIES)('no audit finds a fault in the family $name', async (family) => {
  for (let seed = 3; seed < 3 + countFor(family.name); seed++) {
    const { draft, faults, tally } = await trial(family, seed);
    expect({ seed, file: textOf(draft), faults }).toEqual({ seed, file: textOf(draft), faults: [] });
    for (const [situation, times] of Object.entries(tally)) total[situation] = (total[situation] ?? 0) + times;
  }
});

test('the sample gives every audit something to do', () => {
  expectAtLeast(total, {
    taken: 24,
    'proved and converging': 3,
    refuted: 20,
    'certified refutations': 6,
    'renamed programs': 50,
    forks: 100,
    'forks with copies': 3,
    'forks with a right-only variable': 20,
    join: 20,
  });
});
