/**
 * The nine lines of docs/trust.md. Each test has a transformation that ground evaluation refutes, and that the prover
 * must leave unproved without that help. Most also forge the proof that a prover without the line would give: all its
 * overlaps join and its diagrams terminate, and the checker must reject it for the one fault that it has.
 */
import { evaluate, findCounterexample } from '@lrsx/ground';
import { parseProgram, type Arrow } from '@lrsx/syntax';
import { Scoped, SCOPED_HOLE } from '@lrsx/syntax/internal';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { edited, example, proved, read, sure, verdictOn } from '../../check/test/support/certificates.js';
import { Forger, joined, step } from '../../check/test/support/forger.js';

/** Asserts that the transformation is wrong and gets the verdict. */
async function expectUnproved(text: string, name = 'wrong', verdict = 'unknown') {
  const calculus = read(text);
  expect(findCounterexample(calculus, name, { effort: 0.3 })).toBeDefined();
  const outcome = await proved(calculus, { only: [name], effort: 0.5 });
  expect(outcome.results[0].verdict).toBe(verdict);
  return outcome;
}

async function expectRejected(forger: Forger, reason: string, name = 'wrong') {
  expect([forger.skipped, forger.terminates]).toEqual([0, true]);
  expect(await forger.submit(name)).toContain(reason);
}

describe('1. the overlaps are complete', () => {
  const expectOneMissing = async (text: string) => {
    const forger = new Forger(text).search('wrong');
    expect([forger.skipped, forger.terminates]).toEqual([1, true]);
    expect(await forger.submit('wrong')).toContain('an overlap has no proof');
  };

  test('although a declared table leaves out the fork', async () => {
    const text = `
      define A ::= [.] | (when go [.])
      define C ::= [.] | (when C S) | (when S C)
      declare prefix A C = (A,C)
      declare prefix C A = (A,A)
      {SR,halt} A[halt] ==> ok
      ANSWER ok
      {wrong} C[go] ==> C[stop]`;
    await expectUnproved(text);
    await expectOneMissing(text);
  });

  test('although the only overlap has two copies of a binder', async () => {
    const text = String.raw`
      {SR,two} pair (\X.S1) (\Y.S2) ==> ok where (\X.S1,\Y.[.]), (\Y.S2,\X.[.])
      ANSWER ok
      {wrong} one S ==> pair S S`;
    await expectUnproved(text);
    await expectOneMissing(text);
  });

  test('a rule that can capture is not read as one that cannot', async () => {
    const wrong = String.raw`{wrong} T[app (\X.S1) S2] ==> T[letrec X=S2 in S1]`;
    const text = `${example('lneed-gc')}\n${wrong}`;
    const { results } = await expectUnproved(text);
    expect(results[0].open).toMatchObject([{ kind: 'capture', message: 'X may capture a variable of S2' }]);

    const mended = read(String.raw`${text} where (S2,\X.[.])`);
    const { certificate } = await proved(mended, { only: ['wrong'] });
    expect(await verdictOn(mended, certificate!)).toBe('accepted');
    const { calculus } = JSON.parse(new Forger(text).lines('wrong')[0]);
    const moved = edited(certificate!, 0, (header) => (header.calculus = calculus));
    expect(await verdictOn(read(text), moved)).toContain('wrong depends on the names of bound variables');
  });
});

