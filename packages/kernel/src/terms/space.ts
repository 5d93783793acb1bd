/** The expressions of one calculus: their types, their environments, and equality up to α. */
import type { Calculus } from '@lrsx/syntax';
import { Automaton, union, type Types } from '../classes/automaton.js';
import { Contexts } from '../classes/contexts.js';
import type { Language } from '../classes/dfa.js';
import { Grammar } from '../classes/grammar.js';
import { constant, holds, minus, samePolynomial, type Fact, type IntegerUnknown } from './arithmetic.js';
import type { Atom, ContextUnknown, Expression, Node, Path } from './expression.js';
import { freeAtoms, HOLE, isContext, isOutcome, isSymbol, isTerm, node, parameters } from './expression.js';

/** What is assumed of the unknowns. `apart` lists variables that differ, whatever atoms stand for their free ones. */
export interface Facts {
  readonly arithmetic: readonly Fact[];
  readonly apart: readonly (readonly [Expression, Expression])[];
}

export const NO_FACTS: Facts = { arithmetic: [], apart: [] };

/** Two environments with more bindings than this are compared in the order given. */
const MAX_PERMUTED = 6;

export class Space {
  readonly grammar: Grammar;
  readonly automaton: Automaton;
  readonly contexts: Contexts;
  readonly terms: Types;
  readonly variables: Types;
  readonly integers: Types;
  readonly environments: Types;
  /** Whether some symbol besides `var` takes a variable, so that only a variable may be substituted. */
  readonly takesVariables: boolean;
  /** Told of the work done in matching and in case analysis. A search may throw from it. */
  spend = (_amount: number): void => {};
  private count = 0;

  constructor(readonly calculus: Calculus) {
    const grammar = (this.grammar = new Grammar(calculus));
    const automaton = (this.automaton = new Automaton(grammar));
    this.contexts = new Contexts(automaton);
    this.terms = automaton.typesOf(grammar.term);
    this.variables = automaton.typesOf(grammar.variable);
    this.integers = automaton.typesOf(grammar.integer);
    this.environments = automaton.typesOf(grammar.environment);
    this.takesVariables = [...grammar.symbols.values()].some(({ args }) => args.includes(grammar.variable));
  }

  integerUnknown(name: string): IntegerUnknown {
    return { kind: 'integer', id: this.count++, name };
  }

  /** Holds the type of every instance, even if the occurrences of an unknown are instantiated independently. */
  typesOf(e: Expression, facts: Facts = NO_FACTS): Types {
    if (e.kind === 'atom') return this.variables;
    if (e.kind === 'integer') {
      let types = this.integers;
      for (const [literal, head] of this.grammar.literals) {
        const value = minus(e.value, constant(literal));
        if (holds(facts.arithmetic, { value, relation: '=' })) return this.automaton.typesOf(head);
        if (holds(facts.arithmetic, { value, relation: '/=' })) types &= ~this.automaton.typesOf(head);
      }
      return types;
    }
    if (this.grammar.literals.size > 0 && facts.arithmetic.length > 0) return this.compute(e, facts);
    return (e.types ??= this.compute(e, NO_FACTS));
  }

  private compute(e: Node, facts: Facts): Types {
    if (isContext(e)) return this.contexts.around(this.classOf(e), this.typesOf(e.args.at(-1)!, facts));
    const { head, args } = e as Node;
    if (head.kind === 'term') return this.automaton.afterSubstitution(head.types, this.substitutedIn(e));
    const types = args.map((each) => this.typesOf(each, facts));
    return head.kind === 'symbol' ? this.automaton.apply(head, types) : 0n;
  }

  private substitutedIn(occurrence: Node): Types {
    return union(parameters(occurrence).map((each) => (each.kind === 'atom' ? 0n : this.typesOf(each))));
  }

  /** Holds the instances of a context unknown with its arguments substituted. */
  classOf(occurrence: Node<ContextUnknown>): Language {
    const values = this.substitutedIn(occurrence);
    return values ? this.contexts.afterSubstitution(occurrence.head.language, values) : occurrence.head.language;
  }

  /** The letters that the frame around the argument `index` of a symbol can have. */
  lettersAt(e: Node, index: number, facts?: Facts): number[] {
    const types = e.args.map((each, i) => (i === index ? 0n : this.typesOf(each, facts)));
    return isSymbol(e) ? this.contexts.lettersOf(e.head, index, types) : [];
  }

  /** Holds the instances of the context around `path`, which leads through no substitution. */
  contextAt(e: Expression, path: Path): Language | undefined {
    return this.contexts.sequence(
      path.map((index) => {
        const here = e as Node;
        e = here.args[index];
        return isContext(here) ? this.classOf(here) : this.lettersAt(here, index);
      }),
    );
  }

