/** Places in a term. `subtermAt(replaceAt(t, p, s), p)` is `s` for every path `p` of `t`. */
import type { Term } from '@lrsx/syntax';

/** The way down from the root: one character for each step, whose code is an index into `children`. */
export type Path = string;

/** A subterm with its place. */
export interface Position {
  readonly path: Path;
  readonly subterm: Term;
}

/** The path to the child with this index. */
export const toChild = (index: number): Path => String.fromCharCode(index);

/** The direct subterms. Those of a `letrec` are the bodies of its bindings and chains, then its own body. */
export function children(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'apply':
      return term.args;
    case 'bind':
    case 'context':
      return [term.body];
    case 'letrec': {
      const bodies: Term[] = [];
      for (const item of term.env) if (item.kind !== 'environment') bodies.push(item.body);
      bodies.push(term.body);
      return bodies;
    }
    default:
      return [];
  }
}

/** `term` with other direct subterms, in the order of `children`. It is `term` itself if they are the same. */
export function withChildren(term: Term, parts: readonly Term[]): Term {
  if (children(term).every((child, index) => child === parts[index])) return term;
  switch (term.kind) {
    case 'apply':
      return { kind: 'apply', symbol: term.symbol, args: parts };
    case 'bind':
      return { kind: 'bind', variable: term.variable, body: parts[0] };
    case 'context':
      return { ...term, body: parts[0] };
    case 'letrec': {
      let next = 0;
      const env = term.env.map((item) => {
        if (item.kind === 'environment') return item;
        const body = parts[next++];
        return body === item.body ? item : { ...item, body };
      });
      return { kind: 'letrec', env, body: parts[next] };
    }
    default:
      return term;
  }
}

/** `term` with `replacement` at `path`. */
export function replaceAt(term: Term, path: Path, replacement: Term, depth = 0): Term {
  if (depth === path.length) return replacement;
  const index = path.charCodeAt(depth);
  const parts = children(term).slice();
  parts[index] = replaceAt(parts[index], path, replacement, depth + 1);
  return withChildren(term, parts);
}

/** The subterm at `path`. */
export const subtermAt = (term: Term, path: Path): Term =>
  path.split('').reduce((parent, step) => children(parent)[step.charCodeAt(0)], term);

/** The places of all subexpressions, outermost first. Binders and bare variables are not expressions. */
export function positions(term: Term, path: Path = '', found: Position[] = []): Position[] {
  if (term.kind !== 'bind' && term.kind !== 'variable') found.push({ path, subterm: term });
  children(term).forEach((child, index) => positions(child, path + toChild(index), found));
  return found;
}

/** Whether `test` holds for `term` or for any node below it. */
export const someNode = (term: Term, test: (node: Term) => boolean): boolean =>
  test(term) || children(term).some((child) => someNode(child, test));

/** The number of symbols, `letrec`s, bindings and meta-variables. */
export function sizeOf(term: Term): number {
  let size = term.kind === 'letrec' ? 1 + term.env.length : term.kind === 'apply' || term.kind === 'meta' ? 1 : 0;
  for (const child of children(term)) size += sizeOf(child);
  return size;
}
