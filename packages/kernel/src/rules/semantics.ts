/** A calculus as the kernel reads it: its steps, the sorts that they keep, and what they substitute. */
import { occurrences, ruleLabel, type Calculus, type Term } from '@lrsx/syntax';
import { union, within, type Types } from '../classes/automaton.js';
import type { Language } from '../classes/dfa.js';
import type { Head } from '../classes/grammar.js';
import { attempt, supported, Unsupported } from '../support.js';
import { polynomialOf } from '../terms/arithmetic.js';
import { Case, inTurn, type Manner } from '../terms/case.js';
import type { Atom, Expression, Node, Unknown } from '../terms/expression.js';
import {
  Assignment,
  isOpen,
  isPattern,
  node,
  OUTCOME,
  parameters,
  refresh,
  subterms,
  unknownsOf,
} from '../terms/expression.js';
import { renewed, restrict } from '../terms/narrow.js';
import { Space } from '../terms/space.js';
import { readReduction, type Reduction } from './reductions.js';
import type { Schema } from './schema.js';
import { stepsBy, type Step } from './unify.js';

/** An answer is a rule too: it steps to its outcome. A program converges if it reaches one. */
export interface Transition extends Reduction {
  readonly label: string;
  readonly answer: boolean;
}

export const occurrenceOf = (unknown: unknown, all: readonly Expression[]): Node<Unknown> | undefined =>
  all.flatMap((each) => subterms(each)).find((each): each is Node<Unknown> => isOpen(each) && each.head === unknown);

export const rangeOf = (unknown: Unknown): Types | Language =>
  unknown.kind === 'term' ? unknown.types : unknown.language;

/** A schema in a case, with binders of its own. */
export const inCase = (c: Case, { left, right }: Pick<Schema, 'left' | 'right'>): Schema => ({
  left: refresh(c.now(left)),
  right: refresh(c.now(right)),
  facts: c.facts,
});

/** The cases of a schema with new unknowns throughout. They may also mention `scope`, and `range` may change theirs. */
export function renew(manner: Manner, schema: Schema, scope: readonly Atom[] = [], range = rangeOf): Case[] {
  const sides = [schema.left, schema.right];
  const fresh = inTurn([new Case(manner)], unknownsOf(sides), (c, unknown) => {
    if (unknown.kind === 'integer') {
      const value = polynomialOf(manner.space.integerUnknown(unknown.name));
      return c.after(new Assignment(new Map(), new Map([[unknown, value]])));
    }
    const occurrence = occurrenceOf(
      unknown,
      sides.map((each) => c.now(each)),
    );
    if (!occurrence) return [c];
    const value = renewed(manner, occurrence, range(unknown), scope);
    return value ? c.assign(unknown, value) : [];
  });
  return fresh.flatMap((c) => c.given(schema.facts));
}

const RENAMING = 'bound variables are renamed apart before each reduction';

export class Semantics {
  readonly space: Space;
  /** The reductions in the order of the calculus, then the answers. */
  readonly transitions: readonly Transition[];
  /** For whole programs. */
  readonly manner: Manner;
  /** For parts of programs, which may have free variables. It never blocks. */
  readonly open: Manner;
  /** Holds all programs. Reduction keeps it, and the path to a position settles what may stand there: its **sort**. */
  readonly programs: Types;
  /** Holds all that a reduction puts in the place of a variable. */
  readonly substituted: Types;

  constructor(readonly calculus: Calculus) {
    const parts = occurrences([
      ...calculus.reductions.map(({ left }) => left),
      ...calculus.answers.map(({ term }) => term),
    ]);
    supported(!parts.some(({ sort }) => sort === 'chain'), 'the calculus has chains');
    const space = (this.space = new Space(calculus));
    this.manner = { space, closed: calculus.closed === true };
    this.open = { space, closed: false, lenient: true };
    const heads = new Map<string, Head>();
    const named = <T>(label: string, read: () => T): T => {
      const result = attempt(read);
      if (result instanceof Unsupported) throw new Unsupported(`of the rule ${label}: ${result.message}`);
      return result;
    };
    const nothing: Term = { kind: 'apply', symbol: OUTCOME.name, args: [] };
    this.transitions = [
      ...calculus.reductions.map((rule) => {
        const label = ruleLabel(rule, 'reduction');
        return { ...named(label, () => readReduction(space, rule)), label, answer: false };
      }),
      ...calculus.answers.map(({ term, outcome = nothing, constraints }) => {
        const read = named(OUTCOME.name, () =>
          readReduction(space, { left: term, right: outcome, constraints }, heads),
        );
        return {
          ...read,
          right: node(OUTCOME, outcome === nothing ? [] : [read.right]),
          label: OUTCOME.name,
          answer: true,
        };
      }),
    ];
    const sorted = space.grammar.sorted && space.automaton.typesOf(space.grammar.sorted);
    this.programs = sorted && this.preserves(sorted) ? sorted : space.terms;
    this.substituted = union(this.reductions.map((rule) => this.substitutedBy(rule)));
  }

  get reductions(): Transition[] {
    return this.transitions.filter(({ answer }) => !answer);
  }

  /** What every theorem about this calculus assumes. */
  get assumptions(): string[] {
    return this.transitions.some(({ renames }) => renames) ? [RENAMING] : [];
  }

  /** Whether reduction is shown to lead from programs to programs. No rule that the kernel takes frees a variable. */
  keepsPrograms(): boolean {
    const { grammar, automaton } = this.space;
    const state = this.calculus.programs === undefined ? undefined : grammar.classes.get(this.calculus.programs);
    return !state || automaton.typesOf(state) === this.programs || this.preserves(automaton.typesOf(state));
  }

  /** Covers the instances of a schema whose left side is of these types. */
  instancesIn(schema: Schema, types: Types): Case[] {
    return renew(this.open, schema).flatMap((c) => restrict(c, schema.left, types));
  }

  /** Whether every reduction is shown to lead from terms of these types to such terms. */
  private preserves(types: Types): boolean {
    return this.reductions.every((rule) =>
      this.instancesIn(rule, types).every((c) => within(this.space.typesOf(c.now(rule.right), c.facts), types)),
    );
  }

  private substitutedBy(rule: Schema): Types {
    const values = subterms(rule.right).flatMap((e) => (isOpen(e) && !isPattern(e) ? parameters(e) : []));
    if (values.length === 0) return 0n;
    const terms = values.filter((each) => each.kind !== 'atom');
    const types = this.instancesIn(rule, this.programs).flatMap((c) =>
      terms.map((e) => this.space.typesOf(c.now(e), c.facts)),
    );
    return union(types) | this.space.variables;
  }

  /** Covers every step from every instance of `e`. */
  steps(e: Expression, c: Case, rules = this.transitions): (Step & { readonly rule: Transition })[] {
    return rules.flatMap((rule) => stepsBy(rule, e, c).map((step) => ({ ...step, rule })));
  }

  /** Whether no answer can be reduced. */
  answersAreFinal(): boolean {
    const final = (rule: Transition): boolean =>
      renew(this.manner, rule).every((c) => this.steps(rule.left, c, this.reductions).length === 0);
    return this.transitions.every((rule) => !rule.answer || final(rule));
  }
}
