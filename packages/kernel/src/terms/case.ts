/** A case: the instantiations made so far, and what is assumed of the unknowns that are left. */
import { holds, negate, normalise, solve, substituteIn, type Fact } from './arithmetic.js';
import { Assignment, type Abstraction, type Atom, type Expression, type Unknown } from './expression.js';
import { NO_FACTS, type Facts, type Space } from './space.js';

/** How a case analysis treats two things that it may meet. */
export interface Manner {
  readonly space: Space;
  /** No variable is free, so an unknown without arguments is no variable. */
  readonly closed: boolean;
  /** A test on `S[X:=t]` cannot be carried out. It throws `Blocked`, or, if lenient, is skipped, which adds instances. */
  readonly lenient?: boolean;
}

/** Each method that returns cases covers every instance of this one that has the property asked for. */
export class Case {
  readonly space: Space;

  constructor(
    readonly manner: Manner,
    readonly facts: Facts = NO_FACTS,
    readonly done: readonly Assignment[] = [],
  ) {
    this.space = manner.space;
  }

  /** An expression of this or an earlier case, as it stands now. */
  now(e: Expression): Expression {
    for (const each of this.done) e = each.apply(e);
    return e;
  }

  atomsNow(atoms: readonly Atom[]): readonly Atom[] {
    return this.done.reduce((all, assignment) => all.flatMap((each) => assignment.expand(each)), atoms);
  }

  assign(unknown: Unknown, value: Abstraction): Case[] {
    return this.after(new Assignment(new Map([[unknown, value]])));
  }

  after(assignment: Assignment): Case[] {
    this.space.spend(this.done.length + 1);
    const { arithmetic, apart } = this.facts;
    const untouched = assignment.integers.size === 0;
    const kept = untouched ? { arithmetic, apart: [] } : NO_FACTS;
    const next = new Case(this.manner, kept, [...this.done, assignment]);
    return next.given({ arithmetic: untouched ? [] : arithmetic, apart });
  }

  /** With more facts, which may be about the unknowns of an earlier case. */
  given({ arithmetic, apart }: Facts): Case[] {
    let cases: Case[] = [this];
    for (const fact of arithmetic) cases = cases.flatMap((each) => each.assume(fact));
    for (const [a, b] of apart) cases = cases.flatMap((each) => each.separate(each.now(a), each.now(b)));
    return cases;
  }

  private separate(a: Expression, b: Expression): Case[] {
    if (this.space.equal(a, b)) return [];
    if (this.space.differ(a, b, this.facts)) return [this];
    return [new Case(this.manner, { ...this.facts, apart: [...this.facts.apart, [a, b]] }, this.done)];
  }

  /** An equation that gives the value of an unknown is used up. */
  assume({ value, relation }: Fact): Case[] {
    const fact = normalise({ relation, value: this.done.reduce((p, each) => substituteIn(p, each.integers), value) });
    if (typeof fact === 'boolean') return fact ? [this] : [];
    const { arithmetic } = this.facts;
    if (holds(arithmetic, fact)) return [this];
    if (holds(arithmetic, negate(fact))) return [];
    for (const unknown of relation === '=' ? fact.value.flatMap(({ factors }) => factors).reverse() : []) {
      const solution = solve(fact.value, unknown);
      if (solution) return this.after(new Assignment(new Map(), new Map([[unknown, solution]])));
    }
    return [new Case(this.manner, { ...this.facts, arithmetic: [...arithmetic, fact] }, this.done)];
  }
}

/** Takes the items one after the other, each in every case that the earlier ones left. */
export function inTurn<S, T>(start: S[], items: readonly T[], step: (state: S, item: T, i: number) => S[]): S[] {
  let states = start;
  for (let i = 0; i < items.length && states.length > 0; i++)
    states = states.length === 1 ? step(states[0], items[i], i) : states.flatMap((state) => step(state, items[i], i));
  return states;
}
