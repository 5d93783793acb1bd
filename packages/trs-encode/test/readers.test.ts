import fc from 'fast-check';
import { isLeft, isRight, right } from 'fp-ts/lib/Either.js';
import { must, randomSystem, wst } from '../../terminate/test/support/systems.js';
import { parseRewriteSystem, systemFault, toAri, withSafeNames, type RewriteSystem } from '../src/index.js';

const read = (text: string): RewriteSystem => must(parseRewriteSystem(text, 'f'));
const refusal = (text: string, file = 'f'): string => {
  const result = parseRewriteSystem(text, file);
  return isLeft(result) ? `${result.left[0].place!.column} ${result.left[0].message}` : 'accepted';
};

const LOOP = '(VAR x) (RULES f(x) -> f(s(x)))';
const ARI_LOOP = '(format TRS) (fun f 1) (fun s 1) (rule (f x) (f (s x)))';

describe.each([LOOP, ARI_LOOP])('%s', (text) => {
  test.each([...'\u200b\u200d\u2060\u00ad\ufeff\u202e\ufe0f\u3164\0'])(
    'is not misread with the character %#',
    (unseen) => {
      let accepted = 0;
      for (let at = 0; at <= text.length; at++)
        for (const cut of text[at] === ' ' ? [0, 1] : [0]) {
          const result = parseRewriteSystem(text.slice(0, at) + unseen + text.slice(at + cut), 'f');
          if (isRight(result)) expect(result.right).toEqual(read(LOOP));
          accepted += Number(isRight(result));
        }
      expect(accepted).toBeGreaterThan(text.length / 2);
    },
  );
});

describe('WST', () => {
  test('takes a composed and a decomposed accent for one letter', () => {
    expect(read('(VAR \u00e9) (RULES f(e\u0301) -> a)').rules[0].lhs.args).toEqual([{ variable: '\u00e9' }]);
  });

  test.each([
    `(SIG (f 1) (s 1)) (AUTHOR somebody) (PROOF by (nested) induction) (STARTTERM FULL) ${LOOP}`,
    `(COMMENT "a ) b") ${LOOP}`,
    '(COMMENT "(") (VAR x) (COMMENT ")") (RULES f(x) -> f(s(x)))',
    '(COMMENT 5" disk) (VAR x) (COMMENT M\\"uller) (RULES f(x) -> f(s(x)))',
    `(COMMENT a lone " mark) ${LOOP} (COMMENT "b")`,
    `(COMMENT "a ) (RULES a -> a) ( b") ${LOOP}`,
  ])('skips what says nothing: %s', (text) => expect(read(text)).toEqual(read(LOOP)));

  test.each([
    ['(RULES a b -> b a, c -> , x -> a)', "(VAR x') (RULES a(b(x')) -> b(a(x')) c(x') -> x' x(x') -> a(x'))"],
    ['(RULES\n 0 1 -> 1,\n a ->\n)', '(VAR x) (RULES 0(1(x)) -> 1(x) a(x) -> x)'],
  ])('reads the strings %j', (strings, terms) => expect(read(strings)).toEqual(read(terms)));

  test('reads constants without commas as terms', () =>
    expect(read('(RULES a -> b c -> d)')).toEqual(wst('a -> b c -> d')));
});

describe('ARI', () => {
  test('reads back what was exported, with its strategy', () => {
    const exported = fc.sample(randomSystem, { seed: 4, numRuns: 300 }).filter((system) => isRight(toAri(system)));
    for (const system of exported) expect(read(must(toAri(system)))).toEqual(withSafeNames(system).system);
    expect(exported.filter(({ strategy }) => strategy === 'innermost').length).toBeGreaterThan(20);
  });

  test('reads comments, quoted names and costs', () => {
    const text =
      '; a (comment\n(meta-info (comment "a ) ;"))(format TRS)(rule (|f| |0| x) |x| :cost 1)(fun f 2)(fun |0| 0)';
    expect(read(text)).toEqual(wst('f(0, x) -> x'));
    expect(parseRewriteSystem(text, 'f', { strategy: 'innermost' })).toEqual(right(wst('f(0, x) -> x', 'INNERMOST')));
  });

  test('quotes reserved words', () => {
    const system = read('(VAR as) (RULES let(as) -> push(exit))');
    expect(must(toAri(system))).toContain('(fun |exit| 0)\n(rule (|let| |as|) (|push| |exit|))');
    expect(read(must(toAri(system)))).toEqual(system);
  });

  test('gives a well-formed system or diagnostics for any text', () => {
    const insert = fc.constantFrom('', '(', ')', '()', '|', ' x ', '"', ';', ' :cost ', '\u200b');
    const results = fc
      .sample(fc.tuple(fc.nat(60), fc.nat(4), insert), { seed: 5, numRuns: 1000 })
      .map(([at, cut, added]) => parseRewriteSystem(ARI_LOOP.slice(0, at) + added + ARI_LOOP.slice(at + cut), 'f'));
    for (const result of results.filter(isRight)) expect(systemFault(result.right)).toBeUndefined();
    expect(results.filter(isLeft).length).toBeGreaterThan(500);
    expect(results.filter(isRight).length).toBeGreaterThan(50);
  });
});

test.each([
  ['(VAR x\u200by) (RULES)', /^7 .*U\+200B/],
  ['(VARS x) (RULES f(x) -> f(s(x)))', /^2 .*write `VAR`/],
  ['(var x) (RULES f(x) -> f(s(x)))', /^2 .*write `VAR`/],
  ['(RULES) (RLUES a -> a)', /^10 .*write `RULES`/],
  ['(RULES) ((VAR x))', /^10 .*name of a section/],
  ['(CONDITIONTYPE ORIENTED) (RULES)', /^2 conditional/],
  ['(STARTTERM CONSTRUCTOR-BASED) (RULES)', /^2 .*start terms/],
  ['(RULES a b -> b a\n c -> d)', /^4 .*commas/],
  ['(RULES a b ->= b)', /^12 relative/],
  ['(RULES -> a)', /^8 .*empty word/],
  ['<?xml version="1.0"?><problem/>', /^1 XML/],
  ['(VAR x) (RULES f(x) -> g(x) :|: x > 0)', /ITRS/],
  ['(VAR x) (RULES f(x) -> g(x + 1))', /ITRS/],
  ['(VAR x) (RULES f(x) -> g(x-1))', /ITRS/],
  ['(format LCTRS)', /^9 .*LCTRS.*integers/],
  ['(format TRS :number 2)', /^13 .*:number/],
  ['(fun a 0)', /^1 .*format TRS/],
  ['(format TRS) (fun a 0) (rule a a :cost 0)', /^34 relative/],
  ['(format TRS) (fun f 2 :theory AC)', /^23 .*:theory/],
  ['(format TRS) (fun f 1) (rule (f x) (g x))', /^37 .*\(fun g 1\)/],
  ['(format TRS) (fun f 1) (rule f f)', /^30 .*arity/],
  ['(format TRS) (rules a b)', /^14 .*commands/],
  [`(format TRS) (fun f 1) (rule ${'(f '.repeat(100_000)}x${')'.repeat(100_000)} x)`, /nest at most/],
])('refuses case %#', (text, message) => expect(refusal(text)).toMatch(message));

test('refuses an integer system by its name, and survives one long word', () => {
  expect(refusal(LOOP, 'loop.itrs')).toMatch(/ITRS/);
  for (const start of ['(RULES ', '(format TRS) (fun '])
    expect(refusal(start + 'λ'.repeat(3_900_000))).toMatch(/never closed/);
});
