/** Writes the refutations of a certificate. The checker does not rely on this. */
import { explore, extentFor, surpasses, type Observation, type ReductionGraph } from '@lrsx/evaluate/internal';
import { LIMITS, parseProgram, printTerm, type Calculus } from '@lrsx/syntax';
import { isRight } from 'fp-ts/lib/Either.js';
import type { ListedProgram, Refutation } from './refutation.js';

/** The least that is enough gives the shortest line. */
const FUELS = [8, 32, 128, 512, 2048, 8192];

const listed = ({ nodes }: ReductionGraph): ListedProgram[] =>
  nodes.map(({ program, edges }) => ({ program: printTerm(program), next: [...new Set(edges.map(({ to }) => to))] }));

/**
 * The line for a counterexample to the transformation `name`, whose programs are in input syntax. Undefined if
 * evaluation does not tell them apart, or if that takes a program that is too large to be read back.
 */
export function refutationLine(
  calculus: Calculus,
  name: string,
  counterexample: { readonly before: string; readonly after: string },
  observation: Observation,
): string | undefined {
  const programs = [counterexample.before, counterexample.after].map((text) => parseProgram(text, calculus));
  if (!programs.every(isRight)) return undefined;
  for (const fuel of FUELS) {
    const options = { fuel, growth: Math.min(8 * fuel, 4 * LIMITS.nesting) };
    const graphs = programs.map(({ right }) => explore(calculus, right, extentFor(calculus, observation), options));
    if (!surpasses(graphs[0], graphs[1], observation) && !surpasses(graphs[1], graphs[0], observation)) continue;
    const [before, after] = graphs.map(listed);
    if (![...before, ...after].every(({ program }) => isRight(parseProgram(program, calculus)))) return undefined;
    return JSON.stringify({ kind: 'refutation', name, observation, before, after } satisfies Refutation);
  }
  return undefined;
}
