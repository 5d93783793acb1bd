/** Random ground forks, and the replay of proofs on them. */
import { rename, type Rewrite } from '@lrsx/alpha/internal';
import { alphaEquivalent, alphaKey, isAnswer, matchExpression } from '@lrsx/ground';
import { reductionSteps, toDvc, transformationSteps } from '@lrsx/ground';
import { occurrences, printTerm, substitute, type Rule, type Term } from '@lrsx/syntax';
import { instantiate, isApplicable } from '@lrsx/syntax/internal';
import type { Choices } from '../../../ground/src/random.js';
import { bindingsIn, ground, isStep, Subject, type Valuation } from '../../../alpha/test/support/instances.js';
import { valid, type Language } from '../../../unify/test/support/language.js';
import { law, shuffled, someInstance, type Count } from '../../../unify/test/support/properties.js';
import {
  backwards,
  conjectures,
  eachOverlap,
  proveClosure,
  readTheory,
  readTransformation,
  split,
  transformationsOf,
  type Case,
  type Move,
  type Proof,
  type ProvedClosure,
} from '../../src/internal/index.js';

/** `reduct <-against- source -step-> target`. The step is a literal one; only its copies share binders. */
export interface Fork {
  readonly step: Move;
  readonly against: Move;
  readonly source: Term;
  readonly target: Term;
  /** Absent if the source is an answer. */
  readonly reduct?: Term;
}

export const describeFork = ({ step, against, source, target, reduct }: Fork): string =>
  `${against.kind} ${against.names} and ${step.reversed ? 'reversed ' : ''}${step.names} ` +
  `from ${printTerm(source)} to ${printTerm(target)}${reduct ? `, with the reduct ${printTerm(reduct)}` : ''}`;

/** A calculus, read for the method. */
export class Bench {
  readonly theory;
  /** By rule of the file: its moves, forwards and reversed. */
  readonly moves = new Map<Rule, readonly [Move, Move]>();
  private readonly known = new Map<string, Case[]>();
  private readonly subjects = new WeakMap<Case, Subject>();
  private proved: ProvedClosure[] | undefined;

  constructor(
    readonly language: Language,
    transformations = transformationsOf(language.calculus),
  ) {
    this.theory = valid(readTheory(language.calculus));
    for (const transformation of transformations)
      valid(readTransformation(this.theory, transformation)).forEach((move, i) =>
        this.moves.set(transformation.rules[i] as Rule, [move, backwards(move)]),
      );
  }

  /** Adds a rule of its own name, if it is stable and its left side determines the right one. */
  add(rewrite: Rewrite): Rule | undefined {
    const rule = { ...rewrite, name: `added${this.moves.size}` };
    const read = readTransformation(this.theory, { name: rule.name, rules: [rule] });
    if (read._tag === 'Left' || !isApplicable(read.right[0].rule)) return undefined;
    this.moves.set(rule, [read.right[0], backwards(read.right[0])]);
    return rule;
  }

  toString(): string {
    return this.language.name;
  }

  /** The closure rules that are discovered and proved. */
  get closures(): readonly ProvedClosure[] {
    if (this.proved) return this.proved;
    const proved = (this.proved = []);
    for (const guesses of conjectures(this.theory, this.language.calculus))
      guesses.some((guess) => {
        const found = proveClosure(
          this.theory,
          guess,
          proved.map(({ move }) => move),
          true,
        );
        return found && proved.push(found);
      });
    return proved;
  }

  overlaps(step: Move, against: Move): readonly Case[] {
    const key = keyOf(step, against);
    if (!this.known.has(key)) {
      const cases = [];
      const status = eachOverlap(this.theory, step.rule, against.rule, (at) => cases.push(at));
      law(status === 'complete', () => `the overlaps of ${key} are not complete: ${status}`);
      this.known.set(key, cases);
    }
    return this.known.get(key);
  }

  /** The two sides of the first rule of a case, and for an overlap the right side of the second. */
  subject(at: Case): Subject {
    if (!this.subjects.has(at)) {
      const sides = [at.scope.lift(0, 'left'), at.scope.lift(0, 'right')];
      if (at.instances.length > 1) sides.push(at.scope.lift(1, 'right'));
      this.subjects.set(at, new Subject(this.language, sides, at.scope.names, this.theory.classes));
    }
    return this.subjects.get(at);
  }

  /** The valuation under which the case is the fork, with all three of its corners. */
  cover(at: Case, { source, target, reduct }: Pick<Fork, 'source' | 'target' | 'reduct'>): Valuation | undefined {
    return this.subject(at).cover(reduct ? [source, target, reduct] : [source, target]);
  }

  /**
   * A program in which the rule and a reduction tend to meet: an instance of a side of the rule, or of an overlap.
   * Forks are then found by the ground judge alone, with any rule, so most are not the one that the program came from.
   */
  private program(rule: Rule, choices: Choices, againsts: readonly Move[]): Term | undefined {
    if (choices.chance(0.25)) {
      const ρ = someInstance(this.language, { term: rule.left, constraints: only(rule) }, choices);
      return ρ && substitute(rule.left, ρ);
    }
    const step = choices.pick(this.moves.get(rule));
    const at = choices.pick(this.overlaps(step, choices.pick(againsts)));
    const valuation = at && this.subject(at).sample(choices);
    return valuation && ground(at.scope.lift(0, step.reversed ? 'right' : 'left'), valuation);
  }

