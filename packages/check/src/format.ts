/** The certificate format: one JSON value on each line, a header first. docs/certificates.md explains it. */
import type { Closure, Move, Proof, Transformation } from '@lrsx/overlaps';
import { diagramCodec, ruleCodec, type Calculus, type Diagram } from '@lrsx/syntax';
import type { ScopedKind } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import * as D from 'io-ts/lib/Decoder.js';

/** Why a certificate, or one proof of it, is not accepted. */
export class Rejection extends Error {}

/** Rejects the certificate unless the condition holds. */
export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}

/** One direction of one transformation, with its complete set of diagrams. */
export interface ProvedGoal {
  readonly name: string;
  readonly reversed: boolean;
  readonly diagrams: readonly Diagram[];
  /** The termination argument for its diagrams and those of all that they lead to. */
  readonly termination: unknown;
}

/** A verdict on a transformation of the file. */
export interface Claim {
  readonly name: string;
  /** For `correct`: the class that it holds in, and the transformation that is its closure under that class. */
  readonly contexts?: { readonly cls: string; readonly closure: string };
  readonly improvement: boolean;
  /** If it preserves should-convergence: the termination arguments for the two directions of its closure. */
  readonly should?: readonly unknown[];
}

/**
 * `contexts`: the context lemma. `values`: its refinement for two sides with one symbol. `occurrences`: induction on
 * the occurrences of `variable` in `expression`, in the rule with that index; it is bound to the argument `value`.
 */
export type Theorem =
  | { readonly by: 'contexts' }
  | { readonly by: 'values' }
  | {
      readonly by: 'occurrences';
      readonly rule: number;
      readonly variable: string;
      readonly expression: string;
      readonly value: number;
    };

/** A transformation is correct by a theorem, since the transformations `premises` hold in the contexts of `cls`. */
export type Lemma = Theorem & { readonly name: string; readonly cls: string; readonly premises: readonly string[] };

/** The first line. */
export interface Header {
  readonly format: 'lrsx-certificate';
  /** Version 1 has no lines but units. */
  readonly version: 1 | 2;
  /** `meaningOf` the input file. */
  readonly calculus: Readonly<Record<string, string>>;
  readonly deterministic: boolean;
  readonly closures: readonly Closure[];
  /** Those that the prover made up. */
  readonly derived: readonly Transformation[];
  readonly goals: readonly ProvedGoal[];
  /** Each may rest on earlier ones. A direction of theirs needs no goal. */
  readonly lemmas?: readonly Lemma[];
  readonly claims: readonly Claim[];
}

/** A move by its place. `name` is that of a transformation, and otherwise empty. */
export type MoveReference = Pick<Move, 'kind' | 'index' | 'reversed'> & { readonly name: string };

/** A line of the diagram method: the proofs for one rule in one direction. */
export interface Unit {
  readonly subject: MoveReference;
  /** `overlaps` has a list of proofs for each answer and then each reduction; the others have one list. */
  readonly method: 'overlaps' | 'outright' | 'subsumed';
  readonly moves: readonly MoveReference[];
  /** Kind, name, class or the empty string, and whether it has a binding for sure. */
  readonly heads: readonly (readonly [ScopedKind, string, string, boolean])[];
  readonly values: readonly string[];
  /** A step is the index of its move, then for each slot the index of its value. */
  readonly proofs: readonly (readonly Proof<string>[])[];
  /** For each list, the slots whose families need no proofs. If present, the overlaps have generic frames. */
  readonly families?: readonly (readonly number[])[];
}

export const index = D.fromRefinement(
  (input: unknown): input is number => Number.isInteger(input) && Number(input) >= 0,
  'an index',
);
/** `D.array` copies its result for each item, which is quadratic. */
export const list = <Item>(item: D.Decoder<unknown, Item>): D.Decoder<unknown, Item[]> =>
  D.parse((all: unknown[]) => {
    const items: Item[] = [];
    for (const each of all) {
      const decoded = item.decode(each);
      if (isLeft(decoded)) return decoded;
      items.push(decoded.right);
    }
    return D.success(items);
  })(D.UnknownArray);
const anything: D.Decoder<unknown, unknown> = { decode: D.success };

/** A transformation's rules have no names of their own. */
const rewrite = { decode: (input: unknown) => ruleCodec.decode({ ...(input as object), name: 'rule' }) };

