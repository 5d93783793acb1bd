/**
 * The search for a measure on a component: a linear interpretation over the naturals that no pair and no usable rule
 * increases and some pair decreases. The coefficients (slopes) are searched among 0, 1 and 2. Once they are fixed, the
 * conditions on the constants are linear, and `findWeights` decides them.
 */
import type { Pair } from './dependency-graph.js';
import type { Problem, Rule } from './problem.js';
import type { LinearMeaning } from './result.js';
import type { Node } from './terms.js';
import { findWeights, MAX_NUMBER, valueOf, type Sum } from './weights.js';

/** A measure with the pairs that it does not decrease. */
export interface Measure {
  readonly roots: readonly LinearMeaning[];
  readonly symbols: readonly LinearMeaning[];
  readonly remaining: readonly Pair[];
}

/** The coefficient of each argument place. */
type Slopes = Uint8Array;

/** A pair, whose roots have meanings of their own, or a rule. */
type Inequality = Pair | Rule;

/** The rules that can rewrite the right sides of `pairs`, below places that `counts`. */
export function usableRules(
  problem: Problem,
  pairs: readonly Pair[],
  counts: (head: number, argument: number, atRoot: boolean) => boolean,
): readonly Rule[] {
  if (problem.allRulesUsable) return problem.rules;
  const seen = new Uint8Array(problem.names.length);
  const usable: Rule[] = [];
  const visit = ({ head, args }: Node, atRoot: boolean): void => {
    if (head < 0) return;
    if (!atRoot && !seen[head]) {
      seen[head] = 1;
      for (const rule of problem.rulesOf[head]) usable.push(rule);
    }
    for (let i = 0; i < args.length; i++) if (counts(head, i, atRoot)) visit(args[i], false);
  };
  for (const { rhs } of pairs) visit(rhs, true);
  for (const { rhs } of usable) visit(rhs, false);
  return usable;
}

/** The conditions on one component. Symbol `f` at the root of a pair is the symbol `f + count`. */
class Conditions {
  /** The work done since the search last reported it. */
  work = 0;
  private readonly count: number;
  /** Where the argument places of each symbol start; the last entry is their number. */
  private readonly first: number[] = [0];

  constructor(
    private readonly problem: Problem,
    private readonly pairs: readonly Pair[],
  ) {
    this.count = problem.names.length;
    for (const arity of [...problem.arities, ...problem.arities]) this.first.push(this.first.at(-1)! + arity);
  }

  private readonly isConstructor = (symbol: number): boolean =>
    symbol < this.count && this.problem.rulesOf[symbol].length === 0;

  private shift(inequality: Inequality): number {
    return 'next' in inequality ? this.count : 0;
  }

  /** Slope 1 everywhere. */
  plain(): Slopes {
    return new Uint8Array(this.first.at(-1)!).fill(1);
  }

  /** What must not increase under `slopes`, pairs first. */
  inequalities(slopes: Slopes): Inequality[] {
    const counts = (head: number, i: number, atRoot: boolean): boolean =>
      slopes[this.first[head + (atRoot ? this.count : 0)] + i] > 0;
    return [...this.pairs, ...usableRules(this.problem, this.pairs, counts)];
  }

  /** Adds `factor` times the coefficients of `node` to `into`, by `head`: a variable's, or that of a symbol's constant. */
  private add(node: Node, shift: number, factor: number, slopes: Slopes, into: Map<number, number>): void {
    this.work++;
    const symbol = node.head + shift;
    // An enormous factor counts as a violation: no sum with NaN is ever accepted.
    const total = Math.abs(factor) < MAX_NUMBER ? (into.get(symbol) ?? 0) + factor : NaN;
    if (total === 0) into.delete(symbol);
    else into.set(symbol, total);
    for (let i = 0; i < node.args.length; i++) {
      const slope = slopes[this.first[symbol] + i];
      if (slope > 0) this.add(node.args[i], 0, factor * slope, slopes, into);
    }
  }

  /** Left minus right, as a sum of constants; or a variable (by `head`) that counts for more on the right. */
  difference(inequality: Inequality, slopes: Slopes): Sum | number {
    const sum = new Map<number, number>();
    this.add(inequality.lhs, this.shift(inequality), 1, slopes, sum);
    this.add(inequality.rhs, this.shift(inequality), -1, slopes, sum);
    for (const [head, factor] of sum) {
      if (head >= 0) continue;
      if (!(factor >= 0)) return head;
      sum.delete(head);
    }
    return sum;
  }

  /** The argument places above the occurrences of the variable `head` in one side. */
  placesAbove(inequality: Inequality, side: 'lhs' | 'rhs', head: number): Set<number> {
    const places = new Set<number>();
    const visit = (node: Node, shift: number): boolean => {
      let found = node.head === head;
      node.args.forEach((arg, i) => {
        if (visit(arg, 0)) found = places.add(this.first[node.head + shift] + i).size > 0;
      });
      return found;
    };
    visit(inequality[side], this.shift(inequality));
    return places;
  }

