/**
 * The context lemma as a test on the left sides of reductions and answers. A node of a left side is inspected unless it
 * is an expression variable; so is each frame of a context or chain, with the siblings that its class asks for.
 * The tests are sound and not complete: docs/trust.md has the theorems.
 */
import { partsOf, VAR, type ContextClass, type ContextClasses, type EnvironmentItem, type Term } from '@lrsx/syntax';
import { descend, expand, head, NONE, Scoped, type Frame, type Pattern, type ScopedRule } from '@lrsx/syntax/internal';
import type { Theory } from './theory.js';

const ANYTHING = new Scoped(head('meta'), NONE, NONE, NONE);

/** The term without its atoms, which say nothing of positions. */
function skeleton(classes: ContextClasses, term: Term | EnvironmentItem, nonEmpty: readonly string[]): Scoped {
  const name = term.kind === 'apply' ? term.symbol : '';
  const cls = term.kind === 'context' || term.kind === 'chain' ? classes.get(term.cls) : undefined;
  const filled = term.kind !== 'environment' || nonEmpty.includes(term.name);
  const parts = partsOf(term).map((part) => skeleton(classes, part, nonEmpty));
  return new Scoped(head(term.kind, name, cls, filled), NONE, NONE, parts);
}

const leftSide = (classes: ContextClasses, { left, nonEmpty, slots }: ScopedRule): Scoped =>
  skeleton(
    classes,
    left.term,
    nonEmpty.flatMap((group) => (group.length === 1 ? [slots[group[0]].name] : [])),
  );

function frameOf(classes: ContextClasses, { shape }: Frame): Scoped {
  let count = 0;
  const { term, nonEmpty } = expand(shape, { kind: 'meta', name: '' }, classes.signature, () => String(count++));
  return skeleton(classes, term, nonEmpty);
}

/** Whether the left side looks at all of some part: to compare it with another, or for a variable that it must lack. */
function looksEverywhere({ left, slots }: ScopedRule): boolean {
  const visit = ({ kind, slot, variable, parts }: Pattern, outer: readonly number[]): boolean => {
    const isPart = slot >= 0 && slots[slot].sort !== 'variable';
    if (isPart && (left.counts[slot] > 1 || slots[slot].forbidden.some((binder) => outer.includes(binder))))
      return true;
    const own = kind === 'letrec' ? parts.slice(1).flatMap((item) => [item.slot, item.variable]) : [slot, variable];
    return parts.some((part) => visit(part, [...outer, ...own]));
  };
  return visit(left.pattern, []);
}

const rulesOf = ({ reductions, answers }: Theory): ScopedRule[] => [...reductions, ...answers].map(({ rule }) => rule);

/** Whether all that the node inspects is in `cls`, in an order in which no position rests on a later one. */
function covers(classes: ContextClasses, cls: ContextClass, node: Scoped): boolean {
  const { kind, parts } = node;
  if (node.head.cls) {
    const inside = classes.quotient(cls, node.head.cls);
    // The links of a chain end in variables, which are inspected too.
    const ends = kind !== 'chain' || inside.nullable;
    return ends && coversFrames(classes, cls, node.head.cls) && covers(classes, inside, parts[0]);
  }
  if (kind !== 'apply' && kind !== 'letrec') return parts.every((part) => covers(classes, cls, part));
  if (!cls.nullable) return false;
  const blank = (part: Scoped): Scoped => (part.parts.length > 0 ? part.withPart(0, ANYTHING) : part);
  let known = new Scoped(
    node.head,
    NONE,
    NONE,
    parts.map((part, i) => (kind === 'letrec' && i > 0 ? blank(part) : ANYTHING)),
  );
  for (const todo = new Set(parts.keys()); todo.size > 0;) {
    const next = [...todo].find((i) => covers(classes, descend(classes, cls, known, i), parts[i]));
    if (next === undefined) return false;
    known = known.withPart(next, parts[next]);
    todo.delete(next);
  }
  return true;
}

