/**
 * Rewrite steps on plain terms. The concrete binders of the subject are renamed apart, and each step is an instance of
 * its rule for every instance of that term.
 */
import { carryOut, isGround, withDistinctBinders } from '@lrsx/alpha/internal';
import { nameSupply } from '@lrsx/evaluate/internal';
import {
  HOLE,
  integerTerm,
  isMetaName,
  lambda,
  NO_CONSTRAINTS,
  occurrences,
  partsOf,
  printConstraints,
  printTerm,
  substitute,
  substituteEnvironment,
  variableTerm,
  type Assignment,
  type Condition,
  type ConstrainedExpression,
  type Constraints,
  type ContextClasses,
  type EnvironmentItem,
  type NonCapture,
  type Term,
  type Value,
} from '@lrsx/syntax';
import {
  assignmentOf,
  Facts,
  hasSubstitution,
  joinConstraints,
  letVariables,
  refuse,
  substituteCondition,
  termsOf,
  unknownsOf,
  valueOf,
  type Meter,
  type ReadGroup,
} from '@lrsx/syntax/internal';
import { entails, isFilled, Matcher } from './matcher.js';
import { placesIn, positionOf, replaced, type Place } from './places.js';

/** A term that rewriting has reached. */
export interface Rewritten extends ConstrainedExpression {
  /** The term in input syntax. */
  readonly text: string;
  /** The constraints in input syntax: those of the subject, and those of any new meta-variables. */
  readonly where: string;
}

/** One rewrite step. */
export interface RewriteStep extends Rewritten {
  /** The label of the rule, or else its number from 1 on. */
  readonly rule: string;
  /** The way from the root. An argument has its index; in a `letrec` the body is 0, and the bindings follow. */
  readonly position: readonly number[];
  /** What the meta-variables of the rule stand for. */
  readonly match: Assignment;
}

/** What the steps of one call share. */
export interface Rewriting {
  readonly classes: ContextClasses;
  readonly rules: readonly ReadGroup[];
  readonly meter: Meter;
  /** Gives a name that is new to the call. */
  readonly fresh: (wish: string) => string;
}

/** Refuses what no matcher takes as a pattern. */
export function checkPattern(pattern: Term): void {
  if (hasSubstitution(pattern))
    refuse('misplaced-substitution', 'a substitution cannot be matched: it stands only on the right side of a rule');
  const seen = new Set<string>();
  for (const { name, sort } of occurrences([pattern]))
    if (sort !== 'variable' && sort !== 'expression' && seen.size === seen.add(name).size)
      refuse('occurrences', `the ${sort} variable ${name} may occur only once in a pattern`);
}

/** The integer that an equation gives, if it has that one alone on a side and only known ones on the other. */
function defined(
  condition: Condition,
  isKnown: (name: string) => boolean,
): { name: string; side: 'left' | 'right' } | undefined {
  if (condition.kind !== 'arithmetic' || condition.relation !== '=') return undefined;
  for (const [own, side] of [
    [condition.left, 'right'],
    [condition.right, 'left'],
  ] as const)
    if (own.kind === 'meta' && !isKnown(own.name) && unknownsOf(condition[side]).every(isKnown))
      return { name: own.name, side };
  return undefined;
}

/** A meta-variable of the right side that the left one does not determine, and that is no new variable. */
export function undetermined({
  terms: [left, right],
  constraints: { conditions = [] },
}: ReadGroup): string | undefined {
  const given = new Set(occurrences([left]).map(({ name }) => name));
  for (let round = 0; round < conditions.length; round++)
    for (const each of conditions) given.add(defined(each, (name) => given.has(name))?.name ?? '');
  return occurrences([right]).find(({ name, sort }) => sort !== 'variable' && !given.has(name))?.name;
}

/** The rules, checked, with a supply of names that neither they nor the terms have. */
export function rewriting(
  classes: ContextClasses,
  rules: readonly ReadGroup[],
  meter: Meter,
  terms: readonly Term[],
): Rewriting {
  for (const rule of rules) {
    checkPattern(rule.terms[0]);
    const open = undetermined(rule);
    if (open) refuse('undetermined', `${open} occurs only on the right side of a rule, so the step has no one result`);
  }
  const taken = occurrences([...terms, ...rules.flatMap((rule) => rule.terms)]).map(({ name }) => name);
  return {
    classes,
    rules,
    meter,
    fresh: nameSupply(new Set([...taken, ...classes.signature.symbols.map(({ name }) => name)])),
  };
}

/** The concrete variables of some terms. */
export const concreteIn = (terms: readonly Term[]): string[] =>
  occurrences(terms).flatMap(({ name }) => (isMetaName(name) ? [] : [name]));

