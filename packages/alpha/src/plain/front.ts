/** Binders in plain terms: each function takes terms or their text, and checks them. */
import {
  substitutionTerm,
  unwrap,
  variableTerm,
  type Result,
  type SearchOptions,
  type Term,
  type TermInput,
  type TermOptions,
} from '@lrsx/syntax';
import { checked, Facts, Meter, readInput, refuse } from '@lrsx/syntax/internal';
import { equalUpToAlpha } from './equivalence.js';
import { freeIn, withDistinctBinders } from './names.js';
import { carryOut } from './substitution.js';

function read(terms: Record<string, TermInput>, options?: TermOptions): { terms: readonly Term[]; facts: Facts } {
  const { groups, compile } = readInput([{ terms, where: options?.where }], options?.calculus);
  return { terms: groups[0].terms, facts: new Facts(compile(), groups[0].constraints) };
}

/**
 * Whether two terms differ only in the names of their binders and the order of their bindings. With meta-variables,
 * true means that every instance does: `\x.S` and `\y.S` need `x # S, y # S`.
 */
export const alphaEquivalent = (
  left: TermInput,
  right: TermInput,
  options?: TermOptions & SearchOptions,
): Result<boolean> =>
  checked(() => {
    const { terms, facts } = read({ left, right }, options);
    return equalUpToAlpha(facts, carryOut(facts, terms[0]), carryOut(facts, terms[1]), new Meter(options ?? {}));
  });

/** The variables that are written free in a term, each once. It says nothing of what its meta-variables stand for. */
export const freeVariables = (term: TermInput, options?: TermOptions): Result<string[]> =>
  checked(() => {
    const { terms, facts } = read({ term }, options);
    return [...freeIn(carryOut(facts, terms[0]))];
  });

/** An α-equivalent term whose binders differ from each other, from its free variables and from `avoid`. A binder with a meta-variable in its scope keeps its name. */
export const renameApart = (
  term: TermInput,
  options?: TermOptions & { readonly avoid?: Iterable<string> },
): Result<Term> =>
  checked(() => {
    const avoid = options?.avoid ?? [];
    if (typeof avoid !== 'object' || !(Symbol.iterator in avoid)) refuse('bad-option', 'avoid is a list of names');
    return withDistinctBinders(read({ term }, options).terms[0], avoid);
  });

function entriesOf<Value>(values: Readonly<Record<string, Value>>): [string, Value][] {
  if (typeof values !== 'object' || values === null || Symbol.iterator in values)
    refuse('bad-option', 'the replacements are an object with the variables as its keys');
  return Object.entries(values);
}

/**
 * `term[x:=s, y:=t]`: puts terms for free variables, all at once, and renames the binders that would capture. At a
 * meta-variable the substitution stays written, as in `S[x:=s]`.
 */
export const substitute = (
  term: TermInput,
  values: Readonly<Record<string, TermInput>>,
  options?: TermOptions,
): Result<Term> =>
  checked(() => {
    const given = entriesOf(values);
    const { terms, facts } = read(
      {
        term,
        ...Object.fromEntries(
          given.flatMap(([name, value]) => [
            [`${name}:=`, value],
            [`var ${name}`, variableTerm(name)],
          ]),
        ),
      },
      options,
    );
    const entries = given.map(([variable], i) => ({ variable, term: terms[2 * i + 1] }));
    return carryOut(facts, entries.length > 0 ? substitutionTerm({ body: terms[0], entries }) : terms[0]);
  });

/** Gives free variables other names, all at once, and renames the binders that would capture. */
export const renameVariables = (
  term: TermInput,
  names: Readonly<Record<string, string>>,
  options?: TermOptions,
): Result<Term> =>
  checked(() =>
    unwrap(
      substitute(term, Object.fromEntries(entriesOf(names).map(([from, to]) => [from, variableTerm(to)])), options),
    ),
  );
