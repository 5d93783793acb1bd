/**
 * Closes the cases of one rule. Joins repeat, so the shapes of earlier ones are tried before any search, and a case is
 * split only where a match asks for it. Nothing here is trusted: each result lists its steps for the checker.
 */
import { equivalent } from '@lrsx/alpha/internal';
import { printDiagram } from '@lrsx/syntax';
import { isApplicable, mapped, type Scoped } from '@lrsx/syntax/internal';
import {
  backwards,
  diagramOf,
  isStuck,
  split,
  type Case,
  type Move,
  type Proof,
  type Split,
  type Ways,
} from '@lrsx/overlaps';
import { genericIn } from '@lrsx/overlaps/internal';
import { JoinSearch, movesTo, reducts, type Meeting } from './search.js';
import { exposeFrame, exposeLink, findStep, obstacle, State, type Label } from './state.js';
import type { End, Toolbox } from './toolbox.js';

/** A case that did not close, with the closest pair of expressions that was reached. */
export interface Open {
  readonly kind: 'open';
  readonly at: Case;
  /** It holds no symbol that the case lacks. */
  readonly nearest?: readonly [Scoped, Scoped];
  /** It may hold any. */
  readonly closest?: readonly [Scoped, Scoped];
  /** Whether the search ended at a bound that grows with the effort. */
  readonly bounded?: boolean;
}

/** The labels of an earlier join. */
interface Plan extends Readonly<Record<End, readonly Label[]>> {
  readonly cost: number;
  /** Whether it has so few transformation steps that trying it is cheap. */
  readonly quick: boolean;
}

const MAX_SPLITS = 10;
const MAX_BLIND_SPLITS = 2;
const MAX_MISSES = 3;

const stepsTo = (state: State): Ways['left'] => mapped(state.way, ({ step }) => step);

const withoutTwins = (states: readonly State[]): State[] =>
  states.filter(
    (state, i) =>
      states.findIndex(
        (each) =>
          each.fingerprint === state.fingerprint &&
          each.assumed === state.assumed &&
          equivalent(each.expression, state.expression),
      ) === i,
  );

/** A search, and a person who reads an open case, need to know the frames. */
export function frameSplit(at: Case): Split | undefined {
  const variable = genericIn(at.scope.lift(0, 'left'));
  return variable === undefined ? undefined : { kind: 'frame', variable };
}

export class Joiner {
  private readonly plans = new Map<string, Plan[]>();
  /** The rule of the overlap in an orientation that makes steps, and the end from which it does. */
  private readonly own: { readonly move: Move; readonly end: End } | undefined;
  /** Each search that fails halves the bound of the next: the rule is then likely to be wrong. */
  private misses = 0;
  private readonly squares = new Map<Move, boolean>();

  constructor(
    private readonly toolbox: Toolbox,
    private readonly shouldStop: () => boolean,
    /** Hears of each case that is closed without a further split. */
    private readonly closed: (at: Case, against: Move | undefined, ways: Ways) => void,
  ) {
    const { step } = toolbox;
    const forwards = step.reversed
      ? ({ move: backwards(step), end: 'right' } as const)
      : ({ move: step, end: 'left' } as const);
    const mirrored = { move: backwards(forwards.move), end: forwards.end === 'left' ? 'right' : 'left' } as const;
    const usable = toolbox.means.transformations.some(({ names }) => names[0] === step.names[0]);
    this.own = usable ? [forwards, mirrored].find(({ move }) => isApplicable(move.rule)) : undefined;
  }

  /** All that it has learnt from earlier cases. */
  get knowledge(): unknown {
    const named = (labels: readonly Label[]): Move[] => labels.map(({ moves }) => moves[0]);
    const plans = [...this.plans].map(([key, all]) => [key, all.map(({ left, right }) => [named(left), named(right)])]);
    return [plans, this.misses];
  }

