/**
 * The context lemma as a theorem: the goals at the top of a program from which a law follows in every context.
 * They put the law at each position where a test can tell its two sides apart. docs/trust.md has the argument.
 */
import { union, within, type Types } from '../classes/automaton.js';
import { Nfa, residuals, type Language } from '../classes/dfa.js';
import type { Schema } from '../rules/schema.js';
import { inCase, rangeOf, renew, type Semantics } from '../rules/semantics.js';
import { cached, supported } from '../support.js';
import type { Expression, Unknown } from '../terms/expression.js';
import { isContext, isTerm, plug, unknownsOf } from '../terms/expression.js';
import { restrict } from '../terms/narrow.js';
import { anyContext } from '../terms/templates.js';
import { Places, reachable, type Place } from './places.js';
import { Segments } from './segments.js';

/** The law with every instance that reductions can make of one by substitution. */
export function closeUnderSubstitution({ space, substituted, open, manner }: Semantics, law: Schema): Schema[] {
  const widest = (unknown: Unknown): Types | Language => {
    for (let range = rangeOf(unknown); ;) {
      const next =
        typeof range === 'bigint'
          ? space.automaton.afterSubstitution(range, substituted)
          : space.contexts.afterSubstitution(range, substituted);
      if (next === range) return range;
      range = next;
    }
  };
  // In a closed program only what the sides surely hold is known to be closed.
  const surely = (e: Expression): unknown[] =>
    e.kind !== 'node' ? [] : [e.head, ...(isTerm(e) ? [] : isContext(e) ? e.args.slice(-1) : e.args).flatMap(surely)];
  const held = [law.left, law.right].flatMap(surely);
  const all = unknownsOf([law.left, law.right]).every((each) => each.kind === 'integer' || held.includes(each));
  supported(all || !manner.closed, 'a meta-variable occurs only in a substitution');
  const facts = substituted ? { ...law.facts, apart: [] } : law.facts;
  return renew(open, { ...law, facts }, [], widest).map((c) => inCase(c, law));
}

export class ContextLemma {
  private readonly places: Places;
  private readonly numbers = new Map<Place, number>();
  private readonly classes = new Map<string, Language | undefined>();

  constructor(private readonly semantics: Semantics) {
    this.places = new Places(semantics);
  }

  /** Whether the left side can pass a test that the right side may not. */
  private tellsApart(law: Schema): (place: Place) => boolean {
    const { space } = this.semantics;
    const sides = new Map<Types, Types[]>();
    const typesAt = (sort: Types): Types[] => {
      const cases = this.semantics.instancesIn(law, sort).flatMap((c) => restrict(c, law.right, sort));
      return [law.left, law.right].map((side) => sort & union(cases.map((c) => space.typesOf(c.now(side), c.facts))));
    };
    return ({ test, sort, types, rest, pattern }) => {
      if (test === 'none' || !(sort & space.terms)) return false;
      const [left, right] = cached(sides, sort, () => typesAt(sort));
      if (test === 'class') return !!(left & types) && !within(left | right, types);
      if (!rest || !pattern || !isContext(pattern)) return !!(left & types);
      const frames = space.contexts.nonEmpty(rest);
      return !!frames && !!(left & space.contexts.around(frames, space.typesOf(pattern.args.at(-1)!)));
    };
  }

  /**
   * The contexts around the `critical` places. Beside the path stand terms that have passed the earlier tests, and the
   * later tests that no marker can disturb. `inward` adds a path from each critical place to a further test.
   */
  private contextsOf(
    critical: readonly Place[],
    inward?: { through: Language; to: (place: Place) => Place },
  ): Language | undefined {
    const { contexts, grammar } = this.semantics.space;
    const all = reachable([...this.places.roots, ...(inward ? critical.map(inward.to) : [])]);
    const live = new Set(critical);
    for (let size = -1; size < live.size;) {
      size = live.size;
      for (const place of all)
        if (live.has(place.end!) || place.shapes.some(({ parts }) => parts.some((part) => live.has(part))))
          live.add(place);
    }
    const nfa = new Nfa(contexts.pool);
    for (const root of this.places.roots) nfa.edge(nfa, root);
    for (const place of live) {
      if (place.end) nfa.edge(place, place.end);
      for (const { head, parts, order } of place.shapes)
        order.forEach((index, turn) => {
          if (!live.has(parts[index])) return;
          const passed = parts.map((part, i) => (order.indexOf(i) < turn || !live.has(part) ? part.types : part.sort));
          nfa.edge(place, parts[index], contexts.lettersOf(head, index, passed));
        });
    }
    if (inward) for (const place of critical) nfa.path(place, inward.to(place), inward.through);
    const language = nfa.language(nfa, (state) => critical.includes(state as Place));
    const frames = language ? residuals(language).flatMap((each) => contexts.frames(each)) : [];
    supported(
      !frames.some(({ head, index }) => head === grammar.LETREC && index === 0),
      'a reduction may test it inside a binding',
    );
    return language;
  }

  private plain(law: Schema): Language | undefined {
    const critical = reachable(this.places.roots).filter(this.tellsApart(law));
    const key = critical.map((place) => cached(this.numbers, place, () => this.numbers.size)).join();
    return cached(this.classes, key, () => this.contextsOf(critical));
  }

  /** Also the types that fill the innermost critical marker. Testing for those types may meet further markers. */
  private ofSegments(law: Schema, segments: Segments): [Language | undefined, Types] {
    const tellsApart = this.tellsApart(law);
    const known = new Map<Place, Types>();
    const fillings = (place: Place): Types =>
      cached(known, place, () => (place.rest || tellsApart(place) ? segments.fillings(place) : 0n));
    for (let types = 0n; ;) {
      const to = ({ sort }: Place): Place => this.places.ofClass(types, sort);
      const all = new Set(reachable(this.places.roots));
      for (const place of all) if (fillings(place)) reachable([to(place)]).forEach((each) => all.add(each));
      const critical = [...all].filter(fillings);
      const found = union(critical.map(fillings));
      if (within(found, types)) return [this.contextsOf(critical, { through: segments.after, to }), types];
      types |= found;
    }
  }

  /** `law` is closed under substitution. With `filler`, the number of an unknown, markers stand on context segments. */
  premises(law: Schema, filler?: number): Schema[] {
    const { semantics } = this;
    const segments = filler === undefined ? undefined : new Segments(semantics, law, filler);
    const [language, types] = segments ? this.ofSegments(law, segments) : [this.plain(law), 0n];
    if (!language) return [];
    const manner = { ...semantics.manner, lenient: true };
    const { body, binders } = anyContext(manner, language, [], 'I');
    const range = (unknown: Unknown): Types | Language => (unknown === segments?.filler ? types : rangeOf(unknown));
    const sides = { left: plug(body, law.left), right: plug(body, law.right) };
    return renew(manner, law, binders, range)
      .flatMap((c) => restrict(c, sides.left, semantics.programs))
      .flatMap((c) => restrict(c, sides.right, semantics.programs))
      .map((c) => inCase(c, sides));
  }
}
