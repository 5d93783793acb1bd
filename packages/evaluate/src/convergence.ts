/**
 * What a reduction graph proves of its first program. That something is reached needs a path. That it is not needs all
 * reductions of every program on the way: a graph that ends early proves nothing of the kind.
 */
import type { Calculus, Term } from '@lrsx/syntax';
import { explore, type EvaluationOptions, type Extent, type GraphNode } from './graph.js';

/** A graph as far as its meaning goes. */
export interface Graph {
  readonly nodes: readonly (Pick<GraphNode, 'outcomes' | 'complete'> & {
    readonly edges: readonly { readonly to: number }[];
  })[];
}

/** What tells programs apart: the outcomes that they may reach, or whether they should converge. */
export type Observation = 'may' | 'should';

/** The outcomes that a program can reach. It converges if there is one. */
export interface Outcomes {
  /** In input syntax, sorted. */
  readonly reached: readonly string[];
  /** Whether it provably reaches no other. */
  readonly complete: boolean;
}

function closure(starts: Iterable<number>, next: (index: number) => readonly number[]): Set<number> {
  const found = new Set(starts);
  for (const index of found) for (const other of next(index)) found.add(other);
  return found;
}

/** The outcomes in a graph. Reduction goes on through an answer. */
export function outcomesIn({ nodes }: Graph): Outcomes {
  const seen = [...closure([0], (index) => nodes[index].edges.map(({ to }) => to))].map((index) => nodes[index]);
  const reached = [...new Set(seen.flatMap(({ outcomes }) => outcomes))].sort();
  return { reached, complete: seen.every(({ complete }) => complete) };
}

/** The programs before the first answer of a path that provably cannot converge, and whether there may be more. */
export function deadEnds({ nodes }: Graph): { dead: number[]; complete: boolean } {
  const isAnswer = (index: number): boolean => nodes[index].outcomes.length > 0;
  const next = (index: number): number[] => (isAnswer(index) ? [] : nodes[index].edges.map(({ to }) => to));
  const seen = [...closure([0], next)];
  const sources = nodes.map((): number[] => []);
  for (const index of seen) for (const to of next(index)) sources[to].push(index);
  const open = seen.filter((index) => !isAnswer(index) && !nodes[index].complete);
  const hopeful = closure([...seen.filter(isAnswer), ...open], (index) => sources[index]);
  return { dead: seen.filter((index) => !hopeful.has(index)), complete: open.length === 0 };
}

/** Whether the first program of a graph should-converges; undefined if the graph does not tell. */
export function shouldConvergesIn(graph: Graph): boolean | undefined {
  const { dead, complete } = deadEnds(graph);
  return dead.length > 0 ? false : complete || undefined;
}

/** Whether the graphs prove that `first` has what `second` lacks: an outcome, or should-convergence. */
export function surpasses(first: Graph, second: Graph, observation: Observation): boolean {
  if (observation === 'should') return shouldConvergesIn(first) === true && shouldConvergesIn(second) === false;
  const { reached, complete } = outcomesIn(second);
  return complete && outcomesIn(first).reached.some((outcome) => !reached.includes(outcome));
}

/** Whether any answer names its outcome. */
export const hasOutcomes = ({ answers }: Calculus): boolean => answers.some(({ outcome }) => outcome !== undefined);

/** How much of a graph the observation needs. */
export const extentFor = (calculus: Calculus, observation: Observation): Extent =>
  observation === 'should' ? 'answers' : hasOutcomes(calculus) ? 'all' : 'first-answer';

/** The outcomes that a ground program can reach. */
export function outcomesOf(calculus: Calculus, program: Term, options?: EvaluationOptions): Outcomes {
  const { reached, complete } = outcomesIn(explore(calculus, program, extentFor(calculus, 'may'), options));
  return { reached, complete: complete || (reached.length > 0 && !hasOutcomes(calculus)) };
}

/** Whether every program that `program` reduces to can still converge; undefined if the limits leave that open. */
export const shouldConverges = (calculus: Calculus, program: Term, options?: EvaluationOptions): boolean | undefined =>
  shouldConvergesIn(explore(calculus, program, 'answers', options));
