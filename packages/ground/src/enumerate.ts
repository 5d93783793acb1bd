/** Ground terms and instances in order of size. Binders are named by their depth, so α-variants are not repeated. */
import { freshName, holeFinder, replaceAt, satisfies, type Classes, type MetaVariable } from '@lrsx/evaluate/internal';
import { HOLE, type Binding, type Substitution, type Term, type Value } from '@lrsx/syntax';
import { concreteNames, type Problem } from './generator.js';
import { plainNames, type Language } from './language.js';

/** All expressions with exactly `size` symbols and bindings whose free variables are among `scope`. */
export function* termsOfSize(language: Language, size: number, scope: readonly string[], stem = 'b'): Generator<Term> {
  if (size < 1) return;
  const binderFor = (names: readonly string[]): string => freshName(stem, new Set([...names, ...language.reserved]));

  function* under(binders: number, own: number, names: readonly string[]): Generator<Term> {
    if (binders === 0) return yield* termsOfSize(language, own, names, stem);
    const variable = binderFor(names);
    for (const body of under(binders - 1, own, [...names, variable])) yield { kind: 'bind', variable, body };
  }
  function* lists(types: readonly ('variable' | number)[], total: number, names: readonly string[]): Generator<Term[]> {
    if (types.length === 0) return void (total === 0 && (yield []));
    const [type, ...rest] = types;
    const others = rest.filter((other) => other !== 'variable').length;
    if (type === 'variable') {
      for (const name of names)
        for (const tail of lists(rest, total, names)) yield [{ kind: 'variable', name }, ...tail];
      return;
    }
    for (let own = others === 0 ? total : 1; own <= total - others; own++)
      for (const head of under(type, own, names))
        for (const tail of lists(rest, total - own, names)) yield [head, ...tail];
  }

  for (const { name, args } of size === 1 ? language.leaves : language.symbols)
    for (const list of lists(args, size - 1, scope)) yield { kind: 'apply', symbol: name, args: list };
  const names = [...scope];
  for (let count = 1; language.letrec && 2 * count + 2 <= size; count++) {
    names.push(binderFor(names));
    for (const [body, ...bodies] of lists(Array<number>(count + 1).fill(0), size - 1 - count, names)) {
      const env = bodies.map((rhs, i): Binding => ({ kind: 'binding', variable: names[scope.length + i], body: rhs }));
      yield { kind: 'letrec', env, body };
    }
  }
}

/**
 * Substitutions that satisfy the constraints of a problem, by how much their values together exceed the smallest ones.
 * Chains have one link. The LVC is left to the caller. `tick` is called for each value tried, and ends all by `false`.
 * Term classes count if `classes` has them. With `closed`, expressions and bindings have no free variable.
 */
export function* instancesBySize(
  language: Language,
  problem: Problem,
  tick: () => boolean,
  { classes = language.classes, closed = false }: { classes?: Classes; closed?: boolean } = {},
): Generator<Substitution> {
  const { metas, constraints } = problem;
  const given = concreteNames(problem);
  const nameAt = plainNames(new Set([...language.reserved, ...given]));
  const free = nameAt(metas.length);
  const binding = (index: number, body: Term): Binding => ({ kind: 'binding', variable: nameAt(index), body });
  const named = metas.flatMap(({ sort }, index) =>
    sort === 'variable' || sort === 'environment' ? [nameAt(index)] : [],
  );
  const scope = [free, ...named, ...given];
  const holes = holeFinder(classes);
  let going = true;

  function* values({ sort, cls }: MetaVariable, index: number, extra: number): Generator<Value | undefined> {
    const names = !closed ? scope : sort === 'context' || sort === 'chain' ? [free] : [];
    const terms = (size: number): Generator<Term> => termsOfSize(language, size, names, `b${index}_`);
    if (sort === 'variable') {
      const names = extra === 0 ? [nameAt(index)] : extra === 1 ? [...named.slice(0, index), ...given] : [];
      for (const name of names) yield { sort, name };
    } else if (sort === 'expression')
      for (const term of terms(extra + 1))
        yield cls === undefined || classes === language.classes || holes.isMember(cls, term)
          ? { sort, term }
          : undefined;
    else if (sort === 'environment') {
      if (extra === 0) yield { sort, env: [] };
      for (const body of terms(extra + 1)) yield { sort, env: [binding(index, body)] };
    } else
      for (const term of extra === 0 ? [HOLE] : terms(extra + 1)) {
        yield undefined;
        for (const { path, subterm } of holes(cls!, term)) {
          if (subterm !== HOLE && !isFirstLeaf(subterm)) continue;
          const context = replaceAt(term, path, HOLE);
          yield sort === 'context' ? { sort, term: context } : { sort, env: [binding(index, context)] };
        }
      }
  }
  const isFirstLeaf = (term: Term): boolean =>
    term.kind === 'apply' &&
    term.symbol === language.leaves[0].name &&
    term.args.every((arg) => arg.kind === 'variable' && arg.name === free);

  function* extend(ρ: Substitution, index: number, total: number): Generator<Substitution> {
    if (index === metas.length) return void (total === 0 && (yield ρ));
    for (let extra = index + 1 === metas.length ? total : 0; extra <= total; extra++)
      for (const value of values(metas[index], index, extra)) {
        if (!(going &&= tick())) return;
        const longer = value && new Map(ρ).set(metas[index].name, value);
        if (longer && satisfies(longer, constraints, holes)) yield* extend(longer, index + 1, total - extra);
      }
  }
  for (let total = 0; going && total <= LARGEST; total++) yield* extend(new Map(), 0, total);
}

const LARGEST = 10;
