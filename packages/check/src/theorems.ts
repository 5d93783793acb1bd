/** Decodes proofs by symbolic evaluation, and has the kernel replay them. */
import { replayTheorems, type Entry } from '@lrsx/kernel';
import { isLeft } from 'fp-ts/lib/Either.js';
import * as D from 'io-ts/lib/Decoder.js';
import { decoded, index, list, Rejection } from './format.js';
import type { LineChecker } from './frame.js';

type Proof = (Entry & { kind: 'evaluation' })['cases'][number][number];

const spelt = (pattern: RegExp, what: string): D.Decoder<unknown, string> =>
  D.fromRefinement((input: unknown): input is string => typeof input === 'string' && pattern.test(input), what);
const types = spelt(/^[0-9a-f]{1,300}$/, 'a set of types');
const integer = spelt(/^-?\d{1,1000}$/, 'an integer');
const side = D.literal('left', 'right');
const path = list(index);
const optional = <A>(decoder: D.Decoder<unknown, A>): D.Decoder<unknown, A | undefined> => ({
  decode: (input) => (input === undefined ? D.success(undefined) : decoder.decode(input)),
});

const move: D.Decoder<unknown, Proof['move']> = D.sum('by')({
  same: D.struct({ by: D.literal('same') }),
  steps: D.struct({ by: D.literal('steps') }),
  moves: D.struct({ by: D.literal('moves') }),
  reduce: D.struct({ by: D.literal('reduce'), rule: index, match: index }),
  rewrite: D.struct({
    by: D.literal('rewrite'),
    side,
    path,
    theorem: D.string,
    schema: index,
    backwards: D.boolean,
    match: index,
  }),
  evaluate: D.struct({ by: D.literal('evaluate'), theorem: D.string, path }),
  bridge: D.struct({ by: D.literal('bridge'), left: path, right: path, theorem: optional(D.string) }),
  claim: D.struct({ by: D.literal('claim'), claim: index }),
  use: D.struct({ by: D.literal('use'), claim: index }),
  generalise: D.struct({
    by: D.literal('generalise'),
    side,
    path,
    types: optional(types),
    only: optional(D.struct({ left: list(path), right: list(path) })),
  }),
  types: D.struct({ by: D.literal('types'), unknown: index, types }),
  head: D.struct({ by: D.literal('head'), unknown: index, head: index }),
  empty: D.struct({ by: D.literal('empty'), unknown: index }),
  argument: D.struct({ by: D.literal('argument'), unknown: index, index }),
  compare: D.struct({
    by: D.literal('compare'),
    relation: D.literal('=', '>=', '<>'),
    value: list(D.struct({ coefficient: integer, factors: list(index) })),
  }),
  absurd: D.struct({ by: D.literal('absurd'), factors: list(integer) }),
});

const proof: D.Decoder<unknown, Proof> = D.lazy('proof', () => D.struct({ move, then: list(proof) }));
const direction = D.struct({ filler: optional(index), counted: optional(list(index)), cases: list(proof) });
const entry: D.Decoder<unknown, Entry> = D.sum('kind')({
  equivalence: D.struct({
    kind: D.literal('equivalence'),
    subject: D.union(D.struct({ law: D.string }), D.struct({ reduction: index }), D.struct({ lemma: D.string })),
    should: D.boolean,
    directions: list(D.tuple(D.nullable(direction), direction)),
  }),
  evaluation: D.struct({
    kind: D.literal('evaluation'),
    reduction: index,
    results: list(D.tuple(types, types)),
    cases: list(list(proof)),
  }),
});

/** The lines of the kind `theorem`. */
export const checkTheorems: LineChecker = (calculus, lines) => {
  const entries = lines.map((line) => decoded(D.struct({ entry }), line, 'a theorem').entry);
  const theorems = replayTheorems(calculus, entries);
  if (isLeft(theorems)) throw new Rejection(theorems.left);
  const { correct, should, assumptions } = theorems.right;
  return {
    results: correct.map((name) => ({ name, verdict: 'correct', assumptions, improvement: false })),
    should: should.map((name) => ({ name, verdict: 'correct' })),
  };
};
