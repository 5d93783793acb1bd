import fc from 'fast-check';
import {
  formatDiagnostic,
  LIMITS,
  parseCalculus,
  parseExpression,
  parseProgram,
  parseRule,
  printCalculus,
  ruleCodec,
  substitute,
  tokenize,
  calculusCodec,
} from '../src/index.js';
import { codes, EVERYTHING, example, meaning, read, VALUES } from './reading.js';

const times = (n: number, part: (i: number) => string, separator: string) =>
  Array.from({ length: n }, (_, i) => part(i)).join(separator);

describe('limits', () => {
  /** Terms of `n` levels. */
  const towers: Record<string, (n: number) => string> = {
    symbols: (n) => `${'f ('.repeat(n - 1)}a${')'.repeat(n - 1)}`,
    binders: (n) => `f ${'x.'.repeat(n - 2)}a`,
    abstractions: (n) => `${'\\x.'.repeat(Math.floor(n / 2) - 1)}${n % 2 ? 'f (f a)' : 'f a'}`,
    contexts: (n) => `${times(n - 1, (i) => `C${i}[`, '')}a${']'.repeat(n - 1)}`,
    bodies: (n) => `${'letrec x=a in '.repeat(n - 1)}a`,
    bindings: (n) => `${'letrec x='.repeat(n - 1)}a${' in a'.repeat(n - 1)}`,
  };

  test.each(Object.keys(towers))('nested %s pass every consumer up to the limit, and are refused beyond', (name) => {
    const calculus = read(`{t} ${towers[name](LIMITS.nesting)} ==> a`);
    const [rule] = calculus.transformations;
    expect(JSON.stringify(meaning(read(printCalculus(calculus))))).toBe(JSON.stringify(meaning(calculus)));
    expect(JSON.stringify(substitute(rule.left, new Map()))).toBe(JSON.stringify(rule.left));
    expect(ruleCodec.decode(JSON.parse(JSON.stringify(rule)))._tag).toBe('Right');
    expect(calculusCodec.decode(JSON.parse(JSON.stringify(calculus)))._tag).toBe('Right');
    for (const n of [LIMITS.nesting + 1, 20_000])
      expect(codes(parseCalculus(`ANSWER ${towers[name](n)}`))).toEqual(['limit-nesting']);
  });

  const sized: [string, number, (n: number) => string][] = [
    ['limit-nesting', LIMITS.nesting, (n) => `ANSWER ${'('.repeat(n)}a${')'.repeat(n)}`],
    ['limit-arity', LIMITS.arity, (n) => `ANSWER f${' a'.repeat(n)}`],
    ['limit-bindings', LIMITS.bindings, (n) => `ANSWER letrec ${times(n, (i) => `x${i}=a`, ';')} in a`],
    ['limit-name', LIMITS.name, (n) => `ANSWER ${'a'.repeat(n)}`],
    ['limit-number', Number.MAX_SAFE_INTEGER, (n) => `{t,${n}} a ==> a`],
    ['limit-symbols', LIMITS.symbols, (n) => times(n, (i) => `ANSWER a${i}`, '\n')],
    [
      'limit-classes',
      LIMITS.classes,
      (n) => times(n, (i) => `define K${i}x ::= ${i + 1 < n ? `K${i + 1}x` : '[.]'}`, '\n'),
    ],
    ['limit-productions', LIMITS.productions, (n) => `define A ::= [.]${' | f A'.repeat(n - 1)}`],
    ['limit-unions', LIMITS.unions, (n) => `{u${n}} a ==> a\n${times(n, (i) => `union u${i} = u${i + 1}`, '\n')}`],
    [
      'limit-expansion',
      LIMITS.expansion / 1000 - 1,
      (n) =>
        `${times(1000, (i) => `{t${i}} a ==> a`, '\n')}\nunion u = ${times(1000, (i) => `t${i}`, '|')}\nignore${' u'.repeat(n)}`,
    ],
    ['limit-size', LIMITS.size, (n) => 'ANSWER a'.padEnd(n)],
  ];

  test.each(sized)('%s at %d', (code, most, text) => {
    expect(parseCalculus(text(most))._tag).toBe('Right');
    expect(codes(parseCalculus(text(most + 1)))).toEqual([code]);
  });

  test('a fragment has the same size limit', () => {
    expect(codes(parseExpression('a'.padEnd(LIMITS.size + 1)))).toEqual(['limit-size']);
  });

  test.each(['a-', 'é', '{-', '"'])('a file full of %j is refused', (unit) => {
    expect(parseCalculus(unit.repeat(unit === '"' ? 100_000 : LIMITS.size / unit.length))._tag).toBe('Left');
  });
});

describe('any input gives a result or a diagnostic', () => {
  const lneed = read(example('lneed'));

  function check(source: string | Uint8Array): boolean {
    const result = parseCalculus(source);
    if (result._tag === 'Right') expect(meaning(read(printCalculus(result.right)))).toEqual(meaning(result.right));
    else expect(formatDiagnostic(result.left[0])).toMatch(/^<input>:\d+:\d+: \S/);
    return result._tag === 'Right';
  }

  const piecesOf = (text: string): string[] =>
    tokenize(text).map(({ end }, i, all) => text.slice(all[i - 1]?.end ?? 0, end));
  const texts = [
    EVERYTHING,
    String.raw`${VALUES}declare closed declare programs P
define P ::= letrec X=V... in S
ANSWER add N1 -1 ==> sum N2 where N2 = (N1 - 1) * 2, N1 < 5
{t} letrec E in R[\X.\Y.S] ==> (app S S^_){V/X, 0/Y} where X # E, X # R, X /= Y, S is not V, (R,\X.[.])`,
  ].map(piecesOf);
  const piece = fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...texts.flat()) },
    { weight: 1, arbitrary: fc.constantFrom(' ...', ' /', '\n', ' x', ' 0', ' {-', ' "', ' import', ' λ', ' ½') },
  );

  test('bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => void check(bytes)),
      { seed: 1, numRuns: 1000 },
    );
  });

  test.each([0, 1])('valid file %i with a few tokens changed; what is accepted prints and reads back', (index) => {
    const pieces = texts[index];
    let acceptedRuns = 0;
    const edit = fc.tuple(fc.nat(pieces.length - 1), fc.nat(2), fc.array(piece, { maxLength: 1 }));
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
        const text = edits.reduce((all, [at, removed, added]) => all.toSpliced(at, removed, ...added), pieces).join('');
        if (check(text) && text !== pieces.join('')) acceptedRuns++;
      }),
      { seed: 2, numRuns: 1000 },
    );
    expect(acceptedRuns).toBeGreaterThan(20);
  });

  test('tokens in any order, also as fragments', () => {
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 10 }), (parts) => {
        const text = parts.join('');
        check(text);
        for (const result of [parseExpression(text), parseProgram(text, lneed), parseRule(`{t} ${text} ==> S`, lneed)])
          if (result._tag === 'Left') expect(result.left[0].place).toBeDefined();
      }),
      { seed: 3, numRuns: 1500 },
    );
  });

  test('tokens cover the text in order, and leave only white space between them', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.oneof(piece, fc.string({ unit: 'binary', maxLength: 2 })) }), (text) => {
        let at = 0;
        for (const { start, end } of [...tokenize(text), { start: text.length, end: Infinity }]) {
          expect(start).toBeGreaterThanOrEqual(at);
          expect(end).toBeGreaterThan(start);
          expect(text.slice(at, start).replaceAll('\x1a', '')).toMatch(/^[\s\u0085\p{Cf}]*$/u);
          at = end;
        }
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});
