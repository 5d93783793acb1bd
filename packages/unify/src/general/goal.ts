/** A node of the search: what is left to solve, under the substitution so far. No solved variable occurs in it. */
import {
  partsOf,
  substitute,
  substituteEnvironment,
  substituteValue,
  type Condition,
  type Environment,
  type EnvironmentItem,
  type NonCapture,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { MAX_NODES, substituteCondition, substituteNonCapture, type Lookup } from '@lrsx/syntax/internal';

/** `left ≐ right` */
export type Pair = readonly [Term, Term];

export interface Goal {
  readonly equations: readonly Pair[];
  /** Of all the meta-variables that were given. */
  readonly values: ReadonlyMap<string, Value>;
  /** The left side. */
  readonly term: Term;
  /** The classes of meta-variables count only as far as these say so. */
  readonly conditions: readonly Condition[];
  readonly nonCapture: readonly NonCapture[];
  /** In each group of environment variables, one is not empty. */
  readonly groups: readonly (readonly string[])[];
  readonly residual: readonly (readonly [Environment, Environment])[];
  /** `freshName` gives unused names from this number on. */
  readonly counter: number;
}

/** `σ(goal)`, but for its groups. Undefined if that puts something other than an integer into arithmetic. */
export function instance(goal: Goal, σ: Lookup): Goal | undefined {
  const conditions = goal.conditions.map((condition) => substituteCondition(condition, σ));
  if (!conditions.every((condition) => condition !== undefined)) return undefined;
  const values = new Map<string, Value>();
  for (const [name, value] of goal.values) values.set(name, substituteValue(value, σ));
  return {
    ...goal,
    equations: goal.equations.map(([a, b]) => [substitute(a, σ), substitute(b, σ)]),
    values,
    term: substitute(goal.term, σ),
    conditions,
    nonCapture: substituteNonCapture(goal.nonCapture, σ),
    residual: goal.residual.map(([a, b]) => [substituteEnvironment(a, σ), substituteEnvironment(b, σ)]),
  };
}

/** The nodes of the trees that a goal stands for. Shared parts can make these huge, so it stops past `MAX_NODES`. */
export function sizeOf({ term, equations }: Goal): number {
  const todo: (Term | EnvironmentItem)[] = [term, ...equations.flat()];
  let nodes = 0;
  for (let part; (part = todo.pop()) && ++nodes <= MAX_NODES;) for (const each of partsOf(part)) todo.push(each);
  return nodes;
}

/** The environments of all the `letrec`s in a term. */
export function letrecsIn(part: Term | EnvironmentItem, found: Environment[] = []): Environment[] {
  if (part.kind === 'letrec') found.push(part.env);
  for (const each of partsOf(part)) letrecsIn(each, found);
  return found;
}

/** Whether an environment breaks the let variable convention in every instance. */
export function bindsTwice(env: Environment): boolean {
  const binders = env.flatMap((item) => (item.kind === 'environment' ? [] : [item.variable]));
  return new Set(binders).size < binders.length;
}
