import type { ProofResult } from '@lrsx/prove';
import { htmlReport, jsonReport, latexReport, progressText, proofSvg, textReport } from '../src/index.js';
import { latexMath, latexText } from '../src/latex-text.js';
import { calculus, correct, incorrect, proofFullOf, proofOf, unknown } from './fixtures.js';

const proof = proofOf(correct, incorrect, unknown);

test('every report has a doubt right under the verdict, as text', () => {
  const warning = {
    severity: 'warning',
    code: 'test',
    message: '<e1>\x1b is odd',
    place: { file: 'f', line: 5, column: 2 },
  } as const;
  const doubted = proofOf({ ...correct, warnings: [warning] }, incorrect);
  expect(textReport(doubted)).toMatch(/^gc: correct.*\n {2}Warning: <e1>\ufffd is odd \(f:5:2\)\n/);
  expect(htmlReport(doubted)).toMatch(/<\/h2><p class="note">Warning: &\S+e1&\S+ is odd/);
  expect(latexReport(calculus, doubted)).toMatch(/: correct\}\s+Warning: \{<\}e1/);
  expect(jsonReport(doubted).results.map(({ warnings }) => warnings)).toEqual([[warning], undefined]);
});

describe('text', () => {
  test('has every kind of verdict with its evidence', () => expect(textReport(proof)).toMatchSnapshot());

  test('lists closure rules only beside diagrams that use one', () => {
    expect(textReport(proofOf(correct))).toContain('{SR,lll,+}');
    expect(textReport(proofOf(incorrect))).not.toContain('{SR,lll,+}');
  });

  test('leaves out proofs that would make it long, unless they are asked for', () => {
    const long = proofOf(...['a', 'b', 'c', 'd', 'e'].map((name) => ({ ...correct, name })), incorrect);
    expect(textReport(long)).not.toContain('~~>');
    expect(textReport(long)).toMatch(/This is an answer[^]*--proofs shows the proofs.\nSummary: /);
    expect(textReport(long, { proofs: true }).match(/^Diagrams of/gm)).toHaveLength(5);
  });

  test('has colours only when asked', () => {
    expect(textReport(proof)).not.toContain('\x1b');
    expect(textReport(proof, { colour: true })).toContain('eta: \x1b[1;31mincorrect\x1b[0m');
  });

  test('shows progress in one line', () => {
    expect(progressText({ kind: 'work', stage: 'diagrams', subject: 'gc', done: 3, total: 11 })).toBe(
      'Joining overlaps: gc (3/11)',
    );
    expect(progressText({ kind: 'verdict', name: 'gc', verdict: 'correct' })).toBe('gc: correct');
  });
});

describe.each([
  ['text', textReport],
  ['HTML', htmlReport],
  ['LaTeX', latexReport.bind(null, calculus)],
])('%s', (_, report) => {
  test('calls a repair proved only if it is', () => {
    const withRepair = (proved: boolean): string =>
      report(proofOf({ ...incorrect, repair: { constraints: 'E /= {}', proved } }));
    expect(withRepair(true)).toContain('The rule is proved');
    expect(withRepair(false)).not.toContain('The rule is proved');
  });

  test('shows both programs of an open case', () => {
    const open = { kind: 'case', direction: 'forking', bounded: false, advice: 'None.' } as const;
    const goal = { left: 'ANSWER', right: 'theright', constraints: 'thecondition' };
    expect(report(proofOf({ ...unknown, open: [{ ...open, ...goal }] }))).toMatch(
      /converged[^]*theright[^]*thecondition/,
    );
  });

  test('says when the run was cut short, and what a verdict assumes', () => {
    expect(report({ ...proof, interrupted: true })).toContain('stopped early');
    expect(report(proof)).not.toContain('stopped early');
    expect(report(proof)).toContain('T is sufficient');
  });
});

describe.each([
  ['HTML', (of: ProofResult) => htmlReport(of, { calculus }), /<svg/g, (text: string) => text.replaceAll('>', '&gt;')],
  ['LaTeX', (of: ProofResult) => latexReport(calculus, of), /\\begin\{tikzcd\}/g, latexMath],
])('a document in %s', (_, report, picture, written) => {
  const document = report(proofOf({ ...correct, commuting: { ...correct.commuting, helpers: ['eta'] } }));

  test.each([
    ['a grammar', '(app T S) | (app S T)'],
    ['a reduction', 'A[app (\\X.S1) S2] ==> A[letrec X=S2 in S1]'],
    ['the law', 'T[letrec E in S] ==> T[S] where E /= {}'],
    ['a law that the proof uses', 'T[\\X.app S (var X)] ==> T[S]'],
  ])('states %s', (_, text) => expect(document).toContain(written(text)));

  test('counts the diagrams that it draws', () => {
    const counts = [...document.matchAll(/overlaps, (\d+) diagrams/g)].map((found) => found[1]);
    expect([counts, document.match(picture)?.length]).toEqual([['3', '2'], 5]);
  });

  test('says why the induction ends, and defines the words that it uses and no others', () => {
    for (const part of ['Why the induction ends', 'Overlap:', '(S,D):']) expect(document).toContain(part);
    for (const part of ['Claim:', 'Should-converges:', 'Outcome:']) expect(document).not.toContain(part);
  });
});

