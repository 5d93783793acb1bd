/**
 * The term classes of a calculus as one deterministic tree automaton. A state is the set of the parts of productions
 * that a ground term fits. `statesOf` covers the states of all instances of a meta-expression, and is exact on a ground
 * one. So if all or none of them lie in a class, then so do all or none of the instances.
 */
import type { ClassDefinition, Production } from '../calculus.js';
import { asInteger, SUBSTITUTION } from '../extensions.js';
import { HOLE, type EnvironmentItem, type Letrec, type Term } from '../term.js';
import type { ContextClass } from './automaton.js';
import type { ContextClasses } from './classes.js';
import { expand } from './shape.js';
import { Work } from './work.js';

/** A bit for each part. */
type State = bigint;

/** The states that the instances of a term may have. */
export type States = ReadonlySet<State>;

/** What is known of the meta-variables of a term beside their classes. */
export interface Known {
  readonly states: (name: string) => States | undefined;
  readonly nonEmpty: (name: string) => boolean;
}

interface LetrecPart {
  readonly bit: State;
  readonly bindings: readonly { readonly body: State; readonly repeated: boolean }[];
  /** How many further bindings it needs, if it takes any. */
  readonly rest: number | undefined;
  readonly body: State;
}

const ANY = 1n;
const NOTHING_KNOWN: Known = { states: () => undefined, nonEmpty: () => false };
const SOME_LETREC: Term = { kind: 'letrec', env: [{ kind: 'environment', name: 'E' }], body: HOLE };

/** Made by `compileClasses`. */
export class TermClasses {
  private readonly bits = new Map<string, State>();
  /** For each class, its bit and those of its productions. */
  private readonly unions: (readonly [State, State])[] = [];
  private readonly applications = new Map<string, { readonly bit: State; readonly args: readonly State[] }[]>();
  private readonly letrecs: LetrecPart[] = [];
  private readonly closed = new Map<State, State>();
  private last = ANY;
  private largest: ClassDefinition | undefined;
  private reachable: States | undefined;

  constructor(
    private readonly contexts: ContextClasses,
    private readonly definitions: readonly ClassDefinition[],
    readonly integers: string | undefined,
  ) {
    for (const { name } of definitions) this.bits.set(name, (this.last <<= 1n));
    if (integers !== undefined) this.bits.set(integers, (this.last <<= 1n));
    for (const { name, productions } of definitions)
      this.unions.push([this.bitOf(name), productions.reduce((bits, each) => bits | this.add(each.term, each), 0n)]);
  }

  /** The names of the classes, that of the integers included. */
  get names(): string[] {
    return [...this.bits.keys()];
  }

  /** The productions of a class, with those of the classes that it names outright. The integers stay a name. */
  productions(cls: string): Production[] {
    const reached = new Set([cls]);
    const found: Production[] = [];
    for (const name of reached)
      for (const production of this.definitions.find((each) => each.name === name)?.productions ?? []) {
        const named = production.term.kind === 'meta' ? production.term.cls : undefined;
        if (named !== undefined && named !== this.integers) reached.add(named);
        else found.push(production);
      }
    return found;
  }

  /** Those of the states whose terms are members of the class, or with `negated` are not. */
  restrict(states: States, cls: string, negated = false): States {
    const bit = this.bitOf(cls);
    return new Set([...states].filter((state) => ((state & bit) === 0n) === negated));
  }

  /** The states of all terms, in this language or a wider one. */
  get all(): States {
    if (this.reachable) return this.reachable;
    const work = this.work();
    const all = new Set([this.close(0n), this.close(this.integers === undefined ? 0n : this.bitOf(this.integers))]);
    for (let before = 0; all.size > before;) {
      before = all.size;
      const found = [...this.applications].map(([symbol, [{ args }]]) =>
        this.apply(
          symbol,
          args.map(() => all),
          work,
        ),
      );
      found.push(this.letrec(SOME_LETREC as Letrec, () => all, NOTHING_KNOWN, work));
      for (const states of found) for (const state of states) all.add(state);
    }
    return (this.reachable = all);
  }

  /** Builds the whole automaton now, so that one that is too large is an error and does not just end a search. */
  compile(): void {
    void this.all;
  }

  statesOf(term: Term, known = NOTHING_KNOWN): States {
    return this.run(term, known, new Set(), this.work());
  }

  /** A new bound. If it is passed, the error names the class with the most productions. */
  private work(): Work {
    return new Work(
      (this.largest ??= this.definitions.toSorted((a, b) => b.productions.length - a.productions.length)[0]),
    );
  }

  private run(term: Term, known: Known, hole: States, work: Work): States {
    const inner = (part: Term): States => this.run(part, known, hole, work);
    switch (term.kind) {
      case 'hole':
        return hole;
      case 'variable':
        return new Set([ANY]);
      case 'bind':
        return inner(term.body);
      case 'meta': {
        const states = known.states(term.name) ?? this.all;
        return term.cls === undefined ? states : this.restrict(states, term.cls);
      }
      case 'apply':
        return term.symbol === SUBSTITUTION ? this.all : this.apply(term.symbol, term.args.map(inner), work);
      case 'letrec':
        return this.letrec(term, inner, known, work);
      case 'context': {
        const cls = this.contexts.get(term.cls);
        return this.around(
          known.nonEmpty(term.name) ? this.contexts.withHole(cls, false) : cls,
          inner(term.body),
          work,
        );
      }
    }
  }

