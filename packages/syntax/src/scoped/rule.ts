/** Rules read up to α-equivalence, and their instances. `@lrsx/alpha` makes them. */
import type { ContextClass } from '../classes/automaton.js';
import type { Sort } from '../substitution.js';
import { VAR, type Term } from '../term.js';
import { boundVariable, head, mapped, NONE, Scoped, type Atom, type Head } from './scoped.js';

/** A meta-variable of a rule. Rules refer to them by their index, the slot. */
export interface Slot {
  readonly name: string;
  readonly sort: Sort;
  /** Of a context or chain. `D /= [.]` is part of it. */
  readonly cls: ContextClass | undefined;
  /** Whether its instance can bind variables for other parts of the rule. */
  readonly binder: boolean;
  /** The binders that its instance may mention. */
  readonly params: readonly number[];
  /** The binders that are in scope at one of its occurrences, and that it must not mention. */
  readonly forbidden: readonly number[];
}

/** One side of a rule. Its `parts` are laid out like those of `Scoped`. */
export interface Pattern {
  readonly kind: Exclude<Head['kind'], 'bound' | 'hole'>;
  readonly head: Head;
  /** The meta-variable that it is, or -1. */
  readonly slot: number;
  /** The variable that a `bind`, `binding` or `chain` binds, or -1. */
  readonly variable: number;
  readonly parts: readonly Pattern[];
  /** Bits that every instance has in `Scoped.symbols`. */
  readonly symbols: number;
}

/** One side of a rule, and what follows from its shape. */
export interface Side {
  /** Literally, with the names and classes of the slots. */
  readonly term: Term;
  readonly pattern: Pattern;
  /** By slot, how often it occurs; for a variable that is a binder, how often it binds. */
  readonly counts: readonly number[];
}

/** A rule whose instances are closed under α-equivalence. An answer has its expression on both sides. */
export interface ScopedRule {
  readonly slots: readonly Slot[];
  readonly left: Side;
  readonly right: Side;
  /** In each group of environment slots, some instance has a binding. */
  readonly nonEmpty: readonly (readonly number[])[];
}

/**
 * By slot: a variable, expression or context as one node; an environment as its items; a chain as its links, each with
 * a hole for the next variable or for the end.
 */
export type Matcher = readonly (readonly Scoped[])[];

/** The rule from right to left. */
export const reverse = (rule: ScopedRule): ScopedRule => ({ ...rule, left: rule.right, right: rule.left });

/** Whether the left side determines the right one, up to fresh binders. Only such rules make steps in joins. */
export const isApplicable = ({ slots, left }: ScopedRule): boolean =>
  slots.every((slot, i) => left.counts[i] > 0 || (slot.sort === 'variable' && slot.binder));

/** The atoms that the instance of a binder binds for the other parts of the rule. */
export function boundAtoms(sort: Sort, value: readonly Scoped[]): readonly Atom[] {
  if (sort === 'variable') return value[0].uses;
  const atoms: Atom[] = [];
  if (sort === 'context')
    for (let node = value[0]; node.kind !== 'hole'; node = node.parts[node.holeIndex])
      for (const atom of node.scope) atoms.push(atom);
  else for (const item of value) for (const atom of item.binds) atoms.push(atom);
  return sort === 'chain' ? atoms.slice(1) : atoms;
}

const VAR_HEAD = head('apply', VAR);

function items(pattern: Pattern, σ: Matcher, into: Scoped[]): void {
  if (pattern.kind !== 'chain' && pattern.kind !== 'environment') return void into.push(instantiate(pattern, σ));
  const value = σ[pattern.slot];
  for (let i = 0; i < value.length; i++) into.push(pattern.kind === 'chain' ? link(pattern, σ, i) : value[i]);
}

function link(chain: Pattern, σ: Matcher, i: number): Scoped {
  const links = σ[chain.slot];
  const { head, binds, uses, parts } = links[i];
  const end =
    i + 1 < links.length
      ? new Scoped(VAR_HEAD, NONE, NONE, [boundVariable(links[i + 1].binds[0])])
      : instantiate(chain.parts[0], σ);
  const start = i === 0 ? σ[chain.variable][0].uses[0] : binds[0];
  return new Scoped(head, start === binds[0] ? binds : binds.with(0, start), uses, [parts[0].plug(end)]);
}

/** `σ(pattern)`. Copies keep their atoms, so the result may need renaming; atoms refer to their innermost binder. */
export function instantiate(pattern: Pattern, σ: Matcher): Scoped {
  switch (pattern.kind) {
    case 'meta':
    case 'variable':
      return σ[pattern.slot][0];
    case 'context':
      return σ[pattern.slot][0].plug(instantiate(pattern.parts[0], σ));
    case 'letrec': {
      const parts: Scoped[] = [];
      for (let i = 0; i < pattern.parts.length; i++) items(pattern.parts[i], σ, parts);
      return new Scoped(pattern.head, NONE, NONE, parts);
    }
    default: {
      const parts = mapped(pattern.parts, (part) => instantiate(part, σ));
      return new Scoped(pattern.head, pattern.variable < 0 ? NONE : σ[pattern.variable][0].uses, NONE, parts);
    }
  }
}