  /** The atoms that `e` binds in one argument. */
  boundIn(e: Node, index: number): readonly Atom[] {
    if (e.head.kind !== 'symbol') return index === e.args.length - 1 ? e.binds : [];
    if (e.head === this.grammar.LETREC) return e.binds;
    const start = e.head.binders.slice(0, index).reduce((a, b) => a + b, 0);
    return e.binds.slice(start, start + e.head.binders[index]);
  }

  /** The positions at which any term may stand, outermost first. */
  positions(e: Expression, path: Path = [], isTermHere = true): Path[] {
    if (isOutcome(e)) return [];
    const inner = (e.kind === 'node' ? e.args : []).flatMap((arg, i) => {
      const { head, args } = e as Node;
      if (head.kind === 'symbol') return this.positions(arg, [...path, i], head.args[i] === this.grammar.term);
      const fills = head.kind === 'context' && i === args.length - 1;
      return fills || (arg.kind !== 'atom' && !this.takesVariables) ? this.positions(arg, [...path, i]) : [];
    });
    return isTermHere ? [path, ...inner] : inner;
  }

  isLetrec(e: Expression): boolean {
    return e.kind === 'node' && e.head === this.grammar.LETREC;
  }

  /** The bindings and the unknowns of an environment. */
  itemsOf(environment: Expression): Node[] {
    const e = environment as Node;
    if (e.head === this.grammar.BOTH) return e.args.flatMap((each) => this.itemsOf(each));
    return e.head === this.grammar.NIL ? [] : [e];
  }

  environmentOf([first, ...rest]: readonly Expression[]): Expression {
    if (!first) return node(this.grammar.NIL);
    return rest.length === 0 ? first : node(this.grammar.BOTH, [first, this.environmentOf(rest)]);
  }

  /** The variable of a binding, or the group of an unknown environment. */
  binderOf(item: Node): Atom {
    const own = isTerm(item)
      ? item.args.find((each) => each.kind === 'atom' && each.owner === item.head)
      : item.args[0];
    return own as Atom;
  }

  /** Equality up to α and the order of bindings. `names` pairs atoms of `a` with those of `b`; others are themselves. */
  equal(a: Expression, b: Expression, names: readonly (readonly [Atom, Atom])[] = []): boolean {
    if (a.kind === 'integer') return b.kind === 'integer' && samePolynomial(a.value, b.value);
    if (a.kind === 'atom') {
      const pair = names.findLast(([x, y]) => x === a || y === b);
      return pair ? pair[0] === a && pair[1] === b : a === b;
    }
    if (b.kind !== 'node' || a.head !== b.head) return false;
    if (a.args.length !== b.args.length || a.binds.length !== b.binds.length) return false;
    if (a.head !== this.grammar.LETREC) {
      const inner = a.binds.length === 0 ? names : [...names, ...a.binds.map((x, i) => [x, b.binds[i]] as const)];
      return a.args.every((each, i) => this.equal(each, b.args[i], inner));
    }
    const own = this.itemsOf(a.args[0]);
    const pairs = (chosen: readonly Node[], rest: readonly Node[]): boolean => {
      if (rest.length === 0) {
        const inner = [...names, ...own.map((item, i) => [this.binderOf(item), this.binderOf(chosen[i])] as const)];
        return this.equal(a.args[1], b.args[1], inner) && own.every((item, i) => this.equal(item, chosen[i], inner));
      }
      const options = rest.filter((item) => item.head === own[chosen.length].head);
      const next = (item: Node): boolean => pairs([...chosen, item], rest.toSpliced(rest.indexOf(item), 1));
      return options.slice(0, own.length > MAX_PERMUTED ? 1 : undefined).some(next);
    };
    return pairs([], this.itemsOf(b.args[0]));
  }

  /** Whether `b` is `a` with other free atoms, one for one. */
  alike(a: Expression, b: Expression): boolean {
    if (a.kind !== b.kind || (a as Node).head !== (b as Node).head) return false;
    const [own, other] = [freeAtoms(a), freeAtoms(b)];
    const names = own.map((each, i) => [each, other[i]] as const);
    return own.length === other.length && names.every(([x, y]) => x.owner === y.owner) && this.equal(a, b, names);
  }

  /** Whether the facts say that two variables differ. */
  differ(a: Expression, b: Expression, { apart }: Facts): boolean {
    const avoids = (x: Expression, e: Expression): boolean => x.kind === 'atom' && !freeAtoms(e).includes(x);
    const pair = (...both: Expression[]): Expression => node(HOLE.head, both);
    const stated = ([x, y]: Facts['apart'][number]): boolean =>
      this.alike(pair(x, y), pair(a, b)) || this.alike(pair(y, x), pair(a, b));
    return avoids(a, b) || avoids(b, a) || apart.some(stated);
  }
}
