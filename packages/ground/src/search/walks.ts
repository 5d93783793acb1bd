/**
 * The search by random walks, for calculi and rules in the paper's language. It starts from the seeds too, and reaches
 * larger instances than narrowing does.
 */
import { sizeOf, type Rewrite } from '@lrsx/evaluate/internal';
import type { Calculus, Substitution } from '@lrsx/syntax';
import { concreteNames, Generator, problemOf } from '../generator.js';
import type { Language } from '../language.js';
import type { Machine } from '../machine/machine.js';
import type { Choices } from '../random.js';
import { Explorer } from './explorer.js';
import { takeStock } from './stock.js';

const SEED_SHARE = 0.35;
const MOST_SEEDS = 40;

/** Walks among the instances of the rules and of the seeds. */
export class Walks {
  private readonly ofRules: readonly (readonly [Rewrite, Explorer])[];
  private readonly ofSeeds: readonly (readonly [Rewrite, Explorer])[];

  constructor(
    calculus: Calculus,
    language: Language,
    machine: Machine,
    { rules, seeds, effort }: { rules: readonly Rewrite[]; seeds: readonly Rewrite[]; effort: number },
    private readonly choices: Choices,
  ) {
    const stock = takeStock(calculus, language, machine, Math.min(1000, 100 + 500 * effort));
    const explore = (source: Rewrite): [Rewrite, Explorer] => {
      const problem = problemOf([source.left, source.right], source.constraints);
      const generator = new Generator(language, choices, concreteNames(problem));
      return [source, new Explorer(problem, machine, generator, stock)];
    };
    this.ofRules = rules.map(explore);
    this.ofSeeds = seeds
      .toSorted((a, b) => sizeOf(a.left) - sizeOf(b.left))
      .slice(0, MOST_SEEDS)
      .map(explore);
  }

  /** How many instances have been evaluated. */
  get tried(): number {
    return [...this.ofRules, ...this.ofSeeds].reduce((sum, [, { tried }]) => sum + tried, 0);
  }

  /** Takes one walk. It yields the ground instance whose programs disagree on the fast evaluator, if it meets one. */
  step(): (readonly [Rewrite, Substitution])[] {
    const { choices, ofRules, ofSeeds } = this;
    const [source, explorer] = choices.pick(ofSeeds.length > 0 && choices.chance(SEED_SHARE) ? ofSeeds : ofRules);
    const ρ = explorer.walk();
    return ρ ? [[source, ρ]] : [];
  }
}
