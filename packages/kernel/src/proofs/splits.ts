/** The case splits and the generalisation that a proof may ask for. The cases of a split cover the goal. */
import { within } from '../classes/automaton.js';
import type { Schema } from '../rules/schema.js';
import { occurrenceOf } from '../rules/semantics.js';
import { demand } from '../support.js';
import { constant, minus, negate, sum, type Fact, type IntegerUnknown } from '../terms/arithmetic.js';
import type { Case, Manner } from '../terms/case.js';
import type { Expression, Node, TermUnknown, Unknown } from '../terms/expression.js';
import { at, freeAtoms, HOLE, isContext, isTerm, node, plug, replace, same, unknownsOf } from '../terms/expression.js';
import { cut, expose, narrow, openEnvironment, project } from '../terms/narrow.js';
import { anyContext, anyTerm, formalsOf } from '../terms/templates.js';
import { readTypes, type Move, type Side } from './proof.js';

/** The unknowns of a goal, in the order by which moves name them. */
export const unknownsIn = ({ left, right, facts }: Schema): (Unknown | IntegerUnknown)[] => [
  ...new Set([
    ...unknownsOf([left, right]),
    ...facts.arithmetic.flatMap(({ value }) => value.flatMap((m) => m.factors)),
  ]),
];

function compare(c: Case, goal: Schema, move: Move & { by: 'compare' }): Case[] {
  const unknowns = unknownsIn(goal);
  const factor = (index: number): IntegerUnknown => {
    const unknown = unknowns[index];
    demand(unknown?.kind === 'integer', 'a comparison names something that is no integer');
    return unknown;
  };
  const value = sum(
    move.value.map(({ coefficient, factors }) => ({
      coefficient: BigInt(coefficient),
      factors: factors.map(factor).sort((a, b) => a.id - b.id),
    })),
  );
  const fact: Fact = { value, relation: move.relation === '>=' ? '>=' : '=' };
  const signs: Fact[] = [{ value: minus(value, constant(1n)), relation: '>=' }, negate({ value, relation: '>=' })];
  return [fact, ...(move.relation === '<>' ? signs : [negate(fact)])].flatMap((each) => c.assume(each));
}

/** An unknown variable is the one in an argument, or one of the group there; or it does not need that argument. */
function argument(c: Case, goal: Schema, e: Node<TermUnknown>, index: number): Case[] {
  const formals = formalsOf(e);
  demand(e.head.types === c.space.variables && formals[index], 'a split by argument needs a variable');
  const body = anyTerm(c.manner, e.head.types, formals.toSpliced(index, 1), e.head.name);
  const others = body ? c.assign(e.head, { formals, binders: [], body }) : [];
  const { owner } = formals[index];
  if (!owner) return [...project(c, e, index), ...others];
  const environment = occurrenceOf(owner, [goal.left, goal.right]);
  demand(environment && isTerm(environment), 'a split by argument needs an environment');
  // Each earlier group of the same environment grows too.
  const place = (each: Case): number => each.atomsNow(formals.slice(0, index)).length;
  return [
    ...openEnvironment(c, environment).flatMap((each) => project(each, each.now(e) as typeof e, place(each))),
    ...others,
  ];
}

export function split(
  c: Case,
  goal: Schema,
  move: Move & { by: 'types' | 'head' | 'empty' | 'argument' | 'compare' },
): Case[] {
  if (move.by === 'compare') return compare(c, goal, move);
  const { automaton, grammar, contexts, integers, environments } = c.space;
  const e = occurrenceOf(unknownsIn(goal)[move.unknown], [goal.left, goal.right]);
  const head = move.by === 'head' ? grammar.heads[move.head] : undefined;
  if (e && isContext(e)) {
    const { language } = e.head;
    if (move.by === 'empty')
      return [...(language.nullable ? narrow(c, e, contexts.hole) : []), ...narrow(c, e, contexts.nonEmpty(language))];
    demand(head, 'a context is split by its head or by being empty');
    const frames = contexts.frames(language).filter((frame) => frame.head === head);
    const others = contexts.startingWith(language, (each) => each !== head);
    return [...frames.flatMap((frame) => cut(c, e, contexts.hole, frame)), ...narrow(c, e, others)];
  }
  demand(e && isTerm(e) && move.by !== 'empty', 'a split names no unknown of its kind');
  if (move.by === 'argument') return argument(c, goal, e, move.index);
  const { types } = e.head;
  if (move.by === 'types')
    return [readTypes(move.types), ~readTypes(move.types)].flatMap((part) => narrow(c, e, types & part));
  demand(head && !(types & environments), 'a split by head needs a term');
  return [
    ...expose(c, e, head),
    ...narrow(c, e, types & ~(head === grammar.INTEGER ? integers : automaton.typesOf(head))),
  ];
}

/** The part at `path`, which must be a position of a term. */
export function partAt({ space }: Manner, e: Expression, path: readonly number[]): Expression {
  demand(
    space.positions(e).some((each) => same(each, path)),
    'a path leads to no term',
  );
  return at(e, path);
}

/** A goal of which the given one is an instance. */
export function generalise(manner: Manner, goal: Schema, move: Move & { by: 'generalise' }): Schema {
  const { space } = manner;
  const part = partAt(manner, goal[move.side], move.path);
  const types = move.types === undefined ? undefined : readTypes(move.types) & space.terms;
  const outer = (e: Expression): Expression =>
    types === undefined && isContext(e) ? node(e.head, e.args.with(-1, HOLE), e.binds) : e;
  const scope = freeAtoms(outer(part));
  let general: Expression | undefined;
  if (types === undefined) {
    demand(isContext(part) && part.binds.length === 0, 'only a context that binds nothing is generalised');
    general = anyContext(manner, space.classOf(part), scope, part.head.name).body;
  } else if (within(space.typesOf(part, goal.facts), types)) general = anyTerm(manner, types, scope);
  demand(general, 'a generalisation loses instances');
  const instead = (e: Expression): Expression => {
    const own = general.kind === 'node' && general.args.length > 0 ? general : undefined;
    const renamed = own ? node(own.head, [...freeAtoms(outer(e)), ...own.args.slice(scope.length)]) : general;
    return types === undefined ? plug(renamed, (e as Node).args.at(-1)!) : renamed;
  };
  const everywhere = (side: Side): Expression =>
    space.positions(goal[side]).reduceRight((whole, path) => {
      const e = at(whole, path);
      const chosen = move.only?.[side].some((each) => same(each, path)) ?? true;
      return chosen && space.alike(outer(part), outer(e)) ? replace(whole, path, instead(e)) : whole;
    }, goal[side]);
  return { left: everywhere('left'), right: everywhere('right'), facts: goal.facts };
}
