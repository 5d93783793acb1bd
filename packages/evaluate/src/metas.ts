/** The meta-variables of patterns, with their sorts. */
import { isMetaName, type Constraints, type Sort, type Term } from '@lrsx/syntax';
import { someNode } from './positions.js';
import { aroundHole, bindersOf } from './variables.js';

/** A meta-variable. Context and chain variables have a class. */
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
    if (node.kind === 'meta') found.push({ name: node.name, sort: 'expression' });
    if (node.kind === 'context') found.push({ name: node.name, sort: 'context', cls: node.cls });
    for (const item of node.kind === 'letrec' ? node.env : []) {
      if (item.kind === 'environment') found.push({ name: item.name, sort: 'environment' });
      if (item.kind === 'chain') found.push({ name: item.name, sort: 'chain', cls: item.cls });
    }
    return false;
  });
  return found;
}

/** The paper's MV: the meta-variables of these terms, each once. */
export const metaVariablesOf = (terms: readonly Term[]): MetaVariable[] => [
  ...new Map(terms.flatMap(metaOccurrences).map((meta) => [meta.name, meta])).values(),
];

/** The subjects and contexts of the non-capture constraints. */
export const termsOfConstraints = ({ nonCapture }: Constraints): Term[] =>
  nonCapture.flatMap((ncc) => [ncc.kind === 'expression' ? ncc.term : aroundHole(ncc.env), ncc.context]);
