/**
 * Unification of the left side of a reduction with a symbolic expression. It is complete: whenever an instance of the
 * expression is one of the pattern, some unifier covers it, with that very decomposition. A unifier may cover more.
 * Each step uses up a part of the pattern or of the expression as it was given, so the search ends.
 */
import type { Frame } from '../classes/contexts.js';
import type { Language } from '../classes/dfa.js';
import type { Head } from '../classes/grammar.js';
import { Unsupported } from '../support.js';
import { asUnknown, minus, type IntegerUnknown, type Polynomial } from '../terms/arithmetic.js';
import { inTurn, type Case } from '../terms/case.js';
import type { Abstraction, Atom, ContextUnknown, Expression, Integer, Node, Unknown } from '../terms/expression.js';
import {
  Assignment,
  freeAtoms,
  HOLE,
  isContext,
  isOpen,
  isPattern,
  isSymbol,
  isTerm,
  node,
} from '../terms/expression.js';
import { parameters, plug, refresh, same, unknownsOf } from '../terms/expression.js';
import { cut, expose, inspectable, narrow, openEnvironment, project, restrict, restrictAll } from '../terms/narrow.js';
import { anyContext, anyTerm, formalsOf, type Piece } from '../terms/templates.js';
import { instantiateFacts, type Schema } from './schema.js';

/** A unifier in the making. What it has recorded is as of the time of recording. */
export interface Unifier {
  readonly c: Case;
  readonly parts: readonly (readonly [Node<Unknown> | Integer, Piece])[];
  readonly names: readonly (readonly [Atom, readonly Atom[]])[];
}

export const unifierOf = (c: Case): Unifier => ({ c, parts: [], names: [] });

const within = (u: Unifier, cases: readonly Case[]): Unifier[] => cases.map((c) => ({ ...u, c }));
const named = (u: Unifier, ...more: Unifier['names']): Unifier => ({ ...u, names: [...u.names, ...more] });
const namesOf = ({ names }: Unifier, given: Expression): readonly Atom[] | undefined =>
  names.findLast(([each]) => each === given)?.[1];
const record = (u: Unifier, p: Node<Unknown> | Integer, body: Expression, binders: readonly Atom[] = []): Unifier => ({
  ...u,
  parts: [...u.parts, [p, { body, binders }]],
});

/** The cases in which `e`, of the present case, may have a rigid head: each unknown context on top is empty or cut. */
function rigid(c: Case, e: Expression, wanted: (frame: Frame) => boolean): Case[] {
  if (!isContext(e) || !inspectable(c, e)) return [c];
  const { contexts } = c.space;
  const empty = e.head.language.nullable ? narrow(c, e, contexts.hole) : [];
  return [
    ...empty.flatMap((each) => rigid(each, each.now(e), wanted)),
    ...contexts.frames(e.head.language).flatMap((frame) => (wanted(frame) ? cut(c, e, contexts.hole, frame) : [])),
  ];
}

export function unify(p: Expression, given: Expression, u: Unifier): Unifier[] {
  const { c } = u;
  const { space } = c;
  const e = c.now(given);
  if (!(space.typesOf(e, c.facts) & space.typesOf(p))) return [];
  if (isTerm(p)) return within(record(u, p, e), restrict(c, e, p.head.types));
  if (isContext(p)) return descend(p, p.head.language, e, { body: HOLE, binders: [] }, u);
  const again = (cases: Case[]): Unifier[] => within(u, cases).flatMap((each) => unify(p, e, each));
  const head =
    p.kind === 'node' ? (p as Node<Head>).head : p.kind === 'atom' ? space.grammar.VARIABLE : space.grammar.INTEGER;
  if (isContext(e)) return inspectable(c, e) ? again(rigid(c, e, (frame) => frame.head === head)) : [u];
  if (isTerm(e) && !inspectable(c, e)) return [u];
  if (p.kind === 'atom') {
    const [variable] = namesOf(u, p) ?? [];
    // A part of a pattern may lack the binder.
    if (!variable) return within(u, restrict(c, e, space.variables));
    if (!isTerm(e)) return e === variable ? [u] : [];
    return e.args.includes(variable) ? within(u, project(c, e, e.args.indexOf(variable))) : [];
  }
  if (isTerm(e)) return again(expose(c, e, head));
  if (p.kind === 'integer') {
    if (e.kind !== 'integer') return [];
    return asUnknown(p.value)
      ? [record(u, p, e)]
      : within(u, c.assume({ relation: '=', value: minus(e.value, p.value) }));
  }
  if (e.kind !== 'node' || e.head !== head) return [];
  if (space.isLetrec(p)) return letrec(p, e, u);
  const inner = named(u, ...p.binds.map((each, i) => [each, [e.binds[i]]] as const));
  return inTurn([inner], p.args, (each, arg, i) => unify(arg, e.args[i], each));
}

