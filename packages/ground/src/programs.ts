/** Small programs that are instances of expressions with meta-variables. */
import { instantiate, isInstance, isProgram } from '@lrsx/evaluate/internal';
import type { Calculus, ClassDefinition, Constraints, Term } from '@lrsx/syntax';
import { instancesBySize } from './enumerate.js';
import { concreteNames, problemOf } from './generator.js';
import { languageOf, withPlainNames } from './language.js';

/** How many values are tried: closed ones, and as many with free variables. */
const VALUES = 6000;
const INTEGERS = ['0', '1', '2', '-1'];

/**
 * Lists with one program for each of the `terms`, all by one substitution that meets the constraints. Small and closed
 * ones come first. The search is bounded, so it may find none although there are some.
 */
export function* programsLike(
  calculus: Calculus,
  terms: readonly Term[],
  constraints: Constraints,
  classes: readonly ClassDefinition[] = [],
): Generator<Term[]> {
  const bare = languageOf(calculus, classes);
  const integers = calculus.integers === undefined ? [] : INTEGERS.map((name) => ({ name, args: [] }));
  const language = { ...bare, leaves: [...integers, ...bare.leaves] };
  if (language.leaves.length === 0) return;
  const whole = { ...calculus, classes: language.classes };
  const problem = problemOf(terms, constraints);
  const kept = new Set([...language.reserved, ...concreteNames(problem)]);
  for (const closed of [true, false]) {
    let ticks = 0;
    for (const ρ of instancesBySize(language, problem, () => ticks++ < VALUES, { classes: whole, closed })) {
      if (!isInstance(whole, ρ, terms, constraints)) continue;
      const programs = terms.map((term) => instantiate(term, ρ)!);
      if (programs.every((program) => isProgram(calculus, program))) yield programs.map(withPlainNames(kept, programs));
    }
  }
}
