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

/** The diagrams of `rules`, those that add most first. Among those that add anything, `direct` ones come first. */
export function culpritsAmong(problem: Problem, rules: readonly Rule[], direct: readonly Rule[] = []): number[] {
  const [involved, closest] = [[...rules, ...direct], direct].map((each) => new Set(each.map(({ source }) => source)));
  const ranked = problem.rules
    .filter(({ source }) => source >= 0 && involved.has(source))
    .map((rule) => {
      const score = suspicion(problem, rule);
      return { ...problem.system.rules[rule.source], score, first: Number(score > 0 && closest.has(rule.source)) };
    })
    .sort((a, b) => b.first - a.first || b.score - a.score);
  return [...new Set(ranked.flatMap(({ diagram }) => diagram ?? []))];
}
