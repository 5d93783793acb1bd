/**
 * A law as schemas that hold all its instances. Laws are instantiated literally, so there is a schema for each way in
 * which its variables can coincide, unless another holds it, and a variable that a binder captures on one side is free
 * on the other. A constraint that cannot be expressed is left out.
 */
import { occurrences, type Term } from '@lrsx/syntax';
import { cached, supported } from '../support.js';
import type { Space } from '../terms/space.js';
import { isInstance } from './match.js';
import { schemaOf, type Schema } from './schema.js';
import type { Binder, Exclusions, Naming, Rewrite, Use } from './scopes.js';
import { exclusionsOf, resolve, scopedTerms, scopesOf, variablesOf, withConcrete } from './scopes.js';

const MAX_NAMINGS = 1000;

/** A context around both sides says nothing, since a law holds in all. It goes unless it cannot be empty. */
function withoutContext(space: Space, rule: Rewrite): Rewrite {
  const { left, right, constraints } = rule;
  if (left.kind !== 'context' || right.kind !== 'context' || left.name !== right.name) return rule;
  const nullable = (cls: string, seen: readonly string[]): boolean =>
    !seen.includes(cls) &&
    space.calculus.classes.some(
      ({ name, productions }) => name === cls && productions.some(({ term }) => empty(term, [...seen, cls])),
    );
  const empty = (term: Term, seen: readonly string[]): boolean =>
    term.kind === 'hole' || (term.kind === 'context' && nullable(term.cls, seen) && empty(term.body, seen));
  const inside = occurrences([left.body, right.body]).some(({ name }) => name === left.name);
  if (inside || constraints.nonEmptyContexts.includes(left.name) || !nullable(left.cls, [])) return rule;
  return withoutContext(space, { left: left.body, right: right.body, constraints });
}

/** The partitions of `names` that keep apart what `sure` does, the finest first. */
function partitions(names: readonly string[], sure: Exclusions): string[][][] {
  return names.reduce<string[][][]>(
    (all, name) => {
      const joined = (blocks: string[][]): string[][][] =>
        blocks.flatMap((block, i) =>
          block.some((each) => sure.disjoint(each, name)) ? [] : [blocks.with(i, [...block, name])],
        );
      const next = all.flatMap((blocks) => [[...blocks, [name]], ...joined(blocks)]);
      supported(next.length <= MAX_NAMINGS, 'its variables can coincide in too many ways');
      return next;
    },
    [[]],
  );
}

/**
 * A group may hold any variable. So all occurrences of what it may capture must stand under the same binders, and in
 * the same order wherever two of them may bind one variable.
 */
function checkGroups(
  uses: readonly Use[],
  parameters: readonly Binder[],
  disjoint: (a: string, b: string) => boolean,
): void {
  const places = (use: Use, name: string): number[] => use.above.flatMap((each, i) => (each.name === name ? [i] : []));
  for (const group of parameters.filter((each) => each.group)) {
    const reason = `it moves ${uses[0].name} across ${group.name} or a binder near it`;
    supported(
      uses.every((use) => places(use, group.name).length === 1),
      reason,
    );
    for (const { name } of parameters.filter((each) => each !== group)) {
      supported(
        uses.every((use) => places(use, name).length > 0),
        reason,
      );
      const orders = new Set(uses.map((use) => places(use, name).at(-1)! < places(use, group.name)[0]));
      supported(orders.size === 1 || disjoint(name, group.name), reason);
    }
  }
}

/** The instances in which variables are equal exactly if `naming` says so. Undefined if there are none. */
function readAs(space: Space, rule: Rewrite, naming: Naming): Schema | undefined {
  const sides = [rule.left, rule.right].map((side) => scopesOf(space, side, naming));
  const excluded = withConcrete(exclusionsOf(space, rule.constraints, naming, 'exact'), rule, naming);
  const variables = variablesOf(rule).map(naming);
  if (sides.some(({ clash }) => clash) || variables.some((name) => excluded.has(name, name))) return undefined;
  const binders = sides.flatMap((side) => side.binders);
  const disjoint = (a: string, b: string): boolean =>
    excluded.disjoint(a, b) ||
    binders.some((x) => x.name === a && binders.some((y) => y.name === b && y.site === x.site));

  const usesOf = new Map<string, Use[]>();
  for (const use of sides.flatMap(({ uses }) => uses)) {
    const { binder, between } = resolve(use, use.name);
    if (!use.variable || !binder) cached(usesOf, use.name, () => []).push(use);
    else
      for (const { name, group } of between)
        supported(!group || disjoint(name, use.name), `${name} may capture ${use.name}`);
  }
  const parameters = new Map<string, Binder[]>();
  for (const [name, uses] of usesOf) {
    const mayMention = (binder: Binder): boolean =>
      uses[0].variable
        ? binder.group && !disjoint(binder.name, name)
        : binder.name === name || !excluded.has(binder.name, name);
    const above = uses.flatMap((use) => use.above).filter(mayMention);
    parameters.set(
      name,
      above.filter((binder, i) => above.findIndex((each) => each.name === binder.name) === i),
    );
    checkGroups(uses, parameters.get(name)!, disjoint);
  }
  const free = variables.filter((name) => usesOf.has(name));
  const apart = excluded.pairs.filter((pair) => pair.every((name) => free.includes(name)));
  return schemaOf(space, rule, { naming, parameters: (name) => parameters.get(name) ?? [], apart, lenient: true });
}

export function readLaw(space: Space, given: Rewrite): Schema[] {
  const rule = withoutContext(space, given);
  const bound = scopedTerms(rule).flatMap((term) => scopesOf(space, term, (name) => name).binders);
  const binds = (name: string): boolean => bound.some((each) => each.name === name);
  const sure = withConcrete(
    exclusionsOf(space, rule.constraints, (name) => name, 'sure'),
    rule,
    (name) => name,
  );
  const schemas: Schema[] = [];
  for (const blocks of partitions(variablesOf(rule), sure)) {
    // Free variables are unknowns, which may be equal anyway.
    if (!blocks.every((block) => block.length === 1 || block.some(binds))) continue;
    const schema = readAs(space, rule, (name) => blocks.find((block) => block.includes(name))?.[0] ?? name);
    if (schema && !schemas.some((general) => isInstance(space, general, schema))) schemas.push(schema);
  }
  supported(schemas.length > 0, 'it has no instance');
  return schemas;
}
