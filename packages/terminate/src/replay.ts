/** A proof laid over the dependency graph of its system, for those who present it. Judging it is left to checkers. */
import { freeVariables, systemFault, type RewriteSystem } from '@lrsx/trs-encode';
import { components, dependencyPairs, isCyclic, pairText, type Pair } from './dependency-graph.js';
import { usableRules } from './measures.js';
import { compile, signatureOf, type Problem, type Rule } from './problem.js';
import type { LinearMeaning, ProofStep, TerminationProof } from './result.js';
import type { Node } from './terms.js';

/** A strongly connected component. One with a cycle has the step that deals with it. */
export interface ProvedComponent {
  readonly pairs: readonly Pair[];
  readonly by?: {
    readonly step: ProofStep;
    readonly usable: readonly Rule[];
    readonly remaining: readonly Pair[];
    readonly parts: readonly ProvedComponent[];
  };
}

/** The components stand after all that they lead to. */
export interface ProofTree {
  readonly problem: Problem;
  readonly pairs: readonly Pair[];
  readonly parts: readonly ProvedComponent[];
}

/** The tree of `proof`, unless its steps do not fit the components of `system`. */
export function proofTree(system: RewriteSystem, proof: TerminationProof): ProofTree | undefined {
  const signature = signatureOf(system);
  if (typeof signature === 'string' || systemFault(system)) return undefined;
  if (system.strategy === 'full' && system.rules.some((rule) => freeVariables(rule).length > 0)) return undefined;
  const problem = compile(system, signature);
  const pairs = dependencyPairs(problem, Infinity)!;
  const unused = [...proof.steps];
  let fits = true;

  const prove = (component: readonly Pair[]): ProvedComponent => {
    if (!isCyclic(component)) return { pairs: component };
    const texts = new Set(component.map((pair) => pairText(problem, pair)));
    const at = unused.findIndex(({ pair }) => texts.has(pair));
    fits &&= at >= 0;
    if (!fits) return { pairs: component };
    const [step] = unused.splice(at, 1);
    const [roots, symbols] = [step.roots, step.symbols].map((list) => new Map(list.map((each) => [each.symbol, each])));
    const meaning = (head: number, atRoot: boolean): LinearMeaning | undefined =>
      (atRoot ? roots : symbols).get(problem.names[head]);
    const slope = (head: number, i: number, atRoot: boolean): number => meaning(head, atRoot)?.coefficients[i] ?? 1;
    const constant = ({ head, args }: Node, atRoot: boolean): number =>
      args.reduce(
        (sum, arg, i) => sum + slope(head, i, atRoot) * constant(arg, false),
        meaning(head, atRoot)?.constant ?? 0,
      );
    const usable = usableRules(problem, component, (head, i, atRoot) => slope(head, i, atRoot) > 0);
    const remaining = component.filter(({ lhs, rhs }) => constant(lhs, true) <= constant(rhs, true));
    return { pairs: component, by: { step, usable, remaining, parts: components(remaining).map(prove) } };
  };
  const parts = components(pairs).map(prove);
  return fits ? { problem, pairs, parts } : undefined;
}
