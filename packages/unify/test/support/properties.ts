/** Seeded properties that count their cases, and the removal of inference rules. */
import { arbitrarySubstitution, optionalSubstitution, type ArbitraryOptions } from '@lrsx/ground/arbitraries';
import { substitute, type ConstrainedExpression, type Substitution, type Term } from '@lrsx/syntax';
import fc from 'fast-check';
import { Choices } from '../../../ground/src/random.js';
import type { Language } from './calculi.js';

/** `LRSX_SEED` and `LRSX_SCALE` give other cases, and more. */
export const SEED = Number(process.env.LRSX_SEED ?? 1);
const SCALE = Number(process.env.LRSX_SCALE ?? 1);

/** How often a property met each situation. */
export type Tally = Record<string, number>;
export type Count = (situation: string, times?: number | boolean) => void;

/** Checks the property on `runs` cases. It gets a source of further choices, and a counter. */
export function forAll<A>(
  arbitrary: fc.Arbitrary<A>,
  runs: number,
  property: (value: A, choices: Choices, count: Count) => void,
): Tally {
  const tally: Tally = {};
  const count: Count = (situation, times = 1) => void (tally[situation] = (tally[situation] ?? 0) + Number(times));
  const { failed, errorInstance } = fc.check(
    fc.property(arbitrary, fc.noBias(fc.integer()), (value, seed) => void property(value, Choices.seeded(seed), count)),
    { seed: SEED, numRuns: runs * SCALE, endOnFailure: true },
  );
  if (failed) throw errorInstance;
  return tally;
}

/** Fails unless each situation came up that often, so that no property holds for want of cases. */
export function expectAtLeast(tally: Tally, least: Tally): void {
  if (process.env.LRSX_TALLY) process.stderr.write(`${expect.getState().currentTestName} ${JSON.stringify(tally)}\n`);
  const rare = Object.keys(least).filter((situation) => (tally[situation] ?? 0) < least[situation]);
  expect(rare.map((situation) => `${situation}: ${tally[situation] ?? 0} of ${least[situation]}`)).toEqual([]);
}

/** A broken law, as opposed to a crash. */
export function law(holds: unknown, describe: () => string): asserts holds {
  if (!holds) throw new Error(`a law is broken: ${describe()}`);
}
export const BROKEN = /a law is broken/;

export const shuffled = <A>(items: readonly A[], choices: Choices): A[] =>
  items
    .map((item) => ({ item, key: choices.below(2 ** 30) }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);

/** Several terms as one. The symbol belongs to no language. */
export const tuple = (args: readonly Term[]): Term => ({ kind: 'apply', symbol: '#', args });

/** Ground instances of the expression. */
export const instancesOf = (
  { calculus }: Language,
  expression: ConstrainedExpression,
  options?: ArbitraryOptions,
): fc.Arbitrary<Term> =>
  arbitrarySubstitution(calculus, expression, options).map((ρ) => substitute(expression.term, ρ));

/** Ground instances of the templates of a language. */
export const programsOf = (language: Language, options: ArbitraryOptions = { size: 3 }): fc.Arbitrary<Term> =>
  fc.oneof(
    ...language.templates.map((text) =>
      instancesOf(language, language.expression(text), text === 'S' ? { ...options, size: 9 } : options),
    ),
  );

/** One ground substitution for an expression that may have derived classes, and may have no instance. */
export function someInstance(
  language: Language,
  expression: ConstrainedExpression,
  choices: Choices,
  classes = language.classes,
): Substitution | undefined {
  const options = { size: 3, classes: language.grammars([expression.term], classes) };
  const arbitrary = optionalSubstitution(language.calculus, expression, options);
  return fc.sample(arbitrary, { seed: choices.below(2 ** 30), numRuns: 1 })[0];
}
