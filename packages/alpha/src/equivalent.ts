/**
 * α-equivalence of scoped expressions: a bijection between the bound atoms, and a permutation of each environment.
 * Constraints are part of the nodes, so equivalent expressions have the same instances, value for value.
 */
import type { Atom, Head, Scoped } from '@lrsx/syntax/internal';

/** An item of one `letrec`, and the `letrec` that must have its counterpart. */
interface Pending {
  readonly item: Scoped;
  readonly among: Scoped;
}

const sameHead = (x: Head, y: Head): boolean =>
  x === y || (x.kind === y.kind && x.name === y.name && x.cls === y.cls && x.nonEmpty === y.nonEmpty);

class Comparison {
  private readonly image: (Atom | undefined)[] = [];
  private readonly hit: boolean[] = [];
  /** For a bound atom of the first expression, the node of the second whose binders it may correspond to. */
  private readonly target: Scoped[] = [];
  /** For a bound atom of the second expression, its own node. */
  private readonly owner: Scoped[] = [];
  private readonly trail: Atom[] = [];

  private link(a: Atom, b: Atom): boolean {
    if (this.image[a] !== undefined) return this.image[a] === b;
    if (this.hit[b] || this.target[a] !== this.owner[b] || (this.owner[b] === undefined && a !== b)) return false;
    this.image[a] = b;
    this.hit[b] = true;
    this.trail.push(a);
    return true;
  }

  private linkAll(a: readonly Atom[], b: readonly Atom[]): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!this.link(a[i], b[i])) return false;
    return true;
  }

  /** Compares all but the environments, which go to `pending`. */
  same(a: Scoped, b: Scoped, pending: Pending[]): boolean {
    if (a.symbols !== b.symbols || a.parts.length !== b.parts.length || !sameHead(a.head, b.head)) return false;
    if (a.kind === 'letrec') {
      for (let i = 1; i < a.parts.length; i++) {
        for (const atom of a.parts[i].binds) this.target[atom] = b;
        for (const atom of b.parts[i].binds) this.owner[atom] = b;
        pending.push({ item: a.parts[i], among: b });
      }
      return this.same(a.parts[0], b.parts[0], pending);
    }
    if ((a.kind === 'bind' || a.kind === 'context') && a.binds.length > 0)
      this.target[a.binds[0]] = this.owner[b.binds[0]] = b;
    if (!this.linkAll(a.binds, b.binds) || !this.linkAll(a.uses, b.uses)) return false;
    for (let i = 0; i < a.parts.length; i++) if (!this.same(a.parts[i], b.parts[i], pending)) return false;
    return true;
  }

  /** Pairs the items. One whose atom is linked has only one candidate, so it goes first. */
  settle(pending: Pending[]): boolean {
    if (pending.length === 0) return true;
    const linked = pending.findIndex(({ item }) => this.image[item.binds[0]] !== undefined);
    const [{ item, among }] = pending.splice(Math.max(linked, 0), 1);
    const mark = this.trail.length;
    for (let i = 1; i < among.parts.length; i++) {
      if (linked >= 0 && among.parts[i].binds[0] !== this.image[item.binds[0]]) continue;
      const rest = linked >= 0 ? pending : pending.slice();
      if (this.same(item, among.parts[i], rest) && this.settle(rest)) return true;
      for (const atom of this.trail.splice(mark)) {
        this.hit[this.image[atom] as Atom] = false;
        this.image[atom] = undefined;
      }
    }
    return false;
  }
}

function sameAtoms(a: readonly Atom[], b: readonly Atom[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Equivalence with no renaming, which is the usual case and needs no search. */
function identical(a: Scoped, b: Scoped): boolean {
  if (a === b) return true;
  const ours = a.parts;
  const theirs = b.parts;
  if (a.atoms !== b.atoms || ours.length !== theirs.length || !sameHead(a.head, b.head)) return false;
  if (!sameAtoms(a.binds, b.binds) || !sameAtoms(a.uses, b.uses)) return false;
  for (let i = 0; i < ours.length; i++) {
    let j = i;
    if (i > 0 && a.kind === 'letrec') {
      // The items of one letrec bind distinct atoms, so no two get the same counterpart.
      for (j = ours.length - 1; j > 1 && theirs[j].binds[0] !== ours[i].binds[0];) j--;
    }
    if (!identical(ours[i], theirs[j])) return false;
  }
  return true;
}

/** Whether two expressions, each with distinct binders, are α-equivalent. Free atoms must be the same. */
export function equivalent(a: Scoped, b: Scoped): boolean {
  if (a.symbols !== b.symbols) return false;
  if (identical(a, b)) return true;
  const comparison = new Comparison();
  const pending: Pending[] = [];
  return comparison.same(a, b, pending) && comparison.settle(pending);
}
