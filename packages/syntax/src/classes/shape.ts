/** Shapes: terms with anonymous meta-variables and without their binders, ordered by generality. */
import { mapped } from '../scoped/scoped.js';
import type { Signature } from '../calculus.js';
import type { Sort } from '../substitution.js';
import { HOLE, type Condition, type EnvironmentItem, type Term } from '../term.js';

/** What an environment holds besides its explicit bindings: nothing, at least one more, or anything. */
type Rest = 'none' | 'some' | 'any';

/** A set of terms, or of contexts. The terms are members of all the `classes`, which are compared by their names. */
export type Shape = { readonly classes?: readonly string[] } & (
  | { readonly kind: 'any' | 'hole' }
  | { readonly kind: 'apply'; readonly symbol: string; readonly args: readonly Shape[] }
  | { readonly kind: 'letrec'; readonly bindings: readonly Shape[]; readonly rest: Rest; readonly body: Shape }
);

export const ANY: Shape = { kind: 'any' };

/** A grammar that the automata cannot express. It never leaves this folder. */
export class Unsupported extends Error {}

/** A bound on the work of one comparison with it. The bindings of a `letrec` are compared in every order. */
export function sizeOf(shape: Shape): number {
  if (shape.kind === 'apply') return shape.args.reduce((sum, arg) => sum + sizeOf(arg), 1);
  if (shape.kind !== 'letrec') return 1;
  return shape.bindings.reduce((sum, binding, i) => (sum + sizeOf(binding)) * (i + 1), sizeOf(shape.body));
}

/** Whether every instance of `special` is one of `general`. */
export function subsumes(general: Shape, special: Shape): boolean {
  if (general.classes?.some((cls) => !special.classes?.includes(cls))) return false;
  if (general.kind === 'apply' && special.kind === 'apply')
    return general.symbol === special.symbol && general.args.every((arg, i) => subsumes(arg, special.args[i]));
  if (general.kind === 'letrec' && special.kind === 'letrec') {
    const covers = (next: number, left: readonly Shape[]): boolean => {
      if (next < general.bindings.length)
        return left.some(
          (shape, i) => subsumes(general.bindings[next], shape) && covers(next + 1, left.toSpliced(i, 1)),
        );
      if (general.rest === 'none') return left.length === 0 && special.rest === 'none';
      return general.rest === 'any' || left.length > 0 || special.rest === 'some';
    };
    return subsumes(general.body, special.body) && covers(0, special.bindings);
  }
  return general.kind === 'any' || (general.kind === 'hole' && special.kind === 'hole');
}

/** The common instances of two shapes with their holes at one place; undefined if there are none. */
export function meet(a: Shape, b: Shape): Shape | undefined {
  if (subsumes(a, b)) return b;
  if (subsumes(b, a)) return a;
  if (a.classes || b.classes) {
    const common = meet({ ...a, classes: undefined }, { ...b, classes: undefined });
    return common && { ...common, classes: [...new Set([...(a.classes ?? []), ...(b.classes ?? [])])] };
  }
  if (a.kind === 'apply' && b.kind === 'apply' && a.symbol === b.symbol) {
    const args = a.args.map((arg, i) => meet(arg, b.args[i]));
    return args.every((arg) => arg !== undefined) ? { ...a, args } : undefined;
  }
  if (a.kind !== 'letrec' || b.kind !== 'letrec') return undefined;
  const body = meet(a.body, b.body);
  if (body === undefined) return undefined;
  if (subsumes({ ...a, body }, { ...b, body })) return { ...b, body };
  if (subsumes({ ...b, body }, { ...a, body })) return { ...a, body };
  const least = (shape: typeof a): number => shape.bindings.length + (shape.rest === 'some' ? 1 : 0);
  const most = (shape: typeof a): number => (shape.rest === 'none' ? shape.bindings.length : Infinity);
  if (least(a) > most(b) || least(b) > most(a)) return undefined;
  throw new Unsupported(
    'two productions describe the bindings of a letrec in ways of which neither includes the other',
  );
}

