/**
 * The prover. `YES` comes with a proof that `@lrsx/check` accepts, and `NO` with a loop that has been replayed. The
 * search is bounded by counted work, never by time, so the same system always gets the same answer.
 */
import { freeVariables, systemFault, type RewriteSystem, type TrsTerm } from '@lrsx/trs-encode';
import { culpritsAmong } from './culprits.js';
import { components, dependencyPairs, isCyclic, pairText, type Pair } from './dependency-graph.js';
import { searchLoop, type FoundLoop } from './loops.js';
import { searchMeasure, usableRules, type Measure } from './measures.js';
import { compile, signatureOf, toTerm, type Problem } from './problem.js';
import type { Loop, ProofStep, TerminationOptions, TerminationResult } from './result.js';

/** Budgets at effort 1, in visits of a symbol: for each of the two searches on one component, and for all searches. */
const SEARCH_BUDGET = 150_000;
const TOTAL_BUDGET = 600_000;
const EDGE_BUDGET = 5_000_000;

/** The work that is left, and the caller's wish to stop. */
interface Budget {
  readonly search: number;
  total: number;
  readonly shouldStop: () => boolean;
}

/** Runs both searches in turns of equal work, so that the easier question is answered first. */
function settle(problem: Problem, pairs: readonly Pair[], budget: Budget): Measure | FoundLoop | undefined {
  let searches = [searchMeasure(problem, pairs), searchLoop(problem, pairs)].map((run) => ({ run, spent: 0 }));
  // A search that succeeds at once reports no work, yet it has looked at every symbol and pair.
  budget.total -= (problem.names.length + pairs.length) / 4;
  while (searches.length > 0 && budget.total >= 0 && !budget.shouldStop()) {
    const search = searches.reduce((a, b) => (b.spent < a.spent ? b : a));
    const turn = search.run.next();
    if (turn.done && turn.value) return turn.value;
    if (!turn.done) {
      search.spent += turn.value;
      budget.total -= turn.value;
    }
    if (turn.done || search.spent > budget.search) searches = searches.filter((other) => other !== search);
  }
  return undefined;
}

const maybe = (reason: string): TerminationResult => ({ answer: 'MAYBE', reason, open: [], culprits: [] });

/** In full rewriting a free variable stands for any term. With the rule's left side in its place, the rule loops. */
function loopByFreeVariable({ strategy, rules, closures }: RewriteSystem): Loop | undefined {
  const index = strategy === 'full' ? rules.findIndex((rule) => freeVariables(rule).length > 0) : -1;
  if (index < 0) return undefined;
  const { lhs, rhs } = rules[index];
  const [free] = freeVariables(rules[index]);
  const instance = (term: TrsTerm): TrsTerm => {
    if ('variable' in term) return term.variable === free ? lhs : term;
    const step = closures.find(({ symbol }) => symbol === term.symbol)?.steps[0];
    return { symbol: step ?? term.symbol, args: term.args.map(instance) };
  };
  return { terms: [lhs, instance(rhs)], rules: [index] };
}

/** Decides, if it can, whether `system` terminates under its strategy. */
export function terminate(system: RewriteSystem, options: TerminationOptions = {}): TerminationResult {
  const { effort = 1, shouldStop = (): boolean => false } = options;
  const signature = signatureOf(system);
  if (typeof signature === 'string') return maybe(`the symbol ${signature} has two arities`);
  const fault = systemFault(system);
  if (fault) return maybe(fault);
  const atOnce = loopByFreeVariable(system);
  if (atOnce) return { answer: 'NO', loop: atOnce, culprits: [] };
  if (system.rules.some((rule) => freeVariables(rule).length > 0))
    for (const [name, arity] of [['0', 0] as const, ['s', 1] as const])
      if (!signature.has(name)) signature.set(name, arity);
  const problem = compile(system, signature);
  const pairs = dependencyPairs(problem, EDGE_BUDGET * Math.max(effort, 1));
  if (!pairs) return maybe('the dependency graph is too large');

  const budget: Budget = { search: SEARCH_BUDGET * effort, total: TOTAL_BUDGET * effort, shouldStop };
  const steps: ProofStep[] = [];
  let open: readonly Pair[] | undefined;
  // Helpers come first, so that a fault is blamed where it starts.
  const pending = components(pairs).filter(isCyclic).reverse();
  for (let component = pending.pop(); component; component = pending.pop()) {
    const found = settle(problem, component, budget);
    if (!found) {
      if (shouldStop()) return maybe('the search was stopped');
      open ??= component;
      if (budget.total < 0) break;
    } else if ('terms' in found) {
      const terms = found.terms.map((term) => toTerm(problem, term));
      const loop = { terms, rules: found.rules.map(({ source }) => source) };
      return { answer: 'NO', loop, culprits: culpritsAmong(problem, found.rules) };
    } else {
      steps.push({ pair: pairText(problem, component[0]), roots: found.roots, symbols: found.symbols });
      pending.push(...components(found.remaining).filter(isCyclic).reverse());
    }
  }
  if (!open) return { answer: 'YES', proof: { steps } };
  const usable = usableRules(problem, open, () => true);
  const direct = open.map(({ rule }) => rule);
  return {
    answer: 'MAYBE',
    reason: 'neither a measure nor a loop was found for a component of the dependency graph',
    open: [...new Set(open.map((pair) => pairText(problem, pair)))],
    culprits: culpritsAmong(problem, usable, direct),
  };
}
