/** Whether a step owes its effect to the names of variables. */
import {
  bindersOf,
  bindingsOf,
  capturedVariables,
  children,
  freeVariables,
  type Rewrite,
} from '@lrsx/evaluate/internal';
import type { Substitution, Term } from '@lrsx/syntax';
import { termOf } from './values.js';

/** For each name, the meta-variable that holds its binder. */
type Owners = ReadonlyMap<string, string>;

const extend = (owners: Owners, names: Iterable<string>, owner: string): Owners =>
  new Map([...owners, ...[...names].map((name): [string, string] => [name, owner])]);

/**
 * Whether the instance captures a variable or takes one from its binder. That is so if a variable that is free in the
 * value of a meta-variable has different binders at two occurrences of that meta-variable, on either side of the rule.
 * A binder `X` counts as an occurrence, so a `var X` that something else shadows is a clash too.
 */
export function changesBinders({ left, right }: Rewrite, ρ: Substitution): boolean {
  const seen = new Map<string, string | undefined>();
  let changed = false;
  const nameOf = (variable: string): string => {
    const value = ρ.get(variable);
    return value?.sort === 'variable' ? value.name : variable;
  };
  const note = (meta: string, free: Iterable<string>, owners: Owners): void => {
    for (const name of free) {
      const key = `${meta} ${name}`;
      changed ||= seen.has(key) && seen.get(key) !== owners.get(name);
      seen.set(key, owners.get(name));
    }
  };
  const valueTerm = (name: string): Term => termOf(ρ.get(name)!);

  function visit(pattern: Term, outside: Owners): void {
    let owners = outside;
    if (pattern.kind === 'variable') note(pattern.name, [nameOf(pattern.name)], owners);
    if (pattern.kind === 'meta' || pattern.kind === 'context')
      note(pattern.name, freeVariables(valueTerm(pattern.name)), owners);
    if (pattern.kind === 'context') owners = extend(owners, capturedVariables(valueTerm(pattern.name)), pattern.name);
    for (const variable of bindersOf(pattern)) {
      owners = extend(owners, [nameOf(variable)], variable);
      note(variable, [nameOf(variable)], owners);
    }
    const groups = (pattern.kind === 'letrec' ? pattern.env : []).flatMap((item) => {
      const value = item.kind === 'binding' ? undefined : ρ.get(item.name);
      return item.kind !== 'binding' && value && 'env' in value ? [{ item, bindings: bindingsOf(value.env) }] : [];
    });
    for (const { item, bindings } of groups) {
      const names = bindings.slice(item.kind === 'chain' ? 1 : 0).map(({ variable }) => variable);
      owners = extend(owners, names, item.name);
    }
    for (const { item, bindings } of groups)
      for (const { body } of bindings) note(item.name, freeVariables(body), owners);
    for (const child of children(pattern)) visit(child, owners);
  }

  visit(left, new Map());
  visit(right, new Map());
  return changed;
}
