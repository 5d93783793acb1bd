/** Which diagrams to blame for a loop or an open component. This is advice: no answer depends on it. */
import type { Problem, Rule } from './problem.js';
import { walk, type Node } from './terms.js';

/** How much `rule` adds: nothing for a square, a little for changing a label, more for each further symbol. */
function suspicion(problem: Problem, { lhs, rhs }: Rule): number {
  const balance = new Map<number, number>();
  const count = (side: Node, sign: number): void =>
    walk(side, ({ head }) => balance.set(head, (balance.get(head) ?? 0) + sign));
  count(lhs, -1);
  count(rhs, 1);
  let score = 0;
  for (const [head, extra] of balance) score += extra < 0 ? extra : extra * (problem.steps[head] ? 4 : 2);
  return score;
}

/** The diagrams of `rules`, those that add most first. */
export function culpritsAmong(problem: Problem, rules: Iterable<Rule>): number[] {
  const involved = new Set([...rules].map(({ source }) => source));
  const ranked = problem.rules
    .filter(({ source }) => source >= 0 && involved.has(source))
    .map((rule) => ({ diagram: problem.system.rules[rule.source].diagram, score: suspicion(problem, rule) }))
    .sort((a, b) => b.score - a.score);
  return [...new Set(ranked.flatMap(({ diagram }) => diagram ?? []))];
}