  /** Closes an overlap with `against`, or without it derives the rule from other steps. */
  close(at: Case, against: Move | undefined, splits = 0, blind = 0): Proof | Open {
    const right = at.scope.lift(0, 'right');
    const left = against?.kind === 'answer' ? undefined : at.scope.lift(against ? 1 : 0, against ? 'right' : 'left');
    let outcome = left ? this.join(at, against, left, right) : this.answer(at, against, right);
    if (outcome.kind === 'open' || ('variable' in outcome && splits >= MAX_SPLITS)) outcome = frameSplit(at) ?? outcome;
    if (outcome.kind === 'frame') return this.byCases(at, against, outcome, splits - 1, blind);
    if (outcome.kind === 'open' && blind < MAX_BLIND_SPLITS && !this.shouldStop()) {
      const guess = this.blindSplit(right);
      if (guess) {
        const proof = this.byCases(at, against, guess, splits, blind + 1);
        return proof.kind === 'open' ? outcome : proof;
      }
    }
    if ('variable' in outcome && splits >= MAX_SPLITS) outcome = { kind: 'open', at };
    if ('variable' in outcome) return this.byCases(at, against, outcome, splits, blind);
    if (outcome.kind !== 'open') this.closed(at, against, outcome);
    return outcome;
  }

  /** Closes each part of a split. */
  byCases(at: Case, against: Move | undefined, how: Split, splits = 0, blind = 0): Proof | Open {
    const parts = split(this.toolbox.setting.theory, at, how);
    if (!parts) return { kind: 'open', at };
    const cases: Proof[] = [];
    for (const part of parts) {
      const proof = this.close(part, against, splits + 1, blind);
      if (proof.kind === 'open') return proof;
      cases.push(proof);
    }
    return { kind: 'split', split: how, cases };
  }

  private allowed(against: Move | undefined, left: readonly Move[], right: readonly Move[]): boolean {
    const { step, means } = this.toolbox;
    return means.banned.length === 0 || !means.banned.includes(printDiagram(diagramOf(step, against, left, right)));
  }

  private join(at: Case, against: Move | undefined, leftEnd: Scoped, rightEnd: Scoped): Ways | Split | Open {
    const square = against && this.square(against, leftEnd, rightEnd);
    if (square) return square;
    const { toolbox } = this;
    const { theory, deterministic } = toolbox.setting;
    const start = { left: new State(theory.classes, leftEnd), right: new State(theory.classes, rightEnd) };
    const key = against?.names[0] ?? '';
    const plans = this.plans.get(key) ?? [];
    const replay = (quick: boolean): Meeting | undefined => {
      for (const plan of plans) {
        const meeting = plan.quick === quick ? this.follow(plan, start) : undefined;
        if (meeting) return meeting;
      }
      return undefined;
    };
    const quick = replay(true);
    if (quick) return this.outcome(quick);

    const ends = {
      left: deterministic ? reducts(toolbox, start.left) : [start.left],
      right: reducts(toolbox, start.right),
    };
    const early = (against && this.unblock(ends.right)) ?? exposeLink(leftEnd) ?? exposeLink(rightEnd);
    if (early) return early;
    const slow = replay(false);
    if (slow) return this.outcome(slow);
    const frames = frameSplit(at);
    if (frames) return frames;

    const search = new JoinSearch(
      toolbox,
      ends,
      against && new State(theory.classes, at.scope.lift(0, 'left')),
      (left, right) => this.allowed(against, left, right),
    );
    let meeting = search.shallow();
    if (!meeting) {
      const last = ends.left.findLast(({ assumed }) => !assumed) as State;
      if (isStuck(theory, last.expression)) return { kind: 'stuck', left: stepsTo(last), right: [] };
      const blocked = deterministic ? this.unblock(ends.left) : undefined;
      if (blocked) return blocked;
      meeting = (against ? undefined : search.open()) ?? search.deep(0.5 ** this.misses, this.shouldStop);
    }
    if (!meeting) {
      this.misses = Math.min(this.misses + 1, MAX_MISSES);
      const [nearest, closest] = [search.nearest, search.closest].map(
        ({ left, right }) => [left.expression, right.expression] as const,
      );
      return { kind: 'open', at, nearest, closest, bounded: search.bounded };
    }
    this.plans.set(
      key,
      [...plans, this.remember(meeting)].sort((a, b) => a.cost - b.cost),
    );
    return this.outcome(meeting);
  }

