/** Looks for two programs that a law tells apart, with the plain evaluator alone: the smallest first, then at random. */
import { instantiate, isInstance, isProgram, type Rewrite } from '@lrsx/evaluate';
import {
  explore,
  extentFor,
  metaVariablesOf,
  outcomesIn,
  sizeOf,
  solveEquations,
  surpasses,
} from '@lrsx/evaluate/internal';
import type { MetaVariable, Observation, ReductionGraph } from '@lrsx/evaluate/internal';
import { HOLE, plug, printTerm, type Substitution, type Term } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import type { Stock } from './stock.js';

const LIMITS = { fuel: 20, growth: 30 };
/** How many symbols the reducts of one pair of programs may have on average. */
const WORK = 200;

/** What is claimed of a law. */
export interface Claim {
  readonly observations: readonly Observation[];
  /** Whether it speaks of all contexts, or of the empty one. */
  readonly everywhere: boolean;
}

export interface Attack {
  /** How many pairs of programs were compared, and in how many both converge. */
  readonly pairs: number;
  readonly converging: number;
  readonly refutation?: string;
}

/** Values for the meta-variables, and contexts from the outermost to the innermost. */
interface Try {
  readonly ρ: Substitution;
  readonly contexts: readonly Term[];
}

/** All tuples from the beginnings of the lists, which are as long as `most` tuples allow. */
function smallestTuples<Item>(lists: readonly (readonly Item[])[], most: number): Item[][] {
  const lengths = lists.map(({ length }) => Math.min(length, 1));
  const product = (): number => lengths.reduce((all, each) => all * each, 1);
  for (let grown = true; grown;) {
    grown = false;
    lists.forEach(({ length }, i) => {
      if (lengths[i] < length && (product() / lengths[i]) * (lengths[i] + 1) <= most) grown = ++lengths[i] > 0;
    });
  }
  return lists.reduce<Item[][]>(
    (tuples, list, i) => list.slice(0, lengths[i]).flatMap((item) => tuples.map((tuple) => [...tuple, item])),
    [[]],
  );
}

/** The meta-variables to choose values for. An equation gives each other one. */
function unknownsOf({ left, right }: Rewrite, integers: string | undefined): MetaVariable[] {
  const given = metaVariablesOf([left]).map(({ name }) => name);
  return metaVariablesOf([left, right]).filter(
    ({ name, cls }) => !integers || cls !== integers || given.includes(name),
  );
}

/** `budget` bounds the pairs of programs that are evaluated. */
export function attack(rule: Rewrite, claim: Claim, stock: Stock, choices: Choices, budget: number): Attack {
  const { calculus } = stock;
  const metas = unknownsOf(rule, calculus.integers);
  const seen = new Set<string>();
  const lively: Try[] = [];
  let refutation: string | undefined;
  let work = 0;

  function graphOf(program: Term, observation: Observation): ReductionGraph {
    let visits = 0;
    const shouldStop = (): boolean => ++visits > LIMITS.fuel + 1;
    const graph = explore(calculus, program, extentFor(calculus, observation), { ...LIMITS, shouldStop });
    for (const { edges } of graph.nodes) for (const { result } of edges) work += sizeOf(result);
    return graph;
  }

  function compare({ ρ: chosen, contexts }: Try): void {
    const ρ = solveEquations(chosen, rule.constraints);
    if (!ρ || !isInstance(calculus, ρ, [rule.left, rule.right], rule.constraints)) return;
    const programs = [rule.left, rule.right].map((side) =>
      contexts.reduceRight((inner, context) => plug(context, inner), instantiate(side, ρ)),
    );
    const text = programs.map((program) => printTerm(program)).join(' ==> ');
    if (seen.has(text) || !programs.every((program) => isProgram(calculus, program))) return;
    seen.add(text);
    for (const observation of claim.observations) {
      const [a, b] = programs.map((program) => graphOf(program, observation));
      if (surpasses(a, b, observation) || surpasses(b, a, observation)) refutation ??= `${text} (${observation})`;
      if (observation === 'may' && [a, b].every((graph) => outcomesIn(graph).reached.length > 0))
        lively.push({ ρ: chosen, contexts });
    }
  }

  const small = claim.everywhere ? stock.contexts : [HOLE];
  for (const [context, ...values] of smallestTuples([small, ...metas.map((meta) => stock.values(meta))], budget / 3)) {
    compare({ ρ: new Map(values.map((value, i) => [metas[i].name, value])), contexts: [context] });
    if (refutation || work > (budget * WORK) / 2) break;
  }

  const surroundings = (): Term[] =>
    claim.everywhere
      ? [stock.root(), ...[0, 1, 2].map((i) => (choices.chance(0.6 - 0.2 * i) ? stock.context() : HOLE))]
      : [];
  /** A pair that converges is one change away from a pair of which one program does. */
  const next = (): Try | undefined => {
    const old = choices.chance(0.7) ? choices.pick(lively) : undefined;
    const [changed, also] = [choices.below(metas.length + 2), choices.below(3 * metas.length)];
    const kept = old && [...old.ρ].filter((_, i) => i !== changed && i !== also);
    const ρ = stock.choose(metas, rule.constraints, new Map(kept));
    if (!old || changed < metas.length) return ρ && { ρ, contexts: old?.contexts ?? surroundings() };
    const at = choices.below(old.contexts.length + 1);
    const contexts = old.contexts.toSpliced(at, choices.below(2), choices.chance(0.2) ? stock.root() : stock.context());
    return ρ && { ρ, contexts: claim.everywhere && contexts.length <= 5 ? contexts : surroundings() };
  };
  for (let tries = 0; tries < 6 * budget && seen.size < budget && work < budget * WORK && !refutation; tries++) {
    const attempt = next();
    if (attempt) compare(attempt);
  }
  return { pairs: seen.size, converging: lively.length, refutation };
}
