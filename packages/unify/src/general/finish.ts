/** From a solved goal to a unifier that a person can read, and the parser too. */
import {
  HOLE,
  isMetaName,
  NO_CONSTRAINTS,
  occurrences,
  substitute,
  substituteEnvironment,
  substituteValue,
  type Condition,
  type Constraints,
  type Environment,
  type Equation,
  type Meta,
  type NonCapture,
  type Occurrence,
  type Substitution,
  type Term,
  type Value,
} from '@lrsx/syntax';
import {
  around,
  atomicConstraints,
  Facts,
  joinConstraints,
  letVariables,
  present,
  substituteCondition,
  substituteNonCapture,
  type Lookup,
  type Membership,
} from '@lrsx/syntax/internal';
import type { Setting } from './choices.js';
import { memberships, simplify } from './conditions.js';
import { bindsTwice, letrecsIn, type Goal } from './goal.js';

/** One unifier. Its context variables may have derived classes; `definitionsOf` in `@lrsx/syntax` gives their grammars. */
export interface Unifier {
  readonly substitution: Substitution;
  readonly constraints: Constraints;
  /** What both sides become. */
  readonly term: Term;
  /** Environment equations whose solutions no finite set of substitutions describes. Mostly empty. */
  readonly residual: readonly (readonly [Environment, Environment])[];
}

/** Whether the goal binds a name twice in one `letrec`, or breaks a non-capture constraint outright. */
function isVoid({ meter }: Setting, { term, nonCapture, groups }: Goal): boolean {
  for (const env of letrecsIn(term)) {
    if (bindsTwice(env)) return true;
    // A chain may stand twice if it has one link. That case is left out.
    const names = letVariables(env);
    if (new Set(names).size < names.length) return !(meter.complete = false);
  }
  if (nonCapture.length === 0) return false;
  const variables = occurrences([term]).flatMap(({ name, sort }) => (sort === 'variable' ? [name] : []));
  const filled = new Set([...variables, ...groups.flat()]);
  return atomicConstraints(nonCapture).some(([u, v]) => u === v && (filled.has(u) || !isMetaName(u)));
}

/**
 * The given conditions `X # t`. For a context or an environment, `#` says more than "not free". So an expression
 * variable whose value holds one stays as it is, and the condition speaks of its value.
 */
function freshness(setting: Setting, { constraints }: Equation, { values }: Goal): Condition[] | undefined {
  const isBlunt = (value: Value): boolean =>
    value.sort === 'expression' &&
    occurrences([value.term]).some(({ sort }) => sort !== 'expression' && sort !== 'variable');
  const sharp = new Map([...values].filter(([, value]) => !isBlunt(value)));
  const given = constraints.conditions?.filter(({ kind }) => kind === 'fresh') ?? [];
  const under = (σ: Lookup): Condition[] | undefined =>
    simplify(
      setting,
      given.map((each) => substituteCondition(each, σ)!),
      [],
    );
  return under(values) && under(sharp);
}

/** `(D,\X.[.])` says nothing beside `X # D`. */
function restates(ncc: NonCapture, conditions: readonly Condition[]): boolean {
  const subject = JSON.stringify(ncc.kind === 'expression' && ncc.term);
  const binders = occurrences([ncc.context]);
  return conditions.some(
    (each) =>
      each.kind === 'fresh' &&
      each.term.kind === 'context' &&
      each.term.body === HOLE &&
      JSON.stringify(each.term) === subject &&
      binders.length === 1 &&
      binders[0].name === each.variable,
  );
}

