/**
 * Random programs, contexts and instances, for the search and for the arbitraries alike.
 *
 * An instance is made in two stages. A skeleton fixes names, frames and bindings, and leaves every expression as an
 * unknown. The unknowns are filled afterwards, when it is known which names are in scope at each.
 */
import {
  isInstance,
  metaVariablesOf,
  satisfies,
  satisfiesLvc,
  sizeOf,
  termsOfConstraints,
  variablesOf,
  type MetaVariable,
} from '@lrsx/evaluate/internal';
import {
  HOLE,
  isMetaName,
  plug,
  substitute,
  variableTerm,
  type Binding,
  type Constraints,
  type Environment,
  type FunctionSymbol,
  type Substitution,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { plainNames, type Language } from './language.js';
import type { Choices } from './random.js';
import { fillUnknowns, mapValues, scopesOf } from './values.js';

/** One expression or both sides of a rule, with constraints. */
export interface Problem {
  readonly terms: readonly Term[];
  readonly constraints: Constraints;
  readonly metas: readonly MetaVariable[];
}

/** A problem with its meta-variables, variables first. */
export const problemOf = (terms: readonly Term[], constraints: Constraints): Problem => ({
  terms,
  constraints,
  metas: metaVariablesOf([...terms, ...termsOfConstraints(constraints)]).sort(
    (a, b) => Number(b.sort === 'variable') - Number(a.sort === 'variable'),
  ),
});

/** How far a generator has come in handing out names, so that it can go on from there later. */
export interface Supply {
  readonly names: number;
  readonly unknowns: number;
}

const RETRIES = 6;
const DEEPEST = 12;
const FRAMES = [10, 6, 3, 1];
const BINDINGS = [4, 5, 2, 0.5];

/** Makes terms of one language from a stream of choices. The language must have a leaf. */
export class Generator {
  /** The probability that a binder takes a name that is in play already. */
  reuse = 0;
  private names = 0;
  private unknowns = 0;
  private nesting = 0;
  private readonly nameAt: (index: number) => string;

  constructor(
    readonly language: Language,
    readonly choices: Choices,
    /** Concrete variables that count as being in play. */
    private readonly given: readonly string[] = [],
  ) {
    this.nameAt = plainNames(new Set([...language.reserved, ...given]));
  }

  get supply(): Supply {
    return { names: this.names, unknowns: this.unknowns };
  }

  set supply({ names, unknowns }: Supply) {
    this.names = names;
    this.unknowns = unknowns;
  }

  freshName(): string {
    return this.nameAt(this.names++);
  }

  /** A name that is in play, or a first one. */
  usedName(): string {
    const index = this.choices.below(this.names + this.given.length);
    return this.given[index - this.names] ?? (this.names > 0 ? this.nameAt(index) : this.freshName());
  }

  binder(): string {
    return this.choices.chance(this.reuse) ? this.usedName() : this.freshName();
  }

  /** A name to mention: mostly one of `scope`, sometimes any in play, and sometimes a new free one. */
  mention(scope: readonly string[]): string {
    if (scope.length > 0 && !this.choices.chance(0.15)) return this.choices.pick(scope);
    return this.choices.chance(0.6) ? this.usedName() : this.freshName();
  }

  unknown(): Term {
    return { kind: 'meta', name: `?${this.unknowns++}` };
  }

  /** A symbol with its arguments, each made by `part` from the names in scope there. */
  apply(symbol: FunctionSymbol, scope: readonly string[], part: (scope: readonly string[]) => Term): Term {
    const under = (binders: number, names: readonly string[]): Term => {
      if (binders === 0) return part(names);
      const variable = this.binder();
      return { kind: 'bind', variable, body: under(binders - 1, [...names, variable]) };
    };
    const args = symbol.args.map((arg): Term =>
      arg === 'variable' ? { kind: 'variable', name: this.mention(scope) } : under(arg, scope),
    );
    return { kind: 'apply', symbol: symbol.name, args };
  }

  /** `count` different binders, none of them in `others`. */
  private binders(count: number, others: readonly string[] = []): string[] {
    const names: string[] = [];
    while (names.length < count) {
      const name = this.binder();
      names.push(names.includes(name) || others.includes(name) ? this.freshName() : name);
    }
    return names;
  }

  /** `count` bindings of unknowns. */
  environment(count: number, others?: readonly string[]): Binding[] {
    return this.binders(count, others).map((variable) => ({ kind: 'binding', variable, body: this.unknown() }));
  }

  /** A ground expression with about `size` symbols. */
  term(size: number, scope: readonly string[] = []): Term {
    const { choices, language } = this;
    const inner = language.symbols.filter((symbol) => !language.leaves.includes(symbol));
    if (size <= 1 || (inner.length === 0 && !language.letrec)) {
      const weights = language.leaves.map(({ args }) =>
        args.length > 0 && scope.length > 0 ? language.leaves.length : 1,
      );
      return this.apply(language.leaves[choices.weighted(weights)], scope, () => HOLE);
    }
    let [left, parts] = [size - 1, 0];
    const part = (names: readonly string[]): Term => {
      const share = --parts === 0 ? left : 1 + choices.below(Math.max(1, left - parts));
      left -= share;
      return this.term(share, names);
    };
    if (language.letrec && (inner.length === 0 || choices.chance(0.22))) {
      const names = this.binders(1 + choices.below(Math.min(3, size >> 1)));
      const inside = [...scope, ...names];
      parts = names.length + 1;
      const env = names.map((variable): Binding => ({ kind: 'binding', variable, body: part(inside) }));
      return { kind: 'letrec', env, body: part(inside) };
    }
    const symbol = choices.pick(inner);
    parts = symbol.args.filter((arg) => arg !== 'variable').length;
    return this.apply(symbol, scope, part);
  }

  /** A context with about that many frames and unknowns beside its hole; undefined if the class is empty. */
  context(cls: string, frames: number): Term | undefined {
    const productions = this.language.productions.get(cls);
    if (!productions) return undefined;
    const growing = frames > 0 ? productions.filter(({ term }) => term.kind !== 'hole') : [];
    const { term, constraints } = growing.length > 0 ? this.choices.pick(growing) : productions[0];
    const unit = sizeOf(term) === 0;
    return this.shape(term, constraints, { frames: frames - (unit ? 0.25 : 1), anonymous: true });
  }

  /**
   * An instance of a production or of a part of a rule, with unknowns for its expressions. Variables that it does not
   * bind come from `scope`; those in `names` are fixed. Non-capture constraints are not looked at.
   */
  shape(
    pattern: Term,
    constraints: Constraints,
    options: { frames?: number; anonymous?: boolean; scope?: readonly string[]; names?: Map<string, string> } = {},
  ): Term {
    const { frames = 0, anonymous = false, scope = [], names = new Map<string, string>() } = options;
    const expressions = new Map<string, Term>();
    const nameFor = (variable: string, binds: boolean): string => {
      if (!isMetaName(variable)) return variable;
      if (anonymous || !names.has(variable)) names.set(variable, binds ? this.binder() : this.mention(scope));
      return names.get(variable)!;
    };
    const visit = (term: Term): Term => {
      switch (term.kind) {
        case 'hole':
          return term;
        case 'meta':
          if (anonymous || !expressions.has(term.name)) expressions.set(term.name, this.unknown());
          return expressions.get(term.name)!;
        case 'variable':
          return { kind: 'variable', name: nameFor(term.name, false) };
        case 'bind':
          return { kind: 'bind', variable: nameFor(term.variable, true), body: visit(term.body) };
        case 'apply':
          return { kind: 'apply', symbol: term.symbol, args: term.args.map(visit) };
        case 'context': {
          const nonEmpty = constraints.nonEmptyContexts.includes(term.name);
          // Non-empty constraints can ask for frames without end, so they are heeded to some depth only.
          const wanted = this.nesting++ < DEEPEST ? Math.max(frames, nonEmpty ? 0.25 : 0) : 0;
          const context = this.context(term.cls, wanted) ?? HOLE;
          this.nesting--;
          return plug(context, visit(term.body));
        }
        case 'letrec': {
          const fixed = term.env.filter((item) => item.kind !== 'environment');
          const variables = fixed.map(({ variable }) => nameFor(variable, true));
          const env = fixed.map(({ body }, i): Binding => ({
            kind: 'binding',
            variable: variables[i],
            body: visit(body),
          }));
          for (const item of term.env) {
            if (item.kind !== 'environment') continue;
            const least = env.length === 0 || constraints.nonEmptyEnvironments.includes(item.name) ? 1 : 0;
            const count = least + (anonymous && this.choices.chance(0.25) ? 1 : 0);
            env.push(
              ...this.environment(
                count,
                env.map(({ variable }) => variable),
              ),
            );
          }
          return { kind: 'letrec', env, body: visit(term.body) };
        }
      }
    };
    return visit(pattern);
  }

  private chain(cls: string): Environment | undefined {
    const names = this.binders(1 + this.choices.weighted([6, 3, 1]));
    const links: Binding[] = [];
    for (const [index, variable] of names.entries()) {
      const context = this.context(cls, this.choices.weighted(FRAMES));
      if (!context) return undefined;
      const end = index + 1 < names.length ? variableTerm(names[index + 1]) : HOLE;
      links.push({ kind: 'binding', variable, body: plug(context, end) });
    }
    return links;
  }

  /** A value with unknowns for one meta-variable. */
  value({ name, sort, cls }: MetaVariable, constraints: Constraints): Value | undefined {
    switch (sort) {
      case 'variable':
        return { sort, name: this.binder() };
      case 'expression':
        return { sort, term: this.unknown() };
      case 'environment': {
        const least = constraints.nonEmptyEnvironments.includes(name) ? 1 : 0;
        return { sort, env: this.environment(Math.max(least, this.choices.weighted(BINDINGS))) };
      }
      case 'context': {
        const least = constraints.nonEmptyContexts.includes(name) ? 1 : 0;
        const term = this.context(cls!, Math.max(least, this.choices.weighted(FRAMES)));
        return term && { sort, term };
      }
      case 'chain': {
        const env = this.chain(cls!);
        return env && { sort, env };
      }
    }
  }

  /** Values that satisfy the constraints and the LVC, with unknowns for all expressions; undefined on bad luck. */
  skeleton({ terms, constraints, metas }: Problem): Substitution | undefined {
    const ρ = new Map<string, Value>();
    const { reuse } = this;
    const fits = (): boolean => satisfies(ρ, constraints) && terms.every((term) => satisfiesLvc(substitute(term, ρ)));
    for (const meta of metas) {
      for (let attempt = 0; !ρ.has(meta.name); attempt++) {
        this.reuse = attempt < RETRIES / 2 ? reuse : 0;
        const value = attempt < RETRIES ? this.value(meta, constraints) : undefined;
        this.reuse = reuse;
        if (!value) return undefined;
        ρ.set(meta.name, value);
        // Without reuse only an empty value can do harm, and the final test sees the rest.
        const risky = reuse > 0 || (value.sort === 'environment' && value.env.length === 0);
        if (meta.sort !== 'expression' && risky && !fits()) ρ.delete(meta.name);
      }
    }
    return fits() ? ρ : undefined;
  }

  /** A ground instance whose expressions have up to about `size` symbols each; undefined on bad luck. */
  instance(problem: Problem, size: number): Substitution | undefined {
    let ρ = this.skeleton(problem);
    if (!ρ) return undefined;
    const { constraints, terms } = problem;
    const { reuse } = this;
    const scopes = scopesOf([...terms, ...termsOfConstraints(constraints)].map((term) => substitute(term, ρ!)));
    for (const [unknown, scope] of scopes)
      for (let attempt = 0; attempt <= RETRIES; attempt++) {
        this.reuse = attempt < RETRIES / 2 ? reuse : 0;
        const term = attempt < RETRIES ? this.term(1 + this.choices.below(size), scope) : this.harmlessLeaf();
        this.reuse = reuse;
        const filled: Substitution = mapValues(ρ, (value) =>
          fillUnknowns(value, (name) => (name === unknown ? term : undefined)),
        );
        if (!satisfies(filled, constraints)) continue;
        ρ = filled;
        break;
      }
    return isInstance(this.language.classes, ρ, terms, constraints) ? ρ : undefined;
  }

  /** A leaf that no constraint can object to. */
  harmlessLeaf(): Term {
    const { name, args } = this.language.leaves[0];
    return { kind: 'apply', symbol: name, args: args.map(() => ({ kind: 'variable', name: this.freshName() })) };
  }
}

/** The concrete variables of a problem. */
export const concreteNames = ({ terms, constraints }: Problem): string[] =>
  [...new Set([...terms, ...termsOfConstraints(constraints)].flatMap((term) => [...variablesOf(term)]))].filter(
    (name) => !isMetaName(name),
  );
