/** The overlaps that the prover lists, as opposed to all of them. */
import { split, type Case, type Move } from '@lrsx/overlaps';
import { eachCriticalOverlap, genericIn, type Family } from '@lrsx/overlaps/internal';
import { law } from '../../../unify/test/support/properties.js';
import type { Bench } from './forks.js';

/** The cases that the generic frames of a case stand for. */
export function withAllFrames(bench: Bench, at: Case): Case[] {
  const variable = genericIn(at.scope.lift(0, 'left'));
  if (!variable) return [at];
  return split(bench.theory, at, { kind: 'frame', variable }).flatMap((part) => withAllFrames(bench, part));
}

/** The overlaps that these families do not leave out. */
export function critical(bench: Bench, step: Move, against: Move, families: readonly Family[]): Case[] {
  const cases: Case[] = [];
  const ids = families.map(({ slot }) => slot);
  const status = eachCriticalOverlap(bench.theory, step.rule, against.rule, ids, (at) => cases.push(at));
  law(status === 'complete', () => `the critical overlaps are ${status}`);
  return cases;
}
