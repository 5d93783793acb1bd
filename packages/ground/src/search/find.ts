/**
 * The search for counterexamples. Sound: what it returns has been confirmed by the plain evaluator. Not complete: it
 * ends after a counted amount of work, so equal arguments give equal results on every machine.
 */
import type { Observation, Rewrite } from '@lrsx/evaluate/internal';
import {
  isPlainCalculus,
  isPlainRule,
  type Calculus,
  type ClassDefinition,
  type Rule,
  type Substitution,
} from '@lrsx/syntax';
import { finish } from '@lrsx/syntax/internal';
import type { Counterexample } from '../counterexample.js';
import { languageOf } from '../language.js';
import { Narrowing } from '../narrowing/narrow.js';
import { Repertoire } from '../narrowing/repertoire.js';
import { Choices } from '../random.js';
import { programsOf } from './candidate.js';
import { shrink } from './shrink.js';
import { Walks } from './walks.js';
import { confirm, locate, report } from './witness.js';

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
  /** `should` asks for two programs of which just one should-converges; `may` by default. */
  readonly observation?: Observation;
}

/** What a search came to. */
export interface SearchResult {
  readonly counterexample?: Counterexample;
  /** How many instances it evaluated. Most have open parts, and so stand for many pairs of programs. */
  readonly instances: number;
  /** Whether it ended because its work or its time was used up, so that more effort would try more. */
  readonly bounded: boolean;
}

/** Searches for a counterexample to the transformation that has these rules. */
export type Search = (rules: readonly Rule[], options?: SearchOptions) => SearchResult;

/** The work of a fruitless search at effort 1, in the units of `Machine.work`: without walks, and with them. */
const [WORK, WORK_WITH_WALKS] = [14_000_000, 20_000_000];
/** How much work is done before the first walk, and the share that walks get after that. */
const [HEAD_START, WALKING] = [600_000, 0.75];
const CONFIRMATION = 20_000;

/** One of the searches that take turns. The next turn goes to the one that has had the least of its share. */
interface Turn {
  readonly share: number;
  spent: number;
  /** It is made at its first turn. */
  readonly make: () => Narrowing | Walks;
  search?: Narrowing | Walks;
}

/** The search in one calculus. What it learns of the calculus serves all calls, and changes no result. */
export function counterexampleSearch(calculus: Calculus): Search {
  const search = stepwiseSearch(calculus);
  return (rules, options) => finish(search(rules, options));
}

/** `counterexampleSearch` as a generator that yields often. One search must end before the next one starts. */
export function stepwiseSearch(
  calculus: Calculus,
): (...args: Parameters<Search>) => Generator<void, SearchResult, void> {
  let known: Repertoire | undefined;
  return function* (rules, options = {}) {
    const { effort = 1, seed = 0, seeds = [], shouldStop = () => false, observation = 'may' } = options;
    const language = languageOf({ ...calculus, transformations: rules }, options.classes);
    if (rules.length === 0 || (language.leaves.length === 0 && calculus.integers === undefined))
      return { instances: 0, bounded: false };
    if (!(effort > 0) || shouldStop()) return { instances: 0, bounded: true };
    const repertoire = (known ??= new Repertoire(calculus));
    const { machine } = repertoire;

    function consider(source: Rewrite, ρ: Substitution): Counterexample | undefined {
      const rule = rules.find((candidate) => candidate === source);
      const witness = rule
        ? confirm(calculus, rule, ρ, observation)
        : locate(calculus, rules, programsOf(source, ρ), observation);
      machine.work += CONFIRMATION;
      return witness && report(calculus, language, shrink(repertoire, language, witness, shouldStop));
    }

    const walking = observation === 'may' && isPlainCalculus(calculus) && rules.every(isPlainRule) ? WALKING : 0;
    const budget = effort * (walking > 0 ? WORK_WITH_WALKS : WORK);
    const turns: Turn[] = rules.map((rule) => ({
      share: (1 - walking) / rules.length,
      spent: 0,
      make: () => new Narrowing(repertoire, rule, observation),
    }));
    const walks = (): Walks => new Walks(calculus, language, machine, { rules, seeds, effort }, Choices.seeded(seed));
    const start = Math.min(HEAD_START, budget / 4) / (1 - walking);
    if (walking > 0) turns.push({ share: walking, spent: walking * start, make: walks });
    const instances = (): number => turns.reduce((sum, { search }) => sum + (search?.tried ?? 0), 0);
    let going = turns;
    for (machine.work = 0; going.length > 0 && machine.work < budget && !shouldStop();) {
      const turn = going.reduce((a, b) => (b.spent / b.share < a.spent / a.share ? b : a));
      const before = machine.work;
      const search = (turn.search ??= turn.make());
      for (const [source, ρ] of search.step()) {
        const counterexample = consider(source, ρ);
        if (counterexample) return { counterexample, instances: instances(), bounded: false };
      }
      turn.spent += machine.work - before;
      yield;
      if ('exhausted' in search && search.exhausted) going = going.filter((other) => other !== turn);
    }
    return { instances: instances(), bounded: going.length > 0 };
  };
}

/** Two programs that refute the transformation `name`, or undefined if none were found. */
export function findCounterexample(
  calculus: Calculus,
  name: string,
  options?: SearchOptions,
): Counterexample | undefined {
  const rules = calculus.transformations.filter((rule) => rule.name === name);
  return counterexampleSearch(calculus)(rules, options).counterexample;
}
