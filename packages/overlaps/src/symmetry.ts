/**
 * Most pairs of reductions and answers have no overlap, and many differ only in constructors that are treated alike.
 * Swapping two such symbols maps the programs, and each class, to themselves. So it maps a pair of left sides without a
 * common instance to another, and one attempt at unification answers for all.
 */
import { VAR } from '@lrsx/syntax';
import { remember, type ScopedRule } from '@lrsx/syntax/internal';
import { mayUnify, premise } from './overlaps.js';
import type { Move, Theory } from './theory.js';

/** By symbol, a text that two share only if no class of the file tells them apart. */
function sortsOf({ classes }: Theory): Map<string, string> {
  const { alphabet, signature } = classes;
  const states = classes.names.flatMap((name) =>
    classes.remainders(classes.get(name), classes.all).map(([state]) => state),
  );
  // A frame that looks beside its hole may name any symbol, and chains are made with `var`.
  const looks = alphabet.frames.some(({ symbol, position }) => alphabet.at(symbol, position).length > 1);
  const sortOf = ({ name, args }: (typeof signature.symbols)[number]): unknown =>
    looks || name === VAR
      ? name
      : args.map((type, i) => [
          type,
          alphabet.at(name, i).map(({ letter }) => states.map(({ next }) => next[letter].id)),
        ]);
  return new Map(signature.symbols.map((symbol) => [symbol.name, JSON.stringify(sortOf(symbol))]));
}

/** What the unifier gets of a rule, up to the choice of symbols within their sorts. */
interface Outline {
  readonly id: number;
  /** In the order of their first occurrences. */
  readonly symbols: readonly string[];
}

class Symmetry {
  private readonly sorts: ReadonlyMap<string, string>;
  private readonly ids = new Map<string, number>();
  private readonly outlines = new Map<ScopedRule, Outline>();
  private readonly known = new Map<string, boolean>();

  constructor(private readonly theory: Theory) {
    this.sorts = sortsOf(theory);
  }

  private outline(rule: ScopedRule): Outline {
    const known = this.outlines.get(rule);
    if (known) return known;
    const { term, nonEmpty, apart } = premise(this.theory, rule, 'R');
    const symbols: string[] = [];
    const text = JSON.stringify([term, nonEmpty, apart], (key, value: string) => {
      if (key !== 'symbol') return value;
      if (!symbols.includes(value)) symbols.push(value);
      return [symbols.indexOf(value), this.sorts.get(value) ?? value];
    });
    if (!this.ids.has(text)) this.ids.set(text, this.ids.size);
    const outline = { id: this.ids.get(text) as number, symbols };
    this.outlines.set(rule, outline);
    return outline;
  }

  mayUnify(first: ScopedRule, second: ScopedRule): boolean {
    const [a, b] = [this.outline(first), this.outline(second)];
    let key = `${a.id} ${b.id}`;
    for (const symbol of a.symbols) key += ` ${b.symbols.indexOf(symbol)}`;
    const known = this.known.get(key);
    if (known !== undefined) return known;
    const [left, right] = [premise(this.theory, first, 'T'), premise(this.theory, second, 'R')];
    const [nonEmpty, apart] = [left.nonEmpty.concat(right.nonEmpty), left.apart.concat(right.apart)];
    const may = mayUnify(this.theory.classes, { left: left.term, right: right.term, nonEmpty, apart });
    this.known.set(key, may);
    return may;
  }
}

/** False only if two reductions or answers of the theory have no overlap. */
export const mayOverlap = (theory: Theory, first: Move, second: Move): boolean =>
  remember(theory.classes, 'symmetry', theory.heads, () => new Symmetry(theory)).mayUnify(first.rule, second.rule);
