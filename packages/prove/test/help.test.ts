/** What comes with `unknown`, and that all of it is input again. */
import { evaluate, isProgram } from '@lrsx/evaluate';
import { prove, type Obstacle, type ProofResult } from '@lrsx/prove';
import { textReport } from '@lrsx/report';
import { formatDiagnostic, parseExpression, parseProgram, parseRule, printTerm, type Diagnostic } from '@lrsx/syntax';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import { Choices } from '../../ground/src/random.js';
import { expectAtLeast, type Tally } from '../../unify/test/support/properties.js';
import { admit } from './random/admit.js';
import { FAMILIES } from './random/families/index.js';
import { textOf } from './random/family.js';
import { keeping, proved, read, verdicts } from './support/proving.js';

const casesOf = ({ results }: ProofResult) =>
  results
    .flatMap(({ open }) => open)
    .filter((each): each is Extract<Obstacle, { kind: 'overlap' | 'case' }> => 'instance' in each);

describe('whatever is printed as a term, a rule or a constraint reads back', () => {
  const tally: Tally = {};

  function readsBack(text: string, proof: ProofResult): void {
    const calculus = read(text);
    function accepted<A>(what: string, printed: string, result: Either<readonly Diagnostic[], A>): A {
      tally[what] = (tally[what] ?? 0) + 1;
      if (isLeft(result))
        throw new Error(`${what}: ${printed}\n${result.left.map(formatDiagnostic).join('\n')}\nin\n${text}`);
      return result.right;
    }
    const together = (what: string, sides: readonly (string | undefined)[], where: string): void => {
      const terms = sides.flatMap((side) => side?.replace(/^ANSWER\b/, '').trim() || []);
      const printed = `together${terms.length} ${terms.map((term) => `(${term})`).join(' ')}${where && ` where ${where}`}`;
      accepted(what, printed, parseExpression(printed, calculus));
    };
    const program = (what: string, printed: string) => {
      const term = accepted(what, printed, parseProgram(printed, calculus));
      expect(printTerm(term)).toBe(printed);
      return term;
    };
    const rule = (what: string, printed: string) => accepted(what, printed, parseRule(printed, calculus));
    type Goal = NonNullable<ProofResult['results'][number]['derivations']>[number]['parts'][number]['goals'][number];
    const goal = ({ left, right, constraints, cases }: Goal): void => {
      together('goal', [left, right], constraints);
      cases.forEach(goal);
    };

    for (const closure of proof.closures) rule('closure', closure);
    for (const { forking, commuting, open, derived, derivations = [], counterexample, should } of proof.results) {
      for (const each of [...forking.diagrams, ...commuting.diagrams].flatMap(({ examples }) => examples))
        together('overlap', [each.source, each.reduct, each.transformed], each.constraints);
      for (const each of derived.flatMap(({ rules }) => rules)) rule('derived rule', each);
      for (const { parts } of [...derivations, ...(should?.derivations ?? [])])
        parts.flatMap(({ goals }) => goals).forEach(goal);
      for (const found of [counterexample, should?.counterexample].flatMap((each) => each ?? [])) {
        const steps = [found.converging ?? [], found.diverging ?? []].flat().flatMap((path) => path.steps);
        for (const each of [found.before, found.after, ...steps.map(({ result }) => result)])
          program('counterexample', each);
      }
      for (const obstacle of open) {
        if (obstacle.kind === 'overlap') {
          const { source, reduct, transformed, constraints } = obstacle.overlap;
          together('open overlap', [source, reduct, transformed, ...(obstacle.nearest ?? [])], constraints);
        } else if (obstacle.kind === 'case')
          together('open goal', [obstacle.left, obstacle.right], obstacle.constraints);
        else continue;
        for (const { program: printed, last, outcome } of obstacle.instance ?? []) {
          const term = program('instance', printed);
          program('end of an instance', last);
          expect(isProgram(calculus, term)).toBe(true);
          if (outcome !== 'unknown') expect(evaluate(calculus, term).outcome).toBe(outcome);
        }
        if (!obstacle.lemma) continue;
        rule('lemma', obstacle.lemma);
        expect(read(`${text}\n${obstacle.lemma}`).goals).toHaveLength(calculus.goals.length + 1);
      }
    }
  }

  const DEAR = ['first-order', 'sharing', 'lemmas', 'commands', 'branching'];

  test.each(FAMILIES.filter(({ name }) => !DEAR.includes(name)))(
    'in random calculi of the family $name',
    async (family) => {
      for (let seed = 1; seed <= 2; seed++) {
        const choices = Choices.seeded(Math.imul(seed, 0x9e3779b1));
        const draft = admit(family.draw(choices), choices);
        if (!draft) continue;
        const text = textOf({ ...draft, laws: draft.laws.slice(0, 3) });
        // Without the search for counterexamples, the wrong laws stay open.
        const proof = await prove(read(text), { effort: 0.05, refute: seed % 2 === 0 });
        if (!isLeft(proof)) readsBack(text, proof.right);
      }
    },
  );

  test('and the sample has each kind of it', () =>
    expectAtLeast(tally, {
      overlap: 10,
      goal: 10,
      counterexample: 10,
      'open overlap': 3,
      'open goal': 3,
      instance: 10,
      lemma: 2,
    }));
});

test('an open goal has an instance within its classes and constraints, and no lemma if the sides differ', async () => {
  const proof = await proved(`${keeping('numbers')}\n{unit} add S 0 ==> S`, { effort: 0.2 });
  const [{ instance, lemma, advice }] = casesOf(proof);
  expect(instance).toMatchObject([
    { program: expect.stringMatching(/^add \D+ 0$/), outcome: 'diverges', end: 'stuck' },
  ]);
  expect([lemma, advice]).toEqual([undefined, expect.stringContaining('two sides differ')]);
  expect(textReport(proof)).toMatch(/for example +add \D+ 0\n +which +diverges: it is stuck/);
});

test('the nearest ends hold only symbols of the overlap, and more effort is advised only at a bound', async () => {
  const law = '{share} T[letrec X=S; Y=S; E in S1] ==> T[letrec X=S; Y=var X; E in S1]';
  const proof = await proved(`${keeping('lneed-seq', 'seq', 'gc')}\n${law}`, { only: ['share'], effort: 0.1 });
  const overlaps = proof.results[0].open.flatMap((each) => (each.kind === 'overlap' ? [each] : []));
  expect(overlaps.some(({ nearest }) => nearest)).toBe(true);
  const symbols = (...texts: unknown[]): string[] => texts.join(' ').match(/\b[a-z]{3,}|\\/g) ?? [];
  for (const { overlap, nearest = [], advice, bounded } of overlaps) {
    const own = symbols(overlap.source, overlap.reduct, overlap.transformed);
    expect(own).toEqual(expect.arrayContaining(symbols(...nearest)));
    expect(advice.includes('--effort')).toBe(bounded);
  }
});

test('the lemma is the smallest rule around the difference that is not refuted, and proves the law once pasted', async () => {
  const text = `${keeping('by-value')}\n{inner} \\Z.if S (if S S1 S2) S3 ==> \\Z.if S S1 S3`;
  const [{ lemma }] = casesOf(await proved(text, { effort: 0.1 }));
  expect(lemma).toBe('{inner-lemma} if S (if S S1 S2) S3 ==> if S S1 S3');
  expect(verdicts(await proved(`${text}\n${lemma}`))).toEqual({ inner: 'correct', 'inner-lemma': 'correct' });
});