/** Each binding of the pattern is one of the expression, or one of an unknown environment. The rest is the rest. */
function letrec(p: Node, e: Node, start: Unifier): Unifier[] {
  const { space } = start.c;
  const items = space.itemsOf(p.args[0]);
  const bindings = items.filter(isSymbol);
  const taken = (u: Unifier): Atom[] => bindings.flatMap((each) => namesOf(u, each.args[0]) ?? []);
  const unused = (u: Unifier): Node[] =>
    space.itemsOf(u.c.now(e.args[0])).filter((item) => !taken(u).includes(space.binderOf(item)));
  const chosen = inTurn([start], bindings, (u, binding) =>
    unused(u).flatMap((item) => {
      const cases = !isTerm(item) ? [u.c] : inspectable(u.c, item) ? openEnvironment(u.c, item) : blocked();
      const variable = (c: Case): Atom => c.atomsNow([space.binderOf(item)])[0];
      return cases.map((c) => named({ ...u, c }, [space.binderOf(binding), [variable(c)]]));
    }),
  );
  const [others] = items.filter(isTerm);
  return chosen.flatMap((u) => {
    const rest = unused(u);
    const binders = rest.map((each) => space.binderOf(each));
    const environment = space.environmentOf(rest);
    const recorded = others ? record(named(u, [space.binderOf(others), binders]), others, environment, binders) : u;
    const types = others?.head.types ?? space.automaton.typesOf(space.grammar.NIL);
    const present = space.itemsOf(u.c.now(e.args[0]));
    const own = taken(u).map((variable) => present.find((item) => space.binderOf(item) === variable)!);
    const bodies = unify(p.args[1], e.args[1], recorded);
    return inTurn(bodies, bindings, (each, binding, i) => unify(binding.args[1], own[i].args[1], each)).flatMap(
      (each) => within(each, restrict(each.c, environment, types)),
    );
  });
}

function blocked(): never {
  throw new Unsupported('something is substituted into an environment');
}

const extended = (above: Piece, body: Expression, binders: readonly Atom[]): Piece => ({
  body: plug(above.body, body),
  binders: [...above.binders, ...binders],
});

function end(p: Node<ContextUnknown>, e: Expression, { body, binders }: Piece, u: Unifier): Unifier[] {
  return unify(
    p.args.at(-1)!,
    e,
    named(record(u, p, body, binders), ...p.binds.map((each) => [each, binders] as const)),
  );
}

/** The context of the pattern has come to `given` through `above`, and goes on with a context of `rest`. */
function descend(p: Node<ContextUnknown>, rest: Language, given: Expression, above: Piece, u: Unifier): Unifier[] {
  const { c } = u;
  const { contexts } = c.space;
  const e = c.now(given);
  const inner = c.space.typesOf(p.args.at(-1)!);
  if (!(c.space.typesOf(e, c.facts) & contexts.around(rest, inner))) return [];
  if (isOpen(e) && !inspectable(c, e)) return [u];
  if (isTerm(e)) {
    const formals = formalsOf(e);
    const context = anyContext(c.manner, rest, formals);
    const part = anyTerm(c.manner, inner, [...formals, ...context.binders]);
    return (part ? c.assign(e.head, { formals, binders: [], body: plug(context.body, part) }) : []).flatMap((next) => {
      const whole = next.now(e);
      const [outer, below] = context.body === HOLE ? [above, whole] : through(above, whole as Node, -1, next);
      return end(p, below, outer, { ...u, c: next }).flatMap((each) =>
        within(each, restrict(each.c, whole, e.head.types)),
      );
    });
  }
  if (!isContext(e)) return turn(p, rest, e, above, u);
  const [outer, body] = through(above, e, -1, c);
  const passing = contexts.after(rest, e.head.language).flatMap((next) => {
    if (!next || !(c.space.typesOf(body, c.facts) & contexts.around(next, inner))) return [];
    const cases = narrow(c, e, contexts.leaving(e.head.language, rest, next));
    return within(u, cases).flatMap((each) => descend(p, next, body, outer, each));
  });
  return [...passing, ...leaveInside(p, rest, e, above, u)];
}

/** `above` with the frame or the context `e` around one of its arguments, and that argument. */
function through(above: Piece, e: Node, index: number, { space }: Case): [Piece, Expression] {
  const i = index < 0 ? e.args.length - 1 : index;
  return [extended(above, node(e.head, e.args.with(i, HOLE), e.binds), space.boundIn(e, i)), e.args[i]];
}

/** The context of the pattern ends at `e`, or enters an argument other than the one at `skipped`. */
export function turn(
  p: Node<ContextUnknown>,
  rest: Language,
  e: Expression,
  above: Piece,
  u: Unifier,
  skipped = -1,
): Unifier[] {
  const { space } = u.c;
  const entering = space.contexts.frames(rest).flatMap(({ head, index, siblings, rest: next }) => {
    if (e.kind !== 'node' || head !== e.head || index === skipped) return [];
    const possible = space.contexts.around(next, space.typesOf(p.args.at(-1)!));
    if (!(space.typesOf(e.args[index], u.c.facts) & possible)) return [];
    const [outer, body] = through(above, e, index, u.c);
    return within(u, restrictAll(u.c, e.args, siblings, index)).flatMap((each) => descend(p, next, body, outer, each));
  });
  return [...(rest.nullable ? end(p, e, above, u) : []), ...entering];
}

