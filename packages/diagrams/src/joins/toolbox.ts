/** The moves that joins may use, and what each costs. Cheap joins are those that tend to terminate. */
import type { Calculus } from '@lrsx/syntax';
import { isApplicable } from '@lrsx/syntax/internal';
import { backwards, type Move, type Theory } from '@lrsx/overlaps';
import type { Label } from './state.js';

/** What is known of a calculus before any transformation is looked at. */
export interface Setting {
  readonly theory: Theory;
  /** Whether left legs may reduce. */
  readonly deterministic: boolean;
  /** Only closure rules that are proved. */
  readonly closures: readonly Move[];
}

/** One direction of a transformation: forwards for forking diagrams, reversed for commuting ones. */
export interface Goal {
  readonly name: string;
  readonly reversed: boolean;
}

/** What the joins of one rule may use. */
export interface Means {
  /** The rules of the transformations, from left to right. */
  readonly transformations: readonly Move[];
  /** Directions that must not occur in a diagram. */
  readonly excluded: readonly Goal[];
  /** Diagrams to do without, in their text form. */
  readonly banned: readonly string[];
  readonly restrictions: Calculus['restrictions'];
  /** Transformations to use only if the others do not do. */
  readonly costly: readonly string[];
  /** What a step of the rule's own transformation has to precede: all other steps, or the helpers taken backwards. */
  readonly hypothesisFirst?: 'of all' | 'of reversed';
  /** Scales the bounds of the search. */
  readonly effort: number;
}

/** The end of a case that a move is made from. */
export type End = 'left' | 'right';

/** The direction of its transformation that a move from that end stands for. */
const goalOf = ({ names, reversed }: Move, end: End): Goal => ({
  name: names[0],
  reversed: reversed !== (end === 'right'),
});

const sameGoal = (a: Goal, b: Goal): boolean => a.name === b.name && a.reversed === b.reversed;

function labels(moves: readonly Move[], unique: boolean): Label[] {
  const groups = new Map<string, Move[]>();
  for (const move of moves.filter(({ rule }) => isApplicable(rule))) {
    const key = [move.kind, move.reversed, ...move.names].join();
    if (!groups.get(key)?.push(move)) groups.set(key, [move]);
  }
  return [...groups.values()].map((group) => ({ moves: group, unique: unique && group[0].kind !== 'closure' }));
}

/** Backwards, some rules apply to every subexpression or every `letrec`. The other end does those steps forwards. */
function appliesEverywhere({ rule }: Move): boolean {
  const { pattern } = rule.left;
  const core = pattern.kind === 'context' ? pattern.parts[0] : pattern;
  return core.symbols === 0 || (core.kind === 'letrec' && core.parts.every(({ symbols }) => symbols === 0));
}

export class Toolbox {
  /** The reductions and closures that can make steps. */
  readonly reducing: readonly Move[];
  readonly reductions: readonly Label[];
  readonly answers: Label;
  /** The names of the transformations that earlier joins used. */
  readonly familiar = new Set<string>();
  readonly goal: Goal;
  /** How often the transformations were asked for. */
  looks = 0;
  /** The transformations whose moves were read since this was last cleared. */
  readonly tried = new Set<string>();
  private laws: Record<'transformations' | 'openings', Readonly<Record<End, readonly Label[]>>> | undefined;

  constructor(
    readonly setting: Setting,
    readonly step: Move,
    readonly means: Means,
  ) {
    const { theory, closures, deterministic } = setting;
    this.goal = goalOf(step, 'left');
    this.reducing = [...theory.reductions, ...closures].filter(({ rule }) => isApplicable(rule));
    this.reductions = labels(this.reducing, deterministic);
    this.answers = { moves: theory.answers, unique: true };
  }

  get transformations(): Readonly<Record<End, readonly Label[]>> {
    return this.look().transformations;
  }

  /** Moves that apply everywhere. They are affordable only as first steps, on the small sides of a rule. */
  get openings(): Readonly<Record<End, readonly Label[]>> {
    return this.look().openings;
  }

  private look(): NonNullable<Toolbox['laws']> {
    this.looks++;
    if (this.laws) return this.laws;
    const { means, tried } = this;
    const reversed = means.transformations.map(backwards);
    const byEnd = (moves: readonly Move[]): Record<End, Label[]> => {
      const all = labels(moves, false).map(({ moves: group, unique }) => ({
        unique,
        get moves() {
          tried.add(group[0].names[0]);
          return group;
        },
      }));
      const from = (end: End): Label[] =>
        all.filter((label) => !means.excluded.some((goal) => sameGoal(goal, goalOf(label.moves[0], end))));
      return { left: from('left'), right: from('right') };
    };
    const transformations = byEnd([...means.transformations, ...reversed.filter((move) => !appliesEverywhere(move))]);
    return (this.laws = { transformations, openings: byEnd(reversed.filter(appliesEverywhere)) });
  }

  /** Whether the move is a step of the very direction that is being proved. */
  isOwn(move: Move, end: End): boolean {
    return move.kind === 'transformation' && sameGoal(goalOf(move, end), this.goal);
  }

  /** The cost of a join, or of the start of one; infinite if it breaks a restriction. */
  cost(left: readonly Move[], right: readonly Move[]): number {
    let total = 0;
    let [transformed, undone] = [false, false];
    const word = [...left, ...right.toReversed()];
    word.forEach((move, i) => {
      const end = i < left.length ? 'left' : 'right';
      if (move.kind !== 'transformation') {
        total += (end === 'right' ? 1 : transformed ? 5 : 1.5) + (move.kind === 'closure' ? 0.25 : 0);
        return;
      }
      const { hypothesisFirst } = this.means;
      if (move.names[0] !== this.goal.name) undone ||= goalOf(move, end).reversed;
      else if (hypothesisFirst && (hypothesisFirst === 'of all' ? transformed : undone)) total = Infinity;
      // The induction is simplest when the step of the goal comes first, and once.
      if (this.isOwn(move, end)) total += transformed ? 4.5 : 1;
      else
        total +=
          3 + Number(goalOf(move, end).reversed !== this.goal.reversed) + (this.familiar.has(move.names[0]) ? 0 : 0.5);
      if (this.means.costly.includes(move.names[0])) total += 3;
      transformed = true;
    });
    const broken = this.means.restrictions.some(
      ({ names, uses }) =>
        word.filter((move) => move.kind === 'transformation' && names.includes(move.names[0])).length > uses,
    );
    return broken ? Infinity : total;
  }
}
