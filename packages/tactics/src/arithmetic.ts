/** Shows linear facts over the integers contradictory: Fourier–Motzkin elimination, with cuts, branches and splits on `/=`. */
import {
  constant,
  holds,
  minus,
  normalise,
  samePolynomial,
  sum,
  times,
  unknownsIn,
  valueOf,
} from '@lrsx/kernel/internal';
import type { Fact, Goal, Kernel, Monomial, Move, Polynomial, Proof } from '@lrsx/kernel/internal';
import { eachProved, leaf } from './scripts.js';

/** `value >= 0`, as the facts times `factors`. */
interface Row {
  readonly value: Polynomial;
  readonly factors: readonly bigint[];
}

const MAX_ROWS = 200;
const MAX_SPLITS = 12;

const keyOf = ({ factors }: Monomial): string => factors.map(({ id }) => id).join();
const coefficientIn = ({ value }: Row, key: string): bigint => value.find((m) => keyOf(m) === key)?.coefficient ?? 0n;

/** All that elimination derives, the facts first. */
function eliminate(facts: readonly Fact[]): Row[] {
  const signs = { '=': [1n, -1n], '>=': [1n], '/=': [] };
  let rows: Row[] = facts.flatMap(({ value, relation }, i) =>
    signs[relation].map((sign) => ({
      value: times(value, constant(sign)),
      factors: facts.map((_, j) => (i === j ? sign : 0n)),
    })),
  );
  const all = [...rows];
  for (const key of new Set(rows.flatMap(({ value }) => value.map(keyOf)).filter((each) => each !== ''))) {
    const [above, below] = [1n, -1n].map((sign) => rows.filter((row) => sign * coefficientIn(row, key) > 0n));
    const combined = above.flatMap((a) =>
      below.map((b) => {
        const [m, n] = [-coefficientIn(b, key), coefficientIn(a, key)];
        const value = sum([...times(a.value, constant(m)), ...times(b.value, constant(n))]);
        return { value, factors: a.factors.map((each, i) => m * each + n * b.factors[i]) };
      }),
    );
    rows = [...rows.filter((row) => coefficientIn(row, key) === 0n), ...combined].slice(0, MAX_ROWS);
    all.push(...combined.slice(0, MAX_ROWS));
  }
  return all;
}

export function comparison(goal: Goal, value: Polynomial, relation: '=' | '>=' | '<>'): Move {
  const unknowns = unknownsIn(goal);
  const monomials = value.map(({ coefficient, factors }) => ({
    coefficient: String(coefficient),
    factors: factors.map((each) => unknowns.indexOf(each)),
  }));
  return { by: 'compare', relation, value: monomials };
}

/** Halves the range of an unknown that has two bounds. Elimination alone is exact where all coefficients are 1 or -1. */
function branches(goal: Goal, rows: readonly Row[]): Move[] {
  const isUnit = ({ coefficient, factors }: Monomial): boolean =>
    factors.length === 0 || coefficient * coefficient === 1n;
  if (goal.facts.arithmetic.every(({ value }) => value.every(isUnit))) return [];
  const bounds = rows.flatMap(({ value }) => {
    const fact = normalise({ value, relation: '>=' });
    if (typeof fact === 'boolean' || fact.value.filter(({ factors }) => factors.length > 0).length > 1) return [];
    const [first, offset] = fact.value;
    return [{ first, limit: -first.coefficient * (offset?.coefficient ?? 0n) }];
  });
  return bounds.flatMap(({ first }) => {
    const limits = (sign: bigint): bigint[] =>
      bounds
        .flatMap((each) => (keyOf(each.first) === keyOf(first) && each.first.coefficient === sign ? [each.limit] : []))
        .sort((a, b) => Number(sign * (b - a)));
    const [[least], [most]] = [limits(1n), limits(-1n)];
    if (first.coefficient < 0n || most === undefined || least > most) return [];
    const middle = least + (most - least + 1n) / 2n;
    return [comparison(goal, minus([first], constant(middle)), least === most ? '=' : '>=')];
  });
}

/** A proof that the goal has no instance. */
export function absurdity(kernel: Kernel, goal: Goal, splits = MAX_SPLITS): Proof | undefined {
  const facts = goal.facts.arithmetic;
  if (facts.length < 2) return undefined;
  const rows = eliminate(facts);
  const wrong = rows.find(({ value }) => (valueOf(value) ?? 0n) < 0n);
  if (wrong) return leaf({ by: 'absurd', factors: wrong.factors.map(String) });
  if (splits === 0 || rows.length === 0) return undefined;
  const cuts = rows.flatMap(({ value }) => {
    const fact = normalise({ value, relation: '>=' });
    if (typeof fact === 'boolean' || holds(facts, fact)) return [];
    const scaled = times(fact.value, constant(value[0].coefficient / fact.value[0].coefficient));
    return samePolynomial(scaled, value) ? [] : [comparison(goal, fact.value, '>=')];
  });
  const signed = ({ value }: Fact): boolean =>
    [value, times(value, constant(-1n))].some((each) =>
      holds(facts, { value: minus(each, constant(1n)), relation: '>=' }),
    );
  const unequal = facts.filter((fact) => fact.relation === '/=' && !signed(fact));
  const [move] = [...unequal.map(({ value }) => comparison(goal, value, '<>')), ...cuts, ...branches(goal, rows)];
  if (!move) return undefined;
  const then = eachProved(kernel.apply(goal, move), (each) => absurdity(kernel, each, splits - 1));
  return then && { move, then };
}
