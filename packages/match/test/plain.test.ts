/** `match`, `rewrite` and `normalize` on plain terms. */
import { alphaEquivalent, alphaKey, instantiate, matchExpression, reductionSteps, toDvc } from '@lrsx/evaluate';
import {
  apply,
  fill,
  lambda,
  meta,
  printCalculus,
  occurrences,
  parseCalculus,
  parseProgram,
  printConstraints,
  printValue,
  shippedCalculi,
  substitute,
  unwrap,
} from '@lrsx/syntax';
import fc from 'fast-check';
import { Abstraction, calculus, instanceOf, program, shown } from '../../unify/test/support/patterns.js';
import { expectAtLeast, forAll, law } from '../../unify/test/support/properties.js';
import { match, normalize, rewrite } from '../src/index.js';

const matches = (...args) => [...unwrap(match(...args))].map(({ text }) => text);
const steps = (...args) => [...unwrap(rewrite(...args))].map(({ text }) => text);
const sorted = (text) => JSON.stringify(Object.entries(text).sort());

test('on programs, the matchers are those of the evaluator', () => {
  const tally = forAll(fc.constant(0), 500, (_, choices, count) => {
    const abstraction = new Abstraction(choices);
    const source = toDvc(program(choices, 3), ['x']);
    const term = abstraction.of(source);
    const constraints = abstraction.conditions([term], choices.chance(0.7));
    const subject = choices.chance(0.8) ? source : toDvc(program(choices, 3), ['x']);
    const ours = matches(term, subject, { calculus, where: constraints }).map(sorted);
    const theirs = matchExpression(calculus, { term, constraints }, subject, { alpha: true }).map((ρ) =>
      sorted(Object.fromEntries([...ρ].map(([name, value]) => [name, printValue(value)]))),
    );
    const describe = () => `${shown(term, subject)} where ${printConstraints(constraints)}: ${ours} and ${theirs}`;
    law(ours.every((each) => theirs.includes(each)) && theirs.every((each) => ours.includes(each)), describe);
    count('some', ours.length > 0);
    count('none', ours.length === 0);
    count('several', ours.length > 1);
  });
  expectAtLeast(tally, { some: 250, none: 50, several: 20 });
});

test('a matcher of a meta-expression fits its instances', () => {
  const tally = forAll(fc.constant(0), 500, (_, choices, count) => {
    const source = toDvc(program(choices, 3), ['x']);
    const [ours, theirs] = [new Abstraction(choices), new Abstraction(choices, { suffix: "'" })];
    const [pattern, subject] = [ours.of(source), theirs.of(source)];
    const [where, given] = [ours.conditions([pattern]), theirs.conditions([subject])];
    for (const found of unwrap(match(pattern, subject, { calculus, where, given }))) {
      const ρ = instanceOf(calculus, { term: subject, constraints: given }, choices);
      if (!ρ) continue;
      const instance = substitute(subject, ρ);
      const describe = () =>
        `${shown(pattern, subject, instance)} where ${printConstraints(where)} given ${printConstraints(given)}`;
      law(alphaEquivalent(substitute(unwrap(fill(pattern, found, { calculus })), ρ), instance), describe);
      const term = { term: pattern, constraints: where };
      law(
        [instance, toDvc(instance, ['x'])].some(
          (each) => matchExpression(calculus, term, each, { alpha: true }).length > 0,
        ),
        describe,
      );
      count('sound');
      count(
        'with meta-variables',
        occurrences([subject]).some(({ sort }) => sort !== 'variable'),
      );
    }
  });
  expectAtLeast(tally, { sound: 150, 'with meta-variables': 60 });
});

test('a step on a meta-expression is one on its instances', () => {
  const rules = String.raw`
    {SR,beta} R[app (\X.S) V] ==> R[S[X:=V]]
    {SR,name} R[app (\X.S1) S2] ==> R[S1[X:=S2]] where S2 is not V
    {SR,drop} R[\X.S] ==> R[S] where X # S
    {SR,same} R[pair S S] ==> R[\X.app (var X) S] where X # S`;
  const reducing = unwrap(parseCalculus(printCalculus(calculus) + rules));
  const tally = forAll(fc.constant(0), 400, (_, choices, count) => {
    const abstraction = new Abstraction(choices, { expressions: choices.chance(0.5) });
    const redex = apply('app', lambda('x', program(choices, 3)), program(choices, 1));
    const subject = abstraction.of(choices.chance(0.7) ? redex : program(choices, 3));
    const given = abstraction.conditions([subject]);
    for (const step of unwrap(rewrite(reducing.reductions, subject, { calculus, given }))) {
      const ρ = instanceOf(
        calculus,
        { term: apply('both', subject, step.term), constraints: step.constraints },
        choices,
      );
      if (!ρ) continue;
      const [before, after] = [subject, step.term].map((term) => instantiate(term, ρ));
      law(
        reductionSteps(reducing, before).some(({ result }) => alphaEquivalent(result, after)),
        () => `${shown(subject, step.term, before, after)} where ${step.where}`,
      );
      count(step.rule);
      count('a substitution that waits', step.text.includes(':='));
    }
  });
  expectAtLeast(tally, { beta: 50, name: 10, drop: 10, same: 3, 'a substitution that waits': 20 });
});

