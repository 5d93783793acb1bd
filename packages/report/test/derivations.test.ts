/** Reports of real proofs by symbolic evaluation, and of made-up ones that are deep or have odd names. */
import { prove, type ProofResult, type TransformationResult } from '@lrsx/prove';
import { type Calculus, parseCalculus, shippedCalculi, unwrap } from '@lrsx/syntax';
import type { ProofStep } from '@lrsx/tactics';
import { htmlReport, jsonReport, latexReport, textReport } from '../src/index.js';
import { calculus as lazy, proofOf, unknown } from './fixtures.js';

const all = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map((found) => found[1]);
const sum = (counts: readonly (string | number)[]): number => counts.reduce<number>((a, b) => a + Number(b), 0);

async function proved(name: string, only?: string[]): Promise<{ calculus: Calculus; proof: ProofResult }> {
  const calculus = unwrap(parseCalculus(shippedCalculi()[name]));
  // A copy, as a result is that comes from another thread.
  return { calculus, proof: JSON.parse(JSON.stringify(unwrap(await prove(calculus, { only })))) };
}

describe.each([
  ['by-value', ['let-return', 'dead-pure', 'let-swap', 'same-test'], 'SR,beta in any context'],
  ['choice', ['commute', 'assoc'], undefined],
])('the proofs of %s', (name, only, lemma) => {
  let html: string, latex: string, text: string, proof: ProofResult;
  beforeAll(async () => {
    const run = await proved(name, only);
    ({ proof } = run);
    [html, latex] = [htmlReport(proof, { calculus: run.calculus }), latexReport(run.calculus, proof)];
    text = textReport(proof, { proofs: true });
  });

  test('show as many goals as their headings say, in every form', () => {
    const goals = sum(all(html, /symbolic evaluation, (\d+) goal/g));
    expect(goals).toBeGreaterThan(50);
    expect(html.match(/class="goal"/g)).toHaveLength(goals);
    expect(latex.match(/^\\lrsxgoal/gm)).toHaveLength(goals);
    expect(text.match(/ {2}≲ {2}/g)).toHaveLength(goals);
    for (const report of [html, latex, text]) expect(report).not.toMatch(/forking|commuting/i);
  });

  test('link every citation to one place', () => {
    for (const [links, places] of [
      [all(html, /href="#([^"]*)"/g), all(html, / id="([^"]*)"/g)],
      [all(latex, /\\hyperlink\{([^}]*)\}/g), all(latex, /\\hypertarget\{([^}]*)\}/g)],
    ]) {
      expect(new Set(places).size).toBe(places.length);
      expect(links.filter((link) => !places.includes(link))).toEqual([]);
    }
    expect(html).not.toMatch(/instance of claim|class="reason">by [^<]*, in the (left|right) side/);
  });

  test('cite the claims of their own direction, and each of them', () => {
    const flat = (goal: ProofStep): ProofStep[] => [goal, ...goal.cases.flatMap(flat)];
    for (const { goals } of proof.results.flatMap(({ derivations = [] }) =>
      derivations.flatMap(({ parts }) => parts),
    )) {
      const steps = goals.flatMap(flat);
      const cited = steps.flatMap(({ cites }) => (typeof cites === 'number' ? cites : []));
      expect(new Set(cited)).toEqual(new Set(steps.flatMap(({ claim }) => claim ?? [])));
    }
  });

  test('have their goals in the JSON only on request', () => {
    const [short, long] = [false, true].map((proofs) => jsonReport(proof, { proofs }).results[0]);
    expect(short.derivations).toEqual([{ title: only[0], goals: expect.any(Number) }]);
    expect(JSON.stringify(short)).not.toContain('reason');
    expect(long).toMatchObject({ derivations: proof.results[0].derivations });
    expect(long.should?.verdict).toBe(short.should?.verdict);
  });

  if (lemma)
    test('show a lemma once, however many laws use it', () => {
      const users = proof.results.filter(({ derivations }) => derivations?.some(({ title }) => title === lemma));
      expect(users).toHaveLength(2);
      expect(all(html, /<h3[^>]*>Lemma \d+ \((.*?)\) </g).filter((title) => title === lemma)).toHaveLength(1);
      expect(html).toMatch(new RegExp(`by <a href="#theorem-\\d+">Lemma \\d+ \\(${lemma}\\)</a>, in the`));
      expect(html).toMatch(/an instance of <a href="#theorem-1-claim-2">claim 2</);
    });
  else
    test('include those for should-convergence', () => {
      for (const report of [html, latex]) expect(report.match(/Proof for should/g)).toHaveLength(2);
    });
});

