/** Instances of patterns and of laws. A law is read literally; only the result of a substitution counts up to α. */
import { HOLE, type ConstrainedExpression, type Substitution, type Term } from '@lrsx/syntax';
import { stepsFrom, type Step } from './application.js';
import { holeFinder, type Classes } from './classes.js';
import { satisfies } from './constraints.js';
import { alphaEquivalent, equalTerms } from './equality.js';
import { literalMatchers, type Rewrite } from './matching.js';
import { positions, replaceAt } from './positions.js';
import { hasSubstitution } from './substitution.js';
import { satisfiesLvc, toDvc, variablesOf } from './variables.js';
import { matchers, type MatchOptions } from './variants.js';

/** All ground substitutions by which `term` is a concretization of the constrained expression. */
export function matchExpression(
  classes: Classes,
  pattern: ConstrainedExpression,
  term: Term,
  options?: MatchOptions,
): Substitution[] {
  if (!satisfiesLvc(term)) return [];
  const holes = holeFinder(classes);
  return matchers(holes, pattern, term, options).filter((ρ) => satisfies(ρ, pattern.constraints, holes));
}

/** How to apply a transformation. */
export interface StepOptions {
  /** Go from the right side of each rule to its left. A right side with a substitution matches nothing. */
  readonly backwards?: boolean;
  /** Rename the program to the DVC first, and let copies of a subterm match if they are α-equivalent. */
  readonly alpha?: boolean;
  /** Programs whose parts serve as values for the meta-variables that occur only on the far side. */
  readonly hints?: readonly Term[];
}

/** The steps of these rules at the root of `program`. Without `alpha`, each is a literal instance of its rule. */
export function transformationSteps<R extends Rewrite>(
  classes: Classes,
  rules: readonly R[],
  program: Term,
  { backwards, alpha, hints = [] }: StepOptions = {},
): Step<R>[] {
  if (!satisfiesLvc(program)) return [];
  const holes = holeFinder(classes);
  const subject = alpha ? toDvc(program) : program;
  const supply = { classes, holes, hints, taken: () => variablesOf(subject) };
  return rules.flatMap((rule) => {
    const directed = backwards ? { left: rule.right, right: rule.left, constraints: rule.constraints } : rule;
    return matchers(holes, { term: directed.left, constraints: rule.constraints }, subject, { alpha })
      .flatMap((ρ) => stepsFrom<Rewrite>(directed, ρ, supply).steps)
      .map((step) => ({ ...step, rule }));
  });
}

/**
 * All ground substitutions by which `before ==> after` is a literal instance of the rule. If the rule substitutes,
 * `after` is the instance up to α, and what occurs only on the right is sought among the parts of the two terms.
 */
export function matchRule(classes: Classes, rule: Rewrite, before: Term, after: Term): Substitution[] {
  if (!satisfiesLvc(before) || !satisfiesLvc(after)) return [];
  if (hasSubstitution(rule.right))
    return transformationSteps(classes, [rule], before, { hints: [after, before] })
      .filter(({ result }) => alphaEquivalent(result, after))
      .map(({ substitution }) => substitution);
  const holes = holeFinder(classes);
  return literalMatchers(holes, rule.left, before)
    .filter((ρ) => satisfies(ρ, rule.constraints, holes))
    .flatMap((given) => literalMatchers(holes, rule.right, after, given))
    .filter((ρ) => satisfies(ρ, rule.constraints, holes));
}

/** An instance of a rule inside a ground context. */
export interface Instance<R extends Rewrite> {
  readonly rule: R;
  readonly context: Term;
  readonly substitution: Substitution;
}

/**
 * Reads `before ==> after` as an instance of one of the rules inside some context, the outermost first. The context is
 * written alike in both, with its bindings in the same order.
 */
export function findInstance<R extends Rewrite>(
  classes: Classes,
  rules: readonly R[],
  before: Term,
  after: Term,
): Instance<R> | undefined {
  const counterparts = new Map(positions(after).map(({ path, subterm }) => [path, subterm]));
  for (const { path, subterm } of positions(before)) {
    const counterpart = counterparts.get(path);
    if (!counterpart || !equalTerms(replaceAt(before, path, counterpart), after)) continue;
    for (const rule of rules) {
      const [substitution] = matchRule(classes, rule, subterm, counterpart);
      if (substitution) return { rule, context: replaceAt(before, path, HOLE), substitution };
    }
  }
  return undefined;
}
