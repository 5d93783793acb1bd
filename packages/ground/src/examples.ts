/** Small ground instances, to show in messages. */
import { satisfiesLvc, sizeOf } from '@lrsx/evaluate/internal';
import { substitute, type Calculus, type ClassDefinition, type ConstrainedExpression, type Term } from '@lrsx/syntax';
import { instancesBySize } from './enumerate.js';
import { concreteNames, Generator, problemOf } from './generator.js';
import { languageOf, withPlainNames } from './language.js';
import { Choices } from './random.js';

/** Which examples will do. */
export interface ExampleOptions {
  /** Classes that the expression uses besides those of the calculus. */
  readonly classes?: readonly ClassDefinition[];
  /** A further test that the example has to pass. */
  readonly accept?: (program: Term) => boolean;
}

const ENUMERATED_VALUES = 2000;
const RANDOM_INSTANCES = 400;

/** A small concretization with plain names. Undefined if a bounded search finds none, which does not prove there is none. */
export function exampleOf(
  calculus: Calculus,
  { term, constraints }: ConstrainedExpression,
  { classes, accept = () => true }: ExampleOptions = {},
): Term | undefined {
  const language = languageOf(calculus, classes);
  if (language.leaves.length === 0) return undefined;
  const problem = problemOf([term], constraints);
  const given = concreteNames(problem);
  const kept = new Set([...language.reserved, ...given]);
  const plain = (program: Term): Term => withPlainNames(kept, [program])(program);
  let ticks = 0;
  for (const ρ of instancesBySize(language, problem, () => ticks++ < ENUMERATED_VALUES)) {
    const program = plain(substitute(term, ρ));
    if (satisfiesLvc(program) && accept(program)) return program;
  }
  const choices = Choices.seeded(0);
  let best: Term | undefined;
  for (let round = 0; round < RANDOM_INSTANCES; round++) {
    const generator = new Generator(language, choices, given);
    generator.reuse = round % 4 === 3 ? 0.3 : 0;
    const ρ = generator.instance(problem, 1 + (round % 5));
    const program = ρ && plain(substitute(term, ρ));
    if (program && (!best || sizeOf(program) < sizeOf(best)) && accept(program)) best = program;
  }
  return best;
}
