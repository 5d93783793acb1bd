/** The classes of a calculus as one tree grammar. A `letrec` is a symbol over an environment, which is a tree too. */
import { asInteger, occurrences, partsOf, VAR, type Calculus, type Environment, type Term } from '@lrsx/syntax';
import { attempt, cached, supported, Unsupported } from '../support.js';

/** A function symbol, or one of the built-in forms. */
export interface Head {
  readonly kind: 'symbol';
  readonly name: string;
  /** What each argument may be. */
  readonly args: readonly State[];
  /** How many variables it binds in each argument. Those of a `letrec` are not counted here. */
  readonly binders: readonly number[];
  /** Set on an integer that some production names. */
  readonly literal?: bigint;
}

/** `head args`, where a missing argument may be anything. */
export interface Production {
  readonly head: Head;
  readonly args: readonly (State | undefined)[];
}

/** A set of trees: those of its productions and of the states that it includes. */
export interface State {
  readonly bit: bigint;
  readonly productions: Production[];
  readonly includes: State[];
}

/** A production of a context class is a sequence of these, from the root to the hole. */
export type Link = (Production & { readonly index: number }) | { readonly cls: string; readonly nonEmpty: boolean };

const MAX_STATES = 2000;

export const hasHole = (term: Term | Environment[number]): boolean =>
  term.kind === 'hole' || partsOf(term).some(hasHole);

export class Grammar {
  readonly states: State[] = [];
  readonly heads: Head[] = [];
  readonly term = this.state();
  readonly variable = this.state();
  readonly integer = this.state();
  readonly environment = this.state();
  /** Environments with a binding: the only ones that a `letrec` takes. */
  readonly bindings = this.state();
  readonly VARIABLE = this.head(VAR, [], this.variable);
  /** Every integer that no production names. */
  readonly INTEGER = this.head('integer', []);
  readonly NIL = this.head('{}', [], this.environment);
  readonly BINDING = this.head('=', [this.variable, this.term], this.environment, this.bindings);
  readonly BOTH = this.head(';', [this.environment, this.environment], this.environment);
  readonly LETREC = this.head('letrec', [this.bindings, this.term]);
  readonly symbols = new Map<string, Head>();
  readonly literals = new Map<bigint, Head>();
  readonly classes = new Map<string, State>();
  /** The productions of each context class, or why the kernel does not take it. */
  readonly contexts = new Map<string, readonly (readonly Link[])[] | Unsupported>();
  /** The least class that holds the programs and in which the sort of a position depends on its path alone. */
  readonly sorted?: State;
  private readonly known = new Map<string, State>();

  constructor(private readonly calculus: Calculus) {
    const { term, BOTH, bindings } = this;
    bindings.productions.push({ head: BOTH, args: [bindings, undefined] }, { head: BOTH, args: [undefined, bindings] });
    for (const { name, args } of calculus.signature.symbols) {
      const binders = args.map((each) => (each === 'variable' ? 0 : each));
      const kinds = args.map((each) => (each === 'variable' ? this.variable : term));
      if (name === VAR) term.includes.push(this.variable);
      else this.symbols.set(name, Object.assign(this.head(name, kinds, term), { binders }));
    }
    if (calculus.signature.letrec) term.productions.push({ head: this.LETREC, args: [] });
    if (calculus.integers !== undefined) {
      this.integer.productions.push({ head: this.INTEGER, args: [] });
      term.includes.push(this.integer);
      this.classes.set(calculus.integers, this.integer);
    }
    for (const { name } of calculus.termClasses ?? []) this.classes.set(name, this.state());
    for (const { name, productions } of calculus.termClasses ?? [])
      this.classes.get(name)!.includes.push(...productions.map((each) => this.stateOf(each.term) ?? term));
    for (const { name, productions } of calculus.classes) {
      const read = (): Link[][] => productions.map((each) => this.links(each.term, each.constraints.nonEmptyContexts));
      this.contexts.set(name, attempt(read));
    }
    for (const { left, right } of calculus.transformations) [left, right].forEach((side) => this.notice(side));
    if (calculus.programs !== undefined) this.sorted = this.pathClosure([this.classes.get(calculus.programs)!]);
  }

  private state(): State {
    supported(this.states.length < MAX_STATES, 'its grammars are too large');
    this.states.push({ bit: 1n << BigInt(this.states.length), productions: [], includes: [] });
    return this.states.at(-1)!;
  }

  private head(name: string, args: readonly State[], ...within: State[]): Head {
    const head: Head = { kind: 'symbol', name, args, binders: args.map(() => 0) };
    for (const state of within) state.productions.push({ head, args: [] });
    this.heads.push(head);
    return head;
  }

  /** A state that is known under `key` while it is being filled. */
  private named(key: string, fill: (state: State) => void): State {
    if (!this.known.has(key)) {
      const state = this.state();
      this.known.set(key, state);
      fill(state);
    }
    return this.known.get(key)!;
  }

