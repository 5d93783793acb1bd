import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCalculus, type Diagnostic } from '@lrsx/syntax';
import { right } from 'fp-ts/lib/Either.js';
import { must } from '../../terminate/test/support/systems.js';
import type { TransformationResult } from '../src/index.js';
import { withSlips } from '../src/slips/index.js';
import { proved } from './support/proving.js';

const EXAMPLES = join(__dirname, '../../../examples');

/** The warnings of `text`, were all its laws proved. */
function slips(text: string): { all: readonly Diagnostic[]; doubted: string[] } {
  const resolve = (name: string) =>
    right({ file: name, source: readFileSync(join(EXAMPLES, `${name.replace(/\.inp$/, '')}.inp`)) });
  const calculus = must(parseCalculus(text, { resolve }));
  const claims = calculus.goals.map(
    (name) => ({ name, verdict: 'correct', forking: {}, commuting: {} }) as TransformationResult,
  );
  const { results, warnings } = withSlips(calculus, { results: claims, warnings: [] });
  return { all: warnings, doubted: results.filter((result) => result.warnings).map(({ name }) => name) };
}

const IF = `define A ::= [.] | (if A S S) | (not A)
{SR,if,1} A[if true S1 S2] ==> A[S1]
{SR,if,2} A[if false S1 S2] ==> A[S2]
{SR,not,1} A[not true] ==> A[false]
{SR,not,2} A[not false] ==> A[true]
ANSWER true
{fold} C[if true S1 S2] ==> C[S1]
`;
const VALUES = `declare integers N
define V ::= N | \\X.S | unit
define R ::= [.] | (app R S) | (app V R) | (add R S) | (add V R)
{SR,beta} R[app (\\X.S) V] ==> R[S[X:=V]]
{SR,add} R[add N1 N2] ==> R[N3] where N3 = N1 + N2
ANSWER V
{fold} add 1 2 ==> 3
`;
const NOT = IF.replace(/\{SR,if.*\n/g, '').replace('C[if true S1 S2] ==> C[S1]', 'C[not (not S)] ==> C[S]');

test.each([
  ['law-only-symbol', '8:15', /^e1 is a constant.*upper case/, `${IF}{t} C[if true e1 S] ==> C[S]`],
  ['law-only-symbol', '8:11', /^τ is a constant.*upper case/, `${IF}{t} C[not τ] ==> C[true]`],
  ['law-only-symbol', '8:11', /^ture .*true is near/, `${IF}{t} C[not ture] ==> C[false]`],
  ['law-only-symbol', '8:5', /^ad is a symbol.*add is near/, `${VALUES}{t} ad S 0 ==> S`],
  ['law-only-symbol', '8:11', /^1 .*declare integers/, `${IF}{t} C[not 1] ==> C[true]`],
  ['meta-like-constant', '8:11', /^True .*constant true/, `${IF}{t} C[not True] ==> C[false]`],
  ['answers-alike', '8:1', /answer 1 into the answer unit/, `${VALUES}{t} add 0 1 ==> unit`],
  ['answers-alike', '8:1', /answer unit into the answer \\X.S/, `${VALUES}{t} unit ==> \\X.S`],
  [
    'nothing-converges',
    '8:1',
    /fits and S1 S2 or and S2 S1/,
    `${IF.replace('(not A)', '(not A) | (and A S)')}{t} C[and S1 S2] ==> C[and S2 S1]`,
  ],
  ['nothing-converges', '8:1', /stuck/, `${VALUES}{t} add unit S ==> add S unit`],
])('%s at %s puts one law in doubt: %s', (code, at, message, text) => {
  const { all, doubted } = slips(text);
  expect(all.map(({ code, place }) => [code, `${place?.line}:${place?.column}`])).toEqual([[code, at]]);
  expect([all[0].message, doubted]).toEqual([expect.stringMatching(message), ['t']]);
});

test.each([
  ['constant-like-meta', 2, /^e is a constant/, IF.replace('true S1 S2] ==> A[S1]', 'true e S2] ==> A[e]')],
  ['constant-like-meta', 2, /^σ is a constant/, IF.replace('true S1 S2]', 'true S1 σ]')],
  ['constant-like-meta', 1, /^e is a constant/, IF.replace('(if A S S)', '(if A e S)')],
  ['constant-like-meta', 2, /^e is a constant/, VALUES.replace('\\X.S |', '\\X.e |')],
  ['near-miss', 3, /flase .*false is near/, IF.replace('if false', 'if flase')],
  ['near-miss', 4, /falsw .*false is near/, IF.replace('A[false]', 'A[falsw]')],
  ['near-miss', 1, /iff .*if is near/, IF.replace('(if A', '(iff A')],
  ['answer-only-symbol', 6, /^ture .*true is near/, IF.replace('ANSWER true', 'ANSWER ture')],
  ['answer-only-symbol', 6, /^yes .*true.* is no answer/, IF.replace('ANSWER true', 'ANSWER yes')],
  ['nothing-converges', 4, /lead to ANSWER box S/, NOT.replace('ANSWER true', 'ANSWER box S')],
  ['all-answers', 6, /^V is any expression/, IF.replace('ANSWER true', 'ANSWER V')],
  ['all-answers', 6, /^S is any expression/, IF.replace('ANSWER true', 'ANSWER A[S]')],
  ['all-answers', 6, /^ANSWER V takes every/, VALUES.replace('| unit', '| S')],
  ['all-answers', 6, /^ANSWER V takes every/, `${VALUES}declare programs V`],
  ['all-answers', 10, /other answers/, `${IF}ANSWER false\nANSWER not S\nANSWER if S1 S2 S3`],
  ['no-reductions', 2, /SR-if/, IF.replace(/SR,/g, 'SR-')],
  ['no-reductions', 2, /no label starts/, IF.replace(/SR,/g, '')],
  ['label-like-reduction', 3, /SR-if/, IF.replace('SR,if,2', 'SR-if')],
  ['no-answer', 6, /ANSWER/, IF.replace('ANSWER true\n', '')],
])('%s in line %i puts every law in doubt: %s', (code, line, message, text) => {
  const { all, doubted } = slips(text);
  expect(all).toContainEqual(
    expect.objectContaining({
      code,
      message: expect.stringMatching(message),
      place: expect.objectContaining({ line }),
    }),
  );
  expect(doubted).toContain('fold');
});

test.each([
  IF,
  VALUES,
  `${IF}{SRbot} C[not true] ==> C[false]`,
  `${IF}{SR,car} A[car (cons S1 S2)] ==> A[S1]\n{SR,cdr} A[cdr (cons S1 S2)] ==> A[S2]\n{t} car (cons S S) ==> S`,
  `${IF}{SR,go} A[go q0] ==> A[go q1]`,
  `${IF}{SR,tick} run A[tick] ==> run A[true]\n{t} if tick S S ==> not tick`,
  `${IF}{SR,spin} A[loop] ==> A[loop]\n{t} not loop ==> loop`,
  `${IF}ANSWER false\n{SR,l} A[or S1 S2] ==> A[S1]\n{SR,r} A[or S1 S2] ==> A[S2]\n{t} or true false ==> or false true`,
  VALUES.replace('ANSWER V', 'ANSWER S where S is V'),
])('no false alarm %#', (text) => expect(slips(text).all).toEqual([]));

test.each(readdirSync(EXAMPLES).filter((name) => name.endsWith('.inp')))('no false alarm on %s', (file) => {
  const text = readFileSync(join(EXAMPLES, file), 'utf8');
  const wrong = [...text.matchAll(/^-- expect (\S+): incorrect/gm)].map(([, name]) => `{${name}}`);
  expect(slips(text).all.filter(({ message }) => !wrong.some((name) => message.includes(name)))).toEqual([]);
});

test('a proof that never meets an answer is told from one that does', async () => {
  const law = '{SR,spin} A[loop] ==> A[loop]\n{t} C[not loop] ==> C[not (not loop)]';
  const doubts = async (text: string) =>
    (await proved(text)).results.map(({ verdict, warnings }) => [verdict, warnings?.[0].code]);
  expect(await doubts(NOT.replace('(if A S S) | ', '').replace(/\{fold.*/, law))).toEqual([
    ['correct', 'nothing-converges'],
  ]);
  expect(await doubts(IF.replace(/\{fold.*/, law))).toEqual([['correct', undefined]]);
});

test('a run has the warnings of the reader, also beside the verdict', async () => {
  const { results, warnings } = await proved(`${IF}{wrong} C[if true e1 e2] ==> C[e2]`);
  expect(warnings.map(({ message }) => message.slice(0, 2))).toEqual(['e1', 'e2']);
  expect(results.map((result) => result.warnings)).toEqual([undefined, warnings]);
});
