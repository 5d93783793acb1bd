/** The rules that match environments. A chain of the pattern may span several bindings and chains of the subject. */
import { VAR, type ContextClass } from '@lrsx/syntax';
import { boundVariable, NONE, Scoped, type Atom, type Pattern } from '@lrsx/syntax/internal';
import { ExpressionSearch, replaceAtom, type Continuation, type Path } from './search.js';

type Items = readonly Scoped[];
type Then = (rest: Items) => boolean;

export class Search extends ExpressionSearch {
  /** The body goes first: its variables tell where the chains start. */
  protected letrec(pattern: Pattern, subject: Scoped, next: Continuation): boolean {
    for (let i = 1; i < pattern.parts.length; i++) {
      const { variable } = pattern.parts[i];
      const known = variable < 0 ? undefined : this.nodes[variable]?.[0].uses[0];
      if (known !== undefined && !subject.scope.includes(known))
        return this.secondBinding(pattern, subject, known, next);
    }
    return this.match(pattern.parts[0], subject.parts[0], () =>
      this.items(pattern.parts.slice(1), subject.parts.slice(1), next),
    );
  }

  /** The pattern binds a variable here that it has bound before. One of the bindings is renamed to that atom. */
  secondBinding(pattern: Pattern, subject: Scoped, known: Atom, next: Continuation): boolean {
    const isTaken = (atom: Atom): boolean =>
      pattern.parts.some(({ variable }) => variable >= 0 && this.nodes[variable]?.[0].uses[0] === atom);
    return subject.parts.some(({ kind, binds }, i) => {
      if ((kind !== 'binding' && kind !== 'chain') || isTaken(binds[0])) return false;
      const renamed = replaceAtom(subject, binds[0], known);
      const { head, uses, parts } = renamed.parts[i];
      return this.letrec(pattern, renamed.withPart(i, new Scoped(head, binds.with(0, known), uses, parts)), next);
    });
  }

  private items(patterns: readonly Pattern[], items: Items, next: Continuation): boolean {
    const pattern =
      patterns.find(({ variable }) => variable >= 0 && this.nodes[variable]) ??
      patterns.find(({ variable }) => variable >= 0);
    if (!pattern) return this.environmentVariables(patterns, items, next);
    const then: Then = (rest) =>
      this.items(
        patterns.filter((each) => each !== pattern),
        rest,
        next,
      );
    const known = this.nodes[pattern.variable]?.[0].uses[0];
    return items.some((item) => {
      if (item.kind === 'environment' || (known !== undefined && item.binds[0] !== known)) return false;
      const start = (): boolean =>
        pattern.kind === 'chain'
          ? this.link(pattern, item, items, NONE, then)
          : this.binding(pattern, item, items, then);
      return known === undefined ? this.bind(pattern.variable, [boundVariable(item.binds[0])], start) : start();
    });
  }

  /** `X=s ⊴ x=t` */
  binding(pattern: Pattern, item: Scoped, items: Items, then: Then): boolean {
    return (
      item.kind === 'binding' &&
      this.match(pattern.parts[0], item.parts[0], () => then(items.filter((each) => each !== item)))
    );
  }

  private link(pattern: Pattern, item: Scoped, items: Items, links: readonly Path[], then: Then): boolean {
    const cls = this.rule.slots[pattern.slot].cls as ContextClass;
    if (item.head.cls && !this.chainInChain(cls, item.head.cls)) return false;
    const rest = items.filter((each) => each !== item);
    return this.holes(cls, item, undefined, undefined, (path, inner) => {
      const more = [...links, path];
      return this.lastLink(pattern, inner, more, () => then(rest)) || this.innerLink(pattern, inner, rest, more, then);
    });
  }

  /** A chain of the subject serves as links if its class is narrow enough. */
  chainInChain(cls: ContextClass, inner: ContextClass): boolean {
    return this.classes.includes(cls, inner);
  }

  /** `Ch[X,s] ⊴ …; x=d[t]` with `s ⊴ t` */
  lastLink(pattern: Pattern, inner: Scoped, links: readonly Path[], next: Continuation): boolean {
    return this.match(pattern.parts[0], inner, () => ((this.paths[pattern.slot] = links), next()));
  }

  /** `Ch[X,s] ⊴ …; x=d[var y]; y=…` */
  innerLink(pattern: Pattern, inner: Scoped, items: Items, links: readonly Path[], then: Then): boolean {
    if (this.guessing && inner.head.cls?.nullable)
      return this.assume(inner, () => this.innerLink(pattern, inner.parts[0], items, links, then));
    if (inner.kind !== 'apply' || inner.head.name !== VAR || inner.parts[0].kind !== 'bound') return false;
    const item = items.find((each) => each.binds[0] === inner.parts[0].uses[0]);
    return item !== undefined && this.link(pattern, item, items, links, then);
  }

  /** `E1; …; En ⊴ env` */
  environmentVariables(patterns: readonly Pattern[], items: Items, next: Continuation): boolean {
    if (patterns.length === 1) return this.bind(patterns[0].slot, items, next);
    if (patterns.length > 1)
      return this.distribute(
        patterns,
        patterns.map(() => []),
        items,
        next,
      );
    if (items.length === 0) return next();
    return this.guessing && items.every((item) => !item.head.nonEmpty) && this.assume(items[0], next);
  }

  /** Tries each item in each variable, but not where it would at once break a non-capture constraint. */
  distribute(patterns: readonly Pattern[], parts: Scoped[][], items: Items, next: Continuation): boolean {
    if (this.spent()) return true;
    if (items.length === 0) {
      const assign = (i: number): boolean =>
        i === parts.length ? next() : this.bind(patterns[i].slot, parts[i].slice(), () => assign(i + 1));
      return assign(0);
    }
    const [item, ...rest] = items;
    const valueOf = (slot: number): Items =>
      parts.find((_, i) => patterns[i].slot === slot) ?? this.nodes[slot] ?? NONE;
    const mentioned = (nodes: Items, atoms: readonly Atom[]): boolean =>
      nodes.some((node) => atoms.some((atom) => node.mentions(atom)));
    return patterns.some(({ slot }, i) => {
      const breaks = this.rule.slots.some(
        ({ forbidden }, other) =>
          (forbidden.includes(slot) && mentioned(valueOf(other), item.binds)) ||
          (this.rule.slots[slot].forbidden.includes(other) &&
            this.rule.slots[other].sort === 'environment' &&
            valueOf(other).some(({ binds }) => mentioned([item], binds))),
      );
      if (breaks) return false;
      parts[i].push(item);
      const done = this.distribute(patterns, parts, rest, next);
      parts[i].pop();
      return done;
    });
  }
}
