/** When a ground substitution satisfies a constraint tuple, and when it gives an instance. */
import { substitute, VAR, type Constraints, type Substitution, type Term } from '@lrsx/syntax';
import { holeFinder, type Classes } from './classes.js';
import { metaVariablesOf, termsOfConstraints } from './metas.js';
import { aroundHole, bindingsOf, capturedVariables, satisfiesLvc, variablesOf } from './variables.js';

/**
 * Whether `ρ` satisfies the constraints. A meta-variable without a value breaks none, so a partial substitution that
 * fails here has no extension that passes.
 */
export function satisfies(ρ: Substitution, constraints: Constraints): boolean {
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
 * and class for every meta-variable, satisfies the constraints, and keeps the LVC in each term.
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
    if (value.sort !== 'chain') return true;
    const links = bindingsOf(value.env);
    const leadsOn = (index: number) => (end: Term) =>
      index + 1 === links.length ? isHole(end) : mentionedBy(end) === links[index + 1].variable;
    return links.length > 0 && links.every(({ body }, index) => endsIn(cls!, body, leadsOn(index)));
  });
  return wellSorted && satisfies(ρ, constraints) && terms.every((term) => satisfiesLvc(substitute(term, ρ)));
}

/** `x` for the expression `var x`. */
export const mentionedBy = (term: Term): string | undefined =>
  term.kind === 'apply' && term.symbol === VAR && term.args[0].kind === 'variable' ? term.args[0].name : undefined;