  /** The most frequent join by far: the same two rules again. */
  private square(against: Move, left: Scoped, right: Scoped): Ways | undefined {
    const { own, toolbox } = this;
    if (!own) return undefined;
    let usable = this.squares.get(against);
    if (usable === undefined) {
      const moves = [[toolbox.step], [against]] as const;
      usable = isApplicable(against.rule) && toolbox.cost(...moves) < Infinity && this.allowed(against, ...moves);
      this.squares.set(against, usable);
    }
    if (!usable) return undefined;
    const { classes } = toolbox.setting.theory;
    let transformation: Ways['left'][number] | undefined;
    const reduction = findStep(classes, against, right, (reduct) => {
      const [from, to] = own.end === 'left' ? [left, reduct] : [reduct, left];
      transformation = findStep(classes, own.move, from, (result) => equivalent(result, to));
      return transformation !== undefined;
    });
    if (!reduction || !transformation) return undefined;
    return own.end === 'left'
      ? { kind: 'join', left: [transformation], right: [reduction] }
      : { kind: 'join', left: [], right: [reduction, transformation] };
  }

  private follow(plan: Plan, start: Meeting): Meeting | undefined {
    const reach = (end: End): readonly State[] => {
      let states: readonly State[] = [start[end]];
      for (let i = 0; i < plan[end].length && states.length > 0; i++) {
        const label = plan[end][i];
        const next = states.length === 1 ? states[0].next(label) : states.flatMap((state) => state.next(label));
        states = next.length > 3 ? withoutTwins(next) : next;
      }
      return states;
    };
    const rights = reach('right');
    let conditional: Meeting | undefined;
    for (const left of rights.length > 0 ? reach('left') : [])
      for (const right of rights) {
        if (
          (rights.length > 2 && left.fingerprint !== right.fingerprint) ||
          !equivalent(left.expression, right.expression)
        )
          continue;
        if (!left.assumed && !right.assumed) return { left, right };
        conditional ??= { left, right };
      }
    return conditional;
  }

  private remember({ left, right }: Meeting): Plan {
    const transformations = [...movesTo(left), ...movesTo(right)].filter(({ kind }) => kind === 'transformation');
    const cost = this.toolbox.cost(movesTo(left), movesTo(right));
    for (const { names } of transformations) this.toolbox.familiar.add(names[0]);
    const labels = (state: State): Label[] => state.way.map(({ label }) => label);
    return { left: labels(left), right: labels(right), cost, quick: transformations.length <= 2 };
  }

  private outcome({ left, right }: Meeting): Ways | Split {
    const variable = left.assumed ?? right.assumed;
    return variable ? { kind: 'empty', variable } : { kind: 'join', left: stepsTo(left), right: stepsTo(right) };
  }

  /** A split that lets the last of the reducts go on. */
  private unblock(states: readonly State[], more: readonly Move[] = []): Split | undefined {
    const { toolbox } = this;
    const last = states.findLast(({ assumed }) => !assumed) as State;
    const variable = obstacle(
      toolbox.setting.theory.classes,
      more.filter(({ rule }) => isApplicable(rule)).concat(toolbox.reducing),
      last.expression,
    );
    return variable === undefined ? undefined : { kind: 'empty', variable };
  }

  /** The last resort: a context of a composite class, or a variable that keeps a transformation from applying. */
  private blindSplit(expression: Scoped): Split | undefined {
    const { theory } = this.toolbox.setting;
    const frame = exposeFrame(theory.classes, expression);
    if (frame) return frame;
    const helpers = this.toolbox.transformations.right.flatMap(({ moves }) => moves);
    const variable = obstacle(theory.classes, helpers, expression);
    return variable === undefined ? undefined : { kind: 'empty', variable };
  }

  private answer(at: Case, against: Move | undefined, end: Scoped): Ways | Split | Open {
    const { toolbox } = this;
    const start = new State(toolbox.setting.theory.classes, end);
    const reach = (states: readonly State[]): Ways | Split | undefined => {
      const answers = states.flatMap((state) => state.next(toolbox.answers));
      const usable = answers.filter(
        (state) => toolbox.cost([], movesTo(state)) < Infinity && this.allowed(against, [], movesTo(state)),
      );
      const found = usable.find(({ assumed }) => !assumed) ?? usable[0];
      if (found?.assumed) return { kind: 'empty', variable: found.assumed };
      return found && { kind: 'answer', left: [], right: stepsTo(found) };
    };
    const direct = reach([start]);
    if (direct) return direct;
    const states = reducts(toolbox, start);
    const transformed = (): State[] =>
      states.flatMap((state) =>
        toolbox.transformations.right.flatMap((label) =>
          toolbox.isOwn(label.moves[0], 'right') ? [] : state.next(label),
        ),
      );
    return reach(states) ?? this.unblock(states, toolbox.answers.moves) ?? reach(transformed()) ?? { kind: 'open', at };
  }
}
