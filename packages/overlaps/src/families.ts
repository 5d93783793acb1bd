/**
 * Families of overlaps. A step `D[s] ==> D[t]` inside the value of a meta-variable of a reduction or answer only changes
 * that value. If the rule takes the new value as well, all those overlaps have one diagram, and none has to be listed.
 * docs/trust.md has the argument; each test below is one of its conditions.
 */
import {
  isApplicable,
  type ContextClass,
  type ContextClasses,
  type Diagram,
  type Pattern,
  type ScopedRule,
} from '@lrsx/syntax';
import { diagramOf } from './proof.js';
import type { Move, Theory } from './theory.js';

/**
 * The overlaps inside one slot. They are `dropped` if the reduct lacks the slot, or there is no reduct: the same rule
 * joins them. They are `kept` if the step can be made again in the reduct: they form a square.
 */
export interface Family {
  readonly slot: number;
  readonly fate: 'dropped' | 'kept';
}

/** The class of `D`, if the rule is `D[s] ==> D[t]` and `s` and `t` may mention whatever `D` binds. */
export function outerClass({ left, right, slots }: ScopedRule): ContextClass | undefined {
  const { slot, kind } = left.pattern;
  if (kind !== 'context' || right.pattern.slot !== slot || left.counts[slot] + right.counts[slot] !== 2)
    return undefined;
  return slots.some(({ forbidden }) => forbidden.includes(slot)) ? undefined : slots[slot].cls;
}

/** Whether the class asks only for the symbols and positions on the way to the hole, and not what stands beside it. */
const isBlind = (classes: ContextClasses, cls: ContextClass): boolean =>
  classes.memo('blind', cls, cls, () =>
    classes
      .remainders(cls, cls)
      .every(([{ next }]) =>
        classes.alphabet.frames.every(
          ({ letter, symbol, position }) => next[letter] === next[classes.alphabet.at(symbol, position)[0].letter],
        ),
      ),
  );

/** An occurrence of a slot: the binders in scope, and all that may remain of a blind class on the way there. */
interface Site {
  readonly binders: readonly number[];
  readonly rests: readonly ContextClass[];
}

/** By slot, its last occurrence. That of an environment or chain is taken inside one of its bindings. */
function sitesOf(classes: ContextClasses, rule: ScopedRule, side: 'left' | 'right', cls: ContextClass): Site[] {
  const sites: Site[] = [];
  const visit = (pattern: Pattern, site: Site): void => {
    const { kind, head, slot, variable, parts } = pattern;
    if (slot >= 0) sites[slot] = site;
    const bound = kind === 'letrec' ? parts.slice(1).flatMap((item) => [item.variable, item.slot]) : [variable, slot];
    const own = slot < 0 ? undefined : rule.slots[slot].cls;
    parts.forEach((part, i) => {
      const after = (rest: ContextClass): ContextClass[] => {
        if (own) return classes.remainders(rest, own).flatMap(([x, y]) => (y.nullable ? [x] : []));
        if (kind !== 'apply' && kind !== 'letrec') return [rest];
        const [frame] =
          kind === 'apply' ? classes.alphabet.at(head.name, i) : classes.alphabet.at(kind, Math.min(i, 1));
        return frame ? [rest.next[frame.letter]] : [];
      };
      visit(part, { binders: site.binders.concat(bound), rests: [...new Set(site.rests.flatMap(after))] });
    });
  };
  visit(rule[side].pattern, { binders: [], rests: [cls] });
  return sites;
}

function familiesIn(classes: ContextClasses, cls: ContextClass, { kind, rule }: Move): Family[] {
  const { slots, left, right } = rule;
  if (!isApplicable(rule) || slots.some(({ sort }, slot) => sort !== 'variable' && left.counts[slot] !== 1)) return [];
  const [before, after] = [sitesOf(classes, rule, 'left', cls), sitesOf(classes, rule, 'right', cls)];
  return slots.flatMap(({ sort, cls: own, forbidden }, slot): Family[] => {
    if (sort === 'variable' || (own && !isBlind(classes, own))) return [];
    // The step may bring in any variable that is in scope.
    if (before[slot].binders.some((binder) => forbidden.includes(binder))) return [];
    if (kind === 'answer' || right.counts[slot] === 0) return [{ slot, fate: 'dropped' }];
    const reachable = (): boolean =>
      after[slot].rests.every((rest) => before[slot].rests.every((old) => classes.includes(rest, old)));
    return right.counts[slot] === 1 && isBlind(classes, cls) && reachable() ? [{ slot, fate: 'kept' }] : [];
  });
}

/** The families of the overlaps of a step with a reduction or an answer. */
export function familiesOf({ classes }: Theory, step: Move, against: Move): readonly Family[] {
  const cls = outerClass(step.rule);
  if (!cls) return [];
  const known = classes.memo('families', cls, cls, () => new WeakMap<Move, Family[]>());
  if (!known.has(against)) known.set(against, familiesIn(classes, cls, against));
  return known.get(against) as Family[];
}

/** The diagram that joins all overlaps of a family. */
export const familyDiagram = (step: Move, against: Move, fate: Family['fate']): Diagram =>
  diagramOf(step, against, fate === 'kept' ? [step] : [], [against]);
