import { labelOf, positions, replaceAt, subtermAt } from '@lrsx/evaluate/internal';
import { HOLE, plug, type Calculus } from '@lrsx/syntax';
import { equalTerms, evaluate, findCounterexample, matchRule, type Counterexample } from '../src/index.js';
import { mutants } from './support/mutants.js';
import { calculusOf, example, expectations, program, rule, testText, textOf } from './support/read.js';

/** Checks a counterexample from its text alone. */
function expectValid(calculus: Calculus, found: Counterexample | undefined): asserts found is Counterexample {
  expect(found).toBeDefined();
  const { before, after, converges, converging, diverging } = found!;
  const [s, t] = [program(calculus, before), program(calculus, after)];
  const rules = calculus.transformations.filter((candidate) => labelOf(candidate) === found!.rule);
  const paths = new Set(positions(t).map(({ path }) => path));
  const isStep = positions(s).some(
    ({ path, subterm }) =>
      paths.has(path) &&
      equalTerms(plug(replaceAt(s, path, HOLE), subtermAt(t, path)), t) &&
      rules.some((candidate) => matchRule(calculus, candidate, subterm, subtermAt(t, path)).length > 0),
  );
  expect(isStep).toBe(true);
  const outcomes = [s, t].map((term) => evaluate(calculus, term).outcome);
  expect(converges === 'before' ? outcomes : outcomes.reverse()).toEqual(['converges', 'diverges']);
  expect(converging.end).toBe('answer');
  expect(diverging.length).toBeGreaterThan(0);
  for (const { end } of diverging) expect(['stuck', 'cycle']).toContain(end);
  expect(JSON.parse(JSON.stringify(found))).toEqual(found);
}

const files: [string, string][] = [
  ...['lneed-wrong', 'lneed-choice', 'exceptions', 'compiler-laws'].map((name): [string, string] => [
    name,
    textOf(`examples/${name}.inp`),
  ]),
  ...['by-value', 'combinators', 'handlers', 'stack-machine', 'state'].map((name): [string, string] => [
    name,
    testText(name),
  ]),
  ['lr-wrong', testText('lr-wrong', 'lr')],
  ['capture-wrong', testText('capture-wrong', 'lneed')],
  ['choice-wrong', testText('choice-wrong', 'lneed-choice')],
];

/** Wrong laws that take a large part of the default effort, or more. They serve for tuning and are not run here. */
const EXPENSIVE = new Set([
  ...['swap', 'serialise', 'inline', 'drop-tail', 'common-subexpression'],
  ...['copy-captured-in-binding', 'alias-shadowed'],
]);

describe.each(files)('%s', (_, text) => {
  const calculus = calculusOf(text);
  test.each(expectations(text).filter(({ name }) => !EXPENSIVE.has(name)))(
    '$name: incorrect is $incorrect',
    ({ name, incorrect }) => {
      if (incorrect) expectValid(calculus, findCounterexample(calculus, name));
      else expect(findCounterexample(calculus, name, { effort: 0.005 })).toBeUndefined();
    },
  );
});

const wrong = example('lneed-wrong');

test('a counterexample is small, has plain names and shows both evaluations', () => {
  expect(findCounterexample(example('exceptions'), 'throw-early')).toEqual({
    rule: 'throw-early',
    before: 'try (then loop throw) ok',
    after: 'try throw ok',
    converges: 'after',
    converging: { steps: [{ rule: 'SR,catch', result: 'ok' }], end: 'answer' },
    diverging: [{ steps: [{ rule: 'SR,spin', result: 'try (then loop throw) ok' }], end: 'cycle', repeats: 0 }],
    reason: 'It runs into a cycle of 1 step that holds no answer, and has no other path.',
    capture: false,
  });
  expect(findCounterexample(wrong, 'eta')).toMatchObject({ before: '\\x.app (var y) (var x)', after: 'var y' });
});

test.each([
  ['lapp-capture', true],
  ['gc-live', true],
  ['gc-half', true],
  ['drop-seq', false],
  ['force-argument', false],
])('capture in %s: %s', (name, capture) => expect(findCounterexample(wrong, name)?.capture).toBe(capture));

test('a variable of the rule that a context shadows is a name clash', () => {
  const shadowed = rule(wrong, '{t} letrec X=\\Y.S in letrec E in var X ==> letrec X=\\Y.S in letrec E in \\Y.S');
  expect(findCounterexample({ ...wrong, transformations: [shadowed] }, 't')?.capture).toBe(true);
});

test('equal arguments give equal results', () => {
  const [a, b] = [1, 2].map(() => findCounterexample(wrong, 'lapp-capture', { seed: 7 }));
  expectValid(wrong, a);
  expect(b).toEqual(a);
});

test('shouldStop ends the search, and an unknown name has no counterexample', () => {
  let asked = 0;
  expect(
    findCounterexample(example('lneed'), 'gc', { effort: Infinity, shouldStop: () => ++asked > 500 }),
  ).toBeUndefined();
  expect(findCounterexample(wrong, 'no-such-rule')).toBeUndefined();
});

describe('seeds', () => {
  const key = 'a (b (b (a (b (a (a (b (a (b (b (b (a (a (b (a (b (b (a (a z)))))))))))))))))))';
  const calculus = calculusOf(
    `{SR,open} open (first (${key})) ==> z\nANSWER z\n{t} first S ==> second S\n{same} first S ==> first S`,
  );
  const seed = rule(calculus, `{t} open (first (${key})) ==> open (second (${key}))`);

  test('an instance of the rule in a context is taken up', () => {
    const found = findCounterexample(calculus, 't', { seeds: [seed], effort: 0.01 });
    expectValid(calculus, found);
    expect(found.before).toBe(`open (first (${key}))`);
  });

  test('a seed that is no instance of the rule refutes nothing', () => {
    expect(findCounterexample(calculus, 'same', { seeds: [seed], effort: 0.01 })).toBeUndefined();
  });
});

test('a program that only runs out of fuel refutes nothing', () => {
  const calculus = calculusOf('{SR,grow} grow S ==> grow (grow S)\nANSWER ok\n{t} ok ==> grow ok');
  expect(findCounterexample(calculus, 't', { effort: 0.02 })).toBeUndefined();
});

test('mutants are reproducible, differ from the calculus, and are often refuted', () => {
  const lneed = example('lneed');
  const all = [...mutants(lneed, 1)];
  expect(mutants(lneed, 1).next().value?.text).toBe(all[0].text);
  expect(new Set(all.map(({ text }) => text)).size).toBe(all.length);
  expect(new Set(all.map(({ part }) => part)).size).toBe(4);
  const sample = all.filter(({ part }) => part === 'transformation').slice(0, 12);
  const found = sample.map(({ calculus, affects }) => findCounterexample(calculus, affects[0], { effort: 0.02 }));
  sample.forEach(({ calculus }, index) => found[index] && expectValid(calculus, found[index]));
  expect(found.filter(Boolean).length).toBeGreaterThanOrEqual(5);
});
