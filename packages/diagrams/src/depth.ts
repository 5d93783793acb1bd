/** What the shape of a law tells about the proofs that may suit it. */
import type { Rewrite } from '@lrsx/alpha/internal';
import type { Theory } from '@lrsx/overlaps';
import type { Term } from '@lrsx/syntax';
import { subterms, type Part } from './terms.js';

const isOpaque = (term: Term): boolean => (term.kind === 'bind' ? isOpaque(term.body) : term.kind === 'meta');

/** Whether the rule has more than a meta-variable in an argument that `cls` does not enter. */
export function reachesBelow({ classes }: Theory, { left, right }: Rewrite, cls: string): boolean {
  const isEntered = (symbol: string, position: number): boolean =>
    classes.alphabet.at(symbol, position).some(({ letter }) => !classes.get(cls).next[letter].isEmpty);
  return [left, right]
    .flatMap(subterms)
    .some(
      (part) =>
        part.kind === 'apply' &&
        part.args.some((arg, i) => arg.kind !== 'variable' && !isOpaque(arg) && !isEntered(part.symbol, i)),
    );
}

/** Each variable of the left side that is bound to, or beside, a term of a fixed shape, with each expression in its scope. */
export const valueBindings = ({ left }: Rewrite): { variable: string; expression: string; value: number }[] =>
  subterms(left).flatMap((node) => {
    const inScope = (scope: Part, variable: string, value: number) =>
      subterms(scope).flatMap((part) => (part.kind === 'meta' ? [{ variable, expression: part.name, value }] : []));
    if (node.kind === 'letrec')
      return node.env.flatMap((item) =>
        item.kind === 'binding' && item.body.kind === 'apply' ? inScope(node, item.variable, 0) : [],
      );
    const args = node.kind === 'apply' ? node.args : [];
    const values = [...args.keys()].filter((i) => args[i].kind === 'apply');
    return args.flatMap((arg) => (arg.kind === 'bind' ? values.flatMap((i) => inScope(arg, arg.variable, i)) : []));
  });