  private single(head: Head, args: readonly (State | undefined)[]): State {
    const key = `${this.heads.indexOf(head)} ${args.map((each) => each?.bit.toString(32))}`;
    return this.named(key, (state) => state.productions.push({ head, args }));
  }

  /** The state of a pattern without holes. Undefined if it is anything. */
  private stateOf(term: Term): State | undefined {
    switch (term.kind) {
      case 'meta':
        return term.cls === undefined ? undefined : this.classes.get(term.cls);
      case 'variable':
        return undefined;
      case 'bind':
        return this.stateOf(term.body);
      case 'letrec':
        return this.single(this.LETREC, [this.environmentOf(term.env), this.stateOf(term.body)]);
      case 'apply': {
        if (term.symbol === VAR) return this.variable;
        const args = term.args.map((each) => this.stateOf(each));
        return this.single(this.headOf(term), args);
      }
      default:
        throw new Unsupported('a production has a context beside its hole');
    }
  }

  private headOf(term: Term & { kind: 'apply' }): Head {
    const literal = this.calculus.integers === undefined ? undefined : asInteger(term);
    const named = (): Head => Object.assign(this.head(term.symbol, [], this.integer), { literal });
    const head = literal === undefined ? this.symbols.get(term.symbol) : cached(this.literals, literal, named);
    supported(head, `the symbol ${term.symbol} is not in the signature`);
    return head;
  }

  /** The states of environments do not depend on the order or the grouping of bindings. */
  private environmentOf([item, ...others]: Environment): State | undefined {
    const uniform = others.length === 0 && (item.kind === 'environment' || (item.kind === 'binding' && item.repeated));
    supported(uniform, 'a production describes an environment other than by E or by X=V...');
    const body = item.kind === 'binding' ? this.stateOf(item.body) : undefined;
    if (!body) return undefined;
    return this.named(`all ${body.bit}`, (state) => {
      state.productions.push({ head: this.NIL, args: [] }, { head: this.BOTH, args: [state, state] });
      state.productions.push({ head: this.BINDING, args: [undefined, body] });
    });
  }

  private links(term: Term, nonEmpty: readonly string[]): Link[] {
    switch (term.kind) {
      case 'bind':
        return this.links(term.body, nonEmpty);
      case 'context':
        return [{ cls: term.cls, nonEmpty: nonEmpty.includes(term.name) }, ...this.links(term.body, nonEmpty)];
      case 'letrec': {
        supported(hasHole(term.body), 'a context class leads into the bindings of a letrec');
        const args = [this.environmentOf(term.env), undefined];
        return [{ head: this.LETREC, args, index: 1 }, ...this.links(term.body, nonEmpty)];
      }
      case 'apply': {
        const index = term.args.findIndex(hasHole);
        const args = term.args.map((each, i) => (i === index ? undefined : this.stateOf(each)));
        return [{ head: this.headOf(term), args, index }, ...this.links(term.args[index], nonEmpty)];
      }
      default:
        return [];
    }
  }

  /** Makes a class of each `D[constant]` in a law, so that induction can range over it. Any state is harmless. */
  private notice(term: Term | Environment[number]): void {
    partsOf(term).forEach((part) => this.notice(part));
    if (term.kind !== 'context' || occurrences([term.body]).length > 0) return;
    const plugged = (cls: string, inner: State | undefined): State =>
      this.named(`${cls} ${inner?.bit}`, (state) => {
        const productions = this.contexts.get(cls);
        for (const links of Array.isArray(productions) ? (productions as readonly Link[][]) : []) {
          if (links.slice(0, -1).some((link) => 'cls' in link)) continue;
          const wrap = (body: State | undefined, link: Link): State =>
            'cls' in link ? plugged(link.cls, body) : this.single(link.head, link.args.with(link.index, body));
          state.includes.push(links.reduceRight<State | undefined>(wrap, inner) ?? this.term);
        }
      });
    attempt(() => plugged(term.cls, this.stateOf(term.body)));
  }

  /** One production for each head, whose arguments hold those of all productions of `states` with that head. */
  private pathClosure(states: readonly State[]): State {
    const all = new Set(states);
    for (const each of all) each.includes.forEach((included) => all.add(included));
    const productions = [...all].flatMap((each) => each.productions);
    return this.named(`paths ${[...all].reduce((bits, { bit }) => bits | bit, 0n)}`, (state) => {
      for (const head of new Set(productions.map((each) => each.head))) {
        const own = productions.filter((each) => each.head === head);
        const parts = head.args.map((_, i) => own.map(({ args }) => args[i]));
        const args = parts.map((part) => (part.includes(undefined) ? undefined : this.pathClosure(part as State[])));
        state.productions.push({ head, args });
      }
    });
  }
}
