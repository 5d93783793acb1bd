/** Closes a goal without looking at how its left side steps: by steps of the right side, and by proved laws. */
import {
  at,
  isOpen,
  isOutcome,
  isSymbol,
  isTerm,
  minus,
  replace,
  rewrite,
  subterms,
  swapped,
  within,
} from '@lrsx/kernel/internal';
import type { Expression, Goal, Kernel, Move, Node, Polynomial, Proof, Schema, Side } from '@lrsx/kernel/internal';
import { absurdity, comparison } from './arithmetic.js';
import { after, Keys, leaf, type Reached } from './scripts.js';

/** A law that a step may use. It is proved only once it applies. */
export interface Tool {
  readonly theorem: string;
  readonly schemas: readonly Schema[];
  /** A reduction is used from left to right only. */
  readonly reduction: boolean;
  readonly isProved: () => boolean;
}

/** `lost` if the left side was rewritten by a law that may lengthen its sequence, after which no claim may be used. */
type State = Reached & { readonly lost: boolean };

const MAX_REDUCTS = 24;
const MAX_NORMALISING = 12;

/** The difference of the first integers in which two expressions of one shape differ. */
function integerGap(a: Expression, b: Expression): Polynomial | undefined {
  if (a.kind === 'integer' && b.kind === 'integer') return [minus(a.value, b.value)].find(({ length }) => length > 0);
  if (a.kind !== 'node' || b.kind !== 'node' || a.head !== b.head) return undefined;
  return a.args.map((each, i) => b.args[i] && integerGap(each, b.args[i])).find((each) => each);
}

const headsOf = (e: Expression): unknown[] => subterms(e).flatMap((each) => (isSymbol(each) ? [each.head] : []));

export class Closer {
  private readonly keys = new Keys();
  /** The symbols without which each rule cannot apply. */
  private readonly needed: readonly (readonly unknown[])[];

  constructor(
    private readonly kernel: Kernel,
    private readonly tools: (should: boolean) => readonly Tool[],
    private readonly breadth: number,
  ) {
    this.needed = kernel.semantics.transitions.map(({ left }) =>
      headsOf(left).filter((head) => head !== kernel.semantics.space.grammar.BOTH),
    );
  }

  /** Each step that all instances of one side can make. */
  reducts(goal: Goal, side: Side): { move: Move; result: Expression }[] {
    const e = goal[side];
    const present = headsOf(e);
    return this.kernel.semantics.transitions.flatMap(({ answer }, rule) =>
      (answer && goal.should) || !this.needed[rule].every((head) => present.includes(head))
        ? []
        : this.kernel.reducts(rule, e, goal).map((result, match) => ({ move: { by: 'reduce', rule, match }, result })),
    );
  }

  private forward({ goal, moves, lost }: State): State[] {
    return this.reducts(goal, 'right').map(({ move, result }) => ({
      goal: { ...goal, right: result },
      moves: [...moves, move],
      lost,
    }));
  }

  /** The two sides are equal, or their integers are by the facts. */
  private same(goal: Goal, gaps = 3): Proof | undefined {
    if (this.kernel.semantics.space.equal(goal.left, goal.right)) return leaf({ by: 'same' });
    const gap = gaps > 0 && goal.facts.arithmetic.length > 0 ? integerGap(goal.left, goal.right) : undefined;
    if (!gap) return undefined;
    const move = comparison(goal, gap, '=');
    const then = this.kernel.apply(goal, move).map((each) => absurdity(this.kernel, each) ?? this.same(each, gaps - 1));
    return then.every((each) => each !== undefined) ? { move, then } : undefined;
  }

  private search(
    start: State,
    next: (state: State) => State[],
    limit: number,
    use: Use,
  ): { proof?: Proof; states: State[] } {
    const states = [start];
    const seen = new Set<string>();
    const keyOf = ({ goal }: State): string => `${this.keys.of(goal.left)} ${this.keys.of(goal.right)}`;
    for (const state of states) {
      const proof = this.same(state.goal) ?? (state.lost ? undefined : use(state.goal));
      if (proof) return { proof: after(state.moves, proof), states };
      if (state === start) seen.add(keyOf(start));
      if (states.length < limit) states.push(...next(state).filter((each) => seen.size < seen.add(keyOf(each)).size));
    }
    return { states };
  }

