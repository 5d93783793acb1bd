/**
 * Replays one step. It is valid if the given values are an instance of the rule, and make its left side α-equivalent
 * to the expression at hand. Every value but a fresh binder is then a part of that expression, and so well typed.
 * The nodes of the values must have the form that `ScopedKind` describes, and no `letrec` may bind an atom twice.
 */
import { equivalent, rename } from '@lrsx/alpha';
import type { Step } from '@lrsx/overlaps';
import {
  boundAtoms,
  descend,
  instantiate,
  isApplicable,
  type Atom,
  type ContextClass,
  type ContextClasses,
  type Scoped,
  type Slot,
} from '@lrsx/syntax';
import { demand } from './format.js';

const EXPRESSIONS = ['apply', 'meta', 'context', 'letrec'];

function inClass(classes: ContextClasses, cls: ContextClass, context: Scoped): boolean {
  if (context.kind === 'hole') return cls.nullable;
  const index = context.holeIndex;
  return index >= 0 && inClass(classes, descend(classes, cls, context, index), context.parts[index]);
}

function hasSort(classes: ContextClasses, { sort, cls, binder }: Slot, value: readonly Scoped[]): boolean {
  if (sort === 'environment') return true;
  if (sort === 'chain' && cls) {
    const isLink = ({ kind, head }: Scoped): boolean =>
      kind === 'binding' || (kind === 'chain' && classes.includes(cls, head.cls ?? classes.all));
    return value.length > 0 && value.every((link) => isLink(link) && inClass(classes, cls, link));
  }
  if (value.length !== 1) return false;
  const [{ kind, uses }] = value;
  if (sort === 'variable') return kind === 'bound' ? uses.length === 1 : kind === 'variable' && !binder;
  if (cls) return (kind === 'hole' || EXPRESSIONS.includes(kind)) && inClass(classes, cls, value[0]);
  return EXPRESSIONS.includes(kind);
}

/** Whether every atom that is used in the node is bound in it, or `visible`. */
function isClosed(node: Scoped, visible: readonly Atom[]): boolean {
  if (node.atoms === 0) return true;
  for (const atom of node.uses) if (!visible.includes(atom)) return false;
  const { scope } = node;
  const inner = scope.length > 0 ? visible.concat(scope) : visible;
  for (const part of node.parts) if (!isClosed(part, inner)) return false;
  return true;
}

/** The expression after the step. */
export function replay(classes: ContextClasses, from: Scoped, { move: { rule }, matcher }: Step): Scoped {
  demand(isApplicable(rule), 'a step uses a rule whose left side does not determine the right one');
  demand(matcher.length === rule.slots.length, 'a substitution does not fit the variables of its rule');
  rule.slots.forEach((slot, i) => {
    if (!hasSort(classes, slot, matcher[i])) demand(false, `the value of ${slot.name} is not of its sort or class`);
  });
  const bound = rule.slots.map(({ sort, binder }, i) => (binder ? boundAtoms(sort, matcher[i]) : []));
  const all = ([] as Atom[]).concat(...bound);
  demand(
    all.every((atom, i) => all.indexOf(atom) === i),
    'a substitution gives two binders one name',
  );
  rule.slots.forEach(({ name, sort, binder, params }, i) => {
    if (sort === 'variable' && binder) return;
    const visible = ([] as Atom[]).concat(...params.map((param) => bound[param]));
    if (!matcher[i].every((node) => isClosed(node, visible)))
      demand(false, `the value of ${name} breaks a non-capture constraint`);
  });
  const filled = (slot: number): boolean => matcher[slot].some(({ head }) => head.nonEmpty);
  demand(
    rule.nonEmpty.every((group) => group.some(filled)),
    'a step needs an environment that may be empty to have a binding',
  );
  demand(
    equivalent(rename(instantiate(rule.left.pattern, matcher)), from),
    'a substitution does not make its rule apply',
  );
  return rename(instantiate(rule.right.pattern, matcher));
}
