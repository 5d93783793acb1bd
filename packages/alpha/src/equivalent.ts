/**
 * α-equivalence of scoped expressions: a bijection between the bound atoms, and a permutation of each environment.
 * Constraints are part of the nodes, so equivalent expressions have the same instances, value for value.
 */
import type { Atom, Scoped } from '@lrsx/syntax';

/** An item of one `letrec`, and the `letrec` that must have its counterpart. */
interface Pending {
  readonly item: Scoped;
  readonly among: Scoped;
}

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
    const x = a.head;
    const y = b.head;
    if (a.symbols !== b.symbols || a.parts.length !== b.parts.length) return false;
    if (x !== y && (x.kind !== y.kind || x.name !== y.name || x.cls !== y.cls || x.nonEmpty !== y.nonEmpty))
      return false;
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

/** Whether two expressions, each with distinct binders, are α-equivalent. Free atoms must be the same. */
export function equivalent(a: Scoped, b: Scoped): boolean {
  if (a.symbols !== b.symbols) return false;
  const comparison = new Comparison();
  const pending: Pending[] = [];
  return comparison.same(a, b, pending) && comparison.settle(pending);
}
