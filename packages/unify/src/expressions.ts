/**
 * The rules for equations between expressions. Together they are sound and complete.
 * They terminate because each takes a symbol or a context variable off an equation, or solves an expression variable,
 * which has at most one more occurrence.
 */
import {
  HOLE,
  partsOf,
  plug,
  type Application,
  type Binder,
  type ContextApplication,
  type EnvironmentItem,
  type Letrec,
  type Meta,
  type Term,
} from '@lrsx/syntax';
import { capturedVariables, forks, genericForks, prefixes, type Fork, type GenericFork } from '@lrsx/syntax/internal';
import { EnvironmentRules } from './environments.js';
import type { Continuation, State } from './state.js';

export class ExpressionRules {
  private readonly environments: EnvironmentRules;

  /** `linear` says that no expression variable occurs twice, so that the occurs check can be left out. */
  constructor(
    private readonly state: State,
    private readonly linear: boolean,
  ) {
    this.environments = new EnvironmentRules(state, (a, b, next) => this.unify(a, b, next));
  }

  /** Calls `next` once for each way to solve `left ≐ right`. */
  unify(left: Term, right: Term, next: Continuation): void {
    this.state.tick();
    const a = this.state.expression(left);
    const b = this.state.expression(right);
    // The names on the left are the ones to keep.
    if (b.kind === 'meta') this.solve(b, a, next);
    else if (a.kind === 'meta') this.solve(a, b, next);
    else if (a.kind === 'context' && b.kind === 'context') {
      this.prefix(a, b, next);
      this.properPrefix(a, b, next);
      this.fork(a, b, next);
    } else if (a.kind === 'context') this.guess(a, b, (term, then) => this.unify(term, b, then), next);
    else if (b.kind === 'context') this.guess(b, a, (term, then) => this.unify(a, term, then), next);
    else if (a.kind === 'apply' && b.kind === 'apply') this.decompose(a, b, 0, next);
    else if (a.kind === 'bind' && b.kind === 'bind') this.decomposeBinder(a, b, next);
    else if (a.kind === 'letrec' && b.kind === 'letrec') this.decomposeLetrec(a, b, next);
    else if (a.kind === 'variable' && b.kind === 'variable') this.state.identify(a.name, b.name, next);
  }

  /** `S ≐ t` */
  solve(meta: Meta, term: Term, next: Continuation): void {
    const { state } = this;
    if (!this.linear && this.occurs(meta.name, term)) return this.collapse(meta, term, next);
    const made = state.placements.inside(meta.name, term);
    const value = { sort: 'expression', term } as const;
    if (made === 0) state.bind(meta.name, value, next);
    else state.placements.add(made, () => state.bind(meta.name, value, next));
  }

  /** `S ≐ t` with `S` in `t` holds only if `t` is `S` in empty contexts. */
  collapse(meta: Meta, term: Term, next: Continuation): void {
    if (term.kind === 'meta') next();
    else if (term.kind === 'context') this.emptyContext(term, (body, then) => this.unify(meta, body, then), next);
  }

  private occurs(name: string, part: Term | EnvironmentItem): boolean {
    const term = part.kind === 'meta' ? this.state.expression(part) : part;
    return term.kind === 'meta' ? term.name === name : partsOf(term).some((each) => this.occurs(name, each));
  }

  /** `f r1 … rn ≐ f r1' … rn'`, from argument `i` on. */
  decompose(a: Application, b: Application, i: number, next: Continuation): void {
    if (a.symbol !== b.symbol) return;
    if (i === a.args.length) next();
    else this.unify(a.args[i], b.args[i], i + 1 === a.args.length ? next : () => this.decompose(a, b, i + 1, next));
  }

  /** `x.s ≐ y.t` */
  decomposeBinder(a: Binder, b: Binder, next: Continuation): void {
    this.state.identify(a.variable, b.variable, () => this.unify(a.body, b.body, next));
  }

  /** The bodies go first: their variables tell which bindings belong together. */
  decomposeLetrec(a: Letrec, b: Letrec, next: Continuation): void {
    this.unify(a.body, b.body, () => this.environments.unify(a.env, b.env, next));
  }

  private guess(context: ContextApplication, other: Term, against: Against, next: Continuation): void {
    this.emptyContext(context, against, next);
    this.enterFrame(context, other.kind === 'apply' ? other.symbol : other.kind, against, next);
  }

