import type { ContextClasses } from '@lrsx/syntax';
import { head, type Head } from '@lrsx/syntax/internal';

/** Shares the heads of scoped nodes among all scopes of one calculus. */
export class Heads {
  private readonly known = new Map<string, Head[]>();

  constructor(readonly classes: ContextClasses) {}

  get(kind: Head['kind'], name: string, clsName?: string, nonEmpty = true): Head {
    const cls = clsName === undefined ? undefined : this.classes.get(clsName);
    let heads = this.known.get(name);
    if (!heads) this.known.set(name, (heads = []));
    for (const each of heads) if (each.kind === kind && each.cls === cls && each.nonEmpty === nonEmpty) return each;
    return heads[heads.push(head(kind, name, cls, nonEmpty)) - 1];
  }
}
