import { parseDiagrams } from '@lrsx/syntax';
import fc from 'fast-check';
import { isLeft, isRight, left, right } from 'fp-ts/lib/Either.js';
import { encoded, must, randomSystem, wst } from '../../terminate/test/support/systems.js';
import { encodeDiagrams, parseWst, systemFault, toAri, toItrs, toWst, toXtc, withSafeNames } from '../src/index.js';

const lines = (...each: string[]): string => `${each.join('\n')}\n`;

describe('exports', () => {
  const closure = encoded('T b > a+ b T');

  test('WST guesses the length of a closure with a free variable', () => {
    expect(toWst(closure)).toBe(
      lines(
        '(VAR x k n)',
        '(STRATEGY INNERMOST)',
        '(RULES',
        '  TT(SRb(x)) -> W(k,x)',
        '  W(s(n),x) -> SRa(W(n,x))',
        '  W(s(n),x) -> SRa(SRb(TT(x)))',
        ')',
      ),
    );
  });

  test('an integer system guesses it with an integer', () => {
    expect(must(toItrs(closure))).toBe(
      lines(
        '(VAR x k n)',
        '(RULES',
        '  TT(SRb(x)) -> W(k,x)',
        '  W(n,x) -> SRa(W(n - 1,x)) :|: n > 0',
        '  W(n,x) -> SRa(SRb(TT(x))) :|: n > 0',
        ')',
      ),
    );
    expect(toItrs(wst('f(x) -> x'))).toEqual(left(expect.stringContaining('innermost')));
    expect(toItrs(wst('f(x) -> k', 'INNERMOST'))).toEqual(left(expect.stringContaining('numeral')));
  });

  test('nested closures have a counter each', () => {
    expect(toWst(encoded('T b > a+ T b+'))).toContain('W(s(n),x) -> SRa(TT(W_2(k,x)))');
  });

  test('ARI has ordinary systems only', () => {
    expect(must(toAri(encoded('T . > a .')))).toBe(
      lines(
        '; strategy: innermost',
        '(format TRS)',
        '(fun TT 1)',
        '(fun Answer 0)',
        '(fun SRa 1)',
        '(rule (TT Answer) (SRa Answer))',
      ),
    );
    expect(toAri(closure)).toEqual(left(expect.stringContaining('closure')));
    expect(toAri(wst('f(x) -> k', 'INNERMOST'))).toEqual(left(expect.stringContaining('numeral')));
  });

  test('XTC has the rules, the signature and the strategy', () => {
    const xml = toXtc(wst('f(x) -> x'));
    expect(xml).toContain('<lhs><funapp><name>f</name><arg><var>x</var></arg></funapp></lhs><rhs><var>x</var></rhs>');
    expect(xml).toContain('<funcsym><name>f</name><arity>1</arity></funcsym>');
    expect(xml).toContain('<strategy>FULL</strategy>');
  });

  test('identifiers are safe and distinct whatever the names', () => {
    const names = ['un-it', 'un_it', "un'it", 'un_it_2', 'Answer', 'x', 'VAR', 'SRbot', 'RUE', 'a/b', 'a@b', 'λ', 'μ'];
    const text = names.map((name) => `<-SR,${name}- . -${name}-> ~~> <-${name}- . <-SR,${name},+-`).join('\n');
    const system = encodeDiagrams(must(parseDiagrams(text, 'd')), { answersReduce: true });
    const safe = [...withSafeNames(system).symbols.values()];
    expect(new Set(safe).size).toBe(4 * names.length);
    for (const name of safe) expect(name).toMatch(/^(?!x$|VAR$|TRUE$)[A-Za-z]\w*$/);
    expect(must(parseWst(toWst(system), 'd')).rules).toHaveLength(3 * names.length);
  });
});

describe('the WST reader', () => {
  test('reads back what was exported', () => {
    fc.assert(
      fc.property(randomSystem, (system) => {
        expect(parseWst(toWst(system), 'f')).toEqual(right(withSafeNames(system).system));
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  test('takes sections in any order, operators as names, and full rewriting by default', () => {
    const system = must(
      parseWst('\uFEFF(COMMENT a (nested) "one" -> |)\r\n(RULES +(x,0())->-(x),\n a -> 0)(VAR x)', 'f'),
    );
    expect(system).toEqual(wst('+(x, 0) -> -(x) a -> 0'));
  });

  test.each([
    ['(RULES f(x) -> f(x,x))', 16, 'wst-arity'],
    ['(RULES x -> a)', 8, 'wst-variable'],
    ['(RULES f(x(a)) -> a)', 10, 'wst-variable'],
    ['(RULES f(x) a)', 13, 'wst-syntax'],
    ['(RULES f(x) ->)', 15, 'wst-syntax'],
    ['(RULES f(x -> a)', 1, 'wst-syntax'],
    ['(RULES a -> b))', 15, 'wst-syntax'],
    ['(RULES a ->= b)', 10, 'wst-unsupported'],
    ['(RULES a -> b | c -> d)', 15, 'wst-unsupported'],
    ['(STRATEGY OUTERMOST) (RULES)', 11, 'wst-unsupported'],
    ['(THEORY (AC f)) (RULES)', 2, 'wst-unsupported'],
    ['(RULES s(a) -> a a -> x) (STRATEGY INNERMOST)', 18, 'wst-numeral'],
    [`(RULES ${'f('.repeat(100_000)}x${')'.repeat(100_000)} -> x)`, 508, 'wst-limit'],
    [`(RULES f(${'x,'.repeat(100_000)}x) -> x)`, 8, 'wst-limit'],
  ])('refuses case %#', (line, column, code) => {
    expect(parseWst(`(VAR x)\n${line}`, 'f')).toMatchObject({
      left: [{ code, place: { file: 'f', line: 2, column } }],
    });
  });

  test('refuses a file without rules, and a huge one', () => {
    expect(parseWst('', 'f')).toMatchObject({ left: [{ message: expect.stringContaining('RULES') }] });
    expect(parseWst(' '.repeat(4_000_001), 'f')).toMatchObject({ left: [{ code: 'wst-limit' }] });
  });

  test('gives a well-formed system or diagnostics for any text', () => {
    const insert = fc.oneof(
      fc.constantFrom('', '(', ')', '()', ',', '->', ' x ', '"'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    const damaged = fc.tuple(randomSystem, fc.nat(), fc.nat(4), insert).map(([system, at, cut, added]) => {
      const text = toWst(system);
      return text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut);
    });
    const results = fc.sample(damaged, { seed: 5, numRuns: 2000 }).map((text) => parseWst(text, 'f'));
    for (const result of results.filter(isLeft)) expect(result.left[0].place?.line).toBeGreaterThan(0);
    for (const result of results.filter(isRight)) expect(systemFault(result.right)).toBeUndefined();
    expect(results.filter(isLeft).length).toBeGreaterThan(800);
    expect(results.filter(isRight).length).toBeGreaterThan(100);
  });
});
