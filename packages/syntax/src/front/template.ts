/** Terms from template literals. */
import type { Signature } from '../calculus.js';
import { printConstraints } from '../print/print-term.js';
import { tokenize } from '../read/tokens.js';
import { substitute, type Value } from '../substitution.js';
import type { Term } from '../term.js';
import { readInput, type CalculusInput, type TermInput } from './input.js';
import { checked, refuse, type Result } from './result.js';

/** What may stand in `${…}`: a term, a name or an integer. A string is one name, and never more syntax. */
export type Splice = Term | Result<Term> | string | number | bigint;

/** A tag for template literals. It reads the raw text, so `\x.var x` needs no second backslash. */
export type TermTag = (text: TemplateStringsArray, ...splices: readonly Splice[]) => Result<Term>;

/** The tag for terms that use the classes of a calculus. */
export const termIn =
  (calculus: CalculusInput | undefined): TermTag =>
  (strings, ...splices) =>
    checked(() => {
      if (!Array.isArray(strings?.raw)) refuse('malformed-term', 'term is a tag, as in term`f S`');
      const read = (terms: Record<string, TermInput>): readonly Term[] => {
        const [group] = readInput([{ terms }], calculus, calculus === undefined).groups;
        if (printConstraints(group.constraints))
          refuse('stray-constraint', 'a term has no constraints', 'pass them in the option where');
        return group.terms;
      };
      let stem = 'Spliced_';
      while ([...strings.raw, ...splices].some((part) => typeof part === 'string' && part.includes(stem))) stem += '_';
      const spliced: Record<string, TermInput> = {};
      const words = splices.map((splice, i) => {
        if (typeof splice === 'object' || splice === undefined) return ((spliced[stem + i] = splice), ` ${stem}${i} `);
        const [word, tokens] = [String(splice), tokenize(String(splice))];
        if (tokens.length !== 1 || tokens[0].text !== word || !['name', 'meta', 'number'].includes(tokens[0].kind))
          refuse(
            'bad-name',
            `${JSON.stringify(word)} is neither a name nor an integer`,
            'splice a term, as in ${term`f a`}',
          );
        return word;
      });
      const text = strings.raw.map((part, i) => part.replaceAll('\\\\', '\\') + (words[i] ?? '')).join('');
      const [outline, ...terms] = read({ term: text, ...spliced });
      const σ = new Map(
        Object.keys(spliced).map((name, i): [string, Value] => [name, { sort: 'expression', term: terms[i] }]),
      );
      return read({ term: substitute(outline, σ) })[0];
    });

/** Reads a term, as in `` term`app ${identity} S` ``. The types of its symbols are inferred. */
export const term: TermTag = termIn(undefined);

/** The symbols of the terms, with their types. It fails if a term is malformed, or two uses of a symbol disagree. */
export const signatureOf = (...terms: readonly TermInput[]): Result<Signature> =>
  checked(
    () =>
      readInput(
        terms.map((each) => ({ terms: { term: each } })),
        undefined,
        true,
      ).signature,
  );
