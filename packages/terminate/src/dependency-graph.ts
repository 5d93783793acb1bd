/**
 * Dependency pairs and an estimate of their graph. An infinite derivation gives an infinite path in the graph, so
 * a system terminates if every cycle can be ruled out. A closure has no pairs: each of its words is finite.
 */
import { printTrsRule, type TrsApplication, type TrsRule } from '@lrsx/trs-encode';
import { isDefined, type Problem, type Rule } from './problem.js';
import { clash, keyOf, variable, walk, type Node, type Path } from './terms.js';

/** The left side of `rule` with a call on its right. */
export interface Pair {
  readonly index: number;
  readonly lhs: Node;
  readonly rhs: Node;
  readonly rule: Rule;
  readonly path: Path;
  /** The indices of the pairs that may come next. */
  readonly next: readonly number[];
}

/** `pair` with the names of the system. */
export function pairRule(problem: Problem, pair: Pair): TrsRule & { readonly rhs: TrsApplication } {
  const { lhs, rhs } = problem.system.rules[pair.rule.source];
  return { lhs, rhs: pair.path.reduce((term, i) => term.args[i] as TrsApplication, rhs as TrsApplication) };
}

/** The text by which a proof names `pair`. */
export const pairText = (problem: Problem, pair: Pair): string => printTrsRule(pairRule(problem, pair));

/** All pairs, or nothing if finding their edges takes more than `limit` comparisons. */
export function dependencyPairs(problem: Problem, limit: number): Pair[] | undefined {
  const pairs: (Pair & { next: readonly number[] })[] = [];
  const byRoot = problem.names.map((): Pair[] => []);
  for (const rule of problem.rules)
    if (rule.source >= 0)
      walk(rule.rhs, (rhs, path) => {
        if (!isDefined(problem, rhs.head)) return;
        pairs.push({ index: pairs.length, lhs: rule.lhs, rhs, rule, path: [...path], next: [] });
        byRoot[rule.lhs.head].push(pairs[pairs.length - 1]);
      });
  // What rewriting cannot change in an argument: its constructors above all calls and closures.
  const anything = variable(0);
  const cap = (node: Node): Node =>
    node.head < 0 || problem.rulesOf[node.head].length > 0 ? anything : { head: node.head, args: node.args.map(cap) };
  const known = new Map<string, number[]>();
  for (const pair of pairs) {
    const capped = { head: pair.rhs.head, args: pair.rhs.args.map(cap) };
    const key = keyOf(capped);
    if ((limit -= byRoot[capped.head].length) < 0) return undefined;
    if (!known.has(key)) {
      const next = byRoot[capped.head].filter(({ lhs }) => !clash(capped, lhs)).map(({ index }) => index);
      known.set(key, next);
    }
    pair.next = known.get(key)!;
  }
  return pairs;
}

/** Whether the strongly connected `component` has a cycle. */
export const isCyclic = (component: readonly Pair[]): boolean =>
  component.length > 1 || component[0].next.includes(component[0].index);

/** The strongly connected components among `pairs`, each after all that it leads to (Tarjan, without recursion). */
export function components(pairs: readonly Pair[]): Pair[][] {
  const size = pairs.reduce((most, pair) => Math.max(most, pair.index + 1), 0);
  const local = new Int32Array(size).fill(-1);
  pairs.forEach((pair, i) => (local[pair.index] = i));
  // `order` is 0 before the visit, the height of `stack` during it, and above all heights afterwards.
  const [order, low, edge] = [0, 1, 2].map(() => new Int32Array(pairs.length));
  const found: Pair[][] = [];
  const stack: number[] = [];
  for (let root = 0; root < pairs.length; root++) {
    const trail = order[root] === 0 ? [root] : [];
    while (trail.length > 0) {
      const at = trail[trail.length - 1];
      if (order[at] === 0) order[at] = low[at] = stack.push(at);
      const { next } = pairs[at];
      for (; edge[at] < next.length; edge[at]++) {
        const target = next[edge[at]] < size ? local[next[edge[at]]] : -1;
        if (target < 0) continue;
        if (order[target] === 0) break;
        low[at] = Math.min(low[at], low[target]);
      }
      if (edge[at] < next.length) {
        trail.push(local[next[edge[at]]]);
        continue;
      }
      trail.pop();
      if (low[at] < order[at]) continue;
      const members = stack.splice(order[at] - 1).sort((a, b) => a - b);
      for (const member of members) order[member] = low[member] = pairs.length + 1;
      found.push(members.map((member) => pairs[member]));
    }
  }
  return found;
}
