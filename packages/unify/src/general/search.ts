/**
 * The search for solved goals. Each rule replaces a goal by goals that together have its solutions. The open branches
 * take turns, so every unifier comes in time, also where there are infinitely many.
 */
import { isMetaName, occurrences, type Equation, type Value } from '@lrsx/syntax';
import { absences, identity, letVariables, MAX_NODES } from '@lrsx/syntax/internal';
import { choices, solved, type Setting } from './choices.js';
import { memberships, simplify, unfold } from './conditions.js';
import { bindsTwice, instance, letrecsIn, sizeOf, type Goal } from './goal.js';
import { Stuck } from './renaming.js';
import { Rigid } from './rigid.js';

/** The first goal, unless a side has no instance. `X # t` is left to `finish`. */
function start({ classes }: Setting, { left, right, constraints }: Equation): Goal | undefined {
  const { nonEmptyContexts, nonEmptyEnvironments, nonCapture, conditions = [] } = constraints;
  const values = new Map<string, Value>();
  // `D /= [.]` becomes a part of the class of D.
  const filled = new Map<string, Value>();
  let counter = 1;
  for (const { name, sort, cls } of occurrences([left, right])) {
    if (values.has(name) || !isMetaName(name)) continue;
    counter = Math.max(counter, Number(/_(\d{1,9})$/.exec(name)?.[1] ?? 0) + 1);
    values.set(name, identity({ name, sort, cls: sort === 'expression' ? undefined : cls }));
    if (sort !== 'context' || !nonEmptyContexts.includes(name)) continue;
    const nonEmpty = classes.withHole(classes.get(cls!), false);
    if (nonEmpty.isEmpty) return undefined;
    filled.set(name, identity({ name, sort, cls: nonEmpty.name }));
  }
  const letrecs = [left, right].flatMap((side) => letrecsIn(side));
  if (letrecs.some(bindsTwice)) return undefined;
  const onlyVariables = letrecs.filter((env) => env.every(({ kind }) => kind === 'environment'));
  const goal: Goal = {
    equations: [[left, right]],
    values,
    term: left,
    conditions: [...memberships([left, right]), ...conditions.filter(({ kind }) => kind !== 'fresh')],
    nonCapture: [...nonCapture, ...conditions.flatMap(absences)],
    groups: [...nonEmptyEnvironments.map((name) => [name]), ...onlyVariables.map(letVariables)],
    residual: [],
    counter,
  };
  return filled.size > 0 ? instance(goal, filled) : goal;
}

/** No `letrec` binds a name twice, so an environment variable that stands twice in one is empty. */
function withoutRepeats(goal: Goal): Goal | undefined {
  for (const env of [goal.term, ...goal.equations.flat()].flatMap((term) => letrecsIn(term))) {
    const names = env.flatMap((item) => (item.kind === 'environment' ? [item.name] : []));
    const twice = names.find((name, i) => names.indexOf(name) < i);
    if (twice === undefined) continue;
    const groups = goal.groups.map((group) => group.filter((name) => name !== twice));
    const next = instance({ ...goal, groups }, new Map([[twice, { sort: 'environment', env: [] }]]));
    return next && withoutRepeats(next);
  }
  return goal;
}

/** The goal after all the rules that leave no choice. Undefined if it has no solution, or is too large to go on with. */
function settle(setting: Setting, first: Goal): Goal | undefined {
  let goal: Goal | undefined = first;
  while (goal.equations.length > 0) {
    const rigid: Rigid = new Rigid(setting.meter, setting.suspensions);
    if (!rigid.solve(goal.equations)) return undefined;
    goal = { ...goal, equations: rigid.deferred, conditions: [...goal.conditions, ...rigid.conditions] };
    if (rigid.solvesNothing) break;
    if (!(goal = instance(goal, rigid))) return undefined;
    if (sizeOf(goal) > MAX_NODES) return void (setting.meter.complete = false);
  }
  if (!(goal = withoutRepeats(goal))) return undefined;
  const nonEmpty = goal.groups.flatMap((group) => (group.length === 1 ? group : []));
  const conditions = simplify(setting, goal.conditions, nonEmpty);
  return conditions && { ...goal, conditions };
}

/** Goals without equations, whose instances together are the solutions of the equation. */
export function* search(setting: Setting, equation: Equation): Generator<Goal> {
  const { meter } = setting;
  const first = start(setting, equation);
  const branches: Iterator<Goal>[] = [(first ? [first] : []).values()];
  meter.spend(0);
  for (let branch; (branch = branches.shift());) {
    const next = branch.next();
    if (next.done) continue;
    let goal: Goal | undefined;
    try {
      goal = settle(setting, next.value);
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      meter.complete = false;
    }
    if (goal && next.value !== first && next.value.equations.length > 0) meter.spend(sizeOf(goal) / 2);
    const children = !goal
      ? []
      : goal.equations.length > 0
        ? choices(setting, goal)
        : goal.groups.some((group) => group.length !== 1)
          ? solved(setting, goal, [])
          : unfold(setting, goal);
    if (!children) yield goal!;
    else if (goal) branches.push(children[Symbol.iterator]());
    branches.push(branch);
  }
}
