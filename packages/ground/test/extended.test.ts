import { findInstance, isProgram, outcomesOf, shouldConverges } from '@lrsx/evaluate/internal';
import { printTerm, type Calculus, type Rule, type Term } from '@lrsx/syntax';
import { counterexampleSearch, findCounterexample, type Counterexample } from '../src/index.js';
import { Machine } from '../src/machine/machine.js';
import { Repertoire } from '../src/narrowing/repertoire.js';
import { calculusOf, example, expectations, program, testText, textOf } from './support/read.js';

const rulesOf = (calculus: Calculus, name: string): Rule[] => calculus.transformations.filter((r) => r.name === name);

/** Checks a counterexample from its text alone, and the fast evaluator on each program that it shows. */
function expectValid(calculus: Calculus, name: string, found: Counterexample | undefined): void {
  expect(found).toBeDefined();
  const { before, after, converges, converging, diverging, outcomes, should } = found!;
  const programs = [before, after].map((text) => program(calculus, text));
  expect(programs.map((each) => isProgram(calculus, each))).toEqual([true, true]);
  expect(findInstance(calculus, rulesOf(calculus, name), programs[0], programs[1])).toBeDefined();
  const [better, worse] = converges === 'before' ? programs : programs.toReversed();
  if (should) expect([better, worse].map((each) => shouldConverges(calculus, each))).toEqual([true, false]);
  else {
    const { reached, complete } = outcomesOf(calculus, worse);
    expect(complete).toBe(true);
    expect(outcomesOf(calculus, better).reached.filter((each) => !reached.includes(each))).not.toEqual([]);
  }
  if (outcomes) expect([outcomes.before, outcomes.after]).toEqual(programs.map((p) => outcomesOf(calculus, p).reached));
  const machine = new Machine(calculus);
  const shown = [converging, ...diverging].flatMap(({ steps }) => steps.map(({ result }) => program(calculus, result)));
  const plain = (each: Term): unknown => [outcomesOf(calculus, each).reached.length, !shouldConverges(calculus, each)];
  const fast = (each: Term): unknown => [
    machine.run(each).observed.length,
    machine.run(each, 'should').observed.length > 0,
  ];
  for (const each of [...programs, ...shown.slice(0, 3)])
    expect([printTerm(each), fast(each)]).toEqual([printTerm(each), plain(each)]);
}

const files = [
  ...[
    'by-name',
    'by-value',
    'callcc',
    'catch',
    'choice',
    'state',
    'closed',
    'numbers',
    'output',
    'references',
    'sorted',
    'ml',
  ].map((name) => [name, textOf(`examples/${name}.inp`)]),
  ...['script', 'delimited', 'while', 'cells', 'lazy', 'closures', 'locations', 'register'].map((name) => [
    name,
    testText(name),
  ]),
];

/** Wrong laws that take a large part of the default effort, or more. They serve for tuning and are not run here. */
const EXPENSIVE = new Set(['closures retry', 'closures late-store', 'locations inline']);

describe.each(files)('%s', (file, text) => {
  const calculus = calculusOf(text);
  const search = counterexampleSearch(calculus);
  const laws = expectations(text).filter(({ name }) => !EXPENSIVE.has(`${file} ${name}`));
  test.each(laws)('$name: incorrect is $incorrect', ({ name, incorrect }) => {
    const { counterexample } = search(rulesOf(calculus, name), { effort: incorrect ? 1 : 0.001 });
    if (incorrect) expectValid(calculus, name, counterexample);
    else expect(counterexample).toBeUndefined();
  });
  for (const [, name, verdict] of text.matchAll(/^-- should (\S+): (\S+)/gm))
    test(`${name}: should-convergence is ${verdict}`, () => {
      const { counterexample } = search(rulesOf(calculus, name), { observation: 'should', effort: 0.003 });
      if (verdict === 'incorrect') expectValid(calculus, name, counterexample);
      else expect(counterexample).toBeUndefined();
    });
});

test('with outcomes both programs may converge', () => {
  expect(findCounterexample(example('output'), 'off-by-one')).toMatchObject({
    before: 'run nil (add 0 1)',
    after: 'run nil 0',
    outcomes: { before: ['result nil 1'], after: ['result nil 0'] },
    reason: 'It cannot reach the outcome result nil 1.',
  });
});

test('a counterexample to should-convergence shows the way to a failure', () => {
  expect(findCounterexample(example('choice'), 'prune', { observation: 'should' })).toMatchObject({
    converges: 'after',
    should: true,
    diverging: [{ steps: [{ rule: 'SR,right', result: 'loop' }, { rule: 'SR,spin' }], end: 'cycle', repeats: 1 }],
    reason: 'The program after step 1 cannot converge.',
  });
});

test.each([
  ['a literal of the law', 'less N 2147483648 ==> true', 'less 2147483648 2147483648'],
  ['a bound in a constraint', 'less N1 N2 ==> true where N1 <= N2, N1 > 70', 'less 71 71'],
  ['a bound that is computed', 'less N 0 ==> false where N * 3 < 0 - 300', 'less -101 0'],
])('the search tries %s', (_, law, before) => {
  const calculus = calculusOf(`declare integers N
    {SR,less,1} less N1 N2 ==> true where N1 < N2
    {SR,less,2} less N1 N2 ==> false where N1 >= N2
    ANSWER true
    {t} ${law}`);
  expect(findCounterexample(calculus, 't', { effort: 0.02 })?.before).toBe(before);
});

test('a variable that only the right side of a reduction has may be a bound one', () => {
  const calculus = calculusOf('{SR,pick} k ==> g (\\Y.var W)\n{SR,go} g (\\Y.var Y) ==> ok\nANSWER ok\n{t} k ==> bad');
  expect(new Machine(calculus).run(program(calculus, 'k')).outcome).toBe('converges');
  expect(findCounterexample(calculus, 't', { effort: 0.01 })).toMatchObject({ before: 'k', converges: 'before' });
});

test('a search says how far it came, and earlier searches do not change that', () => {
  const calculus = example('by-value');
  const search = counterexampleSearch(calculus);
  const first = search(rulesOf(calculus, 'let-swap'), { effort: 0.005 });
  expect(first).toEqual({ instances: expect.any(Number), bounded: true });
  expect(search(rulesOf(calculus, 'let-swap'), { effort: 0.01 }).instances).toBeGreaterThan(first.instances);
  search(rulesOf(calculus, 'hoist'));
  expect(search(rulesOf(calculus, 'let-swap'), { effort: 0.005 })).toEqual(first);
  const finite = calculusOf('declare programs P\ndefine P ::= a | b\n{SR,ab} a ==> b\nANSWER b\n{t} a ==> b');
  expect(counterexampleSearch(finite)(finite.transformations)).toEqual({ instances: 1, bounded: false });
});

test.each([
  ['cells', 'set (var X0) (if (get (var X0)) false true)'],
  ['while', 'write X0 (add (read X0) 1)'],
  ['register', 'seq (write (sub read 1)) read'],
  ['closures', 'semi (print S0) S1'],
  ['locations', 'assign (loc (var X0)) (if (deref (loc (var X0))) false true)'],
])('a counter of %s is learnt by running it', (file, counter) => {
  expect(new Repertoire(calculusOf(testText(file))).counters.map(({ key }) => key)).toContain(counter);
});

test('a calculus without state has no counter, and only what a frame catches is an exception', () => {
  expect(new Repertoire(example('by-value')).counters).toEqual([]);
  expect(new Repertoire(calculusOf(testText('closures'))).throwers.map(({ key }) => key)).toEqual(['throw S0']);
});
