/** The theorems of the diagram method: laws that need each, false laws that it must not prove, and forged uses of it. */
import { replayCertificate } from '@lrsx/check';
import { premisesOf, type Theorem } from '@lrsx/check/internal';
import { readTheory } from '@lrsx/overlaps';
import { criticalPositions, isSufficient, SURFACE, withPlainConstraints } from '@lrsx/overlaps/internal';
import { edited, sure, verdictOn } from '../../check/test/support/certificates.js';
import { example, keeping, proved, read, verdicts } from './support/proving.js';

const theoryOf = (text: string) => sure(readTheory(read(text)));
const undeclared = (text: string) => text.replace(/^declare sufficient .*$/m, '');
const namesOf = (result: { derived: readonly { name: string }[] }) => result.derived.map(({ name }) => name);

/** The laws are false, by a counterexample, and no proof is found without that search. */
async function survives(text: string, ...only: string[]) {
  expect(Object.values(verdicts(await proved(text, { only, refute: true, effort: 0.2 })))).toEqual(
    only.map(() => 'incorrect'),
  );
  expect(Object.values(verdicts(await proved(text, { only, effort: 0.2 })))).not.toContain('correct');
}

describe('the context lemma', () => {
  test.each(['lneed', 'lneed-seq', 'lr', 'call-by-value'])('holds in %s for T and not for A', (name) => {
    const theory = theoryOf(example(name));
    expect(['T', SURFACE, 'A'].map((cls) => isSufficient(theory, cls))).toEqual([true, true, false]);
  });

  test.each([
    ['a variable that must not occur', '{SR,a} K[f X.S] ==> K[ok] where (S,\\X.[.])', 'f X.K'],
    ['two equal parts', '{SR,a} K[f S S] ==> K[ok]', 'f K S | f S K'],
    ['a part of a redex', '{SR,a} K[f (g ok)] ==> K[ok]', 'f K'],
    ['a part of an answer', '{SR,a} K[f ok] ==> K[ok]\nANSWER g ok', 'f K'],
    ['a sibling that a frame asks for', 'define R ::= [.] | f ok R\n{SR,a} R[no] ==> R[ok]', 'f S K'],
    ['two parts of which each is reached only past the other', '{SR,a} f ok ok ==> ok', 'f K ok | f ok K'],
    [
      'the links of a chain',
      'define R ::= [.] | f R\n{SR,a} letrec Ch^R[X,S] in var X ==> ok',
      'letrec X=K;E in S | letrec E in K',
    ],
  ])('is not established for a class that misses %s', (_, rules, productions) => {
    expect(
      isSufficient(theoryOf(`define K ::= [.] | ${productions}\n${rules}\nANSWER ok\n{t} h ok ==> h no`), 'K'),
    ).toBe(false);
  });

  const spelt = (context: string) => {
    const within = (side: string) => (context ? `${context}[${side}]` : side);
    return String.raw`
      {call} ${within('app (\\X.S1) S2')} ==> ${within('letrec X=S2 in S1')} where X # S2
      {drop,1} ${within('letrec E1; E2 in S')} ==> ${within('letrec E1 in S')}
        where E1 /= {}, E2 /= {}, [E1,letrec E2 in [.]], (S,letrec E2 in [.])
      {drop,2} ${within('letrec E in S')} ==> ${within('S')} where E /= {}, (S,letrec E in [.])
      {dead} ${within('app (\\X.S1) S2')} ==> ${within('S1')} where X # S1, X # S2`.replace(/^ {6}/gm, '');
  };
  const LNEED = undeclared(keeping('lneed'));

  test.each([
    ['bare', LNEED + spelt('')],
    ['in T', LNEED + spelt('T')],
    ['in C', LNEED + spelt('C')],
    ['in a file without T', LNEED.replace(/^define T.*(\n .*)*/m, '') + spelt('')],
  ])('laws that are written %s are correct, with no assumption', async (_, text) => {
    const { results } = await proved(text);
    expect(results).toMatchObject(
      ['call', 'drop', 'dead'].map((name) => ({ name, verdict: 'correct', assumptions: [] })),
    );
  });

  const PEEK = String.raw`
define A ::= [.] | (closed X.A)
{SR,closed} closed X.S ==> ok where X # S
ANSWER ok
{forget} hold (var X) ==> hold ok`;

  test('a reduction that looks for a variable sees into every context', async () => {
    expect(verdicts(await proved(PEEK))).toEqual({ forget: 'convergence-equivalent' });
  });

  test('a declaration that is not established stays an assumption', async () => {
    const text =
      'define A ::= [.]\ndeclare sufficient A\n{SR,a} f a ==> ok\nANSWER ok\nANSWER letrec E in ok\n{t} a ==> b';
    const { results, certificate } = await proved(text);
    expect(results).toMatchObject([{ verdict: 'correct', assumptions: ['A is sufficient'] }]);
    const lemma = edited(certificate!, 0, (header) => {
      header.lemmas = [{ name: 't', by: 'contexts', cls: 'A', premises: [header.claims[0].contexts.closure] }];
    });
    expect(await verdictOn(read(text), lemma)).toBe('the context lemma is not established for A');
  });
});

