/** A seeded sample of the mutation test. `npm run mutants` runs a larger one. */
import type { ProofResult } from '@lrsx/prove';
import { example, proved } from '../../check/test/support/certificates.js';
import { calculusOf, EFFORT, FAMILIES, samples, trialOf } from './support/mutation.js';

const SEED = 1;

/** How many mutants of each family are tried. A failing search through made-up helpers is the dearest. */
const countFor = (kind: string) => ({ 'first order': 4, 'made-up helpers': 1 })[kind] ?? 2;

/** What shows that a proof uses the reasoning of its family. */
const SIGNS: Record<string, (outcome: ProofResult) => boolean> = {
  'closure rules': ({ results }) => JSON.stringify(results[0].commuting.diagrams).includes('"closure":true'),
  nondeterminism: ({ deterministic }) => !deterministic,
  splits: ({ certificate }) => certificate!.some((line) => line.includes('"kind":"class"')),
  'no context lemma': ({ results }) =>
    results[0].assumptions.length === 0 && /inspect only positions/.test(JSON.stringify(results[0].reasoning)),
  'made-up helpers': ({ results }) => results[0].derived.length > 0,
  'stuck ends': ({ certificate }) => certificate!.some((line) => line.includes('"kind":"stuck"')),
  cost: ({ results }) => results[0].improvement === true,
};

test.each(Object.keys(SIGNS))('the unchanged calculus is proved with %s', async (kind) => {
  const family = FAMILIES.find((each) => each.kind === kind)!;
  const outcome = await proved(calculusOf(family, example), { only: [family.targets[0]], effort: EFFORT });
  expect(outcome.results[0].verdict).toBe('correct');
  expect(SIGNS[kind](outcome)).toBe(true);
});

const seen = { proved: 0, refuted: 0, costly: 0 };

test.each(FAMILIES)('no wrong mutant is proved: $kind, in $file', async (family) => {
  const source = samples(example, SEED, [family]);
  for (let i = 0; i < countFor(family.kind); i++) {
    const sample = source.next().value;
    const { result, counterexample, costly, faults } = await trialOf(sample, SEED);
    expect({ change: sample.mutant.description, faults }).toEqual({ change: sample.mutant.description, faults: [] });
    seen.proved += Number(result.verdict !== 'unknown');
    seen.refuted += Number(counterexample !== undefined);
    seen.costly += costly;
  }
});

test('the sample has proved mutants, refuted ones, and improvements to compare', () => {
  expect(seen.proved).toBeGreaterThanOrEqual(5);
  expect(seen.refuted).toBeGreaterThanOrEqual(8);
  expect(seen.costly).toBeGreaterThanOrEqual(10);
});
