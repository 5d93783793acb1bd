import { alphaEquivalent, alphaKey, freeVariables, satisfiesDvc, toDvc, transformationSteps } from '@lrsx/ground';
import { NO_CONSTRAINTS, printRule, printTerm, substitute } from '@lrsx/syntax';
import { isApplicable } from '@lrsx/syntax/internal';
import fc from 'fast-check';
import { byValue, need, valid } from '../../unify/test/support/calculi.js';
import { expectAtLeast, forAll, law, someInstance, tuple } from '../../unify/test/support/properties.js';
import { readRule } from '../src/internal/index.js';
import { isStep, scopedSteps } from './support/instances.js';
import { anyVariable, mended, randomRule, withConstraints } from './support/rules.js';

const shown = (rule) => printRule({ name: 'rule', ...rule }, 'transformation');

/** A literal step with reuse of names: the program before it and after it. */
function literalStep(language, { left, right, constraints }, choices) {
  const ρ = someInstance(language, { term: tuple([left, right]), constraints }, choices);
  return ρ && [substitute(left, ρ), substitute(right, ρ)];
}

/** Some literal steps survive renaming, and are steps of the scoped rule. */
function checkStable(language, rule, scoped, choices, count) {
  for (let i = 0; i < 4; i++) {
    const step = literalStep(language, rule, choices);
    if (!step) return;
    const describe = () => `${shown(rule)} on ${printTerm(step[0])}`;
    const variant = toDvc(step[0], freeVariables(step[1]));
    count('literal steps');
    count('with reused names', !satisfiesDvc(step[0]));
    if (!isApplicable(scoped)) law(isStep(language, anyVariable(rule), variant, step[1], [step[1]]), describe);
    else
      law(
        scopedSteps(language, scoped, variant).some((result) => alphaEquivalent(result, step[1])),
        describe,
      );
  }
}

/** If the rule is accepted, its scoped and literal steps agree on a program with distinct binders. Gives their number. */
function exactSteps(rule, role, choices) {
  const read = readRule(need.classes, rule, role);
  const step =
    read._tag === 'Right' &&
    isApplicable(read.right) &&
    literalStep(need, { ...rule, constraints: NO_CONSTRAINTS }, choices);
  if (!step) return undefined;
  const program = toDvc(step[0]);
  const keys = (terms) => [...new Set(terms.map(alphaKey))].sort().join('\n');
  const literal = transformationSteps(need.calculus, [rule], program, { alpha: true }).map(({ result }) => result);
  law(keys(literal) === keys(scopedSteps(need, read.right, program)), () => `${shown(rule)} on ${printTerm(program)}`);
  return literal.length;
}

describe('readRule', () => {
  test('accepts a random rule only if its literal steps survive renaming, and names what is missing', () => {
    const tally = forAll(fc.constant(0), 500, (_, choices, count) => {
      const bare = randomRule(choices);
      const full = mended(need, bare);
      const { nonCapture } = full.constraints;
      if (nonCapture.length > 0) {
        law(readRule(need.classes, full, 'transformation')._tag === 'Right', () => `${shown(full)} is refused`);
        count('mended');
      }
      const fewer = withConstraints(bare, nonCapture.toSpliced(choices.below(nonCapture.length), 1));
      for (const rule of nonCapture.length > 0 ? [fewer, full] : [bare]) {
        const read = readRule(need.classes, rule, 'transformation');
        count(read._tag === 'Right' ? 'accepted' : 'refused');
        if (read._tag === 'Right') checkStable(need, rule, read.right, choices, count);
      }
    });
    expectAtLeast(tally, { accepted: 200, refused: 100, mended: 80, 'literal steps': 800, 'with reused names': 200 });
  });

  test('accepts a renamed reduction only if its scoped steps are the literal ones on programs with distinct binders', () => {
    const tally = forAll(fc.constant(0), 6000, (_, choices, count) => {
      const whole = mended(need, randomRule(choices));
      const nonCapture = whole.constraints.nonCapture.slice(0, -1);
      const rule = { ...whole, constraints: { ...whole.constraints, nonCapture } };
      const steps = exactSteps(rule, 'renamed reduction', choices);
      count('only when renamed', steps > 0 && readRule(need.classes, rule, 'reduction')._tag === 'Left');
    });
    expectAtLeast(tally, { 'only when renamed': 30 });
  });

  test('accepts a random reduction only if its scoped steps are exactly the literal ones', () => {
    const tally = forAll(fc.constant(0), 400, (_, choices, count) => {
      const steps = exactSteps(mended(need, randomRule(choices)), 'reduction', choices);
      if (steps !== undefined) count(steps > 0 ? 'applies' : 'does not apply');
    });
    expectAtLeast(tally, { applies: 50, 'does not apply': 10 });
  });

  test.each([need, byValue])('accepts the rules of %s, whose steps survive renaming', (language) => {
    const { reductions, transformations } = language.calculus;
    const tally = forAll(fc.constantFrom(...reductions, ...transformations), 60, (rule, choices, count) => {
      const role = reductions.includes(rule) ? 'reduction' : 'transformation';
      checkStable(language, rule, valid(readRule(language.classes, rule, role)), choices, count);
    });
    expectAtLeast(tally, { 'literal steps': 200, 'with reused names': 50 });
  });

  test.each([
    ['app (\\X.S1) S2 ==> letrec X=S2 in S1', 'X may capture a variable of S2', '(S2,\\X.[.])'],
    ['letrec E in S ==> S', 'E may capture a variable of S', '(S,letrec E in [.])'],
    ['\\X.\\Y.var X ==> \\X.var X', 'Y may capture X', '(var X,\\Y.[.])'],
    ['\\X.\\Y.S ==> \\Y.\\X.S', 'Y may capture X', '(var X,\\Y.[.])'],
    ['app C[S1] S2 ==> C[S2]', 'C may capture a variable of S2', '(S2,C[[.]])'],
  ])('refuses %s', (text, message, missing) => {
    const { left } = readRule(need.classes, need.rule(text), 'transformation');
    expect(left.message).toBe(message);
    expect(left.missing).toEqual(need.rule(`${text} where ${missing}`).constraints.nonCapture);
  });

  test.each([
    ['transformation', '\\X.\\X.S ==> S', /bound again/],
    ['transformation', 'var X ==> \\X.var X', /bound in one place and free in another/],
    ['transformation', 'letrec Ch^T[X,S] in var X ==> letrec Ch^T[X,S] in S', /may capture its links/],
    ['reduction', 'app S S ==> S', /occurs twice/],
    ['reduction', 'app (\\X.S1) (\\X.S2) ==> \\X.S1', /occurs twice/],
    ['reduction', 'app (var x) S ==> S', /depends on the name x/],
    ['reduction', '\\x.S ==> \\x.app S S', /depends on the name x/],
    ['reduction', 'app (var X) S ==> S where (S,\\X.[.])', /no meta-variable of the rule binds/],
    ['reduction', 'C[S] ==> C[app S S] where (C[S],C)', /on both sides/],
  ])('refuses the %s %s, which no constraint mends', (role, text, message) => {
    expect(readRule(need.classes, need.rule(text), role).left).toEqual({
      message: expect.stringMatching(message),
      missing: [],
    });
  });
});
