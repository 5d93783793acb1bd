/** A rewrite system compiled for search: symbols are numbers, and symbols and rules stand in canonical order. */
import { applications, type RewriteSystem, type TrsTerm } from '@lrsx/trs-encode';
import { canonicalKeys } from './canonical.js';
import { variable, type Node } from './terms.js';

/** Variables are numbered in order of occurrence, so those from `bound` up to `variables` are free. */
export interface Rule {
  readonly lhs: Node;
  readonly rhs: Node;
  readonly bound: number;
  readonly variables: number;
  /** The index in the system; -1 for `P(x) → a(x)` and `P(x) → a(P(x))`, which spell out a closure `P`. */
  readonly source: number;
}

/** Arrays are indexed by symbol, except `rules`. */
export interface Problem {
  readonly system: RewriteSystem;
  readonly names: readonly string[];
  readonly arities: readonly number[];
  /** The steps of a closure. */
  readonly steps: readonly (readonly number[] | undefined)[];
  readonly rules: readonly Rule[];
  /** The rules that start with the symbol, also those that spell out a closure. */
  readonly rulesOf: readonly (readonly Rule[])[];
  /** Usable rules are justified for innermost rewriting, and for full rewriting if it is finitely branching. */
  readonly allRulesUsable: boolean;
}

/** Whether `head` starts a rule of the system itself. */
export const isDefined = (problem: Problem, head: number): boolean =>
  head >= 0 && problem.rulesOf[head].length > 0 && !problem.steps[head];

/** The arity of each symbol, or a symbol that has two. */
export function signatureOf(system: RewriteSystem): Map<string, number> | string {
  const arities = new Map<string, number>();
  for (const { symbol, steps } of system.closures) for (const name of [symbol, ...steps]) arities.set(name, 1);
  for (const { lhs, rhs } of system.rules)
    for (const { symbol, args } of applications(rhs, applications(lhs))) {
      if ((arities.get(symbol) ?? args.length) !== args.length) return symbol;
      arities.set(symbol, args.length);
    }
  return arities;
}

function numbered(system: RewriteSystem, numbers: ReadonlyMap<string, number>): Rule[] {
  const rules = system.rules.map((rule, source): Rule => {
    const variables: string[] = [];
    const node = (term: TrsTerm): Node => {
      if (!('variable' in term)) return { head: numbers.get(term.symbol)!, args: term.args.map(node) };
      if (!variables.includes(term.variable)) variables.push(term.variable);
      return variable(variables.indexOf(term.variable));
    };
    const [lhs, bound, rhs] = [node(rule.lhs), variables.length, node(rule.rhs)];
    return { lhs, rhs, bound, variables: variables.length, source };
  });
  for (const { symbol, steps } of system.closures) {
    const lhs = { head: numbers.get(symbol)!, args: [variable(0)] };
    for (const step of steps)
      for (const arg of [variable(0), lhs])
        rules.push({ lhs, rhs: { head: numbers.get(step)!, args: [arg] }, bound: 1, variables: 1, source: -1 });
  }
  return rules;
}

/** Compiles a well-formed `system` with the given signature. */
export function compile(system: RewriteSystem, signature: ReadonlyMap<string, number>): Problem {
  const given = [...signature.keys()];
  const closures = new Map(system.closures.map(({ symbol, steps }) => [symbol, steps]));
  const drafts = numbered(system, new Map(given.map((name, i) => [name, i])));
  const kinds = given.map((name) => 2 * signature.get(name)! + Number(closures.has(name)));
  const keys = canonicalKeys(kinds, drafts);
  const sortedBy = (key: Int32Array): number[] => [...key.keys()].sort((a, b) => key[a] - key[b]);

  const names = sortedBy(keys.symbols).map((i) => given[i]);
  const numbers = new Map(names.map((name, i) => [name, i]));
  const renumbered = numbered(system, numbers);
  const rules = sortedBy(keys.rules).map((i) => renumbered[i]);
  const rulesOf = names.map((): Rule[] => []);
  for (const rule of rules) rulesOf[rule.lhs.head].push(rule);
  const steps = names.map((name) =>
    closures
      .get(name)
      ?.map((step) => numbers.get(step)!)
      .sort((a, b) => a - b),
  );
  const arities = names.map((name) => signature.get(name)!);
  const allRulesUsable = closures.size > 0 && system.strategy === 'full';
  return { system, names, arities, steps, rules, rulesOf, allRulesUsable };
}

/** `node` with the system's names. Its variables are called `x`, `x1`, `x2`, … */
export function toTerm(problem: Problem, node: Node): TrsTerm {
  if (node.head < 0) return { variable: `x${~node.head || ''}` };
  return { symbol: problem.names[node.head], args: node.args.map((arg) => toTerm(problem, arg)) };
}
