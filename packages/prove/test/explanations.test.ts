import { parseExpression } from '@lrsx/syntax';
import { isRight } from 'fp-ts/lib/Either.js';
import { example, keeping, proved, read } from './support/proving.js';

const SIMPLE = keeping('simple').replace(/^".*/gm, '');

/** The chain leaves a calculus to the diagram method, and the declaration keeps that to the contexts of `C`. */
const byDiagrams = (text: string, answer: string) =>
  `${text}\nANSWER letrec Ch^A[X,${answer}] in var X\ndeclare sufficient C`;

describe('unknown', () => {
  test('shows the smallest open overlap first, in the names of the rule', async () => {
    const text = keeping('lneed-wrong', 'drop-seq');
    const [{ verdict, open }] = (await proved(text, { effort: 0.1 })).results;
    expect(verdict).toBe('unknown');
    const overlaps = open.flatMap((obstacle) => (obstacle.kind === 'overlap' ? [obstacle.overlap] : []));
    expect(overlaps[0]).toMatchObject({ reduction: 'ANSWER', source: '\\X.S', transformed: 'seq S1 (\\X.S)' });
    expect(overlaps.map(({ source }) => source.length)).toEqual(
      overlaps.map(({ source }) => source.length).sort((a, b) => a - b),
    );
    for (const { transformed, constraints } of overlaps)
      expect(
        isRight(parseExpression(constraints ? `${transformed} where ${constraints}` : transformed, read(text))),
      ).toBe(true);
  });

  test('shows the loop in complete diagrams', async () => {
    // In all contexts, the steps that `s` copies need diagrams too.
    const text = byDiagrams(example('combinators'), 'done');
    const [{ forking, open }] = (await proved(text, { only: ['to-k'] })).results;
    expect(forking.proved).toBe(true);
    expect(open).toMatchObject([
      { kind: 'termination', direction: 'commuting', loops: true, advice: expect.stringContaining('Split') },
    ]);
  });

  test('names the capture and the missing constraint', async () => {
    const [{ open }] = (await proved(keeping('lneed-wrong', 'lapp-capture'))).results;
    expect(open).toEqual([
      {
        kind: 'capture',
        message: 'E may capture a variable of S2',
        advice: 'Add the constraints (S2,letrec E in [.]).',
      },
    ]);
  });

  test('is the verdict on everything if a reduction takes a variable from its binder', async () => {
    const { results, warnings } = await proved(keeping('lneed', 'xch').replace('A[letrec X=S2 in S1]', 'A[S1]'));
    expect(results).toMatchObject([
      { verdict: 'unknown', open: [{ kind: 'capture', message: expect.stringContaining('SR,lbeta,1') }] },
    ]);
    expect(warnings.map(({ code }) => code)).toEqual(['unstable-calculus']);
  });

  test('names the limit for a rule that is too large, which a larger effort raises', async () => {
    const text = `${byDiagrams(SIMPLE, 'top')}\n{long} C[cap top (${'neg ('.repeat(160)}S${')'.repeat(160)})] ==> C[${'neg ('.repeat(160)}S${')'.repeat(160)}]\n{top} C[cap top S] ==> C[S]`;
    expect((await proved(text, { only: ['long'] })).results).toMatchObject([
      { verdict: 'unknown', open: [{ kind: 'limit', message: expect.stringContaining('too large') }] },
    ]);
    expect((await proved(text, { only: ['long'], effort: 2 })).results).toMatchObject([{ verdict: 'correct' }]);
  });

  test('says so if the overlaps have no finite description', async () => {
    const text = `${keeping('lneed')}\n{halves} letrec E1; E2; X=S in var X ==> letrec E1; E2; X=S in app (var X) (var X)`;
    const [{ open }] = (await proved(text, { effort: 0.1 })).results;
    expect(open).toContainEqual(
      expect.objectContaining({ kind: 'limit', message: expect.stringContaining('no finite description') }),
    );
  });
});

test('a reduction that is right only after renaming becomes an assumption', async () => {
  const { results, warnings } = await proved(keeping('lneed', 'xch').replace(' where (S2,\\X.[.])', ''));
  const assumptions = ['bound variables are renamed apart before each reduction'];
  expect(results).toMatchObject([{ verdict: 'correct', assumptions }]);
  expect(warnings).toMatchObject([{ code: 'needs-renaming', suggestion: 'add (S2,\\X.[.])' }]);
});

test('renaming does not keep a binder that only the right side has from capturing', async () => {
  const { warnings } = await proved(`${keeping('lneed', 'xch')}\n{SR,wrap} A[app wrap S] ==> A[\\X.S]`);
  expect(warnings).toMatchObject([{ code: 'unstable-calculus', suggestion: 'add (S,\\X.[.])' }]);
});

test('a repair is called proved only if it is', async () => {
  const { results } = await proved(keeping('lneed-wrong', 'lapp-capture'), { refute: true });
  expect(results).toMatchObject([
    { verdict: 'incorrect', repair: { constraints: '(S2,letrec E in [.])', proved: true } },
  ]);
  const swapped = `${keeping('lneed')}\n{swap} T[app (letrec E in S1) S2] ==> T[letrec E in app S2 S1] where E /= {}`;
  expect((await proved(swapped, { refute: true, effort: 0.1 })).results).toMatchObject([
    { verdict: 'incorrect', repair: { proved: false } },
  ]);
});

test.each([
  [
    '{SR,eager} A[cap S bot] ==> A[bot]',
    'nondeterministic',
    /the program cap \(neg top\) bot reduces by both .* treated as nondeterministic/,
  ],
  ['{SR,fall} A[top] ==> A[top]', 'nondeterministic', /reduces by both/],
  ['ANSWER neg top', 'answer-reduces', /SR,neg,1.* may reduce an answer/],
  [
    'declare prefix C C = (C,C)\ndeclare fork C C = (C,C,C,(cap [.1] [.2]))',
    'incomplete-table',
    /lack "declare fork C C = \(C,C,C,\(cap \[\.2\] \[\.1\]\)\)", as for two parts of cap/,
  ],
])('warns about %s', async (line, code, message) => {
  expect((await proved(`${SIMPLE}\n${line}`)).warnings).toMatchObject([
    { code, message: expect.stringMatching(message) },
  ]);
});

test('warns about a rule that can never apply', async () => {
  const { warnings } = await proved(
    `${keeping('lneed')}\n{never} T[\\X.var X] ==> T[\\X.\\Y.var X] where (var X,\\X.[.]), (var X,\\Y.[.])`,
  );
  expect(warnings.map(({ code }) => code)).toEqual(['dead-rule']);
});
