/**
 * The grammar as a deterministic bottom-up automaton. Every ground term has one **type**: its head and the states that
 * hold it. So any Boolean combination of classes is a set of types, and inclusion between classes is exact.
 */
import { cached, supported, tuples } from '../support.js';
import type { Grammar, Head, Production, State } from './grammar.js';

/** A set of types, one bit each. */
export type Types = bigint;

export const within = (part: Types, whole: Types): boolean => (part & ~whole) === 0n;

export const union = (sets: readonly Types[]): Types => sets.reduce((a, b) => a | b, 0n);

/** The types of a set, each as a set. */
export function singletons(set: Types): Types[] {
  const found: Types[] = [];
  for (let rest = set; rest; rest &= rest - 1n) found.push(rest & -rest);
  return found;
}

/** The transitions of one head. Types that it cannot tell apart in an argument form one block there. */
interface Table {
  readonly blocks: readonly (readonly Types[])[];
  /** In lexicographic order of the tuples of blocks. */
  readonly rows: readonly { readonly tuple: readonly number[]; readonly type: Types }[];
}

/** A head with its hole at `index` and a block for each other argument. Contexts are words of letters. */
export interface Letter {
  readonly head: Head;
  readonly index: number;
  readonly tuple: readonly number[];
  readonly siblings: readonly Types[];
}

const MAX_ROWS = 4000;
const MAX_TYPES = 1000;

/** Disjoint products of unions of blocks, which together hold exactly `rows`. The rows are in lexicographic order. */
export function cover(rows: readonly (readonly number[])[], blocks: readonly (readonly Types[])[], at = 0): Types[][] {
  if (rows.length === 0) return [];
  if (at === blocks.length) return [[]];
  const alike = new Map<string, { types: Types; rest: (readonly number[])[] }>();
  for (const block of new Set(rows.map((row) => row[at]))) {
    const rest = rows.filter((row) => row[at] === block);
    const key = rest.map((row) => row.slice(at + 1)).join(';');
    cached(alike, key, () => ({ types: 0n, rest })).types |= blocks[at][block];
  }
  return [...alike.values()].flatMap(({ types, rest }) => cover(rest, blocks, at + 1).map((tail) => [types, ...tail]));
}

export class Automaton {
  readonly letters: Letter[] = [];
  /** For each type, the states that hold its terms. */
  private readonly holders: bigint[] = [];
  private readonly tables = new Map<Head, Table>();
  private readonly members = new Map<State | Head, Types>();
  private readonly substituted = new Map<Types, Map<Types, Types>>();

  constructor(readonly grammar: Grammar) {
    const { heads, states, contexts } = grammar;
    const frames = [...contexts.values()].flatMap((each) => (each instanceof Error ? [] : each.flat()));
    const tests = [...states.flatMap((each) => each.productions), ...frames.filter((link) => 'head' in link)];
    const types = new Map<string, Types>();
    for (let before = -1; before < types.size;) {
      before = types.size;
      for (const head of heads) this.tables.set(head, this.table(head, tests, types));
    }
    for (const [head, { blocks, rows }] of this.tables)
      head.args.forEach((kind, index) => {
        if (kind === grammar.variable) return;
        for (const { tuple } of rows.filter((row) => row.tuple[index] === 0))
          this.letters.push({ head, index, tuple, siblings: tuple.map((b, i) => (i === index ? 0n : blocks[i][b])) });
      });
    supported(this.letters.length <= MAX_ROWS, 'its grammars are too large');
  }