describe('conditions as plain constraints', () => {
  const LNEED = keeping('lneed', 'lbeta');

  test('a calculus may be written with #', async () => {
    const text = LNEED.replaceAll(String.raw`(S2,\X.[.])`, 'X # S2');
    expect(text).not.toBe(LNEED);
    expect((await proved(text)).results).toMatchObject([{ verdict: 'correct', assumptions: [] }]);
  });

  test.each([
    // With X for Y, the left side of the second has an S that mentions its inner binder.
    [String.raw`\X.app (\Y.S) (var X) ==> \Y.S where X # \Y.S`, 1],
    [String.raw`\Y.\X.S ==> \Y.S where X # \Y.S`, 0],
    [String.raw`\Y.\X.S ==> \Y.S where X # \Y.S, X /= Y`, 2],
    [String.raw`\X.S ==> \X.app S S where X # \X.S`, 0],
  ])('%s has %i plain constraints', (law, count) => {
    const [{ constraints }] = withPlainConstraints(read(`${keeping('lneed')}\n{t} ${law}`)).transformations;
    expect([constraints.nonCapture.length, constraints.conditions]).toEqual([count, undefined]);
  });

  test('a reduction keeps a condition that has no plain form', () => {
    const calculus = read(String.raw`{SR,a} f Y.X.S ==> ok where X # g Y.S${'\n'}ANSWER ok`);
    expect(readTheory(calculus)).toMatchObject({ left: { code: 'not-plain' } });
  });
});

describe('values', () => {
  const ETA = String.raw`${keeping('lneed', 'gc', 'ucp', 'llet', 'lbeta')}
{eta} \X.app (\Y.S) (var X) ==> \Y.S where X # \Y.S`;

  test('η for an abstraction is proved where it is applied', async () => {
    const { results, certificate } = await proved(ETA, { only: ['eta'] });
    expect(results[0].verdict).toBe('correct');
    const premise = namesOf(results[0]).find((name) => name.endsWith('~used'));
    const forged = edited(certificate!, 0, ({ lemmas }) => {
      lemmas.find(({ by }: Theorem) => by === 'values').premises = ['gc'];
    });
    expect([premise, await verdictOn(read(ETA), forged)]).toEqual([
      'eta@T~used',
      expect.stringMatching(/^gc is (needed|not the closure)|of gc is needed/),
    ]);
  });

  const base = (rule: string) => String.raw`
define A ::= [.] | (app A S) | (peek A)
{SR,beta} A[app (\X.S1) S2] ==> A[letrec X=S2 in S1] where X # S2
{SR,id} A[id S] ==> A[S]
ANSWER ok
${rule}
{pad} \X.id ok ==> \X.ok`;

  test.each([
    ['', ['app']],
    [String.raw`{SR,peek} A[peek (\X.S)] ==> A[id (\X.S)]`, ['app']],
    [String.raw`{SR,peek} A[peek (\X.ok)] ==> A[ok]`, ['app', 'peek']],
    [String.raw`{SR,peek} A[peek (\X.S)] ==> A[\X.id S]`, ['app', 'peek']],
    [String.raw`{SR,peek} A[peek (\X.S)] ==> A[ok] where X # S`, undefined],
    [String.raw`ANSWER \X.ok`, undefined],
    [String.raw`define B ::= [.] | \X.B${'\n'}ANSWER peek B[ok]`, undefined],
  ])('the critical positions beside "%s" are %j', (rule, symbols) => {
    expect(criticalPositions(theoryOf(base(rule)), '\\')?.map(({ symbol }) => symbol)).toEqual(symbols);
  });

  test.each([String.raw`{SR,peek} A[peek (\X.ok)] ==> A[ok]`, String.raw`ANSWER \X.ok`])(
    'a law that "%s" sees through is not proved',
    (rule) => survives(base(rule), 'pad'),
  );
});