describe('2. steps hold for all instances, and splits are exhaustive', () => {
  const text = `
    define V ::= [.]
    define C ::= [.] | (h C)
    {SR,a} h f ==> ok
    ANSWER ok
    {root} V[f] ==> V[g]
    {wrong} C[f] ==> C[g]`;
  const derive = (proof: (root: Parameters<typeof step>[0], context: Scoped) => ReturnType<typeof joined>) => {
    const forger = new Forger(text).search('root');
    for (const reversed of [false, true])
      forger.outright(forger.rule('wrong', reversed), (at) =>
        proof(forger.rule('root', reversed), at.scope.lift(0, 'left').withPart(0, SCOPED_HOLE)),
      );
    return forger;
  };

  test('a step that holds for the empty context only', async () => {
    await expectUnproved(text);
    await expectRejected(
      derive((root, context) => joined([step(root, context)])),
      'the value of V is not of its sort or class',
    );
  });

  test.each([
    [{ kind: 'empty' }, 'a split has 2 cases, and proofs for 1'],
    [{ kind: 'last' }, 'a split has 2 cases, and proofs for 1'],
    [{ kind: 'class', cls: 'V' }, 'a split has 2 cases, and proofs for 1'],
    [{ kind: 'class', cls: 'C&V' }, 'a split is by a class that the file does not define'],
  ] as const)('a split %j with its first case only', (how, reason) =>
    expectRejected(
      derive((root) => ({
        kind: 'split',
        split: { ...how, variable: 'T:C:' },
        cases: [joined([step(root, SCOPED_HOLE)])],
      })),
      reason,
    ),
  );

  test('a step that holds only if a variable does not occur', async () => {
    const text = String.raw`
      ANSWER f (\X.var X)
      {unused} f (\X.S) ==> g (\X.S) where (S,\X.[.])
      {wrong} f (\X.S) ==> g (\X.S)`;
    await expectUnproved(text);
    const forger = new Forger(text).search('unused');
    for (const reversed of [false, true])
      forger.outright(forger.rule('wrong', reversed), (at) => {
        const binder = at.scope.lift(0, 'left').parts[0].parts[0];
        const variable = new Scoped({ ...binder.head, kind: 'bound' }, [], binder.binds, []);
        return joined([step(forger.rule('unused', reversed), variable, binder.parts[0])]);
      });
    await expectRejected(forger, 'the value of S breaks a non-capture constraint');
  });

  test('a step that passes one binding off as two', async () => {
    const text = `
      ANSWER letrec X=k a b; Y=a in c
      {same} S ==> S
      {wrong} letrec X=k a b; Y=a in c ==> letrec X=k a b; Y=b in c`;
    await expectUnproved(text);
    const forger = new Forger(text).search('same').search('wrong', [true]);
    forger.outright(forger.rule('wrong'), (at) => {
      const letrec = at.scope.lift(0, 'left');
      return joined([step(forger.rule('same'), letrec.withPart(2, letrec.parts[1]))]);
    });
    await expectRejected(forger, 'a value has a letrec that binds one name twice');
  });
});

describe('3. a left leg reduces only in a deterministic calculus', () => {
  /** Takes `wrong` for the first reduction. */
  const asReduction = (text: string, deterministic: boolean) => {
    const forger = new Forger(text);
    const reduction = step(forger.theory.reductions[0]);
    forger.facts.deterministic = deterministic;
    return forger
      .outright(forger.rule('wrong'), () => joined([reduction]))
      .outright(forger.rule('wrong', true), () => joined([], [reduction]));
  };

  test.each([
    ['with two names', 'other'],
    ['with one name', 'pick'],
  ])('branching %s', async (_, name) => {
    const text = `
      {SR,pick,1} coin ==> bad
      {SR,${name},2} coin ==> ok
      ANSWER ok
      {wrong} coin ==> bad`;
    expect((await expectUnproved(text)).deterministic).toBe(false);
    await expectRejected(asReduction(text, true), 'the calculus is not deterministic, at SR,pick');
    await expectRejected(asReduction(text, false), 'a left leg reduces, but the calculus is not shown deterministic');
  });

  test('an answer that reduces to something else', async () => {
    const text = `
      {SR,spoil} ok ==> bad
      ANSWER ok
      {wrong} ok ==> bad`;
    expect((await expectUnproved(text)).deterministic).toBe(false);
    await expectRejected(asReduction(text, true), 'reduction rule 1 has no proof');
  });

  test('the encoding knows that a left leg may run past the answer', async () => {
    const text = `
      {SR,idle} ok ==> ok
      ANSWER ok
      {wrong} ok ==> bad`;
    const { deterministic, certificate } = await expectUnproved(text);
    expect(deterministic).toBe(true);
    const forger = new Forger(text).search('wrong', [true]);
    forger.facts.deterministic = true;
    forger.outright(forger.rule('wrong'), () =>
      joined([step(forger.theory.reductions[0]), step(forger.rule('wrong'))]),
    );
    expect(forger.terminates).toBe(true);
    expect(await verdictOn(forger.calculus, [...forger.lines('wrong'), ...certificate!.slice(1)])).toContain(
      'the termination argument for the forking direction of wrong fails',
    );
  });
});

describe('4. a closure rule is proved before it is used', () => {
  const text = `
    {SR,a} g ==> ok
    {SR,a,+} f ==> ok
    ANSWER ok
    {wrong} f ==> ok`;
  const believing = (copies = 1) => {
    const forger = new Forger(text);
    forger.facts.closures = Array(copies).fill({ names: ['a'], rule: forger.calculus.closures[0] });
    return forger.search('wrong');
  };

  test('a false one is left unused, with a warning', async () => {
    const { closures, warnings } = await expectUnproved(text);
    expect(closures).toEqual([]);
    expect(warnings.map(({ message }) => message).join()).toMatch(/SR,a,\+/);
    await expectRejected(believing(), 'closure rule 1 has no proof');
  });

  test('it does not prove itself', () => {
    const forger = believing();
    forger.outright(forger.closure(0), () => joined([step(forger.closure(0))]));
    return expectRejected(forger, 'the proof of a closure is circular');
  });

  test('two do not prove each other', () => {
    const forger = believing(2);
    for (const i of [0, 1]) forger.outright(forger.closure(i), () => joined([step(forger.closure(1 - i))]));
    return expectRejected(forger, 'closure rule 1: the proof of a closure is circular');
  });

  test('a transformation is no step of it', () => {
    const forger = believing();
    forger.outright(forger.closure(0), () => joined([step(forger.rule('wrong'))]));
    return expectRejected(forger, 'a closure must reduce its left side to its right');
  });
});

