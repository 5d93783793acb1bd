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
  /** The seed of the dives and walks; 0 by default. */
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
const [WORK, WORK_WITH_WALKS] = [7_000_000, 13_000_000];
/** The share that walks get, and the share of the rest that dives get. */
const [WALKING, DIVING] = [0.4, 0.5];
/** How much work is done before the first dive, and before the first walk. */
const [FIRST_DIVE, FIRST_WALK] = [50_000, 400_000];
const CONFIRMATION = 20_000;

/** One of the searches that take turns. The next turn goes to the one that has had the least of its share. */
interface Turn {
  readonly share: number;
  spent: number;
  readonly step: () => (readonly [Rewrite, Substitution])[];
  readonly isOver: () => boolean;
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
    /** A turn that first comes when that much work is done. */
    const turnOf = (share: number, start: number, step: Turn['step'], isOver = (): boolean => false): Turn => ({
      share,
      spent: (share * Math.min(start, budget / 4)) / ((1 - walking) * (1 - DIVING)),
      step,
      isOver,
    });
    const choices = Choices.seeded(seed);
    const narrowings = rules.map((rule) => new Narrowing(repertoire, rule, observation, choices));
    const share = (1 - walking) / rules.length;
    let going = narrowings.flatMap((each) => [
      turnOf(
        share * (1 - DIVING),
        0,
        () => each.step(),
        () => each.exhausted,
      ),
      turnOf(
        share * DIVING,
        FIRST_DIVE,
        () => each.dives.step(),
        () => each.exhausted && !each.forgot,
      ),
    ]);
    let walks: Walks | undefined;
    const walk: Turn['step'] = () =>
      (walks ??= new Walks(calculus, language, machine, { rules, seeds, effort }, Choices.seeded(seed))).step();
    if (walking > 0) going.push(turnOf(walking, FIRST_WALK, walk));
    const instances = (): number => narrowings.reduce((sum, { tried }) => sum + tried, walks?.tried ?? 0);
    for (machine.work = 0; going.length > 0 && machine.work < budget && !shouldStop();) {
      const turn = going.reduce((a, b) => (b.spent / b.share < a.spent / a.share ? b : a));
      const before = machine.work;
      for (const [source, ρ] of turn.step()) {
        const counterexample = consider(source, ρ);
        if (counterexample) return { counterexample, instances: instances(), bounded: false };
      }
      turn.spent += machine.work - before;
      yield;
      if (turn.isOver()) going = going.filter((other) => !other.isOver());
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
