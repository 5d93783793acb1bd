/** The expressions that a search reaches from one end of a case. Successors are computed once. */
import { equivalent, rename } from '@lrsx/alpha/internal';
import { eachMatch, type Match, type MatchOptions } from '@lrsx/match/internal';
import type { ContextClasses } from '@lrsx/syntax';
import { instantiate, type Scoped } from '@lrsx/syntax/internal';
import type { Move, Split, Step } from '@lrsx/overlaps';
import { features, fingerprint } from './fingerprint.js';

/** Moves that a diagram does not tell apart. */
export interface Label {
  readonly moves: readonly Move[];
  /** Whether one step is enough, because all have the same result. */
  readonly unique: boolean;
}

/** Matching is NP-complete. A match that is not found only costs a join. */
const bounded = (guessing = false): MatchOptions => ({ equal: equivalent, guessing, budget: { steps: 20_000 } });
/** A rule such as garbage collection has exponentially many matches. */
const MAX_SUCCESSORS = 48;

const mayApply = ({ rule }: Move, { symbols }: Scoped): boolean => (rule.left.pattern.symbols & ~symbols) === 0;

/** The result of a step, with distinct binders. */
export function result({ rule }: Move, { matcher }: Match): Scoped {
  const expression = instantiate(rule.right.pattern, matcher);
  const copies = rule.slots.some((slot, i) => rule.right.counts[i] > 1 && (slot.binder || slot.sort !== 'variable'));
  return copies ? rename(expression) : expression;
}

/** The first step with the move that holds in all instances and passes the test. */
export function findStep(
  classes: ContextClasses,
  move: Move,
  from: Scoped,
  accept: (to: Scoped) => boolean,
): Step | undefined {
  let step: Step | undefined;
  eachMatch(classes, move.rule, from, bounded(), (match) => {
    if (!match.assumed && accept(result(move, match))) step = { move, matcher: match.matcher };
    return step !== undefined;
  });
  return step;
}

/** A meta-variable whose being empty, or not, would let one of the moves apply. */
export function obstacle(classes: ContextClasses, moves: readonly Move[], expression: Scoped): string | undefined {
  let variable: Scoped | undefined;
  moves.some(
    (move) =>
      mayApply(move, expression) &&
      eachMatch(classes, move.rule, expression, bounded(true), ({ assumed }) => (variable = assumed) !== undefined),
  );
  return variable?.head.name;
}

/** A rule that wants a binding cannot see the last link of a chain until a split makes that explicit. */
export function exposeLink(node: Scoped): Split | undefined {
  if (node.kind === 'chain' && node.parts[0].parts[0]?.kind !== 'bound')
    return { kind: 'last', variable: node.head.name };
  return node.parts.reduce<Split | undefined>((found, part) => found ?? exposeLink(part), undefined);
}

/** A context variable whose outermost frame may be of another kind than the rest, as in `R ::= A | letrec E in A`. */
export function exposeFrame(classes: ContextClasses, node: Scoped): Split | undefined {
  const cls = node.kind === 'context' ? node.head.cls : undefined;
  const rests = cls ? classes.firstFrames(cls).map(({ letter }) => cls.next[letter]) : [];
  if (cls && rests.length > 0 && rests.every((rest) => !classes.includes(rest, classes.withHole(cls, false))))
    return { kind: 'first', variable: node.head.name };
  return node.parts.reduce<Split | undefined>((found, part) => found ?? exposeFrame(classes, part), undefined);
}

export class State {
  private readonly successors = new Map<Label, readonly State[]>();
  private hash: number | undefined;
  private counts: Int8Array | undefined;

  constructor(
    private readonly classes: ContextClasses,
    readonly expression: Scoped,
    readonly before?: { readonly state: State; readonly label: Label; readonly step: Step },
    /** A meta-variable that the way here takes to be not empty. */
    readonly assumed?: string,
  ) {}

  get fingerprint(): number {
    return (this.hash ??= fingerprint(this.expression));
  }

  get features(): Int8Array {
    return (this.counts ??= features(this.expression));
  }

  /** The way here. */
  get way(): NonNullable<State['before']>[] {
    return this.before ? [...this.before.state.way, this.before] : [];
  }

  next(label: Label): readonly State[] {
    const known = this.successors.get(label);
    if (known) return known;
    const states: State[] = [];
    label.moves.some(
      (move) =>
        mayApply(move, this.expression) &&
        eachMatch(this.classes, move.rule, this.expression, bounded(), (match) => {
          const before = { state: this, label, step: { move, matcher: match.matcher } };
          states.push(new State(this.classes, result(move, match), before, this.assumed ?? match.assumed?.head.name));
          return (label.unique && !match.assumed) || states.length >= MAX_SUCCESSORS;
        }),
    );
    this.successors.set(label, states);
    return states;
  }
}
