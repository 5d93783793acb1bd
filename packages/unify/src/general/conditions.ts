/** The rules for conditions. What they neither decide nor take apart stays a constraint of the unifier. */
import {
  HOLE,
  integerTerm,
  NO_CONSTRAINTS,
  occurrences,
  partsOf,
  substitute,
  type Application,
  type EnvironmentItem,
  type Meta,
  type Condition,
  type Production,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { Facts, identity, solvedBy, type Membership } from '@lrsx/syntax/internal';
import { freshName } from '../state.js';
import type { Setting } from './choices.js';
import { instance, letrecsIn, type Goal } from './goal.js';
import { inverse } from './renaming.js';

/** The memberships that the classes of the meta-variables in the terms stand for. */
export function memberships(terms: readonly Term[]): Membership[] {
  const found = new Map<string, Membership>();
  const visit = (part: Term | EnvironmentItem): void => {
    if (part.kind === 'meta' && part.cls !== undefined)
      found.set(part.name, { kind: 'member', term: part, cls: part.cls, negated: false });
    partsOf(part).forEach(visit);
  };
  terms.forEach(visit);
  return [...found.values()];
}

/** A meta-variable without its class, and without a permutation, which no class can tell. */
const bare = ({ suspensions }: Setting) => ({
  get: (name: string): Value => ({
    sort: 'expression',
    term: { kind: 'meta', name: suspensions?.get(name)?.meta.name ?? name },
  }),
});

const isAtomic = (condition: Condition): boolean => condition.kind === 'member' && condition.term.kind === 'meta';

/** The conditions without those that always hold or follow from others. Undefined if they cannot all hold. */
export function simplify(
  setting: Setting,
  all: readonly Condition[],
  nonEmptyEnvironments: readonly string[],
): Condition[] | undefined {
  if (all.length === 0) return [];
  const factsOf = (conditions: readonly Condition[]): Facts =>
    new Facts(setting.classes, { ...NO_CONSTRAINTS, nonEmptyEnvironments, conditions });
  const nothing = factsOf([]);
  const parts = all
    .flatMap((each) => nothing.split(each))
    .map((each): Condition => {
      if (each.kind === 'member') return { ...each, term: substitute(each.term, bare(setting)) };
      const suspension = each.kind === 'fresh' && each.term.kind === 'meta' && setting.suspensions?.get(each.term.name);
      if (!suspension) return each;
      return { ...each, variable: inverse(suspension.π).get(each.variable) ?? each.variable, term: suspension.meta };
    });
  const byMeta = new Map<string, Condition[]>();
  for (const each of parts.filter(isAtomic) as Membership[]) {
    const { name } = each.term as Meta;
    byMeta.set(name, [...(byMeta.get(name) ?? []), each]);
  }
  const atomic = [...byMeta.values()].flatMap((own) =>
    own.reduce((kept, each) => {
      const others = kept.toSpliced(kept.indexOf(each), 1);
      return factsOf(others).holds(each) ? others : kept;
    }, own),
  );
  const facts = factsOf(atomic);
  const others = parts.filter((each) => !isAtomic(each));
  const truths = others.map((each) => facts.holds(each));
  if (facts.contradictory || truths.includes(false)) return undefined;
  return [...atomic, ...others.filter((_, i) => !truths[i])];
}

const repeats = ({ term }: Production): boolean =>
  letrecsIn(term).some((env) => env.some((item) => item.kind === 'binding' && item.repeated));

/** `s is V` becomes `s ≐ p`, for a new copy `p` of a production of `V`. */
function byProduction(goal: Goal, term: Term, production: Production): Goal {
  let { counter } = goal;
  const classOf = new Map(memberships([production.term]).map((each) => [(each.term as Meta).name, each.cls]));
  const names = new Map(
    occurrences([production.term]).map(({ name, sort }) => [name, { sort, name: freshName(sort, counter++) }]),
  );
  const renamed = (name: string): string => names.get(name)!.name;
  const copy = substitute(production.term, new Map([...names].map(([name, fresh]) => [name, identity(fresh)])));
  const members = [...classOf].map(([name, cls]): Condition => ({
    kind: 'member',
    term: { kind: 'meta', name: renamed(name) },
    cls,
    negated: false,
  }));
  const groups = production.constraints.nonEmptyEnvironments.map((name) => [renamed(name)]);
  return {
    ...goal,
    equations: [[term, copy]],
    conditions: [...goal.conditions, ...members],
    groups: [...goal.groups, ...groups],
    counter,
  };
}

/** The goals that one condition leads to, if a rule applies to any. The goal has no equation. */
export function unfold({ classes }: Setting, goal: Goal): Goal[] | undefined {
  const assign = (name: string, value: Value): Goal[] => [instance(goal, new Map([[name, value]])) ?? []].flat();
  for (const [index, condition] of goal.conditions.entries()) {
    const equation = solvedBy(condition);
    if (equation) return assign(equation[0], { sort: 'expression', term: integerTerm(equation[1]) });
    if (condition.kind !== 'member' || condition.term.kind === 'meta') continue;
    const { term, cls, negated } = condition;
    if (term.kind === 'context') {
      const filled = { ...NO_CONSTRAINTS, nonEmptyContexts: [term.name], conditions: goal.conditions.filter(isAtomic) };
      if (new Facts(classes, filled).holds(condition) !== false) continue;
      return classes.get(term.cls).nullable ? assign(term.name, { sort: 'context', term: HOLE }) : [];
    }
    const productions = classes.terms
      .productions(cls)
      .filter(
        ({ term: each }) =>
          each.kind === term.kind && (each.kind !== 'apply' || each.symbol === (term as Application).symbol),
      );
    if (negated || productions.some(repeats)) continue;
    const rest = { ...goal, conditions: goal.conditions.toSpliced(index, 1) };
    return productions.map((production) => byProduction(rest, term, production));
  }
  return undefined;
}
