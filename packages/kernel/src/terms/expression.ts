/**
 * Symbolic expressions. An unknown takes as arguments all that it may mention, apart from the free variables of the
 * program, so `S[X:=V]` is `S` with the argument `V`. Instantiation never captures.
 *
 * Invariants: different atoms are different variables; no binder stands below another of the same atom; an unknown has
 * a group of one owner, or no group, at the same argument of all its occurrences.
 */
import type { Types } from '../classes/automaton.js';
import type { Language } from '../classes/dfa.js';
import type { Head } from '../classes/grammar.js';
import { cached } from '../support.js';
import { substituteIn, type IntegerUnknown, type Polynomial } from './arithmetic.js';

/** Any term or environment of these types. An environment binds the group among its arguments that it owns. */
export interface TermUnknown {
  readonly kind: 'term';
  readonly name: string;
  readonly types: Types;
}
/** Any context of the class. Its last argument fills the hole. It binds one group there, if the class binds at all. */
export interface ContextUnknown {
  readonly kind: 'context';
  readonly name: string;
  readonly language: Language;
}
export type Unknown = TermUnknown | ContextUnknown;

/** A bound variable, or the **group** of all variables that `owner` binds. A group stands only in argument lists. */
export interface Atom {
  readonly kind: 'atom';
  readonly name: string;
  readonly owner?: Unknown;
}
export interface Integer {
  readonly kind: 'integer';
  readonly value: Polynomial;
}
/** A symbol binds `binds` in its arguments, from left to right as many as its head says; a `letrec` binds all in both. */
export interface Node<H = Head | Unknown> {
  readonly kind: 'node';
  readonly head: H;
  readonly binds: readonly Atom[];
  readonly args: readonly Expression[];
  /** A cache of `typesOf`. */
  types: Types | undefined;
}
export type Expression = Atom | Integer | Node;

export const node = <H extends Head | Unknown>(
  head: H,
  args: readonly Expression[] = [],
  binds: readonly Atom[] = [],
): Node<H> => ({ kind: 'node', head, binds, args, types: undefined });

export const atom = (name: string, owner?: Unknown): Atom => ({ kind: 'atom', name, owner });

export const integer = (value: Polynomial): Integer => ({ kind: 'integer', value });

/** A head that no grammar knows: its nodes have no type. */
export const foreign = (name: string): Head => ({ kind: 'symbol', name, args: [], binders: [] });

export const HOLE = node(foreign('[.]'));

/** What an answer steps to, with its outcome as the argument if it has one. Nothing steps from there. */
export const OUTCOME = foreign('ANSWER');

export const isSymbol = (e: Expression): e is Node<Head> => e.kind === 'node' && e.head.kind === 'symbol';
export const isTerm = (e: Expression): e is Node<TermUnknown> => e.kind === 'node' && e.head.kind === 'term';
export const isContext = (e: Expression): e is Node<ContextUnknown> => e.kind === 'node' && e.head.kind === 'context';
export const isOpen = (e: Expression): e is Node<Unknown> => e.kind === 'node' && e.head.kind !== 'symbol';
export const isOutcome = (e: Expression): boolean => e.kind === 'node' && e.head === OUTCOME;

/** The arguments of an unknown, without what fills a context. */
export const parameters = ({ head, args }: Node): readonly Expression[] =>
  head.kind === 'context' ? args.slice(0, -1) : args;

/** Whether nothing is substituted into this occurrence: its arguments are different atoms. */
export function isPattern(occurrence: Node): boolean {
  const args = parameters(occurrence);
  return args.every((each, i) => each.kind === 'atom' && args.indexOf(each) === i);
}

/** All parts, each before its own. */
export function subterms(e: Expression, found: Expression[] = []): Expression[] {
  found.push(e);
  if (e.kind === 'node') for (const each of e.args) subterms(each, found);
  return found;
}

/** The unknowns of all kinds, in the order of their first occurrences. */
export function unknownsOf(all: readonly Expression[]): (Unknown | IntegerUnknown)[] {
  const found = new Set<Unknown | IntegerUnknown>();
  const visit = (e: Expression): void => {
    if (e.kind === 'integer') for (const { factors } of e.value) factors.forEach((each) => found.add(each));
    if (e.kind !== 'node') return;
    if (e.head.kind !== 'symbol') found.add(e.head);
    e.args.forEach(visit);
  };
  all.forEach(visit);
  return [...found];
}

