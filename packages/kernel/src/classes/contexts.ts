/** Classes of contexts as regular languages of letters, read from the root to the hole. */
import { cached, supported } from '../support.js';
import { cover, union, type Automaton, type Types } from './automaton.js';
import { explore, Nfa, Pool, residuals, type Graph, type Language } from './dfa.js';
import type { Head, Link } from './grammar.js';

/** `head` with its hole at `index` and siblings of these types, then a context of `rest`. */
export interface Frame {
  readonly head: Head;
  readonly index: number;
  readonly siblings: readonly Types[];
  readonly rest: Language;
}

type Pair<T> = readonly [Language, T];

export class Contexts {
  readonly pool: Pool;
  /** The class of the empty context alone. */
  readonly hole: Language;
  private readonly results = new Map<string, unknown>();
  private readonly positions = new Map<Head, number[][]>();

  constructor(readonly automaton: Automaton) {
    this.pool = new Pool(automaton.letters.length);
    this.hole = new Nfa(this.pool).language(0, () => true)!;
    automaton.letters.forEach(({ head, index }, letter) =>
      cached(this.positions, head, () => head.args.map(() => []))[index].push(letter),
    );
  }

  private once<T>(key: string, compute: () => T): T {
    return cached(this.results, key, compute) as T;
  }

  /** The letters of the frames whose siblings have these types. */
  lettersOf(head: Head, index: number, types: readonly Types[]): number[] {
    const fits = (letter: number): boolean =>
      this.automaton.letters[letter].siblings.every((block, i) => i === index || block & types[i]);
    return this.positions.get(head)?.[index].filter(fits) ?? [];
  }

  /** The outermost frames of the non-empty contexts of a class. They are disjoint. */
  frames(language: Language): readonly Frame[] {
    return this.once(`frames ${language.id}`, () =>
      [...this.positions].flatMap(([head, byIndex]) =>
        byIndex.flatMap((letters, index) =>
          [...new Set(letters.flatMap((letter) => language.next[letter] ?? []))].flatMap((rest) => {
            const own = letters.filter((letter) => language.next[letter] === rest);
            const rows = own.map((letter) => this.automaton.letters[letter].tuple);
            const products = cover(rows, this.automaton.blocksOf(head).with(index, [0n]));
            return products.map((siblings) => ({ head, index, siblings, rest }));
          }),
        ),
      ),
    );
  }

  /** Whether some context of the class binds a variable at its hole. */
  binds(language: Language): boolean {
    const binding = ({ head, index }: Frame): boolean =>
      head === this.automaton.grammar.LETREC || head.binders[index] > 0;
    return this.once(`binds ${language.id}`, () => residuals(language).some((each) => this.frames(each).some(binding)));
  }

  /** The types of the contexts of a class around terms of `body`. */
  around(language: Language, body: Types): Types {
    return this.once(`around ${language.id} ${body}`, () => {
      const types = new Map(residuals(language).map((each) => [each, each.nullable ? body : 0n]));
      const through = ({ head, index, siblings, rest }: Frame): Types =>
        this.automaton.apply(head, siblings.with(index, types.get(rest)!));
      for (let changed = true; changed;) {
        changed = false;
        for (const [each, before] of types) {
          types.set(each, before | union(this.frames(each).map(through)));
          changed ||= types.get(each) !== before;
        }
      }
      return types.get(language)!;
    });
  }

  /** Parts the contexts of a class by the types, among `body`, that make the whole a term of `result`. */
  holes(language: Language, result: Types, body: Types): readonly Pair<Types>[] {
    return this.once(`holes ${language.id} ${result} ${body}`, () => {
      const sets = new Map<Types, number>();
      const row = ([at, types]: Pair<Types>): (Pair<Types> | undefined)[] =>
        at.next.map((next, letter) => {
          const inner = next && this.automaton.inside(this.automaton.letters[letter], types);
          return inner ? [next, inner] : undefined;
        });
      const key = ([at, types]: Pair<Types>): string => `${at.id} ${cached(sets, types, () => sets.size)}`;
      const graph = explore<Pair<Types>>([language, result], key, row);
      const ends = new Set(graph.states.flatMap(([at, types]) => (at.nullable && types & body ? [types & body] : [])));
      const leadingTo = (end: Types): Language =>
        this.pool.languageOf(graph, ([at, types]) => at.nullable && (types & body) === end)!;
      return [...ends].map((end) => [leadingTo(end), end]);
    });
  }

  private product(a: Language, b: Language): Graph<Pair<Language | undefined>> {
    return this.once(`product ${a.id} ${b.id}`, () =>
      explore<Pair<Language | undefined>>(
        [a, b],
        ([x, y]) => `${x.id} ${y?.id}`,
        ([x, y]) => x.next.map((next, letter) => next && [next, y?.next[letter]]),
      ),
    );
  }

