/**
 * Random ground instances of symbolic expressions, made without the kernel's own instantiation. Each unknown has a
 * seed. Its value is drawn again from that seed at each occurrence, with the arguments there as its variables.
 */
import { PLAIN_OUTCOME } from '@lrsx/evaluate';
import { atom, cached, integer, constant, isOutcome, node, parameters } from '@lrsx/kernel/internal';
import { asUnknown, foreign, freeAtoms, isContext, isPattern, matches, NO_FACTS } from '@lrsx/kernel/internal';
import { union, unknownsIn, unknownsOf, within } from '@lrsx/kernel/internal';
import type { Atom, Expression, Facts, Head, Language, Manner, Node, Polynomial, Space } from '@lrsx/kernel/internal';
import type { Assignment, Schema, Types } from '@lrsx/kernel/internal';
import { asInteger, integerTerm, printTerm, VAR, variableTerm } from '@lrsx/syntax';
import type { Application, Binding, Term } from '@lrsx/syntax';

export class Random {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

type Names = ReadonlyMap<Atom, readonly string[]>;
type Option = readonly [Head, Types[]];

const HEIGHT = 2;
const FRAMES = 3;

/** The ways to start a term of some types that stays within a height, or as low as it can be. */
export class Shapes {
  private readonly levels: Types[] = [0n];
  private readonly known = new Map<string, Option[]>();

  constructor(readonly space: Space) {}

  private level(height: number): Types {
    const { automaton, grammar } = this.space;
    const on = (head: Head): Types =>
      automaton.apply(
        head,
        head.args.map(() => this.level(height - 1)),
      );
    return (this.levels[height] ??= union(grammar.heads.map(on)));
  }

  of(types: Types, height: number): Option[] {
    const { automaton, grammar } = this.space;
    if (height < 1 || !(types & this.level(height))) return this.of(types, height + 1);
    const low = (head: Head): Types[] => head.args.map((kind) => automaton.typesOf(kind) & this.level(height - 1));
    const options = (head: Head): Option[] => automaton.preimage(head, types, low(head)).map((args) => [head, args]);
    return cached(this.known, `${types} ${height}`, () => grammar.heads.flatMap(options));
  }
}

export class Instance {
  private readonly seeds = new Map<unknown, number>();
  private readonly space: Space;
  private count = 0;

  constructor(
    private readonly manner: Manner,
    private readonly shapes: Shapes,
    private readonly random: Random,
  ) {
    this.space = manner.space;
  }

  private sourceOf(unknown: unknown): Random {
    return new Random(cached(this.seeds, unknown, () => this.random.below(2 ** 32)));
  }

  private fresh(count: number): string[] {
    return Array.from({ length: count }, () => `v${this.count++}`);
  }

  private applied(head: Head, args: readonly Term[], binders: readonly (readonly string[])[]): Term {
    const wrap = (arg: Term, i: number): Term =>
      head.args[i] === this.space.grammar.variable
        ? (arg as Application).args[0]
        : binders[i].reduceRight<Term>((body, variable) => ({ kind: 'bind', variable, body }), arg);
    return { kind: 'apply', symbol: head.name, args: args.map(wrap) };
  }

  /** The first thing that is drawn for an environment. */
  private sizeOf(types: Types, random: Random): number {
    const { automaton, grammar } = this.space;
    const one = types & automaton.typesOf(grammar.BINDING);
    const two = one && within(automaton.apply(grammar.BOTH, [one, one]), types);
    return random.pick(
      [types & automaton.typesOf(grammar.NIL), one, two].flatMap((fits, size) => (fits ? [size] : [])),
    );
  }

  private bindings(types: Types, names: readonly string[], scope: readonly Term[], random: Random): Binding[] {
    const options = this.space.automaton.preimage(this.space.grammar.BINDING, types);
    return names.map((variable) => ({
      kind: 'binding',
      variable,
      body: this.draw(random.pick(options)[1], scope, random, 1 + random.below(HEIGHT)),
    }));
  }

