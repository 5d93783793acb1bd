/** What an unknown may become when evaluation needs it: one more level of structure, the likeliest first. */
import { integerTerm, VAR, variableTerm, type Substitution, type Term } from '@lrsx/syntax';
import { bitOf, outlineOf, UNKNOWN, VAR_TAG, VARIABLE, type Node } from '../machine/nodes.js';
import { LETREC_FORM } from '../sorts.js';
import { unknown, type Unknown } from '../unknowns.js';
import { filledWith, type Instances } from './instances.js';
import { rankCost, type Move } from './move.js';
import { classless, flatten, FREE, templateOf, type Template } from './templates.js';

/** An unknown with what the two programs want of it. */
export interface Demand {
  readonly target: Unknown;
  /** One for each program that needs it. */
  readonly occurrences: readonly Node[];
  /** The patterns that reductions and answers want to see there. */
  readonly parts: readonly Term[];
  /** Whether some path does not need it, so that it makes sense to let it diverge. */
  readonly avoidable: boolean;
  /** Whether the bindings of the two programs differ. */
  readonly inBindings: boolean;
  /** Integers at which a constraint of the rule changes. */
  readonly boundaries: readonly bigint[];
}

const SMALL_INTEGERS: readonly [bigint, number][] = [
  [0n, 0.5],
  [1n, 0.7],
  [-1n, 1.8],
  [2n, 2],
  [3n, 4],
  [-2n, 4],
];

/** The extra cost of a computation as an operand, where a value or a variable mostly does as well. */
const OPERAND = 2;
/** The cost of a piece of the stock where it is likely, and the extra cost of a counter or a coin elsewhere. */
const [STOCK, ASIDE] = [1.5, 3];

/** A constant, or a symbol that only binds. */
const isSimple = (term: Term): boolean => term.kind === 'apply' && term.args.every(({ kind }) => kind === 'bind');

const variableTemplate = templateOf(variableTerm('X'));

/** The fills for the instances of one rule. */
export class Fills {
  private readonly templates = new Map<Term, Template>();

  constructor(private readonly instances: Instances) {}

  private templateOf(pattern: Term): Template {
    if (!this.templates.has(pattern)) this.templates.set(pattern, templateOf(classless(flatten(pattern))));
    return this.templates.get(pattern)!;
  }

  /** A variable is worth using if the two programs have different values for it, or if it may stand for state. */
  private interestOf(values: readonly Node[], differs: boolean, age: number, cells: boolean): number {
    if (values.length === 0) return 2;
    if (differs) return 0.1 * age;
    if (values.every(({ tag }) => tag === VAR_TAG)) return (cells ? 0.4 : 1.8) + 0.1 * age;
    return (
      (values.length === 1 ? 0.5 : values[0].tag !== UNKNOWN && values[0].mask & bitOf(VARIABLE) ? 1 : 3) + 0.2 * age
    );
  }

