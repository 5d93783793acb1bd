/** What proved diagrams amount to: the systems that must terminate, closure under contexts, and cost. */
import type { Rewrite } from '@lrsx/alpha/internal';
import { type Move, type Theory } from '@lrsx/overlaps';
import { outerClass } from '@lrsx/overlaps/internal';
import { occurrences, type Arrow, type Diagram, type Term } from '@lrsx/syntax';
import { constraintOccurrences } from '@lrsx/syntax/internal';

/** One direction of a transformation. */
export interface GoalName {
  readonly name: string;
  readonly reversed: boolean;
}

/** The goal, and each direction of a transformation that its joins use, or theirs. */
export function dependencies(goal: GoalName, diagramsOf: (goal: GoalName) => readonly Diagram[]): GoalName[] {
  const goals = [{ name: goal.name, reversed: goal.reversed }];
  for (const each of goals)
    for (const arrow of diagramsOf(each).flatMap(({ join }) => join)) {
      if (arrow.kind !== 'transformation') continue;
      const used = { name: arrow.name, reversed: arrow.points === 'left' };
      if (!goals.some(({ name, reversed }) => name === used.name && reversed === used.reversed)) goals.push(used);
    }
  return goals;
}

/** Whether the rule is `D[s] ==> D[t]` for every `D` of the class, whatever `D` binds. */
export function isClosedUnder({ classes }: Theory, { rule }: Pick<Move, 'rule'>, cls: string): boolean {
  const own = outerClass(rule);
  return own !== undefined && classes.includes(own, classes.get(cls));
}

/** The rule without an outermost context variable that both sides share and no constraint names; or as it is. */
export function coreOf(rule: Rewrite): Rewrite {
  const { left, right, constraints } = rule;
  const constrained = constraints.nonCapture.flatMap((ncc) => constraintOccurrences(ncc));
  const taken = [...constrained.map(({ name }) => name), ...constraints.nonEmptyContexts];
  return left.kind === 'context' && right.kind === 'context' && left.name === right.name && !taken.includes(left.name)
    ? { left: left.body, right: right.body, constraints }
    : rule;
}

/** The core of the rule in the contexts of `cls`. Its correctness implies that of the rule. */
export function closeUnder(rule: Rewrite, cls: string): Rewrite {
  const core = coreOf(rule);
  const { left, right, constraints } = core;
  let name = core !== rule && rule.left.kind === 'context' ? rule.left.name : 'D';
  while (occurrences([left, right]).some((each) => each.name === name)) name += "'";
  const within = (body: Term): Term => ({ kind: 'context', name, cls, body });
  return { left: within(left), right: within(right), constraints };
}

/**
 * Whether no diagram adds a reduction that counts. Then rewriting a converging sequence with them never does, and the
 * transformed program needs no more of them. If answers reduce, a step of a left leg may not be in the sequence.
 */
export function addsNoCost(diagrams: readonly Diagram[], cost: readonly string[], answersReduce: boolean): boolean {
  const counts = (name: string): boolean => cost.includes(name);
  const added = (arrow: Arrow): number => {
    if (arrow.kind !== 'reduction') return 0;
    if (arrow.points === 'right') return !answersReduce && arrow.names.every(counts) ? -1 : 0;
    return arrow.names.some(counts) ? (arrow.closure ? Infinity : 1) : 0;
  };
  const total = (arrows: readonly Arrow[]): number => arrows.reduce((sum, arrow) => sum + added(arrow), 0);
  return diagrams.every(({ overlap, join }) => total(join) <= total(overlap));
}
