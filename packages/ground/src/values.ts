/** Values of meta-variables seen as terms, so that one traversal serves all five sorts. */
import { bindersOf, children } from '@lrsx/evaluate/internal';
import type { Sort, Substitution, Term, Value } from '@lrsx/syntax';

/** The body of the `letrec` that carries an environment or a chain. It belongs to no language. */
export const CARRIED: Term = { kind: 'apply', symbol: '', args: [] };

/** A value as a term. */
export const termOf = (value: Value): Term =>
  value.sort === 'variable'
    ? { kind: 'variable', name: value.name }
    : 'term' in value
      ? value.term
      : { kind: 'letrec', env: value.env, body: CARRIED };

/** The inverse of `termOf`. */
export function valueOf(sort: Sort, term: Term): Value {
  if (sort === 'expression' || sort === 'context') return { sort, term };
  if (sort === 'variable') return { sort, name: term.kind === 'variable' ? term.name : '' };
  return { sort, env: term.kind === 'letrec' ? term.env : [] };
}

/** Changes every value. */
export function mapValues(ρ: Substitution, change: (term: Term) => Term): Substitution {
  const changed = new Map<string, Value>();
  for (const [name, value] of ρ) changed.set(name, valueOf(value.sort, change(termOf(value))));
  return changed;
}

/** Replaces unknowns, which are meta-variables in values. Parts without one are shared, not copied. */
export function fillUnknowns(term: Term, fill: (name: string) => Term | undefined): Term {
  switch (term.kind) {
    case 'meta':
      return fill(term.name) ?? term;
    case 'apply': {
      const args = term.args.map((arg) => fillUnknowns(arg, fill));
      return args.every((arg, index) => arg === term.args[index]) ? term : { kind: 'apply', symbol: term.symbol, args };
    }
    case 'bind':
      return { kind: 'bind', variable: term.variable, body: fillUnknowns(term.body, fill) };
    case 'letrec':
      return {
        kind: 'letrec',
        env: term.env.map((item) =>
          item.kind === 'binding'
            ? { kind: 'binding', variable: item.variable, body: fillUnknowns(item.body, fill) }
            : item,
        ),
        body: fillUnknowns(term.body, fill),
      };
    default:
      return term;
  }
}

/** The unknowns of these terms, each with the names that are bound above any of its occurrences. */
export function scopesOf(terms: readonly Term[]): Map<string, string[]> {
  const scopes = new Map<string, string[]>();
  const visit = (term: Term, scope: string[]): void => {
    if (term.kind === 'meta') scopes.set(term.name, scopes.get(term.name)?.concat(scope) ?? scope);
    const inside = term.kind === 'bind' || term.kind === 'letrec' ? scope.concat(bindersOf(term)) : scope;
    for (const child of children(term)) visit(child, inside);
  };
  for (const term of terms) visit(term, []);
  return scopes;
}
