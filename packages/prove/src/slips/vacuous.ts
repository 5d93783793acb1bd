/** Proofs by diagrams in which nothing ever converges. */
import type { Arrow, Diagnostic, Rule } from '@lrsx/syntax';
import type { DirectionResult, TransformationResult } from '../result.js';
import { warning } from '../warning.js';

/**
 * The induction pushes the transformation along a converging sequence until no step of it is left. If every diagram
 * leaves one, and the induction ends all the same, then there is no converging sequence.
 */
function neverEnds({ termination, diagrams, helpers }: DirectionResult): boolean {
  if (!termination || (diagrams.length === 0 && helpers.length > 0)) return false;
  const names = (word: readonly Arrow[]): string[] =>
    word.flatMap((arrow) => (arrow.kind === 'transformation' ? [`${arrow.points} ${arrow.name}`] : []));
  const own = new Set(diagrams.flatMap(({ diagram }) => names(diagram.overlap)));
  return diagrams.every(({ diagram }) => names(diagram.join).some((name) => own.has(name)));
}

/** For a law that is proved, with its first rule: a warning if its diagrams show that neither side ever converges. */
export function vacuousProof({ name, forking, commuting }: TransformationResult, { place }: Rule): Diagnostic[] {
  if (![forking, commuting].every(neverEnds)) return [];
  const message = `the proof never reaches an ANSWER: no program that {${name}} applies to converges, before or after the step`;
  return [warning('nothing-converges', message, place)];
}