  /** Some forks of the rules, in both directions. */
  forks(
    rules: readonly Rule[],
    choices: Choices,
    againsts = [...this.theory.answers, ...this.theory.reductions],
  ): Fork[] {
    const { calculus } = this.language;
    const made = this.program(choices.pick(rules), choices, againsts);
    if (!made || bindingsIn(made) > 8) return [];
    const program = toDvc(made);
    const names = occurrences([program]).map(({ name }) => name);
    const steps = transformationSteps(calculus, rules, program, { alpha: true }).filter(({ rule, substitution }) => {
      const old = occurrences([rule.left]).map(({ name }) => name);
      const fresh = [...substitution].flatMap(([name, value]) => (old.includes(name) ? [] : value.name));
      return new Set(fresh).size === fresh.length && !fresh.some((name) => names.includes(name));
    });
    return shuffled(steps, choices)
      .slice(0, 3)
      .flatMap(({ rule, substitution }) =>
        this.moves.get(rule).flatMap((step) => {
          const sides = [rule.left, rule.right].map((side) => substitute(side, substitution));
          const [source, target] = step.reversed ? sides.reverse() : sides;
          const answers = this.theory.answers.filter(
            ({ index }) => matchExpression(calculus, calculus.answers[index], toDvc(source)).length > 0,
          );
          return [
            ...answers.map((against) => ({ step, against, source, target })),
            ...reductionSteps(calculus, source).map(({ rule: reduction, result }) => {
              const against = this.theory.reductions[calculus.reductions.indexOf(reduction)];
              return { step, against, source, target, reduct: result };
            }),
          ];
        }),
      )
      .filter(({ against }) => againsts.includes(against));
  }

  /** Whether one or more reductions with these names lead from one program to the other; `most` bounds them. */
  reaches(names: readonly string[], from: Term, to: Term, most: number): boolean {
    const goal = alphaKey(to);
    let programs = [from];
    for (let steps = 0; steps < most && programs.length > 0; steps++) {
      programs = programs
        .flatMap((program) => reductionSteps(this.language.calculus, program))
        .flatMap(({ rule, result }) => (names.includes(rule.name) ? [result] : []));
      if (programs.some((program) => alphaKey(program) === goal)) return true;
    }
    return false;
  }

  private isMove({ kind, names, reversed }: Move, from: Term, to: Term): boolean {
    if (kind === 'answer') return isAnswer(this.language.calculus, from);
    if (kind !== 'transformation') return this.reaches(names, from, to, kind === 'closure' ? 60 : 1);
    const rules = [...this.moves.keys()].filter(({ name }) => name === names[0]);
    const oriented = rules.map((rule) => (reversed ? { ...rule, left: rule.right, right: rule.left } : rule));
    return oriented.some((rule) => isStep(this.language, rule, from, to));
  }

  /** Follows the proof of a case that covers the fork. Each step must be one that the ground judge knows. */
  replay(at: Case, proof: Proof, fork: Fork, count: Count): void {
    const describe = (what: string) => (): string => `${what}: ${describeFork(fork)}`;
    if (proof.kind === 'split') {
      const parts = split(this.theory, at, proof.split);
      const index = parts.findIndex((part) => this.cover(part, fork));
      law(index >= 0, describe(`the split on ${proof.split.variable} is not exhaustive`));
      count('splits');
      return this.replay(parts[index], proof.cases[index], fork, count);
    }
    const valuation = this.cover(at, fork);
    const follow = (start: Term, steps: typeof proof.left): Term =>
      steps.reduce((from, { move, matcher }) => {
        const to = ground(rename(instantiate(move.rule.right.pattern, matcher)), valuation);
        law(this.isMove(move, from, to), describe(`no step ${move.names} from ${printTerm(from)} to ${printTerm(to)}`));
        count(`${move.kind} steps`);
        return to;
      }, start);
    const [left, right] = [follow(fork.reduct, proof.left), follow(fork.target, proof.right)];
    const { calculus } = this.language;
    if (proof.kind === 'join') law(alphaEquivalent(left, right), describe('the ways do not meet'));
    else if (proof.kind === 'answer') law(!fork.reduct && isAnswer(calculus, right), describe('no answer'));
    else law(!isAnswer(calculus, left) && reductionSteps(calculus, left).length === 0, describe('not stuck'));
    count(proof.kind);
  }
}

export const keyOf = (step: Move, against: Move): string =>
  [step, against].map(({ kind, names, index, reversed }) => [kind, names, index, reversed].join()).join(' and ');

/** The constraints of a rule that its left side can be held to. */
function only({ left, constraints }: Rule): Rule['constraints'] {
  const names = occurrences([left]).map(({ name }) => name);
  const known = (parts): boolean => occurrences(parts).every(({ name }) => names.includes(name));
  const nonCapture = constraints.nonCapture.filter((ncc) => known([ncc.context, ...(ncc.env ?? [ncc.term])]));
  return { ...constraints, nonCapture };
}