test.each([
  ['lneed', String.raw`app (\x.app (var x) (var x)) (app (\y.var y) (app (\y.var y) (\z.var z)))`],
  ['by-value', String.raw`fst (app (\x.pair (var x) (\y.var x)) (\z.var y))`],
])('the reductions of %s are those of the evaluator', (name, text) => {
  const shipped = unwrap(parseCalculus(shippedCalculi()[name]));
  let term = unwrap(parseProgram(text, shipped));
  let length = 0;
  for (let next = [term]; next.length > 0; length++) {
    term = next[0];
    next = [...unwrap(rewrite(shipped.reductions, term, { calculus: shipped }))].map((step) => step.term);
    expect(new Set(next.map(alphaKey))).toEqual(
      new Set(reductionSteps(shipped, term).map(({ result }) => alphaKey(result))),
    );
  }
  expect(length).toBeGreaterThan(2);
});

describe('match', () => {
  test('renames concrete binders', () => {
    expect(matches('\\x.S', '\\y.f (var y)')).toEqual([{ S: 'f (var x)' }]);
    expect(matches('\\x.S', '\\y.var x')).toEqual([]);
    expect(matches('letrec x=S in var x', 'letrec y=f (var y) in var y')).toEqual([{ S: 'f (var x)' }]);
    expect(matches('f S S', 'f (\\x.var x) (\\y.var y)')).toEqual([{ S: '\\x.var x' }]);
    expect(matches('\\X.\\Y.var Y', '\\x.\\x.var x')).toEqual([{ X: 'x', Y: 'x1' }]);
  });

  test('keeps the meta-variables of the subject fixed, whatever their names', () => {
    expect(matches('f S1 S2', 'f S2 S1')).toEqual([{ S1: 'S2', S2: 'S1' }]);
    expect(matches('f a S', 'f S S')).toEqual([]);
    expect(matches('C[g S]', 'f A[g S] b')).toEqual([{ C: 'f A[.] b', S: 'S' }]);
  });

  test('takes a chain of the subject as links', () =>
    expect(matches('letrec Ch^A[X,a] in var X', 'letrec Ch^A[Y,app (var Z) b]; Z=a in var Y')).toEqual([
      { X: 'Y', Ch: 'Ch^A[Y,app (var Z) b]; Z=[.]' },
    ]));

  test('says when it is cut short', () =>
    expect(unwrap(match('C[S]', 'f a (f a a)', { steps: 2 })).complete).toBe(false));
});

describe('rewrite', () => {
  const beta = 'app (\\X.S1) S2 ==> letrec X=S2 in S1';

  test('gives text that reads back, and captures nothing', () => {
    expect(steps(beta, 'app (\\x.var x) (var y)')).toEqual(['letrec x=var y in var x']);
    expect(steps(beta, 'app (\\x.var x) (var x)')).toEqual(['letrec x1=var x in var x1']);
    expect(steps('app (\\X.S1) S2 ==> S1[X:=S2]', 'app (\\x.\\y.var x) (var y)')).toEqual(['\\y1.var y']);
  });

  test('works at every position, or at one', () => {
    const [rule, term] = ['{twice} not (not S) ==> S', 'f (not (not a)) (\\x.not (not b))'];
    expect([...unwrap(rewrite(rule, term))].map(({ rule, position }) => [rule, position])).toEqual([
      ['twice', [0]],
      ['twice', [1, 0]],
    ]);
    expect(steps(rule, term, { at: [1, 0] })).toEqual(['f (not (not a)) (\\x.b)']);
    expect(steps(rule, term, { at: [] })).toEqual([]);
    expect(unwrap(normalize(rule, term)).text).toBe('f a (\\x.b)');
  });

  test('computes integers', () => {
    const [rule, calculus] = ['add N1 N2 ==> N3 where N3 = N1 + N2', 'declare integers N'];
    expect(unwrap(normalize(rule, 'add 1 (add 2 -7)', { calculus })).text).toBe('-4');
    expect(unwrap(rewrite(rule, 'add 1 N3', { calculus })).first).toMatchObject({ text: 'N4', where: 'N4 = 1 + N3' });
  });

  test.each([
    ['undetermined', () => rewrite('a ==> S', 'a')],
    ['bad-position', () => rewrite('a ==> b', 'f a', { at: [1] })],
    ['arity', () => rewrite('f S ==> S', apply('f', meta('S'), meta('S')))],
    ['occurrences', () => match('f C[a] C[b]', 'a')],
    ['misplaced-substitution', () => match('S[x:=a]', 'a')],
    ['malformed-term', () => rewrite(null, 'a')],
    ['stopped', () => normalize('a ==> a', 'a', { steps: 100 })],
  ])('fails with %s', (code, call) => expect(call().left).toMatchObject([{ code }]));
});
