/** When a ground substitution satisfies a constraint tuple, and when it gives an instance. */
import { substitute, VAR, type Condition, type Constraints, type Substitution, type Term } from '@lrsx/syntax';
import { compares } from './arithmetic.js';
import { holeFinder, type Classes, type HoleFinder } from './classes.js';
import { metaVariablesOf, termsOfCondition, termsOfConstraints } from './metas.js';
import { instantiate } from './substitution.js';
import { aroundHole, bindingsOf, capturedVariables, freeVariables, variablesOf } from './variables.js';

/** Whether `ρ` has a value for every meta-variable of the terms. */
export const isDecided = (terms: readonly Term[], ρ: Substitution): boolean =>
  metaVariablesOf(terms).every(({ name }) => ρ.has(name));

/** The names that `X # t` forbids: the free ones of `t`, and all those of a context or an environment. */
export function namesNotFresh(condition: Extract<Condition, { variable: string }>, ρ: Substitution): Set<string> {
  if (condition.kind === 'fresh-environment') return variablesOf(substitute(aroundHole(condition.env), ρ));
  const { term } = condition;
  const names = freeVariables(substitute(term, ρ));
  for (const { name } of metaVariablesOf([term])) {
    const value = ρ.get(name);
    if (value?.sort === 'context') variablesOf(value.term, names);
    else if (value && 'env' in value) variablesOf(aroundHole(value.env), names);
  }
  return names;
}

function holds(condition: Condition, ρ: Substitution, holes: HoleFinder): boolean {
  if (!isDecided(termsOfCondition(condition), ρ)) return true;
  const nameOf = (variable: string): string => {
    const value = ρ.get(variable);
    return value?.sort === 'variable' ? value.name : variable;
  };
  switch (condition.kind) {
    case 'fresh':
    case 'fresh-environment':
      return !namesNotFresh(condition, ρ).has(nameOf(condition.variable));
    case 'distinct':
      return nameOf(condition.left) !== nameOf(condition.right);
    case 'member':
      return holes.isMember(condition.cls, substitute(condition.term, ρ)) !== condition.negated;
    case 'arithmetic':
      return compares(condition, ρ);
  }
}

/**
 * Whether `ρ` satisfies the constraints. A meta-variable without a value breaks none, so a partial substitution that
 * fails here has no extension that passes. Only `is` and `is not` need the classes.
 */
export function satisfies(ρ: Substitution, constraints: Constraints, classes: Classes | HoleFinder = []): boolean {
  if (constraints.conditions) {
    const holes = typeof classes === 'function' ? classes : holeFinder(classes);
    if (!constraints.conditions.every((condition) => holds(condition, ρ, holes))) return false;
  }
  for (const name of constraints.nonEmptyContexts) {
    const value = ρ.get(name);
    if (value?.sort === 'context' && value.term.kind === 'hole') return false;
  }
  for (const name of constraints.nonEmptyEnvironments) {
    const value = ρ.get(name);
    if (value?.sort === 'environment' && value.env.length === 0) return false;
  }
  return constraints.nonCapture.every((ncc) => {
    const captured = capturedVariables(substitute(ncc.context, ρ));
    if (captured.size === 0) return true;
    const names = variablesOf(substitute(ncc.kind === 'expression' ? ncc.term : aroundHole(ncc.env), ρ));
    return ![...captured].some((name) => names.has(name));
  });
}

/**
 * Whether `ρ` makes an instance of `terms` (one expression, or both sides of a rule): it has a value of the right sort
 * and class for every meta-variable, satisfies the constraints, and `instantiate` accepts each term.
 */
export function isInstance(
  classes: Classes,
  ρ: Substitution,
  terms: readonly Term[],
  constraints: Constraints,
): boolean {
  const holes = holeFinder(classes);
  const endsIn = (cls: string, term: Term, end: (subterm: Term) => boolean): boolean =>
    holes(cls, term).some(({ subterm }) => end(subterm));
  const isHole = (term: Term): boolean => term.kind === 'hole';
  const wellSorted = metaVariablesOf([...terms, ...termsOfConstraints(constraints)]).every(({ name, sort, cls }) => {
    const value = ρ.get(name);
    if (value?.sort !== sort) return false;
    if (value.sort === 'context') return endsIn(cls!, value.term, isHole);
    if (value.sort === 'expression') return cls === undefined || holes.isMember(cls, value.term);
    if (value.sort !== 'chain') return true;
    const links = bindingsOf(value.env);
    const leadsOn = (index: number) => (end: Term) =>
      index + 1 === links.length ? isHole(end) : mentionedBy(end) === links[index + 1].variable;
    return links.length > 0 && links.every(({ body }, index) => endsIn(cls!, body, leadsOn(index)));
  });
  return wellSorted && satisfies(ρ, constraints, holes) && terms.every((term) => instantiate(term, ρ) !== undefined);
}

/** `x` for the expression `var x`. */
export const mentionedBy = (term: Term): string | undefined =>
  term.kind === 'apply' && term.symbol === VAR && term.args[0].kind === 'variable' ? term.args[0].name : undefined;