  /** What is left of `whole` after a context of `first`. `undefined` is among them if some context leaves the class. */
  after(whole: Language, first: Language): readonly (Language | undefined)[] {
    return this.once(`after ${whole.id} ${first.id}`, () => [
      ...new Set(this.product(first, whole).states.flatMap(([at, rest]) => (at.nullable ? [rest] : []))),
    ]);
  }

  /** The contexts of `first` after which `rest` is left of `whole`. */
  leaving(first: Language, whole: Language, rest: Language): Language {
    const accepts = ([x, y]: Pair<Language | undefined>): boolean => x.nullable && y === rest;
    const key = `leaving ${first.id} ${whole.id} ${rest.id}`;
    return this.once(key, () => this.pool.languageOf(this.product(first, whole), accepts)!);
  }

  /** The common prefixes of two classes, parted by what is left of each. */
  prefixes(a: Language, b: Language): readonly { prefix: Language; rests: Pair<Language> }[] {
    return this.once(`prefixes ${a.id} ${b.id}`, () => {
      const graph = this.product(a, b);
      const both = graph.states.filter((state): state is Pair<Language> => state[1] !== undefined);
      return both.map((rests) => ({ prefix: this.pool.languageOf(graph, (state) => state === rests)!, rests }));
    });
  }

  /** The contexts of a class whose outermost head is `kept`; that of the empty one is `undefined`. */
  startingWith(language: Language, kept: (head: Head | undefined) => boolean): Language | undefined {
    const nfa = new Nfa(this.pool);
    if (language.nullable && kept(undefined)) nfa.edge('start', 'end');
    const entered = new Set<Language>();
    language.next.forEach((next, letter) => {
      if (!next || !kept(this.automaton.letters[letter].head)) return;
      nfa.edge('start', next, [letter]);
      if (entered.size < entered.add(next).size) nfa.path(next, 'end', next);
    });
    return nfa.language('start', (state) => state === 'end');
  }

  nonEmpty(language: Language): Language | undefined {
    return this.once(`non-empty ${language.id}`, () => this.startingWith(language, (head) => head !== undefined));
  }

  /** One part after the other. A part is a class, or the letters of one frame. */
  sequence(parts: readonly (Language | readonly number[] | undefined)[]): Language | undefined {
    const nfa = new Nfa(this.pool);
    parts.forEach((part, i) => (!part || 'id' in part ? nfa.path(i, i + 1, part) : nfa.edge(i, i + 1, part)));
    return nfa.language(0, (state) => state === parts.length);
  }

  /** Holds the contexts of a class with any of their variables replaced by terms of `values`. */
  afterSubstitution(language: Language, values: Types): Language {
    return this.once(`substituted ${language.id} ${values}`, () => {
      const nfa = new Nfa(this.pool);
      for (const from of residuals(language))
        for (const { head, index, siblings, rest } of this.frames(from)) {
          const types = siblings.map((each) => this.automaton.afterSubstitution(each, values));
          nfa.edge(from, rest, this.lettersOf(head, index, types));
        }
      return nfa.language(language, (state) => (state as Language).nullable)!;
    });
  }

  private productionsOf(cls: string): readonly (readonly Link[])[] {
    const productions = this.automaton.grammar.contexts.get(cls);
    supported(productions, `the class ${cls} has no grammar`);
    if (productions instanceof Error) throw productions;
    return productions;
  }

  private reachable(cls: string): Set<string> {
    const all = new Set([cls]);
    for (const each of all) for (const link of this.productionsOf(each).flat()) if ('cls' in link) all.add(link.cls);
    return all;
  }

  private linkOf(link: Link): Language | readonly number[] | undefined {
    if ('head' in link) {
      const types = link.head.args.map((kind, i) => this.automaton.typesOf(link.args[i] ?? kind));
      return this.lettersOf(link.head, link.index, types);
    }
    const language = this.named(link.cls);
    return language && link.nonEmpty ? this.nonEmpty(language) : language;
  }

  /** A class of the calculus. Classes that name each other must all do so last, or all first. */
  named(cls: string): Language | undefined {
    return this.once(`named ${cls}`, () => {
      const circle = [...this.reachable(cls)].filter((each) => this.reachable(each).has(cls));
      const recurs = (link: Link | undefined): link is Link & { cls: string; nonEmpty: boolean } =>
        link !== undefined && 'cls' in link && circle.includes(link.cls);
      const all = circle.flatMap((owner) => this.productionsOf(owner).map((links) => ({ owner, links })));
      const only = (end: 0 | -1): boolean =>
        all.every(({ links }) => links.every((link) => !recurs(link) || (link === links.at(end) && !link.nonEmpty)));
      const last = only(-1);
      supported(last || only(0), `the class ${cls} is neither left- nor right-recursive`);
      const nfa = new Nfa(this.pool);
      for (const { owner, links } of all) {
        const other = links.find(recurs)?.cls ?? nfa;
        const words = this.sequence(links.filter((link) => !recurs(link)).map((link) => this.linkOf(link)));
        nfa.path(last ? owner : other, last ? other : owner, words);
      }
      return nfa.language(last ? cls : nfa, (state) => state === (last ? nfa : cls));
    });
  }
}
