/** `improvement` against ground evaluation: claimed where no step adds to the cost, and never where one does. */
import { checkCertificate } from '@lrsx/check';
import { parseProgram } from '@lrsx/syntax';
import { edited, example, proved, read, sure, verdictOn } from '../../check/test/support/certificates.js';
import { Forger, joined, step } from '../../check/test/support/forger.js';
import { compareCosts, costOf } from './support/costs.js';

const LNEED = String.raw`${example('lneed')}
  declare cost SR,lbeta
  {expand} T[letrec X=S2 in S1] ==> T[app (\X.S1) S2] where (S2,\X.[.])`;
const SIMPLE = `${example('simple')}
  declare cost SR,top SR,neg
  {pad} C[S] ==> C[cap top S]
  {fold} C[neg top] ==> C[bot]
  {unfold} C[bot] ==> C[neg top]`;

async function claimOn(text: string, name: string) {
  const calculus = read(text);
  const { results, certificate } = await proved(calculus, { only: [name] });
  expect(results[0].verdict).toBe('correct');
  const { improvement } = results[0];
  expect(sure(await checkCertificate(calculus, certificate!))).toMatchObject([{ name, improvement }]);
  return { calculus, improvement, lines: certificate! };
}

test.each([
  ['top', SIMPLE],
  ['fold', SIMPLE],
  ['lbeta', LNEED],
  ['gc', LNEED],
])('%s is an improvement, and no sampled step adds to the cost', async (name, text) => {
  const { calculus, improvement } = await claimOn(text, name);
  expect(improvement).toBe(true);
  const { costly, slower } = compareCosts(calculus, name, 1, 250);
  expect(costly).toBeGreaterThan(5);
  expect(slower).toEqual([]);
});

test.each([
  ['pad', SIMPLE],
  ['unfold', SIMPLE],
  ['expand', LNEED],
])('%s adds to the cost, and the checker rejects the claim that it does not', async (name, text) => {
  const { calculus, improvement, lines } = await claimOn(text, name);
  expect(compareCosts(calculus, name, 1, 200).slower).not.toEqual([]);
  expect(improvement).toBe(false);
  const forged = edited(lines, 0, ({ claims }) => (claims[0].improvement = true));
  expect(await verdictOn(calculus, forged)).toBe(`the diagrams of ${name} do not show an improvement`);
});

test('a correct transformation is an improvement only if it is one in the contexts of its verdict', async () => {
  const text = `
    define A ::= [.] | (h A)
    {SR,a} A[h f] ==> A[ok]
    {SR,b} A[h g] ==> A[h f]
    ANSWER ok
    declare cost SR,a SR,b
    {slow} f ==> g`;
  const { calculus, improvement, lines } = await claimOn(text, 'slow');
  expect(['h f', 'h g'].map((program) => costOf(calculus, sure(parseProgram(program, calculus))))).toEqual([1, 2]);
  expect(improvement).toBe(false);
  const forged = edited(lines, 0, ({ claims }) => (claims[0].improvement = true));
  expect(await verdictOn(calculus, forged)).toMatch(/^the diagrams of slow\S+ do not show an improvement/);
});

test('a step of a left leg is no saving if it may lie beyond the answer', async () => {
  const forger = new Forger(`
    {SR,tick,1} ok ==> done
    {SR,tick,2} later ==> done
    ANSWER ok
    ANSWER done
    declare cost SR,tick
    {delay} ok ==> later`);
  const { calculus, theory } = forger;
  expect(compareCosts(calculus, 'delay', 1, 1).slower).toEqual(['ok ==> later']);
  const { results, certificate } = await proved(calculus);
  expect(results[0].improvement).toBe(false);

  const [first, second] = theory.reductions.map((move) => [step(move)]);
  forger.facts.deterministic = true;
  forger.outright(forger.rule('delay'), () => joined(first, second));
  forger.outright(forger.rule('delay', true), () => joined(second, first));
  const answersStay = certificate!.slice(1).filter((line) => JSON.parse(line).subject.kind === 'reduction');
  const claim = (improvement: boolean) =>
    verdictOn(calculus, [...forger.lines('delay', undefined, improvement), ...answersStay]);
  expect(await claim(false)).toBe('accepted');
  expect(await claim(true)).toBe('the diagrams of delay do not show an improvement');
});
