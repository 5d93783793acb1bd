/**
 * Programs as the fast evaluator holds them: symbols and names are numbers, and every binder has a number of its own.
 * A meta-variable in a program is an unknown: a constant about which no rule knows anything.
 */
import { bindingsOf } from '@lrsx/evaluate/internal';
import type { Term } from '@lrsx/syntax';

/** The tags of nodes that are not applications. A `LETREC` has its `BINDING`s as children, then its body. */
export const [VARIABLE, BIND, BINDING, LETREC, UNKNOWN, HOLE_TAG] = [0, 1, 2, 3, 4, 5];
const FIRST_SYMBOL = 6;

/** The bit of a tag in a mask. Tags may share a bit. */
export const bitOf = (tag: number): number => 1 << (tag < FIRST_SYMBOL ? tag : FIRST_SYMBOL + (tag % 24));

/** An immutable node, apart from the memory of its holes. */
export class Node {
  /** The bits of all tags at or below this node. */
  readonly mask: number;
  readonly size: number;
  /** By class: where a context of that class can have its hole. */
  holes: (Spot[] | undefined)[] | undefined = undefined;

  constructor(
    readonly tag: number,
    readonly name: number,
    readonly kids: readonly Node[],
  ) {
    let mask = bitOf(tag);
    let size = 1;
    for (let index = 0; index < kids.length; index++) {
      mask |= kids[index].mask;
      size += kids[index].size;
    }
    this.mask = mask;
    this.size = size;
  }
}

/** A subterm with the way to it: the child `index`, then `inner`. Without `inner` it is the root itself. */
export interface Spot {
  readonly node: Node;
  readonly index: number;
  readonly inner: Spot | undefined;
}

/** Counts effort, roughly in nodes handled. */
export interface Meter {
  work: number;
}

/** The children of a leaf. */
export const NO_KIDS: readonly Node[] = [];

/** `root` with `filler` at `spot`. */
export function plugAt(root: Node, spot: Spot, filler: Node): Node {
  if (!spot.inner) return filler;
  const kids = root.kids.slice();
  kids[spot.index] = plugAt(kids[spot.index], spot.inner, filler);
  return new Node(root.tag, root.name, kids);
}

/** Gives out the numbers. Free names are negative, binders positive. */
export class Numbering {
  private readonly tags = new Map<string, number>();
  private readonly names = new Map<string, number>();
  private readonly texts: string[] = [''];
  private binders = 0;

  tagOf(symbol: string): number {
    let tag = this.tags.get(symbol);
    if (tag === undefined) this.tags.set(symbol, (tag = FIRST_SYMBOL + this.tags.size));
    return tag;
  }

  /** The number of a free variable or of an unknown. */
  numberOf(name: string): number {
    let number = this.names.get(name);
    if (number === undefined) this.names.set(name, (number = 1 - this.texts.push(name)));
    return number;
  }

  /** The inverse of `numberOf`. */
  textOf(number: number): string {
    return this.texts[-number];
  }

  fresh(): number {
    return (this.binders = (this.binders % 0x3fffffff) + 1);
  }

  /** A program without context, environment and chain variables as a node. */
  load(term: Term, olds: string[] = [], news: number[] = []): Node {
    switch (term.kind) {
      case 'variable': {
        const index = olds.lastIndexOf(term.name);
        return new Node(VARIABLE, index < 0 ? this.numberOf(term.name) : news[index], NO_KIDS);
      }
      case 'apply': {
        const kids: Node[] = [];
        for (const arg of term.args) kids.push(this.load(arg, olds, news));
        return new Node(this.tagOf(term.symbol), 0, kids);
      }
      case 'bind': {
        const name = this.fresh();
        return new Node(BIND, name, [this.load(term.body, [...olds, term.variable], [...news, name])]);
      }
      case 'letrec': {
        const bindings = bindingsOf(term.env);
        const [names, numbers] = [olds.slice(), news.slice()];
        for (const { variable } of bindings) {
          names.push(variable);
          numbers.push(this.fresh());
        }
        const kids = bindings.map(
          ({ body }, index) => new Node(BINDING, numbers[news.length + index], [this.load(body, names, numbers)]),
        );
        kids.push(this.load(term.body, names, numbers));
        return new Node(LETREC, 0, kids);
      }
      default:
        return new Node(UNKNOWN, this.numberOf(term.kind === 'hole' ? '[.]' : term.name), NO_KIDS);
    }
  }

  /** Gives all binders new numbers, after a step has copied some. */
  renew(root: Node): Node {
    const olds: number[] = [];
    const news: number[] = [];
    const visit = (node: Node): Node => {
      if ((node.mask & NAMED) === 0) return node;
      const depth = olds.length;
      pushBinders(node, olds);
      while (news.length < olds.length) news.push(this.fresh());
      const index = node.name > 0 ? olds.lastIndexOf(node.name) : -1;
      const renewed = new Node(node.tag, index < 0 ? node.name : news[index], node.kids.map(visit));
      while (olds.length > depth) {
        olds.pop();
        news.pop();
      }
      return renewed;
    };
    return visit(root);
  }
}

const NAMED = bitOf(VARIABLE) | bitOf(BIND) | bitOf(BINDING);

/** Adds the names that `node` binds in its children. */
export function pushBinders(node: Node, names: number[]): void {
  if (node.tag === BIND) names.push(node.name);
  else if (node.tag === LETREC) for (let i = 0; i < node.kids.length - 1; i++) names.push(node.kids[i].name);
}

/** One step of a 32-bit hash. */
export const mix = (hash: number, value: number): number => {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return ((product ^ (product >>> 15)) + 0x7f4a7c15) | 0;
};

/** A hash that ignores the names of binders. It does depend on the order of bindings. */
export function hashOf(node: Node, scope: number[] = []): number {
  const depth = scope.length;
  pushBinders(node, scope);
  const index = node.name > 0 ? scope.lastIndexOf(node.name) : -1;
  let hash = mix(node.tag, index < 0 ? 2 * node.name : 2 * index + 1);
  for (const kid of node.kids) hash = mix(mix(hash, 1), hashOf(kid, scope));
  while (scope.length > depth) scope.pop();
  return hash;
}