  /** A proof by steps of the right side. Else how far that side gets with no choice to make, short of an outcome,
   * and whether it runs in a circle. */
  byReduction(goal: Goal, use: Use): { proof?: Proof; furthest: Reached; loops: boolean } {
    const start = { goal, moves: [], lost: false };
    const { proof, states } = this.search(start, (state) => this.forward(state), MAX_REDUCTS, use);
    const forced = states.filter(
      ({ moves, goal: { right } }, i) => moves.length === i && states[i + 1]?.moves.length !== i && !isOutcome(right),
    );
    const ends = (state: State): boolean => this.reducts(state.goal, 'right').length === 0;
    const loops = !proof && forced.length === states.length && states.length < MAX_REDUCTS && !ends(forced.at(-1)!);
    return { proof, furthest: forced.at(-1) ?? start, loops };
  }

  /** The steps by laws in one side. Those inside substitutions come last. */
  private *rewritten({ goal, moves, lost }: State, side: Side, tools: readonly Tool[]): Generator<State> {
    const { space, programs } = this.kernel.semantics;
    const whole = goal[side];
    const isProgram = (e: Expression): boolean => within(space.typesOf(e, goal.facts), programs);
    const substituted = (path: readonly number[]): boolean =>
      path.some((index, depth) => {
        const e = at(whole, path.slice(0, depth)) as Node;
        return isTerm(e) || (isOpen(e) && index < e.args.length - 1);
      });
    const positions = isProgram(whole) ? space.positions(whole) : [];
    for (const path of positions.sort((a, b) => +substituted(a) - +substituted(b))) {
      const part = at(whole, path);
      for (const { theorem, schemas, reduction, isProved } of part.kind === 'atom' || isTerm(part) ? [] : tools)
        for (const [schema, each] of schemas.entries())
          for (const backwards of reduction ? [false] : [false, true]) {
            const rule = backwards ? swapped(each) : each;
            if (isOpen(rule.left) && (isTerm(rule.left) || isOpen(rule.left.args.at(-1)!))) continue;
            for (const [match, result] of rewrite(space, rule, part, goal.facts).entries()) {
              const next = replace(whole, path, result);
              if (!isProgram(next) || !isProved()) continue;
              const short = this.kernel.equivalence(theorem)!.short[schema][+(backwards !== (side === 'right'))];
              if (short === undefined) continue;
              const move: Move = { by: 'rewrite', side, path, theorem, schema, backwards, match };
              yield {
                goal: { ...goal, [side]: next },
                moves: [...moves, move],
                lost: lost || (side === 'left' && !short),
              };
            }
          }
    }
  }

  /** First by making the left side's last step in every copy, then by reducing everywhere, then by a search with all laws. */
  byLaws(goal: Goal, use: Use): Proof | undefined {
    const { space } = this.kernel.semantics;
    const tools = this.tools(goal.should);
    const reductions = tools.filter(({ reduction }) => reduction);
    const start = { goal, moves: [], lost: false };
    const first = (state: State): State[] => {
      const sides: Side[] = state.moves.length % 2 === 0 ? ['right', 'left'] : ['left', 'right'];
      for (const side of sides) for (const each of this.rewritten(state, side, reductions)) return [each];
      return [];
    };
    const parts = [goal.left, goal.right].flatMap((side) => subterms(side));
    // A step whose result the goal has already, and that is not inside such a result, catches up with the left side.
    const catchesUp = (before: Goal, { goal: next, moves }: State): boolean => {
      const { side, path } = moves.at(-1) as Move & { by: 'rewrite' };
      const isResult = (e: Expression): boolean => space.alike(at(next[side], path), e);
      return parts.some(isResult) && !path.some((_, depth) => isResult(at(before[side], path.slice(0, depth))));
    };
    const catchUp = (state: State): State[] => {
      for (const side of ['right', 'left'] as const)
        for (const each of this.rewritten(state, side, reductions)) if (catchesUp(state.goal, each)) return [each];
      return [];
    };
    const all = (state: State): State[] => [
      ...this.forward(state),
      ...this.rewritten(state, 'right', tools),
      ...this.rewritten(state, 'left', tools),
    ];
    return (
      this.search(start, catchUp, MAX_NORMALISING, use).proof ??
      this.search(start, first, MAX_NORMALISING, use).proof ??
      this.search(start, all, this.breadth, use).proof
    );
  }
}

/** Closes a goal that is an instance of a claim. */
export type Use = (goal: Goal) => Proof | undefined;
