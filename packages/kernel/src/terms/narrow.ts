/** Case analysis: by class, by head, and by the bindings of an environment. */
import { within, type Types } from '../classes/automaton.js';
import type { Frame } from '../classes/contexts.js';
import type { Language } from '../classes/dfa.js';
import type { Head } from '../classes/grammar.js';
import { Refused } from '../support.js';
import { constant, minus, polynomialOf, type Fact, type Polynomial } from './arithmetic.js';
import { inTurn, type Case, type Manner } from './case.js';
import type { Abstraction, Atom, ContextUnknown, Expression, Node, TermUnknown, Unknown } from './expression.js';
import { atom, integer, isContext, isPattern, isSymbol, isTerm, node, plug } from './expression.js';
import { anyContext, anyEnvironment, anyNode, anyTerm, formalsOf } from './templates.js';

/** A case analysis would have to look into this occurrence, into which something is substituted. */
export class Blocked extends Refused {
  constructor(readonly occurrence: Node<Unknown>) {
    super('a case analysis meets a substitution');
  }
}

/** Whether a case analysis may look into the occurrence. */
export function inspectable({ manner }: Case, occurrence: Node<Unknown>): boolean {
  if (isPattern(occurrence)) return true;
  if (manner.lenient) return false;
  throw new Blocked(occurrence);
}

/** A new unknown of another range in the place of an old one. It may also mention `scope`. */
export function renewed(
  manner: Manner,
  occurrence: Node<Unknown>,
  range: Types | Language,
  scope: readonly Atom[] = [],
): Abstraction | undefined {
  const formals = formalsOf(occurrence);
  const { name } = occurrence.head;
  if (typeof range !== 'bigint') return { formals, ...anyContext(manner, range, [...formals, ...scope], name) };
  const place = formals.findIndex(({ owner }) => owner === occurrence.head);
  if (place < 0) {
    const body = anyTerm(manner, range, [...formals, ...scope], name);
    return body && { formals, binders: [], body };
  }
  const piece = anyEnvironment(manner, range, [...formals.toSpliced(place, 1), ...scope], place);
  return { formals: formals.toSpliced(place, 1, ...piece.binders), ...piece };
}

/** The case that an unknown is in `range`, a part of its own. */
export function narrow(c: Case, occurrence: Node<Unknown>, range: Types | Language | undefined): Case[] {
  const { head } = occurrence;
  if (range === (head.kind === 'term' ? head.types : head.language)) return [c];
  const value = range && renewed(c.manner, occurrence, range);
  return value ? c.assign(head, value) : [];
}

function restrictInteger(c: Case, value: Polynomial, types: Types): Case[] {
  const { automaton, grammar } = c.space;
  const literals = [...grammar.literals].map(([literal, head]) => ({
    fact: { value: minus(value, constant(literal)), relation: '=' } satisfies Fact,
    wanted: within(automaton.typesOf(head), types),
  }));
  if (!(types & automaton.typesOf(grammar.INTEGER)))
    return literals.flatMap(({ fact, wanted }) => (wanted ? c.assume(fact) : []));
  return inTurn([c], literals, (each, { fact, wanted }) =>
    wanted ? [each] : each.assume({ ...fact, relation: '/=' }),
  );
}

/** The cases in which `given` has one of these types. */
export function restrict(c: Case, given: Expression, types: Types): Case[] {
  const { space } = c;
  const e = c.now(given);
  const possible = space.typesOf(e, c.facts);
  if (!(possible & types)) return [];
  if (within(possible, types)) return [c];
  if (e.kind === 'integer') return restrictInteger(c, e.value, types);
  if (isSymbol(e)) {
    const args = e.args.map((each) => space.typesOf(each, c.facts));
    return space.automaton.preimage(e.head, types, args).flatMap((product) => restrictAll(c, e.args, product));
  }
  if (isTerm(e)) return inspectable(c, e) ? narrow(c, e, possible & types) : [c];
  if (!isContext(e) || !inspectable(c, e)) return [c];
  const body = e.args.at(-1)!;
  return space.contexts
    .holes(e.head.language, types, space.typesOf(body, c.facts))
    .flatMap(([language, inner]) => narrow(c, e, language).flatMap((each) => restrict(each, body, inner)));
}

/** The same for each argument but the one at `skipped`. */
export const restrictAll = (c: Case, args: readonly Expression[], types: readonly Types[], skipped = -1): Case[] =>
  inTurn([c], args, (each, arg, i) => (i === skipped ? [each] : restrict(each, arg, types[i])));

/** The cases in which an unknown term has that head. `INTEGER` stands for all integers here. */
export function expose(c: Case, occurrence: Node<TermUnknown>, head: Head): Case[] {
  const { automaton, grammar } = c.space;
  const { types, name } = occurrence.head;
  const formals = formalsOf(occurrence);
  const assign = (body: Expression): Case[] => c.assign(occurrence.head, { formals, binders: [], body });
  if (head === grammar.INTEGER) {
    const body = integer(polynomialOf(c.space.integerUnknown(name)));
    return assign(body).flatMap((each) => restrict(each, body, types));
  }
  if (head.args.length === 0) return narrow(c, occurrence, types & automaton.typesOf(head));
  return automaton.preimage(head, types).flatMap((product) => {
    const piece = anyNode(c.manner, head, product, formals);
    return piece ? assign(piece.body) : [];
  });
}

/** The case that an unknown term is the variable in one of its arguments. */
export function project(c: Case, occurrence: Node<TermUnknown>, index: number): Case[] {
  const formals = formalsOf(occurrence);
  const possible = occurrence.head.types & c.space.variables;
  return possible ? c.assign(occurrence.head, { formals, binders: [], body: formals[index] }) : [];
}

/** The cases in which an unknown environment has a binding. Its variable comes first in each of the unknown's groups. */
export function openEnvironment(c: Case, occurrence: Node<TermUnknown>): Case[] {
  const { automaton, grammar, environments } = c.space;
  const place = occurrence.args.indexOf(c.space.binderOf(occurrence));
  const variable = atom('X');
  const scope = formalsOf(occurrence).with(place, variable);
  const args = [automaton.typesOf(grammar.BINDING), environments];
  return automaton.preimage(grammar.BOTH, occurrence.head.types, args).flatMap(([first, others]) => {
    const rest = anyEnvironment(c.manner, others, scope, place + 1);
    const formals = scope.toSpliced(place + 1, 0, ...rest.binders);
    return automaton.preimage(grammar.BINDING, first).flatMap(([, types]) => {
      const binding = node(grammar.BINDING, [variable, anyTerm(c.manner, types, formals)!]);
      const body = node(grammar.BOTH, [binding, rest.body]);
      return c.assign(occurrence.head, { formals, binders: [variable, ...rest.binders], body });
    });
  });
}

/** The case that an unknown context is one of `outer`, then `frame`, then one of the frame's rest. */
export function cut(c: Case, occurrence: Node<ContextUnknown>, outer: Language, frame: Frame): Case[] {
  const formals = formalsOf(occurrence);
  const { name } = occurrence.head;
  const first = anyContext(c.manner, outer, formals, name);
  const middle = anyNode(c.manner, frame.head, frame.siblings, [...formals, ...first.binders], frame.index);
  if (!middle) return [];
  const last = anyContext(c.manner, frame.rest, [...formals, ...first.binders, ...middle.binders], name);
  const binders = [...first.binders, ...middle.binders, ...last.binders];
  return c.assign(occurrence.head, { formals, binders, body: plug(first.body, plug(middle.body, last.body)) });
}
