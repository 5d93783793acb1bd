/**
 * α-equivalence of plain terms. On ground terms it is exact. On others it holds only if it does for every instance:
 * each occurrence must refer to the same binder on both sides, or else see the same names bound at the same places.
 */
import { alphaEquivalent } from '@lrsx/evaluate/internal';
import {
  asSubstitution,
  isMetaName,
  occurrences,
  partsOf,
  VAR,
  type Environment,
  type EnvironmentItem,
  type Term,
} from '@lrsx/syntax';
import type { Facts, Meter } from '@lrsx/syntax/internal';
import { isGround } from './names.js';

type Part = Term | EnvironmentItem;

/** The binders in scope on one side, outermost first. Those of one `letrec` are one level. */
type Levels = readonly (readonly string[])[];

/** A text that equivalent parts share: all but the variables and the order of bindings. */
export function skeleton(part: Part): string {
  const renamed = asRenamed(part);
  if (renamed) return renamed.meta;
  const parts = partsOf(part).map(skeleton);
  const head = part.kind === 'apply' ? part.symbol : 'name' in part && part.kind !== 'variable' ? part.name : part.kind;
  return `${head}(${(part.kind === 'letrec' ? [parts[0], ...parts.slice(1).sort()] : parts).join()})`;
}

/** The binder of an occurrence, or its name with the binders that it may refer to. */
function sight(facts: Facts, { kind, name }: Part & { name: string }, levels: Levels): string {
  const possible: string[] = [];
  for (let level = levels.length - 1; level >= 0; level--) {
    const own = kind === 'variable' ? levels[level].indexOf(name) : -1;
    if (own >= 0) return possible.length === 0 ? `${level}.${own}` : `${name} ${possible.join()} ${level}.${own}`;
    levels[level].forEach((binder, i) => {
      const apart = kind === 'variable' ? facts.distinct(name, binder) : facts.avoids(name, binder);
      if (!apart) possible.push(`${level}.${i}:${binder}`);
    });
  }
  return `${name} ${possible.join()}`;
}

/** `S`, or `S[x:=var y, …]` with its renaming. */
function asRenamed(part: Part): { meta: string; names: ReadonlyMap<string, string> } | undefined {
  const { body, entries } = (part.kind === 'apply' && asSubstitution(part)) || { body: part, entries: [] };
  const names = entries.flatMap(({ variable, term }) =>
    term.kind === 'apply' && term.symbol === VAR ? [[variable, occurrences([term])[0].name] as const] : [],
  );
  return body.kind === 'meta' && names.length === entries.length
    ? { meta: body.name, names: new Map(names) }
    : undefined;
}

/** Whether two renamed copies of one meta-variable take each concrete name that it may mention to the same binder. */
function sameRenaming(facts: Facts, a: Part, b: Part, ours: Levels, theirs: Levels): boolean {
  const [x, y] = [asRenamed(a), asRenamed(b)];
  if (!x || !y || x.meta !== y.meta) return false;
  const seen = (name: string, { names }: typeof x, levels: Levels): string =>
    sight(facts, { kind: 'variable', name: names.get(name) ?? name }, levels);
  return [...x.names.keys(), ...y.names.keys(), ...ours.flat(), ...theirs.flat()].every(
    (name) => facts.avoids(x.meta, name) || (!isMetaName(name) && seen(name, x, ours) === seen(name, y, theirs)),
  );
}

/** The orders of `theirs` that may fit `ours`. */
function* orders(ours: Environment, theirs: Environment, meter: Meter): Generator<Environment> {
  meter.spend();
  if (ours.length === 0) return yield [];
  const wanted = skeleton(ours[0]);
  for (const [i, item] of theirs.entries())
    if (skeleton(item) === wanted)
      for (const rest of orders(ours.slice(1), theirs.toSpliced(i, 1), meter)) yield [item, ...rest];
}

/** Whether two terms are α-equivalent in every instance that meets the facts. */
export function equalUpToAlpha(facts: Facts, left: Term, right: Term, meter: Meter): boolean {
  const inside = (a: Part, b: Part, ours: Levels, theirs: Levels): boolean => {
    const [x, y] = [facts.bindersOf(a), facts.bindersOf(b)];
    const [inA, inB] =
      x.length > 0
        ? [
            [...ours, x],
            [...theirs, y],
          ]
        : [ours, theirs];
    const parts = partsOf(b);
    return partsOf(a).every((part, i) => same(part, parts[i], inA, inB));
  };
  const same = (a: Part, b: Part, ours: Levels, theirs: Levels): boolean => {
    if (sameRenaming(facts, a, b, ours, theirs)) return true;
    if (a.kind !== b.kind || partsOf(a).length !== partsOf(b).length) return false;
    if (a.kind === 'apply' && b.kind === 'apply' && a.symbol !== b.symbol) return false;
    if ('name' in a && 'name' in b && sight(facts, a, ours) !== sight(facts, b, theirs)) return false;
    if (a.kind !== 'letrec' || b.kind !== 'letrec') return inside(a, b, ours, theirs);
    for (const env of orders(a.env, b.env, meter)) if (inside(a, { ...b, env }, ours, theirs)) return true;
    return false;
  };
  return isGround(left) && isGround(right) ? alphaEquivalent(left, right) : same(left, right, [], []);
}
