/**
 * fast-check arbitraries for ground terms and instances, with shadowing and reuse of names. Each is the generator of
 * the search, run on a list of numbers; fast-check shrinks that list, and smaller numbers give simpler terms.
 */
import type { Rewrite } from '@lrsx/evaluate/internal';
import {
  NO_CONSTRAINTS,
  HOLE,
  substitute,
  type Calculus,
  type ClassDefinition,
  type ConstrainedExpression,
  type Substitution,
  type Term,
} from '@lrsx/syntax';
import fc from 'fast-check';
import { concreteNames, Generator, problemOf, type Problem } from './generator.js';
import { languageOf } from './language.js';
import { Choices } from './random.js';

/** What to generate. */
export interface ArbitraryOptions {
  /** About how many symbols a program, or each expression in an instance, has at most. 12 and 4 by default. */
  readonly size?: number;
  /** The probability that a binder takes a name that is in play already. By default it varies from 0 to 0.5. */
  readonly reuse?: number;
  /** Classes besides those of the calculus. */
  readonly classes?: readonly ClassDefinition[];
}

const RESOLUTION = 2 ** 16;
const LENGTH = 96;
const ATTEMPTS = 200;

/** The listed choices first. What they do not settle, a retry for one, comes from a seeded stream. */
const choices: fc.Arbitrary<() => Choices> = fc
  .tuple(
    fc.noBias(fc.array(fc.nat(RESOLUTION - 1), { minLength: LENGTH, maxLength: LENGTH })),
    fc.noShrink(fc.integer()),
  )
  .map(([listed, seed]) => () => {
    const rest = Choices.seeded(seed);
    let index = 0;
    return new Choices(() => (listed[index++] ?? rest.below(RESOLUTION)) / RESOLUTION);
  });

function generated<T>(
  calculus: Calculus,
  options: ArbitraryOptions,
  given: readonly string[],
  make: (generator: Generator) => T | undefined,
): fc.Arbitrary<T | undefined> {
  const language = languageOf(calculus, options.classes);
  return choices.map((open) => {
    const source = open();
    for (let attempt = 0; attempt < ATTEMPTS && language.leaves.length > 0; attempt++) {
      const generator = new Generator(language, source, given);
      generator.reuse = options.reuse ?? source.pick([0, 0.2, 0.5]);
      const made = make(generator);
      if (made) return made;
    }
    return undefined;
  });
}

/** An arbitrary that cannot yield anything is a fault of the test, and fails it. */
const required = <T>(arbitrary: fc.Arbitrary<T | undefined>, what: string): fc.Arbitrary<T> =>
  arbitrary.map((made) => {
    if (made === undefined) throw new Error(`found no ${what} in ${ATTEMPTS} attempts`);
    return made;
  });

const instances = (
  calculus: Calculus,
  problem: Problem,
  options: ArbitraryOptions,
): fc.Arbitrary<Substitution | undefined> =>
  generated(calculus, options, concreteNames(problem), (generator) => generator.instance(problem, options.size ?? 4));

const problemFor = (subject: ConstrainedExpression | Rewrite): Problem =>
  problemOf('term' in subject ? [subject.term] : [subject.left, subject.right], subject.constraints);

/** Ground programs of the file's language. They satisfy the LVC and may have free variables. */
export const arbitraryProgram = (calculus: Calculus, options: ArbitraryOptions = {}): fc.Arbitrary<Term> =>
  required(
    generated(calculus, options, [], (generator) => generator.term(1 + generator.choices.below(options.size ?? 12))),
    'ground program',
  );

/** Ground contexts of a class. */
export function arbitraryContext(calculus: Calculus, cls: string, options: ArbitraryOptions = {}): fc.Arbitrary<Term> {
  const term: Term = { kind: 'context', name: 'D', cls, body: HOLE };
  return arbitrarySubstitution(calculus, { term, constraints: NO_CONSTRAINTS }, options).map((ρ) =>
    substitute(term, ρ),
  );
}

/** Like `arbitrarySubstitution`, for subjects that may have no instance: it yields undefined where that one fails. */
export const optionalSubstitution = (
  calculus: Calculus,
  subject: ConstrainedExpression | Rewrite,
  options: ArbitraryOptions = {},
): fc.Arbitrary<Substitution | undefined> => instances(calculus, problemFor(subject), options);

/** Ground substitutions that make an instance of a constrained expression, or of both sides of a rule. */
export const arbitrarySubstitution = (
  calculus: Calculus,
  subject: ConstrainedExpression | Rewrite,
  options: ArbitraryOptions = {},
): fc.Arbitrary<Substitution> => required(optionalSubstitution(calculus, subject, options), 'instance');
