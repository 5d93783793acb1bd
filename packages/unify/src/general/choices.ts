/**
 * The rules with choices: those for contexts and environments. They are the rules of `solve`, which needs the paper's
 * limits on occurrences. An equation beyond them is handed over one level at a time, with new meta-variables for what
 * lies below. That need not end, since context unification has problems with infinitely many unifiers.
 */
import {
  HOLE,
  isMetaName,
  occurrences,
  type Binding,
  type ContextClasses,
  type Environment,
  type EnvironmentItem,
  type Letrec,
  type Term,
} from '@lrsx/syntax';
import { atomicConstraints, type Meter } from '@lrsx/syntax/internal';
import { solve, tooOften, type Solution } from '../solve.js';
import { freshName } from '../state.js';
import { instance, type Goal, type Pair } from './goal.js';
import { permutation, Stuck, type Suspensions } from './renaming.js';

/** What all steps of one search share. */
export interface Setting {
  readonly classes: ContextClasses;
  readonly meter: Meter;
  /** Present if concrete binders may be renamed. */
  readonly suspensions?: Suspensions;
}

const tuple = (args: readonly Term[]): Term => ({ kind: 'apply', symbol: '', args });

/** The goals after `solve` has solved `pairs`. It cannot pause, so it starts over for ever larger batches. */
export function* solved({ classes, meter }: Setting, goal: Goal, pairs: readonly Pair[]): Generator<Goal> {
  // `solve` makes up names above those that it sees.
  const mark: Pair = [{ kind: 'meta', name: `Mark _${goal.counter - 1}` }, tuple([])];
  const [left, right] = [0, 1].map((side) => tuple([...pairs, mark].map((pair) => pair[side])));
  const problem = { left, right, nonEmpty: goal.groups, apart: atomicConstraints(goal.nonCapture) };
  const after = ({ nonEmpty, residual, members, counter, ...σ }: Solution): Goal | undefined => {
    const next = instance({ ...goal, conditions: [...goal.conditions, ...members] }, σ);
    return (
      next && { ...next, groups: nonEmpty.map((name) => [name]), residual: [...next.residual, ...residual], counter }
    );
  };
  for (let [skip, batch, paid] = [0, 16, 0]; ; batch *= 4) {
    const goals: (Goal | undefined)[] = [];
    let [seen, steps] = [0, 0];
    const signal = {
      get aborted() {
        if (goals.length >= batch) return true;
        if (++steps > paid) [paid, meter.left] = [steps, meter.left - 1];
        return meter.spent;
      },
    };
    const found = (solution: Solution): void => void (seen++ >= skip && goals.push(after(solution)));
    const finished = solve(classes, problem, found, { steps: Infinity, signal });
    for (const next of goals) if (next) yield next;
    if (goals.length < batch && !finished) meter.complete = false;
    if (goals.length < batch || finished) return;
    skip = seen;
  }
}

/** The ways to make progress on equations that `Rigid` has deferred. */
export function choices(setting: Setting, goal: Goal): Iterable<Goal> {
  const { equations } = goal;
  const fits = (pairs: readonly Pair[]): boolean => !setting.suspensions && !tooOften(occurrences(pairs.flat()));
  if (fits(equations)) return solved(setting, { ...goal, equations: [] }, equations);
  const index = equations.findIndex((pair) => fits([pair]));
  const rest = { ...goal, equations: equations.toSpliced(Math.max(index, 0), 1) };
  if (index >= 0) return solved(setting, rest, [equations[index]]);
  const [a, b] = equations[0];
  if (a.kind === 'meta' && b.kind === 'context') {
    const empty =
      setting.classes.get(b.cls).nullable && instance(goal, new Map([[b.name, { sort: 'context', term: HOLE }]]));
    return empty ? [empty] : [];
  }
  if (a.kind !== 'letrec' || b.kind !== 'letrec') return oneLevel(setting, rest, [a, b]);
  if (setting.suspensions && isConcrete(a.env) && isConcrete(b.env)) return renamings(setting, rest, a, b);
  const without = (env: Environment, other: Environment): Environment =>
    env.filter(
      (item) =>
        item.kind !== 'environment' || !other.some((each) => each.kind === item.kind && each.name === item.name),
    );
  const envs = [without(a.env, b.env), without(b.env, a.env)] as const;
  const names = envs.flat().flatMap((item) => (item.kind === 'binding' ? [] : [item.name]));
  if (new Set(names).size === names.length)
    return oneLevel(setting, rest, [
      { ...a, env: envs[0] },
      { ...b, env: envs[1] },
    ]);
  // One chain stands twice, and may have other ends each time.
  return [{ ...rest, equations: [...rest.equations, [a.body, b.body]], residual: [...rest.residual, envs] }];
}

function oneLevel(setting: Setting, goal: Goal, pair: Pair): Iterable<Goal> {
  const equations = [...goal.equations];
  let { counter } = goal;
  const below = (part: Term): Term => {
    if (part.kind === 'variable') return part;
    if (part.kind === 'bind') return { ...part, body: below(part.body) };
    const meta: Term = { kind: 'meta', name: freshName('expression', counter++) };
    equations.push([part, meta]);
    return meta;
  };
  const item = (part: EnvironmentItem): EnvironmentItem =>
    'body' in part ? { ...part, body: below(part.body) } : part;
  const [a, b] = pair.map((term): Term => {
    if (term.kind === 'apply') return { ...term, args: term.args.map(below) };
    if (term.kind === 'letrec') return { ...term, env: term.env.map(item), body: below(term.body) };
    return term.kind === 'context' ? { ...term, body: below(term.body) } : term;
  });
  return solved(setting, { ...goal, equations, counter }, [[a, b]]);
}

const isConcrete = (env: Environment): boolean =>
  env.every((item) => item.kind === 'binding' && !isMetaName(item.variable));

/** `letrec x1=s1; … in s ≐ letrec y1=t1; … in t` up to α: one goal for each way to pair the bindings. */
function* renamings({ meter, suspensions }: Setting, goal: Goal, a: Letrec, b: Letrec): Generator<Goal> {
  const ours = a.env as readonly Binding[];
  const clash = (s: Term, t: Term): boolean =>
    s.kind === 'apply' &&
    t.kind === 'apply' &&
    (s.symbol !== t.symbol || s.args.some((arg, i) => clash(arg, t.args[i])));
  function* pairings(done: readonly Binding[], left: readonly Binding[]): Generator<readonly Binding[]> {
    meter.spend();
    if (left.length === 0) yield done;
    for (const [i, binding] of left.entries())
      if (!clash(ours[done.length].body, binding.body)) yield* pairings([...done, binding], left.toSpliced(i, 1));
  }
  if (ours.length !== b.env.length) return;
  for (const theirs of pairings([], b.env as readonly Binding[])) {
    const [xs, ys] = [ours, theirs].map((env) => env.map(({ variable }) => variable));
    const π = permutation(ys, xs);
    const bodies = (env: readonly Binding[], { body }: Letrec): Term => tuple([body, ...env.map((each) => each.body)]);
    try {
      yield {
        ...goal,
        equations: [...goal.equations, [bodies(ours, a), suspensions!.permute(π, bodies(theirs, b))]],
        conditions: [
          ...goal.conditions,
          ...xs.flatMap((variable) =>
            ys.includes(variable) ? [] : [{ kind: 'fresh', variable, term: bodies(theirs, b) } as const],
          ),
        ],
      };
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      meter.complete = false;
    }
  }
}
