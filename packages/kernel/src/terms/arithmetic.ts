/** Polynomials over the integers in normal form, facts about them, and the check that facts contradict each other. */
import { cached, supported } from '../support.js';

/** A meta-variable for an integer. The numbers order the factors and the monomials. */
export interface IntegerUnknown {
  readonly kind: 'integer';
  readonly id: number;
  readonly name: string;
}

export interface Monomial {
  readonly coefficient: bigint;
  readonly factors: readonly IntegerUnknown[];
}

/** Sorted, with the constant last. No coefficient is zero, and no two monomials have the same factors. */
export type Polynomial = readonly Monomial[];

/** `value relation 0` */
export interface Fact {
  readonly value: Polynomial;
  readonly relation: '=' | '/=' | '>=';
}

const MAX_MONOMIALS = 200;
const MAX_DEGREE = 32;
const MAX_COEFFICIENT = 10n ** 1000n;

const abs = (n: bigint): bigint => (n < 0n ? -n : n);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? abs(a) : gcd(b, a % b));

function compare({ factors: a }: Monomial, { factors: b }: Monomial): number {
  const at = a.findIndex((factor, i) => factor !== b[i]);
  return b.length - a.length || (at < 0 ? 0 : a[at].id - b[at].id);
}

export function sum(monomials: readonly Monomial[]): Polynomial {
  const alike = new Map<string, { coefficient: bigint; factors: Monomial['factors'] }>();
  for (const { coefficient, factors } of monomials)
    cached(alike, factors.map(({ id }) => id).join(), () => ({ coefficient: 0n, factors })).coefficient += coefficient;
  const result = [...alike.values()].filter(({ coefficient }) => coefficient !== 0n);
  const small = (each: Monomial): boolean =>
    each.factors.length <= MAX_DEGREE && abs(each.coefficient) < MAX_COEFFICIENT;
  supported(result.length <= MAX_MONOMIALS && result.every(small), 'its arithmetic grows too large');
  return result.sort(compare);
}

export const constant = (coefficient: bigint): Polynomial => sum([{ coefficient, factors: [] }]);

export const polynomialOf = (unknown: IntegerUnknown): Polynomial => [{ coefficient: 1n, factors: [unknown] }];

export const times = (p: Polynomial, q: Polynomial): Polynomial =>
  sum(
    p.flatMap((a) =>
      q.map((b) => ({
        coefficient: a.coefficient * b.coefficient,
        factors: [...a.factors, ...b.factors].sort((x, y) => x.id - y.id),
      })),
    ),
  );

export const minus = (p: Polynomial, q: Polynomial): Polynomial => sum([...p, ...times(q, constant(-1n))]);

export const samePolynomial = (p: Polynomial, q: Polynomial): boolean =>
  p.length === q.length && p.every((each, i) => each.coefficient === q[i].coefficient && compare(each, q[i]) === 0);

/** The value of a polynomial without unknowns. */
export const valueOf = (p: Polynomial): bigint | undefined =>
  p[0]?.factors.length > 0 ? undefined : (p[0]?.coefficient ?? 0n);

/** The unknown that a polynomial consists of. */
export const asUnknown = ([first, ...others]: Polynomial): IntegerUnknown | undefined =>
  others.length === 0 && first?.coefficient === 1n && first.factors.length === 1 ? first.factors[0] : undefined;

export function substituteIn(p: Polynomial, values: ReadonlyMap<IntegerUnknown, Polynomial>): Polynomial {
  if (!p.some(({ factors }) => factors.some((each) => values.has(each)))) return p;
  const expand = ({ coefficient, factors }: Monomial): Polynomial =>
    factors.reduce((product, each) => times(product, values.get(each) ?? polynomialOf(each)), constant(coefficient));
  return sum(p.flatMap(expand));
}

/** What `unknown` equals if `p = 0`, where that is a polynomial in the others. */
export function solve(p: Polynomial, unknown: IntegerUnknown): Polynomial | undefined {
  const [own, ...others] = p.filter(({ factors }) => factors.includes(unknown));
  if (!own || others.length > 0 || own.factors.length > 1 || abs(own.coefficient) !== 1n) return undefined;
  return minus(polynomialOf(unknown), times(p, constant(own.coefficient)));
}

/** The truth of a fact without unknowns; else an equivalent fact whose coefficients have no common divisor. */
export function normalise({ value, relation }: Fact): Fact | boolean {
  const varying = value.filter(({ factors }) => factors.length > 0);
  const offset = value.length > varying.length ? value.at(-1)!.coefficient : 0n;
  if (varying.length === 0) return relation === '>=' ? offset >= 0n : (offset === 0n) === (relation === '=');
  const common = varying.reduce((divisor, { coefficient }) => gcd(coefficient, divisor), 0n);
  const remainder = ((offset % common) + common) % common;
  if (relation !== '>=' && remainder !== 0n) return relation === '/=';
  const divisor = relation !== '>=' && varying[0].coefficient < 0n ? -common : common;
  const rounded = sum([...varying, ...constant(offset - remainder)]);
  return { relation, value: rounded.map((each) => ({ ...each, coefficient: each.coefficient / divisor })) };
}

export const negate = ({ value, relation }: Fact): Fact =>
  relation === '>='
    ? { relation, value: minus(constant(-1n), value) }
    : { value, relation: relation === '=' ? '/=' : '=' };

/** Whether `fact` is true outright, or is one of the normalised `facts`. */
export function holds(facts: readonly Fact[], fact: Fact): boolean {
  const normal = normalise(fact);
  if (typeof normal === 'boolean') return normal;
  return facts.some(({ value, relation }) => relation === normal.relation && samePolynomial(value, normal.value));
}

/** Whether the facts, times these factors, add up to one that is false (Farkas). Monomials count as unknowns. */
export function contradict(facts: readonly Fact[], factors: readonly bigint[]): boolean {
  const allowed = ({ relation }: Fact, i: number): boolean =>
    factors[i] === 0n || relation === '=' || (relation === '>=' && factors[i] > 0n);
  if (facts.length !== factors.length || !facts.every(allowed)) return false;
  const total = valueOf(sum(facts.flatMap(({ value }, i) => times(value, constant(factors[i])))));
  return total !== undefined && total < 0n;
}
