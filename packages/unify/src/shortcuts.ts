/** Unifiers that are left out, for a caller who treats them by the family. */
import type { Binding, Term } from '@lrsx/syntax';

/**
 * A part of the left side lies in the value of one of the meta-variables `within` of the right side, and not on the way
 * to a hole or link of that value. The part is a binding, or the `s` of some `D[s]`. It is known by its identity, so
 * that object must stand nowhere else. No expression variable may occur twice on the right side.
 */
export interface Placement {
  readonly part: Term | Binding;
  readonly within: readonly string[];
}

/** A unifier may be left out if it has all placements of one of the lists. There are at most 30 in all. */
export type Shortcuts = readonly (readonly Placement[])[];

/** The placements that the current branch has made, as a bit set. */
export class Placements {
  private made = 0;
  private readonly all: Placement[] = [];
  private readonly lists: number[] = [];

  /** `originOf` gives the meta-variable of the problem that a made-up one is a part of. */
  constructor(
    shortcuts: Shortcuts,
    private readonly originOf: (name: string) => string,
  ) {
    for (const list of shortcuts)
      this.lists.push(list.reduce((bits, each) => bits | (1 << (this.all.push(each) - 1)), 0));
  }

  private of(part: Term | Binding, name: string): number {
    for (let i = 0; i < this.all.length; i++)
      if (this.all[i].part === part && this.all[i].within.includes(this.originOf(name))) return 1 << i;
    return 0;
  }

  /** What comes of putting the term or binding into `name`. A context variable around a part is what remains of `D`. */
  inside(name: string, part: Term | Binding): number {
    if (part.kind === 'binding') return this.of(part, name) | this.inside(name, part.body);
    return this.of(part, name) | (part.kind === 'context' ? this.of(part.body, name) : 0);
  }

  /** What comes of a fork between the context variable `name` and the one around `body`. */
  beside(name: string, body: Term): number {
    return this.of(body, name);
  }

  /** Goes on with these placements, unless they complete a list. */
  add(bits: number, next: () => void): void {
    if (bits === 0) return next();
    const before = this.made;
    const made = before | bits;
    if (this.lists.some((list) => (made & list) === list)) return;
    this.made = made;
    next();
    this.made = before;
  }
}
