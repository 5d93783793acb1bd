/**
 * May-convergence of ground programs. `converges` comes with a path to an answer. `diverges` is said only when all
 * programs that reduction can reach have been seen, up to α, and none is an answer.
 */
import type { Calculus, Rule, Term } from '@lrsx/syntax';
import { alphaKey } from './equality.js';
import { sizeOf } from './positions.js';
import { isAnswer, labelOf, reduce } from './steps.js';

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
  /** Why the outcome is `unknown`: a limit of the options, or a reduction with infinitely many results. */
  readonly limit?: 'fuel' | 'size' | 'branching';
}

/** Limits of an evaluation. */
export interface EvaluationOptions {
  /** How many different programs to look at; 1000 by default. */
  readonly fuel?: number;
  /** By how many symbols a program may outgrow the first one; 1000 by default. */
  readonly growth?: number;
}

const MOST_TRACES = 8;

interface Node {
  readonly program: Term;
  readonly from?: { readonly node: Node; readonly step: TraceStep };
  /** Absent while the reductions of the program are not known. */
  edges?: { readonly step: TraceStep; readonly to: Node }[];
}

/** Evaluates a ground program along all its paths, breadth first. */
export function evaluate(calculus: Calculus, program: Term, options: EvaluationOptions = {}): Evaluation {
  const { fuel = 1000, growth = 1000 } = options;
  const largest = sizeOf(program) + growth;
  const start: Node = { program };
  const nodes = new Map([[alphaKey(program), start]]);
  let programs = 0;
  let limit: Evaluation['limit'];
  for (const node of nodes.values()) {
    if (isAnswer(calculus, node.program))
      return { outcome: 'converges', traces: [{ steps: stepsTo(node), end: 'answer' }], programs: programs + 1 };
    if (programs >= fuel || sizeOf(node.program) > largest) {
      limit ??= programs >= fuel ? 'fuel' : 'size';
      continue;
    }
    programs++;
    const { steps, complete } = reduce(calculus, node.program);
    if (!complete) limit ??= 'branching';
    if (!complete && steps.length === 0) continue;
    node.edges = steps.map(({ rule, result }) => {
      const step = { label: `SR,${labelOf(rule)}`, rule, result, alternatives: steps.length - 1 };
      const key = alphaKey(result);
      if (!nodes.has(key)) nodes.set(key, { program: result, from: { node, step } });
      return { step, to: nodes.get(key)! };
    });
  }
  const traces = firstPaths(start);
  return limit ? { outcome: 'unknown', traces, programs, limit } : { outcome: 'diverges', traces, programs };
}

function stepsTo(node: Node): TraceStep[] {
  const steps: TraceStep[] = [];
  for (let at = node; at.from; at = at.from.node) steps.push(at.from.step);
  return steps.reverse();
}

/** Depth first, with a stack of its own because a path can be as long as the fuel. */
function firstPaths(start: Node): Trace[] {
  const traces: Trace[] = [];
  const pending = [{ node: start, depth: 0, step: undefined as TraceStep | undefined }];
  const visited: Node[] = [];
  const steps: TraceStep[] = [];
  while (pending.length > 0 && traces.length < MOST_TRACES) {
    const { node, depth, step } = pending.pop()!;
    visited.length = depth;
    if (step) steps.splice(depth - 1, Infinity, step);
    const repeats = visited.indexOf(node);
    visited.push(node);
    if (repeats >= 0) traces.push({ steps: [...steps], end: 'cycle', repeats });
    else if (!node.edges?.length) traces.push({ steps: [...steps], end: node.edges ? 'stuck' : 'open' });
    else for (const edge of node.edges.toReversed()) pending.push({ node: edge.to, depth: depth + 1, step: edge.step });
  }
  return traces;
}

/** The path to show for a program: a shortest one to an answer, or else that of the first reduction at each step. */
export const trace = (calculus: Calculus, program: Term, options?: EvaluationOptions): Trace =>
  evaluate(calculus, program, options).traces[0];
