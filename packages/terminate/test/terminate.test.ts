import { printDiagram } from '@lrsx/syntax';
import { parseWst, toWst, type RewriteSystem, type TrsApplication, type TrsTerm } from '@lrsx/trs-encode';
import fc from 'fast-check';
import { right } from 'fp-ts/lib/Either.js';
import { checkTermination } from '../../check/src/termination.js';
import { terminate, type TerminationOptions } from '../src/index.js';
import { hasCycle, isLoop } from './support/brute-force.js';
import { diagrams, encoded, LARGE, must, randomDiagrams, randomSystem, wst } from './support/systems.js';

/** The answer, after its proof has been checked or its loop replayed by independent code. */
function answer(system: RewriteSystem, options?: TerminationOptions): string {
  const result = terminate(system, options);
  if (result.answer === 'YES')
    expect(checkTermination(system, JSON.parse(JSON.stringify(result.proof)))).toEqual(right(true));
  if (result.answer === 'NO') expect(isLoop(system, result.loop)).toBe(true);
  return result.answer;
}

const SQUARES = [...'TDHGE'].map((name) => `${name}: lbeta cp lll case`);

describe('diagrams, beside the squares', () => {
  test.each([
    ['YES', 'T lll > T, T case > case'],
    ['YES', 'T lbeta > lll H G T, H cp > cp cp H'],
    ['YES', 'T lll > lll T H, T cp > cp T T, H cp > cp H H'],
    ['YES', 'T case > case G T T, T lbeta > lll+ lbeta T, G lll > cp|lll+ G, G . > lll .'],
    ['YES', 'T lll > cp T !lbeta, T cp > T T !lll|cp+'],
    ['YES', 'T lll > T !lll H, H lbeta > cp H'],
    ['YES', 'D cp > cp D D, D lbeta > lbeta T, T lbeta > cp lll+ lbeta'],
    ['YES', 'D cp > cp D D, D lbeta > lbeta T, T lll > lbeta lbeta lll T'],
    ['YES', 'D cp > cp D E, E cp > cp E D, D lbeta > lbeta T, E case > case T, T lbeta > cp lbeta, T case > cp case'],
    ['YES', 'T case > case T H, H lbeta > cp cp H, H cp > lll lll lll H, T cp > T H, T lbeta > T H'],
    ['YES', 'G > H T, T lll > G'],
    ['NO', 'T cp > cp T T, T lbeta > cp lbeta'],
    ['NO', 'T lll > T lll+'],
    ['NO', 'T lll > T H, H cp > lll+ cp H'],
    ['NO', 'T lll > T H, H . > lll .'],
    ['NO', 'T lll > H !lll lll lll, H lll > T lll'],
    ['NO', 'T > H, H > T'],
    ['NO', 'D cp > cp D D, D lbeta > lbeta T, T lbeta > cp lbeta lbeta, D lbeta > D T'],
  ])('%s: %s', (expected, lines) => expect(answer(encoded(...SQUARES, ...lines.split(', ')))).toBe(expected));

  test('a system of 400 rules, also in the encoding with free variables, and with a fault', () => {
    expect(encoded(...LARGE).rules.length).toBeGreaterThan(400);
    expect(answer(encoded(...LARGE))).toBe('YES');
    expect(answer(must(parseWst(toWst(encoded(...LARGE)), 'large.trs')))).toBe('YES');
    expect(answer(encoded(...LARGE, 'G5 seq > case seq'))).toBe('NO');
  });
});

describe('culprits', () => {
  const blamed = (lines: string[]): [string, string[]] => {
    const result = terminate(encoded(...lines));
    const all = diagrams(...lines).map(printDiagram);
    return [result.answer, result.answer === 'YES' ? [] : result.culprits.map((index) => all[index])];
  };
  const texts = (...lines: string[]): string[] => diagrams(...lines).map(printDiagram);

  test('of a loop are its diagrams, the one that adds most first', () => {
    const faulty = ['H cp > lll+ cp', 'T lll > T H'];
    expect(blamed([...SQUARES, 'G cp > cp+ G', ...faulty])).toEqual(['NO', texts(...faulty)]);
  });

  test('of an open component start with its own diagram', () => {
    // The word grows for ever, and never repeats.
    const faulty = ['T a > T H', 'H a > a a a H', 'H . > .'];
    expect(blamed(['G: a', ...faulty])).toEqual(['MAYBE', texts(...faulty)]);
  });
});

