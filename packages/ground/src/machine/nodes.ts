/**
 * Programs as the fast evaluator holds them: symbols and names are numbers, and every binder has a number of its own.
 * A meta-variable in a program is an unknown. Its children are what the variables in its scope have been replaced by.
 */
import { bindingsOf } from '@lrsx/evaluate/internal';
import { asInteger, SUBSTITUTION, VAR, type Term } from '@lrsx/syntax';
import { asUnknown, type Unknown } from '../unknowns.js';

/** The tags of nodes that are not applications. A `LETREC` has its `BINDING`s as children, then its body. */
export const [VARIABLE, BIND, BINDING, LETREC, UNKNOWN, HOLE_TAG] = [0, 1, 2, 3, 4, 5];
/** The tag of `var`. It is the first symbol, also in a language without it. */
export const VAR_TAG = 6;
const FIRST_SYMBOL = 6;

/** The bit of a tag in a mask. Tags may share a bit. Those of integers are odd, and all do. */
export const bitOf = (tag: number): number =>
  1 << (tag < FIRST_SYMBOL ? tag : tag & 1 ? 29 : FIRST_SYMBOL + ((tag >> 1) % 23));

/** A test whose result depends on an unknown, with what it would have to be. */
export interface Doubt {
  readonly node: Node;
  readonly pattern: Term;
}

/** An immutable node, apart from the memory of its holes and classes. */
export class Node {
  /** The bits of all tags at or below this node. */
  readonly mask: number;
  /** The number of nodes, without the children of unknowns and with them. */
  readonly size: number;
  readonly weight: number;
  /** By term class: whether it is a member. */
  classes: (boolean | Doubt | undefined)[] | undefined = undefined;
  /** By class: where a context of that class can have its hole. */
  holes: (Spot[] | undefined)[] | undefined = undefined;

