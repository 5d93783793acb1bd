import { parseCalculus, unwrap } from '@lrsx/syntax';
import { createProver } from '@lrsx/tactics';
import fc from 'fast-check';
import { isLeft } from 'fp-ts/lib/Either.js';

const COMPARE = {
  '=': (n: number) => n === 0,
  '/=': (n: number) => n !== 0,
  '<': (n: number) => n < 0,
  '>=': (n: number) => n >= 0,
};
const small = fc.integer({ min: -3, max: 3 });
const constraint = fc.tuple(
  small,
  small,
  small,
  fc.constantFrom(...(Object.keys(COMPARE) as (keyof typeof COMPARE)[])),
);
const RANGE = [-3, -2, -1, 0, 1, 2, 3];

// The law is correct exactly if no integers meet its constraints. These keep both within the range.
test('linear constraints are found contradictory if they are, and only then', () => {
  const counts = { empty: 0, proved: 0, met: 0 };
  const check = fc.property(fc.array(constraint, { minLength: 2, maxLength: 3 }), (all) => {
    const texts = all.map(([a, b, c, relation]) => `${a} * N1 + ${b} * N2 + ${c} ${relation} 0`);
    const box = 'N1 >= -3, N1 <= 3, N2 >= -3, N2 <= 3';
    const text = `declare integers N\n{SR,f} f N1 N2 ==> ok\nANSWER ok\n{law} f N1 N2 ==> stuck where ${box}, ${texts}`;
    const prover = createProver(unwrap(parseCalculus(text)));
    if (isLeft(prover)) throw new Error(prover.left);
    const attempt = prover.right.prove('law');
    const met = RANGE.some((x) => RANGE.some((y) => all.every(([a, b, c, r]) => COMPARE[r](a * x + b * y + c))));
    counts[met ? 'met' : 'empty']++;
    if (attempt.proved) counts.proved++;
    return !(met && attempt.proved);
  });
  fc.assert(check, { seed: 15, numRuns: 200 });
  expect(counts.met).toBeGreaterThan(100);
  expect(counts.empty).toBeGreaterThan(30);
  expect(counts.proved).toBe(counts.empty);
});