  /** `D[s] ≐ t` with `D ↦ [.]` */
  emptyContext(context: ContextApplication, against: Against, next: Continuation): void {
    if (this.state.classes.get(context.cls).nullable) this.assign(context, HOLE, () => against(context.body, next));
  }

  /** `D[s] ≐ f …` with `D ↦ f … D' …` */
  enterFrame(context: ContextApplication, symbol: string, against: Against, next: Continuation): void {
    const { state } = this;
    const cls = state.classes.get(context.cls);
    for (const frame of state.firstFrames(cls).get(symbol) ?? [])
      state.branch(() => {
        const value = state.frame(frame, state.context(cls.next[frame.letter])(HOLE));
        this.assign(context, value, () => against(plug(value, context.body), next));
      });
  }

  /** `D1[s] ≐ D2[t]` where `D1` is a prefix of `D2`. */
  prefix(a: ContextApplication, b: ContextApplication, next: Continuation): void {
    this.extend(a, b, false, (rest) => this.unify(a.body, rest, next));
  }

  /** `D1[s] ≐ D2[t]` where `D2` is a proper prefix of `D1`. */
  properPrefix(a: ContextApplication, b: ContextApplication, next: Continuation): void {
    this.extend(b, a, true, (rest) => this.unify(rest, b.body, next));
  }

  private extend(
    short: ContextApplication,
    long: ContextApplication,
    proper: boolean,
    next: (rest: Term) => void,
  ): void {
    const { state } = this;
    for (const entry of prefixes(state.classes, state.classes.get(short.cls), state.classes.get(long.cls), proper))
      state.branch(() => {
        const common = state.context(entry.common);
        const rest = state.context(entry.rest);
        this.assign(short, common(HOLE), () => this.assign(long, common(rest(HOLE)), () => next(rest(long.body))));
      });
  }

  /** `D1[s] ≐ D2[t]` where the paths to the holes part. */
  fork(a: ContextApplication, b: ContextApplication, next: Continuation): void {
    const { state } = this;
    const { classes, placements } = state;
    const entries = (state.shortcuts ? genericForks : forks)(classes, classes.get(a.cls), classes.get(b.cls));
    if (entries.length === 0) return;
    placements.add(placements.beside(b.name, a.body) | placements.beside(a.name, b.body), () => {
      for (const entry of entries)
        state.branch(() => ('members' in entry ? this.genericFork(a, b, entry, next) : this.forkAt(a, b, entry, next)));
    });
  }

  private forkAt(
    a: ContextApplication,
    b: ContextApplication,
    { common, frames, rests }: Fork,
    next: Continuation,
  ): void {
    const { state } = this;
    const above = state.context(common);
    const p = state.frame(frames[0], state.context(rests[0])(HOLE));
    const q = state.frame(frames[1], state.context(rests[1])(HOLE));
    const solveFrames = (): void => {
      const [s, t] = [plug(p, a.body), plug(q, b.body)];
      if (s.kind !== 'letrec' || t.kind !== 'letrec' || frames[0].position !== frames[1].position)
        return this.unify(s, t, next);
      // Two bindings of one letrec: the same binding would be no fork.
      const at = (frame: Term): number => partsOf(frame).findIndex((part) => capturedVariables(part)) - 1;
      this.unify(s.body, t.body, () => this.environments.unifyApart(s.env, at(p), t.env, at(q), next));
    };
    this.assign(a, above(p), () => this.assign(b, above(q), solveFrames));
  }

  /** Each frame takes what the other has in its hole, so nothing is left to solve. */
  private genericFork(a: ContextApplication, b: ContextApplication, entry: GenericFork, next: Continuation): void {
    const { state } = this;
    const above = state.context(entry.common);
    const [first, second] = entry.rests.map((cls, hole) => {
      const rest = state.context(cls);
      const variable = entry.binds[hole] ? state.fresh('variable') : undefined;
      return (body: Term): Term => (variable ? { kind: 'bind', variable, body: rest(body) } : rest(body));
    });
    const others: Term = { kind: 'meta', name: state.fresh('expression') };
    const around = (s: Term, t: Term): Term =>
      above({ kind: 'apply', symbol: entry.symbol, args: [first(s), second(t), others] });
    this.assign(a, around(HOLE, b.body), () => this.assign(b, around(a.body, HOLE), next));
  }

  private assign(context: ContextApplication, term: Term, next: Continuation): void {
    this.state.bind(context.name, { sort: 'context', term }, next);
  }
}

/** Unifies a term with the other side of the equation at hand. */
type Against = (term: Term, next: Continuation) => void;
