/**
 * Steps that act at a distance inside one `letrec`, such as copying a bound value to a use of its variable:
 * `D[letrec P; E in D1[s]] ==> D[letrec P'; E in D1[t]]`, or the same with `X=D1[s]` among the bindings and `S` as body.
 */
import type { ContextClass } from '@lrsx/syntax';
import type { Pattern, ScopedRule } from '@lrsx/syntax/internal';

/** How such a rule is laid out. */
export interface DistantStep {
  /** The class of `D1`. */
  readonly cls: ContextClass;
  /** Which part of the `letrec` on the left has `D1`: 0 is the body. */
  readonly carrier: number;
  /** Which parts are the bindings `P`. */
  readonly bindings: readonly number[];
  /** Whether `P'` is `P`. */
  readonly keepsBindings: boolean;
}

const MAX_BINDINGS = 20;

const same = (a: Pattern, b: Pattern): boolean =>
  a.kind === b.kind &&
  a.head.name === b.head.name &&
  a.slot === b.slot &&
  a.variable === b.variable &&
  a.parts.length === b.parts.length &&
  a.parts.every((part, i) => same(part, b.parts[i]));

const uses = (pattern: Pattern, slot: number): boolean =>
  pattern.slot === slot || pattern.parts.some((part) => uses(part, slot));

/** One side, read with `D1` in that part of its `letrec`. */
function sideOf({ parts }: Pattern, carrier: number) {
  const context = carrier === 0 ? parts[0] : parts[carrier].parts[0];
  const items = parts.filter((_, i) => i > 0 && i !== carrier);
  const [bindings, rest] = [true, false].map((wanted) => items.filter(({ kind }) => (kind === 'binding') === wanted));
  const fits =
    context?.kind === 'context' &&
    (carrier === 0 || (parts[carrier].kind === 'binding' && parts[0].kind === 'meta')) &&
    rest.length === 1 &&
    rest[0].kind === 'environment' &&
    bindings.length > 0 &&
    bindings.length <= MAX_BINDINGS;
  // `D1`, `E` and `S` take up whatever else the `letrec` has.
  const others = fits ? [context.slot, rest[0].slot, ...(carrier === 0 ? [] : [parts[0].slot])] : undefined;
  return others && { context, bindings, others, variable: carrier === 0 ? -1 : parts[carrier].variable };
}

/** The layout of a rule that has an `outerClass`, if it has this form and its constraints survive a reduction. */
export function distantStep({ left, right, slots, nonEmpty }: ScopedRule): DistantStep | undefined {
  const [before, after] = [left, right].map(({ pattern }) => pattern.parts[0]);
  if (before.kind !== 'letrec' || after.kind !== 'letrec') return undefined;
  for (let carrier = 0; carrier < before.parts.length; carrier++) {
    const ours = sideOf(before, carrier);
    const theirs = after.parts
      .map((_, i) => sideOf(after, i))
      .find((side) => side?.others.join() === ours?.others.join() && side?.variable === ours?.variable);
    if (!ours || !theirs) continue;
    const { context, others, variable, bindings } = ours;
    const environment = others[1];
    const own = [...bindings, ...theirs.bindings].map((binding) => binding.variable);
    const unmentioned = slots[environment].forbidden;
    const isFree = (slot: number): boolean =>
      left.counts[slot] + right.counts[slot] === 2 &&
      slots[slot].forbidden.length === unmentioned.length &&
      slots[slot].forbidden.every((binder) => own.includes(binder) && unmentioned.includes(binder));
    const isAnonymous =
      variable < 0 ||
      (left.counts[variable] + right.counts[variable] === 2 && !uses(before, variable) && !uses(after, variable));
    const survives =
      others.every(isFree) &&
      isAnonymous &&
      slots.every(({ forbidden }) => !forbidden.includes(environment) && !forbidden.includes(variable)) &&
      nonEmpty.every((group) => !group.includes(environment));
    // The unifier knows `s` by its identity, which the copies of an expression variable share.
    if (!survives || context.parts[0].kind === 'meta') continue;
    return {
      cls: slots[context.slot].cls as ContextClass,
      carrier,
      bindings: bindings.map((binding) => before.parts.indexOf(binding)),
      keepsBindings:
        bindings.length === theirs.bindings.length && bindings.every((each, i) => same(each, theirs.bindings[i])),
    };
  }
  return undefined;
}
