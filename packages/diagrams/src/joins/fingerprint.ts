/** Cheap views of an expression that do not change under α-renaming. They only guide the search. */
import type { Scoped } from '@lrsx/syntax/internal';

const mix = (a: number, b: number): number => {
  const product = Math.imul(a ^ (b + 0x3779b9 + (a << 6)), 0x2c1b3c6d);
  return (product ^ (product >>> 15)) >> 2;
};

/** Hashes the node. A variable counts as its colour in `known`; `next` gets the colours of the binders. */
function hashWith(node: Scoped, known: readonly number[], next: number[], depth: number): number {
  if (node.kind === 'bound') return known[node.uses[0]] ?? 0;
  let hash = node.head.hash;
  let items = 0;
  for (let i = 0; i < node.parts.length; i++) {
    const part = hashWith(node.parts[i], known, next, node.kind === 'bind' ? depth + 1 : 0);
    if (node.kind === 'letrec' && i > 0) items = (items + part) | 0;
    else hash = mix(hash, part);
  }
  if (node.binds.length > 0) next[node.binds[0]] = node.kind === 'bind' ? depth + 1 : hash;
  return node.kind === 'letrec' ? mix(hash, items) : hash;
}

/** Equal for α-equivalent expressions. */
export function fingerprint(expression: Scoped): number {
  const first: number[] = [];
  const second: number[] = [];
  hashWith(expression, [], first, 0);
  hashWith(expression, first, second, 0);
  return hashWith(expression, second, [], 0);
}

const BUCKETS = 256;

/** How often each pair of a node and one of its parts occurs. A variable is known by the root of its binding. */
export function features(expression: Scoped): Int8Array {
  const counts = new Int8Array(BUCKETS);
  const bindings: Scoped[] = [];
  const collect = (node: Scoped): void => {
    if (node.kind === 'binding' || node.kind === 'chain') bindings[node.binds[0]] = node;
    node.parts.forEach(collect);
  };
  const label = (node: Scoped, fuel: number): number => {
    const variable = node.parts[0]?.kind === 'bound' ? bindings[node.parts[0].uses[0]] : undefined;
    if (variable && fuel > 0) return mix(node.head.hash, label(variable, fuel - 1));
    return node.kind === 'binding' ? label(node.parts[0], fuel) : node.head.hash;
  };
  const visit = (node: Scoped): void => {
    const own = node.kind === 'letrec' ? label(node.parts[0], 0) : node.head.hash;
    node.parts.forEach((part, i) => {
      if (part.kind === 'bound') return;
      if (node.kind !== 'binding')
        counts[mix(mix(own, node.kind === 'letrec' ? Math.min(i, 1) + 7 : i), label(part, 3)) & (BUCKETS - 1)]++;
      visit(part);
    });
  };
  collect(expression);
  visit(expression);
  return counts;
}

/** The number of features that only one of the two has. */
export function distance(a: Int8Array, b: Int8Array): number {
  let total = 0;
  for (let i = 0; i < BUCKETS; i++) total += Math.abs(a[i] - b[i]);
  return total;
}
