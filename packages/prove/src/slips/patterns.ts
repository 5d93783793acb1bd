/** What the shapes of patterns tell without a search. Constraints are ignored, so a pattern may seem to match more. */
import { asInteger, partsOf, SUBSTITUTION, type Calculus, type EnvironmentItem, type Term } from '@lrsx/syntax';

/** Steps of all the questions that one `Shapes` is asked. Past them, any two patterns may meet. */
const FUEL = 200_000;
/** How many classes are unfolded inside each other. */
const UNFOLDINGS = 4;

/** Any expression. */
export const ANYTHING: Term = { kind: 'meta', name: 'S' };

/** `part` and all that is inside it. */
export function subterms(part: Term | EnvironmentItem, found: Term[] = []): Term[] {
  if (part.kind !== 'binding' && part.kind !== 'chain' && part.kind !== 'environment') found.push(part);
  for (const inner of partsOf(part)) subterms(inner, found);
  return found;
}

/** `term` without the context variables at its top. */
export const focusOf = (term: Term): Term => (term.kind === 'context' ? focusOf(term.body) : term);

/** The patterns of one calculus. */
export class Shapes {
  private fuel = FUEL;
  private readonly grammar: ReadonlyMap<string, readonly Term[]>;

  constructor(private readonly calculus: Calculus) {
    const definitions = [...calculus.classes, ...(calculus.termClasses ?? [])];
    this.grammar = new Map(definitions.map(({ name, productions }) => [name, productions.map(({ term }) => term)]));
  }

  /** The productions of a class, without the empty context. */
  productions(cls: string): Term[] {
    return (this.grammar.get(cls) ?? []).filter(({ kind }) => kind !== 'hole');
  }

  /** False only if the two have no common instance. */
  mayMeet(a: Term, b: Term, unfoldings = UNFOLDINGS): boolean {
    if (--this.fuel < 0 || unfoldings < 0 || [a, b].some(isOpen)) return true;
    if (a.kind === 'context')
      return (
        this.mayMeet(a.body, b, unfoldings) ||
        this.productions(a.cls).some((frame) => this.mayMeet(frame, b, unfoldings - 1))
      );
    if (b.kind === 'context') return this.mayMeet(b, a, unfoldings);
    if (a.kind === 'meta' && a.cls !== this.calculus.integers)
      return this.productions(a.cls!).some((member) => this.mayMeet(member, b, unfoldings - 1));
    if (b.kind === 'meta' && b.cls !== this.calculus.integers) return this.mayMeet(b, a, unfoldings);
    if (a.kind === 'meta' || b.kind === 'meta')
      return [a, b].every((each) => each.kind === 'meta' || asInteger(each) !== undefined);
    if (a.kind === 'apply' && b.kind === 'apply')
      return a.symbol === b.symbol && a.args.every((arg, i) => this.mayMeet(arg, b.args[i], unfoldings));
    if ((a.kind === 'bind' && b.kind === 'bind') || (a.kind === 'letrec' && b.kind === 'letrec'))
      return this.mayMeet(a.body, b.body, unfoldings);
    return a.kind === b.kind;
  }
}

/** Whether the top of `term` says nothing about its instances. */
export const isOpen = (term: Term): boolean =>
  term.kind === 'hole' ||
  (term.kind === 'meta' && term.cls === undefined) ||
  (term.kind === 'apply' && term.symbol === SUBSTITUTION);
