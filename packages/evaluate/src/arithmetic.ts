/** Constraints on integers, decided exactly. */
import {
  asInteger,
  integerTerm,
  type Arithmetic,
  type Condition,
  type Constraints,
  type Relation,
  type Substitution,
} from '@lrsx/syntax';
import { metaVariablesOf, termsOfCondition } from './metas.js';

/** The most digits of a computed integer. Repeated squaring would otherwise fill the memory in a few dozen steps. */
export const MOST_DIGITS = 100;

type Comparison = Extract<Condition, { kind: 'arithmetic' }>;

/** `slope * unknown + offset` */
type Linear = readonly [slope: bigint, offset: bigint];

/** Undefined if an operand is no integer, or if the unknown is multiplied by itself. */
function linear(sum: Arithmetic, ρ: Substitution, unknown?: string): Linear | undefined {
  if (sum.kind === 'literal') return [0n, BigInt(sum.value)];
  if (sum.kind === 'meta') {
    if (sum.name === unknown) return [1n, 0n];
    const value = ρ.get(sum.name);
    const integer = value?.sort === 'expression' ? asInteger(value.term) : undefined;
    return integer === undefined ? undefined : [0n, integer];
  }
  const [left, right] = [linear(sum.left, ρ, unknown), linear(sum.right, ρ, unknown)];
  if (!left || !right) return undefined;
  const [[a, b], [c, d]] = [left, right];
  if (sum.kind === '*') return a * c === 0n ? [a * d + b * c, b * d] : undefined;
  return sum.kind === '+' ? [a + c, b + d] : [a - c, b - d];
}

const difference = ({ left, right }: Comparison): Arithmetic => ({ kind: '-', left, right });

const WITH_ZERO: Readonly<Record<Relation, (value: bigint) => boolean>> = {
  '=': (value) => value === 0n,
  '/=': (value) => value !== 0n,
  '<': (value) => value < 0n,
  '<=': (value) => value <= 0n,
  '>': (value) => value > 0n,
  '>=': (value) => value >= 0n,
};

/** Whether all operands are integers, and the comparison is true of them. */
export function compares(comparison: Comparison, ρ: Substitution): boolean {
  const value = linear(difference(comparison), ρ);
  return value !== undefined && WITH_ZERO[comparison.relation](value[1]);
}

/**
 * `ρ` with the integers that its equations determine one after the other; undefined if one has too many digits. An
 * equation with no whole solution gets a value that fails it, so the constraints still have to be tested.
 */
export function solveEquations(ρ: Substitution, constraints: Constraints): Substitution | undefined {
  for (const condition of constraints.conditions ?? []) {
    if (condition.kind !== 'arithmetic' || condition.relation !== '=') continue;
    const unknowns = metaVariablesOf(termsOfCondition(condition)).filter(({ name }) => !ρ.has(name));
    const line = unknowns.length === 1 ? linear(difference(condition), ρ, unknowns[0].name) : undefined;
    if (!line || line[0] === 0n) continue;
    const value = -line[1] / line[0];
    if (String(value < 0n ? -value : value).length > MOST_DIGITS) return undefined;
    const term = integerTerm(value);
    return solveEquations(new Map(ρ).set(unknowns[0].name, { sort: 'expression', term }), constraints);
  }
  return ρ;
}
