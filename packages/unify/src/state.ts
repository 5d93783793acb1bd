/**
 * The state of a depth-first search for unifiers. Each rule changes it, calls its continuation, and undoes the change.
 * Invariant: a context, environment or chain variable occurs at most once in what is still to be solved, and not at
 * all once it has a value. So only expression variables and variables are ever looked up.
 */
import {
  isMetaName,
  type ContextClass,
  type ContextClasses,
  type Environment,
  type EnvironmentVariable,
  type Sort,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { expand, interned, type Frame, type Membership } from '@lrsx/syntax/internal';
import { Placements, type Shortcuts } from './shortcuts.js';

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
  readonly placements: Placements;
  /** For a part of an environment, or the context of a link, the meta-variable that it was cut from. */
  private readonly parents = new Map<string, string | undefined>();
  private readonly names: Record<Sort, string[]>;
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
    this.names = classes.memo('fresh names', classes.all, classes.all, () => ({
      variable: [],
      expression: [],
      context: [],
      environment: [],
      chain: [],
    }));
    this.placements = new Placements(shortcuts ?? [], (name) => this.originOf(name));
  }

  tick(): void {
    if (--this.steps < 0 || this.budget.signal?.aborted) throw new Exhausted();
  }

  readonly fresh = (sort: Sort): string => {
    const number = this.counter++;
    const name = (this.names[sort][number] ??= interned(freshName(sort, number)));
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
    if (this.shortcuts) this.parents.set(name, chain);
    return (body) => ({ kind: 'context', name, cls: cls.name, body });
  }

  /** `firstFrames` of the class, by their symbols. */
  firstFrames(cls: ContextClass): ReadonlyMap<string, readonly Frame[]> {
    return this.classes.memo('frames by symbol', cls, cls, () => {
      const frames = new Map<string, Frame[]>();
      for (const frame of this.classes.firstFrames(cls))
        if (!frames.get(frame.symbol)?.push(frame)) frames.set(frame.symbol, [frame]);
      return frames;
    });
  }

  private originOf(name: string): string {
    const parent = this.parents.get(name);
    return parent === undefined ? name : this.originOf(parent);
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
