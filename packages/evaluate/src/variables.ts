/** The paper's FV, Var, CV and LV on ground terms, and its two variable conventions. */
import { HOLE, type Binding, type Environment, type Substitution, type Term, type Value } from '@lrsx/syntax';
import { children, someNode } from './positions.js';

/** The items of a ground environment, all of which are bindings. */
export const bindingsOf = (env: Environment): readonly Binding[] => env as readonly Binding[];

/** An environment as a context, so that functions on terms apply to it. */
export const aroundHole = (env: Environment): Term => ({ kind: 'letrec', env, body: HOLE });

/** The names that the root of `term` binds in all its children. */
export function bindersOf(term: Term): readonly string[] {
  if (term.kind === 'bind') return [term.variable];
  if (term.kind !== 'letrec') return [];
  const names: string[] = [];
  for (const item of term.env) if (item.kind !== 'environment') names.push(item.variable);
  return names;
}

/** FV */
export function freeVariables(term: Term): Set<string> {
  const free = new Set<string>();
  const bound = new Set<string>();
  const visit = (node: Term): void => {
    if (node.kind === 'variable' && !bound.has(node.name)) free.add(node.name);
    const added = bindersOf(node).filter((name) => !bound.has(name));
    for (const name of added) bound.add(name);
    for (const child of children(node)) visit(child);
    for (const name of added) bound.delete(name);
  };
  visit(term);
  return free;
}

/** Var: all names, free or bound, in the order in which they are written. */
export function variablesOf(term: Term, found = new Set<string>()): Set<string> {
  if (term.kind === 'variable') found.add(term.name);
  else if (term.kind === 'bind' || term.kind === 'letrec') for (const name of bindersOf(term)) found.add(name);
  for (const child of children(term)) variablesOf(child, found);
  return found;
}

/** The names bound above the first node that passes `test`; undefined if none does. */
export function boundAbove(term: Term, test: (node: Term) => boolean): string[] | undefined {
  if (test(term)) return [];
  for (const child of children(term)) {
    const below = boundAbove(child, test);
    if (below) return below.concat(bindersOf(term));
  }
  return undefined;
}

/** CV: the names that a context binds at its hole. */
export const capturedVariables = (context: Term): Set<string> =>
  new Set(boundAbove(context, (node) => node.kind === 'hole'));

/** The let variable convention: no `letrec` binds a name twice. Nor may one be empty. */
export const satisfiesLvc = (term: Term): boolean =>
  !someNode(term, (node) => {
    if (node.kind !== 'letrec') return false;
    const names = bindersOf(node);
    return node.env.length === 0 || new Set(names).size < names.length;
  });

const bindsApart = (term: Term, taken: Set<string>): boolean =>
  !someNode(term, (node) => bindersOf(node).some((name) => taken.has(name) || !taken.add(name)));

/** The distinct variable convention: all binders differ from each other and from the free variables. */
export const satisfiesDvc = (term: Term): boolean => bindsApart(term, freeVariables(term));

const stemOf = (name: string): string => name.replace(/[\d']+$/, '');

/** `wish` if it is not taken, or else its stem with the least number that makes it so. */
export const freshName = (wish: string, taken: ReadonlySet<string>): string =>
  taken.has(wish) ? nameSupply(taken)(wish) : wish;

/** Gives the stem of each name the least number that makes it new: not taken, and not given before. */
export function nameSupply(taken: ReadonlySet<string>): (name: string) => string {
  const last = new Map<string, number>();
  return (name) => {
    const stem = stemOf(name);
    let number = (last.get(stem) ?? 0) + 1;
    while (taken.has(stem + number)) number++;
    last.set(stem, number);
    return stem + number;
  };
}

/** Gives each binder the name that `choose` returns; its occurrences follow. `free` renames the other ones. */
export function renameBinders(
  term: Term,
  choose: (name: string) => string,
  free: (name: string) => string = (name) => name,
): Term {
  const scope = new Map<string, string | undefined>();
  const lookUp = (name: string): string => scope.get(name) ?? free(name);
  const visit = (node: Term): Term => {
    if (node.kind === 'variable') return { kind: 'variable', name: lookUp(node.name) };
    if (node.kind === 'apply') return { kind: 'apply', symbol: node.symbol, args: node.args.map(visit) };
    if (node.kind !== 'bind' && node.kind !== 'letrec') return node;
    const binders = bindersOf(node);
    const outer = binders.map((name) => scope.get(name));
    for (const name of binders) scope.set(name, choose(name));
    const renamed: Term =
      node.kind === 'bind'
        ? { kind: 'bind', variable: lookUp(node.variable), body: visit(node.body) }
        : {
            kind: 'letrec',
            env: bindingsOf(node.env).map((b) => ({
              kind: 'binding',
              variable: lookUp(b.variable),
              body: visit(b.body),
            })),
            body: visit(node.body),
          };
    binders.forEach((name, index) => scope.set(name, outer[index]));
    return renamed;
  };
  return visit(term);
}

/** Replaces names wherever they stand, bound or free. This is an α-renaming only if the caller makes it one. */
export const mapNames = (term: Term, rename: (name: string) => string): Term => renameBinders(term, rename, rename);

/** An α-equivalent term that satisfies the DVC and binds none of `avoid`. Binders keep their names where they can. */
export function toDvc(term: Term, avoid: Iterable<string> = []): Term {
  const used = new Set([...freeVariables(term), ...avoid]);
  if (bindsApart(term, new Set(used))) return term;
  const fresh = nameSupply(variablesOf(term, new Set(used)));
  return renameBinders(term, (name) => {
    const chosen = used.has(name) ? fresh(name) : name;
    used.add(chosen);
    return chosen;
  });
}

/** `mapNames` on a ground value. */
function renameValue(value: Value, rename: (name: string) => string): Value {
  if (value.sort === 'variable') return { sort: 'variable', name: rename(value.name) };
  if ('term' in value) return { sort: value.sort, term: mapNames(value.term, rename) };
  const env = bindingsOf(value.env).map((b) => ({
    ...b,
    variable: rename(b.variable),
    body: mapNames(b.body, rename),
  }));
  return { sort: value.sort, env };
}

/** `mapNames` on every value of a ground substitution. */
export const renameValues = (ρ: Substitution, rename: (name: string) => string): Map<string, Value> =>
  new Map([...ρ].map(([name, value]) => [name, renameValue(value, rename)]));
