/** A few of the ordinary rules that a rule with closures or free variables stands for. A loop of these is a true loop. */
import type { Problem, Rule } from './problem.js';
import { substitute, type Node } from './terms.js';

const MAX_INSTANCES = 12;
const LARGEST_NUMERAL = 3;

/** The first few ways to choose one of each. */
const choices = (options: readonly (readonly Node[])[]): Node[][] =>
  options.reduce<Node[][]>(
    (chosen, each) => each.flatMap((option) => chosen.map((start) => [...start, option])).slice(0, MAX_INSTANCES),
    [[]],
  );

/** `0`, `s(0)`, …, as far as the system has these symbols. */
function numerals({ names, arities }: Problem): Node[] {
  const [zero, successor] = [names.indexOf('0'), names.indexOf('s')];
  if (arities[zero] !== 0) return [];
  const found: Node[] = [{ head: zero, args: [] }];
  while (arities[successor] === 1 && found.length <= LARGEST_NUMERAL)
    found.push({ head: successor, args: found.slice(-1) });
  return found;
}

/** Instances of `rule` with short words for its closures and small numerals for its free variables. */
export function instancesOf(problem: Problem, rule: Rule): Rule[] {
  const spell = (node: Node): Node[] => {
    const steps = problem.steps[node.head];
    if (!steps) return choices(node.args.map(spell)).map((args) => ({ head: node.head, args }));
    const step = (rests: readonly Node[]): Node[] =>
      rests.flatMap((rest) => steps.map((head) => ({ head, args: [rest] })));
    const once = step(spell(node.args[0]));
    return [...once, ...step(once.slice(0, MAX_INSTANCES))].slice(0, MAX_INSTANCES);
  };
  const free = Array.from({ length: rule.variables - rule.bound }, () => numerals(problem));
  const sides = choices(free).flatMap((values) =>
    spell(substitute(rule.rhs, (index) => values[index - rule.bound] ?? { head: ~index, args: [] })),
  );
  return sides.slice(0, MAX_INSTANCES).map((rhs) => ({ ...rule, rhs, variables: rule.bound }));
}
