/**
 * Ground terms and contexts of one calculus: all the smallest ones, and instances of its left sides and probes.
 * There are three names, so that binders often capture and shadow. Only `@lrsx/evaluate` says what belongs to a class.
 */
import { inClass, inTermClass, satisfies, satisfiesLvc } from '@lrsx/evaluate';
import { metaVariablesOf, positions, replaceAt, sizeOf, type MetaVariable } from '@lrsx/evaluate/internal';
import { HOLE, parseExpression, plug, printTerm, substitute, variableTerm } from '@lrsx/syntax';
import type { ArgumentType, Binding, Calculus, ConstrainedExpression, Constraints } from '@lrsx/syntax';
import type { Substitution, Term, Value } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import { several, type Draft } from './family.js';

export const NAMES = ['x', 'y', 'z'];
const INTEGERS = ['0', '1', '-1', '2'];
const MOST_OF_A_SIZE = 60;
const LARGEST = 16;

const binding = (variable: string, body: Term): Binding => ({ kind: 'binding', variable, body });

/** The terms with one, two and three symbols over two names. */
function smallest({ signature, integers }: Calculus): Term[] {
  const names = NAMES.slice(0, 2);
  const symbols = [...signature.symbols, ...(integers ? INTEGERS.map((name) => ({ name, args: [] })) : [])];
  const bySize: Term[][] = [[]];
  const argument = (type: ArgumentType, size: number): Term[] => {
    if (type === 'variable') return size === 0 ? names.map((name) => ({ kind: 'variable', name })) : [];
    if (type === 0) return bySize[size];
    return argument(type - 1, size).flatMap((body) =>
      names.map((variable): Term => ({ kind: 'bind', variable, body })),
    );
  };
  const lists = ([type, ...rest]: readonly ArgumentType[], size: number): Term[][] =>
    type === undefined
      ? size === 0
        ? [[]]
        : []
      : several(size + 1, (own) =>
          argument(type, own).flatMap((head) => lists(rest, size - own).map((tail) => [head, ...tail])),
        ).flat();
  for (let size = 1; size <= 3; size++) {
    const all = symbols.flatMap(({ name, args }) =>
      lists(args, size - 1).map((list): Term => ({ kind: 'apply', symbol: name, args: list })),
    );
    const stride = Math.ceil(all.length / MOST_OF_A_SIZE);
    bySize.push(all.filter((_, i) => i % stride === 0));
  }
  return bySize.flat();
}

const distinct = (terms: readonly Term[]): Term[] => [
  ...new Map(terms.map((term) => [printTerm(term), term])).values(),
];

const bySize = (a: Term, b: Term): number => sizeOf(a) - sizeOf(b);

const holesIn = (term: Term): Term[] => positions(term).map(({ path }) => replaceAt(term, path, HOLE));

export class Stock {
  /** Smallest first, as are the contexts. */
  terms: readonly Term[];
  contexts: readonly Term[] = [HOLE];
  private readonly roots: readonly ConstrainedExpression[];
  /** The instances of the probes, which are drawn more often than their size would have it. */
  private favoured = { terms: [] as Term[], contexts: [] as Term[] };
  private members = new Map<string, Value[][]>();

  constructor(
    readonly calculus: Calculus,
    { probes = [], roots = [] }: Draft,
    private readonly choices: Choices,
  ) {
    const read = (texts: readonly string[]) =>
      texts.map((text) => parseExpression(text, calculus)).flatMap((each) => (each._tag === 'Right' ? each.right : []));
    const sides = calculus.reductions.map(({ left, constraints }) => ({ term: left, constraints }));
    const laws = calculus.transformations.map(({ left, constraints }) => ({ term: left, constraints }));
    const special = [...read(probes), ...sides, ...calculus.answers];
    this.roots = read(roots);
    this.terms = smallest(calculus);
    this.contexts = distinct([HOLE, ...this.terms.flatMap(holesIn)]).sort(bySize);
    for (let round = 0; round < 2; round++) {
      const fill = (patterns: readonly ConstrainedExpression[]): Term[] =>
        patterns.flatMap((each) => several(3, () => this.instance(each)).filter((t) => t && sizeOf(t) <= LARGEST));
      const made = fill(special);
      const terms = distinct([...this.favoured.terms, ...made]);
      const contexts = distinct([...this.favoured.contexts, ...made.flatMap(holesIn)]);
      this.terms = distinct([...this.terms, ...made, ...fill(laws)]).sort(bySize);
      this.contexts = distinct([...this.contexts, ...contexts]).sort(bySize);
      this.favoured = { terms, contexts };
      this.members = new Map();
    }
  }

