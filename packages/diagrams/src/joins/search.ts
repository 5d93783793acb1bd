/**
 * The bounded search for a join, from both ends. Reductions go first, as they hardly branch. Then the transformations
 * are tried: the goal's own, then all once from each end, then best first by the distance to the other end.
 * The right way never reduces after a transformation, which could simply undo the overlap.
 */
import { equivalent } from '@lrsx/alpha/internal';
import type { Move } from '@lrsx/overlaps';
import type { Scoped } from '@lrsx/syntax/internal';
import { distance } from './fingerprint.js';
import type { Label, State } from './state.js';
import type { End, Toolbox } from './toolbox.js';

/** The ends of the two ways of a join. */
export type Meeting = Readonly<Record<End, State>>;

const ENDS = ['left', 'right'] as const;
const MAX_REDUCTIONS = 5;
const MAX_REDUCTS = 24;
const MAX_EXPANSIONS = 120;
const MAX_OPENINGS = 150;
const MAX_REPEATS = 8;
const MAX_LENGTH = 9;
/** No join with a helper is much cheaper. */
const GOOD_ENOUGH = 4.5;
/** Expansions after the first join, in which a cheaper one may turn up. */
const GRACE = 6;

const other = (end: End): End => (end === 'left' ? 'right' : 'left');

/** The moves that led to a state. */
export const movesTo = (state: State): Move[] => state.way.map(({ step }) => step.move);

/** The state and what it reduces to. */
export function reducts(toolbox: Toolbox, start: State): State[] {
  const states = [start];
  for (const state of states) {
    if (state.way.length >= MAX_REDUCTIONS || states.length >= MAX_REDUCTS) break;
    for (const label of toolbox.reductions)
      for (const next of state.next(label))
        if (
          !states.some(
            (known) =>
              (!known.assumed || next.assumed) &&
              known.fingerprint === next.fingerprint &&
              equivalent(known.expression, next.expression),
          )
        )
          states.push(next);
  }
  return states;
}

const symbolsOf = ({ kind, head, parts }: Scoped): string[] => [
  ...(kind === 'apply' ? [head.name] : kind === 'letrec' ? [kind] : []),
  ...parts.flatMap(symbolsOf),
];

export class JoinSearch {
  private readonly seen = { left: new Map<number, State[]>(), right: new Map<number, State[]>() };
  private readonly frontier: { readonly state: State; readonly end: End; priority?: number }[] = [];
  private best: (Meeting & { readonly cost: number }) | undefined;
  /** The closest pair so far. */
  closest: Meeting & { readonly distance: number };
  /** The same among the pairs with no symbol that the overlap and its two ends lack. It is the one to show. */
  nearest: JoinSearch['closest'];
  private native: ReadonlySet<string> | undefined;

  constructor(
    private readonly toolbox: Toolbox,
    private readonly starts: Readonly<Record<End, readonly State[]>>,
    /** The expression of the overlap. A way back to it by transformations would only restate the overlap. */
    private readonly source: State | undefined,
    /** Whether a join with these moves may be used. */
    private readonly allowed: (left: Move[], right: Move[]) => boolean,
  ) {
    this.nearest = this.closest = { left: starts.left[0], right: starts.right[0], distance: Infinity };
    for (const end of ENDS) for (const state of starts[end]) this.add(state, end);
    this.frontier.length = 0;
  }

  /** Joins with one step from each end after reductions, or two of the goal's own. */
  shallow(): Meeting | undefined {
    const { toolbox } = this;
    const once = (wanted: (move: Move, end: End) => boolean): void => {
      for (const end of ENDS)
        for (const state of this.starts[end])
          this.expand(
            state,
            end,
            toolbox.transformations[end].filter(({ moves }) => wanted(moves[0], end)),
          );
    };
    once((move, end) => toolbox.isOwn(move, end));
    if (this.best && this.best.cost <= GOOD_ENOUGH) return this.best;
    // A reduction that copies the redex asks for the goal's own step twice.
    for (const { state, end } of this.frontier.slice(0, MAX_REPEATS))
      this.expand(
        state,
        end,
        toolbox.transformations[end].filter(({ moves }) => toolbox.isOwn(moves[0], end)),
      );
    once((move, end) => !toolbox.isOwn(move, end));
    return this.best;
  }

