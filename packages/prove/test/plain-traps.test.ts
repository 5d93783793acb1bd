/** False laws that hold at the root or where evaluation goes, in calculi that the diagram method takes. */
import { checkCertificate } from '@lrsx/check';
import { isRight } from 'fp-ts/lib/Either.js';
import { proved, read, verdicts } from './support/proving.js';

const TRAPS = {
  'a reduction looks at an argument that it does not evaluate': String.raw`
define R ::= [.] | (app R S) | letrec E in R
{SR,peek} R[peek (\X.S)] ==> R[true]
{SR,tick} R[delay S] ==> R[S]
ANSWER R[true]
{tick} R[delay S] ==> R[S]
{wrap} \X.S ==> delay (\X.S)`,
  'a reduction compares two parts': String.raw`
define R ::= [.] | (seq R S)
{SR,seq} R[seq true S] ==> R[S]
{SR,same} R[same S S] ==> R[true]
ANSWER true
{seq} R[seq true S] ==> R[S]
{box} box a ==> box b`,
  'a reduction looks for a variable': String.raw`
define R ::= [.] | (let R X.S) | (if R S S)
{SR,skip} R[let S1 X.S2] ==> R[S2] where X # S2
{SR,if} R[if true S1 S2] ==> R[S1]
ANSWER true
{known} R[if true S1 S2] ==> R[S1]
{under} \X.var Y ==> \X.true`,
  'a value is rebuilt before it is opened': String.raw`
define R ::= [.] | (force R)
{SR,swap} R[swap (pair S1 S2)] ==> R[force (pair S2 S1)]
{SR,first} R[force (pair S1 S2)] ==> R[S1]
ANSWER true
{second} pair S S1 ==> pair S S2`,
  'two values differ only in a variable': String.raw`
define R ::= [.] | (eq R S) | (eq (var X) R)
{SR,eq} R[eq (var X) (var X)] ==> R[true]
{SR,get} R[get X] ==> R[var X]
ANSWER true
{variables} var X ==> var Y
{arguments} get X ==> get Y`,
};

test.each(Object.entries(TRAPS))('no law is correct if %s', async (_, text) => {
  const [refuted, searched] = [await proved(text, { refute: true }), await proved(text, { effort: 0.2 })];
  expect(new Set(Object.values(verdicts(refuted)))).toEqual(new Set(['incorrect']));
  expect(Object.values(verdicts(searched))).not.toContain('correct');
});

test.each(Object.entries(TRAPS))(
  'no claim or lemma makes its diagrams a proof of correctness if %s',
  async (_, text) => {
    const calculus = read(text);
    const [first, ...units] = (await proved(text, { effort: 0.2 })).certificate!;
    const header = JSON.parse(first);
    const withDiagrams = [...new Set<string>(header.goals.map(({ name }) => name))];
    expect(withDiagrams).not.toEqual([]);
    for (const name of calculus.goals)
      for (const cls of ['R', 'surface', '*'])
        for (const closure of withDiagrams) {
          const claim = { name, improvement: false };
          const forgeries = [
            { claims: [{ ...claim, contexts: { cls, closure } }] },
            ...['contexts', 'values'].map((by) => ({
              claims: [claim],
              lemmas: [{ name, by, cls, premises: [closure] }],
            })),
          ];
          for (const forged of forgeries) {
            const outcome = await checkCertificate(calculus, [JSON.stringify({ ...header, ...forged }), ...units]);
            expect([forged, isRight(outcome)]).toEqual([forged, false]);
          }
        }
  },
);
