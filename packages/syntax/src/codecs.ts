/**
 * Decoders for syntax that arrives as JSON. They accept any value without overflowing the stack, and drop unknown
 * fields. They check shape and limits; types, sorts and occurrence restrictions are checked only by the parser.
 */
import * as D from 'io-ts/lib/Decoder.js';
import type { Calculus, Rule, RuleReference } from './calculus.js';
import type { Diagnostic, Place } from './diagnostic.js';
import type { Arrow, Diagram } from './diagram.js';
import { LIMITS } from './read/limits.js';
import type { Arithmetic, Condition, Constraints, Environment, Term } from './term.js';

type Decoder<A> = D.Decoder<unknown, A>;

const refined = <A>(base: Decoder<A>, holds: (a: A) => boolean, expected: string): Decoder<A> =>
  D.refine((a: A): a is A => holds(a), expected)(base);

/** A record with required and optional fields. `D.intersect` would merge the two parts recursively, and slowly. */
const record = <A, B>(
  required: { [K in keyof A]: Decoder<A[K]> },
  optional: { [K in keyof B]: Decoder<B[K]> },
): Decoder<A & Partial<B>> => {
  const [always, sometimes] = [D.struct(required), D.partial(optional)];
  return {
    decode: (input) => {
      const [a, b] = [always.decode(input), sometimes.decode(input)];
      return a._tag === 'Left' ? a : b._tag === 'Left' ? b : D.success({ ...a.right, ...b.right } as A & Partial<B>);
    },
  };
};

/** An array. It stops at the first faulty element, so that an error stays small enough for `D.draw`. */
const array = <A>(element: Decoder<A>, most = Infinity): Decoder<readonly A[]> => ({
  decode: (input) => {
    if (!Array.isArray(input)) return D.failure(summary(input), 'an array');
    if (input.length > most) return D.failure(summary(input), `at most ${most} elements`);
    const all: A[] = [];
    for (const value of input) {
      const decoded = element.decode(value);
      if (decoded._tag === 'Left') return decoded;
      all.push(decoded.right);
    }
    return D.success(all);
  },
});

/** A union that `kind` tells apart. `D.sum` alone throws on a tag that cannot be converted to a string. */
const byKind = <A>(members: { [K in keyof A]: Decoder<A[K] & { kind: K }> }): Decoder<A[keyof A]> => {
  const [tagged, sum] = [D.struct({ kind: D.string }), D.sum('kind')<A>(members)];
  return {
    decode: (input) => {
      const tag = tagged.decode(input);
      return tag._tag === 'Left' ? tag : sum.decode(input);
    },
  };
};

/** What an error shows of a value, which may be too large or too deep to print. */
const summary = (input: unknown): unknown =>
  Array.isArray(input)
    ? `an array of ${input.length}`
    : typeof input === 'object' && input !== null
      ? 'an object'
      : input;

/** A `letrec` spends three levels of JSON on one level of a term, and a calculus needs some around its terms. */
const JSON_DEPTH = 3 * LIMITS.nesting + 16;

/** Refuses deep and cyclic values before `decoder` recurses into them. */
const shallow = <A>(decoder: Decoder<A>): Decoder<A> => ({
  decode: (input) => {
    const pending: [unknown, number][] = [[input, 1]];
    for (let next; (next = pending.pop());) {
      const [value, depth] = next;
      if (typeof value !== 'object' || value === null) continue;
      if (depth > JSON_DEPTH) return D.failure(summary(input), `JSON nested at most ${JSON_DEPTH} levels deep`);
      for (const child of Object.values(value)) pending.push([child, depth + 1]);
    }
    return decoder.decode(input);
  },
});

const name = refined(D.string, (text) => text !== '', 'a name');
const names = array(name);
const natural = refined(D.number, (n) => Number.isSafeInteger(n) && n >= 0, 'a natural number');
const kind = <K extends string>(text: K): Decoder<K> => D.literal(text) as Decoder<K>;

/** The decoder of terms with at most `levels` levels. Each level is built when it is first needed. */
function termWithin(levels: number): Decoder<Term> {
  let built: Decoder<Term> | undefined;
  const build = (): Decoder<Term> => {
    const body = termWithin(levels - 1);
    return byKind({
      meta: record({ kind: kind('meta'), name }, { cls: name }),
      variable: D.struct({ kind: kind('variable'), name }),
      hole: record({ kind: kind('hole') }, { index: D.literal(1, 2) }),
      context: D.struct({ kind: kind('context'), name, cls: name, body }),
      bind: D.struct({ kind: kind('bind'), variable: name, body }),
      apply: D.struct({ kind: kind('apply'), symbol: name, args: array(body, LIMITS.arity) }),
      letrec: D.struct({ kind: kind('letrec'), env: environmentOf(body), body }),
    });
  };
  return {
    decode: (input) =>
      levels === 0
        ? D.failure(summary(input), `a term of at most ${LIMITS.nesting} levels`)
        : (built ??= build()).decode(input),
  };
}

const environmentOf = (body: Decoder<Term>): Decoder<Environment> =>
  array(
    byKind({
      environment: D.struct({ kind: kind('environment'), name }),
      binding: record({ kind: kind('binding'), variable: name, body }, { repeated: D.literal(true) }),
      chain: D.struct({ kind: kind('chain'), name, cls: name, variable: name, body }),
    }),
    LIMITS.bindings,
  );