  /** Adds the steps that apply everywhere, each followed by one more. */
  open(): Meeting | undefined {
    const { openings, transformations } = this.toolbox;
    for (const end of ENDS) {
      const opened = openings[end].flatMap((label) => this.starts[end][0].next(label));
      for (const state of opened) this.add(state, end);
      for (const state of opened.slice(0, MAX_OPENINGS)) this.expand(state, end, transformations[end]);
    }
    return this.best;
  }

  /** Goes on where `shallow` stopped, for that share of the full bound. */
  deep(share: number, shouldStop: () => boolean): Meeting | undefined {
    const { toolbox, frontier } = this;
    let budget = Math.ceil(MAX_EXPANSIONS * share * toolbox.means.effort);
    while (budget-- > 0 && frontier.length > 0 && !shouldStop()) {
      let first = 0;
      frontier.forEach((entry, i) => {
        entry.priority ??= this.priority(entry.state, entry.end);
        if (entry.priority < (frontier[first].priority as number)) first = i;
      });
      const [{ state, end }] = frontier.splice(first, 1);
      const reductions = end === 'left' && toolbox.setting.deterministic ? toolbox.reductions : [];
      if (state.way.length < MAX_LENGTH) this.expand(state, end, [...toolbox.transformations[end], ...reductions]);
      if (this.best) budget = Math.min(budget, GRACE);
    }
    return this.best;
  }

  /** Whether `deep` ended with states left, so that more effort would go further. */
  get bounded(): boolean {
    return this.frontier.length > 0;
  }

  private isNative({ expression }: State): boolean {
    const { source, starts } = this;
    const own = [starts.left[0], starts.right[0], ...(source ? [source] : [])];
    const native = (this.native ??= new Set(own.flatMap((state) => symbolsOf(state.expression))));
    return symbolsOf(expression).every((symbol) => native.has(symbol));
  }

  private cost(state: State, end: End): number {
    return end === 'left' ? this.toolbox.cost(movesTo(state), []) : this.toolbox.cost([], movesTo(state));
  }

  private priority(state: State, end: End): number {
    let least = Infinity;
    for (const target of this.starts[other(end)]) {
      const apart = distance(state.features, target.features);
      least = Math.min(least, apart);
      if (apart < this.closest.distance) this.closest = { ...this.pair(state, end, target), distance: apart };
      if (apart < this.nearest.distance && this.isNative(state) && this.isNative(target))
        this.nearest = { ...this.pair(state, end, target), distance: apart };
    }
    return least + this.cost(state, end) / 2;
  }

  private pair(state: State, end: End, target: State): Meeting {
    return end === 'left' ? { left: state, right: target } : { left: target, right: state };
  }

  private expand(state: State, end: End, labels: readonly Label[]): void {
    for (const label of labels) for (const next of state.next(label)) this.add(next, end);
  }

  private add(state: State, end: End): void {
    const { source } = this;
    const transformed = state.before?.step.move.kind === 'transformation';
    if (transformed && source?.fingerprint === state.fingerprint && equivalent(source.expression, state.expression))
      return;
    const twins = (side: End): State[] =>
      (this.seen[side].get(state.fingerprint) ?? []).filter((known) => equivalent(known.expression, state.expression));
    for (const target of twins(other(end))) {
      const meeting = this.pair(state, end, target);
      const [left, right] = [movesTo(meeting.left), movesTo(meeting.right)];
      const cost = this.toolbox.cost(left, right) + (state.assumed || target.assumed ? 0.125 : 0);
      if (cost < (this.best?.cost ?? Infinity) && this.allowed(left, right)) this.best = { ...meeting, cost };
    }
    const cost = this.cost(state, end);
    if (
      cost === Infinity ||
      twins(end).some((known) => this.cost(known, end) <= cost && (!known.assumed || state.assumed))
    )
      return;
    this.seen[end].set(state.fingerprint, [...(this.seen[end].get(state.fingerprint) ?? []), state]);
    this.frontier.push({ state, end });
  }
}
