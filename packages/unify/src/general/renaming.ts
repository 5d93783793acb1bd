/** Permutations of concrete variables, as in nominal unification. On a meta-variable, one waits for its value. */
import { isMetaName, substitutionTerm, variableTerm, type EnvironmentItem, type Meta, type Term } from '@lrsx/syntax';

/** The names that it moves, with their images. */
export type Permutation = ReadonlyMap<string, string>;

/** A permutation has met a meta-variable that is no expression. No term says what comes of that. */
export class Stuck extends Error {}

export const inverse = (π: Permutation): Permutation => new Map([...π].map(([from, to]) => [to, from]));

/** `outer` after `inner` */
export function compose(outer: Permutation, inner: Permutation): Permutation {
  const images = [...outer.keys(), ...inner.keys()].map((name) => {
    const middle = inner.get(name) ?? name;
    return [name, outer.get(middle) ?? middle] as const;
  });
  return new Map(images.filter(([from, to]) => from !== to));
}

/** A permutation that takes each name of `from` to the one of `to` at its place. */
export function permutation(from: readonly string[], to: readonly string[]): Permutation {
  const vacant = from.filter((name) => !to.includes(name));
  const displaced = to.filter((name) => !from.includes(name));
  const pairs = [
    ...from.map((name, i) => [name, to[i]] as const),
    ...displaced.map((name, i) => [name, vacant[i]] as const),
  ];
  return new Map(pairs.filter(([a, b]) => a !== b));
}

/** `π·S` */
export interface Suspension {
  readonly π: Permutation;
  readonly meta: Meta;
}

/** The suspensions of one search. Each is a meta-variable with a name that no term can have. */
export class Suspensions {
  private readonly byName = new Map<string, Suspension>();

  get isEmpty(): boolean {
    return this.byName.size === 0;
  }

  get(name: string): Suspension | undefined {
    return this.byName.get(name);
  }

  /** `π·term` */
  permute(π: Permutation, term: Term): Term {
    const rename = (name: string): string => {
      if (isMetaName(name)) throw new Stuck();
      return π.get(name) ?? name;
    };
    const item = (part: EnvironmentItem): EnvironmentItem => {
      if (part.kind !== 'binding') throw new Stuck();
      return { ...part, variable: rename(part.variable), body: this.permute(π, part.body) };
    };
    if (π.size === 0) return term;
    switch (term.kind) {
      case 'variable':
        return { ...term, name: rename(term.name) };
      case 'bind':
        return { ...term, variable: rename(term.variable), body: this.permute(π, term.body) };
      case 'apply':
        return { ...term, args: term.args.map((arg) => this.permute(π, arg)) };
      case 'letrec':
        return { ...term, env: term.env.map(item), body: this.permute(π, term.body) };
      case 'meta':
        return this.suspend(π, term);
      default:
        throw new Stuck();
    }
  }

  /** `π·S` as `S[x:=var y, …]`, which is the same up to α. It leaves out the names that are not free in `S`. */
  written({ π, meta }: Suspension, isFresh: (name: string) => boolean): Term {
    const entries = [...π].flatMap(([variable, to]) =>
      isFresh(variable) ? [] : [{ variable, term: variableTerm(to) }],
    );
    return entries.length === 0 ? meta : substitutionTerm({ body: meta, entries });
  }

  private suspend(outer: Permutation, term: Meta): Meta {
    const { π: inner, meta } = this.get(term.name) ?? { π: new Map<string, string>(), meta: term };
    const π = compose(outer, inner);
    if (π.size === 0) return meta;
    const name = `${meta.name} ${[...π].sort().join(' ')}`;
    this.byName.set(name, { π, meta });
    return { kind: 'meta', name };
  }
}
