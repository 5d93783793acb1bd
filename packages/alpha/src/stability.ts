/**
 * Reads a rule up to α-equivalence, which establishes the paper's stability conditions or names what breaks them.
 *
 * If every meta-variable may mention the same binders, in the same order, wherever it occurs, then a variable refers
 * to the same binder before and after each literal step. So each literal step is α-equivalent to a scoped one.
 * A reduction or answer must also meet the converse: each scoped instance with distinct binders is a literal one.
 */
import {
  isMetaName,
  occurrences,
  substitute,
  type ContextClasses,
  type NonCapture,
  type Rule,
  type Sort,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { atomicConstraints, identity, type ScopedRule, type Side, type Slot } from '@lrsx/syntax/internal';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { layOut, type Layout, type Levels } from './layout.js';
import { constraint } from './missing.js';

/** Why the meaning of a rule depends on the names of bound variables. */
export interface Instability {
  readonly message: string;
  /** Constraints that would remove the captures; empty if the cause is another. */
  readonly missing: readonly NonCapture[];
}

/** The two sides of a rule with their constraints. */
export type Rewrite = Pick<Rule, 'left' | 'right' | 'constraints'>;

type Variable = Pick<Slot, 'name' | 'sort' | 'cls'>;

/** The value that leaves a slot as it is. */
export const valueOf = ({ name, sort, cls }: Variable): Value => identity({ name, sort, cls: cls?.name });

/** The slots of one rule and what its constraints say of them. */
class Reading {
  readonly variables: Variable[];
  readonly sides: readonly Layout[];
  readonly binders: ReadonlySet<number>;
  readonly constraints: readonly (readonly [number, number])[];
  /** `[M, B]`: the binder B may capture a variable of M. */
  readonly captures: [number, number][] = [];

  constructor(
    readonly rule: Rewrite,
    classes: ContextClasses,
    /** Whether the rule applies only to programs whose binders are distinct. */
    private readonly renamed: boolean,
  ) {
    const byName = new Map<string, Variable>();
    for (const { name, sort, cls } of occurrences([rule.left, rule.right])) {
      const declared = cls === undefined ? undefined : classes.get(cls);
      const nonEmpty = declared && sort === 'context' && rule.constraints.nonEmptyContexts.includes(name);
      byName.set(name, { name, sort, cls: nonEmpty ? classes.withHole(declared, false) : declared });
    }
    this.variables = [...byName.values()];
    const captures = (slot: number): boolean => this.variables[slot].cls?.captures ?? false;
    this.sides = [rule.left, rule.right].map((term) => layOut(term, this.slotOf, captures));
    this.binders = new Set(this.sides.flatMap((side) => side.binders.flat(2)));
    this.constraints = atomicConstraints(rule.constraints.nonCapture).map(
      ([u, v]) => [this.slotOf(u), this.slotOf(v)] as const,
    );
  }

  readonly slotOf = (name: string): number => this.variables.findIndex((each) => each.name === name);

  is(slot: number, sort: Sort): boolean {
    return this.variables[slot]?.sort === sort;
  }

  isConcrete(slot: number): boolean {
    return this.is(slot, 'variable') && !isMetaName(this.variables[slot].name);
  }

  private constrained(u: number, v: number): boolean {
    if (u === v) return false;
    return (
      this.constraints.some((pair) => pair[0] === u && pair[1] === v) || (this.renamed && this.apartOnTheLeft(u, v))
    );
  }

  /** Whether distinct binders keep `u` from having a name of the binder `v`: it is another binder, or outside `v`. */
  private apartOnTheLeft(u: number, v: number): boolean {
    const { uses, binders } = this.sides[0];
    const bound = binders.flat(2);
    if (!bound.includes(v)) return false;
    if (this.is(u, 'variable') && this.binders.has(u)) return bound.includes(u);
    return uses.some(({ slot, levels }) => slot === u && !levels.flat().includes(v));
  }

  /** Whether two binders have no name in common. */
  private distinct(a: number, b: number): boolean {
    const siblings = (levels: Levels): boolean => [a, b].every((slot) => levels[levels.length - 1].includes(slot));
    if (this.constrained(a, b) || this.constrained(b, a) || (this.isConcrete(a) && this.isConcrete(b))) return true;
    return this.sides.some((side) => side.binders.some(siblings));
  }

  /** The binders that a slot may mention, and those that it must not. Records the captures that it finds. */
  scopeOf(slot: number): Pick<Slot, 'params' | 'forbidden'> {
    const scopes = this.usesOf(slot);
    const inScope = [...new Set(scopes.flat(2))];
    if (this.is(slot, 'variable') && this.binders.has(slot)) {
      for (const levels of scopes)
        for (const inner of levels.slice(levels.findIndex((level) => level.includes(slot)) + 1).flat())
          if (!this.distinct(slot, inner)) this.captures.push([slot, inner]);
      return { params: [], forbidden: [] };
    }
    const excluded = (binder: number): boolean =>
      this.constrained(slot, binder) || (this.is(slot, 'variable') && this.distinct(slot, binder));
    const params = inScope.filter((binder) => !excluded(binder));
    const depths = scopes.map((levels) => params.map((binder) => levels.findIndex((level) => level.includes(binder))));
    params.forEach((a, i) => {
      if (depths.some((depth) => depth[i] < 0)) return void this.captures.push([slot, a]);
      params.forEach((b, j) => {
        const swapped =
          depths.some((depth) => depth[i] < depth[j]) && depths.some((depth) => depth[i] > depth[j] && depth[j] >= 0);
        if (i < j && swapped && !this.distinct(a, b)) this.captures.push([a, b]);
      });
    });
    return { params, forbidden: inScope.filter(excluded) };
  }

  usesOf(slot: number): Levels[] {
    return this.sides.flatMap((side) => side.uses.filter((use) => use.slot === slot).map((use) => use.levels));
  }

  counts({ uses, binders }: Layout): number[] {
    return this.variables.map((_, slot) =>
      this.is(slot, 'variable') && this.binders.has(slot)
        ? binders.filter((levels) => levels[levels.length - 1].includes(slot)).length
        : uses.filter((use) => use.slot === slot).length,
    );
  }
}

/** What no constraint can mend. */
function defect(reading: Reading): string | undefined {
  for (const [slot, { name, sort, cls }] of reading.variables.entries()) {
    const repeated = (levels: Levels): boolean => levels.flat().filter((binder) => binder === slot).length > 1;
    if (reading.sides.some((side) => side.binders.some(repeated))) return `${name} is bound again inside its own scope`;
    if (sort === 'chain' && cls?.captures) return `the contexts of the chain ${name} may capture its links`;
    if (
      sort === 'variable' &&
      reading.binders.has(slot) &&
      reading.usesOf(slot).some((levels) => !levels.flat().includes(slot))
    )
      return `${name} is bound in one place and free in another`;
  }
  return undefined;
}

/** Why a program with distinct binders might be a scoped instance and no literal one. */
function inexact(reading: Reading, { signature }: ContextClasses): string | undefined {
  const hasBinders = signature.letrec || signature.symbols.some(({ args }) => args.some((type) => Number(type) > 0));
  const counts = reading.counts(reading.sides[0]);
  for (const [slot, { name, sort }] of reading.variables.entries()) {
    const binder = reading.binders.has(slot);
    if (hasBinders && counts[slot] > 1 && (binder || sort !== 'variable'))
      return `${name} occurs twice on the left, so renaming one copy would disable the rule`;
    const sees = (use: Layout['uses'][number]): boolean =>
      !reading.isConcrete(use.slot) && use.levels.flat().includes(slot);
    if (reading.isConcrete(slot) && (!binder || reading.sides.some(({ uses }) => uses.some(sees))))
      return `it depends on the name ${name}; a meta-variable would not`;
  }
  for (const [u, v] of reading.constraints) {
    const free = v < 0 || u < 0 || (reading.is(v, 'variable') && (!reading.binders.has(v) || reading.isConcrete(v)));
    if (free) return 'a non-capture constraint names a variable that no meta-variable of the rule binds';
    if (u === v && reading.binders.has(v) && !reading.is(v, 'variable'))
      return `a non-capture constraint has ${reading.variables[v].name} on both sides`;
  }
  return undefined;
}

/**
 * The rule up to α-equivalence. For a `transformation` it has at least the literal steps, for a `reduction` exactly
 * those, and for a `renamed reduction` exactly those from programs with distinct binders. An answer is read as a
 * reduction to itself.
 */
export function readRule(
  classes: ContextClasses,
  rule: Rewrite,
  role: 'transformation' | 'reduction' | 'renamed reduction',
): Either<Instability, ScopedRule> {
  const reading = new Reading(rule, classes, role === 'renamed reduction');
  const { variables, binders, captures } = reading;
  const message = defect(reading) ?? (role === 'transformation' ? undefined : inexact(reading, classes));
  if (message) return left({ message, missing: [] });
  const scopes = variables.map((_, slot) => reading.scopeOf(slot));
  if (captures.length > 0) {
    const pairs = [...new Map(captures.map((pair) => [pair.join(), pair.map((slot) => variables[slot])])).values()];
    return left({
      message: pairs
        .map(([u, v]) => `${v.name} may capture ${u.sort === 'variable' ? '' : 'a variable of '}${u.name}`)
        .join(', '),
      missing: pairs.map(([u, v]) => constraint(u, v, rule)),
    });
  }
  // A concrete variable is read as any variable.
  const nameOf = (name: string): string => (isMetaName(name) ? name : `X:${name}`);
  const slots = variables.map((each, i): Slot => ({
    ...each,
    ...scopes[i],
    name: nameOf(each.name),
    binder: binders.has(i),
  }));
  const σ = new Map(variables.map(({ name }, i) => [name, valueOf(slots[i])]));
  const side = (term: Term, layout: Layout): Side => ({
    term: substitute(term, σ),
    pattern: layout.pattern,
    counts: reading.counts(layout),
  });
  const declared = rule.constraints.nonEmptyEnvironments.map((name) => [reading.slotOf(name)]);
  const implied = reading.sides
    .flatMap(({ groups }) => groups)
    .filter((group) => !declared.some(([slot]) => group.includes(slot)));
  // `(var X, \X.[.])` leaves no instance, and so does an empty group.
  const never = reading.constraints.some(([u, v]) => u === v && reading.is(u, 'variable')) ? [[]] : [];
  const [l, r] = reading.sides;
  return right({
    slots,
    left: side(rule.left, l),
    right: side(rule.right, r),
    nonEmpty: [...declared, ...implied, ...never],
  });
}
