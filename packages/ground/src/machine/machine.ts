/**
 * The fast evaluator that steers the search. Nothing rests on it: it compares programs by hash and always invents
 * fresh names, so whatever it finds is confirmed by `evaluate`.
 */
import type { Calculus, Term } from '@lrsx/syntax';
import { compileGrammar } from './grammar.js';
import { bitOf, hashOf, LETREC, mix, Numbering, UNKNOWN, type Node } from './nodes.js';
import { compileRule, type Compiled, type Host } from './patterns.js';

/** An unknown that kept rules from applying, and what they wanted to see there. */
export interface Need {
  readonly unknown: string;
  /** Proper parts of redexes, such as values. */
  readonly parts: Term[];
  /** Whole redexes and answers. */
  readonly wholes: Term[];
}

/** What the evaluation of a program with unknowns came to. */
export interface Run {
  outcome: 'converges' | 'diverges' | 'unknown';
  /** A bit for each form of answer that was reached. */
  answers: number;
  /** A hash of the first answer that was reached. */
  value: number;
  /** A hash of the multiset of rules used. The hash of a difference of multisets is the difference of the hashes. */
  rules: number;
  steps: number;
  /** Whether some program has two reductions. */
  branches: boolean;
  /** Whether some path ends in a program without reductions. */
  stuck: boolean;
  readonly needs: Need[];
}

/** Limits on all steps, and on how far the length of a path and the size of a program may exceed its first size. */
const [FUEL, LENGTH, GROWTH] = [150, 20, 40];
const MOST_BINDINGS = 30;
/** Short evaluations without branching are not worth the search for cycles. */
const UNHASHED_STEPS = 8;

const tooWide = (node: Node): boolean =>
  (node.tag === LETREC && node.kids.length > MOST_BINDINGS) || node.kids.some(tooWide);

/** The reductions and answers of one calculus, compiled. */
export class Machine {
  /** Counted effort so far, roughly in nodes handled. Users add their own. */
  work = 0;
  private readonly numbering = new Numbering();
  private readonly reductions: readonly (Compiled & { readonly hash: number })[];
  private readonly answers: readonly Compiled[];
  private needs: Need[] | undefined;

  constructor(calculus: Calculus) {
    const { numbering } = this;
    const host: Host = {
      numbering,
      holesOf: compileGrammar(calculus.classes, numbering, this),
      meter: this,
      demand: (unknown, pattern, argument) => this.recordNeed(unknown, pattern, argument),
    };
    const names = calculus.reductions.map(({ name }) => name);
    this.reductions = calculus.reductions.map(({ name, left, right, constraints }) => ({
      ...compileRule(host, left, right, constraints),
      hash: mix(names.indexOf(name), 1),
    }));
    this.answers = calculus.answers.map(({ term, constraints }) => compileRule(host, term, undefined, constraints));
  }

  /** Follows all paths of a program, breadth first, within fixed limits. */
  run(program: Term): Run {
    const run: Run = {
      outcome: 'diverges',
      answers: 0,
      value: 0,
      rules: 0,
      steps: 0,
      branches: false,
      stuck: false,
      needs: [],
    };
    const queue = [this.numbering.load(program)];
    const [largest, longest] = [2 * queue[0].size + GROWTH, queue[0].size + LENGTH];
    let [length, lastOfLevel] = [0, 0];
    const results: (Node | undefined)[] = [];
    let seen: Set<number> | undefined;
    for (let at = 0; at < queue.length; at++) {
      const node = queue[at];
      if (at > lastOfLevel) [length, lastOfLevel] = [length + 1, queue.length - 1];
      this.work += 10 + node.size + (this.reductions.length >> 3);
      if (node.size > largest || (node.size > 2 * MOST_BINDINGS && tooWide(node))) {
        run.outcome = 'unknown';
        continue;
      }
      if (this.recordAnswer(node, run)) continue;
      if (run.steps++ >= FUEL || length > longest) {
        run.outcome = 'unknown';
        break;
      }
      let count = results.length;
      const start = count;
      for (const reduction of this.reductions) {
        if (reduction.mask & ~node.mask) continue;
        reduction.run(node, results);
        if (results.length > count) run.rules = (run.rules + reduction.hash) | 0;
        count = results.length;
      }
      if (count === start) this.recordStuck(node, run);
      run.branches ||= count > start + 1;
      if (run.branches || run.steps > UNHASHED_STEPS) seen ??= new Set();
      for (let index = start; index < count; index++) {
        const result = results[index];
        if (index > start && result) this.work += result.size;
        if (!result) run.outcome = 'unknown';
        else if (!seen || seen.size < seen.add(hashOf(result)).size) queue.push(result);
      }
    }
    if (run.answers !== 0) run.outcome = 'converges';
    return run;
  }

  private recordAnswer(node: Node, run: Run): boolean {
    const results: Node[] = [];
    for (let index = 0; index < this.answers.length; index++) {
      if (this.answers[index].mask & ~node.mask) continue;
      this.answers[index].run(node, results);
      if (results.length === 0) continue;
      if (run.answers === 0) run.value = hashOf(node);
      run.answers |= 1 << (index % 30);
      return true;
    }
    return false;
  }

  private recordNeed(number: number, pattern: Term, argument: boolean): void {
    if (!this.needs) return;
    const unknown = this.numbering.textOf(number);
    let need = this.needs.find((other) => other.unknown === unknown);
    if (!need) this.needs.push((need = { unknown, parts: [], wholes: [] }));
    (argument ? need.parts : need.wholes).push(pattern);
  }

  /** Tries every rule once more, without the masks, to learn which unknowns are in the way. */
  private recordStuck(node: Node, run: Run): void {
    run.stuck = true;
    if (!(node.mask & bitOf(UNKNOWN))) return;
    this.needs = run.needs;
    for (const { run } of this.reductions) run(node, []);
    for (const { run } of this.answers) run(node, []);
    this.needs = undefined;
    this.work += this.reductions.length + this.answers.length;
  }
}
