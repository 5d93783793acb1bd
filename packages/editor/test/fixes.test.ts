import { parseCalculus, parseRule, unwrap } from '@lrsx/syntax';
import { missingConstraints } from '../src/capture.js';
import { applied, documentWith, LAMBDA, proved } from './support/documents.js';

const whole = (text: string) => ({ from: 0, to: text.length });

test.each([
  ['let (let S1 X.S2) Y.S3 ==> let S1 X.let S2 Y.S3', ['X # S3']],
  ['let S1 X.let S2 Y.S3 ==> let S2 Y.let S1 X.S3', ['X # S2', 'X /= Y', 'Y # S1']],
  ['let S1 X.let S2 Y.S3 ==> let S2 Y.let S1 X.S3 where Y /= X, X # S2', ['Y # S1']],
  ['R[let S1 X.S2] ==> let S1 X.R[S2]', ['X # R']],
  ['R[let S1 X.S2] ==> let S1 X.R[S2] where X # R', []],
  ['let V X.C[var X] ==> let V X.C[V]', ['(V,C)', 'X # C', 'X # V']],
  ['app (\\X.S) V ==> S[X:=V]', []],
])('%s lacks %j', (rule, expected) => {
  const calculus = unwrap(parseCalculus(`${LAMBDA}{c} C[true] ==> C[true]`));
  expect(missingConstraints(calculus, unwrap(parseRule(`{law} ${rule}`, calculus))).sort()).toEqual(expected);
});

test('the constraints that the prover names go to their rules, before a comment, and mend the law', async () => {
  const text = `import "lneed"
{drop,1} T[letrec X=S1; E in S] ==> T[letrec E in S] where E /= {} -- one binding
{drop,2} T[letrec X=S1 in S]
  ==> T[S]
`;
  const [fix, ...others] = (await proved(text)).fixes(whole(text));
  expect(others).toEqual([]);
  const mended = applied(text, fix);
  expect(mended).toMatch(/E \/= \{\}, .* -- one binding\n.*\n {2}==> T\[S\] where \(S,.*\)\n$/);
  expect((await proved(mended)).laws()[0].result?.verdict).toBe('correct');
});

test('a law with values that fails by capture gets its constraint, and one that fails otherwise none', async () => {
  const text = `${LAMBDA}{assoc} let (let S1 X.S2) Y.S3 ==> let S1 X.let S2 Y.S3\n{flip} true ==> app true true\n`;
  const document = await proved(text);
  expect(document.laws().map(({ result }) => result?.verdict)).toEqual(['incorrect', 'incorrect']);
  expect(document.fixes({ from: 0, to: 10 })).toEqual([]);
  const fixes = document.fixes(whole(text));
  expect(fixes.map(({ title }) => title)).toEqual(['Add X # S3']);
  expect((await proved(applied(text, fixes[0]))).laws()[0].result?.verdict).not.toBe('incorrect');
});

test('a reduction that depends on names gets the constraint of its warning', async () => {
  const text = 'define A ::= [.] | app A S\n{SR,lift} A[app (let S X.S1) S2] ==> A[let S X.app S1 S2]\nANSWER \\X.S\n';
  const codes = async (source: string) => (await proved(source)).problems().map(({ code }) => code);
  expect(await codes(text)).toContain('needs-renaming');
  const [fix] = (await proved(text)).fixes(whole(text));
  expect(await codes(applied(text, fix))).not.toContain('needs-renaming');
});

test.each([
  ['declare closd', 'declare closed'],
  ['ANSWR true', 'ANSWER true'],
  ['declare cost SR,betta', 'declare cost SR,beta'],
])('%s becomes %s', (line, expected) => {
  const text = LAMBDA + line;
  expect(
    documentWith(text)
      .fixes(whole(text))
      .map((fix) => applied(text, fix)),
  ).toEqual([LAMBDA + expected]);
});

test('the lemma of an open case goes below the law and its comment', async () => {
  const text = `${LAMBDA}{law} true ==> true -- open\n-- the end`;
  const proof = (await proved(text)).proof!;
  const open = [{ kind: 'case', advice: '', lemma: '{law-lemma} false ==> false' }] as never;
  const results = [{ ...proof.results[0], verdict: 'unknown' as const, open }];
  const document = documentWith(text, {
    spawn: (hear) => ({ send: () => hear({ kind: 'proof', proof: { ...proof, results } }), end() {} }),
  });
  document.prove();
  expect(document.fixes(whole(text)).map((fix) => applied(text, fix))).toEqual([
    text.replace('-- open', '-- open\n{law-lemma} false ==> false'),
  ]);
});
