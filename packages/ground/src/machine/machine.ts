/**
 * The fast evaluator that steers the search. Nothing rests on it: it compares programs by hash and stops at unknowns,
 * so whatever it finds is confirmed by `evaluate`.
 */
import type { Observation } from '@lrsx/evaluate/internal';
import { HOLE, type Calculus, type Term } from '@lrsx/syntax';
import { Sorts } from '../sorts.js';
import { compileGrammar } from './grammar.js';
import { Membership } from './membership.js';
import { bitOf, hashOf, LETREC, mix, Numbering, outlineOf, UNKNOWN, type Node } from './nodes.js';
import { compileRule, type Compiled } from './patterns.js';
import type { Host } from './registers.js';

/** An unknown that kept rules from applying, and what they wanted to see there. */
export interface Need {
  readonly unknown: string;
  /** Its first occurrence that was asked for. */
  readonly node: Node;
  /** Proper parts of redexes, such as values, and answers. */
  readonly parts: Term[];
  /** Whole redexes. */
  readonly wholes: Term[];
}

/** What the evaluation of a program with unknowns came to. */
export class Run {
  outcome: 'converges' | 'diverges' | 'unknown' = 'diverges';
  /** Whether all paths were followed, each to its end or to an unknown. */
  complete = true;
  /** A hash of each outcome that was reached. For `should`, one entry if a program was reached that cannot converge. */
  readonly observed: number[] = [];
  /** The outcomes that hold unknowns. */
  readonly vague: Node[] = [];
  /** The answers and the programs without reductions. */
  readonly ends: Node[] = [];
  /** A bit for each form of answer that was reached. */
  answers = 0;
  /** A hash of the multiset of rules used. The hash of a difference of multisets is the difference of the hashes. */
  rules = 0;
  steps = 0;
  /** Whether some program has two reductions. */
  branches = false;
  /** Whether some path ends in a program without reductions. */
  stuck = false;
  readonly needs: Need[] = [];
}

const showsMore = (a: Run, b: Run): boolean => b.complete && a.observed.some((each) => !b.observed.includes(each));

/** Whether one run shows something that the other does not, if unknowns are taken to be stuck. */
export const disagree = ([a, b]: readonly Run[]): boolean => showsMore(a, b) || showsMore(b, a);

/** Limits on all steps, and on how far the length of a path and the size of a program may exceed its first size. */
const [FUEL, LENGTH, GROWTH] = [150, 30, 40];
const MOST_BINDINGS = 30;
const HEAVIEST = 3000;
const FAILURE = mix(1, 1);
/** Short evaluations without branching are not worth the search for cycles. */
const UNHASHED_STEPS = 8;

const tooWide = (node: Node): boolean =>
  (node.tag === LETREC && node.kids.length > MOST_BINDINGS) || node.kids.some(tooWide);

/** The reductions and answers of one calculus, compiled. */
export class Machine {
  /** Counted effort so far, roughly in nodes handled. Users add their own. */
  work = 0;
  readonly numbering: Numbering;
  readonly sorts: Sorts;
  readonly membership: Membership;
  private readonly reductions: readonly (Compiled & { readonly hash: number })[];
  private readonly answers: readonly Compiled[];
  private readonly hasOutcomes: boolean;
  private needs: Need[] | undefined;
  private demands = 0;

  constructor(calculus: Calculus) {
    const numbering = (this.numbering = new Numbering(calculus.signature.symbols.map(({ name }) => name)));
    this.sorts = new Sorts(calculus);
    this.membership = new Membership(this.sorts, numbering);
    const host: Host = {
      numbering,
      membership: this.membership,
      holesOf: compileGrammar(calculus.classes, numbering, this, this.membership),
      meter: this,
      demand: (unknown, pattern, argument) => this.recordNeed(unknown, pattern, argument),
    };
    const names = calculus.reductions.map(({ name }) => name);
    this.reductions = calculus.reductions.map(({ name, left, right, constraints }) => ({
      ...compileRule(host, left, right, constraints),
      hash: mix(names.indexOf(name), 1),
    }));
    this.answers = calculus.answers.map(({ term, outcome = HOLE, constraints }) =>
      compileRule(host, term, outcome, constraints, true),
    );
    this.hasOutcomes = calculus.answers.some(({ outcome }) => outcome);
  }