/** The same for the frames of every context of `inner`. */
function coversFrames(classes: ContextClasses, cls: ContextClass, inner: ContextClass): boolean {
  return classes.memo('covers frames', cls, inner, () => {
    const pairs = new Map([[`${cls.id} ${inner.id}`, [cls, inner]]]);
    for (const [outer, rest] of pairs.values())
      for (const frame of classes.firstFrames(rest)) {
        if (!covers(classes, outer, frameOf(classes, frame))) return false;
        const next = [outer.next[frame.letter], rest.next[frame.letter]];
        pairs.set(`${next[0].id} ${next[1].id}`, next);
      }
    return true;
  });
}

/** True only if two expressions that no context of the class tells apart are told apart by none. */
export function isSufficient(theory: Theory, name: string): boolean {
  const { classes } = theory;
  const cls = classes.find(name);
  if (!cls?.nullable) return false;
  return (
    classes.includes(cls, classes.all) ||
    rulesOf(theory).every((rule) => !looksEverywhere(rule) && covers(classes, cls, leftSide(classes, rule)))
  );
}

/** An argument of a symbol. */
export type Position = Pick<Frame, 'symbol' | 'position'>;

const isSame = (a: Pattern, b: Pattern): boolean =>
  a.kind === b.kind &&
  a.head.name === b.head.name &&
  a.slot === b.slot &&
  a.variable === b.variable &&
  a.parts.length === b.parts.length &&
  a.parts.every((part, i) => isSame(part, b.parts[i]));

const nodesOf = (pattern: Pattern): Pattern[] => [pattern, ...pattern.parts.flatMap(nodesOf)];

/** Whether the right side has the variables of this node of the left side only in copies of the whole node. */
function staysWhole({ right }: ScopedRule, node: Pattern): boolean {
  const own = nodesOf(node)
    .flatMap(({ slot, variable }) => [slot, variable])
    .filter((slot) => slot >= 0);
  const visit = (part: Pattern): boolean =>
    isSame(part, node) || (!own.includes(part.slot) && !own.includes(part.variable) && part.parts.every(visit));
  return visit(right.pattern);
}

/**
 * The only positions at which a reduction or answer takes an expression with this symbol apart, or looks into it.
 * Undefined if that may also happen at the root, in a `letrec`, or at the hole or on the path of a context variable.
 */
export function criticalPositions(theory: Theory, symbol: string): Position[] | undefined {
  const { classes } = theory;
  const found = new Map<string, Position>();
  const isOpaque = (part: Scoped): boolean => (part.kind === 'bind' ? isOpaque(part.parts[0]) : part.kind === 'meta');
  const visit = (node: Scoped, own?: readonly [ScopedRule, Pattern], parent?: Position): boolean => {
    const isApplication = node.kind === 'apply';
    if (isApplication && node.head.name === symbol && !(node.parts.every(isOpaque) && (!own || staysWhole(...own)))) {
      if (!parent) return false;
      found.set(JSON.stringify(parent), parent);
    }
    const at = (position: number): Position | undefined =>
      isApplication ? { symbol: node.head.name, position } : node.kind === 'bind' ? parent : undefined;
    return (
      (!node.head.cls || visitFrames(node.head.cls)) &&
      node.parts.every((part, i) => visit(part, own && [own[0], own[1].parts[i]], at(i)))
    );
  };
  const seen = new Set<ContextClass>();
  const visitFrames = (cls: ContextClass): boolean =>
    seen.has(cls) ||
    (seen.add(cls) &&
      classes
        .firstFrames(cls)
        .every(
          (frame) => frame.symbol !== symbol && visit(frameOf(classes, frame)) && visitFrames(cls.next[frame.letter]),
        ));
  const fits = (rule: ScopedRule): boolean =>
    !looksEverywhere(rule) && visit(leftSide(classes, rule), [rule, rule.left.pattern]);
  return symbol !== VAR && rulesOf(theory).every(fits) ? [...found.values()] : undefined;
}