/** Derives `wrong` from the helper, in both directions. */
function through(forger: Forger, helper: string) {
  for (const reversed of [false, true])
    forger.outright(forger.rule('wrong', reversed), () => joined([step(forger.rule(helper, reversed))]));
  return forger;
}

describe('5. every label of a join has its diagrams', () => {
  const text = `
    ANSWER ok
    {helper} f ==> ok
    {harmless} f ==> g
    {wrong} f ==> ok`;

  test('a helper without any', async () => {
    await expectUnproved(text);
    await expectRejected(through(new Forger(text), 'helper'), 'direction of helper is needed, and has no diagrams');
  });

  test('a helper that holds in the other direction', () =>
    expectRejected(
      through(new Forger(text).search('helper', [false]), 'helper'),
      'the commuting direction of helper is needed',
    ));

  test('a helper in a union with a correct one', async () => {
    const united = `${text}\nunion both = helper | harmless`;
    await expectUnproved(united);
    await expectRejected(through(new Forger(united).search('harmless'), 'helper'), 'direction of helper is needed');
  });

  test('a rule that stands in for itself', () => {
    const forger = new Forger(text).search('wrong', [false]);
    forger.outright(forger.rule('wrong', true), () => joined([step(forger.rule('wrong', true))]), 'subsumed');
    return expectRejected(forger, 'the rules of wrong subsume each other');
  });
});

describe('6. distinct labels have distinct symbols', () => {
  test.each([
    ['a-b', 'ab'],
    ['a-b', 'a_b'],
    ["a'", 'a'],
    ['aB', 'ab'],
  ])('the diagrams of a correct %s do not serve for %s', async (harmless, helper) => {
    const text = `
      {SR,${helper}} g ==> g
      ANSWER ok
      {${harmless}} f ==> g
      {${helper}} f ==> ok
      {wrong} f ==> ok`;
    await expectUnproved(text);
    const forger = through(new Forger(text).search(harmless), helper);
    await expectRejected(forger, `direction of ${helper} is needed`);
    const relabelled = edited(forger.lines('wrong'), 0, ({ goals }) => {
      for (const { name, diagrams } of goals) if (name === 'wrong') diagrams[0].join[0].name = harmless;
    });
    expect(await verdictOn(forger.calculus, relabelled)).toContain('direction of wrong lacks the diagram');
  });

  test('whatever their names', () => {
    const names = ['a', 'b', 'a|b', 'a,+', 'a-', '-a', 'SR,a', 'SR', 'ANSWER', 'Answer', '"a"', 'a b', 'x', ''];
    const arrows = names.flatMap((name) =>
      (['left', 'right'] as const).flatMap((points): Arrow[] => [
        { kind: 'transformation', name, points },
        ...[false, true].flatMap((closure) =>
          [[name], ['a', name]].map((each): Arrow => ({ kind: 'reduction', names: each, closure, points })),
        ),
      ]),
    );
    const own: Arrow = { kind: 'transformation', name: 'own', points: 'right' };
    const symbols = [...arrows, { kind: 'answer' } as const].map((arrow) => {
      const join = arrow.kind === 'answer' ? [arrow] : [own, arrow];
      const { rules } = encodeDiagrams([{ overlap: [own], join }], { answersReduce: false });
      return (rules.find(({ diagram }) => diagram === 0)!.rhs as { symbol: string }).symbol;
    });
    expect(new Set(symbols).size).toBe(arrows.length + 1);
  });
});

describe('7. the termination argument is rechecked', () => {
  const text = `
    {SR,spin} loop ==> loop
    ANSWER ok
    {wrong} ok ==> loop`;
  // ok -wrong-> loop <-spin- loop: the diagram is true and complete, and puts the question off for ever.
  const postponing = () => {
    const forger = new Forger(text).search('wrong', [true]);
    return forger.outright(forger.rule('wrong'), () =>
      joined([step(forger.rule('wrong'))], [step(forger.theory.reductions[0])]),
    );
  };

  test('complete diagrams that loop prove nothing', async () => {
    await expectUnproved(text);
    expect(await postponing().submit('wrong')).toContain('the termination proof leaves a cycle');
  });

  test.each([
    [0, 'no pair on a cycle decreases the measure'],
    [Number.MAX_SAFE_INTEGER, 'no pair on a cycle decreases the measure'],
    [2 ** 53, 'the termination proof is malformed'],
    [-1, 'the termination proof is malformed'],
    [0.1, 'the termination proof is malformed'],
  ])('nor does a measure with the number %d', async (number, reason) => {
    const forger = postponing();
    const roots = [{ symbol: '-wrong->', constant: number, coefficients: [number] }];
    const steps = [{ pair: '-wrong->(x) → -wrong->(x)', roots, symbols: roots }];
    const lines = edited(forger.lines('wrong'), 0, ({ goals }) => (goals[1].termination = { steps }));
    expect(await verdictOn(forger.calculus, lines)).toContain(reason);
  });
});

