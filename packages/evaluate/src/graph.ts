/** The reduction graph of a ground program: the programs that it reaches, each once up to α, breadth first. */
import type { Calculus, Rule, Term } from '@lrsx/syntax';
import type { Gap } from './application.js';
import { numbering } from './equality.js';
import { sizeOf } from './positions.js';
import { behaviourOf } from './steps.js';

/** A program with what is known of it. All that is listed is true. */
export interface GraphNode {
  readonly program: Term;
  /** In input syntax. The program is an answer if it has one. */
  readonly outcomes: readonly string[];
  /** Reductions, each with the index of its result. */
  readonly edges: readonly { readonly rule: Rule; readonly result: Term; readonly to: number }[];
  /** Whether these are all its outcomes and all its reductions. */
  readonly complete: boolean;
}

/** Why a graph ends early: a limit of the options, a stop from outside, or a program whose steps cannot be listed. */
export type Limit = 'fuel' | 'size' | 'stopped' | Gap;

/** The first node is the start, and each other one is the result of an edge from an earlier one. */
export interface ReductionGraph {
  readonly nodes: readonly GraphNode[];
  /** How many different programs were reduced or found to be answers. */
  readonly programs: number;
  readonly limit?: Limit;
}

/** Limits of an evaluation. */
export interface EvaluationOptions {
  /** How many different programs to look at; 1000 by default. */
  readonly fuel?: number;
  /** By how many symbols a program may outgrow the first one; 1000 by default. */
  readonly growth?: number;
  /** Asked before each program. Once it says true, the evaluation ends with what it has. */
  readonly shouldStop?: () => boolean;
}

/** How far to go: to the first answer, to an answer on each path, or also through the answers that reduce. */
export type Extent = 'first-answer' | 'answers' | 'all';

/** `explore`, with a pause before each program. The graph that it then gives is sound at any later moment too. */
export function* exploration(
  calculus: Calculus,
  start: Term,
  extent: Extent,
  { fuel = 1000, growth = 1000, shouldStop }: EvaluationOptions = {},
): Generator<ReductionGraph, ReductionGraph> {
  const largest = sizeOf(start) + growth;
  const unseen = (program: Term): GraphNode => ({ program, outcomes: [], edges: [], complete: false });
  const nodes = [unseen(start)];
  const numberOf = numbering();
  numberOf(start, 0);
  let programs = 0;
  let limit: Limit | undefined;

  function visit(program: Term): GraphNode {
    const behaviour = behaviourOf(calculus, program);
    const { outcomes, gap: unlisted } = behaviour.outcomes();
    const final = outcomes.length > 0 && extent !== 'all';
    const excess = programs >= fuel ? 'fuel' : sizeOf(program) > largest ? 'size' : undefined;
    if (final || !excess) programs++;
    if (!final) limit ??= excess ?? unlisted;
    if (final || excess) return { ...unseen(program), outcomes };
    const { steps, gap } = behaviour.reductions();
    limit ??= gap;
    const edges = steps.map(({ rule, result }) => {
      const to = numberOf(result, nodes.length);
      if (to === nodes.length) nodes.push(unseen(result));
      return { rule, result, to };
    });
    return { program, outcomes, edges, complete: !gap && !unlisted };
  }

  for (let index = 0; index < nodes.length; index++) {
    const soFar: ReductionGraph = { nodes, programs, limit: 'stopped' };
    yield soFar;
    if (shouldStop?.()) return soFar;
    const count = nodes.length;
    try {
      nodes[index] = visit(nodes[index].program);
    } catch (error) {
      // The program is nested deeper than the stack allows.
      if (!(error instanceof RangeError)) throw error;
      return { nodes: nodes.slice(0, count), programs, limit: 'size' };
    }
    if (extent === 'first-answer' && nodes[index].outcomes.length > 0) break;
  }
  return { nodes, programs, ...(limit && { limit }) };
}

/** The reduction graph of a ground program, as far as the limits allow. */
export function explore(calculus: Calculus, start: Term, extent: Extent, options?: EvaluationOptions): ReductionGraph {
  const run = exploration(calculus, start, extent, options);
  for (;;) {
    const next = run.next();
    if (next.done) return next.value;
  }
}
