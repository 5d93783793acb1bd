/** Arithmetic constraints on integers of which some are not known yet. */
import type { Arithmetic, Condition, Constraints, Relation } from '@lrsx/syntax';

/** `N3 = N1 + N2`, `N1 < N2` */
export type Comparison = Extract<Condition, { kind: 'arithmetic' }>;

/** The integers that are known, by the names of their meta-variables. */
export type Integers = Map<string, bigint>;

/** The arithmetic constraints among others. */
export const comparisonsOf = ({ conditions = [] }: Constraints): Comparison[] =>
  conditions.filter((condition) => condition.kind === 'arithmetic');

const leavesOf = (term: Arithmetic): Arithmetic[] =>
  'left' in term ? [...leavesOf(term.left), ...leavesOf(term.right)] : [term];

/** The meta-variables of a comparison, each once. */
export const namesIn = ({ left, right }: Comparison): string[] => [
  ...new Set([left, right].flatMap(leavesOf).flatMap((leaf) => (leaf.kind === 'meta' ? [leaf.name] : []))),
];

/** The literals of a comparison. */
export const literalsIn = ({ left, right }: Comparison): bigint[] =>
  [left, right].flatMap(leavesOf).flatMap((leaf) => (leaf.kind === 'literal' ? [BigInt(leaf.value)] : []));

function valueOf(term: Arithmetic, known: Integers): bigint {
  if (term.kind === 'literal') return BigInt(term.value);
  if (term.kind === 'meta') return known.get(term.name)!;
  const [a, b] = [valueOf(term.left, known), valueOf(term.right, known)];
  return term.kind === '+' ? a + b : term.kind === '-' ? a - b : a * b;
}

const excess = ({ left, right }: Comparison, known: Integers): bigint => valueOf(left, known) - valueOf(right, known);

const TESTS: Record<Relation, (excess: bigint) => boolean> = {
  '=': (d) => d === 0n,
  '/=': (d) => d !== 0n,
  '<': (d) => d < 0n,
  '<=': (d) => d <= 0n,
  '>': (d) => d > 0n,
  '>=': (d) => d >= 0n,
};

/** The value of `name` at which both sides meet, or nearly so, if they are linear in it. All others must be known. */
export function boundary(comparison: Comparison, name: string, known: Integers): bigint {
  const [at0, at1] = [0n, 1n].map((value) => excess(comparison, known.set(name, value)));
  known.delete(name);
  return at0 === at1 ? 0n : at0 / (at0 - at1);
}

/** The arithmetic constraints of one rule. */
export class Equations {
  readonly parts: readonly { readonly comparison: Comparison; readonly names: readonly string[] }[];
  /** The meta-variables whose values a match gives. */
  readonly inputs: readonly string[];
  /** The other ones, which equations give. */
  readonly results: readonly string[];

  constructor(constraints: Constraints, isInput: (name: string) => boolean) {
    this.parts = comparisonsOf(constraints).map((comparison) => ({ comparison, names: namesIn(comparison) }));
    const all = [...new Set(this.parts.flatMap(({ names }) => names))];
    this.inputs = all.filter(isInput);
    this.results = all.filter((name) => !isInput(name));
  }

  /** Adds each result that can be worked out. False if a comparison of known integers fails. */
  solve(known: Integers): boolean {
    for (let size = -1; size < known.size;) {
      size = known.size;
      for (const { comparison, names } of this.parts) {
        const open = names.filter((name) => !known.has(name));
        if (open.length === 1 && comparison.relation === '=' && this.results.includes(open[0]))
          known.set(open[0], boundary(comparison, open.pop()!, known));
        if (open.length === 0 && !TESTS[comparison.relation](excess(comparison, known))) return false;
      }
    }
    return true;
  }

  /** The values of `name` at which some comparison changes, given the known integers. */
  boundaries(name: string, known: Integers): bigint[] {
    return this.parts
      .filter(({ names }) => names.includes(name) && names.every((other) => other === name || known.has(other)))
      .map(({ comparison }) => boundary(comparison, name, known));
  }
}