  /** `head` on drawn arguments. `part` may give one of them instead, from the variables that are bound there. */
  private around(
    [head, types]: readonly [Head, readonly Types[]],
    scope: readonly Term[],
    random: Random,
    height: number,
    part?: { index: number; make: (bound: readonly string[]) => Term },
  ): Term {
    const arg = (i: number, bound: readonly string[]): Term =>
      i === part?.index
        ? part.make(bound)
        : this.draw(types[i], [...scope, ...bound.map(variableTerm)], random, height);
    if (head === this.space.grammar.LETREC) {
      const names = this.fresh(this.sizeOf(types[0], random));
      const env = this.bindings(types[0], names, [...scope, ...names.map(variableTerm)], random);
      return { kind: 'letrec', env, body: arg(1, names) };
    }
    const binders = head.binders.map((count) => this.fresh(count));
    return this.applied(
      head,
      binders.map((bound, i) => arg(i, bound)),
      binders,
    );
  }

  private draw(types: Types, scope: readonly Term[], random: Random, height: number): Term {
    const { grammar, variables } = this.space;
    const names = this.manner.closed ? scope : [...scope, ...scope, variableTerm('a'), variableTerm('b')];
    if (types === variables || (types & variables && names.length > 0 && random.below(4) === 0))
      return random.pick(names) ?? variableTerm('a');
    const option = random.pick(this.shapes.of(types & ~variables, height));
    const [head] = option;
    if (head.literal !== undefined) return integerTerm(head.literal);
    if (head !== grammar.INTEGER) return this.around(option, scope, random, height - 1);
    return integerTerm(random.pick([-1n, 0n, 1n, 2n, 97n].filter((each) => !grammar.literals.has(each))));
  }

  private context(
    language: Language,
    scope: readonly Term[],
    random: Random,
    fill: (bound: readonly string[]) => Term,
    frames = random.below(FRAMES),
  ): Term {
    const frame = random.pick(this.space.contexts.frames(language));
    if (!frame || (frames <= 0 && language.nullable)) return fill([]);
    const make = (bound: readonly string[]): Term =>
      this.context(
        frame.rest,
        [...scope, ...bound.map(variableTerm)],
        random,
        (more) => fill([...bound, ...more]),
        frames - 1,
      );
    return this.around([frame.head, frame.siblings], scope, random, HEIGHT, { index: frame.index, make });
  }

  private valueOf(value: Polynomial): bigint {
    const of = (unknown: unknown): bigint => BigInt(this.sourceOf(unknown).below(4) - 1);
    return value.reduce((all, { coefficient, factors }) => all + factors.reduce((p, n) => p * of(n), coefficient), 0n);
  }

  private letrec(e: Node, outer: Names): Term {
    const items = this.space.itemsOf(e.args[0]).map((item) => {
      const random = this.sourceOf(item.head);
      const types = item.head.kind === 'term' ? item.head.types : undefined;
      return { item, random, types, own: this.fresh(types ? this.sizeOf(types, random) : 1) };
    });
    const names = new Map([...outer, ...items.map(({ item, own }) => [this.space.binderOf(item), own] as const)]);
    const env = items.flatMap(({ item, random, types, own }): Binding[] =>
      types
        ? this.bindings(types, own, this.scopeOf(item, names), random)
        : [{ kind: 'binding', variable: own[0], body: this.term(item.args[1], names) }],
    );
    return { kind: 'letrec', env, body: this.term(e.args[1], names) };
  }

  private scopeOf(e: Node, names: Names): Term[] {
    return parameters(e).flatMap((each) =>
      each.kind === 'atom' ? names.get(each)!.map(variableTerm) : [this.term(each, names)],
    );
  }

