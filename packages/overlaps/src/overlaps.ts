/**
 * The overlaps of two rules at the root, complete up to α-equivalence.
 * A program that both rules apply to has a variant whose binders are distinct, except in the copies that the first rule
 * asks for. That variant is a literal instance of both left sides, if the non-capture constraints of the second rule are
 * left aside. So the left sides are unified without them, and `Scope` applies them to the renamed copies.
 */
import { Scope, type Situation } from '@lrsx/alpha/internal';
import { HOLE, substitute, type ContextClasses, type Term, type Value } from '@lrsx/syntax';
import { identity, interned, mapped, remember, type ScopedRule } from '@lrsx/syntax/internal';
import type { Budget } from '@lrsx/unify';
import { solve, type Problem } from '@lrsx/unify/internal';
import { shortcutsFor } from './families.js';
import type { Theory } from './theory.js';

/** An overlap, a rule on its own, or one case of either. */
export interface Case extends Situation {
  readonly scope: Scope;
  /** `freshName` gives unused names from this number on. */
  readonly counter: number;
}

/** The case, or nothing if it has no instance. */
export function caseOf(theory: Theory, situation: Situation, counter: number): Case | undefined {
  const scope = Scope.of(theory.heads, situation);
  return scope && { instances: situation.instances, nonEmpty: situation.nonEmpty, scope, counter };
}

/** The left side of a rule with its meta-variables marked by its role, and its constraints on environments. */
export interface Premise extends Pick<Problem, 'nonEmpty' | 'apart'> {
  readonly term: Term;
  readonly names: readonly string[];
  readonly values: readonly Value[];
}

/** The name in a case of a meta-variable of the first rule (`T`) or of the second (`R`). */
export const marked = (role: 'T' | 'R', name: string): string => `${role}:${name}:`;

/** The name that the rule gave to a meta-variable of a case, if it comes from a rule. */
export const unmarked = (name: string): string | undefined => /^[TR]:([^:]+):$/.exec(name)?.[1];

/** Marks keep the names of two rules, and those that the unifier makes up, apart. */
export function premise({ classes }: Theory, rule: ScopedRule, role: 'T' | 'R'): Premise {
  return remember(classes, role, rule, () => markedPremise(rule, role));
}

function markedPremise(rule: ScopedRule, role: 'T' | 'R'): Premise {
  const names = rule.slots.map(({ name }) => interned(marked(role, name)));
  const values = rule.slots.map(({ sort, cls }, i) => identity({ name: names[i], sort, cls: cls?.name }));
  const term = substitute(rule.left.term, new Map(rule.slots.map(({ name }, i) => [name, values[i]])));
  const nonEmpty = rule.nonEmpty.map((group) => group.map((slot) => names[slot]));
  const apart = rule.slots.flatMap(({ sort, forbidden }, i) =>
    sort === 'environment' ? forbidden.map((binder) => [names[i], names[binder]] as const) : [],
  );
  return { term, names, values, nonEmpty, apart };
}

const NO_CONTEXT: Value = { sort: 'context', term: HOLE };

/** Whether all overlaps were found, or what stood in the way. */
export type Completeness = 'complete' | 'budget' | 'infinite';

/**
 * Whether the step is `D[letrec …]`, and families take all its overlaps in which `D` is not empty. One attempt with the
 * most general `letrec` answers that for all such steps.
 */
function meetsOnlyAtRoot({ classes }: Theory, term: Term, against: Premise, within: readonly string[]): boolean {
  if (term.kind !== 'context' || term.body.kind !== 'letrec' || against.term.kind !== 'letrec') return false;
  const cls = classes.get(term.cls);
  const attempt = (): boolean => {
    const part: Term = {
      kind: 'letrec',
      env: [{ kind: 'environment', name: 'E:' }],
      body: { kind: 'meta', name: 'S:' },
    };
    const left: Term = { kind: 'context', name: 'D:', cls: classes.withHole(cls, false).name, body: part };
    const problem = { ...against, left, right: against.term, shortcuts: [[{ part, within }]] };
    return cls.nullable && !mayUnify(classes, problem);
  };
  return remember(classes, `only at the root ${within.join()}`, against, attempt, cls);
}

/** False only if the problem has no unifier. */
export function mayUnify(classes: ContextClasses, problem: Problem, steps?: number): boolean {
  const signal = { aborted: false };
  return !solve(classes, problem, () => void (signal.aborted = true), { signal, steps }) || signal.aborted;
}

function eachCase(
  theory: Theory,
  rules: readonly ScopedRule[],
  found: (overlap: Case) => void,
  budget?: Budget,
  closed?: readonly number[],
): Completeness {
  const premises = mapped(rules, (rule, i) => premise(theory, rule, i === 0 ? 'T' : 'R'));
  const { term, nonEmpty: groups, apart } = premises[0];
  const second: Premise | undefined = premises[1];
  const shortcuts = closed && shortcutsFor(theory, rules, closed, term, premises[1].names);
  const atRoot = shortcuts?.[0] && meetsOnlyAtRoot(theory, term, premises[1], shortcuts[0][0].within);
  const outer = atRoot && term.kind === 'context' ? term : undefined;
  const problem: Problem = {
    left: outer?.body ?? term,
    right: second?.term ?? { kind: 'meta', name: 'S:' },
    nonEmpty: second ? [...groups, ...second.nonEmpty] : groups,
    apart: second ? [...apart, ...second.apart] : apart,
    shortcuts,
  };
  let infinite = false;
  const finished = solve(
    theory.classes,
    problem,
    ({ get, nonEmpty, residual, counter }) => {
      if (residual.length > 0) return void (infinite = true);
      const instances = mapped(premises, ({ names, values }, i) => ({
        rule: rules[i],
        values: mapped(names, (name, slot) => (name === outer?.name ? NO_CONTEXT : (get(name) ?? values[slot]))),
      }));
      const overlap = caseOf(theory, { instances, nonEmpty }, counter);
      if (overlap) found(overlap);
    },
    budget,
  );
  return !finished ? 'budget' : infinite ? 'infinite' : 'complete';
}

/** Passes each overlap to `found`, in a fixed order. `step` may have copies; `against` is a reduction or an answer. */
export const eachOverlap = (
  theory: Theory,
  step: ScopedRule,
  against: ScopedRule,
  found: (overlap: Case) => void,
  budget?: Budget,
): Completeness => eachCase(theory, [step, against], found, budget);

/**
 * The overlaps that remain if the families with the slots `closed` are left out. These must be among
 * `familiesOf` the two rules. An overlap may have generic frames, and then stands for several.
 */
export const eachCriticalOverlap = (
  theory: Theory,
  step: ScopedRule,
  against: ScopedRule,
  closed: readonly number[],
  found: (overlap: Case) => void,
  budget?: Budget,
): Completeness => eachCase(theory, [step, against], found, budget, closed);

/** Cases that cover all instances of one rule. */
export function instancesOf(theory: Theory, rule: ScopedRule): Case[] {
  const cases: Case[] = [];
  if (eachCase(theory, [rule], (each) => void cases.push(each)) !== 'complete')
    throw new RangeError('the rule is too large');
  return cases;
}
