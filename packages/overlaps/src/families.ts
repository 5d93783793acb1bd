/**
 * Families of overlaps. A step `D[s] ==> D[t]` inside the value of a meta-variable of a reduction or answer only changes
 * that value. If the rule takes the new value as well, all those overlaps have one diagram, and none has to be listed.
 * docs/trust.md has the argument; each test below is one of its conditions.
 */
import type { Binding, ContextApplication, ContextClass, ContextClasses, Diagram, Term } from '@lrsx/syntax';
import { isApplicable, remember, type Pattern, type ScopedRule } from '@lrsx/syntax/internal';
import type { Shortcuts } from '@lrsx/unify/internal';
import { distantStep, type DistantStep } from './distant-step.js';
import { diagramOf } from './proof.js';
import type { Move, Theory } from './theory.js';

/**
 * The overlaps in which the redex lies inside one slot, or a distant step has its bindings in the outermost environment
 * and its hole inside one slot. They are `dropped` if the reduction or answer alone joins them, and `kept` if the step
 * can be made again in the reduct.
 */
export interface Family {
  /** The slot; for a distant step, that plus the number of slots. */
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

/**
 * By slot, its last occurrence. That of an environment or chain is taken inside one of its bindings. The class starts
 * at the root, or with `position` in the body (0) or in a binding (1) of the `letrec` at the root.
 */
function sitesOf(
  classes: ContextClasses,
  rule: ScopedRule,
  side: 'left' | 'right',
  cls: ContextClass,
  position?: number,
): Site[] {
  const sites: Site[] = [];
  const visit = (pattern: Pattern, site: Site): void => {
    const { kind, head, slot, variable, parts } = pattern;
    if (slot >= 0) sites[slot] = site;
    const bound = kind === 'letrec' ? parts.slice(1).flatMap((item) => [item.variable, item.slot]) : [variable, slot];
    const own = slot < 0 ? undefined : rule.slots[slot].cls;
    parts.forEach((part, i) => {
      const after = (rest: ContextClass): ContextClass[] => {
        if (position !== undefined && pattern === rule[side].pattern)
          return [Math.min(i, 1) === position ? cls : classes.none];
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

function familiesIn(classes: ContextClasses, cls: ContextClass, { kind, rule }: Move, position?: number): Family[] {
  const { slots, left, right } = rule;
  if (!isApplicable(rule) || slots.some(({ sort }, slot) => sort !== 'variable' && left.counts[slot] !== 1)) return [];
  const [before, after] = (['left', 'right'] as const).map((side) => sitesOf(classes, rule, side, cls, position));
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

/** The one environment variable of the `letrec` at the root of a side, or -1. */
function rootEnvironment({ kind, parts }: Pattern): number {
  const [first, second] = kind === 'letrec' ? parts.filter((part) => part.kind === 'environment') : [];
  return first && !second ? first.slot : -1;
}

/** The bindings of the step must stay at the root, with all that they may mention. */
function distantFamilies(
  classes: ContextClasses,
  { cls, carrier, keepsBindings }: DistantStep,
  against: Move,
): Family[] {
  const { left, right, slots } = against.rule;
  const environment = rootEnvironment(left.pattern);
  if (environment < 0 || rootEnvironment(right.pattern) !== environment || right.counts[environment] !== 1) return [];
  const roots = left.pattern.parts.slice(1).flatMap((item) => [item.variable, item.slot]);
  if (roots.some((binder) => slots[environment].forbidden.includes(binder))) return [];
  return familiesIn(classes, cls, against, Math.min(carrier, 1))
    .filter(({ fate }) => fate === 'kept' || keepsBindings || against.kind === 'answer')
    .map(({ slot, fate }) => ({ slot: slots.length + slot, fate }));
}

/** The families of the overlaps of a step with a reduction or an answer. */
export function familiesOf({ classes }: Theory, step: Move, against: Move): readonly Family[] {
  const cls = outerClass(step.rule);
  if (!cls) return [];
  const inside = remember(classes, 'families', against, () => familiesIn(classes, cls, against), cls);
  const distant = distantOf(classes, step.rule);
  if (!distant) return inside;
  const operation = `distant families ${distant.carrier === 0} ${distant.keepsBindings}`;
  return inside.concat(
    remember(classes, operation, against, () => distantFamilies(classes, distant, against), distant.cls),
  );
}

const distantOf = (classes: ContextClasses, rule: ScopedRule): DistantStep | undefined =>
  remember(classes, 'distant step', rule, () => distantStep(rule));

/** What the unifier may leave out for the families `closed`. `term` and `names` are those that it gets for the rules. */
export function shortcutsFor(
  { classes }: Theory,
  [step, against]: readonly ScopedRule[],
  closed: readonly number[],
  term: Term,
  names: readonly string[],
): Shortcuts {
  if (closed.length === 0 || term.kind !== 'context') return [];
  const redex = term.body;
  const within = (from: number): string[] => names.filter((_, slot) => closed.includes(from + slot));
  const inside = [{ part: redex, within: within(0) }];
  const distant = distantOf(classes, step);
  const environment = rootEnvironment(against.left.pattern);
  if (!distant || environment < 0 || redex.kind !== 'letrec') return [inside];
  const bindingAt = (part: number): Binding => redex.env[part - 1] as Binding;
  const carrier = (distant.carrier === 0 ? redex.body : bindingAt(distant.carrier).body) as ContextApplication;
  const bindings = distant.bindings.map((part) => ({ part: bindingAt(part), within: [names[environment]] }));
  return [inside, [{ part: carrier.body, within: within(names.length) }, ...bindings]];
}

/** The diagram that joins all overlaps of a family. */
export const familyDiagram = (step: Move, against: Move, fate: Family['fate']): Diagram =>
  diagramOf(step, against, fate === 'kept' ? [step] : [], [against]);
