/** Markers on context segments: a law `D1[S] ==> D2[S]` whose `S` is anything, once on each side and under no binder. */
import { union, within, type Types } from '../classes/automaton.js';
import type { Language } from '../classes/dfa.js';
import type { Schema } from '../rules/schema.js';
import type { Semantics } from '../rules/semantics.js';
import { leaveInside, turn, unifierOf, unify } from '../rules/unify.js';
import { supported } from '../support.js';
import type { Case } from '../terms/case.js';
import type { ContextUnknown, Expression, Node, Path, TermUnknown } from '../terms/expression.js';
import { at, HOLE, isContext, isOpen, isTerm, pathTo, replace, subterms, unknownsOf } from '../terms/expression.js';
import { restrict } from '../terms/narrow.js';
import type { Place } from './places.js';

/** Whether all that a reduction puts into a context is of the sort that the hole had on the left side. */
function keepsHoles(semantics: Semantics): boolean {
  const { space, programs } = semantics;
  return semantics.reductions.every((rule) =>
    subterms(rule.right)
      .filter(isContext)
      .every(({ head, args }) => {
        const path = pathTo(rule.left, (e) => isContext(e) && e.head === head)!;
        const refilled = replace(rule.left, [...path, args.length - 1], args.at(-1)!);
        const cases = semantics.instancesIn(rule, programs);
        return cases.every((c) => within(space.typesOf(c.now(refilled), c.facts), programs));
      }),
  );
}

export class Segments {
  readonly filler: TermUnknown;
  private readonly path: Path;
  private readonly before: Language;
  /** Holds the instances of `D2`. */
  readonly after: Language;

  /** `index` counts the unknowns of the law. */
  constructor(
    private readonly semantics: Semantics,
    private readonly law: Schema,
    index: number,
  ) {
    const { space } = semantics;
    const filler = unknownsOf([law.left, law.right])[index];
    supported(filler?.kind === 'term', 'it does not change the context of one expression');
    const isFiller = (e: Expression): boolean => isTerm(e) && e.head === filler;
    const [first, second] = [law.left, law.right].map((side) => {
      const path = subterms(side).filter(isFiller).length === 1 ? pathTo(side, isFiller)! : undefined;
      const plain = (step: number, depth: number): boolean => {
        const here = at(side, path!.slice(0, depth)) as Node;
        return !isOpen(here) || (isContext(here) && step === here.args.length - 1);
      };
      const language = path?.every(plain) && (at(side, path) as Node).args.length === 0 && space.contextAt(side, path);
      supported(language && !space.contexts.binds(language), 'it does not change the context of one expression');
      return { path: path!, language };
    });
    supported(filler.types === space.terms || keepsHoles(semantics), 'a reduction may fill it with another sort');
    this.filler = filler;
    this.path = first.path;
    this.before = first.language;
    this.after = second.language;
  }

  /** The marker must take whatever may stand in its hole, and that must be what may stand in its place. */
  private checkSort(sort: Types): void {
    const { contexts, terms } = this.semantics.space;
    const keeps = (language: Language): boolean =>
      contexts.holes(language, sort, terms).every(([, hole]) => hole === sort);
    supported(
      within(sort, this.filler.types) && keeps(this.before) && keeps(this.after),
      'its contexts change the sort',
    );
  }

  /**
   * The types that `S` can have when the left reading of a marker passes the test at `place`, other than by a context
   * that goes through all of `D1`. Such a context must go through `D2` alike.
   */
  fillings(place: Place): Types {
    const { space } = this.semantics;
    const { left } = this.law;
    const instances = this.semantics.instancesIn(this.law, place.sort);
    if (place.filling || instances.length === 0) return 0n;
    this.checkSort(place.sort);
    const { pattern, rest } = place;
    const cases = rest
      ? this.leaving(pattern as Node<ContextUnknown>, rest, instances, place.shown)
      : instances.flatMap((c) =>
          pattern ? unify(pattern, left, unifierOf(c)).map((u) => u.c) : restrict(c, left, place.types),
        );
    return union(cases.map((c) => space.typesOf(c.now(at(left, this.path)))));
  }

  private leaving(pattern: Node<ContextUnknown>, rest: Language, instances: readonly Case[], shown = false): Case[] {
    const { space } = this.semantics;
    const { contexts } = space;
    const [own, other] = [this.before, this.after].map((language) => contexts.after(rest, language));
    const alike = own.length === 1 && (own[0] === undefined || (!shown && other.length === 1 && other[0] === own[0]));
    supported(alike, 'a reduction can tell its two contexts apart');
    const above = { body: HOLE, binders: [] };
    return this.path.flatMap((index, depth) => {
      const outer = this.path.slice(0, depth);
      const here = at(this.law.left, outer) as Node;
      const rests = contexts.after(rest, space.contextAt(this.law.left, outer)!).filter((each) => each !== undefined);
      return rests.flatMap((next) =>
        instances.flatMap((c) => {
          const e = c.now(here);
          if (!isContext(here)) return turn(pattern, next, e, above, unifierOf(c), index).map((u) => u.c);
          // A context that this case leaves empty has no frame to stop at.
          const empty = c.now({ ...here, args: here.args.with(-1, HOLE) }) === HOLE;
          return empty
            ? []
            : leaveInside(pattern, next, e as Node<ContextUnknown>, above, unifierOf(c)).map((u) => u.c);
        }),
      );
    });
  }
}
