/** Judges the proofs for the cases of one rule: splits are made again, steps are replayed, and the ends compared. */
import { equivalent } from '@lrsx/alpha/internal';
import {
  diagramOf,
  isSmaller,
  isStuck,
  split,
  type Case,
  type Move,
  type Proof,
  type Step,
  type Theory,
  type Ways,
} from '@lrsx/overlaps';
import { familiesOf, familyDiagram, SURFACE } from '@lrsx/overlaps/internal';
import { printDiagram } from '@lrsx/syntax';
import { isApplicable, mapped, type Scoped } from '@lrsx/syntax/internal';
import { demand, type Header, type Unit } from './format.js';
import { withOuterCopies } from './nested-copies.js';
import { replay } from './step.js';

const reduces = ({ move }: Step): boolean => move.kind === 'reduction' || move.kind === 'closure';

/** Throws a `Rejection` at the first fault, and collects what the valid proofs show. */
export class Judge {
  /** In their text form. */
  readonly diagrams = new Set<string>();
  /** For `subsumed`: the rules of the same transformation that stand in for the subject. */
  readonly covering = new Set<number>();
  /** Whether some case has no join, since its left way ends where nothing converges. */
  stuck = false;
  /** By the form of a family's diagram, the names of the reductions for which it is among the `diagrams`. */
  private readonly closed = { answer: new Set<string>(), dropped: new Set<string>(), kept: new Set<string>() };
  /** The moves of the last diagram. Most cases repeat it. */
  private last: readonly (Move | undefined)[] = [];

  constructor(
    private readonly theory: Theory,
    private readonly facts: Pick<Header, 'deterministic' | 'closures'>,
    private readonly subject: Move,
    private readonly method: Unit['method'],
  ) {}

  /** Checks the proof for an overlap with `against`, or for a case of the subject on its own. */
  check<Item>(at: Case, against: Move | undefined, proof: Proof<Item>, read: (item: Item) => Step): void {
    if (proof.kind !== 'split')
      return this.ways(at, against, {
        kind: proof.kind,
        left: mapped(proof.left, read),
        right: mapped(proof.right, read),
      });
    // With a compound name, `D&name` and `D&!name` would not be complements.
    if (proof.split.kind === 'class')
      demand(
        [SURFACE, ...this.theory.classes.names].includes(proof.split.cls),
        'a split is by a class that the file does not define',
      );
    const parts = split(this.theory, at, proof.split);
    demand(parts, 'a split names a variable that cannot be split so');
    demand(
      parts.length === proof.cases.length,
      `a split has ${parts.length} cases, and proofs for ${proof.cases.length}`,
    );
    parts.forEach((part, i) => this.check(part, against, proof.cases[i], read));
  }

  /** Checks that the overlaps of these families need no proofs. */
  families(against: Move, closed: readonly number[]): void {
    if (closed.length === 0) return;
    const { theory, subject } = this;
    const all = subject.kind === 'transformation' ? familiesOf(theory, subject, against) : [];
    for (const wanted of closed) {
      const family = all.find(({ slot }) => slot === wanted);
      demand(family, 'overlaps are left out that do not form a family');
      const names = this.closed[against.kind === 'answer' ? 'answer' : family.fate];
      if (!names.has(against.names[0])) this.diagrams.add(printDiagram(familyDiagram(subject, against, family.fate)));
      names.add(against.names[0]);
    }
  }

  private ways(at: Case, against: Move | undefined, ways: Ways): void {
    const { theory, subject } = this;
    const { kind, left, right } = ways;
    this.stuck ||= kind === 'stuck';
    const mayNest = against !== undefined && !isApplicable(against.rule);
    const follow = (start: Scoped, steps: readonly Step[]): Scoped =>
      steps.reduce((from, step) => replay(theory.classes, from, mayNest ? withOuterCopies(step, from) : step), start);
    const rightEnd = follow(at.scope.lift(0, 'right'), right);
    const answers = [...left, ...right].filter(({ move }) => move.kind === 'answer');
    if (against?.kind === 'answer') {
      demand(
        kind === 'answer' && left.length === 0 && answers.length === 1 && answers[0] === right.at(-1),
        'an answer overlap must end in an answer',
      );
    } else {
      demand(kind !== 'answer' && answers.length === 0, 'only an answer overlap may end in an answer');
      const leftEnd = follow(against ? at.scope.lift(1, 'right') : at.scope.lift(0, 'left'), left);
      if (kind === 'join') demand(equivalent(leftEnd, rightEnd), 'the two ways of a join do not meet');
      else
        demand(left.every(reduces) && isStuck(theory, leftEnd), 'an expression that is said to be stuck may converge');
    }
    if (subject.kind === 'closure') return this.closure(at, ways);
    if (subject.kind === 'reduction') return demand(right.length === 1, 'the reduct of an answer must be an answer');
    demand(
      this.facts.deterministic || !left.some(reduces),
      'a left leg reduces, but the calculus is not shown deterministic',
    );
    if (this.method === 'subsumed') this.subsumed(ways);
    else if (kind === 'join' || kind === 'answer')
      this.diagram(
        against,
        mapped(left, ({ move }) => move),
        mapped(right, ({ move }) => move),
      );
  }

  /** A closure takes at least one step, each with its names, an earlier closure, or itself on something smaller. */
  private closure(at: Case, { kind, left, right }: Ways): void {
    const { subject } = this;
    demand(
      kind === 'join' && left.length > 0 && right.length === 0 && left.every(reduces),
      'a closure must reduce its left side to its right',
    );
    const slot = subject.rule.slots.findIndex(({ name }) => name === this.facts.closures[subject.index].induction);
    for (const { move, matcher } of left) {
      demand(
        move.names.every((name) => subject.names.includes(name)),
        'a closure takes a step that its label does not name',
      );
      if (move.kind !== 'closure' || move.index < subject.index) continue;
      const smaller =
        move.index === subject.index && slot >= 0 && isSmaller(matcher[slot], at.instances[0].values[slot]);
      demand(smaller, 'the proof of a closure is circular');
    }
  }

  private subsumed({ kind, left, right }: Ways): void {
    const steps = left.concat(right).map(({ move }) => move);
    const reversed = right.length > 0 ? !this.subject.reversed : this.subject.reversed;
    const isOwn = (move: Move): boolean =>
      move.kind === 'transformation' && move.names[0] === this.subject.names[0] && move.reversed === reversed;
    demand(
      kind === 'join' && steps.length === 1 && isOwn(steps[0]),
      'a subsumed rule must be one step of its own transformation',
    );
    this.covering.add(steps[0].index);
  }

  private diagram(against: Move | undefined, left: readonly Move[], right: readonly Move[]): void {
    const moves = [against, ...left, undefined, ...right];
    if (moves.length === this.last.length && moves.every((move, i) => move === this.last[i])) return;
    this.last = moves;
    this.diagrams.add(printDiagram(diagramOf(this.subject, against, left, right)));
  }
}
