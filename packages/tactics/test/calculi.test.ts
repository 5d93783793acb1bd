import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replayTheorems } from '@lrsx/kernel';
import { parseCalculus, unwrap } from '@lrsx/syntax';
import { createProver, type ProofStep } from '@lrsx/tactics';
import { isLeft, left } from 'fp-ts/lib/Either.js';

const folder = join(__dirname, 'calculi');
const example = (name: string) => readFileSync(join(__dirname, '../../../examples', `${name}.inp`), 'utf8');

function proverFor(text: string) {
  const calculus = unwrap(parseCalculus(text));
  const prover = createProver(calculus);
  if (isLeft(prover)) throw new Error(prover.left);
  return { calculus, prover: prover.right };
}

test.each(readdirSync(folder))('%s: the right laws are proved and replayed, and no wrong one', (file) => {
  const text = readFileSync(join(folder, file), 'utf8');
  const { calculus, prover } = proverFor(text);
  const labels = [...text.matchAll(/^-- expect (\S+): (\S+)/gm)];
  const attempts = labels.map(([, name, truth]) => prover.prove(name, { effort: truth === 'correct' ? 1 : 0.1 }));
  const lines = new Set(attempts.flatMap((each) => (each.proved ? each.lines : [])));
  const replayed = replayTheorems(
    calculus,
    [...lines].map((line) => JSON.parse(line).entry),
  );
  const right = labels.filter(([, , truth]) => truth === 'correct').map(([, name]) => name);
  expect(right.length).toBeGreaterThan(2);
  expect(replayed).toMatchObject({ right: { correct: right, assumptions: [] } });
});

test('the context around a law does not matter', () => {
  const laws = ['', 'R', 'C', 'T'].map((name, i) => {
    const around = (side: string) => (name ? `${name}1[${side}]` : side);
    return `{law${i}} ${around('let S X.var X')} ==> ${around('S')}`;
  });
  const { prover } = proverFor(`${example('by-value')}\n${laws.join('\n')}`);
  expect(laws.map((_, i) => prover.prove(`law${i}`).proved)).toEqual([true, true, true, true]);
});

test('should-convergence tells apart what convergence does not', () => {
  const { prover } = proverFor(example('choice'));
  expect(prover.deterministic).toBe(false);
  expect(['assoc', 'prune'].map((name) => prover.prove(name).proved)).toEqual([true, true]);
  expect(['assoc', 'prune'].map((name) => prover.prove(name, { should: true }).proved)).toEqual([true, false]);
});

test('a proof names its lemmas, and reads as goals in input syntax', () => {
  const attempt = proverFor(example('callcc')).prover.prove('callcc-current');
  if (!attempt.proved) throw new Error('not proved');
  expect(attempt.derivations.map(({ title }) => title)).toEqual([
    'abort R[S] ==> abort R[app (\\X.abort R[var X]) S] where X # R',
    'callcc-current',
  ]);
  const reasons = (step: ProofStep): string[] => [step.reason, ...step.cases.flatMap(reasons)];
  const [first] = attempt.derivations[0].parts[0].goals;
  expect(first.left).toBe('R[abort R1[S]]');
  expect(reasons(first)).toContain('an instance of claim 1');
});

test('a failure shows the goal that stays open', () => {
  expect(proverFor(example('by-value')).prover.prove('project-any')).toMatchObject({
    proved: false,
    open: { left: 'ANSWER', backwards: true },
  });
});

test('a calculus outside the method is turned down with the reason', () => {
  expect(createProver(unwrap(parseCalculus(example('lneed'))))).toEqual(left('the calculus has chains'));
});

test('sorts are shown to be kept, or not', () => {
  const sorted = (right: string) =>
    proverFor(`declare programs P\ndefine P ::= a | f P\n{SR,f} f S ==> ${right}\nANSWER a\n{t} b ==> a`).prover;
  expect([sorted('S'), sorted('b')].map(({ keepsPrograms }) => keepsPrograms)).toEqual([true, false]);
});

test('a search that is told to stop proves nothing, and can be run again', () => {
  const { prover } = proverFor(example('state'));
  expect(prover.prove('dead-cell', { shouldStop: () => true })).toMatchObject({ proved: false, bounded: true });
  expect(prover.prove('dead-cell').proved).toBe(true);
});
