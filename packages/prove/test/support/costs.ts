/** The cost of ground programs, to judge `improvement` by. */
import { evaluate, satisfiesLvc } from '@lrsx/ground';
import { optionalSubstitution } from '@lrsx/ground/arbitraries';
import { printTerm, substitute, type Calculus, type Term } from '@lrsx/syntax';
import fc from 'fast-check';

/** How many reductions that count lead to the first answer, in a deterministic calculus. */
export function costOf(calculus: Calculus, program: Term): number | undefined {
  const { outcome, traces } = evaluate(calculus, program, { fuel: 40, growth: 100 });
  if (outcome !== 'converges') return undefined;
  return traces[0].steps.filter(({ rule }) => calculus.cost.includes(rule.name)).length;
}

/** Evaluates both sides of random steps. `costly` is the number that converge with some cost; `slower` adds to it. */
export function compareCosts(calculus: Calculus, name: string, seed: number, numRuns: number) {
  const found = { costly: 0, slower: [] as string[] };
  for (const rule of calculus.transformations.filter((each) => each.name === name))
    for (const ρ of fc.sample(optionalSubstitution(calculus, rule), { seed, numRuns })) {
      const programs = ρ ? [rule.left, rule.right].map((side) => substitute(side, ρ)) : [];
      const [before, after] = programs.every(satisfiesLvc) ? programs.map((each) => costOf(calculus, each)) : [];
      if (before === undefined || after === undefined) continue;
      if (before + after > 0) found.costly++;
      if (after > before) found.slower.push(programs.map((each) => printTerm(each)).join(' ==> '));
    }
  return found;
}
