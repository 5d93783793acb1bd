/**
 * Matching: every instance of the subject is the corresponding instance of the pattern. The search checks the range of
 * each unknown; the rest is checked afterwards, by building the pattern's instance. It may miss matches.
 */
import { within } from '../classes/automaton.js';
import type { Language } from '../classes/dfa.js';
import type { Head } from '../classes/grammar.js';
import { asUnknown, holds, type IntegerUnknown, type Polynomial } from '../terms/arithmetic.js';
import { inTurn } from '../terms/case.js';
import type { Abstraction, Atom, ContextUnknown, Expression, Node, TermUnknown, Unknown } from '../terms/expression.js';
import { Assignment, HOLE, isContext, isPattern, isSymbol, isTerm, node } from '../terms/expression.js';
import { parameters, refresh, replace, unknownsOf, type Path } from '../terms/expression.js';
import type { Facts, Space } from '../terms/space.js';
import { formalsOf } from '../terms/templates.js';
import { instantiateFacts, type Schema } from './schema.js';

interface Partial {
  readonly values: readonly (readonly [Unknown, Abstraction])[];
  readonly integers: readonly (readonly [IntegerUnknown, Polynomial])[];
  /** The subject's atoms for each binder of the pattern. */
  readonly names: readonly (readonly [Atom, readonly Atom[]])[];
}

const MAX_DISTRIBUTIONS = 500;

const namesOf = ({ names }: Partial, given: Expression): readonly Atom[] =>
  names.findLast(([each]) => each === given)?.[1] ?? [];

const named = ({ values, integers, names }: Partial, ...more: Partial['names']): Partial => ({
  values,
  integers,
  names: names.concat(more),
});

/** One occurrence that is a pattern gives an unknown its value. */
function record(m: Partial, p: Node<Unknown>, body: Expression, binders: readonly Atom[]): Partial {
  if (!isPattern(p) || m.values.some(([each]) => each === p.head)) return m;
  const formals = parameters(p).flatMap((each) => namesOf(m, each));
  return { values: [...m.values, [p.head, { formals, binders, body }]], integers: m.integers, names: m.names };
}

/** The unknowns with an occurrence that is a pattern, outside all substitutions. */
const anchoredIn = (e: Expression): unknown[] =>
  e.kind !== 'node'
    ? []
    : isTerm(e)
      ? isPattern(e)
        ? [e.head]
        : []
      : (isContext(e) ? e.args.slice(-1) : e.args).flatMap(anchoredIn);

class Search {
  constructor(
    private readonly space: Space,
    private readonly facts: Facts,
    private readonly pattern: Expression,
  ) {}

  match(p: Expression, e: Expression, m: Partial): Partial[] {
    const { space } = this;
    space.spend(1);
    const types = space.typesOf(e, this.facts);
    if (types && !(types & space.typesOf(p))) return [];
    if (p.kind === 'atom') return namesOf(m, p)[0] === e ? [m] : [];
    if (p.kind === 'integer') {
      const unknown = asUnknown(p.value);
      if (e.kind !== 'integer') return [];
      const known = !unknown || m.integers.some(([each]) => each === unknown);
      return [known ? m : { ...m, integers: [...m.integers, [unknown, e.value]] }];
    }
    if (isContext(p)) return types ? this.descend(p, [p.head.language], e, e, [], [], m) : [];
    if (isTerm(p)) {
      if (!isPattern(p)) return anchoredIn(this.pattern).includes(p.head) ? [m] : this.substituted(p, e, m);
      const own = p.args.find((each) => each.kind === 'atom' && each.owner === p.head);
      return types && within(types, p.head.types) ? [record(m, p, e, own ? namesOf(m, own) : [])] : [];
    }
    if (e.kind !== 'node' || e.head !== p.head || e.args.length !== p.args.length) return [];
    if (space.isLetrec(p)) return this.letrec(p, e, m);
    const inner = p.binds.length === 0 ? m : named(m, ...p.binds.map((each, i) => [each, [e.binds[i]]] as const));
    return inTurn([inner], p.args, (each, arg, i) => this.match(arg, e.args[i], each));
  }

  /** An unknown that has no occurrence as a pattern can still be another unknown, with the same things substituted. */
  private substituted(p: Node<TermUnknown>, e: Expression, m: Partial): Partial[] {
    const given = p.args.flatMap((each) => (each.kind === 'atom' ? namesOf(m, each).map(() => undefined) : [each]));
    const fits = isTerm(e) && e.args.length === given.length && within(e.head.types, p.head.types & this.space.terms);
    if (!fits) return [];
    const formals = formalsOf(e);
    const value = { formals, binders: [], body: node(e.head, formals) };
    const known = m.values.some(([each]) => each === p.head);
    const start: Partial = known ? m : { ...m, values: [...m.values, [p.head, value]] };
    return inTurn([start], given, (each, arg, i) => (arg ? this.match(arg, e.args[i], each) : [each]));
  }