  movesFor(ρ: Substitution, demand: Demand): Move[] {
    const { instances } = this;
    const { repertoire, supply } = instances;
    const { sorts, operations } = repertoire;
    const { target, occurrences, parts, avoidable } = demand;
    const { scope, sort, seen, origin } = target;
    const values = scope.map((_, index) => occurrences.flatMap((node) => node.kids[index] ?? []));
    const outlines = occurrences.map(({ kids }) => {
      const met: number[] = [];
      return kids.map((kid) => outlineOf(kid, met));
    });
    const interests = values.map((each, index) =>
      this.interestOf(
        each,
        outlines[0]?.[index] !== outlines.at(-1)?.[index],
        scope.length - 1 - index,
        origin !== 'context' || demand.inBindings,
      ),
    );
    const moves: Move[] = [];
    const keys = new Set<string>();
    const promised: number[] = [];

    /** `fitness` is the extra cost of a variable for the last slot. */
    const offer = (template: Template, cost: number, fitness?: (values: readonly Node[]) => number): boolean => {
      const { term, slots, key } = template;
      const isVariable = key === variableTemplate.key;
      const symbol = term.kind === 'apply' ? term.symbol : LETREC_FORM;
      if (!(isVariable ? sort : seen).classes.every((cls) => sorts.admits(cls, symbol))) return false;
      // What is a member of such a class anyway is chosen later, if at all.
      if (cost >= 2 && isSimple(term) && promised.some((cls) => sorts.admits(cls, symbol))) return false;
      if (keys.size === keys.add(key).size) return false;
      const choose = (names: ReadonlyMap<string, string>, total: number): void => {
        const slot = slots[names.size];
        if (slot === undefined) {
          const make = (): Substitution[] =>
            instances.fill(ρ, target, supply.use(term, { scope, origin, names }), isVariable);
          return void moves.push({ cost: total, make });
        }
        for (const [index, name] of scope.entries())
          if (names.size < 2 || index === 0)
            choose(new Map(names).set(slot, name), total + interests[index] + (fitness?.(values[index]) ?? 0));
        if (!repertoire.calculus.closed && (isVariable || scope.length === 0))
          choose(new Map(names).set(slot, FREE), total + (isVariable && promised.length === 0 ? 2.2 : 4));
      };
      choose(new Map(), cost);
      return true;
    };
    const offerAll = (templates: readonly Template[], cost: number): void => {
      let rank = 0;
      for (const template of templates) if (offer(template, cost + rankCost(rank))) rank++;
    };
    const misfit =
      (patterns: readonly Term[]) =>
      (own: readonly Node[]): number =>
        patterns.length === 0 || own.length === 0 || own.some((value) => repertoire.accepts(patterns, value))
          ? 0
          : own.some(({ tag }) => tag === VAR_TAG) && operations.values.length === 0
            ? 0.5
            : 3;

    // A member of a class stays an unknown, so that what evaluation does not look at is not chosen.
    const wanted = parts.flatMap((part) => (part.kind === 'meta' && part.cls ? [sorts.numberOf(part.cls)] : []));
    for (const cls of new Set([...wanted, ...operations.values])) {
      const narrower = unknown(target.name, scope, sort, sorts.meet(seen, cls), origin);
      if (narrower.seen === seen || !sorts.mayHaveMembers(narrower.seen)) continue;
      const cost = wanted.includes(cls) || parts.length === 0 ? 0.4 + promised.length : 1.8;
      promised.push(cls);
      moves.push({ cost, make: () => [filledWith(ρ, (name) => (name === target.name ? narrower : undefined))] });
    }
    const hasVariables = repertoire.roots.some(({ term }) => term.kind === 'apply' && term.symbol === VAR);
    if (hasVariables) offer(variableTemplate, 0.6, misfit(parts));
    const isInteger = (part: Term): boolean => part.kind === 'apply' && sorts.isInteger(part.symbol);
    const shapes = parts.filter((part) => part.kind === 'apply' && !isInteger(part));
    offerAll(
      shapes.map((part) => this.templateOf(part)),
      0.7,
    );
    if (sorts.integers !== undefined) {
      const near = parts.flatMap((part) => (part.kind === 'apply' && isInteger(part) ? [BigInt(part.symbol)] : []));
      const extra = sorts.within(seen, sorts.integers) || (near.length > 0 && wanted.length === 0) ? 0 : 3;
      for (const [value, cost] of this.integers([...near, ...demand.boundaries]))
        offer({ term: integerTerm(value), key: String(value), slots: [] }, cost + extra);
    }
    const bottom = repertoire.bottomOf(seen);
    if (bottom) offer(bottom, avoidable ? 1.2 : 4);
    offerAll(repertoire.answers, 2);
    const isValue = operations.values.some((cls) => sorts.within(seen, cls));
    if (!isValue) {
      const operate = (template: Template, cost: number, fitness?: (values: readonly Node[]) => number): void => {
        for (const [each, extra] of repertoire.sequencesOf(template))
          offer(
            each,
            cost + extra + (origin === 'operand' && (extra > 0 || !template.slots.length) ? OPERAND : 0),
            fitness,
          );
      };
      for (const each of scope.length > 0 && hasVariables ? operations.eliminations : [])
        operate(each, 2, misfit(each.accepted));
      // What the rule moves or copies should have an effect, and the context should look for it.
      const cost = origin === 'rule' ? STOCK : STOCK + ASIDE;
      offerAll(repertoire.throwers, cost + 0.5);
      for (const [index, each] of operations.effects.entries())
        operate(each, (each.slots.length > 0 ? 2 : origin === 'rule' ? 2.5 : 4) + rankCost(index));
      for (const [index, each] of repertoire.counters.entries())
        offer(each, cost + rankCost(index), misfit(each.accepted));
      offerAll(repertoire.coins, cost);
      for (const each of scope.length > 0 && hasVariables && origin !== 'operand' ? repertoire.probes : [])
        offer(each, origin === 'rule' && each.slots.length < 2 ? 2 * STOCK : STOCK, misfit(each.accepted));
    }
    offerAll(repertoire.roots, isValue ? 1.8 : origin === 'operand' ? 4.5 + OPERAND : 4.5);
    offerAll(
      parts.filter(({ kind }) => kind === 'letrec').map((part) => this.templateOf(part)),
      4,
    );
    // Where a sort leaves few options, each is likelier.
    const total = Math.log2(moves.reduce((sum, { cost }) => sum + 2 ** -cost, 0));
    return moves.map(({ cost, make }) => ({ cost: Math.max(0.1, cost + Math.min(0, total)), make }));
  }

  /** Small integers, and those around the boundaries and the literals, each with its least cost. */
  private integers(boundaries: readonly bigint[]): [bigint, number][] {
    const { literals, repertoire } = this.instances;
    const around = (values: readonly bigint[], cost: number): [bigint, number][] =>
      [...new Set(values)].flatMap((value, rank) =>
        [0n, 1n, -1n].map((step): [bigint, number] => [value + step, cost + rankCost(rank) + (step === 0n ? 0 : 0.7)]),
      );
    return [
      ...SMALL_INTEGERS,
      ...around(boundaries, 1.2),
      ...around(literals, 2),
      ...around(repertoire.literals, 3),
    ].sort((a, b) => a[1] - b[1]);
  }
}
