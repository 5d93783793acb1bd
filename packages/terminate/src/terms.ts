/** The prover's own terms, with numbers for names. Matching is exact; unification may give up, but is never wrong. */

/** `head` is the number of a symbol, or `~n` for the variable numbered `n`. */
export interface Node {
  readonly head: number;
  readonly args: readonly Node[];
}

/** Values of variables, by number. */
export type Bindings = (Node | undefined)[];

/** Argument indices from the root. */
export type Path = readonly number[];

/** The variable numbered `index`. */
export const variable = (index: number): Node => ({ head: ~index, args: [] });

/** The number of symbols and variables in `node`. */
export function sizeOf(node: Node): number {
  let size = 1;
  for (const arg of node.args) size += sizeOf(arg);
  return size;
}

/** Equal terms, and only those, have equal keys. */
export function keyOf(node: Node): string {
  let key = `${node.head} `;
  for (const arg of node.args) key += keyOf(arg);
  return key;
}

/** Calls `visit` on each subterm that is not a variable, arguments first. `path` is only valid during the call. */
export function walk(node: Node, visit: (node: Node, path: Path) => void, path: number[] = []): void {
  if (node.head < 0) return;
  for (let i = 0; i < node.args.length; i++) {
    path.push(i);
    walk(node.args[i], visit, path);
    path.pop();
  }
  visit(node, path);
}

/** The subterm at `path`. */
export const subtermAt = (node: Node, path: Path): Node => path.reduce((inner, i) => inner.args[i], node);

/** `node` with `by` at `path`. */
export function replaceAt(node: Node, path: Path, by: Node, depth = 0): Node {
  if (depth === path.length) return by;
  return { head: node.head, args: node.args.with(path[depth], replaceAt(node.args[path[depth]], path, by, depth + 1)) };
}

/** `node` with each variable replaced, once. */
export const substitute = (node: Node, value: (index: number) => Node): Node =>
  node.head < 0 ? value(~node.head) : { head: node.head, args: node.args.map((arg) => substitute(arg, value)) };

const equal = (a: Node, b: Node): boolean =>
  a === b || (a.head === b.head && a.args.every((arg, i) => equal(arg, b.args[i])));

/** Whether `term` is an instance of `pattern`; if so, `bindings` says which. */
export function match(pattern: Node, term: Node, bindings: Bindings = []): boolean {
  if (pattern.head < 0) return equal((bindings[~pattern.head] ??= term), term);
  return pattern.head === term.head && pattern.args.every((arg, i) => match(arg, term.args[i], bindings));
}

/** Whether the terms have different symbols at some position, so that no instances of them are equal. */
export function clash(a: Node, b: Node): boolean {
  if (a.head < 0 || b.head < 0) return false;
  return a.head !== b.head || a.args.some((arg, i) => clash(arg, b.args[i]));
}

/**
 * `terms` under a most general unifier of `a` and `b`, with variables renumbered in order of occurrence. Gives up after
 * `fuel` steps, since a unifier can be exponentially large.
 */
export function unifiedIn(a: Node, b: Node, terms: readonly Node[], fuel: number): Node[] | undefined {
  const bindings: Bindings = [];
  const resolve = (node: Node): Node => {
    while (node.head < 0 && bindings[~node.head]) node = bindings[~node.head]!;
    return node;
  };
  const occurs = (head: number, node: Node): boolean => {
    const term = resolve(node);
    return --fuel < 0 || term.head === head || term.args.some((arg) => occurs(head, arg));
  };
  const unify = (left: Node, right: Node): boolean => {
    const [s, t] = [resolve(left), resolve(right)];
    if (--fuel < 0) return false;
    if (s.head === t.head) return s.args.every((arg, i) => unify(arg, t.args[i]));
    if (s.head >= 0) return t.head < 0 && unify(t, s);
    if (occurs(s.head, t)) return false;
    bindings[~s.head] = t;
    return true;
  };
  if (!unify(a, b)) return undefined;
  const renamed: Bindings = [];
  let count = 0;
  const build = (node: Node): Node => {
    const term = resolve(node);
    if (--fuel < 0) return term;
    return term.head < 0
      ? (renamed[~term.head] ??= variable(count++))
      : { head: term.head, args: term.args.map(build) };
  };
  const built = terms.map(build);
  return fuel < 0 ? undefined : built;
}
