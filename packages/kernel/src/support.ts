/** The two ways in which the kernel gives up, and a cache. */

/** The calculus or the law is outside what the kernel takes. The message completes "because …". */
export class Unsupported extends Error {}

/** A step of a proof does not apply to its goal. */
export class Refused extends Error {}

export function supported(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Unsupported(reason);
}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Refused(reason);
}

/** The value at `key`, which is computed on first use. */
export function cached<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = compute();
  cache.set(key, value);
  return value;
}

/** All ways to take one of each list, in lexicographic order. */
export const tuples = <T>(lists: readonly (readonly T[])[]): T[][] =>
  lists.reduce<T[][]>((heads, list) => heads.flatMap((head) => list.map((each) => [...head, each])), [[]]);

/** The result, or the reason why there is none. */
export function attempt<T>(work: () => T): T | Unsupported {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unsupported) return error;
    throw error;
  }
}
