/** Substitutions for meta-variables. Applying one is literal: it renames nothing, so contexts capture. */
import { mapped } from './scoped/scoped.js';
import type { Binding, Chain, Constraints, ContextApplication, Environment, EnvironmentItem, Term } from './term.js';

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

// Nodes are written out and not spread, and unchanged ones are shared: this is the hot path of every proof.

/** The list with `change` applied, or the list itself if that changes nothing. */
function mapShared<Item, Extra>(
  items: readonly Item[],
  change: (item: Item, extra: Extra) => Item,
  extra: Extra,
): readonly Item[] {
  let changed: Item[] | undefined;
  for (let i = 0; i < items.length; i++) {
    const item = change(items[i], extra);
    if (item !== items[i]) (changed ??= items.slice())[i] = item;
  }
  return changed ?? items;
}

function relink(item: Binding | Chain, variable: string, body: Term): EnvironmentItem {
  if (variable === item.variable && body === item.body) return item;
  return item.kind === 'binding'
    ? { kind: 'binding', variable, body }
    : { kind: 'chain', name: item.name, cls: item.cls, variable, body };
}

const within = (context: ContextApplication, body: Term): Term =>
  body === context.body ? context : { kind: 'context', name: context.name, cls: context.cls, body };

/** `context[filler]` */
export function plug(context: Term, filler: Term): Term {
  switch (context.kind) {
    case 'hole':
      return filler;
    case 'meta':
    case 'variable':
      return context;
    case 'apply': {
      const args = mapShared(context.args, plug, filler);
      return args === context.args ? context : { kind: 'apply', symbol: context.symbol, args };
    }
    case 'letrec': {
      const env = mapShared(context.env, plugItem, filler);
      const body = plug(context.body, filler);
      return env === context.env && body === context.body ? context : { kind: 'letrec', env, body };
    }
    case 'bind': {
      const body = plug(context.body, filler);
      return body === context.body ? context : { kind: 'bind', variable: context.variable, body };
    }
    case 'context':
      return within(context, plug(context.body, filler));
  }
}

const plugItem = (item: EnvironmentItem, filler: Term): EnvironmentItem =>
  item.kind === 'environment' ? item : relink(item, item.variable, plug(item.body, filler));

/** The bindings that the links of a chain make when the chain starts at `variable` and ends in `body`. */
export const plugChain = (links: Environment, variable: string, body: Term): EnvironmentItem[] =>
  mapped(links, (link, i) =>
    link.kind === 'environment' ? link : relink(link, i === 0 ? variable : link.variable, plug(link.body, body)),
  );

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
      return { kind: 'apply', symbol: term.symbol, args: mapShared(term.args, substitute, σ) };
    case 'bind':
      return { kind: 'bind', variable: substituteVariable(term.variable, σ), body: substitute(term.body, σ) };
    case 'letrec':
      return { kind: 'letrec', env: substituteEnvironment(term.env, σ), body: substitute(term.body, σ) };
    case 'context': {
      const value = σ.get(term.name);
      const body = substitute(term.body, σ);
      if (value?.sort !== 'context') return within(term, body);
      return body.kind === 'hole' && body.index === undefined ? value.term : plug(value.term, body);
    }
  }
}

/** `σ(env)` */
export function substituteEnvironment(env: Environment, σ: Lookup): Environment {
  const items: EnvironmentItem[] = [];
  for (const item of env) {
    const value = item.kind === 'binding' ? undefined : σ.get(item.name);
    if (item.kind === 'environment') {
      if (value?.sort === 'environment') for (const each of value.env) items.push(each);
      else items.push(item);
      continue;
    }
    const variable = substituteVariable(item.variable, σ);
    const body = substitute(item.body, σ);
    if (value?.sort === 'chain') for (const link of plugChain(value.env, variable, body)) items.push(link);
    else items.push(relink(item, variable, body));
  }
  return items;
}

/** `σ(value)` */
export function substituteValue(value: Value, σ: Lookup): Value {
  if (value.sort === 'variable') return { sort: 'variable', name: substituteVariable(value.name, σ) };
  return value.sort === 'expression' || value.sort === 'context'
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
