/**
 * May-convergence of ground programs. `converges` comes with a path to an answer. `diverges` is said only when all
 * programs that reduction can reach have been seen, up to α, and none is an answer.
 */
import type { Calculus, Rule, Term } from '@lrsx/syntax';
import { explore, type EvaluationOptions, type GraphNode, type Limit, type ReductionGraph } from './graph.js';
import { labelOf } from './steps.js';

/** One reduction on a path. */
export interface TraceStep {
  /** Such as `SR,lbeta,2`. */
  readonly label: string;
  readonly rule: Rule;
  readonly result: Term;
  /** How many other reductions the program before this step has. */
  readonly alternatives: number;
}

/** One path of an evaluation. */
export interface Trace {
  readonly steps: readonly TraceStep[];
  /** `open`: the path was not followed to its end. */
  readonly end: 'answer' | 'stuck' | 'cycle' | 'open';
  /** For a cycle: after how many steps the path first came to its last program; 0 is the start. */
  readonly repeats?: number;
}

/** What became of a program. */
export interface Evaluation {
  readonly outcome: 'converges' | 'diverges' | 'unknown';
  /** A shortest path to an answer if there is one, or else the first few paths. Never empty. */
  readonly traces: readonly Trace[];
  /** How many different programs were reduced or found to be answers. */
  readonly programs: number;
  /** Why the outcome is `unknown`. */
  readonly limit?: Limit;
}

const MOST_TRACES = 8;

/** Evaluates a ground program along all its paths, breadth first, up to the first answer. */
export const evaluate = (calculus: Calculus, program: Term, options?: EvaluationOptions): Evaluation =>
  evaluationOf(explore(calculus, program, 'first-answer', options));

/** What a graph says of may-convergence. */
export function evaluationOf(graph: ReductionGraph): Evaluation {
  const { nodes, programs, limit } = graph;
  const answer = nodes.findIndex(({ outcomes }) => outcomes.length > 0);
  if (answer >= 0)
    return { outcome: 'converges', traces: [{ steps: stepsTo(graph, answer), end: 'answer' }], programs };
  const traces = firstPaths(nodes);
  return limit ? { outcome: 'unknown', traces, programs, limit } : { outcome: 'diverges', traces, programs };
}

const stepOf = ({ edges }: GraphNode, { rule, result }: GraphNode['edges'][number]): TraceStep => ({
  label: `SR,${labelOf(rule)}`,
  rule,
  result,
  alternatives: edges.length - 1,
});

/** A shortest path from the start to the node with this index. */
export function stepsTo({ nodes }: ReductionGraph, target: number): TraceStep[] {
  const reachedBy = new Map<number, { from: number; step: TraceStep }>();
  nodes.forEach((node, from) => {
    for (const edge of node.edges)
      if (!reachedBy.has(edge.to)) reachedBy.set(edge.to, { from, step: stepOf(node, edge) });
  });
  const steps: TraceStep[] = [];
  for (let at = target; at > 0; at = reachedBy.get(at)!.from) steps.push(reachedBy.get(at)!.step);
  return steps.reverse();
}

/** Depth first, with a stack of its own because a path can be as long as the fuel. */
function firstPaths(nodes: readonly GraphNode[]): Trace[] {
  const traces: Trace[] = [];
  const pending = [{ node: nodes[0], depth: 0, step: undefined as TraceStep | undefined }];
  const visited: GraphNode[] = [];
  const depths = new Map<GraphNode, number>();
  const steps: TraceStep[] = [];
  while (pending.length > 0 && traces.length < MOST_TRACES) {
    const { node, depth, step } = pending.pop()!;
    visited.length = depth;
    if (step) steps.splice(depth - 1, Infinity, step);
    const repeats = visited[depths.get(node) ?? depth] === node ? depths.get(node)! : -1;
    if (repeats < 0) depths.set(node, depth);
    visited.push(node);
    if (repeats >= 0) traces.push({ steps: [...steps], end: 'cycle', repeats });
    else if (node.edges.length === 0) traces.push({ steps: [...steps], end: node.complete ? 'stuck' : 'open' });
    else
      for (const edge of node.edges.toReversed())
        pending.push({ node: nodes[edge.to], depth: depth + 1, step: stepOf(node, edge) });
  }
  return traces;
}

/** The path to show for a program: a shortest one to an answer, or else that of the first reduction at each step. */
export const trace = (calculus: Calculus, program: Term, options?: EvaluationOptions): Trace =>
  evaluate(calculus, program, options).traces[0];
