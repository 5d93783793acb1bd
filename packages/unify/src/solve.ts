/**
 * The search for unifiers, with the non-emptiness constraints. Non-capture constraints and the let variable convention
 * only prune it: every solution that meets them is covered, and the caller drops the unifiers that break them.
 */
import {
  occurrences,
  substituteEnvironment,
  substituteValue,
  type ContextClasses,
  type Environment,
  type Occurrence,
  type Term,
  type Value,
  type Condition,
} from '@lrsx/syntax';
import { ClassTooLarge, mapped, remember } from '@lrsx/syntax/internal';
import { ExpressionRules } from './expressions.js';
import type { Shortcuts } from './shortcuts.js';
import { Exhausted, State, type Budget } from './state.js';

/** `left ≐ right`. An expression variable occurs at most twice, a context, environment or chain variable once. */
export interface Problem {
  readonly left: Term;
  readonly right: Term;
  /** In each group of environment variables, one is not empty. */
  readonly nonEmpty: readonly (readonly string[])[];
  /** `[E1, E2]`: no binding of `E1` mentions one of `E2`. */
  readonly apart: readonly (readonly [string, string])[];
  /** With these, the unifiers may have generic frames, and are complete only together with those that are left out. */
  readonly shortcuts?: Shortcuts;
}

/** One unifier. It is valid only during the call that receives it. */
export interface Solution {
  /** The value of a meta-variable, with no solved variable left in it. */
  readonly get: (name: string) => Value | undefined;
  /** The environment variables of the values that must not be empty. */
  readonly nonEmpty: readonly string[];
  /** Equations that have no finite set of unifiers, and that instances must solve too. */
  readonly residual: readonly (readonly [Environment, Environment])[];
  /** Memberships of term classes that the classes of contexts ask for, before `get` is applied. Instances must have them. */
  readonly members: readonly Condition[];
  /** `freshName` gives unused names from this number on. */
  readonly counter: number;
}

/** Which occurrence restriction is broken. The rules are sound, and terminate, only within them. */
export function tooOften(all: readonly Occurrence[]): string | undefined {
  const counts = new Map<string, number>();
  for (const { name, sort } of all) {
    if (sort === 'variable') continue;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    if (count > (sort === 'expression' ? 2 : 1))
      return `${name} may occur ${count === 2 ? 'only once' : 'at most twice'} in an equation, both sides together`;
  }
  return undefined;
}

/** What the search has to know of the meta-variables of the terms. */
function survey(terms: readonly Term[]): { names: string[]; lawful: boolean; linear: boolean; counter: number } {
  const all = occurrences(terms);
  const expressions = all.filter(({ sort }) => sort === 'expression').map(({ name }) => name);
  return {
    names: all.map(({ name }) => name),
    lawful: !tooOften(all),
    linear: new Set(expressions).size === expressions.length,
    counter: all.reduce((most, { name }) => Math.max(most, Number(/_(\d{1,9})$/.exec(name)?.[1] ?? 0)), 0) + 1,
  };
}

/** Decides, for each group, which of its environment variables is the first that is not empty. */
function settleGroups(state: State, nonEmpty: readonly string[], next: (nonEmpty: readonly string[]) => void): void {
  let open: string[] | undefined;
  for (const group of state.groups) {
    const variables: string[] = [];
    const filled = (name: string): boolean => {
      const value = state.values.get(name);
      if (value?.sort === 'environment')
        return value.env.some((item) => item.kind !== 'environment' || filled(item.name));
      variables.push(name);
      return nonEmpty.includes(name);
    };
    if (!group.some(filled) && (!open || variables.length < open.length)) open = variables;
  }
  if (!open) return next(nonEmpty);
  const choose = ([name, ...others]: readonly string[]): void => {
    if (name === undefined) return;
    settleGroups(state, [...nonEmpty, name], next);
    state.bind(name, { sort: 'environment', env: [] }, () => choose(others));
  };
  choose(open);
}

/**
 * Passes each unifier of a complete set to `found`, in a fixed order. False if the budget ran out before the end, or if
 * the problem breaks the occurrence restrictions.
 */
export function solve(
  classes: ContextClasses,
  problem: Problem,
  found: (solution: Solution) => void,
  budget: Budget = {},
): boolean {
  const { left, right } = problem;
  const a = remember(classes, 'survey', left, () => survey([left]));
  const b = remember(classes, 'survey', right, () => survey([right]));
  const shares = b.names.some((name) => a.names.includes(name));
  const { lawful, linear, counter } = shares
    ? survey([left, right])
    : { lawful: a.lawful && b.lawful, linear: a.linear && b.linear, counter: Math.max(a.counter, b.counter) };
  // `s ≐ S` for a new `S` takes no term apart.
  if (!lawful && (shares || right.kind !== 'meta')) return false;
  const state = new State(classes, problem.apart, counter, budget, problem.shortcuts);
  state.groups.push(...problem.nonEmpty);
  const lookup = {
    get: (name: string): Value | undefined => {
      const value = state.values.get(name);
      return value && substituteValue(value, lookup);
    },
  };
  const report = (nonEmpty: readonly string[]): void => {
    const residual = mapped(
      state.residual,
      ([a, b]) => [substituteEnvironment(a, lookup), substituteEnvironment(b, lookup)] as const,
    );
    found({ get: lookup.get, nonEmpty, residual, members: state.members, counter: state.counter });
  };
  try {
    const rules = new ExpressionRules(state, linear);
    rules.unify(left, right, () => settleGroups(state, [], report));
    return true;
  } catch (error) {
    if (error instanceof Exhausted || error instanceof ClassTooLarge) return false;
    // The continuations of a huge problem can fill the stack. That is a budget too.
    if (error instanceof RangeError && /stack/i.test(error.message)) return false;
    throw error;
  }
}