describe('8. a transformation is closed under the contexts of its verdict', () => {
  const text = `
    define V ::= [.]
    define C ::= [.] | (h C)
    {SR,a} h f ==> ok
    ANSWER ok
    {wrong} V[f] ==> V[g]
    {harmless} C[g] ==> C[k]`;

  test('a rule for the root only', async () => {
    await expectUnproved(text, 'wrong', 'convergence-equivalent');
    const forger = new Forger(text).search('wrong').search('harmless');
    const claim = (cls: string, closure: string) => forger.submit('wrong', { cls, closure });
    expect(await forger.submit('wrong')).toBe('accepted');
    expect(await claim('*', 'wrong')).toBe('wrong is not closed under the contexts of *');
    expect(await claim('V', 'wrong')).toBe('the file does not declare V sufficient');
    expect(await claim('*', 'harmless')).toBe('harmless is not the closure of wrong');
  });

  test('a rule for all contexts but those that bind its variable', async () => {
    const text = String.raw`
      define C ::= [.] | \X.C
      ANSWER \X.var X
      {wrong} C[var X] ==> C[bad] where (var X,C)`;
    await expectUnproved(text, 'wrong', 'convergence-equivalent');
    const forger = new Forger(text).search('wrong');
    expect(await forger.submit('wrong')).toBe('accepted');
    expect(await forger.submit('wrong', { cls: '*', closure: 'wrong' })).toContain('is not closed under');
  });

  test('a class that lacks a symbol of the language', () =>
    expectUnproved(
      `define C ::= [.] | (k C)
       {SR,a} h f ==> ok
       ANSWER ok
       {wrong} C[f] ==> C[g]`,
      'wrong',
      'convergence-equivalent',
    ));
});

describe('9. divergence is proved', () => {
  const refuted = async (text: string) => (await proved(read(text), { refute: true, effort: 0.1 })).results[0];

  test.each([
    ['stuck', '{SR,a} bad ==> worse'],
    ['cycle', '{SR,a} bad ==> bad'],
  ])('a path that ends %s refutes', async (end, reduction) => {
    const text = `${reduction}\nANSWER ok\n{wrong} ok ==> bad`;
    await expectUnproved(text);
    expect(await refuted(text)).toMatchObject({ verdict: 'incorrect', counterexample: { diverging: [{ end }] } });
  });

  test('a program that grows for ever does not', async () => {
    expect((await refuted('{SR,a} grow S ==> grow (grow S)\nANSWER ok\n{wrong} ok ==> grow ok')).verdict).toBe(
      'unknown',
    );
  });

  test('nor does one that converges after the fuel is spent', async () => {
    // A binary counter with the lowest digit outermost. It counts down to zero.
    const text = `
      define A ::= [.] | (one A)
      {SR,odd} run (one S) ==> run (zero S)
      {SR,even} run (zero S) ==> back (one (borrow S))
      {SR,pass} back A[borrow (zero S)] ==> back A[one (borrow S)]
      {SR,take} back A[borrow (one S)] ==> run A[zero S]
      {SR,done} back A[borrow end] ==> ok
      ANSWER ok
      {slow} ok ==> run ${'(one '.repeat(10)}end${')'.repeat(10)}`;
    const calculus = read(text);
    const slow = sure(parseProgram(`run ${'(one '.repeat(10)}end${')'.repeat(10)}`, calculus));
    expect(evaluate(calculus, slow)).toMatchObject({ outcome: 'unknown', limit: 'fuel' });
    expect(evaluate(calculus, slow, { fuel: 10_000 }).outcome).toBe('converges');
    expect((await refuted(text)).verdict).not.toBe('incorrect');
  });

  test('nor does a cycle on one path of two', async () => {
    const text = '{SR,again} coin ==> coin\n{SR,stop} coin ==> ok\nANSWER ok\n{flip} ok ==> coin';
    expect((await refuted(text)).verdict).toBe('correct');
    expect(findCounterexample(read(text), 'flip', { effort: 0.05 })).toBeUndefined();
  });
});
