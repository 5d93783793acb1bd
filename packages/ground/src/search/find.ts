/**
 * The search for counterexamples. Sound: what it returns has been confirmed by the plain judge. Not complete: it ends
 * after a counted amount of work, so equal arguments give equal results on every machine.
 */
import { satisfiesLvc, sizeOf, type Rewrite } from '@lrsx/evaluate/internal';
import { HOLE, type Calculus, type ClassDefinition, type Substitution } from '@lrsx/syntax';
import type { Counterexample } from '../counterexample.js';
import { instancesBySize } from '../enumerate.js';
import { concreteNames, Generator, problemOf } from '../generator.js';
import { languageOf } from '../language.js';
import { Machine } from '../machine/machine.js';
import { Choices } from '../random.js';
import { inside, programsOf } from './candidate.js';
import { disagree, Explorer } from './explorer.js';
import { shrink, weightOf } from './shrink.js';
import { takeStock } from './stock.js';
import { confirm, locate, report, type Witness } from './witness.js';

/** How to search. */
export interface SearchOptions {
  /** Instances of the transformation, still with meta-variables, that deserve a closer look. */
  readonly seeds?: readonly Rewrite[];
  /** Classes that the seeds use besides those of the calculus. */
  readonly classes?: readonly ClassDefinition[];
  /** A factor on the amount of work; 1 by default. */
  readonly effort?: number;
  /** Asked often. Once it says true, the search returns what it has. */
  readonly shouldStop?: () => boolean;
  /** The seed of the random choices; 0 by default. */
  readonly seed?: number;
}

/** The work of a fruitless search at effort 1, in the units of `Machine.work`. */
const WORK = 40_000_000;
const ENUMERATION_SHARE = 0.03;
const SEED_SHARE = 0.35;
const MOST_SEEDS = 40;
/** After a first find the search goes on for half as long again, and this much, in case another one shrinks further. */
const SECOND_THOUGHTS = 400_000;

/** Two programs that refute the transformation `name`, or undefined if none were found. */
export function findCounterexample(
  calculus: Calculus,
  name: string,
  options: SearchOptions = {},
): Counterexample | undefined {
  const { effort = 1, seed = 0, shouldStop = () => false } = options;
  const rules = calculus.transformations.filter((rule) => rule.name === name);
  const language = languageOf(calculus, options.classes);
  if (rules.length === 0 || language.leaves.length === 0 || !(effort > 0) || shouldStop()) return undefined;
  const machine = new Machine(calculus);
  let budget = WORK * effort;
  let best: Witness | undefined;

  function consider(source: Rewrite, ρ: Substitution): void {
    const rule = rules.find((candidate) => candidate === source);
    const witness = rule ? confirm(calculus, rule, ρ) : locate(calculus, rules, programsOf(source, ρ));
    machine.work += 20_000;
    if (!witness) return;
    const shrunk = shrink(calculus, language, machine, witness);
    if (!best) budget = Math.min(budget, 1.5 * machine.work + SECOND_THOUGHTS);
    if (!best || weightOf(shrunk) < weightOf(best)) best = shrunk;
  }

  for (const rule of rules) {
    const end = machine.work + (WORK * Math.min(effort, 10) * ENUMERATION_SHARE) / rules.length;
    const tick = (): boolean => (machine.work += 100) < end && !shouldStop();
    for (const bare of instancesBySize(language, problemOf([rule.left, rule.right], rule.constraints), tick)) {
      const ρ = inside(HOLE, bare);
      const programs = programsOf(rule, ρ);
      if (!programs.every(satisfiesLvc) || !disagree(programs.map((program) => machine.run(program)))) continue;
      consider(rule, ρ);
      if (best) break;
    }
  }

  const stock = takeStock(calculus, language, machine, Math.min(1000, 100 + 500 * effort));
  const choices = Choices.seeded(seed);
  const explorerFor = (source: Rewrite): { source: Rewrite; explorer: Explorer } => {
    const problem = problemOf([source.left, source.right], source.constraints);
    const generator = new Generator(language, choices, concreteNames(problem));
    return { source, explorer: new Explorer(problem, machine, generator, stock) };
  };
  const ofRules = rules.map(explorerFor);
  const ofSeeds = (options.seeds ?? [])
    .toSorted((a, b) => sizeOf(a.left) - sizeOf(b.left))
    .slice(0, MOST_SEEDS)
    .map(explorerFor);
  while (machine.work < budget && !shouldStop()) {
    const { source, explorer } = choices.pick(ofSeeds.length > 0 && choices.chance(SEED_SHARE) ? ofSeeds : ofRules);
    const ρ = explorer.walk();
    if (ρ) consider(source, ρ);
  }
  return best && report(calculus, language, best);
}