  constructor(
    readonly tag: number,
    readonly name: number,
    readonly kids: readonly Node[],
  ) {
    let mask = bitOf(tag);
    let size = 1;
    let weight = 1;
    for (let index = 0; index < kids.length; index++) {
      mask |= kids[index].mask;
      size += kids[index].size;
      weight += kids[index].weight;
    }
    this.mask = mask;
    this.size = tag === UNKNOWN ? 1 : size;
    this.weight = weight;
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
  /** By tag: its symbol, and the integer that this spells. */
  readonly symbols: string[] = Array<string>(FIRST_SYMBOL).fill('');
  readonly integers: (bigint | undefined)[] = Array<undefined>(FIRST_SYMBOL).fill(undefined);
  private readonly tags = new Map<string, number>();
  private readonly names = new Map<string, number>();
  private readonly texts: string[] = [''];
  private readonly unknowns: (Unknown | undefined)[] = [undefined];
  private binders = 0;

  /** The symbols get their tags at once, so that masks do not depend on what has been evaluated. */
  constructor(symbols: readonly string[]) {
    for (const symbol of [VAR, ...symbols]) this.tagOf(symbol);
  }

  tagOf(symbol: string): number {
    let tag = this.tags.get(symbol);
    if (tag !== undefined) return tag;
    const value = asInteger({ kind: 'apply', symbol, args: [] });
    this.tags.set(symbol, (tag = this.symbols.length + (value === undefined ? 0 : 1)));
    this.symbols.push(symbol, symbol);
    this.integers.push(undefined, value);
    return tag;
  }

  /** The number of a free variable or of an unknown. */
  numberOf(name: string): number {
    let number = this.names.get(name);
    if (number !== undefined) return number;
    this.names.set(name, (number = 1 - this.texts.push(name)));
    this.unknowns.push(undefined);
    return number;
  }

  /** The inverse of `numberOf`. */
  textOf(number: number): string {
    return this.texts[-number];
  }

  /** The unknown that was last loaded under this number. */
  unknownOf(number: number): Unknown | undefined {
    return this.unknowns[-number];
  }

  fresh(): number {
    return (this.binders = (this.binders % 0x3fffffff) + 1);
  }

  /** A program without context, environment and chain variables as a node. `uses` holds `var x` for each of `names`. */
  load(term: Term, names: string[] = [], uses: Node[] = []): Node {
    switch (term.kind) {
      case 'variable':
        return this.use(term.name, names, uses).kids[0];
      case 'apply': {
        const kids: Node[] = [];
        for (const arg of term.args) kids.push(this.load(arg, names, uses));
        return term.symbol === SUBSTITUTION ? this.substitute(kids) : new Node(this.tagOf(term.symbol), 0, kids);
      }
      case 'bind': {
        const name = this.fresh();
        names.push(term.variable);
        uses.push(useOf(name));
        const body = this.load(term.body, names, uses);
        names.pop();
        uses.pop();
        return new Node(BIND, name, [body]);
      }
      case 'letrec': {
        const [bindings, depth] = [bindingsOf(term.env), names.length];
        for (const { variable } of bindings) {
          names.push(variable);
          uses.push(useOf(this.fresh()));
        }
        const kids = bindings.map(
          ({ body }, index) => new Node(BINDING, uses[depth + index].kids[0].name, [this.load(body, names, uses)]),
        );
        kids.push(this.load(term.body, names, uses));
        names.length = uses.length = depth;
        return new Node(LETREC, 0, kids);
      }
      default: {
        const number = this.numberOf(term.kind === 'hole' ? '[.]' : term.name);
        const scope = (this.unknowns[-number] = asUnknown(term))?.scope;
        return new Node(UNKNOWN, number, scope?.length ? scope.map((name) => this.use(name, names, uses)) : NO_KIDS);
      }
    }
  }

  private use(name: string, names: readonly string[], uses: readonly Node[]): Node {
    const index = names.lastIndexOf(name);
    return index < 0 ? useOf(this.numberOf(name)) : uses[index];
  }

  /** Carries out a substitution, given the arguments of its symbol. Each copy gets binders of its own. */
  substitute([first, ...values]: readonly Node[]): Node {
    let body = first;
    const names = values.map(() => {
      const { name } = body;
      [body] = body.kids;
      return name;
    });
    const visit = (node: Node, suspended: boolean): Node => {
      if ((node.mask & bitOf(VARIABLE)) === 0) return node;
      if (node.tag === VAR_TAG) {
        const index = names.indexOf(node.kids[0].name);
        return index < 0 ? node : suspended ? values[index] : this.renew(values[index]);
      }
      if (node.tag === BIND && names.includes(node.name)) return node;
      let kids: Node[] | undefined;
      for (let index = 0; index < node.kids.length; index++) {
        const kid = visit(node.kids[index], suspended || node.tag === UNKNOWN);
        if (kid !== node.kids[index]) (kids ??= node.kids.slice())[index] = kid;
      }
      return kids ? new Node(node.tag, node.name, kids) : node;
    };
    return visit(body, false);
  }

  /** Gives all binders new numbers, after a step has copied some. A variable belongs to the innermost of its number. */
  renew(root: Node): Node {
    if ((root.mask & BINDS) === 0) return root;
    const olds: number[] = [];
    const news: number[] = [];
    const visit = (node: Node): Node => {
      if ((node.mask & NAMED) === 0) return node;
      const depth = olds.length;
      pushBinders(node, olds);
      while (news.length < olds.length) news.push(this.fresh());
      const index = node.name === 0 ? -1 : olds.lastIndexOf(node.name);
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

const BINDS = bitOf(BIND) | bitOf(BINDING);
const NAMED = BINDS | bitOf(VARIABLE);

const useOf = (name: number): Node => new Node(VAR_TAG, 0, [new Node(VARIABLE, name, NO_KIDS)]);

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

/**
 * A hash that ignores the names of binders. It does depend on the order of bindings. With `met` it ignores the names
 * of unknowns too: each counts by its place in that list, to which it is added.
 */
export function hashOf(node: Node, scope: number[] = [], met?: number[]): number {
  const depth = scope.length;
  pushBinders(node, scope);
  let index = node.name > 0 ? scope.lastIndexOf(node.name) : -1;
  if (met && node.tag === UNKNOWN && (index = met.indexOf(node.name)) < 0) index = met.push(node.name) - 1;
  let hash = mix(node.tag, index < 0 ? 2 * node.name : 2 * index + 1);
  for (const kid of node.kids) hash = mix(mix(hash, 1), hashOf(kid, scope, met));
  while (scope.length > depth) scope.pop();
  return hash;
}

/** A hash in which a variable counts by its place in `met`, to which it is added. Without that list all are alike. */
export function outlineOf(node: Node, met?: number[]): number {
  let hash = node.tag === UNKNOWN ? node.name : node.tag;
  if (met && node.tag === VARIABLE)
    hash = -1 - (met.includes(node.name) ? met.indexOf(node.name) : met.push(node.name) - 1);
  for (const kid of node.kids) hash = mix(hash, outlineOf(kid, met));
  return mix(hash, 1);
}
