/** The meta-variables of patterns, with their sorts. */
import { isMetaName, type Arithmetic, type Condition, type Constraints, type Sort, type Term } from '@lrsx/syntax';
import { children, someNode } from './positions.js';
import { aroundHole, bindersOf, freeVariables, variablesOf } from './variables.js';

/** A meta-variable. Context and chain variables have a class, and so has a member of a term class. */
export interface MetaVariable {
  readonly name: string;
  readonly sort: Sort;
  readonly cls?: string;
}

/** Every occurrence of a meta-variable, outermost first. */
export function metaOccurrences(term: Term): MetaVariable[] {
  const found: MetaVariable[] = [];
  someNode(term, (node) => {
    for (const name of node.kind === 'variable' ? [node.name] : bindersOf(node))
      if (isMetaName(name)) found.push({ name, sort: 'variable' });
    if (node.kind === 'meta') found.push({ name: node.name, sort: 'expression', ...(node.cls && { cls: node.cls }) });
    if (node.kind === 'context') found.push({ name: node.name, sort: 'context', cls: node.cls });
    for (const item of node.kind === 'letrec' ? node.env : []) {
      if (item.kind === 'environment') found.push({ name: item.name, sort: 'environment' });
      if (item.kind === 'chain') found.push({ name: item.name, sort: 'chain', cls: item.cls });
    }
    return false;
  });
  return found;
}

/** The paper's MV: the meta-variables of these terms, each as it first occurs. */
export function metaVariablesOf(terms: readonly Term[]): MetaVariable[] {
  const found = new Map<string, MetaVariable>();
  for (const meta of terms.flatMap(metaOccurrences)) if (!found.has(meta.name)) found.set(meta.name, meta);
  return [...found.values()];
}

const operands = (sum: Arithmetic): Term[] =>
  sum.kind === 'literal' ? [] : sum.kind === 'meta' ? [sum] : [...operands(sum.left), ...operands(sum.right)];

/** The terms and variables that a condition speaks of. */
export function termsOfCondition(condition: Condition): Term[] {
  const variable = (name: string): Term => ({ kind: 'variable', name });
  switch (condition.kind) {
    case 'fresh':
      return [variable(condition.variable), condition.term];
    case 'fresh-environment':
      return [variable(condition.variable), aroundHole(condition.env)];
    case 'distinct':
      return [variable(condition.left), variable(condition.right)];
    case 'member':
      return [condition.term];
    case 'arithmetic':
      return [...operands(condition.left), ...operands(condition.right)];
  }
}

/** The subjects and contexts of the non-capture constraints, and the terms of the conditions. */
export const termsOfConstraints = ({ nonCapture, conditions = [] }: Constraints): Term[] => [
  ...nonCapture.flatMap((ncc) => [ncc.kind === 'expression' ? ncc.term : aroundHole(ncc.env), ncc.context]),
  ...conditions.flatMap(termsOfCondition),
];

/** The concrete variables of patterns, free or bound. */
export const concreteVariables = (terms: readonly Term[]): string[] =>
  [...new Set(terms.flatMap((term) => [...variablesOf(term)]))].filter((name) => !isMetaName(name));

/** The concrete variables of a pattern that can meet a name of the program: the free ones, and binders over a meta-variable. */
export function exposedVariables(term: Term): string[] {
  const binders = (node: Term): string[] =>
    metaOccurrences(node).length > 0 ? [...bindersOf(node), ...children(node).flatMap(binders)] : [];
  return [...freeVariables(term), ...binders(term)].filter((name) => !isMetaName(name));
}
