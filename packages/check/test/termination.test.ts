import { terminate, type ProofStep, type TerminationProof } from '@lrsx/terminate';
import type { RewriteSystem } from '@lrsx/trs-encode';
import fc from 'fast-check';
import { isLeft, isRight, left, right } from 'fp-ts/lib/Either.js';
import { hasCycle } from '../../terminate/test/support/brute-force.js';
import { encoded, randomDiagrams, wst } from '../../terminate/test/support/systems.js';
import { checkTermination } from '../src/termination.js';

const COPY = ['D: lbeta cp', 'T: lbeta cp', 'D cp > cp D D', 'D lbeta > lbeta T', 'T lbeta > cp+ lbeta'];
const SYSTEM = encoded(...COPY);
const { steps } = (terminate(SYSTEM) as { proof: TerminationProof }).proof;
const rejected = (reason: string): unknown => left(expect.stringContaining(reason));

/** A proof of one step. A meaning is a constant followed by coefficients. */
function proof(
  pair: string,
  symbols: Record<string, number[]>,
  roots: Record<string, number[]> = {},
): TerminationProof {
  const meanings = (table: Record<string, number[]>): ProofStep['symbols'] =>
    Object.entries(table).map(([symbol, [constant, ...coefficients]]) => ({ symbol, constant, coefficients }));
  return { steps: [{ pair, roots: meanings(roots), symbols: meanings(symbols) }] };
}

test('accepts a found proof and a written one', () => {
  expect(checkTermination(SYSTEM, { steps })).toEqual(right(true));
  expect(checkTermination(wst('f(s(x)) -> f(x)'), proof('f(s(x)) → f(x)', { s: [1] }))).toEqual(right(true));
});

test('rejects a proof with a step dropped, repeated or emptied, or a meaning dropped', () => {
  const tampered = steps.flatMap((step, i) => [
    steps.toSpliced(i, 1),
    steps.toSpliced(i, 0, step),
    steps.with(i, { ...step, symbols: [] }),
    steps.with(i, { ...step, pair: 'f → f' }),
    ...step.symbols.map((_, j) => steps.with(i, { ...step, symbols: step.symbols.toSpliced(j, 1) })),
  ]);
  const refusals = tampered.map((each) => checkTermination(SYSTEM, { steps: each }));
  expect(refusals.length).toBeGreaterThan(15);
  expect(refusals.filter(isRight)).toEqual([]);
  expect(checkTermination(SYSTEM, { steps: steps.toReversed() })).toEqual(rejected('may increase'));
});

test('rejects the proof once a diagram makes the system loop', () => {
  for (const line of ['D lbeta > cp lbeta', 'T cp > T cp', 'D . > cp .', 'G > G'])
    expect(isLeft(checkTermination(encoded(...COPY, line), { steps }))).toBe(true);
});

test.each([
  ['a cycle is left', 'f(x) -> g(x)  g(x) -> f(x)', { steps: [] }, 'leaves a cycle'],
  ['a call below a constructor', 'f(x) -> s(f(x))', { steps: [] }, 'leaves a cycle'],
  ['an argument that rewrites', 'f(a) -> f(b)  b -> a', { steps: [] }, 'leaves a cycle'],
  ['nothing decreases', 'f(x) -> f(x)', proof('f(x) → f(x)', {}), 'no pair'],
  ['a usable rule', 'f(a) -> f(b)  b -> a', proof('f(a) → f(b)', { a: [1] }), 'rule b → a'],
  ['a rule usable through another', 'f(a) -> f(b)  b -> c  c -> a', proof('f(a) → f(b)', { a: [1] }), 'rule c → a'],
  ['a copied variable', 'f(0,1,x) -> f(x,x,x)', proof('f(0, 1, x) → f(x, x, x)', { 0: [1] }), 'pair'],
  ['a hidden variable', 'f(s(x),y) -> f(y,y)', proof('f(s(x), y) → f(y, y)', { s: [1] }, { f: [0, 1, 0] }), 'pair'],
  ['a free variable that stands for any term', 'a -> g(k)', { steps: [] }, 'only on its right'],
  [
    'a difference that doubles lose',
    'f(s(x)) -> f(x)  f(c(a,a)) -> f(s(c(a,a)))',
    proof('f(s(x)) → f(x)', { s: [1], a: [2 ** 53 - 1] }),
    'may increase',
  ],
])('rejects: %s', (_, rules, given, reason) => expect(checkTermination(wst(rules), given)).toEqual(rejected(reason)));

test('a free variable of an innermost system stands for every numeral', () => {
  const given = proof('f(s(0)) → f(k)', { s: [1] });
  expect(checkTermination(wst('f(s(0)) -> f(k)', 'INNERMOST'), given)).toEqual(rejected('pair'));
});

test('a closure weighs as much as any of its words', () => {
  const pair = '-T->(<-SR,a-(x)) → -T->(<-SR,a,+-(x))';
  for (const closure of [[0], [1], [0, 0]]) {
    const given = proof(pair, { '<-SR,a-': [2], '<-SR,a,+-': closure });
    expect(checkTermination(encoded('T a > T a+'), given)).toEqual(rejected('may increase'));
  }
  expect(checkTermination(encoded('T a > T a+'), { steps: [] })).toEqual(rejected('leaves a cycle'));
});

test('rejects a system in which a closure or a numeral could hide a call', () => {
  const hiding: RewriteSystem = { ...wst('f(x) -> p(x)'), closures: [{ symbol: 'p', steps: ['f'] }] };
  expect(checkTermination(hiding, { steps: [] })).toEqual(rejected('constructors'));
  const numeral: RewriteSystem = {
    ...wst('', 'INNERMOST'),
    rules: [{ lhs: { symbol: '0', args: [] }, rhs: { variable: 'k' } }],
  };
  expect(checkTermination(numeral, { steps: [] })).toEqual(rejected('numeral'));
});

test('rejects numbers that are not natural, and any other JSON', () => {
  for (const number of [-1, 0.5, 2 ** 53, NaN, Infinity])
    for (const meaning of [[number], [1, number]])
      expect(checkTermination(wst('f(s(x)) -> f(x)'), proof('f(s(x)) → f(x)', { s: meaning }))).toEqual(
        rejected('malformed'),
      );
  const junk = fc.oneof(fc.jsonValue(), fc.record({ steps: fc.array(fc.jsonValue()) }));
  fc.assert(
    fc.property(junk, (value) => isLeft(checkTermination(SYSTEM, value))),
    { seed: 8 },
  );
});

test('a proof for a system is never accepted for a larger one that has a cycle', () => {
  let cyclic = 0;
  for (const lines of fc.sample(randomDiagrams, { seed: 9, numRuns: 400 })) {
    const [smaller, larger] = [terminate(encoded(...lines.slice(0, -1)), { effort: 0.05 }), encoded(...lines)];
    if (smaller.answer !== 'YES' || !hasCycle(larger, 60)) continue;
    cyclic++;
    expect(isLeft(checkTermination(larger, smaller.proof))).toBe(true);
  }
  expect(cyclic).toBeGreaterThan(10);
});
