import { printTerm, printValue, substitute, type Substitution } from '@lrsx/syntax';
import fc from 'fast-check';
import { arbitrarySubstitution } from '../src/arbitraries.js';
import {
  alphaEquivalent,
  equalTerms,
  isInstance,
  matchExpression,
  matchRule,
  satisfiesDvc,
  toDvc,
  transformationSteps,
} from '../src/index.js';
import { example, expression, program, rule } from './support/read.js';

const lneed = example('lneed');
const show = (ρ: Substitution, names: string[]): string => names.map((name) => printValue(ρ.get(name)!)).join(' | ');

test.each<[string, string, string[], string[]]>([
  [
    'A[S]',
    'app (app (var x) (var y)) (var z)',
    ['S'],
    ['app (app (var x) (var y)) (var z)', 'app (var x) (var y)', 'var x'],
  ],
  ['A[var X] where A /= [.]', 'var x', ['X'], []],
  ['app S S', 'app (\\x.var x) (\\x.var x)', ['S'], ['\\x.var x']],
  ['app S S', 'app (\\x.var x) (\\y.var y)', ['S'], []],
  ['app S S', 'app (letrec x=var y; y=var x in var x) (letrec y=var x; x=var y in var x)', [], ['']],
  ['letrec E1; E2 in S where E2 /= {}', 'letrec x=var z; y=var z in var z', ['E1'], ['x=var z', 'y=var z', '{}']],
  ['letrec X=S in S1', 'letrec x=var z; y=var z in var z', ['X'], []],
  ['\\X.S where (S,\\X.[.])', '\\x.var y', ['X'], ['x']],
  ['\\X.S where (S,\\X.[.])', '\\x.\\x.var y', ['X'], []],
  ['C[var X] where (var X,C)', 'app (\\x.var x) (var y)', ['X'], ['y']],
  [
    'letrec E1; E2 in S where E1 /= {}, E2 /= {}, [E1,letrec E2 in [.]]',
    'letrec x=var y; y=var z in var z',
    ['E1'],
    ['y=var z'],
  ],
  [
    'letrec Ch^A[X,var Y]; E in var X',
    'letrec x=app (var y) (var z); y=var z in var x',
    ['Y', 'E'],
    ['y | y=var z', 'z | {}'],
  ],
  ['letrec Ch^V[X,var Y]; E in var X', 'letrec x=var y; y=var x in var x', ['Y'], ['x', 'y']],
  ['letrec Ch^V[X,\\Y.S]; E in var X', 'letrec x=app (var y) (var y); y=\\z.var z in var x', ['Y'], []],
  ['app (var x) S', 'app (var y) (var x)', ['S'], []],
])('%s against %s', (pattern, text, names, expected) => {
  const matchers = matchExpression(lneed, expression(lneed, pattern), program(lneed, text));
  expect(matchers.map((ρ) => show(ρ, names)).sort()).toEqual(expected);
});

test.each(['lneed', 'lr'])(
  'each generated instance of a rule of %s is matched, and each matcher is an instance',
  (name) => {
    const calculus = example(name);
    let clashing = 0;
    for (const subject of [...calculus.reductions, ...calculus.transformations])
      for (const ρ of fc.sample(arbitrarySubstitution(calculus, subject), { seed: 4, numRuns: 8 })) {
        const sides = [subject.left, subject.right];
        const [before, after] = sides.map((side) => substitute(side, ρ));
        const matchers = matchRule(calculus, subject, before, after);
        expect(matchers.length).toBeGreaterThan(0);
        for (const σ of matchers) {
          expect(isInstance(calculus, σ, sides, subject.constraints)).toBe(true);
          expect(
            equalTerms(substitute(subject.left, σ), before) && equalTerms(substitute(subject.right, σ), after),
          ).toBe(true);
        }
        if (!satisfiesDvc(before)) clashing++;
      }
    expect(clashing).toBeGreaterThan(30);
  },
);

describe('steps of a transformation', () => {
  const named = (name: string) => lneed.transformations.filter((candidate) => candidate.name === name);

  test('a literal step renames nothing', () => {
    const clash = program(lneed, 'app (\\x.var x) (var x)');
    expect(transformationSteps(lneed, named('lbeta'), clash)).toEqual([]);
    const steps = transformationSteps(lneed, named('lbeta'), clash, { alpha: true });
    expect(steps.map(({ result }) => printTerm(result))).toEqual(['letrec x1=var x in var x1']);
  });

  test('a copy is undone only up to α once its binders differ', () => {
    const copied = program(lneed, 'letrec f=\\x.var x in \\y.var y');
    expect(transformationSteps(lneed, named('tcp'), copied, { backwards: true })).toEqual([]);
    const steps = transformationSteps(lneed, named('tcp'), copied, { backwards: true, alpha: true });
    expect(steps.map(({ result }) => alphaEquivalent(result, program(lneed, 'letrec f=\\x.var x in var f')))).toEqual([
      true,
    ]);
  });

  test('a variable that occurs only on the right takes every name that is allowed', () => {
    const wrap = rule(lneed, '{wrap} app S1 S2 ==> \\X.app S1 S2 where (S1,\\X.[.])');
    const steps = transformationSteps(lneed, [wrap], program(lneed, 'app (var y) (var z)'));
    expect(steps.map(({ result }) => printTerm(result))).toEqual([
      '\\x.app (var y) (var z)',
      '\\z.app (var y) (var z)',
    ]);
  });

  test('an instance with an empty letrec or a name bound twice is no step', () => {
    const drop = rule(lneed, '{drop} letrec X=S1; E in S ==> letrec E in S');
    const merge = rule(lneed, '{merge} letrec E in letrec E1 in S ==> letrec E; E1 in S');
    const steps = (text: string): number => transformationSteps(lneed, [drop, merge], program(lneed, text)).length;
    expect(steps('letrec x=var z in letrec x=var z in var z')).toBe(0);
    expect(steps('letrec x=var z in letrec y=var z in var z')).toBe(1);
  });

  test.each(lneed.goals)('instances of %s replay in both directions up to α', (name) => {
    for (const subject of named(name))
      for (const ρ of fc.sample(arbitrarySubstitution(lneed, subject, { size: 2, reuse: 0 }), {
        seed: 5,
        numRuns: 10,
      })) {
        const [source, after] = [subject.left, subject.right].map((side) => substitute(side, ρ));
        const before = toDvc(source);
        const forwards = transformationSteps(lneed, [subject], source, { alpha: true });
        const step = forwards.find(({ result }) => alphaEquivalent(result, after));
        expect(step).toBeDefined();
        const backwards = transformationSteps(lneed, [subject], step!.result, {
          alpha: true,
          backwards: true,
          hints: [before],
        });

        expect(backwards.some(({ result }) => alphaEquivalent(result, before))).toBe(true);
      }
  });
});
