/** Substitutions as plain data with names. */
import { printValue } from '../print/print-term.js';
import { substitute, type Substitution, type Value } from '../substitution.js';
import type { Environment, Term } from '../term.js';
import { occurrences } from '../variables.js';
import { readInput, type TermInput, type TermOptions } from './input.js';
import { checked, refuse, type Result } from './result.js';

/** What meta-variables stand for, by their names. One that stays as it is has no entry. */
export interface Assignment {
  /** Expressions, contexts and variables. */
  readonly bindings: Readonly<Record<string, Term>>;
  /** The bindings of a `letrec`, for environment and chain variables. */
  readonly environments: Readonly<Record<string, Environment>>;
  /** All of these in input syntax. */
  readonly text: Readonly<Record<string, string>>;
}

/** The substitution as plain data. */
export function assignmentOf(σ: Substitution): Assignment {
  const [bindings, environments, text]: [Record<string, Term>, Record<string, Environment>, Record<string, string>] = [
    {},
    {},
    {},
  ];
  for (const [name, value] of σ) {
    if ('env' in value) environments[name] = value.env;
    else bindings[name] = 'term' in value ? value.term : { kind: 'variable', name: value.name };
    text[name] = printValue(value);
  }
  return { bindings, environments, text };
}

/** The term with the values of a unifier or a match for its meta-variables. Nothing is renamed, so binders capture. */
export const fill = (
  input: TermInput,
  assignment: Pick<Assignment, 'bindings'> & Partial<Assignment>,
  options?: Pick<TermOptions, 'calculus'>,
): Result<Term> =>
  checked(() => {
    const { bindings, environments } =
      assignment ?? refuse('bad-option', 'there is no unifier or match to fill the term with');
    const calculus = options?.calculus;
    const read = (term: TermInput, known = calculus): Term =>
      readInput([{ terms: { term } }], known, !known).groups[0].terms[0];
    const term = read(input);
    const σ = new Map<string, Value>();
    for (const { name, sort } of occurrences([term])) {
      const values = sort === 'environment' || sort === 'chain' ? environments : bindings;
      if (!values || !Object.hasOwn(values, name)) continue;
      const value = values[name] as Term;
      if (sort === 'environment' || sort === 'chain') σ.set(name, { sort, env: environments![name] });
      else if (sort !== 'variable') σ.set(name, { sort, term: value });
      else if (value?.kind === 'variable') σ.set(name, { sort, name: value.name });
      else refuse('two-sorts', `${name} stands for a variable, and its value is none`);
    }
    return read(substitute(term, σ), '');
  });
