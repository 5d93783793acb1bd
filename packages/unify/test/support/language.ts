/** A calculus as the properties of the engine use it. Faulty input throws. */
import { compileClasses, definitionsOf, occurrences, parseCalculus, parseExpression, parseRule } from '@lrsx/syntax';
import type { Calculus, ClassDefinition, ConstrainedExpression, ContextClasses, Rule, Term } from '@lrsx/syntax';
import type { Either } from 'fp-ts/lib/Either.js';

export function valid<A>(result: Either<unknown, A>): A {
  if (result._tag === 'Left') throw new Error(JSON.stringify(result.left));
  return result.right;
}

/** A calculus with its automata, and readers for its language. */
export class Language {
  readonly calculus: Calculus;
  readonly classes: ContextClasses;
  private readonly read = new Map<string, ConstrainedExpression>();

  /** The instances of the `templates` are programs in which much can be abstracted. */
  constructor(
    readonly name: string,
    source: string,
    readonly templates: readonly string[] = ['S'],
  ) {
    this.calculus = valid(parseCalculus(source));
    this.classes = valid(compileClasses(this.calculus));
  }

  expression(text: string): ConstrainedExpression {
    if (!this.read.has(text)) this.read.set(text, valid(parseExpression(text, this.calculus)));
    return this.read.get(text);
  }

  term = (text: string): Term => this.expression(text).term;
  rule = (text: string): Rule => valid(parseRule(`{rule} ${text}`, this.calculus));

  /** The declared grammars, and those of the derived classes in the terms. */
  grammars(terms: readonly Term[], classes = this.classes): ClassDefinition[] {
    const names = occurrences(terms).flatMap(({ cls }) => cls ?? []);
    return [...this.calculus.classes, ...definitionsOf(classes, names)];
  }

  toString(): string {
    return this.name;
  }
}
