/**
 * The search for a proof of one direction. At each goal it tries to close it; else it lets the right side run, claims
 * the goal, and either follows every step of the left side or splits a case so that the right side can go on.
 */
import { Blocked, isContext, isInstance, isOutcome, refresh, subterms, writeTypes } from '@lrsx/kernel/internal';
import type { Goal, Kernel, Move, Proof, Side, Types } from '@lrsx/kernel/internal';
import type { Steps } from '@lrsx/syntax/internal';
import { absurdity } from './arithmetic.js';
import type { Closer, Use } from './closing.js';
import type { Meter } from './meter.js';
import { after, ifAllowed, isRefusal, leaf, movesOf, type Reached } from './scripts.js';
import { generalisation, isBare, loosening, unblocking, type Focus } from './shapes.js';
import { wishOf } from './wishes.js';

/** What a search needs of the prover. */
export interface Bench {
  readonly kernel: Kernel;
  readonly closer: Closer;
  readonly deterministic: boolean;
  readonly resting: Types;
  readonly meter: Meter;
  readonly focus: Focus | undefined;
  /** A move that evaluates a part of the right side that only it has. */
  evaluation(goal: Goal): Move | undefined;
  /** A move that makes two captured contexts equal, and the goal that it leaves. */
  bridge(goal: Goal): Reached | undefined;
}

export interface Bounds {
  /** For each premise, in the units of the `Meter`. */
  readonly work: number;
  /** Nested case analyses of a left side whose next step is not known. */
  readonly depth: number;
  /** Whether to try a second way with a goal once the first has failed. */
  readonly patient: boolean;
}

interface Claim {
  readonly number: number;
  readonly goal: Goal;
}

interface Branch {
  /** The claims above, and whether the left side has stepped since each. */
  readonly above: readonly { readonly claim: Claim; readonly shorter: boolean }[];
  readonly depth: number;
  /** Moves of any kind that are left. */
  readonly fuel: number;
  /** Whether the goal follows from the premise that it came from, so that its failure is that of the law. */
  readonly faithful: boolean;
  /** The goal before it was first generalised. What lies below that may be false although the law is right. */
  readonly exact?: Goal;
}

const FUEL = 40;

/** Ends a search: a goal that follows from the law seems false, or there is no patience for another way. */
class GivenUp extends Error {}

export class Search {
  /** The goal at which the search failed first, or for good. */
  open?: Goal;
  bounded = false;
  /** Whether the constraints of some goal multiply unknowns. */
  nonlinear = false;
  private claims = 0;
  private hopeless = false;
  /** Claims with a finished proof. One that is `settled` uses no claim above it. */
  private readonly proved: { readonly claim: Claim; readonly settled: boolean }[] = [];

  constructor(
    private readonly bench: Bench,
    private readonly bounds: Bounds,
  ) {}

  /** A premise that the search gives up on may still follow from earlier laws. */
  *provePremise(goal: Goal): Steps<Proof | undefined> {
    const branch = { above: [], depth: this.bounds.depth, fuel: FUEL, faithful: true };
    const { meter, closer } = this.bench;
    const { work, patient } = this.bounds;
    const { length } = this.proved;
    const finished = yield* meter.during(work, this.untilGivenUp(goal, branch));
    const proof = finished?.proof;
    this.bounded ||= !finished;
    if (!proof) this.proved.length = length;
    if (!proof) this.open ??= goal;
    return proof ?? (patient ? meter.within(work, () => closer.byLaws(goal, this.hypotheses(branch))) : undefined);
  }

  private *untilGivenUp(goal: Goal, branch: Branch): Steps<{ proof?: Proof }> {
    try {
      return { proof: yield* this.undoing(this.prove(goal, branch)) };
    } catch (error) {
      if (error instanceof GivenUp) return {};
      throw error;
    }
  }

  /** Outcomes go first, then steps that are in no operand: they are where a wrong law fails soonest. */
  private *all(goals: readonly Goal[], branchOf: (goal: Goal) => Branch): Steps<Proof[] | undefined> {
    const proofs: Proof[] = [];
    const rank = ({ left }: Goal): number => (isOutcome(left) ? -1 : subterms(left).filter(isContext).length);
    const order = [...goals.entries()].sort(([, a], [, b]) => rank(a) - rank(b));
    for (const [i, goal] of order) {
      const proof = yield* this.prove(goal, branchOf(goal));
      if (!proof) return undefined;
      proofs[i] = proof;
    }
    return proofs;
  }