/** The shape of a part of a production, with the hole in place of `at`. */
export function shapeOf(term: Term, nonEmpty: readonly string[], at?: Term): Shape {
  if (term === at) return HOLE;
  switch (term.kind) {
    case 'meta':
      return term.cls === undefined ? ANY : { ...ANY, classes: [term.cls] };
    case 'variable':
      return ANY;
    case 'bind':
      return shapeOf(term.body, nonEmpty, at);
    case 'apply':
      return { kind: 'apply', symbol: term.symbol, args: term.args.map((arg) => shapeOf(arg, nonEmpty, at)) };
    case 'letrec': {
      const bindings = term.env.flatMap((item) => (item.kind === 'binding' ? [shapeOf(item.body, nonEmpty, at)] : []));
      if (term.env.some((item) => item.kind === 'binding' && item.repeated))
        throw new Unsupported('unification and matching take X=V... only in a term class');
      const others = term.env.filter((item) => item.kind !== 'binding');
      const needed = others.filter((item) => nonEmpty.includes(item.name)).length;
      if (needed > 1 || others.some((item) => item.kind === 'chain'))
        throw new Unsupported('a letrec in a production may have one non-empty environment variable, and no chain');
      // A ground letrec has a binding anyway.
      const rest = others.length === 0 ? 'none' : needed > 0 && bindings.length > 0 ? 'some' : 'any';
      return { kind: 'letrec', bindings, rest, body: shapeOf(term.body, nonEmpty, at) };
    }
    default:
      throw new Unsupported('a context may stand only on the way to the hole of a production');
  }
}

/** `s is V` */
export type Membership = Extract<Condition, { kind: 'member' }>;

/** A shape written out as a term. */
export interface Expansion {
  readonly term: Term;
  /** The environment variables of `term` that must not be empty. */
  readonly nonEmpty: readonly string[];
  /** The parts of `term` that must be members of term classes. Absent if there are none. */
  readonly members?: readonly Membership[];
}

/** A most general term of the shape, with meta-variables named by `fresh`, and `filler` in the hole. */
export function expand(shape: Shape, filler: Term, signature: Signature, fresh: (sort: Sort) => string): Expansion {
  const nonEmpty: string[] = [];
  const under = (binders: number, part: Shape): Term =>
    binders === 0 ? write(part) : { kind: 'bind', variable: fresh('variable'), body: under(binders - 1, part) };
  let members: Membership[] | undefined;
  const write = (part: Shape): Term => {
    if (part.classes) {
      const plain = write({ ...part, classes: undefined });
      const term = plain.kind === 'meta' ? { ...plain, cls: part.classes[0] } : plain;
      for (const cls of part.classes) (members ??= []).push({ kind: 'member', term, cls, negated: false });
      return term;
    }
    if (part.kind === 'apply') {
      const types = signature.symbols.find(({ name }) => name === part.symbol)?.args ?? [];
      const args = mapped(types, (type, i): Term =>
        type === 'variable' ? { kind: 'variable', name: fresh(type) } : under(type, part.args[i]),
      );
      return { kind: 'apply', symbol: part.symbol, args };
    }
    if (part.kind !== 'letrec') return part.kind === 'hole' ? filler : { kind: 'meta', name: fresh('expression') };
    const env = mapped(part.bindings, (body): EnvironmentItem => ({
      kind: 'binding',
      variable: fresh('variable'),
      body: write(body),
    }));
    if (part.rest !== 'none') {
      const name = fresh('environment');
      if (part.rest === 'some' || env.length === 0) nonEmpty.push(name);
      env.push({ kind: 'environment', name });
    }
    return { kind: 'letrec', env, body: write(part.body) };
  };
  const term = write(shape);
  return members ? { term, nonEmpty, members } : { term, nonEmpty };
}
