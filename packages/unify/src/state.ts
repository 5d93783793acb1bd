/**
 * The state of a depth-first search for unifiers. Each rule changes it, calls its continuation, and undoes the change.
 * Invariant: a context, environment or chain variable occurs at most once in what is still to be solved, and not at
 * all once it has a value. So only expression variables and variables are ever looked up.
 */
import {
  expand,
  isMetaName,
  type ContextClass,
  type ContextClasses,
  type Environment,
  type EnvironmentVariable,
  type Frame,
  type Sort,
  type Term,
  type Value,
} from '@lrsx/syntax';
import type { Membership } from '@lrsx/syntax/internal';

/** What remains to be done. */
export type Continuation = () => void;

/** Thrown to end the search when its budget is spent. */
export class Exhausted extends Error {}

/** Bounds on one search. */
export interface Budget {
  /** How many inference steps it may take. Default: one million. */
  readonly steps?: number;
  readonly signal?: { readonly aborted: boolean };
}

/** Unifiers that are left out or merged, for a caller who treats them by the family. */
export interface Shortcuts {
  /** The `s` of a left side `D[s]`. It is known by its identity, and must be no part of any other term. */
  readonly redex?: Term;
  /**
   * Meta-variables of the right side, which must have no expression variable twice. A unifier may be left out if it
   * puts the hole of `D` into the value of one, and not on the way to a hole or link of that value.
   */
  readonly shelters: readonly string[];
}

const PREFIXES: Readonly<Record<Sort, string>> = {
  variable: 'X_',
  expression: 'S_',
  context: 'D_',
  environment: 'E_',
  chain: 'Ch_',
};

/** The name of a made-up meta-variable. */
export const freshName = (sort: Sort, number: number): string => PREFIXES[sort] + number;

export class State {
  /** Triangular: values may mention variables that have values. */
  readonly values = new Map<string, Value | undefined>();
  /** In each group of environment variables, one must not be empty. */
  readonly groups: (readonly string[])[] = [];
  /** What the frames so far ask of their siblings. */
  readonly members: Membership[] = [];
  readonly residual: (readonly [Environment, Environment])[] = [];
  private readonly parents = new Map<string, string | undefined>();
  /** For the context of a link, the chain that it was cut from. */
  private readonly chains = new Map<string, string | undefined>();
  private readonly names: Record<Sort, string[]> = {
    variable: [],
    expression: [],
    context: [],
    environment: [],
    chain: [],
  };
  private steps: number;

  constructor(
    readonly classes: ContextClasses,
    /** Atomic non-capture constraints between environment variables. */
    private readonly apart: readonly (readonly [string, string])[],
    /** The number of the next made-up name. */
    public counter: number,
    private readonly budget: Budget,
    /** If present, forks are generic too. */
    readonly shortcuts?: Shortcuts,
  ) {
    this.steps = budget.steps ?? 1_000_000;
  }

  tick(): void {
    if (--this.steps < 0 || this.budget.signal?.aborted) throw new Exhausted();
  }

  readonly fresh = (sort: Sort): string => {
    const number = this.counter++;
    const name = (this.names[sort][number] ??= freshName(sort, number));
    if (sort === 'environment') this.parents.set(name, undefined);
    return name;
  };

  /** Runs one alternative. Its made-up names are free again afterwards. */
  branch(alternative: Continuation): void {
    const { counter } = this;
    const groups = this.groups.length;
    const members = this.members.length;
    alternative();
    if (this.members.length > members) this.members.length = members;
    this.counter = counter;
    if (this.groups.length > groups) this.groups.length = groups;
  }

  bind(name: string, value: Value, next: Continuation): void {
    this.values.set(name, value);
    next();
    this.values.set(name, undefined);
  }

  /** The variable that a variable stands for. */
  variable(name: string): string {
    const value = this.values.get(name);
    return value?.sort === 'variable' ? this.variable(value.name) : name;
  }

  /** The term with a solved expression variable at its root replaced. */
  expression(term: Term): Term {
    const value = term.kind === 'meta' ? this.values.get(term.name) : undefined;
    return value?.sort === 'expression' ? this.expression(value.term) : term;
  }

  /** Solves `x ≐ y`. */
  identify(x: string, y: string, next: Continuation): void {
    const a = this.variable(x);
    const b = this.variable(y);
    if (a === b) return next();
    // Made-up names give way to those of the problem.
    const keepB = !isMetaName(b) || (a.startsWith(PREFIXES.variable) && !b.startsWith(PREFIXES.variable));
    const [from, to] = keepB ? [a, b] : [b, a];
    if (isMetaName(from)) this.bind(from, { sort: 'variable', name: to }, next);
  }

  /** A new context variable of the class, as a function of what it holds; none if the class has only `[.]`. */
  context(cls: ContextClass, chain?: string): (body: Term) => Term {
    if (this.classes.firstFrames(cls).length === 0) return (body) => body;
    const name = this.fresh('context');
    if (this.shortcuts?.redex) this.chains.set(name, chain);
    return (body) => ({ kind: 'context', name, cls: cls.name, body });
  }

  /** Whether the term is the redex in a context variable, which can only be what remains of the outermost one. */
  leadsToRedex(term: Term): boolean {
    return term.kind === 'context' && term.body === this.shortcuts?.redex;
  }

  /** Whether the unifiers that put the term into the value of that meta-variable are left out. */
  shelters(name: string, term: Term): boolean {
    const { shortcuts } = this;
    if (!shortcuts || (term !== shortcuts.redex && !this.leadsToRedex(term))) return false;
    return shortcuts.shelters.includes(this.chains.get(name) ?? name);
  }

  /** The frame with new meta-variables, around `filler`. */
  frame(frame: Frame, filler: Term): Term {
    const { term, nonEmpty, members } = expand(frame.shape, filler, this.classes.signature, this.fresh);
    if (members) this.members.push(...members);
    for (const name of nonEmpty) this.groups.push([name]);
    return term;
  }

  /** A new environment variable for a part of `parent`. */
  partOf(parent: string): EnvironmentVariable {
    const name = this.fresh('environment');
    this.parents.set(name, parent);
    return { kind: 'environment', name };
  }

  /** Whether the constraints let a binding of `user` mention one of `used`. */
  mayMention(user: string, used: string): boolean {
    const within = (name: string | undefined, whole: string): boolean =>
      name !== undefined && (name === whole || within(this.parents.get(name), whole));
    return !this.apart.some(([u, v]) => within(user, u) && within(used, v));
  }
}