/** Gives values to what only the right side has: new variables and computed integers. Returns what is known of them. */
function complete(
  { classes, fresh }: Rewriting,
  rule: ReadGroup,
  subject: Term,
  σ: Map<string, Value>,
): Constraints | undefined {
  const conditions: Condition[] = [];
  const nonCapture: NonCapture[] = [];
  const seen = [subject];
  for (const { name, sort } of occurrences([rule.terms[1]])) {
    if (sort !== 'variable' || !isMetaName(name) || σ.has(name)) continue;
    const ground = isGround(subject);
    const variable = fresh(ground ? name.toLowerCase() : name);
    σ.set(name, { sort, name: variable });
    if (ground) continue;
    const others = [...seen, ...concreteIn(rule.terms).map(variableTerm)];
    nonCapture.push(...others.map((term) => ({ kind: 'expression', term, context: lambda(variable, HOLE) }) as const));
    seen.push(variableTerm(variable));
  }
  const equations = rule.constraints.conditions ?? [];
  for (let round = 0; round < equations.length; round++)
    for (const equation of equations) {
      const given = defined(equation, (name) => σ.has(name));
      if (!given) continue;
      const unknown = { kind: 'meta', name: fresh(given.name), cls: classes.terms.integers } as const;
      const instance = substituteCondition(equation, σ.set(given.name, { sort: 'expression', term: unknown }));
      if (instance?.kind !== 'arithmetic') return undefined;
      const value = valueOf(instance[given.side]);
      if (value === undefined) conditions.push(instance);
      else σ.set(given.name, { sort: 'expression', term: integerTerm(value) });
    }
  return conditions.length + nonCapture.length === 0 ? NO_CONSTRAINTS : joinConstraints({ conditions, nonCapture });
}

/** Whether each `letrec` of a right side has a binding, and no name twice. */
function isWellFormed(facts: Facts, part: Term | EnvironmentItem, σ: Map<string, Value>): boolean {
  const env = part.kind === 'letrec' ? substituteEnvironment(part.env, σ) : undefined;
  const names = env ? letVariables(env) : [];
  return (
    (!env || isFilled(facts, env)) &&
    new Set(names).size === names.length &&
    partsOf(part).every((each) => isWellFormed(facts, each, σ))
  );
}

/** A term with its texts. */
export const rewritten = (term: Term, constraints: Constraints): Rewritten => ({
  term,
  text: printTerm(term),
  constraints,
  where: printConstraints(constraints),
});

/** A standard reduction applies only at the root, and so does a rule that brings its own context. */
export const isRooted = ({ standard, terms }: ReadGroup): boolean => standard === true || terms[0].kind === 'context';

/** The steps at all places, or at one. */
export function* stepsOf(
  setting: Rewriting,
  from: ConstrainedExpression,
  at?: readonly number[],
): Generator<RewriteStep> {
  const { classes, rules, meter } = setting;
  const avoid = concreteIn(rules.flatMap((rule) => [...rule.terms, ...termsOf(rule.constraints)]));
  const given = new Facts(classes, from.constraints);
  const subject = withDistinctBinders(hasSubstitution(from.term) ? carryOut(given, from.term) : from.term, avoid);
  const used = new Set(concreteIn([subject]));
  const fresh = (wish: string): string => {
    const name = setting.fresh(wish);
    return used.has(name) ? fresh(wish) : name;
  };
  function* stepsAt(place: Place<Term>): Generator<RewriteStep> {
    for (const [index, rule] of rules.entries()) {
      const [left, right] = rule.terms;
      const { part } = place;
      if (isRooted(rule) && place.up && !at) continue;
      if (left.kind === 'apply' && (part.kind !== 'apply' || part.symbol !== left.symbol)) continue;
      for (const σ of new Matcher(given, meter, rule.constraints).match(left, part)) {
        const added = complete({ ...setting, fresh }, rule, subject, σ);
        const constraints =
          added === NO_CONSTRAINTS ? from.constraints : added && joinConstraints(from.constraints, added);
        const facts = added === NO_CONSTRAINTS ? given : constraints && new Facts(classes, constraints);
        if (!facts || !entails(facts, σ, rule.constraints) || !isWellFormed(facts, right, σ)) continue;
        const result = hasSubstitution(right) ? carryOut(facts, substitute(right, σ)) : substitute(right, σ);
        yield {
          ...rewritten(replaced(place, result), constraints!),
          rule: [rule.name ?? index + 1, rule.variant ?? []].flat().join(),
          position: positionOf(place),
          match: assignmentOf(σ),
        };
      }
    }
  }
  for (const place of placesIn(given, subject))
    if (!at) yield* stepsAt(place);
    else if (positionOf(place).join() === at.join()) return yield* stepsAt(place);
}
