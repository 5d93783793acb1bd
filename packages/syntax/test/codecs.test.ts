import fc from 'fast-check';
import { draw } from 'io-ts/lib/Decoder.js';
import { calculusCodec, diagramCodec, LIMITS, ruleCodec, termCodec } from '../src/index.js';
import { EVERYTHING, example, read } from './reading.js';

const viaJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
const S = { kind: 'meta', name: 'S' };

test.each([
  ['every statement', `${EVERYTHING}\ndefine A1 ::= [.]`],
  ['LR', example('lr')],
])('%s survives JSON', (_, text) => {
  const calculus = read(text);
  expect(calculusCodec.decode(viaJson(calculus))).toEqual({ _tag: 'Right', right: calculus });
});

test('unknown fields are dropped', () => {
  expect(termCodec.decode({ ...S, more: 1 })).toEqual({ _tag: 'Right', right: S });
});

test.each(
  [
    null,
    [],
    { kind: 'constructor' },
    { kind: '__proto__' },
    { kind: ['meta'], name: 'S' },
    { kind: { toString: 1 } },
    { kind: 'meta', name: '' },
    { kind: 'hole', index: 3 },
    { kind: 'letrec', env: [S], body: S },
    { kind: 'letrec', env: [{ kind: { toString: 1 } }], body: S },
    { kind: 'apply', symbol: 'f', args: Array(LIMITS.arity + 1).fill(S) },
  ].map((value) => [value]),
)('%j is no term', (value) => expect(termCodec.decode(value)._tag).toBe('Left'));

test('a variant is a natural number', () => {
  const [rule] = read(EVERYTHING).reductions;
  expect([1, -1, 1.5, '1'].map((variant) => ruleCodec.decode({ ...rule, variant })._tag)).toEqual([
    'Right',
    'Left',
    'Left',
    'Left',
  ]);
});

test('deep and cyclic values are refused with an error that can be shown', () => {
  const tower = (n: number) => Array.from({ length: n }).reduce((body) => ({ kind: 'bind', variable: 'x', body }), S);
  const cycle: Record<string, unknown> = { kind: 'bind', variable: 'x' };
  cycle.body = cycle;
  for (const value of [tower(LIMITS.nesting), tower(100_000), cycle]) {
    const result = termCodec.decode(value);
    expect(result._tag === 'Left' && draw(result.left)).toMatch(/at most \d+ levels/);
  }
});

test('a diagram has its arrows in order', () => {
  const answer = { kind: 'answer' };
  const step = { kind: 'reduction', names: ['a'], closure: false, points: 'left' };
  const gc = { kind: 'transformation', name: 'gc', points: 'right' };
  const decodes = (overlap: unknown[], join: unknown[]) => diagramCodec.decode({ overlap, join })._tag === 'Right';
  expect([decodes([step, gc], [gc, step]), decodes([answer, gc], [answer, step]), decodes([gc], [])]).toEqual([
    true,
    true,
    true,
  ]);
  for (const overlap of [[], [step], [gc, gc], [gc, step], [step, step, gc], [{ ...step, names: [] }, gc]])
    expect(decodes(overlap, [])).toBe(false);
  expect(decodes([answer, gc], [step, answer])).toBe(false);
});

test('arbitrary JSON is refused, also in place of a part', () => {
  const calculus = read(EVERYTHING);
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      for (const codec of [termCodec, ruleCodec, calculusCodec, diagramCodec])
        expect(codec.decode(value)._tag).toBe('Left');
      expect(
        calculusCodec.decode({ ...calculus, reductions: [{ ...calculus.reductions[0], left: { kind: value } }] })._tag,
      ).toBe('Left');
    }),
    { seed: 1, numRuns: 200 },
  );
});