const term = termWithin(LIMITS.nesting);

const integer = refined(
  D.string,
  (text) => /^(0|-?[1-9]\d*)$/.test(text) && text.replace('-', '').length <= LIMITS.integerDigits,
  `an integer of at most ${LIMITS.integerDigits} digits`,
);

/** Its depth is bounded by `shallow`. */
const arithmetic: Decoder<Arithmetic> = D.lazy('an integer expression', () => {
  const operation = <K extends string>(text: K): Decoder<{ kind: K; left: Arithmetic; right: Arithmetic }> =>
    D.struct({ kind: kind(text), left: arithmetic, right: arithmetic });
  return byKind({
    literal: D.struct({ kind: kind('literal'), value: integer }),
    meta: D.struct({ kind: kind('meta'), name }),
    '+': operation('+'),
    '-': operation('-'),
    '*': operation('*'),
  });
});

const condition: Decoder<Condition> = byKind({
  fresh: D.struct({ kind: kind('fresh'), variable: name, term }),
  'fresh-environment': D.struct({ kind: kind('fresh-environment'), variable: name, env: environmentOf(term) }),
  distinct: D.struct({ kind: kind('distinct'), left: name, right: name }),
  member: D.struct({ kind: kind('member'), term, cls: name, negated: D.boolean }),
  arithmetic: D.struct({
    kind: kind('arithmetic'),
    relation: D.literal('=', '/=', '<', '<=', '>', '>='),
    left: arithmetic,
    right: arithmetic,
  }),
});

const constraints: Decoder<Constraints> = record(
  {
    nonEmptyContexts: names,
    nonEmptyEnvironments: names,
    nonCapture: array(
      byKind({
        expression: D.struct({ kind: kind('expression'), term, context: term }),
        environment: D.struct({ kind: kind('environment'), env: environmentOf(term), context: term }),
      }),
    ),
  },
  { conditions: array(condition) },
);

const place: Decoder<Place> = D.struct({ file: D.string, line: natural, column: natural });
const rule: Decoder<Rule> = record({ name, left: term, right: term, constraints }, { variant: natural, place });
const ruleKind = D.literal('reduction', 'transformation');
const direction = D.literal('left', 'right');
const reference: Decoder<RuleReference> = record({ kind: ruleKind, name }, { variant: natural });
const pair = D.tuple(name, name);
const grammars = array(record({ name, productions: array(D.struct({ term, constraints })) }, { place }));

const diagnostic: Decoder<Diagnostic> = record(
  { severity: D.literal('error', 'warning'), code: name, message: D.string },
  { place, sourceLine: D.string, suggestion: D.string },
);

const arrow: Decoder<Arrow> = byKind({
  answer: D.struct({ kind: kind('answer') }),
  reduction: D.struct({
    kind: kind('reduction'),
    names: refined(names, (all) => all.length > 0, 'at least one name'),
    closure: D.boolean,
    points: direction,
  }),
  transformation: D.struct({ kind: kind('transformation'), name, points: direction }),
});

/** Decodes a `Term`. */
export const termCodec: D.Decoder<unknown, Term> = shallow(term);

/** Decodes a `Rule`. */
export const ruleCodec: D.Decoder<unknown, Rule> = shallow(rule);

/** Decodes a `Calculus`. */
export const calculusCodec: D.Decoder<unknown, Calculus> = shallow(
  record(
    {
      signature: D.struct({
        symbols: array(D.struct({ name, args: array(D.union(kind('variable'), natural), LIMITS.arity) })),
        letrec: D.boolean,
      }),
      classes: grammars,
      reductions: array(rule),
      answers: array(record({ term, constraints }, { outcome: term, place })),
      transformations: array(rule),
      goals: names,
      closures: array(rule),
      unions: array(D.struct({ kind: ruleKind, name, members: names })),
      sufficient: names,
      cost: names,
      ignored: names,
      restrictions: array(D.struct({ names, uses: natural })),
      prefixTable: array(record({ classes: pair, common: name, rest: name }, { place })),
      forkTable: array(record({ classes: pair, common: name, rests: pair, fork: term }, { place })),
      commands: array(
        record(
          { rule: reference, side: direction, against: D.union(kind('all'), reference) },
          { output: D.string, place },
        ),
      ),
      equations: array(record({ left: term, right: term, constraints }, { place })),
      warnings: array(diagnostic),
    },
    { termClasses: grammars, integers: name, closed: D.literal(true), programs: name },
  ),
);

/** Decodes a `Diagram`, with the conditions that its type states on the order of arrows. */
export const diagramCodec: D.Decoder<unknown, Diagram> = shallow(
  D.struct({
    overlap: refined(
      array(arrow, 2),
      (word) => word.length > 0 && word.findIndex((step) => step.kind === 'transformation') === word.length - 1,
      'a word that ends in its only transformation',
    ),
    join: refined(
      array(arrow),
      (word) => word.every((step, i) => i === 0 || step.kind !== 'answer'),
      'a word with the answer arrow only first',
    ),
  }),
);
