import fc from 'fast-check';
import {
  HOLE,
  integerTerm,
  parseRule,
  printRule,
  ruleCodec,
  substitutionTerm,
  variableTerm,
  type Arithmetic,
  type Condition,
  type Environment,
  type Rule,
  type Term,
} from '../src/index.js';
import { accepted, meaning, read, VALUES } from './reading.js';

/** The symbols `is` and `not`, and classes named like the usual meta-variables, are there to confuse the reader. */
const calculus = read(`${VALUES}define E ::= is not E | not\ndefine X ::= letrec Y=V... in let S Y.S`);

const apply = (symbol: string, ...args: Term[]): Term => ({ kind: 'apply', symbol, args });
const bind = (variable: string, body: Term): Term => ({ kind: 'bind', variable, body });
const meta = (name: string, cls?: string): Term => ({ kind: 'meta', name, ...(cls && { cls }) });
const within = (name: string, body: Term): Term => ({ kind: 'context', name, cls: 'R', body });

const METAS = [
  meta('S'),
  meta('V1', 'V'),
  meta('V2'),
  meta('S3', 'V'),
  meta('N1', 'N'),
  meta('K-1', 'N'),
  meta('N2', 'E'),
  meta('R2'),
];
const VARIABLES = ['X1', 'Y', 'V3', 'x'];
const CONTEXTS = ['R', 'V4'];
const REST: Environment = [{ kind: 'environment', name: 'E1' }];

/** Every name occurs on the left, so any right side and any constraints make a rule. */
const left: Term = {
  kind: 'letrec',
  env: [...REST, ...VARIABLES.map((variable) => ({ kind: 'binding', variable, body: apply('true') }) as const)],
  body: CONTEXTS.reduce(
    (body, name) => within(name, body),
    METAS.reduce((a, b) => apply('app', a, b)),
  ),
};

const variable = fc.constantFrom(...VARIABLES);
const integer = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt());
const termOf = (substitutes: boolean): fc.Arbitrary<Term> =>
  fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof(fc.constantFrom(...METAS, apply('not')), variable.map(variableTerm), integer.map(integerTerm)),
      fc.tuple(fc.constantFrom('app', 'is'), tie('term'), tie('term')).map(([f, a, b]) => apply(f, a, b)),
      fc.tuple(variable, tie('term')).map(([x, body]) => apply('\\', bind(x, body))),
      fc.tuple(variable, tie('term'), tie('term')).map(([x, a, b]) => apply('let', a, bind(x, b))),
      fc.tuple(fc.constantFrom(...CONTEXTS), tie('term')).map(([name, body]) => within(name, body)),
      fc
        .tuple(variable, tie('term'), tie('term'))
        .map(([x, a, body]): Term => ({ kind: 'letrec', env: [{ kind: 'binding', variable: x, body: a }], body })),
      ...(substitutes
        ? [
            fc
              .record({
                body: tie('term'),
                entries: fc.uniqueArray(fc.record({ variable, term: tie('term') }), {
                  minLength: 1,
                  maxLength: 3,
                  selector: (entry) => entry.variable,
                }),
              })
              .map(substitutionTerm),
          ]
        : []),
    ),
  })).term;

const { sum } = fc.letrec<{ sum: Arithmetic }>((tie) => ({
  sum: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      integer.map((value): Arithmetic => ({ kind: 'literal', value: String(value) })),
      fc.constantFrom<Arithmetic>({ kind: 'meta', name: 'N1' }, { kind: 'meta', name: 'K-1' }),
    ),
    fc.record({ kind: fc.constantFrom('+', '-', '*'), left: tie('sum'), right: tie('sum') }),
  ),
}));

const term = termOf(false);
const context = fc.constantFrom(...CONTEXTS).map((name) => within(name, HOLE));
const env = fc.oneof(
  fc.constant(REST),
  term.map((body): Environment => [{ kind: 'binding', variable: 'Y', body }, ...REST]),
);
const condition: fc.Arbitrary<Condition> = fc.oneof(
  fc.record({ kind: fc.constant('fresh'), variable, term: fc.oneof(term, context) }),
  fc.record({ kind: fc.constant('fresh-environment'), variable, env }),
  fc.record({ kind: fc.constant('distinct'), left: variable, right: variable }),
  fc.record({ kind: fc.constant('member'), term, cls: fc.constantFrom('V', 'N'), negated: fc.boolean() }),
  fc.record({
    kind: fc.constant('arithmetic'),
    relation: fc.constantFrom('=', '/=', '<', '<=', '>', '>='),
    left: sum,
    right: sum,
  }),
);

const rule: fc.Arbitrary<Rule> = fc.record({
  name: fc.constantFrom('t', 'gc~chain', 'cp/~T', 'gc@all', 'sr/is'),
  left: fc.constant(left),
  right: termOf(true),
  constraints: fc.record({
    nonEmptyContexts: fc.subarray(CONTEXTS),
    nonEmptyEnvironments: fc.subarray(['E1']),
    nonCapture: fc.array(fc.record({ kind: fc.constant('expression'), term: fc.oneof(term, context), context }), {
      maxLength: 1,
    }),
    conditions: fc.array(condition, { minLength: 1, maxLength: 4 }),
  }),
});

test('rules with classes, substitutions, integers and conditions read back, from text and from JSON', () => {
  let substituting = 0;
  fc.assert(
    fc.property(rule, (written) => {
      const text = printRule(written, 'transformation', calculus);
      substituting += Number(text.includes(':='));
      expect(meaning(accepted(parseRule(text, calculus)))).toEqual(meaning(written));
      expect(ruleCodec.decode(meaning(written))).toEqual({ _tag: 'Right', right: meaning(written) });
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(substituting).toBeGreaterThan(50);
});
