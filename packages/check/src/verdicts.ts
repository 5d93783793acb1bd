/** From directions that are proved to verdicts: the lemmas and claims of a header. */
import type { Rewrite } from '@lrsx/alpha/internal';
import { isSufficient } from '@lrsx/overlaps/internal';
import type { Diagram } from '@lrsx/syntax';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { isRight } from 'fp-ts/lib/Either.js';
import type { Basis } from './basis.js';
import { addsNoCost, closeUnder, dependencies, isClosedUnder, type GoalName } from './claims.js';
import { canonical, demand, type Claim, type Lemma, type ProvedGoal } from './format.js';
import type { Confirmed } from './frame.js';
import { freeDiagrams, premisesOf } from './lemmas.js';
import { answersAreFinal, shouldSystem } from './should.js';
import { checkTermination } from './termination.js';

export const direction = ({ name, reversed }: GoalName): string =>
  `the ${reversed ? 'commuting' : 'forking'} direction of ${name}`;

const bothWays = (name: string): GoalName[] => [false, true].map((reversed) => ({ name, reversed }));

/** It takes each goal of the header for proved, once all that the goal rests on is. The caller checks the goals. */
export class Verdicts {
  /** The transformations that a lemma has shown correct so far. */
  private readonly correct = new Set<string>();

  constructor(
    private readonly basis: Basis,
    private readonly answersReduce: boolean,
  ) {}

  goalFor(wanted: GoalName): ProvedGoal | undefined {
    return this.basis.header.goals.find(({ name, reversed }) => name === wanted.name && reversed === wanted.reversed);
  }

  private readonly diagramsOf = (goal: GoalName): readonly Diagram[] => {
    const own = this.goalFor(goal)?.diagrams;
    demand(own || this.correct.has(goal.name), `${direction(goal)} is needed, and has no diagrams`);
    return own ?? freeDiagrams(this.basis.theory, goal);
  };

  /** Rejects if it has a direction without diagrams whose lemma is not checked yet. So no lemma rests on itself. */
  systemOf(goal: GoalName): Diagram[] {
    return dependencies(goal, this.diagramsOf).flatMap(this.diagramsOf);
  }

  private proved(name: string): void {
    for (const goal of bothWays(name)) this.systemOf(goal);
  }

  /** Demands that `closure` is proved, and has the rules in every context of the class. */
  private holdsIn(cls: string, closure: string, name: string, rules: readonly Rewrite[]): void {
    const { basis } = this;
    this.proved(closure);
    const key = ({ left, right, constraints }: Rewrite): string => canonical([left, right, constraints]);
    const own = basis.transformation(closure).rules.map(key);
    demand(
      rules.every((rule) => own.includes(key(rule)) || own.includes(key(closeUnder(rule, cls)))),
      `${closure} is not the closure of ${name}`,
    );
    demand(
      basis.rulesOf(closure).every((rule) => isClosedUnder(basis.theory, rule, cls)),
      `${closure} is not closed under the contexts of ${cls}`,
    );
  }

  lemma(lemma: Lemma): void {
    const { basis } = this;
    const { name, cls, premises } = lemma;
    demand(isSufficient(basis.theory, cls), `the context lemma is not established for ${cls}`);
    basis.rulesOf(name);
    const wanted = premisesOf(basis.theory, basis.transformation(name).rules, lemma);
    demand(wanted?.length === premises.length, `the theorem on ${lemma.by} does not apply to ${name}`);
    premises.forEach((premise, i) => this.holdsIn(cls, premise, name, wanted[i]));
    this.correct.add(name);
  }

  claim({ name, contexts, improvement }: Claim): Confirmed {
    const { theory, calculus } = this.basis;
    demand(
      calculus.transformations.some((rule) => rule.name === name),
      `the file has no transformation ${name}`,
    );
    this.basis.rulesOf(name);
    const assumed = contexts && !isSufficient(theory, contexts.cls) ? [contexts.cls] : [];
    if (!contexts) this.proved(name);
    // An improvement has to hold in the contexts of the verdict. A lemma that is only assumed says nothing of cost.
    const costed = contexts ? [...assumed.map(() => name), contexts.closure] : [name];
    for (const each of improvement ? costed : [])
      demand(
        calculus.cost.length > 0 &&
          (contexts || !this.correct.has(name)) &&
          addsNoCost(this.systemOf({ name: each, reversed: false }), calculus.cost, this.answersReduce),
        `the diagrams of ${each} do not show an improvement`,
      );
    for (const cls of assumed) demand(calculus.sufficient.includes(cls), `the file does not declare ${cls} sufficient`);
    if (contexts) this.holdsIn(contexts.cls, contexts.closure, name, this.basis.transformation(name).rules);
    return {
      name,
      verdict: contexts || this.correct.has(name) ? 'correct' : 'convergence-equivalent',
      assumptions: [...assumed.map((cls) => `${cls} is sufficient`), ...theory.assumptions],
      improvement,
    };
  }

  /** For claims that are confirmed already. */
  should(claims: readonly Claim[], hasStuckEnd: (goal: GoalName) => boolean): void {
    const { theory, header } = this.basis;
    if (claims.length === 0) return;
    demand(!header.deterministic && answersAreFinal(theory), 'should-convergence needs answers that do not reduce');
    for (const { name, contexts, should = [] } of claims) {
      demand(contexts && isSufficient(theory, contexts.cls), `should-convergence of ${name} needs the context lemma`);
      bothWays(contexts.closure).forEach((root, i) => {
        const { goals, diagrams } = shouldSystem(root, this.diagramsOf);
        for (const goal of goals) {
          demand(this.goalFor(goal) && !hasStuckEnd(goal), `${direction(goal)} has an overlap without a join`);
          this.proved(goal.name);
        }
        demand(
          isRight(checkTermination(encodeDiagrams(diagrams, { answersReduce: false }), should[i])),
          `the termination argument for should-convergence of ${name} fails`,
        );
      });
    }
  }
}