describe('JSON', () => {
  test('has the documented shape', () => {
    const { version, results } = jsonReport(proof);
    expect(version).toBe(1);
    expect(results).toMatchObject([
      { name: 'gc', verdict: 'correct', assumptions: ['T is sufficient'], forking: { proved: true, overlaps: 1200 } },
      { name: 'eta', verdict: 'incorrect', assumptions: [], counterexample: { after: 'var y', converges: 'before' } },
      { name: 'copy', verdict: 'unknown' },
    ]);
    expect(results[0].forking.diagrams).toContain('<-ANSWER- . -gc-> ~~> <-ANSWER-');
    expect(results[2].open[1]).toMatchObject({ diagrams: ['<-SR,cp- . -copy-> ~~> -copy-> . -copy-> . <-SR,cp-'] });
  });

  test('does not depend on times or on the certificate', () => {
    const time = { calculus: 9, diagrams: 9, termination: 9, refutation: 9 };
    expect(jsonReport({ ...proof, statistics: { ...proof.statistics, time }, certificate: ['line'] })).toEqual(
      jsonReport(proof),
    );
  });
});

describe('HTML', () => {
  const page = htmlReport(proof);

  test('loads nothing, and each of its links leads to a section', () => {
    expect(page).not.toMatch(/<script|<link|<img|src=|url\(|@import/);
    const values = (pattern: RegExp): string[] => [...page.matchAll(pattern)].map((found) => found[1]);
    expect(values(/href="#?([^"]*)"/g).sort()).toEqual(values(/ id="([^"]*)"/g).sort());
  });

  test('shows diagrams, overlaps, the termination argument, both evaluations and all that is open', () => {
    expect(page.match(/<svg/g)).toHaveLength(6);
    for (const part of [
      'a ∈ {lbeta, cp, lapp, llet}',
      'A[app (\\X.S1) (letrec E in S)]',
      'Why the induction ends',
      'Before: converges',
      'After: diverges',
      'The time ran out.',
    ]) {
      expect(page).toContain(part);
    }
  });

  test("keeps a user's markup as text, as does the picture of a proof", () => {
    const text = '"><blink>&amp;';
    const hostile = proofFullOf(text);
    for (const output of [htmlReport(hostile, { title: text }), proofSvg(hostile.results[0])]) {
      expect(output).not.toContain('<blink');
      expect(output).toContain('&quot;&gt;&lt;blink&gt;&amp;amp;');
    }
  });
});

describe('LaTeX', () => {
  test('sets expressions as formulas', () => {
    expect(latexMath('\\X1.S ==> A[.] where E /= {}').replaceAll('\\;\\allowbreak ', ' ')).toBe(
      '\\lambda {\\mathit{X}_{1}}.{\\mathit{S}}\\Longrightarrow {\\mathit{A}}[\\cdot] \\penalty-9\\mathbf{where} {\\mathit{E}}\\neq \\emptyset ',
    );
    expect(latexMath('constructor')).toBe('\\textsf{constructor}');
  });

  test('prints what pdflatex has no character for', () => {
    expect(latexText('łőșe\u0301 ệ ά ж')).toBe("łőșé \\^{\\d{e}} \\'{\\ensuremath{\\alpha}} \\lrsxcyrillic{ж}");
    expect(latexText('a_b é β 漢')).toBe('a\\_b é \\ensuremath{\\beta} {[}U+6F22{]}');
  });

  test("keeps a user's commands as text", () => {
    const text = '}\\evil{ ^^5cevil % $ # & ~';
    const document = latexReport(calculus, proofFullOf(text), { title: text });
    const body = document.slice(document.indexOf('\\begin{document}'));
    expect(body).toContain('evil');
    expect(body).not.toMatch(/\\evil|\^\^|(?<!\\)[%#&~]/);
    expect(body.split('{').length).toBe(body.split('}').length);
  });
});
