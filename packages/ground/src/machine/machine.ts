/**
 * The fast evaluator that steers the search. Nothing rests on it: it compares programs by hash and always invents
 * fresh names, so whatever it finds is confirmed by `evaluate`.
 */
import type { Calculus, Term } from '@lrsx/syntax';
import { compileGrammar } from './grammar.js';
import { bitOf, hashOf, LETREC, mix, Numbering, UNKNOWN, type Node } from './nodes.js';
import { compileRule, type Compiled, type Host } from './patterns.js';

/** An unknown that kept a rule from applying, and what the rule wanted to see there. */
export interface Need {
  readonly unknown: string;
  readonly pattern: Term;
  /** Whether the pattern is a proper part of a redex, such as a value. */
  readonly argument: boolean;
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
  /** Whether some path ends in a program without reductions. */
  stuck: boolean;
  readonly needs: Need[];
}

const FUEL = 80;
const GROWTH = 100;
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
      holesOf: compileGrammar(calculus.classes, numbering),
      demand: (unknown, pattern, argument) =>
        this.needs?.push({ unknown: numbering.textOf(unknown), pattern, argument }),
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
    const run: Run = { outcome: 'diverges', answers: 0, value: 0, rules: 0, steps: 0, stuck: false, needs: [] };
    const queue = [this.numbering.load(program)];
    const largest = queue[0].size + GROWTH;
    const results: (Node | undefined)[] = [];
    let seen: Set<number> | undefined;
    for (const node of queue) {
      this.work += 10 + node.size + (this.reductions.length >> 3);
      if (node.size > largest || (node.size > 2 * MOST_BINDINGS && tooWide(node))) {
        run.outcome = 'unknown';
        continue;
      }
      if (this.recordAnswer(node, run)) continue;
      if (run.steps++ >= FUEL) {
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
      if (count > start + 1 || run.steps > UNHASHED_STEPS) seen ??= new Set();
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