test('the text for over twenty laws opens with their verdicts, and stays short', async () => {
  const { proof } = await proved('by-value');
  const lines = textReport(proof).split('\n');
  expect(lines.slice(0, 22)).toEqual(proof.results.map(({ name, verdict }) => `${name}: ${verdict}`));
  expect(lines.length).toBeLessThan(70);
  expect(lines.filter((line) => line.includes('Counterexample'))).toHaveLength(8);
  expect(lines.slice(-3)).toEqual(['--proofs shows the evidence in full.', 'Summary: 14 correct, 8 incorrect', '']);
});

test('a grammar is stated as it was written', async () => {
  const { calculus, proof } = await proved('by-value', ['beta-value']);
  expect(htmlReport(proof, { calculus })).toMatch(/\(pair V V\).*\(if R S S\)/);
});

describe('a made-up proof', () => {
  const goal = (text: string, ...cases: ProofStep[]): ProofStep => ({
    ...{ left: text, right: text, constraints: text, via: text, reason: `by ${text}` },
    ...{ cites: { words: text, title: text }, cases },
  });
  const withGoal = (text: string, root: ProofStep): ProofResult => {
    const derivation = { title: text, meaning: text, parts: [{ law: text, text, goals: [root] }] };
    const lemma = { ...derivation, parts: [] };
    const result: TransformationResult = { ...unknown, name: text, verdict: 'correct', open: [] };
    return proofOf({ ...result, derivations: [lemma, derivation] });
  };

  test('has single steps flat, and cases nested and numbered', () => {
    const proof = withGoal('t', goal('a', goal('b', goal('c', goal('d'), goal('e')), goal('f', goal('g')))));
    expect(all(textReport(proof), /^( *(?:Case [\d.]+|\w(?= {2}≲)))/gm).map((line) => line.slice(4))).toEqual([
      ...['a', 'b', 'Case 1', '  c', '  Case 1.1', '    d', '  Case 1.2', '    e'],
      ...['Case 2', '  f', '  g'],
    ]);
    expect(all(htmlReport(proof), /<summary>(\d+) cases/g)).toEqual(['2', '2']);
  });

  test('has no nested lists in LaTeX, and leaves room on the line at any depth', () => {
    let root = goal('a');
    for (let i = 0; i < 50; i++) root = goal('a', root, goal('b'));
    const latex = latexReport(lazy, withGoal('t', root));
    expect(all(latex, /\\begin\{(\w+)\}/g)).toEqual(['document']);
    expect(Math.max(...all(latex, /^\\lrsxgoal\{(\d+)\}/gm).map(Number))).toBe(8);
  });

  test("keeps a user's words as text, in the goals and in the calculus", () => {
    const text = '"><blink>}\\evil{ ^^5cevil % $ # & ~';
    const proof = withGoal(text, { ...goal(text, goal(text), goal(text)), claim: 1 });
    const rename = <T extends { name: string }>(each: T): T => ({ ...each, name: text });
    const { classes, reductions, transformations } = lazy;
    const calculus = {
      ...{ ...lazy, classes: classes.map(rename), reductions: reductions.map(rename) },
      transformations: transformations.map(rename),
    };
    const html = htmlReport(proof, { calculus });
    expect(html).toContain('&lt;blink&gt;');
    expect(html).not.toContain('<blink');
    const [, body] = latexReport(calculus, proof).split('\\begin{document}');
    expect(body).toContain('evil');
    expect(body).not.toMatch(/\\evil|\^\^|(?<!\\)[%#&~]/);
    expect(body.split('{').length).toBe(body.split('}').length);
  });
});
