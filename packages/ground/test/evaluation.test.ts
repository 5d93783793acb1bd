import { printTerm, substitute, type Calculus } from '@lrsx/syntax';
import fc from 'fast-check';
import { arbitraryProgram, arbitrarySubstitution } from '../src/arbitraries.js';
import { evaluate, isAnswer, reductionSteps, trace } from '../src/index.js';
import { Machine } from '../src/machine/machine.js';
import { calculusOf, example, program, testCalculus } from './support/read.js';

const [lneed, choice, lr, exceptions] = ['lneed', 'lneed-choice', 'lr', 'exceptions'].map(example);
const outcome = (calculus: Calculus, text: string): string =>
  evaluate(calculus, program(calculus, text), { fuel: 40 }).outcome;

test('a trace names the rule of each step', () => {
  const { steps, end } = trace(lneed, program(lneed, 'app (\\x.var x) (\\x.var x)'));
  expect(steps.map(({ label }) => label)).toEqual(['SR,lbeta,1', 'SR,cp,1']);
  expect(printTerm(steps[0].result)).toBe('letrec x=\\x1.var x1 in var x');
  expect(end).toBe('answer');
});

test('divergence is proved by a stuck program or by a cycle', () => {
  expect(outcome(lneed, 'letrec x=var x in var x')).toBe('diverges');
  expect(trace(exceptions, program(exceptions, 'then ok loop'))).toMatchObject({ end: 'cycle', repeats: 1 });
  expect(outcome(exceptions, 'then ok loop')).toBe('diverges');
});

test('running out of fuel proves nothing', () => {
  const omega = program(lneed, 'app (\\x.app (var x) (var x)) (\\x.app (var x) (var x))');
  expect(evaluate(lneed, omega, { fuel: 20 })).toMatchObject({
    outcome: 'unknown',
    limit: 'fuel',
    traces: [{ end: 'open' }],
  });
  expect(evaluate(lneed, omega, { growth: 10 })).toMatchObject({ outcome: 'unknown', limit: 'size' });
});

test('with branching, one path is enough to converge and all are needed to diverge', () => {
  const omega = 'app (\\x.app (var x) (var x)) (\\x.app (var x) (var x))';
  expect(outcome(choice, `choice (${omega}) true`)).toBe('converges');
  expect(outcome(choice, `choice (var z) (${omega})`)).toBe('unknown');
  const { traces } = evaluate(choice, program(choice, 'choice (var z) (app true true)'));
  expect(traces.map(({ end }) => end)).toEqual(['stuck', 'stuck']);
});

test('a reduction that may produce any expression never proves divergence', () => {
  const calculus = calculusOf('{SR,any} anything ==> check S\n{SR,check} check (pair ok ok) ==> ok\nANSWER ok');
  expect(evaluate(calculus, program(calculus, 'anything'), { fuel: 20 })).toMatchObject({
    outcome: 'unknown',
    limit: 'branching',
  });
  expect(outcome(calculus, 'check ok')).toBe('diverges');
});

test('a variable on the right only may capture, unless a constraint forbids it', () => {
  const text = '{SR,bind} open S ==> letrec X=ok in S WHERE\nANSWER letrec X=ok in var X';
  expect(outcome(calculusOf(text.replace('WHERE', '')), 'open (var y)')).toBe('converges');
  expect(outcome(calculusOf(text.replace('WHERE', 'where (S,\\X.[.])')), 'open (var y)')).toBe('diverges');
});

test('fresh variables of a reduction give one step', () => {
  const steps = reductionSteps(lr, program(lr, 'letrec z1=pair true nil in casepair (var z1) x.y.var x'));
  expect(steps.map(({ rule }) => rule.name)).toEqual(['case']);
});

test('reductions and answers do not depend on the names of binders', () => {
  const calculus = calculusOf('{SR,same} same S S ==> \\x.var x\nANSWER \\x.var x');
  expect(isAnswer(calculus, program(calculus, '\\y.var y'))).toBe(true);
  expect(outcome(calculus, 'same (\\x.var x) (\\x.var x)')).toBe('converges');
  expect(outcome(calculus, 'same (\\x.var x) (\\x.var y)')).toBe('diverges');
});

test.each<[string, Calculus]>([
  ['lr', lr],
  ['lneed-choice', choice],
  ...['by-value', 'state', 'handlers', 'stack-machine'].map((name): [string, Calculus] => [name, testCalculus(name)]),
])('the fast evaluator agrees with the judge on %s', (_, calculus) => {
  const perRule = Math.ceil(150 / calculus.reductions.length);
  const programs = [
    ...fc.sample(arbitraryProgram(calculus), { seed: 6, numRuns: 100 }),
    ...calculus.reductions.flatMap((rule) =>
      fc
        .sample(arbitrarySubstitution(calculus, rule, { size: 2 }), { seed: 6, numRuns: perRule })
        .map((ρ) => substitute(rule.left, ρ)),
    ),
  ];
  const machine = new Machine(calculus);
  const decided = programs
    .map((term) => ({ term, run: machine.run(term) }))
    .filter(({ run }) => run.outcome !== 'unknown');
  for (const { term, run } of decided)
    expect(`${printTerm(term)} ${evaluate(calculus, term).outcome}`).toBe(`${printTerm(term)} ${run.outcome}`);
  for (const wanted of ['converges', 'diverges'])
    expect(decided.filter(({ run }) => run.outcome === wanted && run.steps > 0).length).toBeGreaterThan(3);
});
