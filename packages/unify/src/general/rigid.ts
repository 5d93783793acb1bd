/**
 * The rules that leave no choice: those for symbols, binders and expression variables. Literally, they take almost
 * linear time, as in Huet's algorithm: nodes that are set equal are merged, and the occurs check comes last.
 */
import {
  isMetaName,
  partsOf,
  substitute,
  type Binder,
  type Condition,
  type EnvironmentItem,
  type Meta,
  type Term,
  type Value,
} from '@lrsx/syntax';
import type { Meter } from '@lrsx/syntax/internal';
import type { Pair } from './goal.js';
import { compose, inverse, permutation, Stuck, type Suspensions } from './renaming.js';

class Cycle extends Error {}

/** One pass over some equations. */
export class Rigid {
  /** The equations that start with a context variable or a `letrec`. */
  readonly deferred: Pair[] = [];
  readonly conditions: Condition[] = [];
  private readonly values = new Map<string, Term>();
  private readonly merged = new Map<Term, Term>();
  private readonly resolved = new Map<string, Value | 'open'>();
  private readonly todo: Pair[] = [];

  /** With `suspensions`, concrete binders may be renamed. */
  constructor(
    private readonly meter: Meter,
    private readonly suspensions?: Suspensions,
  ) {}

  get solvesNothing(): boolean {
    return this.values.size === 0;
  }

  /** False if the equations have no solution. */
  solve(equations: readonly Pair[]): boolean {
    for (let i = equations.length - 1; i >= 0; i--) this.todo.push(equations[i]);
    for (let pair; (pair = this.todo.pop());) if (!this.step(this.head(pair[0]), this.head(pair[1]))) return false;
    try {
      for (const name of this.values.keys()) this.get(name);
      return true;
    } catch (error) {
      if (error instanceof Cycle) return false;
      throw error;
    }
  }

  /** The value of a meta-variable, with no solved one left in it. Values share their parts. */
  get(name: string): Value | undefined {
    const known = this.resolved.get(name);
    if (known === 'open') throw new Cycle();
    if (known) return known;
    const suspension = this.suspensions?.get(name);
    const stored = this.values.get(suspension?.meta.name ?? name);
    if (!stored) return undefined;
    this.resolved.set(name, 'open');
    const head = this.head(stored);
    const term = suspension
      ? this.suspensions!.permute(suspension.π, substitute(suspension.meta, this))
      : substitute(head, this);
    const value: Value =
      term.kind === 'variable' ? { sort: 'variable', name: term.name } : { sort: 'expression', term };
    this.resolved.set(name, value);
    return value;
  }

  private step(a: Term, b: Term): boolean {
    if (this.suspensions) this.meter.spend();
    if (a === b) return true;
    // The names on the left are the ones to keep, unless only the right one tells a class.
    if (a.kind === 'meta' && b.kind === 'meta' && a.cls === undefined && b.cls !== undefined) return this.assign(a, b);
    if (b.kind === 'meta') return this.assign(b, a);
    if (a.kind === 'meta') return this.assign(a, b);
    if (a.kind === 'context' && b.kind === 'context' && a.name === b.name) this.todo.push([a.body, b.body]);
    else if (a.kind === 'context' || b.kind === 'context' || (a.kind === 'letrec' && b.kind === 'letrec'))
      this.deferred.push([a, b]);
    else if (a.kind === 'variable' && b.kind === 'variable') return this.identify(a.name, b.name);
    else if (a.kind === 'bind' && b.kind === 'bind') return this.binders(a, b);
    else if (a.kind !== 'apply' || b.kind !== 'apply' || a.symbol !== b.symbol) return false;
    else if (this.merge(a, b)) for (let i = a.args.length - 1; i >= 0; i--) this.todo.push([a.args[i], b.args[i]]);
    return true;
  }

