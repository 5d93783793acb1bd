/**
 * Replays one step. It is valid if the given values are an instance of the rule, and make its left side α-equivalent
 * to the expression at hand. Every value but a fresh binder is then a part of that expression, and so well typed.
 * The nodes of the values must have the form that `ScopedKind` describes, and no `letrec` may bind an atom twice.
 */
import { equivalent, rename } from '@lrsx/alpha/internal';
import type { Step } from '@lrsx/overlaps';
import type { ContextClass, ContextClasses } from '@lrsx/syntax';
import {
  boundAtoms,
  descend,
  instantiate,
  isApplicable,
  NONE,
  type Atom,
  type Scoped,
  type Slot,
} from '@lrsx/syntax/internal';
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

/** Whether every atom that is used in the node is bound in it, or `visible`. That list is left as it was if so. */
function isClosed(node: Scoped, visible: Atom[]): boolean {
  if (node.atoms === 0) return true;
  const { uses, parts } = node;
  for (let i = 0; i < uses.length; i++) if (!visible.includes(uses[i])) return false;
  if (parts.length === 0) return true;
  const { scope } = node;
  for (let i = 0; i < scope.length; i++) visible.push(scope[i]);
  for (let i = 0; i < parts.length; i++) if (!isClosed(parts[i], visible)) return false;
  for (let i = 0; i < scope.length; i++) visible.pop();
  return true;
}

/** The expression after the step. */
export function replay(classes: ContextClasses, from: Scoped, { move: { rule }, matcher }: Step): Scoped {
  const { slots } = rule;
  demand(isApplicable(rule), 'a step uses a rule whose left side does not determine the right one');
  demand(matcher.length === slots.length, 'a substitution does not fit the variables of its rule');
  for (let i = 0; i < slots.length; i++)
    if (!hasSort(classes, slots[i], matcher[i]))
      demand(false, `the value of ${slots[i].name} is not of its sort or class`);
  const bound: (readonly Atom[])[] = [];
  const all: Atom[] = [];
  for (let i = 0; i < slots.length; i++) {
    bound.push(slots[i].binder ? boundAtoms(slots[i].sort, matcher[i]) : NONE);
    for (const atom of bound[i]) {
      demand(!all.includes(atom), 'a substitution gives two binders one name');
      all.push(atom);
    }
  }
  for (let i = 0; i < slots.length; i++) {
    const { name, sort, binder, params } = slots[i];
    if (sort === 'variable' && binder) continue;
    const visible: Atom[] = [];
    for (const param of params) for (const atom of bound[param]) visible.push(atom);
    for (const node of matcher[i])
      if (!isClosed(node, visible)) demand(false, `the value of ${name} breaks a non-capture constraint`);
  }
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
