/**
 * Scoped expressions: meta-expressions up to α-equivalence.
 *
 * An atom stands for the names that one binder binds: one name for a variable, a set for an environment, a context or
 * the inner links of a chain. Each occurrence of a meta-variable lists the atoms that its instance may mention; a
 * copy lists renamed atoms. So a non-capture constraint is a test on these lists, and renaming is a map on atoms.
 * Unless a function says otherwise, no atom is bound twice: the distinct variable convention holds.
 */
import { hashText, type ContextClass } from '../classes/automaton.js';

/** What one binder binds. */
export type Atom = number;

/**
 * | kind | stands for | `binds` | `uses` | `parts` |
 * | --- | --- | --- | --- | --- |
 * | `apply` | `name r1 … rn` | | | arguments |
 * | `bind` | `x.s` | x | | s |
 * | `bound` | a variable with its binder in sight | | it | |
 * | `variable` | any variable of `uses`, or a free one | | yes | |
 * | `meta` | `S` | | yes | |
 * | `context` | `D[s]` | CV(D), if its class captures | yes | s |
 * | `letrec` | | | | body, then the items |
 * | `binding` | `x=s` | x | | s |
 * | `environment` | `E` | LV(E) | yes | |
 * | `chain` | `Ch[x,s]` | x, the inner binders | yes | s |
 *
 * What the items of a `letrec` bind is in scope in all of it; what `bind` and `context` bind, in their parts.
 */
export type ScopedKind =
  | 'apply'
  | 'bind'
  | 'bound'
  | 'variable'
  | 'meta'
  | 'context'
  | 'letrec'
  | 'binding'
  | 'environment'
  | 'chain'
  | 'hole';

/** What all occurrences of a symbol or meta-variable share. */
export interface Head {
  readonly kind: ScopedKind;
  readonly name: string;
  /** Of a context or chain variable. */
  readonly cls: ContextClass | undefined;
  /** Of an item: whether it surely has a binding. */
  readonly nonEmpty: boolean;
  readonly hash: number;
  /** The bit that it sets in `Scoped.symbols`. */
  readonly bit: number;
}

const HOLE_BIT = 1;

/** The head with these properties. */
export function head(kind: ScopedKind, name = '', cls?: ContextClass, nonEmpty = kind !== 'environment'): Head {
  const hash = hashText(name === '' ? kind : name) | 0;
  const bit = kind === 'hole' ? HOLE_BIT : kind === 'letrec' ? 2 : kind === 'apply' ? 4 << ((hash >>> 0) % 28) : 0;
  return { kind, name, cls, nonEmpty, hash: hash >> 2, bit };
}

/** No atoms, or no parts. */
export const NONE: readonly never[] = [];

/** `items.map(change)`, for inner loops. V8 lays out the results of `map` in two ways, which slows all code that reads them. */
export function mapped<Item, Result>(items: readonly Item[], change: (item: Item, index: number) => Result): Result[] {
  // The first `push` reserves room for 17 items, and most lists have one or two.
  if (items.length === 1) return [change(items[0], 0)];
  if (items.length === 2) return [change(items[0], 0), change(items[1], 1)];
  const results: Result[] = [];
  for (let i = 0; i < items.length; i++) results.push(change(items[i], i));
  return results;
}

/** One node. All kinds have the same fields, which keeps traversals short and fast. */
export class Scoped {
  declare readonly kind: ScopedKind;
  declare readonly head: Head;
  declare readonly binds: readonly Atom[];
  declare readonly uses: readonly Atom[];
  declare readonly parts: readonly Scoped[];
  /** A bit for each symbol in it. Bits are shared, so only a missing one tells something. */
  declare readonly symbols: number;
  /** The same for the atoms that are used in it. */
  declare readonly atoms: number;

  constructor(head: Head, binds: readonly Atom[], uses: readonly Atom[], parts: readonly Scoped[]) {
    let symbols = head.bit;
    let atoms = 0;
    for (let i = 0; i < uses.length; i++) atoms |= atomBit(uses[i]);
    for (let i = 0; i < parts.length; i++) {
      symbols |= parts[i].symbols;
      atoms |= parts[i].atoms;
    }
    this.kind = head.kind;
    this.head = head;
    this.binds = binds;
    this.uses = uses;
    this.parts = parts;
    this.symbols = symbols;
    this.atoms = atoms;
  }

  get hasHole(): boolean {
    return (this.symbols & HOLE_BIT) !== 0;
  }

  /** The index of the part with the hole, or -1. */
  get holeIndex(): number {
    for (let i = 0; i < this.parts.length; i++) if (this.parts[i].hasHole) return i;
    return -1;
  }

  /** This node with one part replaced. */
  withPart(index: number, part: Scoped): Scoped {
    const parts = this.parts.slice();
    parts[index] = part;
    return new Scoped(this.head, this.binds, this.uses, parts);
  }

  /** This context with `filler` in its hole. */
  plug(filler: Scoped): Scoped {
    if (this.kind === 'hole') return filler;
    const index = this.holeIndex;
    return this.withPart(index, this.parts[index].plug(filler));
  }

  /** Whether the atom is used in it. */
  mentions(atom: Atom): boolean {
    return (
      (this.atoms & atomBit(atom)) !== 0 && (this.uses.includes(atom) || this.parts.some((part) => part.mentions(atom)))
    );
  }

  /** The atoms that it binds for its parts. */
  get scope(): readonly Atom[] {
    if (this.kind === 'bind' || this.kind === 'context') return this.binds;
    if (this.kind !== 'letrec') return NONE;
    const atoms: Atom[] = [];
    for (let i = 1; i < this.parts.length; i++) for (const atom of this.parts[i].binds) atoms.push(atom);
    return atoms;
  }

  /** An atom above all that are bound in it. */
  get unusedAtom(): Atom {
    let next = 0;
    for (const atom of this.binds) next = Math.max(next, atom + 1);
    for (const part of this.parts) next = Math.max(next, part.unusedAtom);
    return next;
  }
}

const atomBit = (atom: Atom): number => 1 << (atom % 30);

/** The heads that have no name. */
export const HEADS = {
  bind: head('bind'),
  bound: head('bound'),
  letrec: head('letrec'),
  binding: head('binding'),
  hole: head('hole'),
} as const;

/** `[.]` */
export const SCOPED_HOLE = new Scoped(HEADS.hole, NONE, NONE, NONE);

/** The variable that an atom stands for. */
export const boundVariable = (atom: Atom): Scoped => new Scoped(HEADS.bound, NONE, [atom], NONE);
