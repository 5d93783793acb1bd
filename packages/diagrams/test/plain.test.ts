/** `criticalPairs` and `diagramsOf`. */
import { alphaEquivalent, instantiate, transformationSteps } from '@lrsx/evaluate';
import { apply, parseCalculus, printCalculus, unwrap } from '@lrsx/syntax';
import { Choices } from '../../ground/src/random.js';
import { calculus, instanceOf } from '../../unify/test/support/patterns.js';
import { criticalPairs, diagramsOf } from '../src/index.js';

const pairs = (...args) =>
  [...unwrap(criticalPairs(...args))].map(({ text, join }) => [text.source, text.left, text.right, join?.text]);

describe('criticalPairs', () => {
  test('overlaps each left side with the parts of the other', () => {
    expect(pairs('f (g S) ==> S', 'g a ==> b')).toEqual([['f (g a)', 'a', 'f b', undefined]]);
    expect(pairs('g a ==> b', 'f (g S) ==> S', { using: ['f b ==> a'] })).toEqual([['f (g a)', 'f b', 'a', 'a']]);
    expect(pairs('f S ==> a', 'g S ==> b')).toEqual([]);
  });

  test("joins associativity with itself, by Mac Lane's pentagon", () => {
    const rule = 'op (op S1 S2) S3 ==> op S1 (op S2 S3)';
    const [pair, ...others] = unwrap(criticalPairs(rule, rule));
    expect(others).toEqual([]);
    expect([pair.join.left.length, pair.join.right.length]).toEqual([1, 2]);
    expect(pairs(rule, rule, { depth: 1 })[0][3]).toBeUndefined();
  });

  test('joins β with η', () =>
    expect(pairs('app (\\X.S1) S2 ==> S1[X:=S2]', '\\X.app S (var X) ==> S where X # S')[0]).toEqual([
      'app (\\X.app S (var X)) S2',
      'app S S2',
      'app S S2',
      'app S S2',
    ]));

  test('gives pairs and joins whose instances are steps', () => {
    const text = String.raw`
      {one} R[app (\X.S) V] ==> R[S[X:=V]]
      {two} C[pair V S] ==> C[app (\X.pair (var X) S) V] where X # S`;
    const file = unwrap(parseCalculus(printCalculus(calculus) + text));
    const [one, two] = file.transformations;
    const choices = Choices.seeded(1);
    let tried = 0;
    for (const pair of unwrap(criticalPairs(one, two, { calculus: file, depth: 1 }))) {
      const whole = { term: apply('all', pair.source, pair.left, pair.right), constraints: pair.constraints };
      const language = { ...file, classes: [...file.classes, ...pair.classes] };
      const ρ = instanceOf(language, whole, choices);
      if (!ρ) continue;
      const [source, left, right] = whole.term.args.map((term) => instantiate(term, ρ));
      for (const [rule, end] of [
        [one, left],
        [two, right],
      ])
        expect(
          transformationSteps(file, [rule], source, { hints: [end] }).some(({ result }) =>
            alphaEquivalent(result, end),
          ),
        ).toBe(true);
      tried++;
    }
    expect(tried).toBeGreaterThan(3);
  });
});

describe('diagramsOf', () => {
  const steps = 'define A ::= [.] | (then A S)\n{SR,skip} A[then ok S] ==> A[S]\nANSWER ok\n';

  test('takes a law by its name or as a rule', () => {
    const rule = '{unit} C[then ok S] ==> C[S]';
    const named = unwrap(diagramsOf(steps + rule, 'unit'));
    expect([named.forking.complete, named.commuting.complete]).toEqual([true, true]);
    expect(named.forking.text).toContain('<-SR,skip- . -unit-> ~~> -unit-> . <-SR,skip-');
    expect(unwrap(diagramsOf(steps, rule))).toEqual(named);
  });

  test('shows an overlap that has no join', () =>
    expect(unwrap(diagramsOf(`${steps}{SR,loop} A[loop] ==> A[loop]`, 'C[ok] ==> C[loop]')).forking).toMatchObject({
      complete: false,
      open: [{ source: 'ok', transformed: 'loop' }],
    }));

  test('finds the closure rules that a law of a shipped calculus needs', () =>
    expect(unwrap(diagramsOf('import "lneed-gc"', 'gc')).commuting.complete).toBe(true));

  test.each([
    ['unknown-transformation', steps, 'none'],
    ['not-plain', 'import "by-value"', 'beta-value'],
    ['unknown-symbol', steps, 'C[other] ==> C[ok]'],
  ])('fails with %s', (code, ...args) => expect(diagramsOf(...args).left).toMatchObject([{ code }]));
});
