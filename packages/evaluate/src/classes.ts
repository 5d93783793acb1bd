/**
 * Context classes, read straight from their productions. Exact for every grammar, also with left recursion, cycles of
 * unit productions, productions of several levels and structured siblings.
 */
import type { Binding, Calculus, ClassDefinition, Constraints, Letrec, Term } from '@lrsx/syntax';
import { toChild, type Path, type Position } from './positions.js';
import { bindingsOf } from './variables.js';

/** The definitions of classes, alone or as part of a calculus. */
export type Classes = readonly ClassDefinition[] | Pick<Calculus, 'classes'>;

/** The definitions in either form of `Classes`. */
export const definitionsOf = (classes: Classes): readonly ClassDefinition[] =>
  'classes' in classes ? classes.classes : classes;

/** Told when `pattern` fails only because the subject has the meta-variable `unknown` in its place. */
export type Demand = (unknown: string, pattern: Term) => void;

/** The places in `term` at which a cut leaves a context of the class. */
export type HoleFinder = (cls: string, term: Term) => readonly Position[];

/** The classes that a production asks about at its own root: `A` and, as `A` may be empty, `B` in `A[B[…]]`. */
export const leadingClasses = (term: Term): string[] =>
  term.kind === 'context' ? [term.cls, ...leadingClasses(term.body)] : [];

/** A finder that remembers its answers. */
export function holeFinder(classes: Classes, demand?: Demand): HoleFinder {
  const grammar = new Map(definitionsOf(classes).map(({ name, productions }) => [name, productions]));
  const known = new Map<Term, Map<string, Position[]>>();

  function holes(cls: string, term: Term): readonly Position[] {
    let table = known.get(term);
    if (!table) known.set(term, (table = new Map<string, Position[]>()));
    if (table.has(cls)) return table.get(cls)!;
    // Classes that refer to each other at this very node grow together, up to their least fixed point.
    const group = [cls];
    let recursive = false;
    for (const name of group) {
      table.set(name, []);
      for (const production of grammar.get(name) ?? [])
        for (const other of leadingClasses(production.term)) {
          recursive = true;
          if (!table.has(other) && !group.includes(other)) group.push(other);
        }
    }
    for (let grown = true; grown; grown &&= recursive) {
      grown = false;
      for (const name of group) {
        const found = table.get(name)!;
        for (const { term: pattern, constraints } of grammar.get(name) ?? [])
          for (const position of fit(pattern, term, '', constraints) ?? [])
            if (!found.some(({ path }) => path === position.path)) grown = found.push(position) > 0;
      }
    }
    return table.get(cls)!;
  }

  /** Where the hole of `pattern` can lie in `term`: nowhere if it fits and has no hole, undefined if it does not fit. */
  function fit(pattern: Term, term: Term, path: Path, constraints: Constraints): Position[] | undefined {
    switch (pattern.kind) {
      case 'hole':
        return [{ path, subterm: term }];
      case 'meta':
      case 'variable':
        return [];
      case 'context':
        return any(
          holes(pattern.cls, term)
            .filter((inner) => inner.path !== '' || !constraints.nonEmptyContexts.includes(pattern.name))
            .map((inner) => fit(pattern.body, inner.subterm, path + inner.path, constraints)),
        );
      case 'bind':
        return term.kind === 'bind' ? fit(pattern.body, term.body, path + toChild(0), constraints) : undefined;
      case 'apply':
        if (term.kind !== 'apply' || term.symbol !== pattern.symbol) break;
        return all(pattern.args.map((arg, index) => fit(arg, term.args[index], path + toChild(index), constraints)));
      case 'letrec':
        if (term.kind !== 'letrec') break;
        return fitLetrec(pattern, term, path, constraints);
    }
    if (term.kind === 'meta') demand?.(term.name, pattern);
    return undefined;
  }

  function fitLetrec(pattern: Letrec, term: Letrec, path: Path, constraints: Constraints): Position[] | undefined {
    const wanted = pattern.env.filter((item): item is Binding => item.kind === 'binding');
    const variables = pattern.env.filter((item) => item.kind === 'environment');
    const spare = term.env.length - wanted.length;
    const needed = variables.filter(({ name }) => constraints.nonEmptyEnvironments.includes(name)).length;
    if (spare < needed || (spare > 0 && variables.length === 0)) return undefined;
    const assign = (used: readonly number[]): Position[] | undefined =>
      used.length === wanted.length
        ? fit(pattern.body, term.body, path + toChild(term.env.length), constraints)
        : any(
            bindingsOf(term.env).map(({ body }, index) => {
              if (used.includes(index)) return undefined;
              const here = fit(wanted[used.length].body, body, path + toChild(index), constraints);
              return here && all([here, assign([...used, index])]);
            }),
          );
    return assign([]);
  }

  return holes;
}

type Fit = Position[] | undefined;
const join = (fits: readonly Fit[]): Position[] => fits.flatMap((fit) => fit ?? []);
const all = (fits: readonly Fit[]): Fit => (fits.includes(undefined) ? undefined : join(fits));
const any = (fits: readonly Fit[]): Fit => (fits.some(Boolean) ? join(fits) : undefined);

/** Whether a ground context belongs to the class `cls`. A class that is not defined is empty. */
export const inClass = (classes: Classes, cls: string, context: Term): boolean =>
  holeFinder(classes)(cls, context).some(({ subterm }) => subterm.kind === 'hole');