/** Makes the unifiers of one equation. */
export function finisher(setting: Setting, equation: Equation): (goal: Goal) => Unifier | undefined {
  const { classes, suspensions } = setting;
  const declared = new Map(
    memberships([equation.left, equation.right]).map(({ term, cls }) => [(term as Meta).name, cls]),
  );
  const hasFresh = equation.constraints.conditions?.some(({ kind }) => kind === 'fresh');
  return (goal) => {
    const fresh = isVoid(setting, goal) ? undefined : hasFresh ? freshness(setting, equation, goal) : [];
    if (!fresh) return undefined;
    const given = goal.values;
    const facts = new Facts(classes, {
      ...NO_CONSTRAINTS,
      conditions: goal.conditions.filter(({ kind }) => kind === 'fresh'),
    });
    const written: Lookup = {
      get(name) {
        const suspension = suspensions?.get(name);
        const isFresh = (variable: string): boolean => facts.avoids(suspension!.meta.name, variable);
        return suspension && { sort: 'expression', term: suspensions!.written(suspension, isFresh) };
      },
    };

    // A made-up meta-variable tells its first class by its name. It takes that of a given one whose value it is.
    const classOf = new Map(declared);
    const names = new Map<string, string>();
    for (const each of goal.conditions)
      if (
        each.kind === 'member' &&
        each.term.kind === 'meta' &&
        !each.negated &&
        !given.has(each.term.name) &&
        !classOf.has(each.term.name)
      )
        classOf.set(each.term.name, each.cls);
    for (const [name, cls] of declared) {
      const { term } = given.get(name) as Value & { sort: 'expression' };
      if (term.kind === 'meta' && !given.has(term.name) && classOf.get(term.name) === cls) names.set(term.name, name);
    }
    let number = 0;
    for (const [name, cls] of classOf)
      while (!given.has(name) && !names.has(name)) if (!given.has(cls + ++number)) names.set(name, cls + number);

    const postponed = goal.residual.flat().map(around);
    const shown = (
      suspensions?.isEmpty === false
        ? [goal.term, ...[...given.values()].flatMap((each) => ('term' in each ? [each.term] : []))]
        : [goal.term]
    ).map((term) => substitute(term, written));
    const open = { nonEmptyContexts: [], nonEmptyEnvironments: goal.groups.flat(), nonCapture: [] };
    const isNamed = ({ name, sort }: Occurrence): boolean =>
      (sort === 'expression' || sort === 'variable') && (given.has(name) || !isMetaName(name));
    const { constraints, renaming } =
      postponed.length === 0 && occurrences(shown).every(isNamed)
        ? { constraints: NO_CONSTRAINTS, renaming: new Map<string, Value>() }
        : present(classes, [...shown, ...postponed], open, {
            preferred: (name) => (given.has(name) ? name : names.get(name)),
            reserved: [...given.keys(), ...names.values()],
          });
    const σ: Lookup = {
      get(name) {
        const suspended = written.get(name);
        if (suspended) return substituteValue(suspended, σ);
        const [value, cls] = [renaming.get(name), classOf.get(name)];
        if (cls === undefined) return value;
        return { sort: 'expression', term: { kind: 'meta', name: names.get(name) ?? name, cls } };
      },
    };
    const told = (each: Condition): boolean =>
      each.kind === 'member' &&
      each.term.kind === 'meta' &&
      !each.negated &&
      classOf.get(each.term.name) === (each as Membership).cls;
    const conditions = [...goal.conditions.filter((each) => !told(each)), ...fresh].map((each) =>
      substituteCondition(each, σ)!,
    );
    const nonCapture = substituteNonCapture(goal.nonCapture, σ).filter(
      (ncc) => !hasFresh || (atomicConstraints([ncc]).length > 0 && !restates(ncc, conditions)),
    );
    const substitution = new Map<string, Value>();
    for (const [name, value] of given) {
      const renamed = substituteValue(value, σ);
      if (!isItself(name, renamed)) substitution.set(name, renamed);
    }
    return {
      substitution,
      constraints: joinConstraints(constraints, { nonCapture, conditions }),
      term: substitute(goal.term, σ),
      residual: goal.residual.map(([a, b]) => [substituteEnvironment(a, σ), substituteEnvironment(b, σ)]),
    };
  };
}

/** `present` keeps the name of a context variable only for its class, perhaps without `[.]`. */
function isItself(name: string, value: Value): boolean {
  if (value.sort === 'variable') return value.name === name;
  const parts = 'term' in value ? [value.term] : value.env;
  return parts.length === 1 && 'name' in parts[0] && parts[0].name === name;
}