  private hypotheses({ above }: Branch): Use {
    const shorter = above.at(-1)?.shorter ?? true;
    const usable = [
      ...above.filter((each) => each.shorter),
      ...this.proved.filter(({ settled }) => settled || shorter),
    ];
    const { space } = this.bench.kernel.semantics;
    return (goal) => {
      const found = usable.find(
        ({ claim }) => claim.goal.should === goal.should && isInstance(space, claim.goal, goal),
      );
      return found && leaf({ by: 'use', claim: found.claim.number });
    };
  }

  private *prove(goal: Goal, branch: Branch): Steps<Proof | undefined> {
    const { kernel, closer, deterministic } = this.bench;
    kernel.semantics.space.spend(subterms(goal.left).length + subterms(goal.right).length);
    yield;
    this.nonlinear ||= goal.facts.arithmetic.some(({ value }) => value[0].factors.length > 1);
    const use = this.hypotheses(branch);
    const { proof, furthest, loops } = closer.byReduction(goal, use);
    const closed = proof ?? absurdity(kernel, goal);
    if (closed) return closed;
    if (loops && deterministic && !goal.should && !isOutcome(goal.left)) {
      // The left side must diverge too, whatever stands on the right.
      const { terms } = kernel.semantics.space;
      const only = { left: [], right: [[]] };
      return yield* this.by(
        { by: 'generalise', side: 'right', path: [], types: writeTypes(terms), only },
        goal,
        branch,
      );
    }
    const moving = closer.reducts(goal, 'left').length > 0;
    const resting = !moving && !isOutcome(goal.left);
    const stepped = branch.above.some(({ shorter }) => shorter);
    const bridged = stepped && ifAllowed(() => this.bench.bridge(furthest.goal));
    const byBridge = bridged && closer.byReduction(bridged.goal, use).proof;
    if (byBridge) return after([...furthest.moves, ...bridged.moves], byBridge);
    const general =
      resting && generalisation(kernel.semantics, this.bench.resting, furthest.goal, branch.above.length === 0);
    const byGeneral = general && (yield* this.undoing(this.generalised(general, furthest.goal, branch)));
    if (byGeneral) return after(furthest.moves, byGeneral);
    const byLaws = resting && stepped && closer.byLaws(goal, use);
    if (byLaws) return byLaws;
    const loose =
      resting && stepped && loosening(kernel.semantics, this.bench.resting, this.bench.focus, furthest.goal);
    const byLoose = loose && (yield* this.undoing(this.generalised(loose, furthest.goal, branch)));
    if (byLoose) return after(furthest.moves, byLoose);
    const starts = furthest.moves.length === 0 || deterministic ? [furthest] : [{ goal, moves: [] }, furthest];
    for (const start of branch.fuel > 0 ? starts : []) {
      const rest = yield* this.undoing(this.advance(start.goal, { ...branch, fuel: branch.fuel - 1 }, moving));
      if (rest) return after(start.moves, rest);
    }
    this.open ??= branch.exact ?? furthest.goal;
    this.hopeless ||= !this.bounds.patient;
    if (this.bounds.patient || !branch.faithful) return undefined;
    this.bounded = true;
    throw new GivenUp();
  }

