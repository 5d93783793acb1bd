/** From what the search found to a counterexample. Everything here is decided by the plain evaluator. */
import {
  deadEnds,
  evaluationOf,
  explore,
  extentFor,
  findInstance,
  hasOutcomes,
  instantiate,
  isInstance,
  isProgram,
  labelOf,
  outcomesIn,
  stepsTo,
  surpasses,
  type Observation,
  type ReductionGraph,
  type Trace,
} from '@lrsx/evaluate/internal';
import { plug, printTerm, type Calculus, type Rule, type Substitution, type Term } from '@lrsx/syntax';
import { changesBinders } from '../capture.js';
import type { Counterexample, EvaluationPath } from '../counterexample.js';
import { withPlainNames, type Language } from '../language.js';
import { mapValues, termOf } from '../values.js';
import { inside, OUTER, programsOf } from './candidate.js';

/** A ground instance of a rule in a context, with the reduction graphs that tell its two programs apart. */
export interface Witness {
  readonly rule: Rule;
  readonly ρ: Substitution;
  readonly observation: Observation;
  readonly graphs: readonly ReductionGraph[];
  /** Which of the two has what the other lacks. */
  readonly better: 0 | 1;
}

const LIMITS = { fuel: 400, growth: 200 };
const MOST_PATHS = 8;

/** The witness, if `ρ` is an instance of the rule, both sides are programs, and they provably differ. */
export function confirm(
  calculus: Calculus,
  rule: Rule,
  ρ: Substitution,
  observation: Observation,
): Witness | undefined {
  if (!isInstance(calculus, ρ, [rule.left, rule.right], rule.constraints)) return undefined;
  const programs = [rule.left, rule.right].map((side) => plug(termOf(ρ.get(OUTER)!), instantiate(side, ρ)!));
  if (!programs.every((program) => isProgram(calculus, program))) return undefined;
  const graphs = programs.map((program) => explore(calculus, program, extentFor(calculus, observation), LIMITS));
  const better = ([0, 1] as const).find((index) => surpasses(graphs[index], graphs[1 - index], observation));
  return better === undefined ? undefined : { rule, ρ, observation, graphs, better };
}

/** Reads two programs, made from a seed, as an instance of one of the rules inside a context. */
export function locate(
  calculus: Calculus,
  rules: readonly Rule[],
  [before, after]: readonly Term[],
  observation: Observation,
): Witness | undefined {
  const found = findInstance(calculus, rules, before, after);
  return found && confirm(calculus, found.rule, inside(found.context, found.substitution), observation);
}

const pathOf = ({ steps, end, repeats }: Trace): EvaluationPath => ({
  steps: steps.map(({ label, result }) => ({ rule: label, result: printTerm(result) })),
  end: end as EvaluationPath['end'],
  ...(repeats === undefined ? {} : { repeats }),
});

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

type Lack = Pick<Counterexample, 'diverging' | 'reason'>;

function divergence(graph: ReductionGraph): Lack {
  const { traces, programs } = evaluationOf(graph);
  const [{ steps, end, repeats = 0 }] = traces;
  const reason =
    traces.length > 1
      ? `Every path gets stuck or runs into a cycle: it can reach ${count(programs - 1, 'other program')}, and none is an answer.`
      : end === 'cycle'
        ? `It runs into a cycle of ${count(steps.length - repeats, 'step')} that holds no answer, and has no other path.`
        : steps.length === 0
          ? 'It is not an answer, and no reduction applies to it.'
          : `After ${count(steps.length, 'step')} it is stuck: the result is not an answer, and no reduction applies to it.`;
  return { diverging: traces.map(pathOf), reason };
}

/** A shortest path to a program that cannot converge, and on from there to its end. */
function failure(graph: ReductionGraph): Lack {
  const [dead] = deadEnds(graph).dead;
  const steps = stepsTo(graph, dead);
  const reason = `The program ${steps.length === 0 ? 'itself' : `after step ${steps.length}`} cannot converge.`;
  const start = steps.length;
  const visited: number[] = [];
  let at = dead;
  for (; !visited.includes(at) && graph.nodes[at].edges.length > 0; at = graph.nodes[at].edges[0].to) {
    const [{ rule, result }] = graph.nodes[at].edges;
    visited.push(at);
    steps.push({ label: `SR,${labelOf(rule)}`, rule, result, alternatives: 0 });
  }
  const ending = visited.includes(at) ? ({ end: 'cycle', repeats: start + visited.indexOf(at) } as const) : undefined;
  return { diverging: [pathOf({ steps, end: 'stuck', ...ending })], reason };
}

const pathTo = (graph: ReductionGraph, outcome: string): EvaluationPath => {
  const target = graph.nodes.findIndex(({ outcomes }) => outcomes.includes(outcome));
  return pathOf({ steps: stepsTo(graph, target), end: 'answer' });
};

/** The counterexample with plain names, checked once more from the two programs alone. */
export function report(calculus: Calculus, language: Language, found: Witness): Counterexample | undefined {
  const named = [...programsOf(found.rule, found.ρ), ...[...found.ρ.values()].map(termOf)];
  const renamed = mapValues(found.ρ, withPlainNames(language.reserved, named));
  const witness = confirm(calculus, found.rule, renamed, found.observation);
  if (!witness) return undefined;
  const { rule, ρ, graphs, better, observation } = witness;
  const [before, after] = graphs.map(({ nodes }) => nodes[0].program);
  if (!findInstance(calculus, [rule], before, after)) return undefined;
  const reached = graphs.map((graph) => outcomesIn(graph).reached);
  const [worse, others] = [graphs[1 - better], reached[1 - better]];
  const outcome = reached[better].find((each) => !others.includes(each)) ?? reached[better][0];
  const lack: Lack =
    observation === 'should'
      ? failure(worse)
      : others.length === 0
        ? divergence(worse)
        : {
            diverging: others.slice(0, MOST_PATHS).map((each) => pathTo(worse, each)),
            reason: `It cannot reach the outcome ${outcome}.`,
          };
  return {
    rule: labelOf(rule),
    before: printTerm(before),
    after: printTerm(after),
    converges: better === 0 ? 'before' : 'after',
    converging: pathTo(graphs[better], outcome),
    ...lack,
    capture: changesBinders(rule, ρ),
    ...(observation === 'should'
      ? { should: true }
      : hasOutcomes(calculus) && { outcomes: { before: reached[0], after: reached[1] } }),
  };
}
