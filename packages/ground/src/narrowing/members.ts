/** Small ground members of sorts. */
import { integerTerm, type Term } from '@lrsx/syntax';
import type { Language } from '../language.js';
import type { Sort, Sorts } from '../sorts.js';
import { Fitter, unknownsOf, type Unknown } from '../unknowns.js';
import { fillUnknowns } from '../values.js';
import { FREE, rootsOf, Supply, templateOf, type Template } from './templates.js';

/** How many members of one size are kept for each first symbol, and for all. */
const [PER_SYMBOL, PER_SIZE] = [6, 120];
const LARGEST = 9;

/** Lists members by size, and remembers the lists. */
export class Members {
  private readonly roots: readonly Template[];
  private readonly known = new Map<string, Term[]>();
  private readonly supply: Supply;
  private readonly fitter: Fitter;

  constructor(
    language: Language,
    sorts: Sorts,
    private readonly closed: boolean,
  ) {
    const integers = sorts.integers === undefined ? [] : [0n, 1n].map(integerTerm);
    this.roots = [...integers, ...rootsOf(language)]
      .map((root) => templateOf(root))
      .sort((a, b) => a.slots.length - b.slots.length);
    this.supply = new Supply(sorts);
    this.fitter = new Fitter(sorts, 'sort');
  }

  /** Some members with exactly `size` symbols whose free variables are among `scope`. */
  ofSize(sort: Sort, size: number, scope: readonly string[]): readonly Term[] {
    const key = `${sort.id} ${size} ${scope.join()}`;
    if (!this.known.has(key)) {
      const found: Term[] = [];
      for (const root of this.roots)
        if (found.length < PER_SIZE) found.push(...this.startingWith(root, sort, size, scope));
      this.known.set(key, found);
    }
    return this.known.get(key)!;
  }

  private startingWith({ term, slots }: Template, sort: Sort, size: number, scope: readonly string[]): Term[] {
    if (slots.length > 0 && scope.length === 0) return [];
    // Binders are named by their depth, so that lists for the parts are shared.
    const names = new Map<string, string>(slots.map((slot) => [slot, scope.at(-1)!]));
    for (const [index, name] of bindersIn(term).entries()) names.set(name, `%b${scope.length + index}`);
    const root = this.supply.use(term, { scope, names });
    const fill = (partial: Term, open: readonly Unknown[], left: number): Term[] => {
      if (open.length === 0) return left === 0 ? [partial] : [];
      const [first, ...rest] = open;
      const found: Term[] = [];
      for (let own = rest.length === 0 ? left : 1; own >= 1 && own <= left - rest.length; own++)
        for (const part of this.ofSize(first.sort, own, first.scope)) {
          const filled = fillUnknowns(partial, (name) => (name === first.name ? part : undefined));
          const more = fill(filled, rest, left - own);
          if (more.length === 0) break;
          if (found.push(...more.slice(0, 2)) >= PER_SYMBOL) return found;
        }
      return found;
    };
    return this.fitter.fitted(root, sort).flatMap((each) => fill(each, unknownsOf([each]), size - 1));
  }

  /** The `count` smallest members, up to the size `largest`. Only where programs may be open do they have a free variable. */
  first(sort: Sort, largest: number, count: number): Term[] {
    const found: Term[] = [];
    for (let size = 1; size <= largest && found.length < count; size++)
      found.push(...this.ofSize(sort, size, this.closed ? [] : [FREE]).slice(0, count - found.length));
    return found;
  }

  /** A smallest term that the unknown may be. */
  smallest({ seen, scope }: Unknown): Term | undefined {
    const [first] = this.first(seen, LARGEST, 1);
    for (let size = 1; !first && scope.length > 0 && size <= LARGEST; size++)
      for (const member of this.ofSize(seen, size, scope)) return member;
    return first;
  }
}

const bindersIn = (term: Term): string[] =>
  term.kind === 'bind'
    ? [term.variable, ...bindersIn(term.body)]
    : term.kind === 'letrec'
      ? term.env.flatMap((item) => ('variable' in item ? [item.variable] : []))
      : term.kind === 'apply'
        ? term.args.flatMap(bindersIn)
        : [];
