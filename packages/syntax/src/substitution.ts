/** Substitutions for meta-variables. Applying one is literal: it renames nothing, so contexts capture. */
import type { Constraints, Environment, EnvironmentItem, Term } from './term.js';

/** What one meta-variable stands for. */
export type Value =
  | { readonly sort: 'variable'; readonly name: string }
  | { readonly sort: 'expression'; readonly term: Term }
  | { readonly sort: 'context'; readonly term: Term }
  | { readonly sort: 'environment'; readonly env: Environment }
  /** Links in order. The last one holds the hole; the variable of the first is replaced by that of the occurrence. */
  | { readonly sort: 'chain'; readonly env: Environment };

/** The five kinds of meta-variable. */
export type Sort = Value['sort'];

/** Values by the name of their meta-variable. Names that are absent stay as they are. */
export type Substitution = ReadonlyMap<string, Value>;

type Lookup = Pick<Substitution, 'get'>;

/** `context[filler]` */
export function plug(context: Term, filler: Term): Term {
  switch (context.kind) {
    case 'hole':
      return filler;
    case 'meta':
    case 'variable':
      return context;
    case 'apply':
      return { kind: 'apply', symbol: context.symbol, args: context.args.map((arg) => plug(arg, filler)) };
    case 'letrec':
      return { kind: 'letrec', env: plugEnvironment(context.env, filler), body: plug(context.body, filler) };
    default:
      return { ...context, body: plug(context.body, filler) };
  }
}

const plugEnvironment = (env: Environment, filler: Term): EnvironmentItem[] =>
  env.map((item) => (item.kind === 'environment' ? item : { ...item, body: plug(item.body, filler) }));

/** The bindings that the links of a chain make when the chain starts at `variable` and ends in `body`. */
export function plugChain(links: Environment, variable: string, body: Term): EnvironmentItem[] {
  const items = plugEnvironment(links, body);
  if (items[0].kind !== 'environment') items[0] = { ...items[0], variable };
  return items;
}

const substituteVariable = (name: string, σ: Lookup): string => {
  const value = σ.get(name);
  return value?.sort === 'variable' ? value.name : name;
};

/** `σ(term)`, simultaneously: values are not substituted again. */
export function substitute(term: Term, σ: Lookup): Term {
  switch (term.kind) {
    case 'hole':
      return term;
    case 'variable':
      return { kind: 'variable', name: substituteVariable(term.name, σ) };
    case 'meta': {
      const value = σ.get(term.name);
      return value?.sort === 'expression' ? value.term : term;
    }
    case 'apply':
      return { kind: 'apply', symbol: term.symbol, args: term.args.map((arg) => substitute(arg, σ)) };
    case 'bind':
      return { kind: 'bind', variable: substituteVariable(term.variable, σ), body: substitute(term.body, σ) };
    case 'letrec':
      return { kind: 'letrec', env: substituteEnvironment(term.env, σ), body: substitute(term.body, σ) };
    case 'context': {
      const value = σ.get(term.name);
      const body = substitute(term.body, σ);
      return value?.sort === 'context' ? plug(value.term, body) : { ...term, body };
    }
  }
}

/** `σ(env)` */
export function substituteEnvironment(env: Environment, σ: Lookup): Environment {
  return env.flatMap((item): Environment => {
    const value = item.kind === 'binding' ? undefined : σ.get(item.name);
    if (item.kind === 'environment') return value?.sort === 'environment' ? value.env : [item];
    const variable = substituteVariable(item.variable, σ);
    const body = substitute(item.body, σ);
    return value?.sort === 'chain' ? plugChain(value.env, variable, body) : [{ ...item, variable, body }];
  });
}

/** `σ(value)` */
export function substituteValue(value: Value, σ: Lookup): Value {
  if (value.sort === 'variable') return { sort: 'variable', name: substituteVariable(value.name, σ) };
  return 'term' in value
    ? { sort: value.sort, term: substitute(value.term, σ) }
    : { sort: value.sort, env: substituteEnvironment(value.env, σ) };
}

/** `σ` applied to non-capture constraints. */
export const substituteNonCapture = (all: Constraints['nonCapture'], σ: Lookup): Constraints['nonCapture'] =>
  all.map((ncc) =>
    ncc.kind === 'expression'
      ? { kind: ncc.kind, term: substitute(ncc.term, σ), context: substitute(ncc.context, σ) }
      : { kind: ncc.kind, env: substituteEnvironment(ncc.env, σ), context: substitute(ncc.context, σ) },
  );
