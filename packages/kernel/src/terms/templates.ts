/** The most general terms, frames and contexts over a scope. Each is `undefined` if it has no instance. */
import { singletons, type Types } from '../classes/automaton.js';
import type { Language } from '../classes/dfa.js';
import type { Head } from '../classes/grammar.js';
import { constant, polynomialOf } from './arithmetic.js';
import type { Manner } from './case.js';
import type { Atom, ContextUnknown, Expression, Node, TermUnknown } from './expression.js';
import { atom, HOLE, integer, node, parameters } from './expression.js';

/** A context or an environment, with the atoms that it binds. */
export interface Piece {
  readonly body: Expression;
  readonly binders: readonly Atom[];
}

/** New atoms for the arguments of an unknown. */
export const formalsOf = (occurrence: Node): Atom[] =>
  parameters(occurrence).map((each) => (each.kind === 'atom' ? atom(each.name, each.owner) : atom('X')));

/** Where the types leave one constant, that is the result. */
export function anyTerm(manner: Manner, given: Types, scope: readonly Atom[], name = 'S'): Expression | undefined {
  const { automaton, grammar, variables, integers } = manner.space;
  const types = manner.closed && scope.length === 0 ? given & ~variables : given;
  if (!types) return undefined;
  if (types === integers) return integer(polynomialOf(manner.space.integerUnknown(name)));
  const only = singletons(types).length === 1 && types !== variables;
  const head = only && grammar.heads.find((each) => each.args.length === 0 && automaton.typesOf(each) === types);
  if (!head || head === grammar.INTEGER) return node({ kind: 'term', name, types }, scope);
  return head.literal === undefined ? node(head) : integer(constant(head.literal));
}

/** Its group stands at `place` among the arguments. */
export function anyEnvironment({ space }: Manner, types: Types, scope: readonly Atom[], place = scope.length): Piece {
  if (types === space.automaton.typesOf(space.grammar.NIL)) return { body: node(space.grammar.NIL), binders: [] };
  const unknown: TermUnknown = { kind: 'term', name: 'E', types };
  const group = atom('E', unknown);
  return { body: node(unknown, scope.toSpliced(place, 0, group)), binders: [group] };
}

export function anyContext({ space }: Manner, language: Language, scope: readonly Atom[], name = 'D'): Piece {
  if (language === space.contexts.hole) return { body: HOLE, binders: [] };
  const unknown: ContextUnknown = { kind: 'context', name, language };
  const binders = space.contexts.binds(language) ? [atom(name, unknown)] : [];
  return { body: node(unknown, [...scope, HOLE], binders), binders };
}

/** `head` on arguments of these types, with the hole at `index`, if one is given. */
export function anyNode(
  manner: Manner,
  head: Head,
  types: readonly Types[],
  scope: readonly Atom[],
  index = -1,
): Piece | undefined {
  const environment = head === manner.space.grammar.LETREC ? anyEnvironment(manner, types[0], scope) : undefined;
  const bound = head.binders.map((count) => environment?.binders ?? Array.from({ length: count }, () => atom('X')));
  const args = types.map((each, i) => {
    if (i === index) return HOLE;
    return i === 0 && environment ? environment.body : anyTerm(manner, each, [...scope, ...bound[i]]);
  });
  if (args.includes(undefined)) return undefined;
  return { body: node(head, args as Expression[], environment?.binders ?? bound.flat()), binders: bound[index] ?? [] };
}
