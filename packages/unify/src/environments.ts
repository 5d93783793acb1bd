/**
 * The rules for equations between environments, for solutions that meet the let variable convention.
 * Explicit bindings are placed first, then chains are set against chains, and what is left goes into the environment
 * variables. Each rule removes a binding, or brings a chain closer to being closed, alone and placed.
 */
import { HOLE, variableTerm, type Binding, type Term } from '@lrsx/syntax';
import { forks } from '@lrsx/syntax/internal';
import { assignChain, exposeLink, isChain, segment, segmentBefore, type Item, type Segment } from './chains.js';
import { Distribution } from './distribution.js';
import type { Continuation, State } from './state.js';

type Items = readonly Item[];
type Unify = (a: Term, b: Term, next: Continuation) => void;

const without = (items: Items, item: Item, ...added: Item[]): Item[] => {
  const rest = items.filter((each) => each !== item);
  for (const each of added) rest.push(each);
  return rest;
};
const isBinding = (item: Item): item is Binding => item.kind === 'binding';

export class EnvironmentRules {
  private readonly distribution: Distribution;

  constructor(
    private readonly state: State,
    private readonly expressions: Unify,
  ) {
    this.distribution = new Distribution(state);
  }

  /** Calls `next` once for each way to solve `left ≐ right`. */
  unify(left: Items, right: Items, next: Continuation): void {
    this.state.tick();
    if (right.length === 1 && right[0].kind === 'environment') return this.solve(right[0].name, left, next);
    if (left.length === 1 && left[0].kind === 'environment') return this.solve(left[0].name, right, next);
    for (const a of left) {
      const b = a.kind === 'environment' ? undefined : this.partner(a.variable, right);
      if (b && isBinding(a)) return this.placeAt(a, without(left, a), b, right, true, next);
      if (b && isBinding(b)) return this.placeAt(b, without(right, b), a, left, true, next);
      if (b && isChain(a) && isChain(b) && !a.alone && this.inStep(a, b))
        return this.sameStart(a, left, b, right, next);
    }
    const a = left.find(isBinding);
    if (a) return this.place(a, without(left, a), right, undefined, next);
    const b = right.find(isBinding);
    if (b) return this.place(b, without(right, b), left, undefined, next);
    const [ours, theirs] = [left.filter(isChain).filter(({ alone }) => !alone), right.filter(isChain)];
    if (ours.length === 0 || theirs.length === 0) return this.distribution.unify(left, right, next);
    if (!ours.every((p) => theirs.every((q) => this.inStep(p, q))))
      return this.distribution.postpone(left, right, next);
    const open = [...ours, ...theirs].find(({ closed }) => !closed);
    if (open) return this.close(open, left, right, next);
    this.shareNothing(ours[0], left, right, next);
    for (const q of theirs) if (!q.alone) this.shareEnd(ours[0], left, q, right, next);
  }

  /** The same, where the bindings `left[i]` and `right[j]` are different ones. */
  unifyApart(left: Items, i: number, right: Items, j: number, next: Continuation): void {
    const binding = left[i];
    if (isBinding(binding)) this.place(binding, without(left, binding), right, right[j], next);
  }

  /** `E ≐ env` */
  solve(name: string, env: Items, next: Continuation): void {
    const { placements } = this.state;
    const made = env.reduce((bits, item) => (isBinding(item) ? bits | placements.inside(name, item) : bits), 0);
    placements.add(made, () => this.state.bind(name, { sort: 'environment', env }, next));
  }

  /** No name is bound twice, so a binding of the same name is the same binding. */
  private partner(variable: string, items: Items): Item | undefined {
    const name = this.state.variable(variable);
    return items.find((item) => item.kind !== 'environment' && this.state.variable(item.variable) === name);
  }

  private place(binding: Binding, rest: Items, others: Items, except: Item | undefined, next: Continuation): void {
    for (const item of others) if (item !== except) this.placeAt(binding, rest, item, others, false, next);
  }

  private placeAt(
    binding: Binding,
    rest: Items,
    item: Item,
    others: Items,
    atStart: boolean,
    next: Continuation,
  ): void {
    const meet = (link: Binding, more: Items): void =>
      this.pairBindings(binding, link, () => this.unify(rest, without(others, item, ...more), next));
    if (item.kind === 'environment')
      return this.intoVariable(binding, item.name, (left) => this.unify(rest, without(others, item, left), next));
    if (item.kind === 'binding') return meet(item, []);
    this.onlyLink(item, meet);
    this.firstLink(item, meet);
    if (atStart) return;
    this.innerLink(item, meet);
    this.lastLink(item, meet);
  }

  /** `x=s ≐ y=t` */
  pairBindings(a: Binding, b: Binding, next: Continuation): void {
    this.state.identify(a.variable, b.variable, () => this.expressions(a.body, b.body, next));
  }

