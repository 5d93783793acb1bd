/** Sources of choices. Generators draw from one of these and from nothing else, so equal sources give equal terms. */

/** A stream of choices. Generators list their options simplest first, so smaller numbers give simpler terms. */
export class Choices {
  /** `next` yields numbers from 0 up to, and without, 1. */
  constructor(private readonly next: () => number) {}

  /** Pseudo-random choices (mulberry32). */
  static seeded(seed: number): Choices {
    let state = seed | 0;
    return new Choices(() => {
      state = (state + 0x6d2b79f5) | 0;
      let bits = Math.imul(state ^ (state >>> 15), 1 | state);
      bits ^= bits + Math.imul(bits ^ (bits >>> 7), 61 | bits);
      return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
    });
  }

  /** One of 0, …, `bound - 1`. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** True with this probability. The simplest choice is false. */
  chance(probability: number): boolean {
    return this.next() >= 1 - probability;
  }

  /** One of a non-empty list. */
  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  /** An index into `weights`, with a probability in proportion to its weight. */
  weighted(weights: readonly number[]): number {
    let point = this.next() * weights.reduce((sum, weight) => sum + weight, 0);
    return Math.max(
      0,
      weights.findIndex((weight) => (point -= weight) < 0),
    );
  }
}