  /** `x.s ≐ y.t`, which up to α is `s ≐ (x y)·t` with `x # t`. */
  private binders(a: Binder, b: Binder): boolean {
    if (this.identify(a.variable, b.variable)) return this.todo.push([a.body, b.body]) > 0;
    if (!this.suspensions) return false;
    const [x, y] = [this.variable(a.variable), this.variable(b.variable)];
    const swap = permutation([y], [x]);
    try {
      this.todo.push([a.body, this.suspensions.permute(swap, b.body)]);
      this.conditions.push({ kind: 'fresh', variable: x, term: b.body });
    } catch (error) {
      if (!(error instanceof Stuck)) throw error;
      this.todo.push([this.suspensions.permute(swap, a.body), b.body]);
      this.conditions.push({ kind: 'fresh', variable: y, term: a.body });
    }
    return true;
  }

  /** `S ≐ t`. If `t` is `S` in context variables, these must be empty, which is left to the rules for contexts. */
  private assign(meta: Meta, term: Term): boolean {
    const base = ({ name }: Meta): string => this.suspensions?.get(name)?.meta.name ?? name;
    const moves = ({ name }: Meta): ReadonlyMap<string, string> => this.suspensions?.get(name)?.π ?? new Map();
    let core = term;
    while (core.kind === 'context') core = this.head(core.body);
    if (core.kind === 'meta' && base(core) === base(meta)) {
      if (core !== term) return this.deferred.push([meta, term]) > 0;
      for (const variable of compose(inverse(moves(core)), moves(meta)).keys())
        this.conditions.push({ kind: 'fresh', variable, term: this.suspensions?.get(meta.name)?.meta ?? meta });
      return true;
    }
    // Renamed copies are new nodes, so merging would not end the way round a cycle.
    if (this.suspensions && this.occurs(base(meta), term, new Set())) return false;
    this.values.set(base(meta), this.suspensions?.permute(inverse(moves(meta)), term) ?? term);
    return true;
  }

  private occurs(name: string, part: Term | EnvironmentItem, seen: Set<string>): boolean {
    if (part.kind !== 'meta') return partsOf(part).some((each) => this.occurs(name, each, seen));
    const own = this.suspensions?.get(part.name)?.meta.name ?? part.name;
    const value = seen.has(own) ? undefined : this.values.get(own);
    seen.add(own);
    return own === name || (value !== undefined && this.occurs(name, value, seen));
  }

  private identify(x: string, y: string): boolean {
    const [a, b] = [this.variable(x), this.variable(y)];
    if (a === b) return true;
    const [from, to] = !isMetaName(b) || (a.startsWith('X_') && !b.startsWith('X_')) ? [a, b] : [b, a];
    if (isMetaName(from)) this.values.set(from, { kind: 'variable', name: to });
    return isMetaName(from);
  }

  private variable(name: string): string {
    return (this.head({ kind: 'variable', name }) as Term & { kind: 'variable' }).name;
  }

  /** The term with a solved meta-variable at its root replaced. The way there is shortened. */
  private head(term: Term): Term {
    const passed: string[] = [];
    let head = term;
    for (
      let value;
      (head.kind === 'meta' || head.kind === 'variable') && (value = this.values.get(head.name));
      head = value
    )
      passed.push(head.name);
    const suspension = head.kind === 'meta' ? this.suspensions?.get(head.name) : undefined;
    if (suspension && this.values.has(suspension.meta.name))
      head = this.suspensions!.permute(suspension.π, this.head(suspension.meta));
    for (const name of passed) this.values.set(name, head);
    return head;
  }

  /** False if the two nodes were set equal before. */
  private merge(a: Term, b: Term): boolean {
    const [x, y] = [a, b].map((node) => {
      for (let up; (up = this.merged.get(node)); node = up) this.merged.set(node, this.merged.get(up) ?? up);
      return node;
    });
    if (x !== y) this.merged.set(y, x);
    return x !== y;
  }
}