  /** Gives each item of the subject to a binding or to an unknown of the pattern. */
  private letrec(p: Node, e: Node, m: Partial): Partial[] {
    const { space } = this;
    const slots = space.itemsOf(p.args[0]);
    const distributions = space.itemsOf(e.args[0]).reduce<Node[][][]>(
      (all, item) => {
        const takes = (own: Node[], i: number): boolean => isTerm(slots[i]) || (own.length === 0 && isSymbol(item));
        const next = all.flatMap((so) => so.flatMap((own, i) => (takes(own, i) ? [so.with(i, [...own, item])] : [])));
        return next.slice(0, MAX_DISTRIBUTIONS);
      },
      [slots.map(() => [])],
    );
    return distributions.flatMap((shares) => {
      if (slots.some((slot, i) => isSymbol(slot) && shares[i].length === 0)) return [];
      const binders = slots.map(
        (slot, i) => [space.binderOf(slot), shares[i].map((each) => space.binderOf(each))] as const,
      );
      const bodies = this.match(p.args[1], e.args[1], named(m, ...binders));
      return inTurn(bodies, slots, (each, slot, i) => this.match(slot, space.environmentOf(shares[i]), each));
    });
  }

  /** Tries each place for the hole at or below `e`. `rests` is what may be left of the class on the way from `root`. */
  private descend(
    p: Node<ContextUnknown>,
    rests: readonly Language[],
    root: Expression,
    e: Expression,
    path: Path,
    binders: readonly Atom[],
    m: Partial,
  ): Partial[] {
    const { space } = this;
    space.spend(1);
    const body = p.args.at(-1)!;
    const found: Partial[] = [];
    const meets = space.typesOf(e, this.facts) & space.typesOf(body);
    if (meets && (!isPattern(p) || rests.every(({ nullable }) => nullable))) {
      const inner = p.binds.length === 0 ? m : named(m, [p.binds[0], binders]);
      for (const each of this.match(body, e, inner)) found.push(record(each, p, replace(root, path, HOLE), binders));
    }
    if (e.kind !== 'node' || isTerm(e)) return found;
    e.args.forEach((arg, i) => {
      const here: Node = e;
      if (isContext(here) ? i < e.args.length - 1 : (here.head as Head).args[i] !== space.grammar.term) return;
      const next = isContext(here)
        ? rests.flatMap((rest) => space.contexts.after(rest, space.classOf(here)))
        : space.lettersAt(here, i, this.facts).flatMap((letter) => rests.map((rest) => rest.next[letter]));
      if (next.length === 0 || next.includes(undefined)) return;
      const inner = [...binders, ...space.boundIn(here, i)];
      found.push(...this.descend(p, [...new Set(next as Language[])], root, arg, [...path, i], inner, m));
    });
    return found;
  }
}

/** The instantiations under which `pattern` is `subject`, and under which `facts` imply the `conditions`. */
export function matches(
  space: Space,
  pattern: Expression,
  conditions: Facts,
  subject: Expression,
  facts: Facts,
): Assignment[] {
  const found = new Search(space, facts, pattern).match(pattern, subject, { values: [], integers: [], names: [] });
  if (found.length === 0) return [];
  const asked = conditions.arithmetic.flatMap(({ value }) => value.flatMap(({ factors }) => factors));
  const needed = [...unknownsOf([pattern, ...conditions.apart.flat()]), ...asked];
  return found
    .map(({ values, integers }) => new Assignment(new Map(values), new Map(integers)))
    .filter((θ) => {
      if (!gives(θ, needed) || !space.equal(θ.apply(pattern), subject)) return false;
      const { arithmetic, apart } = instantiateFacts(θ, conditions);
      return (
        arithmetic.every((fact) => holds(facts.arithmetic, fact)) && apart.every(([a, b]) => space.differ(a, b, facts))
      );
    });
}

const gives = (θ: Assignment, unknowns: ReturnType<typeof unknownsOf>): boolean =>
  unknowns.every((each) => (each.kind === 'integer' ? θ.integers.has(each) : θ.values.has(each)));

/** What `rule` makes of every instance of `subject`. */
export function rewrite(space: Space, rule: Schema, subject: Expression, facts: Facts): Expression[] {
  return matches(space, rule.left, rule.facts, subject, facts)
    .filter((θ) => gives(θ, unknownsOf([rule.right])))
    .map((θ) => refresh(θ.apply(rule.right)));
}

/** Whether each instance of `special` is one of `general`. The two have no binder in common. */
export function isInstance(space: Space, general: Schema, special: Schema): boolean {
  const pair = ({ left, right }: Schema): Expression => node(HOLE.head, [left, right]);
  return matches(space, pair(general), general.facts, pair(special), special.facts).length > 0;
}
