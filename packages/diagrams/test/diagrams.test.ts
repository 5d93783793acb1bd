import { satisfiesDvc } from '@lrsx/ground';
import { printDiagram } from '@lrsx/syntax';
import fc from 'fast-check';
import { example, Language, need, simple } from '../../unify/test/support/calculi.js';
import { expectAtLeast, forAll, law, SEED } from '../../unify/test/support/properties.js';
import { computeDiagrams, diagramOf } from '../src/internal/index.js';
import { Bench, describeFork, keyOf } from './support/forks.js';

/** For each random fork, a computed overlap covers it, its join replays, and its diagram is among those reported. */
function joinsReplay(bench, rules, againsts, runs) {
  const setting = { theory: bench.theory, deterministic: true, closures: bench.closures.map(({ move }) => move) };
  const transformations = [...bench.moves.values()].map(([move]) => move);
  const means = { transformations, excluded: [], banned: [], restrictions: [], costly: [], effort: 1 };
  const known = new Map();
  const proofsFor = ({ step, against }) => {
    const key = keyOf(step, against);
    if (known.has(key)) return known.get(key);
    const proofs = [];
    const onProof = (_, proof, at) => proofs.push({ proof, at });
    const { status, diagrams } = computeDiagrams(setting, step, means, { against: [against], onProof });
    law(status === 'complete', () => `the diagrams of ${key} are ${status}`);
    const leaves = (proof) => (proof.kind === 'split' ? proof.cases.flatMap(leaves) : [proof]);
    const texts = proofs
      .flatMap(({ proof }) => leaves(proof).filter(({ kind }) => kind !== 'stuck'))
      .map((ways) => diagramOf(step, against, ...[ways.left, ways.right].map((way) => way.map(({ move }) => move))));
    expect(new Set(diagrams.map(({ diagram }) => printDiagram(diagram)))).toEqual(new Set(texts.map(printDiagram)));
    return known.set(key, proofs).get(key);
  };
  return forAll(fc.constant(0), runs, (_, choices, count) => {
    for (const fork of bench.forks(rules, choices, againsts)) {
      const found = proofsFor(fork).find(({ at }) => bench.cover(at, fork));
      law(found, () => `no overlap covers ${describeFork(fork)}`);
      bench.replay(found.at, found.proof, fork, count);
      count(fork.step.reversed ? 'commuting' : 'forking');
      count('copies', !satisfiesDvc(fork.source));
    }
  });
}

const sample = (items, length) =>
  fc.sample(fc.shuffledSubarray([...items], { minLength: length, maxLength: length }), { seed: SEED, numRuns: 1 })[0];

describe('for random ground forks, a computed diagram applies and its join replays', () => {
  test('in Simple', () => {
    const tally = joinsReplay(new Bench(simple), simple.calculus.transformations, undefined, 70);
    expectAtLeast(tally, { forking: 50, commuting: 50, answer: 2 });
  });

  test('in L_need', () => {
    const tally = joinsReplay(new Bench(need), need.calculus.transformations, undefined, 120);
    expectAtLeast(tally, { forking: 150, commuting: 150, answer: 10, splits: 10, copies: 10, 'closure steps': 1 });
  });

  test.each([
    ['L_need with seq', 'lneed-seq', 8, 8],
    ['LR', 'lr', 6, 6],
  ])('in %s, for a sample of its rules', (name, file, rules, reductions) => {
    const bench = new Bench(new Language(name, example(file)));
    const againsts = [...sample(bench.theory.answers, 2), ...sample(bench.theory.reductions, reductions)];
    const tally = joinsReplay(bench, sample(bench.moves.keys(), rules), againsts, 70);
    expectAtLeast(tally, { forking: 40, commuting: 40 });
  });
});
