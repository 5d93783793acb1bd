/** The ways to cut a chain variable into parts. */
import {
  HOLE,
  variableTerm,
  type Binding,
  type Chain,
  type EnvironmentItem,
  type EnvironmentVariable,
  type Term,
} from '@lrsx/syntax';
import type { Continuation, State } from './state.js';

/**
 * A chain in an equation. It is `closed` once it ends in `var x` and the binding of `x` has been placed, and `alone`
 * once it is known to share no link with a chain of the other side.
 */
export type Segment = Chain & { readonly closed?: boolean; readonly alone?: boolean };

/** An item of an environment equation. */
export type Item = Binding | EnvironmentVariable | Segment;

export const isChain = (item: Item): item is Segment => item.kind === 'chain';

/** The segment with these fields. Writing them out is many times as fast as spreading an object. */
const segmentOf = (
  name: string,
  cls: string,
  variable: string,
  body: Term,
  closed = false,
  alone = false,
): Segment => ({ kind: 'chain', name, cls, variable, body, closed, alone });

/** A new chain from `variable` to `body`. */
export const segment = (state: State, cls: string, variable: string, body: Term, closed = false): Segment =>
  segmentOf(state.fresh('chain'), cls, variable, body, closed);

/** A new chain that leads from the start of `chain` to the binding of `to`, which is placed next. */
export const segmentBefore = (state: State, chain: Chain, to: string, cls = chain.cls): Segment =>
  segment(state, cls, chain.variable, variableTerm(to), true);

/** Gives the chain its links, of which the last has the hole. */
export function assignChain(state: State, chain: Chain, links: readonly EnvironmentItem[], next: Continuation): void {
  state.bind(chain.name, { sort: 'chain', env: links }, next);
}

/** Makes one link of the chain explicit: the first or not, the last or not. `next` gets it and the rest. */
export function exposeLink(
  state: State,
  chain: Segment,
  first: boolean,
  last: boolean,
  next: (link: Binding, rest: readonly Segment[]) => void,
): void {
  state.branch(() => {
    const variable = first ? chain.variable : state.fresh('variable');
    const before = first ? [] : [segmentBefore(state, chain, variable)];
    const context = state.context(state.classes.get(chain.cls), chain.name);
    const link = (body: Term): Binding => ({ kind: 'binding', variable, body: context(body) });
    if (last) return assignChain(state, chain, [...before, link(HOLE)], () => next(link(chain.body), before));
    const after = segment(state, chain.cls, state.fresh('variable'), chain.body, chain.closed);
    const inner = link(variableTerm(after.variable));
    const end = segmentOf(after.name, after.cls, after.variable, HOLE);
    assignChain(state, chain, [...before, inner, end], () => next(inner, [...before, after]));
  });
}