const lemma: D.Decoder<unknown, Lemma> = D.intersect(
  D.struct({ name: D.string, cls: D.string, premises: list(D.string) }),
)(
  D.sum('by')({
    contexts: D.struct({ by: D.literal('contexts') }),
    values: D.struct({ by: D.literal('values') }),
    occurrences: D.struct({
      by: D.literal('occurrences'),
      rule: index,
      variable: D.string,
      expression: D.string,
      value: index,
    }),
  }),
);

const header: D.Decoder<unknown, Header> = D.intersect(D.partial({ lemmas: list(lemma) }))(
  D.struct({
    format: D.literal('lrsx-certificate'),
    version: D.literal(1, 2),
    calculus: D.record(D.string),
    deterministic: D.boolean,
    closures: list(D.intersect(D.struct({ names: list(D.string), rule: rewrite }))(D.partial({ induction: D.string }))),
    derived: list(D.struct({ name: D.string, rules: list(rewrite) })),
    goals: list(D.struct({ name: D.string, reversed: D.boolean, diagrams: list(diagramCodec), termination: anything })),
    claims: list(
      D.intersect(D.struct({ name: D.string, improvement: D.boolean }))(
        D.partial({ contexts: D.struct({ cls: D.string, closure: D.string }), should: list(anything) }),
      ),
    ),
  }),
);

const move = D.struct({
  kind: D.literal('reduction', 'closure', 'transformation', 'answer'),
  name: D.string,
  index,
  reversed: D.boolean,
});
const ways = <Kind extends string>(kind: Kind): D.Decoder<unknown, { kind: Kind; left: string[]; right: string[] }> =>
  D.struct({ kind: D.literal(kind), left: list(D.string), right: list(D.string) });
const split = D.union(
  D.struct({ kind: D.literal('empty', 'first', 'last', 'frame'), variable: D.string }),
  D.struct({ kind: D.literal('class'), variable: D.string, cls: D.string }),
);
const proof: D.Decoder<unknown, Proof<string>> = D.lazy('proof', () =>
  D.sum('kind')({
    join: ways('join'),
    answer: ways('answer'),
    stuck: ways('stuck'),
    split: D.struct({ kind: D.literal('split'), split, cases: list(proof) }),
  }),
);
const kind = D.literal(
  'apply',
  'bind',
  'bound',
  'variable',
  'meta',
  'context',
  'letrec',
  'binding',
  'environment',
  'chain',
  'hole',
);
const unit: D.Decoder<unknown, Unit> = D.intersect(D.partial({ families: list(list(index)) }))(
  D.struct({
    subject: move,
    method: D.literal('overlaps', 'outright', 'subsumed'),
    moves: list(move),
    heads: list(D.tuple(kind, D.string, D.string, D.boolean)),
    values: list(D.string),
    proofs: list(list(proof)),
  }),
);

function decode<Value>(decoder: D.Decoder<unknown, Value>, line: string, what: string): Value {
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch {
    throw new Rejection(`${what} is not JSON; the file may be cut short`);
  }
  return decoded(decoder, json, what);
}

/** The value that the JSON stands for. Rejects the certificate if it is malformed. */
export function decoded<Value>(decoder: D.Decoder<unknown, Value>, json: unknown, what: string): Value {
  const result = decoder.decode(json);
  if (isLeft(result))
    throw new Rejection(`${what} is malformed: ${D.draw(result.left).replace(/\s+/g, ' ').slice(0, 300)}`);
  return result.right;
}

export const decodeHeader = (line: string): Header => decode(header, line, 'the header');
export const decodeUnit = (line: string): Unit => decode(unit, line, 'a unit');

/** JSON with sorted keys, and without places or labels' variants: the same text for the same meaning. */
export const canonical = (value: unknown): string =>
  JSON.stringify(value, (key, part: unknown) => {
    if (key === 'place' || key === 'variant') return undefined;
    if (typeof part !== 'object' || part === null || Array.isArray(part)) return part;
    return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)));
  });

/** The parts of a file that a verdict depends on. */
export function meaningOf(calculus: Calculus): Record<string, string> {
  const parts = ['signature', 'classes', 'reductions', 'answers', 'transformations', 'sufficient', 'cost'] as const;
  const declared = (['termClasses', 'integers', 'closed', 'programs'] as const).filter((part) => calculus[part]);
  return Object.fromEntries([...parts, ...declared].map((part) => [part, canonical(calculus[part])]));
}
