/** The tests that the left sides of a calculus make, as a graph. It does not depend on any law. */
import { union, within, type Types } from '../classes/automaton.js';
import { residuals, type Language } from '../classes/dfa.js';
import type { Head } from '../classes/grammar.js';
import type { Semantics, Transition } from '../rules/semantics.js';
import { cached } from '../support.js';
import type { Expression } from '../terms/expression.js';
import { isContext, isSymbol, isTerm, subterms, unknownsOf } from '../terms/expression.js';

/** One way to pass a test: by having this head, and arguments that pass their tests in `order`. */
export interface Shape {
  readonly head: Head;
  readonly parts: readonly Place[];
  readonly order: readonly number[];
}

/** A test at a position of some sort. */
export interface Place {
  /**
   * `none`: all of the sort passes. `class`: for membership. `content`: for membership, and the whole term is compared
   * or observed. `pattern`: for a symbol, a variable or an integer. `context`: for the next frame of a context.
   */
  readonly test: 'none' | 'class' | 'content' | 'pattern' | 'context';
  readonly sort: Types;
  /** Holds all that passes. */
  readonly types: Types;
  readonly pattern?: Expression;
  /** What is left of the class of a context. */
  readonly rest?: Language;
  /** Whether an outcome shows that context. */
  readonly shown?: boolean;
  /** Whether the hole of a context leads here with no symbol between. */
  readonly filling?: boolean;
  readonly shapes: Shape[];
  /** The test on what fills the context, if that may end here. */
  end?: Place;
}

export class Places {
  readonly roots: readonly Place[];
  private readonly known = new Map<string, Place>();
  private readonly numbers = new Map<Expression, number>();
  /**
   * The unknowns whose whole content counts: those that are repeated or shown in an outcome, and all variables. A rule
   * may ask that a variable differs from another, or put it where no term, and so no marker, can stand.
   */
  private readonly observed = new Set<unknown>();
  private readonly ranks = new Map<Head, number[]>();

  constructor(private readonly semantics: Semantics) {
    semantics.transitions.forEach((rule) => this.study(rule));
    this.roots = semantics.transitions.map(({ left }) => this.ofPattern(left, semantics.programs));
  }

  /** Any order of tests is sound. One that follows the order of evaluation inspects least. */
  private study({ left, right, answer }: Transition): void {
    const { contexts, automaton, variables } = this.semantics.space;
    const heads = subterms(left).flatMap((each) => (isTerm(each) ? [each.head] : []));
    const compared = heads.filter((head, i) => heads.indexOf(head) < i || head.types === variables);
    for (const each of [...compared, ...(answer ? unknownsOf([right]) : [])]) this.observed.add(each);
    const languages = subterms(left).flatMap((each) => (isContext(each) ? residuals(each.head.language) : []));
    for (const { head, index, siblings } of languages.flatMap((each) => contexts.frames(each))) {
      const ranks = cached(this.ranks, head, () => head.args.map(() => head.args.length));
      const tested = siblings.filter((types, i) => i !== index && types !== automaton.typesOf(head.args[i]));
      ranks[index] = Math.min(ranks[index], tested.length);
    }
  }

  private shape(head: Head, parts: readonly Place[], last = -1): Shape {
    const ranks = head === this.semantics.space.grammar.LETREC ? [1, 0] : this.ranks.get(head);
    const rank = (i: number): number => (i === last ? head.args.length + 1 : (ranks?.[i] ?? 0));
    return { head, parts, order: parts.map((_, i) => i).sort((i, j) => rank(i) - rank(j)) };
  }

  private sortsBelow(head: Head, sort: Types): Types[] | undefined {
    const products = this.semantics.space.automaton.preimage(head, sort);
    return products[0]?.map((_, i) => union(products.map((product) => product[i])));
  }

  private place(key: string, fields: Omit<Place, 'shapes'>, fill: (place: Place) => void): Place {
    if (!this.known.has(key)) {
      this.known.set(key, { ...fields, shapes: [] });
      fill(this.known.get(key)!);
    }
    return this.known.get(key)!;
  }

  ofClass(given: Types, sort: Types, content = false, filling = false): Place {
    const { automaton, grammar } = this.semantics.space;
    const types = given & sort;
    const test = content ? 'content' : within(sort, types) ? 'none' : 'class';
    return this.place(`${test} ${types} ${sort} ${filling}`, { test, types, sort, filling }, ({ shapes }) => {
      for (const head of test === 'none' ? [] : grammar.heads) {
        const sorts = head.args.length > 0 && types & automaton.typesOf(head) ? this.sortsBelow(head, sort) : undefined;
        for (const product of sorts ? automaton.preimage(head, types, sorts) : [])
          shapes.push(
            this.shape(
              head,
              product.map((each, i) => this.ofClass(each, sorts![i], content)),
            ),
          );
      }
    });
  }

  private ofPattern(pattern: Expression, sort: Types, filling = false, rest?: Language): Place {
    const { space } = this.semantics;
    if (isTerm(pattern)) return this.ofClass(pattern.head.types, sort, this.observed.has(pattern.head), filling);
    const key = `${cached(this.numbers, pattern, () => this.numbers.size)} ${sort} ${filling} ${rest?.id}`;
    if (!isContext(pattern)) {
      return this.place(
        key,
        { test: 'pattern', types: space.typesOf(pattern) & sort, sort, pattern, filling },
        (place) => {
          const sorts = isSymbol(pattern) ? this.sortsBelow(pattern.head, sort) : undefined;
          if (!isSymbol(pattern) || !sorts) return;
          place.shapes.push(
            this.shape(
              pattern.head,
              pattern.args.map((each, i) => this.ofPattern(each, sorts[i])),
            ),
          );
        },
      );
    }
    if (!rest) return this.ofPattern(pattern, sort, filling, pattern.head.language);
    const body = pattern.args.at(-1)!;
    const types = space.contexts.around(rest, space.typesOf(body)) & sort;
    const shown = this.observed.has(pattern.head);
    return this.place(key, { test: 'context', types, sort, pattern, rest, shown, filling }, (place) => {
      if (rest.nullable) place.end = this.ofPattern(body, sort, true);
      for (const { head, index, siblings, rest: next } of space.contexts.frames(rest)) {
        const sorts = this.sortsBelow(head, sort);
        const part = (inner: Types, i: number): Place =>
          i === index ? this.ofPattern(pattern, inner, false, next) : this.ofClass(siblings[i], inner, shown);
        if (sorts) place.shapes.push(this.shape(head, sorts.map(part), index));
      }
    });
  }
}

/** The places that tests go on to from `start`, and those themselves. */
export function reachable(start: readonly Place[]): Place[] {
  const all = new Set(start);
  for (const { shapes, end } of all)
    for (const next of [...shapes.flatMap(({ parts }) => parts), ...(end ? [end] : [])]) all.add(next);
  return [...all];
}