  /** A free atom is the variable of its name. An outcome is what the evaluator prints for it. */
  term(e: Expression, names: Names = new Map()): Term {
    if (e.kind === 'atom') return variableTerm(names.get(e)?.[0] ?? e.name);
    if (e.kind === 'integer') return integerTerm(this.valueOf(e.value));
    if (isOutcome(e)) return e.args[0] ? this.term(e.args[0]) : { kind: 'apply', symbol: PLAIN_OUTCOME, args: [] };
    if (this.space.isLetrec(e)) return this.letrec(e, names);
    const { head, args, binds } = e;
    if (head.kind === 'term') {
      const random = this.sourceOf(head);
      return this.draw(head.types, this.scopeOf(e, names), random, 1 + random.below(HEIGHT + 1));
    }
    if (head.kind === 'context') {
      const fill = (bound: readonly string[]): Term =>
        this.term(args.at(-1)!, new Map([...names, ...binds.map((group) => [group, bound] as const)]));
      return this.context(head.language, this.scopeOf(e, names), this.sourceOf(head), fill);
    }
    const inner = new Map([...names, ...binds.map((each) => [each, this.fresh(1)] as const)]);
    const bound = args.map((_, i) => (binds.length > 0 ? this.space.boundIn(e, i) : []));
    return this.applied(
      head,
      args.map((each) => this.term(each, inner)),
      bound.map((atoms) => atoms.map((each) => inner.get(each)![0])),
    );
  }

  /** Facts about variables that a group may bind count as broken, since the size of the group is not known here. */
  satisfies({ arithmetic, apart }: Facts): boolean {
    const holds = ({ value, relation }: Facts['arithmetic'][number]): boolean =>
      relation === '>=' ? this.valueOf(value) >= 0n : (this.valueOf(value) === 0n) === (relation === '=');
    const differ = (pair: readonly Expression[]): boolean => {
      const atoms = pair.flatMap(freeAtoms);
      if (atoms.some(({ owner }) => owner)) return false;
      const names = new Map(atoms.map((each) => [each, this.fresh(1)]));
      return new Set(pair.map((each) => printTerm(this.term(each, names)))).size === 2;
    };
    return arithmetic.every(holds) && apart.every(differ);
  }
}

/** Ground terms as expressions. Their free variables become atoms, which they share. */
export function lift({ grammar, calculus }: Space, terms: readonly Term[]): Expression[] {
  const free = new Map<string, Atom>();
  function visit(term: Term, scope: readonly Atom[], binds: Atom[] = []): Expression {
    if (term.kind === 'variable')
      return scope.findLast(({ name }) => name === term.name) ?? cached(free, term.name, () => atom(term.name));
    if (term.kind === 'bind') return visit(term.body, [...scope, binds[binds.push(atom(term.variable)) - 1]], binds);
    if (term.kind === 'letrec') {
      const env = term.env as readonly Binding[];
      const own = env.map(({ variable }) => atom(variable));
      const items = env.map(({ body }, i) => node(grammar.BINDING, [own[i], visit(body, [...scope, ...own])]));
      const environment = items.reduce((all, item) => node(grammar.BOTH, [all, item]));
      return node(grammar.LETREC, [environment, visit(term.body, [...scope, ...own])], own);
    }
    const { symbol, args } = term as Application;
    if (symbol === VAR) return visit(args[0], scope);
    if (calculus.integers !== undefined && asInteger(term) !== undefined) return integer(constant(asInteger(term)!));
    const own: Atom[] = [];
    return node(
      grammar.symbols.get(symbol)!,
      args.map((each) => visit(each, scope, own)),
      own,
    );
  }
  return terms.map((term) => visit(term, []));
}

const PAIR = foreign('pair');

/** The ways in which two lifted terms are an instance of a schema. All of them, if it is `determined`. */
export const matchers = (space: Space, { left, right, facts }: Schema, sides: readonly Expression[]): Assignment[] =>
  matches(space, node(PAIR, [left, right]), facts, node(PAIR, sides), NO_FACTS);

/** Whether each unknown stands somewhere by itself: outside all substitutions and sums, with nothing substituted. */
export function determined(schema: Schema): boolean {
  const visible = (e: Expression): unknown[] => {
    if (e.kind !== 'node') return e.kind === 'integer' ? [asUnknown(e.value)] : [];
    if (e.head.kind === 'symbol') return e.args.flatMap(visible);
    return [...(isPattern(e) ? [e.head] : []), ...(isContext(e) ? visible(e.args.at(-1)!) : [])];
  };
  const found = [schema.left, schema.right].flatMap(visible);
  return [...unknownsIn(schema), ...unknownsOf(schema.facts.apart.flat())].every((each) => found.includes(each));
}