describe('occurrences and free steps', () => {
  const BY_VALUE = keeping('call-by-value', 'unused-value');
  const FLOAT = String.raw`${BY_VALUE}
{float} T[\Y.let (\Z.S) X.S1] ==> T[let (\Z.S) X.\Y.S1] where Y # \Z.S, X /= Y`;

  test('a value floats out of an abstraction, and no lemma may rest on itself', async () => {
    const { results, certificate } = await proved(FLOAT, { only: ['float'] });
    expect(results).toMatchObject([{ verdict: 'correct', improvement: false }]);
    expect(namesOf(results[0])).toEqual(expect.arrayContaining(['float~unused', 'float~copy', 'unused-value@any']));
    const forge = (edit: Parameters<typeof edited>[2]) => verdictOn(read(FLOAT), edited(certificate!, 0, edit));
    expect(await forge(({ lemmas }) => lemmas.reverse())).toMatch(/unused-value@any is needed, and has no diagrams/);
    expect(await forge(({ lemmas }) => lemmas.at(-1).premises.pop())).toMatch(/does not apply/);
    expect(await forge(({ lemmas }) => lemmas.at(-1).premises.reverse())).toMatch(/not the closure/);
    expect(await forge(({ claims }) => (claims[0].improvement = true))).toMatch(/not show an improvement/);
    const circular = [{ name: 'float', by: 'contexts', cls: 'T', premises: ['float'] }];
    expect(await forge((header) => (header.lemmas = circular))).toMatch(/float is needed, and has no diagrams/);
  });

  test('two evaluations may be swapped, by one use of the hypothesis and then other laws', async () => {
    const text = `${keeping('call-by-value', 'call', 'let-app', 'let-assoc', 'inline', 'unused-value')}
{swap} let S1 X.let S2 Y.S ==> let S2 Y.let S1 X.S where X # S2, Y # S1, X /= Y`;
    const [swap] = (await proved(text, { only: ['swap'] })).results;
    expect(swap.verdict).toBe('correct');
    expect(swap.reasoning).toContainEqual(expect.stringMatching(/^floated\/out follows by induction/));
  });

  test('what is no value does not float', () =>
    survives(
      String.raw`${BY_VALUE}
{float} T[\Y.let (app S S2) X.S1] ==> T[let (app S S2) X.\Y.S1] where Y # S, Y # S2, X /= Y`,
      'float',
    ));

  test.each([
    ['applies to a value', String.raw`let (\Z.S) X.S1 ==> let (\Z.S) X.app (\Y.var Y) S1`, true],
    ['is refused if the values differ', String.raw`let (\Z.S) X.S1 ==> let (\Z.var Z) X.S1`, false],
    ['is refused if another symbol binds the variable', String.raw`let (\Z.S) X.S1 ==> app (\X.S1) (\Z.S)`, false],
    [
      'is refused if the value binds the variable too',
      String.raw`let (\X.S) X.S1 ==> let (\X.S) X.app (\Y.var Y) S1`,
      false,
    ],
    [
      'is refused if the value has a variable that the expression must not',
      String.raw`\Y.let (\Z.S) X.S1 ==> \Y.let (\Z.S) X.app S1 S1 where (S1,\Y.[.])`,
      false,
    ],
    [
      'is refused if a variable may stand where no value can',
      String.raw`let (\Z.S) X.S1 ==> let (\Z.S) X.app (get Y) S1${'\n'}{u} \Y.get Y ==> \Y.var Y`,
      false,
    ],
    ['applies to a binding', String.raw`letrec X=\Z.S in S1 ==> letrec X=\Z.S in id S1 where X # S`, true],
    ['is refused if the binding is recursive', String.raw`letrec X=\Z.S in S1 ==> letrec X=\Z.S in id S1`, false],
    ['is refused if the bindings differ', String.raw`letrec X=a in S1 ==> letrec X=b in S1`, false],
  ])('induction on occurrences %s', (_, law, applies) => {
    const calculus = withPlainConstraints(read(`${keeping('call-by-value')}\n{t} ${law}`));
    const theorem = { by: 'occurrences', rule: 0, variable: 'X', expression: 'S1', value: 0 } as const;
    expect(premisesOf(sure(readTheory(calculus)), calculus.transformations.slice(0, 1), theorem) !== undefined).toBe(
      applies,
    );
  });

  test('a free step before the induction hypothesis proves nothing', () =>
    survives(
      String.raw`
define A ::= [.] | (force A) | letrec E in A
{SR,force} A[force (\X.S)] ==> A[letrec X=ok in S]
{SR,tick} A[delay S] ==> A[S]
{SR,spin} A[loop] ==> A[loop]
ANSWER A[ok]
{tick} delay S ==> S
{bogus} \X.delay ok ==> \X.delay loop`,
      'bogus',
    ));
});

describe('should-convergence', () => {
  const CHOICE = String.raw`${keeping('lneed-choice', 'lbeta', 'commute')}
{prune} T[choice S (app true true)] ==> T[S]`;

  test('follows from the diagrams, unless they pass over a stuck end', async () => {
    const { results, certificate } = await proved(CHOICE);
    expect(results.map(({ verdict, should }) => [verdict, should?.verdict])).toEqual([
      ['correct', 'correct'],
      ['correct', 'correct'],
      ['correct', 'unknown'],
    ]);
    expect(sure(await replayCertificate(read(CHOICE), certificate!)).should.map(({ name }) => name)).toEqual([
      'lbeta',
      'commute',
    ]);
    const forged = edited(certificate!, 0, ({ claims }) => (claims[2].should = claims[0].should));
    expect(await verdictOn(read(CHOICE), forged)).toMatch(/prune has an overlap without a join/);
  });
});

test('a reduction context may be a choice of two classes', async () => {
  const text = keeping('lneed', 'ucp', 'gc', 'llet', 'lapp')
    .replace('declare sufficient T', 'define R ::= A | letrec E in A where E /= {}')
    .replace(/^\{SR,(lbeta|lapp),2\}.*\n.*\n/gm, '')
    .replace(/^(\{SR,(?:lbeta|lapp),1\}) A\[(.*)==> A\[/gm, '$1 R[$2==> R[');
  const { results, certificate } = await proved(text, { only: ['ucp'] });
  expect(results[0].verdict).toBe('correct');
  expect(certificate!.join()).toContain('"kind":"first"');
});
