/** Symbolic α-renaming. The result has the instances of the argument, up to α-equivalence. */
import { mapped, Scoped, type Atom } from '@lrsx/syntax/internal';

/** `seen` with the bits of the node's binders; -1 if one is there already, or has no bit. */
function repeatsNone({ binds, parts }: Scoped, seen: number): number {
  for (let i = 0; i < binds.length; i++) {
    if (binds[i] >= 30 || (seen & (1 << binds[i])) !== 0) return -1;
    seen |= 1 << binds[i];
  }
  for (let i = 0; i < parts.length && seen >= 0; i++) seen = repeatsNone(parts[i], seen);
  return seen;
}

/** Gives each repeated binder a new atom, so that the distinct variable convention holds. For closed expressions. */
export function rename(expression: Scoped): Scoped {
  if (repeatsNone(expression, 0) >= 0) return expression;
  let next = expression.unusedAtom;
  const taken: boolean[] = [];
  const current: Atom[] = [];
  const map = (atoms: readonly Atom[]): readonly Atom[] =>
    atoms.every((atom) => current[atom] === atom) ? atoms : mapped(atoms, (atom) => current[atom]);
  const visit = (node: Scoped): Scoped => {
    const uses = map(node.uses);
    const { scope } = node;
    const outer = mapped(scope, (atom) => current[atom]);
    for (const atom of scope) {
      current[atom] = taken[atom] ? next++ : atom;
      taken[atom] = true;
    }
    const binds = map(node.binds);
    const parts = mapped(node.parts, visit);
    scope.forEach((atom, i) => (current[atom] = outer[i]));
    const same = uses === node.uses && binds === node.binds && parts.every((part, i) => part === node.parts[i]);
    return same ? node : new Scoped(node.head, binds, uses, parts);
  };
  return visit(expression);
}