  /** `E ↦ x=s; E'` */
  intoVariable(binding: Binding, name: string, next: (rest: Item) => void): void {
    const { state } = this;
    const place = (): void => {
      const rest = state.partOf(name);
      state.bind(name, { sort: 'environment', env: [binding, rest] }, () => next(rest));
    };
    state.placements.add(state.placements.inside(name, binding), () => state.branch(place));
  }

  /** `Ch[x,s] ↦ x=D[s]` */
  onlyLink(chain: Segment, next: (link: Binding, rest: Items) => void): void {
    exposeLink(this.state, chain, true, true, next);
  }

  /** `Ch[x,s] ↦ x=D[var y]; Ch'[y,s]` */
  firstLink(chain: Segment, next: (link: Binding, rest: Items) => void): void {
    exposeLink(this.state, chain, true, false, next);
  }

  /** `Ch[x,s] ↦ Ch'[x,var y]; y=D[var z]; Ch''[z,s]` */
  innerLink(chain: Segment, next: (link: Binding, rest: Items) => void): void {
    exposeLink(this.state, chain, false, false, next);
  }

  /** `Ch[x,s] ↦ Ch'[x,var y]; y=D[s]` */
  lastLink(chain: Segment, next: (link: Binding, rest: Items) => void): void {
    exposeLink(this.state, chain, false, true, next);
  }

  /** If the classes cannot fork, two chains that share an inner link also share the variable that it leads to. */
  private inStep(p: Segment, q: Segment): boolean {
    const { classes } = this.state;
    return forks(classes, classes.get(p.cls), classes.get(q.cls)).length === 0;
  }

  private commonClass(p: Segment, q: Segment): string | undefined {
    const { classes } = this.state;
    const cls = classes.intersect(classes.get(p.cls), classes.get(q.cls));
    return cls.isEmpty ? undefined : cls.name;
  }

  /** Two chains from one variable run together up to the last link of one of them. */
  sameStart(p: Segment, left: Items, q: Segment, right: Items, next: Continuation): void {
    const { state } = this;
    const part = (a: Segment, b: Segment): void => {
      const links = (lastOfA: boolean, lastOfB: boolean): void =>
        exposeLink(state, a, true, lastOfA, (x, afterA) =>
          exposeLink(state, b, true, lastOfB, (y, afterB) =>
            this.pairBindings(x, y, () => this.unify(without(left, p, ...afterA), without(right, q, ...afterB), next)),
          ),
        );
      links(true, true);
      links(true, false);
      links(false, true);
    };
    part(p, q);
    const cls = this.commonClass(p, q);
    if (cls === undefined) return;
    state.branch(() => {
      const variable = state.fresh('variable');
      const common = segmentBefore(state, p, variable, cls);
      const [a, b] = [p, q].map((chain) => ({ ...chain, name: state.fresh('chain'), variable }));
      assignChain(state, p, [common, { ...a, body: HOLE }], () =>
        assignChain(state, q, [common, { ...b, body: HOLE }], () => part(a, b)),
      );
    });
  }

  /** Makes the last link of a chain explicit. What stands before it is closed once that link is placed. */
  close(chain: Segment, left: Items, right: Items, next: Continuation): void {
    for (const first of [true, false])
      exposeLink(this.state, chain, first, true, (link, rest) => {
        const replace = (items: Items): Items => (items.includes(chain) ? without(items, chain, link, ...rest) : items);
        this.unify(replace(left), replace(right), next);
      });
  }

  /** The chain lies in the environment variables of the other side. */
  shareNothing(p: Segment, left: Items, right: Items, next: Continuation): void {
    this.unify(without(left, p, { ...p, alone: true }), right, next);
  }

  /** Closed chains that share a link share all links from there on, and none with a third chain. */
  shareEnd(p: Segment, left: Items, q: Segment, right: Items, next: Continuation): void {
    const { state } = this;
    const cls = this.commonClass(p, q);
    if (cls === undefined) return;
    const cut = (chain: Segment, common: Segment, then: (before: Items) => void): void => {
      state.identify(chain.variable, common.variable, () => assignChain(state, chain, [common], () => then([])));
      state.branch(() => {
        const before = {
          ...segment(state, chain.cls, chain.variable, variableTerm(common.variable)),
          closed: true,
          alone: true,
        };
        assignChain(state, chain, [before, common], () => then([before]));
      });
    };
    state.branch(() => {
      const common = segment(state, cls, state.fresh('variable'), HOLE);
      this.expressions(p.body, q.body, () =>
        cut(p, common, (a) => cut(q, common, (b) => this.unify(without(left, p, ...a), without(right, q, ...b), next))),
      );
    });
  }
}