  /** Forgets what a failed attempt has proved, since that may rest on its claims. */
  private *undoing(attempt: Steps<Proof | undefined>): Steps<Proof | undefined> {
    const { length } = this.proved;
    let proof: Proof | undefined;
    try {
      proof = yield* attempt;
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    if (!proof) this.proved.length = length;
    return proof;
  }

  private *advance(goal: Goal, branch: Branch, moving: boolean): Steps<Proof | undefined> {
    if (moving) return yield* this.claiming(goal, branch, (each, inner) => this.steps(each, inner, 0, true));
    const evaluation = this.bench.evaluation(goal);
    if (evaluation) return yield* this.by(evaluation, goal, branch);
    if (isOutcome(goal.left)) return yield* this.split(goal, branch);
    return yield* this.claiming(goal, branch, (each, inner) => this.either(each, inner));
  }

  /** The left side steps first, unless its next step may be anywhere. */
  private *either(goal: Goal, branch: Branch): Steps<Proof | undefined> {
    const ways = [this.steps(goal, branch, 1, false), this.split(goal, branch)];
    const [first, second] = isBare(this.bench.kernel.semantics, this.bench.resting, goal.left) ? ways.reverse() : ways;
    const proof = yield* this.undoing(first);
    return proof || this.hopeless ? proof : yield* this.undoing(second);
  }

  private *generalised(move: Move, goal: Goal, branch: Branch): Steps<Proof | undefined> {
    const { open } = this;
    const proof = yield* this.by(move, goal, { ...branch, faithful: false });
    [this.hopeless, this.open] = [false, open];
    return proof;
  }

  private *by(move: Move, goal: Goal, branch: Branch): Steps<Proof | undefined> {
    const below = move.by === 'generalise' ? { exact: goal, ...branch } : branch;
    const then = yield* this.all(this.bench.kernel.apply(goal, move), () => below);
    return then && { move, then };
  }

  private *claiming(
    given: Goal,
    branch: Branch,
    rest: (goal: Goal, branch: Branch) => Steps<Proof | undefined>,
  ): Steps<Proof | undefined> {
    const move = { by: 'claim', claim: this.claims++ } as const;
    const [goal] = this.bench.kernel.apply(given, move);
    // A claim forgets the facts about what it does not mention, and they may be needed.
    if (
      goal.facts.arithmetic.length + goal.facts.apart.length <
      given.facts.arithmetic.length + given.facts.apart.length
    )
      return yield* rest(given, branch);
    const claim = { number: move.claim, goal: { ...goal, left: refresh(goal.left), right: refresh(goal.right) } };
    const proof = yield* rest(goal, { ...branch, above: [...branch.above, { claim, shorter: false }] });
    if (!proof) return undefined;
    const isSettled = (number: number): boolean =>
      number >= claim.number || this.proved.some((each) => each.claim.number === number && each.settled);
    this.proved.push({ claim, settled: movesOf(proof).every((each) => each.by !== 'use' || isSettled(each.claim)) });
    return after([move], proof);
  }

  /** If a substitution blocks `work`, the move that puts an unknown in its place. */
  private unblocked<T>(goal: Goal, side: Side, work: () => T): { done: T } | { move: Move } {
    try {
      return { done: work() };
    } catch (error) {
      const move = error instanceof Blocked && unblocking(this.bench.kernel.semantics, goal, side, error);
      if (!move) throw error;
      return { move };
    }
  }

  private *steps(goal: Goal, branch: Branch, cost: number, moving: boolean): Steps<Proof | undefined> {
    if (branch.depth < cost) {
      this.bounded = true;
      return undefined;
    }
    // Once a goal about should-convergence has stepped, its sides need no longer agree on convergence.
    const move: Move = { by: goal.should && moving && branch.above.some(({ shorter }) => shorter) ? 'moves' : 'steps' };
    const above = move.by === 'moves' ? branch.above : branch.above.map(({ claim }) => ({ claim, shorter: true }));
    const next = { ...branch, above, depth: branch.depth - cost };
    const apart = { ...branch, above: [], depth: this.bounds.depth, faithful: false };
    const goals = this.unblocked(goal, 'left', () => this.bench.kernel.apply(goal, move));
    if ('move' in goals) return yield* this.by(goals.move, goal, branch);
    const then = yield* this.all(goals.done, (each) => (each.should === goal.should ? next : apart));
    return then && { move, then };
  }

  private *split(goal: Goal, branch: Branch): Steps<Proof | undefined> {
    const wish = this.unblocked(goal, 'right', () => wishOf(this.bench.kernel, goal));
    const move = 'move' in wish ? wish.move : wish.done;
    if (move) return yield* this.by(move, goal, branch);
    if (isOutcome(goal.left) && this.bench.deterministic) {
      [this.hopeless, this.open] = [true, branch.exact ?? goal];
      if (branch.faithful) throw new GivenUp();
    }
    return undefined;
  }
}
