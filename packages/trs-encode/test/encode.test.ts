import { printArrow, printDiagram, type Arrow, type Diagram } from '@lrsx/syntax';
import fc from 'fast-check';
import { reducts } from '../../terminate/test/support/brute-force.js';
import { diagrams } from '../../terminate/test/support/systems.js';
import { encodeDiagrams, missingLabels, printTrsRule, printTrsTerm, systemFault, type TrsTerm } from '../src/index.js';

/** The rules in the short notation of `diagrams`, with `Q` for an auxiliary symbol. */
const rulesOf = (line: string, answersReduce = false): string[] =>
  encodeDiagrams(diagrams(line), { answersReduce }).rules.map((rule) =>
    printTrsRule(rule)
      .replace(/\[.*?\]/g, 'Q')
      .replaceAll('<-ANSWER-', '.')
      .replace(/<-SR,([^-]*)-/g, '$1')
      .replace(/-SR,([^-]*)->/g, '!$1')
      .replace(/-(\w)->/g, '$1')
      .replaceAll(',+', '+')
      .replaceAll('(', ' ')
      .replaceAll(')', ''),
  );

test.each([
  ['T a > b H', ['T a x → b H x']],
  ['T a > ', ['T a x → x']],
  ['T . > b .', ['T . → b .']],
  ['T . > H', ['T . → H .']],
  ['T > H G', ['T x → H G x']],
  ['T a > H b G c', ['T a x → H b G c x']],
  ['T a > b T !d !c', ['T a c d x → b T x']],
  ['T a > b !c T', ['!c c x → x', 'T a x → b !c T x']],
  ['T a > !c+ T', ['!c+ c x → x', '!c+ c x → !c+ x', 'T a x → !c+ T x']],
  ['T a > T !d !c+', ['T a c x → Q1 x', 'Q1 c x → Q1 x', 'Q1 d x → T x']],
  ['T a|b > c|d', ['c|d x → c x', 'c|d x → d x', 'T a x → c|d x', 'T b x → c|d x']],
])('%s', (line, rules) => expect(rulesOf(line)).toEqual(rules));

test('where answers reduce, the word may end at any step that is taken off it', () => {
  expect(rulesOf('T a > b T !d !c', true)).toEqual(['T a . → b T .', 'T a c . → b T .', 'T a c d x → b T x']);
  expect(rulesOf('T a > !c T', true)).toEqual(['!c . → .', '!c c x → x', 'T a x → !c T x']);
});

test('a left-pointing closure is declared once, and each rule knows its diagram', () => {
  const system = encodeDiagrams(diagrams('T a > a|b+ T', 'T b > a|b+ !a T'), { answersReduce: false });
  expect(system.closures).toEqual([{ symbol: '<-SR,a|b,+-', steps: ['<-SR,a-', '<-SR,b-'] }]);
  expect(system.rules.map((rule) => rule.diagram)).toEqual([0, undefined, 1]);
  expect(systemFault(system)).toBeUndefined();
  expect(JSON.parse(JSON.stringify(system))).toEqual(system);
});

test('distinct labels get distinct symbols', () => {
  const names = ['a', 'SRa', 'SR,a', 'Answer', 'ANSWER', 'x', 'a-b', 'a_b', 'a|b', 'a,+', '"a"', 'b'];
  const arrows = names.flatMap((name) =>
    (['left', 'right'] as const).flatMap((points): Arrow[] => [
      { kind: 'transformation', name, points },
      { kind: 'reduction', names: [name], closure: false, points },
      { kind: 'reduction', names: [name], closure: true, points },
      { kind: 'reduction', names: [name, 'b'], closure: false, points },
    ]),
  );
  const start: Arrow = { kind: 'transformation', name: 'T', points: 'right' };
  const all = [...arrows, { kind: 'answer' } as const].map((arrow): Diagram => ({
    overlap: [start],
    join: [start, arrow],
  }));
  const own = encodeDiagrams(all, { answersReduce: false }).rules.filter((rule) => rule.diagram !== undefined);
  expect(new Set(own.map(({ rhs }) => ('symbol' in rhs ? rhs.symbol : ''))).size).toBe(all.length);
});

test('a malformed overlap is never encoded', () => {
  const [{ join }] = diagrams('T > T a+');
  for (const overlap of [[], join, join.slice(0, 1)])
    expect(() => encodeDiagrams([{ overlap, join: [] }], { answersReduce: true })).toThrow('not a diagram');
});

test('missing labels have a direction', () => {
  const reversed: Arrow = { kind: 'transformation', name: 'T', points: 'left' };
  const given = diagrams('T a > H T G H', 'G a > a');
  expect(missingLabels([...given, { ...given[1], join: [reversed] }]).map(printArrow)).toEqual(['-H->', '<-T-']);
});

test.each([false, true])('the system can do whatever a join does to a word (answersReduce: %s)', (answersReduce) => {
  const step = (name: string): string => `<-SR,${name}-`;
  const term = (word: string[]): TrsTerm =>
    word.reduceRight<TrsTerm>((rest, symbol) => ({ symbol, args: [rest] }), { symbol: '<-ANSWER-', args: [] });
  /** The words that following `arrow` can give, where `-H->` changes nothing. */
  const follow = (word: string[], arrow: Arrow): string[][] => {
    if (arrow.kind !== 'reduction') return [word];
    if (arrow.points === 'left') return arrow.names.map((name) => [step(name), ...word]);
    if (word.length === 0) return answersReduce ? [[]] : [];
    if (!arrow.names.map(step).includes(word[0])) return [];
    return [word.slice(1), ...(arrow.closure ? follow(word.slice(1), arrow) : [])];
  };
  const joins = fc.array(fc.constantFrom(...'a b a|b a+ H !a !b !a|b !a+ !a|b+'.split(' ')), { maxLength: 4 });
  const words = fc.array(fc.constantFrom(step('a'), step('b')), { maxLength: 4 });
  let checked = 0;
  for (const [join, word] of fc.sample(fc.tuple(joins, words), { seed: 3, numRuns: 600 })) {
    const given = diagrams(`T c > ${join.join(' ')}`, 'H > ');
    const system = encodeDiagrams(given, { answersReduce });
    const reached = [term(['-T->', step('c'), ...word])];
    for (const each of reached) reached.push(...reducts(system, each));
    const texts = new Set(reached.map(printTrsTerm));
    for (const result of given[0].join.reduce((all, arrow) => all.flatMap((w) => follow(w, arrow)), [word])) {
      expect([printDiagram(given[0]), texts.has(printTrsTerm(term(result)))]).toEqual([printDiagram(given[0]), true]);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(400);
});
