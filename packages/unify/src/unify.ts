/**
 * Complete sets of unifiers for constrained expressions, literally: up to the order of bindings, with no renaming.
 * Sound: a ground instance of a unifier that meets its constraints, its residual equations and the let variable
 * convention solves the equation. Complete: every such solution is an instance of one.
 */
import {
  atomicConstraints,
  identity,
  letVariables,
  occurrences,
  partsOf,
  present,
  substitute,
  substituteEnvironment,
  substituteNonCapture,
  substituteValue,
  type Constraints,
  type ContextClasses,
  type Diagnostic,
  type Environment,
  type EnvironmentItem,
  type Equation,
  type Substitution,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { solve, tooOften, type Solution } from './solve.js';
import type { Budget } from './state.js';

/** One unifier. Its context variables may have derived classes; `definitionsOf` in `@lrsx/syntax` gives their grammars. */
export interface Unifier {
  readonly substitution: Substitution;
  readonly constraints: Constraints;
  /** What both sides become. */
  readonly term: Term;
  /** Environment equations whose solutions no finite set of substitutions describes. Mostly empty. */
  readonly residual: readonly (readonly [Environment, Environment])[];
}

/** The set is `complete` unless the budget ran out. */
export interface Unifiers {
  readonly unifiers: readonly Unifier[];
  readonly complete: boolean;
}

const letrecsIn = (part: Term | EnvironmentItem): Environment[] => [
  ...(part.kind === 'letrec' ? [part.env] : []),
  ...partsOf(part).flatMap(letrecsIn),
];

/** The unifier with plain names, unless it binds a name twice or breaks a non-capture constraint outright. */
function finish(
  classes: ContextClasses,
  equation: Equation,
  start: Substitution,
  solution: Solution,
): Unifier | undefined {
  const term = substitute(substitute(equation.left, start), solution);
  const nonCapture = substituteNonCapture(substituteNonCapture(equation.constraints.nonCapture, start), solution);
  const variables = occurrences([term]).flatMap(({ name, sort }) => (sort === 'variable' ? [name] : []));
  if (
    letrecsIn(term)
      .map(letVariables)
      .some((names) => new Set(names).size < names.length)
  )
    return undefined;
  if (
    atomicConstraints(nonCapture).some(([u, v]) => u === v && (variables.includes(u) || solution.nonEmpty.includes(u)))
  )
    return undefined;

  const given = [...new Set(occurrences([equation.left, equation.right]).map(({ name }) => name))];
  const open = { nonEmptyContexts: [], nonEmptyEnvironments: solution.nonEmpty, nonCapture };
  const postponed = solution.residual.flat().map((env): Term => ({ kind: 'letrec', env, body: term }));
  const own = (name: string): string | undefined => (given.includes(name) ? name : undefined);
  const { terms, constraints, renaming } = present(classes, [term, ...postponed], open, {
    preferred: own,
    reserved: given,
  });
  const values = given.flatMap((name): [string, Value][] => {
    const value = solution.get(name);
    const renamed = renaming.get(name);
    if (value) return [[name, substituteValue(value, renaming)]];
    return renamed && occurrences('term' in renamed ? [renamed.term] : []).some((each) => each.name !== name)
      ? [[name, renamed]]
      : [];
  });
  const residual = solution.residual.map(
    ([a, b]) => [substituteEnvironment(a, renaming), substituteEnvironment(b, renaming)] as const,
  );
  return { substitution: new Map(values), constraints, term: terms[0], residual };
}

/** Solves `left =?= right`. It fails if a meta-variable occurs more often than the algorithm allows. */
export function unify(classes: ContextClasses, equation: Equation, budget?: Budget): Either<Diagnostic, Unifiers> {
  const message = tooOften(occurrences([equation.left, equation.right]));
  if (message)
    return left({ severity: 'error', code: 'occurrences', message, ...(equation.place && { place: equation.place }) });
  const { nonEmptyContexts, nonEmptyEnvironments, nonCapture } = equation.constraints;
  // `D /= [.]` becomes a part of the class of D.
  const start = new Map<string, Value>();
  for (const { name, sort, cls } of occurrences([equation.left, equation.right])) {
    if (cls === undefined || !nonEmptyContexts.includes(name)) continue;
    const filled = classes.withHole(classes.get(cls), false);
    if (filled.isEmpty) return right({ unifiers: [], complete: true });
    start.set(name, identity({ name, sort, cls: filled.name }));
  }
  const onlyVariables = [equation.left, equation.right]
    .flatMap(letrecsIn)
    .filter((env) => env.every(({ kind }) => kind === 'environment'));
  const problem = {
    left: substitute(equation.left, start),
    right: substitute(equation.right, start),
    nonEmpty: [...nonEmptyEnvironments.map((name) => [name]), ...onlyVariables.map(letVariables)],
    apart: atomicConstraints(nonCapture),
  };
  const unifiers: Unifier[] = [];
  const found = (solution: Solution): void => {
    const unifier = finish(classes, equation, start, solution);
    if (unifier) unifiers.push(unifier);
  };
  return right({ complete: solve(classes, problem, found, budget), unifiers });
}