describe('first-order systems', () => {
  const MINUS = 'm(x,0) -> x  m(s(x),s(y)) -> m(x,y)';
  const PLUS = 'p(0,y) -> y  p(s(x),y) -> s(p(x,y))';
  test.each([
    ['YES', ''],
    ['YES', `${PLUS}  t(0,y) -> 0  t(s(x),y) -> p(t(x,y),y)`],
    ['YES', 'a(0,y) -> s(y)  a(s(x),0) -> a(x,s(0))  a(s(x),s(y)) -> a(x,a(s(x),y))'],
    ['YES', `${MINUS}  q(0,s(y)) -> 0  q(s(x),s(y)) -> s(q(m(x,y),s(y)))`],
    ['YES', 'p(s(x),y) -> p(y,x)'],
    ['YES', 'f(f(x,y),z) -> f(x,f(y,z))'],
    ['YES', 'a(b(x)) -> b(b(a(x)))'],
    ['YES', 'f(f(x)) -> f(g(f(x)))'],
    ['NO', 'f(x) -> f(s(x))'],
    ['NO', 'f(x,y) -> f(y,x)'],
    ['NO', 'a(b(x)) -> b(b(a(a(x))))'],
    ['NO', 'f(s(s(0))) -> f(k)'],
    ['NO', 'f(x,x) -> f(a,b)  a -> c  b -> c'],
  ])('%s: %s', (expected, rules) => {
    expect(answer(wst(rules))).toBe(expected);
    expect(answer(wst(rules, 'INNERMOST'))).toBe(expected);
  });

  test.each([
    'f(a) -> f(a)  a -> b',
    // The first round is innermost; in the second, the argument is a redex.
    'f(s(x)) -> f(s(s(x)))  s(s(s(x))) -> a',
  ])('a loop that is not innermost refutes full termination only: %s', (rules) => {
    expect(answer(wst(rules))).toBe('NO');
    expect(answer(wst(rules, 'INNERMOST'))).not.toBe('NO');
  });

  test.each(['f(c(x)) -> w(k,x)  w(s(k),x) -> d(w(k,x))  w(s(k),x) -> f(x)', 'a -> g(x)'])(
    'a free variable is a numeral in an innermost system, and else any term: %s',
    (rules) => {
      expect(answer(wst(rules, 'INNERMOST'))).toBe('YES');
      expect(answer(wst(rules))).toBe('NO');
      expect(answer(wst(`${rules}  s(x) -> x`))).toBe('NO');
    },
  );

  test('rules that are not usable can still feed a loop of full rewriting', () => {
    expect(answer(wst('f(0,1,x) -> f(x,x,x)  g(x,y) -> x  g(x,y) -> y'))).not.toBe('YES');
  });

  test('a malformed system is not judged', () => {
    const { rules } = wst('a(x) -> x  f(x) -> p(x)');
    const closures = [{ symbol: 'p', steps: ['a'] }];
    expect(terminate({ strategy: 'full', rules, closures })).toMatchObject({
      reason: expect.stringContaining('constructors'),
    });
    const mixed = [...rules, ...wst('a -> b').rules];
    expect(terminate({ strategy: 'full', rules: mixed, closures: [] })).toMatchObject({
      reason: expect.stringContaining('arities'),
    });
  });
});

describe('against brute-force rewriting', () => {
  test.each([
    ['diagrams', randomDiagrams.map((lines) => encoded(...lines))],
    ['first-order systems', randomSystem],
  ])('random %s', (_, systems) => {
    const seen = { YES: 0, NO: 0, MAYBE: 0, cycles: 0, missed: 0 };
    for (const system of fc.sample(systems, { seed: 6, numRuns: 400 })) {
      const [given, cycle] = [answer(system, { effort: 0.2 }) as 'YES' | 'NO' | 'MAYBE', hasCycle(system, 60)];
      expect(given === 'YES' && cycle ? toWst(system) : '').toBe('');
      seen[given]++;
      seen.cycles += Number(cycle);
      seen.missed += Number(cycle && given !== 'NO');
    }
    expect(seen.YES).toBeGreaterThan(150);
    expect(seen.cycles).toBeGreaterThan(30);
    expect(seen.missed).toBeLessThan(5);
  });
});

describe('bounds', () => {
  test('names and the order of rules do not matter, even when the budget runs out', () => {
    const name = (symbol: string): string => [...symbol].reverse().join('');
    const rename = (term: TrsTerm): TrsTerm =>
      'variable' in term ? term : { symbol: name(term.symbol), args: term.args.map(rename) };
    const answers = fc.sample(randomDiagrams, { seed: 7, numRuns: 300 }).map((lines) => {
      const system = encoded(...lines);
      const other: RewriteSystem = {
        ...system,
        rules: system.rules.map(({ lhs, rhs }) => ({ lhs: rename(lhs) as TrsApplication, rhs: rename(rhs) })).reverse(),
        closures: system.closures.map(({ symbol, steps }) => ({
          symbol: name(symbol),
          steps: steps.map(name).reverse(),
        })),
      };
      const first = terminate(system, { effort: 0.005 }).answer;
      expect(terminate(other, { effort: 0.005 }).answer).toBe(first);
      return first;
    });
    for (const kind of ['YES', 'NO', 'MAYBE'])
      expect(answers.filter((each) => each === kind).length).toBeGreaterThan(10);
  });

  test('a proof holds for any order of the rules', () => {
    const result = terminate(encoded(...LARGE));
    expect(checkTermination(encoded(...LARGE.toReversed()), result.answer === 'YES' && result.proof)).toEqual(
      right(true),
    );
  });

  test('the caller can stop the search', () => {
    let polls = 0;
    const result = terminate(encoded(...LARGE), { shouldStop: () => ++polls > 5 });
    expect(result).toMatchObject({ answer: 'MAYBE', reason: 'the search was stopped' });
  });
});
