/** Context classes for the fast evaluator: each production becomes a function, and each node remembers its holes. */
import { leadingClasses, someNode } from '@lrsx/evaluate/internal';
import type { ClassDefinition, Constraints, Letrec, Term } from '@lrsx/syntax';
import type { Membership } from './membership.js';
import { LETREC, type Meter, type Node, type Numbering, type Spot } from './nodes.js';

/** Where contexts of one class can have their hole in a node. */
export type Holes = (node: Node) => readonly Spot[];

const NONE: readonly Spot[] = [];
const hasHole = (term: Term): boolean => someNode(term, (node) => node.kind === 'hole');
const below = (index: number, inner: Spot): Spot => ({ node: inner.node, index, inner });
const append = (outer: Spot, inner: Spot): Spot =>
  outer.inner ? below(outer.index, append(outer.inner, inner)) : inner;
const sameSpot = (a: Spot, b: Spot): boolean =>
  a.inner && b.inner ? a.index === b.index && sameSpot(a.inner, b.inner) : a.inner === b.inner;

/** The holes of each class by its name. */
export function compileGrammar(
  classes: readonly ClassDefinition[],
  numbering: Numbering,
  meter: Meter,
  membership: Membership,
): (cls: string) => Holes {
  const indexOf = (cls: string): number => classes.findIndex(({ name }) => name === cls);
  const holesOf = (cls: string): Holes => {
    const index = indexOf(cls);
    return index < 0 ? () => NONE : (node) => node.holes?.[index] ?? solve(index, node);
  };

  /** A part without the hole yields its own root if it fits, so that emptiness means failure throughout. */
  function compile(pattern: Term, constraints: Constraints): Holes {
    if (pattern.kind === 'letrec') return compileLetrec(pattern, constraints);
    if (pattern.kind === 'context') {
      const outer = holesOf(pattern.cls);
      const nonEmpty = constraints.nonEmptyContexts.includes(pattern.name);
      if (pattern.body.kind === 'hole' && !nonEmpty) return outer;
      const inner = compile(pattern.body, constraints);
      return (node) => {
        const found: Spot[] = [];
        for (const spot of outer(node))
          if (spot.inner || !nonEmpty) for (const end of inner(spot.node)) found.push(append(spot, end));
        return found;
      };
    }
    if (pattern.kind === 'meta' && pattern.cls !== undefined) {
      const test = membership.testFor(pattern.cls);
      return (node) => (test(node) === true ? [{ node, index: 0, inner: undefined }] : NONE);
    }
    if (pattern.kind !== 'apply' && pattern.kind !== 'bind') return (node) => [{ node, index: 0, inner: undefined }];
    const tag = pattern.kind === 'apply' ? numbering.tagOf(pattern.symbol) : undefined;
    const args = pattern.kind === 'apply' ? pattern.args : [pattern.body];
    const main = args.findIndex(hasHole);
    const parts = args.map((arg) => compile(arg, constraints));
    const tested = args.flatMap((arg, index) => (index === main || (arg.kind === 'meta' && !arg.cls) ? [] : [index]));
    return (node) => {
      if (tag !== undefined && node.tag !== tag) return NONE;
      for (const index of tested) if (parts[index](node.kids[index]).length === 0) return NONE;
      return main < 0
        ? [{ node, index: 0, inner: undefined }]
        : parts[main](node.kids[main]).map((s) => below(main, s));
    };
  }

  function compileLetrec(pattern: Letrec, constraints: Constraints): Holes {
    const wanted = pattern.env.flatMap((item) => (item.kind === 'binding' ? [item.body] : []));
    const variables = pattern.env.flatMap((item) => (item.kind === 'environment' ? [item.name] : []));
    const further = pattern.env.flatMap((item) =>
      item.kind === 'binding' && item.repeated ? [compile(item.body, constraints)] : [],
    );
    const least = wanted.length + variables.filter((name) => constraints.nonEmptyEnvironments.includes(name)).length;
    const parts = wanted.map((body) => compile(body, constraints));
    const body = compile(pattern.body, constraints);
    const main = wanted.findIndex(hasHole);
    return (node) => {
      const count = node.kids.length - 1;
      if (node.tag !== LETREC || count < least) return NONE;
      const isFurther = (kid: Node, i: number): boolean => i < count && further.some((fit) => fit(kid.kids[0]).length);
      if (
        variables.length === 0 &&
        count > least &&
        node.kids.filter(isFurther).length < count - least + further.length
      )
        return NONE;
      const assign = (part: number, used: number): boolean =>
        part === parts.length ||
        (part === main
          ? assign(part + 1, used)
          : node.kids.some(
              (kid, i) =>
                i < count &&
                !(used & (1 << i)) &&
                parts[part](kid.kids[0]).length > 0 &&
                assign(part + 1, used | (1 << i)),
            ));
      const inBody = body(node.kids[count]);
      if (inBody.length === 0) return NONE;
      if (main < 0) return assign(0, 0) ? inBody.map((spot) => below(count, spot)) : NONE;
      return node.kids.flatMap((kid, i) =>
        i < count && assign(0, 1 << i) ? parts[main](kid.kids[0]).map((spot) => below(i, below(0, spot))) : [],
      );
    };
  }

  const compiled = classes.map(({ productions }) => productions.map((p) => compile(p.term, p.constraints)));
  // Most productions start with a symbol, so only those for the tag of a node are tried.
  const byTag = classes.map((): Holes[][] => []);
  const productionsFor = (index: number, tag: number): Holes[] =>
    (byTag[index][tag] ??= compiled[index].filter((_, i) => {
      const { term } = classes[index].productions[i];
      return term.kind !== 'apply' || numbering.tagOf(term.symbol) === tag;
    }));
  const leading = classes.map(({ productions }) =>
    productions.flatMap(({ term }) => leadingClasses(term).map(indexOf)),
  );

  const recursive = classes.map((_, index) => {
    const reached = new Set(leading[index]);
    for (const member of reached) for (const other of leading[member] ?? []) reached.add(other);
    return reached.has(index);
  });

  function solve(index: number, node: Node): Spot[] {
    const table = (node.holes ??= []);
    if (!recursive[index]) {
      const found: Spot[] = [];
      for (const production of productionsFor(index, node.tag)) for (const spot of production(node)) found.push(spot);
      meter.work += 2 + 2 * found.length;
      return (table[index] = found);
    }
    const group = [index];
    for (const member of group) {
      table[member] = [];
      for (const other of leading[member]) if (other >= 0 && !table[other] && !group.includes(other)) group.push(other);
    }
    for (let grown = true; grown;) {
      grown = false;
      meter.work += 10 * group.length + 5 * table[index]!.length;
      for (const member of group)
        for (const spot of compiled[member].flatMap((production) => production(node)))
          if (!table[member]!.some((known) => sameSpot(known, spot))) grown = table[member]!.push(spot) > 0;
    }
    return table[index]!;
  }

  return holesOf;
}