export function freeAtoms(e: Expression): Atom[] {
  if (e.kind !== 'node') return e.kind === 'atom' ? [e] : [];
  return [...new Set(e.args.flatMap(freeAtoms))].filter((each) => !e.binds.includes(each));
}

/** Positions count arguments from the root. */
export type Path = readonly number[];

export const at = (e: Expression, path: Path): Expression =>
  path.reduce((inner, index) => (inner as Node).args[index], e);

/** Literal replacement: the binders above `path` capture. */
export function replace(e: Expression, [index, ...rest]: Path, part: Expression): Expression {
  if (index === undefined) return part;
  const { head, args, binds } = e as Node;
  return node(head, args.with(index, replace(args[index], rest, part)), binds);
}

/** The position of the first part that passes `test`. */
export function pathTo(e: Expression, test: (part: Expression) => boolean): Path | undefined {
  if (test(e)) return [];
  for (const [index, each] of e.kind === 'node' ? e.args.entries() : []) {
    const rest = pathTo(each, test);
    if (rest) return [index, ...rest];
  }
  return undefined;
}

/** Literal filling of the hole. */
export const plug = (context: Expression, part: Expression): Expression =>
  replace(
    context,
    pathTo(context, (each) => each === HOLE)!,
    part,
  );

/** What an unknown stands for: `body` over the `formals`. `binders` take the place of the group that it owns. */
export interface Abstraction {
  readonly formals: readonly Atom[];
  readonly binders: readonly Atom[];
  readonly body: Expression;
}

/** Replaces free atoms and the hole. Each binder gets a new atom, unless `kept` has one for it. */
function copy(e: Expression, names: Map<Expression, Expression>, kept?: ReadonlyMap<Atom, Atom>): Expression {
  if (e.kind === 'atom' || e === HOLE) return names.get(e) ?? e;
  if (e.kind === 'integer' || e.args.length === 0) return e;
  const binds = e.binds.map((each) => kept?.get(each) ?? atom(each.name, each.owner));
  const inner = binds.length === 0 ? names : new Map([...names, ...binds.map((b, i) => [e.binds[i], b] as const)]);
  const args = e.args.map((each) => copy(each, inner, kept));
  return node(e.head, args, binds);
}

/** The same expression with binders that nothing else has. */
export const refresh = (e: Expression): Expression => copy(e, new Map());

/** The same with other atoms for its free ones, in the order of `freeAtoms`. */
export const withAtoms = (e: Expression, atoms: readonly Atom[]): Expression =>
  copy(e, new Map(freeAtoms(e).map((each, i) => [each, atoms[i]])));

/** A simultaneous instantiation of unknowns. */
export class Assignment {
  /** Each occurrence of a group gets its variables once, so that parts of one expression stay in step. */
  private readonly groups = new Map<Atom, readonly Atom[]>();

  constructor(
    readonly values: ReadonlyMap<Unknown, Abstraction>,
    readonly integers: ReadonlyMap<IntegerUnknown, Polynomial> = new Map(),
  ) {}

  /** What an atom stands for now: itself, or the parts of its group. */
  expand(given: Atom): readonly Atom[] {
    const value = given.owner && this.values.get(given.owner);
    return value ? cached(this.groups, given, () => value.binders.map((each) => atom(each.name, each.owner))) : [given];
  }

  apply(e: Expression): Expression {
    if (e.kind === 'atom') return e;
    if (e.kind === 'integer') {
      const value = substituteIn(e.value, this.integers);
      return value === e.value ? e : integer(value);
    }
    if (e.args.length === 0 && !this.values.has(e.head as Unknown)) return e;
    const args: Expression[] = [];
    for (const each of e.args) {
      if (each.kind === 'atom' && each.owner) args.push(...this.expand(each));
      else args.push(this.apply(each));
    }
    const binds = e.binds.some(({ owner }) => owner) ? e.binds.flatMap((each) => this.expand(each)) : e.binds;
    const value = e.head.kind === 'symbol' ? undefined : this.values.get(e.head);
    if (!value) return same(args, e.args) && same(binds, e.binds) ? e : node(e.head, args, binds);
    const names = new Map<Expression, Expression>(value.formals.map((formal, i) => [formal, args[i]]));
    if (e.head.kind !== 'context') return copy(value.body, names);
    return copy(value.body, names.set(HOLE, args.at(-1)!), new Map(value.binders.map((each, i) => [each, binds[i]])));
  }
}

export const same = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((each, i) => each === b[i]);
