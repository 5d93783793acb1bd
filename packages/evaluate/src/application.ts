/**
 * One rule at the root of one ground term. Every step listed is a real one, and the list says if it lacks any. Names
 * that neither the term nor the rule has are all alike, so one of them stands for the rest.
 */
import type { Rule, Substitution, Term, Value } from '@lrsx/syntax';
import { solveEquations } from './arithmetic.js';
import type { Classes, HoleFinder } from './classes.js';
import { isDecided, namesNotFresh, satisfies } from './constraints.js';
import type { Rewrite } from './matching.js';
import {
  concreteVariables,
  metaVariablesOf,
  termsOfCondition,
  termsOfConstraints,
  type MetaVariable,
} from './metas.js';
import { children } from './positions.js';
import { instantiate } from './substitution.js';
import { finiteMembers, valuesFrom } from './values.js';
import { aroundHole, bindersOf, capturedVariables, freeVariables, freshName, variablesOf } from './variables.js';

/** One application of a rule. */
export interface Step<R extends Rewrite = Rule> {
  readonly rule: R;
  readonly substitution: Substitution;
  readonly result: Term;
}

/** Why steps are missing: a rule has infinitely many results, or it computes an integer with too many digits. */
export type Gap = 'branching' | 'integer';

/** Where the values come from that a match leaves open. */
export interface Supply {
  readonly classes: Classes;
  readonly holes: HoleFinder;
  /** Terms whose parts serve as values of the sorts that have infinitely many. */
  readonly hints: readonly Term[];
  /** The names that are not new. */
  readonly taken: () => Iterable<string>;
  /** Whether only the results up to α are wanted. Then a name that is bound inside a value is as good as a new one. */
  readonly upToAlpha?: boolean;
}

/** The meta-variables that the left side of a rule does not determine. */
export function rightOnly({ left, right }: Rewrite): MetaVariable[] {
  const determined = new Set(metaVariablesOf([left]).map(({ name }) => name));
  return metaVariablesOf([right]).filter(({ name }) => !determined.has(name));
}

/** The names by which the values of `ρ` can refer to each other. */
export function outerNames(ρ: Substitution): string[] {
  return [...ρ.values()].flatMap((value): string[] => {
    if (value.sort === 'variable') return [value.name];
    if (value.sort === 'expression') return [...freeVariables(value.term)];
    if (value.sort === 'context') return [...freeVariables(value.term), ...capturedVariables(value.term)];
    const term = aroundHole(value.env);
    return value.sort === 'chain' ? [...variablesOf(term)] : [...bindersOf(term), ...freeVariables(term)];
  });
}

/** The parts of a rule whose names matter to the variables `open`: their scopes, or all of it if one of them is free. */
function reachOf({ left, right }: Rewrite, open: readonly string[]): Term[] {
  const scopes = (node: Term): Term[] =>
    bindersOf(node).some((name) => open.includes(name)) ? [node] : children(node).flatMap(scopes);
  return [...freeVariables(right)].some((name) => open.includes(name)) ? [left, right] : scopes(right);
}

/** The steps that extend a matcher of the left side. */
export function stepsFrom<R extends Rewrite>(
  rule: R,
  match: Substitution,
  supply: Supply,
): { steps: Step<R>[]; gap?: Gap } {
  const { right, constraints } = rule;
  const { holes, hints } = supply;
  const open = metaVariablesOf([right, ...termsOfConstraints(constraints)]);
  const steps: Step<R>[] = [];
  let gap: Gap | undefined;

  /** A new name, and the others that may give another result. */
  function namesFor(variable: string, ρ: Substitution): string[] {
    const concrete = concreteVariables([rule.left, right, ...termsOfConstraints(constraints)]);
    const taken = new Set([...supply.taken(), ...outerNames(ρ), ...concrete]);
    for (const hint of hints) variablesOf(hint, taken);
    const fresh = freshName(/^[A-Z][\d']*$/.test(variable) ? variable.toLowerCase() : 'x', taken);
    const unmatched = open.filter(({ name }) => !match.has(name));
    if (!supply.upToAlpha) return [fresh, ...taken];
    const near = metaVariablesOf(
      reachOf(
        rule,
        unmatched.map(({ name }) => name),
      ),
    ).map(({ name }) => name);
    const met = new Set([...outerNames(new Map([...ρ].filter(([name]) => near.includes(name)))), ...concrete]);
    // The constraints would reject these one by one, each at the cost of a whole value.
    for (const condition of constraints.conditions ?? [])
      if (
        'variable' in condition &&
        condition.variable === variable &&
        isDecided(termsOfCondition(condition).slice(1), ρ)
      )
        for (const name of namesNotFresh(condition, ρ)) met.delete(name);
    return [fresh, ...met];
  }

  function valuesFor(meta: MetaVariable, ρ: Substitution): Value[] {
    if (meta.sort === 'variable') return namesFor(meta.name, ρ).map((name) => ({ sort: 'variable', name }));
    const members = meta.sort === 'expression' && meta.cls ? finiteMembers(supply.classes, meta.cls) : undefined;
    if (members) return members.map((term) => ({ sort: 'expression', term }));
    gap ??= 'branching';
    return valuesFrom(hints, meta, holes);
  }

  function extend(partial: Substitution): void {
    if (!satisfies(partial, constraints, holes)) return;
    const ρ = solveEquations(partial, constraints);
    if (!ρ) return void (gap ??= 'integer');
    if (ρ !== partial) return extend(ρ);
    const meta = open.find(({ name }) => !ρ.has(name));
    if (meta) return valuesFor(meta, ρ).forEach((value) => extend(new Map(ρ).set(meta.name, value)));
    // An equation may have given an integer to a member of a class that lacks it.
    const inClass = ({ name, cls }: MetaVariable): boolean => {
      const value = ρ.get(name)!;
      return value.sort !== 'expression' || cls === undefined || holes.isMember(cls, value.term);
    };
    const result = open.every(inClass) ? instantiate(right, ρ) : undefined;
    if (result) steps.push({ rule, substitution: ρ, result });
  }

  extend(match);
  return { steps, gap };
}