  private table(head: Head, tests: readonly Production[], types: Map<string, Types>): Table {
    const { grammar } = this;
    const own = tests.filter((each) => each.head === head);
    const parts = head.args.map((kind, i) => {
      const asked = union(own.map(({ args }) => args[i]?.bit ?? 0n));
      const blocks = new Map<bigint, Types>();
      this.holders.forEach((held, type) => {
        if (held & kind.bit) blocks.set(held & asked, (blocks.get(held & asked) ?? 0n) | (1n << BigInt(type)));
      });
      return [...blocks];
    });
    supported(parts.reduce((count, part) => count * part.length, 1) <= MAX_ROWS, 'its grammars are too large');
    const candidates = grammar.states.filter((state) => state.productions.some((each) => each.head === head));
    const wider = grammar.states.filter((state) => state.includes.length > 0);
    const environment = head === grammar.NIL || head === grammar.BINDING || head === grammar.BOTH;
    const rows = tuples(parts.map((part) => part.map((_, block) => block))).flatMap((tuple) => {
      const fits = (each: Production): boolean =>
        each.head === head && each.args.every((arg, i) => !arg || parts[i][tuple[i]][0] & arg.bit);
      let held = union(candidates.filter((state) => state.productions.some(fits)).map(({ bit }) => bit));
      for (let before = 0n; before !== held;) {
        before = held;
        for (const state of wider) if (state.includes.some(({ bit }) => held & bit)) held |= state.bit;
      }
      if (!held) return [];
      const key = `${environment ? '' : grammar.heads.indexOf(head)} ${held}`;
      return [{ tuple, type: cached(types, key, () => 1n << BigInt(this.holders.push(held) - 1)) }];
    });
    supported(types.size <= MAX_TYPES, 'its grammars are too large');
    return { blocks: parts.map((part) => part.map(([, block]) => block)), rows };
  }

  /** The types of the members of a state, or of the terms with a head. */
  typesOf(owner: State | Head): Types {
    return cached(this.members, owner, () =>
      'bit' in owner
        ? union(this.holders.map((held, type) => (held & owner.bit ? 1n << BigInt(type) : 0n)))
        : union(this.tables.get(owner)?.rows.map(({ type }) => type) ?? []),
    );
  }

  blocksOf(head: Head): Table['blocks'] {
    return this.tables.get(head)!.blocks;
  }

  private rowsOn(head: Head, args: readonly Types[]): Table['rows'] {
    const table = this.tables.get(head);
    if (!table) return [];
    const meets = table.blocks.map((blocks, i) => blocks.map((block) => (block & args[i]) !== 0n));
    return table.rows.filter(({ tuple }) => tuple.every((block, i) => meets[i][block]));
  }

  /** The types of `head` on arguments of these types. */
  apply(head: Head, args: readonly Types[]): Types {
    let types = 0n;
    for (const { type } of this.rowsOn(head, args)) types |= type;
    return types;
  }

  /** The arguments, among `args`, on which `head` has a type in `result`: disjoint products that hold exactly those. */
  preimage(head: Head, result: Types, args = head.args.map((kind) => this.typesOf(kind))): Types[][] {
    const rows = this.rowsOn(head, args).filter(({ type }) => type & result);
    if (rows.length === 0) return [];
    const blocks = this.blocksOf(head).map((part, i) => part.map((block) => block & args[i]));
    return cover(
      rows.map(({ tuple }) => tuple),
      blocks,
    );
  }

  /** The types in the hole of `letter` that give a type in `result`. */
  inside({ head, index, tuple }: Letter, result: Types): Types {
    if (!(result & this.typesOf(head))) return 0n;
    const { blocks, rows } = this.tables.get(head)!;
    const fitting = rows.filter((row) => row.type & result && row.tuple.every((b, i) => i === index || b === tuple[i]));
    return union(fitting.map((row) => blocks[index][row.tuple[index]]));
  }

  /** The types that terms of `types` can have once any of their variables are replaced by terms of `values`. */
  afterSubstitution(types: Types, values: Types): Types {
    const variable = this.typesOf(this.grammar.variable);
    if (within(values, variable)) return types;
    const imageUnder = (becomes: Map<Types, Types>, set: Types): Types =>
      union(singletons(set).map((type) => becomes.get(type) ?? type));
    const relation = cached(this.substituted, values, () => {
      const becomes = new Map([[variable, variable | values]]);
      for (let changed = true; changed;) {
        changed = false;
        for (const [head, { blocks, rows }] of this.tables) {
          const images = blocks.map((part) => part.map((block) => imageUnder(becomes, block)));
          for (const { tuple, type } of rows) {
            const args = tuple.map((block, i) => images[i][block]);
            const before = becomes.get(type) ?? type;
            becomes.set(type, before | this.apply(head, args));
            changed ||= becomes.get(type) !== before;
          }
        }
      }
      return becomes;
    });
    return cached(relation, types, () => imageUnder(relation, types));
  }
}