/** The context of the pattern ends at a frame of the unknown context `e`, or parts from it there. */
export function leaveInside(
  p: Node<ContextUnknown>,
  rest: Language,
  e: Node<ContextUnknown>,
  above: Piece,
  u: Unifier,
): Unifier[] {
  const { c } = u;
  if (!inspectable(c, e)) return [u];
  const { contexts, automaton } = c.space;
  const [inner, body] = [p, e].map((each) => c.space.typesOf(each.args.at(-1)!, each === e ? c.facts : undefined));
  const redex = p.args.at(-1)!;
  return contexts.prefixes(e.head.language, rest).flatMap(({ prefix, rests: [own, next] }) =>
    contexts.frames(own).flatMap((frame) => {
      const { head, index } = frame;
      const spine = contexts.around(frame.rest, body);
      const forks = (other: Frame): boolean =>
        other.head === head && other.index !== index && !!(other.siblings[index] & spine);
      const fits = (arg: Expression, i: number): bigint =>
        c.space.typesOf(arg) & (i === index ? spine : frame.siblings[i]);
      const ends =
        next.nullable &&
        (isSymbol(redex) ? redex.head === head && redex.args.every(fits) : inner & automaton.typesOf(head));
      if (!ends && !contexts.frames(next).some(forks)) return [];
      return cut(c, e, prefix, frame).flatMap((each) => {
        const whole = each.now(e) as Node;
        const [outer, here] = prefix === contexts.hole ? [above, whole] : through(above, whole, -1, each);
        return turn(p, next, here, outer, { ...u, c: each }, index);
      });
    }),
  );
}

/** The cases in which two parts, under the same binders, are equal. Where that is hard to say, it keeps the case. */
function equate(c: Case, first: Expression, second: Expression): Case[] {
  const { space } = c;
  const [a, b] = [c.now(first), c.now(second)];
  if (space.equal(a, b)) return [c];
  if (!(space.typesOf(a, c.facts) & space.typesOf(b, c.facts))) return [];
  if (a.kind === 'integer' && b.kind === 'integer') return c.assume({ relation: '=', value: minus(a.value, b.value) });
  for (const [x, y] of [
    [a, b],
    [b, a],
  ]) {
    if (!isTerm(x) || !isPattern(x) || unknownsOf([y]).includes(x.head)) continue;
    if (!freeAtoms(y).every((each) => x.args.includes(each))) continue;
    return c
      .assign(x.head, { formals: x.args as Atom[], binders: [], body: y })
      .flatMap((each) => restrict(each, y, x.head.types));
  }
  if (a.kind === 'atom' && b.kind === 'atom') return [];
  const plain = isSymbol(a) && isSymbol(b) && a.head === b.head && a.binds.length === 0;
  return plain ? inTurn([c], a.args, (each, arg, i) => equate(each, arg, b.args[i])) : [c];
}

/** A step that `rule` can make on instances of an expression: the case, and the result in it. */
export interface Step {
  readonly c: Case;
  readonly result: Expression;
}

/** Covers every step by `rule` from every instance of `e`. The case must not be lenient. */
export function stepsBy(rule: Schema, e: Expression, start: Case): Step[] {
  return unify(rule.left, e, unifierOf(start)).flatMap((u) => {
    const unknownOf = (p: Node<Unknown> | Integer): Unknown | IntegerUnknown =>
      p.kind === 'node' ? p.head : asUnknown(p.value)!;
    const formals = (c: Case, p: Node | Integer): readonly Atom[] =>
      p.kind === 'node' ? c.atomsNow(parameters(p).flatMap((each) => namesOf(u, each)!)) : [];
    const firstOf = (p: Node<Unknown> | Integer): Unifier['parts'][number] =>
      u.parts.find(([q]) => unknownOf(q) === unknownOf(p))!;
    const cases = inTurn([u.c], u.parts, (c, part) => {
      const first = firstOf(part[0]);
      return first !== part && same(formals(c, first[0]), formals(c, part[0]))
        ? equate(c, first[1].body, part[1].body)
        : [c];
    });
    return cases.flatMap((c) => {
      const values = new Map<Unknown, Abstraction>();
      const integers = new Map<IntegerUnknown, Polynomial>();
      for (const [p, { body, binders }] of u.parts.filter((part) => firstOf(part[0]) === part)) {
        if (p.kind === 'integer') integers.set(asUnknown(p.value)!, (c.now(body) as Integer).value);
        else values.set(p.head, { formals: formals(c, p), binders: c.atomsNow(binders), body: c.now(body) });
      }
      const θ = new Assignment(values, integers);
      const result = θ.apply(rule.right);
      return c.given(instantiateFacts(θ, rule.facts)).map((each) => ({ c: each, result: refresh(each.now(result)) }));
    });
  });
}