  /** The states of the contexts of a class with these states in their holes, as a least fixed point. */
  private around(start: ContextClass, hole: States, work: Work): States {
    const { contexts } = this;
    const found = new Map(contexts.remainders(start, start).map(([cls]) => [cls, new Set(cls.nullable ? hole : [])]));
    for (let grown = true; grown;) {
      grown = false;
      for (const [cls, states] of found)
        for (const { shape, letter } of contexts.firstFrames(cls)) {
          const inside = found.get(cls.next[letter]) as States;
          if (inside.size === 0) continue;
          const before = states.size;
          const { term } = expand(shape, HOLE, contexts.signature, (sort) => sort);
          for (const state of this.run(term, NOTHING_KNOWN, inside, work)) states.add(state);
          grown ||= states.size > before;
        }
    }
    return found.get(start) as States;
  }

  /** One argument at a time, so that the work is a sum over the arguments and not a product. */
  private apply(symbol: string, args: readonly States[], work: Work): States {
    const parts = this.applications.get(symbol) ?? [];
    const isInteger = this.integers !== undefined && asInteger({ kind: 'apply', symbol, args: [] }) !== undefined;
    let survivors = new Set([parts.reduce((bits, { bit }) => bits | bit, 0n)]);
    args.forEach((states, i) => {
      work.spend(4 * states.size * (parts.length + survivors.size));
      const fitting = [...states].map((state) =>
        parts.reduce((bits, part) => (state & (part.args[i] ?? 0n) ? bits | part.bit : bits), 0n),
      );
      survivors = new Set([...survivors].flatMap((bits) => fitting.map((others) => bits & others)));
    });
    return new Set([...survivors].map((bits) => this.close(isInteger ? bits | this.bitOf(this.integers!) : bits)));
  }

  /** Each part fits all instances, none, or is taken to fit some. */
  private letrec(term: Letrec, inner: (part: Term) => States, known: Known, work: Work): States {
    const body = inner(term.body);
    const bindings = term.env.flatMap((item) => (item.kind === 'binding' ? [inner(item.body)] : []));
    const others = term.env.filter((item) => item.kind !== 'binding');
    const surely = others.filter((item) => item.kind === 'chain' || known.nonEmpty(item.name)).length;
    const least = Math.max(surely, bindings.length === 0 ? 1 : 0);
    const fits = (part: LetrecPart, always: boolean): boolean => {
      const has = (states: States, bit: State): boolean =>
        [...states][always ? 'every' : 'some']((state) => (state & bit) !== 0n);
      const hidden = !always && others.length > 0;
      const assign = (next: number, left: readonly States[]): boolean => {
        work.spend(left.length + 1);
        const wanted = part.bindings[next];
        if (wanted)
          return (
            left.some((states, i) => has(states, wanted.body) && assign(next + 1, left.toSpliced(i, 1))) ||
            (hidden && assign(next + 1, left))
          );
        if (part.rest !== undefined) return hidden || left.length + least >= part.rest;
        const isRepeat = (states: States): boolean =>
          part.bindings.some((each) => each.repeated && has(states, each.body));
        return (hidden || others.length === 0) && left.every(isRepeat);
      };
      return has(body, part.body) && assign(0, bindings);
    };
    let states = [0n];
    for (const part of this.letrecs) {
      work.spend(8 * states.length);
      const fitted = states.map((bits) => bits | part.bit);
      states = fits(part, true) ? fitted : fits(part, false) ? [...states, ...fitted] : states;
    }
    return new Set(states.map((bits) => this.close(bits)));
  }

  /** The state with the classes of its productions. */
  private close(bits: State): State {
    let state = this.closed.get(bits);
    if (state !== undefined) return state;
    state = bits | ANY;
    for (let before = 0n; state !== before;) {
      before = state;
      for (const [bit, productions] of this.unions) if (state & productions) state |= bit;
    }
    this.closed.set(bits, state);
    return state;
  }

  private bitOf(cls: string): State {
    const bit = this.bits.get(cls);
    if (bit === undefined) throw new RangeError(`no term class ${cls} is defined`);
    return bit;
  }

  /** Gives a part of a production its bit. */
  private add(part: Term, production: Production): State {
    if (part.kind === 'bind') return this.add(part.body, production);
    if (part.kind === 'apply') {
      const args = part.args.map((arg) => this.add(arg, production));
      const parts = this.applications.get(part.symbol) ?? [];
      this.applications.set(part.symbol, parts);
      parts.push({ bit: (this.last <<= 1n), args });
      return this.last;
    }
    if (part.kind !== 'letrec') return part.kind === 'meta' && part.cls !== undefined ? this.bitOf(part.cls) : ANY;
    const needed = (item: EnvironmentItem): boolean =>
      item.kind === 'environment' && production.constraints.nonEmptyEnvironments.includes(item.name);
    const bindings = part.env.flatMap((item) =>
      item.kind === 'binding' ? [{ body: this.add(item.body, production), repeated: item.repeated === true }] : [],
    );
    const rest = bindings.length < part.env.length ? part.env.filter(needed).length : undefined;
    const body = this.add(part.body, production);
    this.letrecs.push({ bit: (this.last <<= 1n), bindings, rest, body });
    return this.last;
  }
}
