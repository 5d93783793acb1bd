/** The variables and meta-variables of terms. A meta-variable stands for the names that its instance has or binds. */
import type { Sort } from './substitution.js';
import type { Environment, EnvironmentItem, NonCapture, Term } from './term.js';

/** One occurrence of a variable or meta-variable. Concrete variables have the sort `variable` too. */
export interface Occurrence {
  readonly name: string;
  readonly sort: Sort;
  readonly cls?: string;
}

/** The direct parts of a term. Those of a `letrec` are its body, then its environment. */
export function partsOf(term: Term | EnvironmentItem): readonly (Term | EnvironmentItem)[] {
  if (term.kind === 'apply') return term.args;
  if (term.kind === 'letrec') return [term.body, ...term.env];
  return 'body' in term ? [term.body] : [];
}

/** Every occurrence in the terms, binding or not, from left to right. */
export function occurrences(terms: readonly (Term | EnvironmentItem)[], found: Occurrence[] = []): Occurrence[] {
  for (const term of terms) {
    if (term.kind === 'meta') found.push({ name: term.name, sort: 'expression' });
    if (term.kind === 'variable' || term.kind === 'environment') found.push({ name: term.name, sort: term.kind });
    if (term.kind === 'context' || term.kind === 'chain')
      found.push({ name: term.name, sort: term.kind, cls: term.cls });
    if ('variable' in term) found.push({ name: term.variable, sort: 'variable' });
    occurrences(partsOf(term), found);
  }
  return found;
}

/** The paper's LV: what an environment binds. A chain's own name stands for its inner binders. */
export function letVariables(env: Environment): string[] {
  const names: string[] = [];
  for (const item of env) {
    if (item.kind !== 'environment') names.push(item.variable);
    if (item.kind !== 'binding') names.push(item.name);
  }
  return names;
}

/**
 * The paper's CV: what is bound at the hole, outermost first. Undefined if there is no hole.
 * A context variable counts if its class `captures`.
 */
export function capturedVariables(
  term: Term | EnvironmentItem,
  captures?: (cls: string) => boolean,
): string[] | undefined {
  const inward = (parts: readonly (Term | EnvironmentItem)[]): string[] | undefined => {
    for (const part of parts) {
      const names = capturedVariables(part, captures);
      if (names) return names;
    }
    return undefined;
  };
  switch (term.kind) {
    case 'hole':
      return [];
    case 'meta':
    case 'variable':
    case 'environment':
      return undefined;
    case 'apply':
      return inward(term.args);
    case 'letrec': {
      const inner = capturedVariables(term.body, captures) ?? inward(term.env);
      return inner && letVariables(term.env).concat(inner);
    }
    default: {
      const inner = capturedVariables(term.body, captures);
      if (term.kind === 'bind') inner?.unshift(term.variable);
      if (term.kind === 'context' && captures?.(term.cls) !== false) inner?.unshift(term.name);
      return inner;
    }
  }
}

/** Every occurrence in a non-capture constraint, on either side of it. */
export const constraintOccurrences = (ncc: NonCapture): Occurrence[] =>
  occurrences([ncc.context, ...(ncc.kind === 'expression' ? [ncc.term] : ncc.env)]);

/** Atomic non-capture constraints: `[u, v]` says that `u` has no variable that `v` binds. */
export const atomicConstraints = (constraints: readonly NonCapture[]): [string, string][] =>
  constraints.flatMap((ncc) => {
    const captured = capturedVariables(ncc.context) ?? [];
    const subjects = occurrences(ncc.kind === 'expression' ? [ncc.term] : ncc.env);
    return subjects.flatMap(({ name }) => captured.map((binder): [string, string] => [name, binder]));
  });
