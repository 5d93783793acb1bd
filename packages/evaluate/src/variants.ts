/**
 * Matching up to α. The term is taken with its binders apart. Two names then become one only where the pattern asks for
 * it: by a concrete name, by one name for several binders or outside its binder, or by a repeated expression variable.
 * Complete for these variants, in whatever order the pattern mentions them.
 */
import { isMetaName, type ConstrainedExpression, type Substitution, type Term, type Value } from '@lrsx/syntax';
import type { HoleFinder } from './classes.js';
import { alphaEquivalent } from './equality.js';
import { literalMatchers, sameValue } from './matching.js';
import { children, withChildren } from './positions.js';
import { bindersOf, freeVariables, mapNames, renameValues, satisfiesLvc, toDvc } from './variables.js';

/** How to match. */
export interface MatchOptions {
  /**
   * Match up to α where the pattern repeats itself or names a binder, as in `letrec Y=\X.S in \X.S`. The instance is
   * then α-equivalent to the term, which must satisfy the DVC.
   */
  readonly alpha?: boolean;
  /** Values that every matcher has to agree with. */
  readonly given?: Substitution;
}

/** A pattern in which no name asks for a renaming, and for each name of the original those that stand in for it. */
interface Apart {
  readonly pattern: Term;
  readonly variables: ReadonlyMap<string, readonly string[]>;
  readonly expressions: ReadonlyMap<string, readonly string[]>;
  /** The uses of each variable outside its binders. They must agree, but only concrete ones ask for a renaming. */
  readonly uses: ReadonlyMap<string, readonly string[]>;
}

/** Each binder gets its own meta-variable, and so does each use outside its binders, and each expression variable. */
function takeApart(root: Term): Apart {
  const variables = new Map<string, string[]>();
  const expressions = new Map<string, string[]>();
  const standIn = (table: Map<string, string[]>, name: string): string => {
    const earlier = table.get(name) ?? [];
    const made = earlier.length === 0 && isMetaName(name) ? name : `M ${name} ${earlier.length}`;
    table.set(name, [...earlier, made]);
    return made;
  };
  const uses = new Map<string, string[]>();
  const use = (name: string): string => {
    const earlier = uses.get(name) ?? [];
    const made = earlier.length === 0 || !isMetaName(name) ? standIn(variables, name) : `U ${name} ${earlier.length}`;
    uses.set(name, [...earlier, made]);
    return made;
  };
  const visit = (node: Term, outer: ReadonlyMap<string, string>): Term => {
    if (node.kind === 'meta') return { ...node, name: standIn(expressions, node.name) };
    if (node.kind === 'variable') return { kind: 'variable', name: outer.get(node.name) ?? use(node.name) };
    const scope = new Map(outer);
    for (const name of new Set(bindersOf(node))) scope.set(name, standIn(variables, name));
    const parts = children(node).map((child) => visit(child, scope));
    const copy = withChildren(node, parts);
    if (copy.kind === 'bind') return { ...copy, variable: scope.get(copy.variable)! };
    if (copy.kind !== 'letrec') return copy;
    const env = copy.env.map((item) => ('variable' in item ? { ...item, variable: scope.get(item.variable)! } : item));
    return { ...copy, env };
  };
  return { pattern: visit(root, new Map()), variables, expressions, uses };
}

const knownApart = new WeakMap<Term, Apart>();

/** The names that have given way, each with the name that it now has. */
type Merged = ReadonlyMap<string, string>;

const renamingOf =
  (merged: Merged) =>
  (name: string): string =>
    merged.get(name) ?? name;

