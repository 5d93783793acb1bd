/**
 * Natural weights under which given sums are not negative and some are positive. The sums are homogeneous, so
 * solutions add up and scale, and linear programming decides the question. Its floating-point answer is only a hint:
 * what is returned has been checked in integers.
 */
import { solve, type Constraint } from 'yalps';

/** A sum of weights with integer factors, none of them 0. */
export type Sum = ReadonlyMap<number, number>;

/** Weights that are left out are 0. */
export type Weights = ReadonlyMap<number, number>;

/** Weights and factors stay below this, so that sums are exact in doubles. */
export const MAX_NUMBER = 2 ** 20;

/** Larger linear programs are not attempted. */
const MAX_CELLS = 1_000_000;

/** The value of `sum`. */
export function valueOf(sum: Sum, weights: Weights): number {
  let value = 0;
  for (const [unknown, factor] of sum) value += factor * (weights.get(unknown) ?? 0);
  return value;
}

const canGrow = (sum: Sum, zero: ReadonlySet<number>): boolean => {
  for (const [unknown, factor] of sum) if (factor > 0 && !zero.has(unknown)) return true;
  return false;
};

/** The unknowns that must be 0 because they are subtracted in a sum that adds nothing. */
function forcedZeros(sums: readonly Sum[]): Set<number> {
  const zero = new Set<number>();
  for (let before = -1; before < zero.size;) {
    before = zero.size;
    for (const sum of sums) if (!canGrow(sum, zero)) for (const unknown of sum.keys()) zero.add(unknown);
  }
  return zero;
}

/** The least multiple of `values` that is whole, up to rounding errors. */
function scaled(values: readonly (readonly [number, number])[]): Weights | undefined {
  let scale = 1;
  for (const [, value] of values) {
    let factor = 1;
    while (Math.abs(value * scale * factor - Math.round(value * scale * factor)) > 1e-5) if (++factor > 1000) return;
    scale *= factor;
  }
  const weights = values.map(([unknown, value]) => [unknown, Math.round(value * scale)] as const);
  return weights.every(([, weight]) => weight >= 0 && weight < MAX_NUMBER) ? new Map(weights) : undefined;
}

/** Makes as many of `wanted` positive as can be: each gets a gain of at most 1 below it, and the gains are maximised. */
function linearProgram(
  wanted: readonly Sum[],
  others: readonly Sum[],
  zero: ReadonlySet<number>,
  spend: (work: number) => void,
): Weights | undefined {
  const constraints = new Map<string, Constraint>();
  const columns = new Map<number, [string, number][]>();
  let gains = 0;
  [...wanted, ...others].forEach((sum, i) => {
    const terms = [...sum].filter(([unknown]) => !zero.has(unknown)).sort(([a], [b]) => a - b);
    const row = terms.join(' ');
    if (constraints.has(row) || (i >= wanted.length && terms.every(([, factor]) => factor > 0))) return;
    constraints.set(row, { min: 0 });
    for (const [unknown, factor] of terms) {
      if (!columns.has(unknown)) columns.set(unknown, []);
      columns.get(unknown)!.push([row, factor]);
    }
    if (i >= wanted.length) return;
    constraints.set(`gain ${row}`, { max: 1 });
    columns.set(~gains++, [
      [row, -1],
      [`gain ${row}`, 1],
      ['gains', 1],
    ]);
  });
  const cells = constraints.size * columns.size;
  spend(100 + Math.min(cells, MAX_CELLS) / 4);
  if (cells > MAX_CELLS) return undefined;
  const maxPivots = 100 + 5 * (constraints.size + columns.size);
  const model = { direction: 'maximize', objective: 'gains', constraints, variables: columns } as const;
  const solution = solve(model, { maxPivots });
  return solution.status === 'optimal' ? scaled(solution.variables.filter(([unknown]) => unknown >= 0)) : undefined;
}

/**
 * Weights that make no sum negative and at least one of `wanted` positive. `counted` says which unknowns to try first
 * with weight 1: that is the length of a word, and it settles most cases without a linear program.
 */
export function findWeights(
  wanted: readonly Sum[],
  others: readonly Sum[],
  counted: (unknown: number) => boolean,
  spend: (work: number) => void,
): Weights | undefined {
  const sums = [...wanted, ...others].filter((sum) => sum.size > 0);
  const zero = forcedZeros(sums);
  const hopeful = wanted.filter((sum) => canGrow(sum, zero));
  if (hopeful.length === 0) return undefined;
  const works = (weights: Weights): boolean =>
    sums.every((sum) => valueOf(sum, weights) >= 0) && hopeful.some((sum) => valueOf(sum, weights) > 0);
  const length = new Map<number, number>();
  for (const sum of sums)
    for (const unknown of sum.keys()) if (counted(unknown) && !zero.has(unknown)) length.set(unknown, 1);
  if (works(length)) return length;
  const weights = linearProgram(hopeful, sums, zero, spend);
  return weights && works(weights) ? weights : undefined;
}