  /** The values of a meta-variable, smallest first. */
  values(meta: MetaVariable): readonly Value[] {
    return this.lists(meta)[0];
  }

  private lists(meta: MetaVariable): Value[][] {
    const key = `${meta.sort} ${meta.cls}`;
    if (!this.members.has(key)) this.members.set(key, [this.select(meta, this), this.select(meta, this.favoured)]);
    return this.members.get(key);
  }

  private select({ sort, cls }: MetaVariable, from: Pick<Stock, 'terms' | 'contexts'>): Value[] {
    const { calculus, choices } = this;
    if (sort === 'variable') return NAMES.map((name) => ({ sort, name }));
    const terms = from.terms.filter(
      (term) => cls === undefined || sort !== 'expression' || inTermClass(calculus, cls, term),
    );
    if (sort === 'expression') return terms.map((term) => ({ sort, term }));
    if (sort === 'environment') {
      const single = terms.slice(0, 12).flatMap((term) => NAMES.map((name) => [binding(name, term)]));
      const double = single.map(([one]) => [one, choices.pick(single)[0]]);
      return [[], ...single, ...double].map((env) => ({ sort, env }));
    }
    const contexts = from.contexts.filter((context) => inClass(calculus, cls, context));
    if (sort === 'context') return contexts.map((term) => ({ sort, term }));
    return contexts.flatMap((context) => [
      { sort, env: [binding('', context)] },
      { sort, env: [binding('', plug(context, variableTerm('w'))), binding('w', choices.pick(contexts.slice(0, 3)))] },
    ]);
  }

  /** A value that is small, or comes from a probe. Undefined if the class has none in stock. */
  value(meta: MetaVariable): Value | undefined {
    const { choices } = this;
    const [all, favoured] = this.lists(meta);
    if (favoured.length > 0 && choices.chance(0.4)) return choices.pick(favoured);
    return all[choices.below(1 + choices.below(1 + choices.below(all.length)))];
  }

  /** Values that meet the constraints and extend `given`. Undefined on bad luck. */
  choose(metas: readonly MetaVariable[], constraints: Constraints, given: Substitution = new Map()) {
    const ρ = new Map(given);
    for (const meta of metas.filter(({ name }) => !given.has(name))) {
      const fits = (value?: Value): boolean =>
        !!value && satisfies(ρ.set(meta.name, value), constraints, this.calculus);
      for (let tries = 0; !fits(this.value(meta)); tries++) if (tries === 8) return undefined;
    }
    return ρ;
  }

  /** Literal instances of the terms, under one substitution. */
  instances(terms: readonly Term[], constraints: Constraints, given?: Substitution): Term[] | undefined {
    const ρ = this.choose(metaVariablesOf(terms), constraints, given);
    const made = ρ && terms.map((term) => substitute(term, ρ));
    return made?.every(satisfiesLvc) ? made : undefined;
  }

  instance({ term, constraints }: ConstrainedExpression, given?: Substitution): Term | undefined {
    return this.instances([term], constraints, given)?.[0];
  }

  /** The outermost part of a program, as a context. */
  root(): Term {
    const hole = new Map<string, Value>([['S0', { sort: 'expression', term: HOLE }]]);
    return (this.roots.length > 0 && this.instance(this.choices.pick(this.roots), hole)) || HOLE;
  }

  /** A context of any kind. */
  context(): Term {
    const { choices, favoured, contexts } = this;
    return choices.chance(0.6) && favoured.contexts.length > 0
      ? choices.pick(favoured.contexts)
      : contexts[choices.below(1 + choices.below(contexts.length))];
  }
}