function alphaMatchers(
  holes: HoleFinder,
  root: Term,
  term: Term,
  given: Substitution,
  nonEmpty: readonly string[],
): Substitution[] {
  if (!knownApart.has(root)) knownApart.set(root, takeApart(root));
  const { pattern, variables, expressions, uses } = knownApart.get(root)!;
  const pinned = new Map<string, string>();
  for (const name of variables.keys()) {
    const value = given.get(name);
    if (value?.sort === 'variable' || !isMetaName(name))
      pinned.set(name, value?.sort === 'variable' ? value.name : name);
  }
  const repeats = [...variables.values(), ...expressions.values(), ...uses.values()].some((names) => names.length > 1);
  const agrees = (ρ: Substitution): boolean => [...given].every(([name, value]) => equalUpToAlpha(ρ.get(name), value));
  const withGiven = (found: Substitution[]): Substitution[] =>
    given.size === 0 ? found : found.filter(agrees).map((ρ) => new Map([...ρ, ...given]));
  if (!repeats && pinned.size === 0) return withGiven(literalMatchers(holes, pattern, term, undefined, nonEmpty));

  const subject = pinned.size > 0 ? toDvc(term, pinned.values()) : term;
  const matches = literalMatchers(holes, pattern, subject, undefined, nonEmpty);
  if (matches.length === 0) return [];
  const rigid = new Set([...freeVariables(subject), ...pinned.values()]);

  /** Gives two names one name, if the subject stays the same up to α. A merge that captures is never mended by more. */
  function merge(merged: Merged, a: string, b: string): Merged[] {
    const names = [a, b].map(renamingOf(merged));
    const [kept, lost] = rigid.has(names[1]) ? names.reverse() : names;
    if (kept === lost) return [merged];
    if (rigid.has(lost)) return [];
    const longer = new Map([...merged].map(([from, to]) => [from, to === lost ? kept : to])).set(lost, kept);
    const variant = mapNames(subject, renamingOf(longer));
    return satisfiesLvc(variant) && !captures(subject, renamingOf(longer)) ? [longer] : [];
  }

  /** The ways to make two copies α-equivalent. A name that is free in both can only stand for itself. */
  function equate(merged: Merged, a: Term, b: Term): Merged[] {
    const [left, right] = [a, b].map((copy) => mapNames(copy, renamingOf(merged)));
    const [inLeft, inRight] = [left, right].map(freeVariables);
    if (inLeft.size !== inRight.size) return [];
    const name = [...inLeft].find((each) => !inRight.has(each));
    if (name === undefined) return alphaEquivalent(left, right) ? [merged] : [];
    const partners = [...inRight].filter((each) => !inLeft.has(each));
    return partners.flatMap((partner) => merge(merged, name, partner)).flatMap((longer) => equate(longer, a, b));
  }

  const together = (ρ: Substitution): Substitution[] => {
    const nameOf = (standIn: string): string => (ρ.get(standIn) as { name: string }).name;
    const termOf = (standIn: string): Term => (ρ.get(standIn) as { term: Term }).term;
    let ways: Merged[] = [new Map()];
    for (const [name, standIns] of variables)
      for (const other of standIns)
        ways = ways.flatMap((way) => merge(way, pinned.get(name) ?? nameOf(standIns[0]), nameOf(other)));
    for (const [first, ...others] of expressions.values())
      for (const other of others) ways = ways.flatMap((way) => equate(way, termOf(first), termOf(other)));
    for (const standIns of uses.values())
      ways = ways.filter((way) => new Set(standIns.map(nameOf).map(renamingOf(way))).size === 1);
    const own = new Map([...ρ].filter(([name]) => !name.includes(' ')));
    return ways.map((way) => (way.size === 0 ? own : renameValues(own, renamingOf(way))));
  };
  return withGiven(matches.flatMap(together));
}

/** Whether a variable of a term with distinct binders comes under another binder than its own by the renaming. */
function captures(term: Term, rename: (name: string) => string): boolean {
  const innermost = new Map<string, string | undefined>();
  const visit = (node: Term): boolean => {
    if (node.kind === 'variable') return (innermost.get(rename(node.name)) ?? node.name) !== node.name;
    const binders = bindersOf(node);
    const outer = binders.map((name) => innermost.get(rename(name)));
    for (const name of binders) innermost.set(rename(name), name);
    const found = children(node).some(visit);
    binders.forEach((name, index) => innermost.set(rename(name), outer[index]));
    return found;
  };
  return visit(term);
}

const equalUpToAlpha = (found: Value | undefined, given: Value): boolean =>
  !found ||
  (found.sort === 'expression' && given.sort === 'expression'
    ? alphaEquivalent(found.term, given.term)
    : sameValue(found, given));

/** All matchers of a pattern. Of its constraints, only those on empty contexts are looked at. */
export const matchers = (
  holes: HoleFinder,
  { term: pattern, constraints: { nonEmptyContexts } }: ConstrainedExpression,
  term: Term,
  { alpha, given }: MatchOptions = {},
): Substitution[] =>
  alpha
    ? alphaMatchers(holes, pattern, term, given ?? new Map(), nonEmptyContexts)
    : literalMatchers(holes, pattern, term, given, nonEmptyContexts);