  /** The argument places that occur in `inequalities`. */
  places(inequalities: readonly Inequality[]): number[] {
    const places = new Set<number>();
    const visit = (node: Node, shift: number): void =>
      node.args.forEach((arg, i) => {
        this.work++;
        places.add(this.first[node.head + shift] + i);
        visit(arg, 0);
      });
    for (const each of inequalities) for (const side of [each.lhs, each.rhs]) visit(side, this.shift(each));
    return [...places].sort((a, b) => a - b);
  }

  /**
   * Slope 0 for as many constructors as possible: a measure then sees only the part of a word before the first of
   * them. A constructor gets its slope back when a left side hides a variable that the right side shows.
   */
  prefixes(): Slopes {
    const slopes = this.plain();
    for (let symbol = 0; symbol < this.count; symbol++)
      if (this.isConstructor(symbol)) slopes.fill(0, this.first[symbol], this.first[symbol + 1]);
    for (let changed = true; changed;) {
      changed = false;
      for (const inequality of this.inequalities(slopes)) {
        const head = this.difference(inequality, slopes);
        if (typeof head !== 'number') continue;
        for (const place of this.placesAbove(inequality, 'lhs', head)) {
          changed ||= slopes[place] === 0;
          slopes[place] = 1;
        }
      }
    }
    return slopes;
  }

  /** Constants for `slopes`, given the `sums` of all its inequalities. */
  solve(slopes: Slopes, inequalities: readonly Inequality[], sums: readonly Sum[]): Measure | undefined {
    const { pairs, problem, count, first } = this;
    const spend = (work: number): void => void (this.work += work);
    const weights = findWeights(sums.slice(0, pairs.length), sums.slice(pairs.length), this.isConstructor, spend);
    if (!weights) return undefined;
    const special = slopes.every((slope) => slope === 1) ? [] : this.places(inequalities);
    const steep = new Set(special.filter((place) => slopes[place] !== 1));
    const meanings = (shift: number): LinearMeaning[] =>
      problem.names.flatMap((symbol, f) => {
        const [from, constant] = [first[f + shift], weights.get(f + shift) ?? 0];
        if (constant === 0 && steep.size === 0) return [];
        const coefficients = Array.from({ length: problem.arities[f] }, (_, i) =>
          steep.has(from + i) ? slopes[from + i] : 1,
        );
        return constant > 0 || coefficients.some((slope) => slope !== 1) ? [{ symbol, constant, coefficients }] : [];
      });
    const remaining = pairs.filter((_, i) => valueOf(sums[i], weights) === 0);
    return { roots: meanings(count), symbols: meanings(0), remaining };
  }
}

/** Slopes that wait for their turn: `base` with `slope` at `place`. */
interface Candidate {
  readonly base: Slopes;
  readonly place: number;
  readonly slope: number;
}

/** Searches a measure for `pairs`, fewest changes of slope first. Yields the work done since it last did. */
export function* searchMeasure(problem: Problem, pairs: readonly Pair[]): Generator<number, Measure | undefined> {
  const conditions = new Conditions(problem, pairs);
  const queues: Candidate[][] = [];
  const seen = new Set<string>();

  const attempt = (slopes: Slopes, cost: number): Measure | undefined => {
    const key = slopes.join('');
    conditions.work += 10 + slopes.length / 4;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const offer = (place: number, slope: number, extra: number): void =>
      void (queues[cost + extra] ??= []).push({ base: slopes, place, slope });
    const inequalities = conditions.inequalities(slopes);
    const sums: Sum[] = [];
    for (const inequality of inequalities) {
      const sum = conditions.difference(inequality, slopes);
      if (typeof sum !== 'number') {
        sums.push(sum);
        continue;
      }
      // Repair: hide the variable on the right, or let it count twice on the left.
      const hiding = [...conditions.placesAbove(inequality, 'rhs', sum)].filter((place) => slopes[place] > 0);
      for (const place of hiding) offer(place, 0, hiding.length > 1 ? 1 : 0);
      const above = [...conditions.placesAbove(inequality, 'lhs', sum)];
      if (above.every((place) => slopes[place] > 0)) for (const place of above) offer(place, 2, 2);
      return undefined;
    }
    const measure = conditions.solve(slopes, inequalities, sums);
    if (measure) return measure;
    for (const place of conditions.places(inequalities)) {
      if (slopes[place] !== 0) offer(place, 0, 2);
      if (slopes[place] === 1) offer(place, 2, 3);
      if (slopes[place] === 0 && cost === 0) offer(place, 1, 2);
    }
    return undefined;
  };

  const common = attempt(conditions.plain(), 0) ?? attempt(conditions.prefixes(), 0);
  if (common) return common;
  for (let cost = 0; cost < queues.length; cost++)
    for (const { base, place, slope } of queues[cost] ?? []) {
      yield conditions.work;
      conditions.work = 0;
      const measure = attempt(base.with(place, slope), cost);
      if (measure) return measure;
    }
  return undefined;
}