  /** Follows all paths of a program, breadth first, within fixed limits. */
  run(program: Term, observation: Observation = 'may'): Run {
    const run = new Run();
    const queue = [this.numbering.load(program)];
    const [largest, longest] = [2 * queue[0].size + GROWTH, queue[0].size + LENGTH];
    let [length, lastOfLevel] = [0, 0];
    const results: (Node | undefined)[] = [];
    let places: Map<number, number> | undefined;
    // For `should`: pairs of places in the queue, and the places from which an answer is not ruled out.
    const [edges, hopeful]: number[][] = [[], []];
    for (let at = 0; at < queue.length; at++) {
      const node = queue[at];
      if (at > lastOfLevel) [length, lastOfLevel] = [length + 1, queue.length - 1];
      this.work += 10 + node.size + (node.weight >> 2) + (this.reductions.length >> 3);
      const tooLarge =
        node.size > largest || node.weight > HEAVIEST || (node.size > 2 * MOST_BINDINGS && tooWide(node));
      const isAnswer = !tooLarge && this.recordAnswer(node, run);
      if (isAnswer) hopeful.push(at);
      if (isAnswer && !(this.hasOutcomes && observation === 'may')) continue;
      if (tooLarge || run.steps++ >= FUEL || length > longest) {
        run.complete = false;
        hopeful.push(at);
        continue;
      }
      const start = results.length;
      let count = start;
      for (const reduction of this.reductions) {
        if (reduction.mask & ~node.mask) continue;
        reduction.run(node, results);
        if (results.length > count) run.rules = (run.rules + reduction.hash) | 0;
        count = results.length;
      }
      if (count === start && !isAnswer) {
        run.stuck = true;
        run.ends.push(node);
        if (this.recordNeeds(node, run)) hopeful.push(at);
      }
      run.branches ||= count > start + 1;
      if (run.branches || run.steps > UNHASHED_STEPS) places ??= new Map();
      for (let index = start; index < count; index++) {
        const result = results[index];
        if (!result) {
          run.complete = false;
          hopeful.push(at);
          continue;
        }
        const hash = places ? hashOf(result) : 0;
        const place = places?.get(hash) ?? queue.push(result) - 1;
        places?.set(hash, place);
        if (places) this.work += result.weight;
        if (observation === 'should') edges.push(at, place);
        if (place <= at && !run.branches && this.recordNeeds(node, run)) run.ends.push(node);
      }
    }
    run.outcome = run.answers !== 0 ? 'converges' : run.complete ? 'diverges' : 'unknown';
    if (observation === 'may') return run;
    run.observed.length = run.vague.length = 0;
    if (leadingTo(hopeful, edges).size < queue.length) run.observed.push(FAILURE);
    return run;
  }

  private recordAnswer(node: Node, run: Run): boolean {
    const outcomes: (Node | undefined)[] = [];
    for (let index = 0; index < this.answers.length && (this.hasOutcomes || outcomes.length === 0); index++) {
      if (this.answers[index].mask & ~node.mask) continue;
      this.answers[index].run(node, outcomes);
      if (outcomes.length > 0) run.answers |= 1 << (index % 30);
    }
    for (const outcome of outcomes) {
      const hash = outcome && outlineOf(outcome);
      if (hash === undefined || run.observed.includes(hash)) continue;
      run.observed.push(hash);
      if (outcome!.mask & bitOf(UNKNOWN)) run.vague.push(outcome!);
    }
    if (outcomes.length > 0) run.ends.push(node);
    return outcomes.length > 0;
  }

  private recordNeed(node: Node, pattern: Term, argument: boolean): void {
    if (!this.needs || !this.membership.mayMatch(node, pattern)) return;
    this.demands++;
    let need = this.needs.find((other) => other.node.name === node.name);
    if (!need) this.needs.push((need = { unknown: this.numbering.textOf(node.name), node, parts: [], wholes: [] }));
    (argument ? need.parts : need.wholes).push(pattern);
  }

  /** Tries every rule once more, without the masks, to learn which unknowns are in the way. False if none is. */
  private recordNeeds(node: Node, run: Run): boolean {
    if (!(node.mask & bitOf(UNKNOWN))) return false;
    [this.needs, this.demands] = [run.needs, 0];
    for (const { run } of this.reductions) run(node, []);
    for (const { run } of this.answers) run(node, []);
    this.needs = undefined;
    this.work += this.reductions.length + this.answers.length;
    return this.demands > 0;
  }
}

/** The places from which a path leads to one of `ends`. */
function leadingTo(ends: readonly number[], edges: readonly number[]): Set<number> {
  const found = new Set(ends);
  for (let size = -1; size < found.size;) {
    size = found.size;
    for (let at = edges.length - 2; at >= 0; at -= 2) if (found.has(edges[at + 1])) found.add(edges[at]);
  }
  return found;
}
