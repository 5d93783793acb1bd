/**
 * Dives: narrowing at random and depth first. The cheapest-first order pays for every choice on the way to a
 * counterexample, also for one in which most options would do. A dive pays only for those that matter.
 */
import type { Rewrite } from '@lrsx/evaluate/internal';
import type { Substitution } from '@lrsx/syntax';
import type { Choices } from '../random.js';
import type { Trial, Trials } from './trials.js';

/** How many moves a dive makes in all, and how many from one instance that lead somewhere, or nowhere. */
const [MOVES, BRANCHES, MISSES] = [20, 2, 3];
const MOST_SETTINGS = 300;
/** A move is picked with a weight of 2 to the minus this times its cost, and so is a setting. */
const [GREED, SETTING_GREED] = [1.3, 0.5];
/** The chance to go on when both programs have failed. A frame may still catch the failure. */
const RESCUE = 0.1;
/** A dive goes on from an instance with this times the weight of all its moves as its chance. */
const BOLDNESS = 2;
/** The chance to give up an instance whose programs differ less than before. */
const COOLING = 0.5;

/** The dives among the instances of one rule. */
export class Dives {
  private readonly settings: Trial[] = [];
  private readonly weights: number[] = [];
  private left = 0;

  constructor(
    private readonly trials: Trials,
    private readonly choices: Choices,
  ) {}

  /** Lets dives start from a setting. */
  addSetting(trial: Trial, cost: number): void {
    if (this.settings.length >= MOST_SETTINGS) return;
    this.settings.push(trial);
    this.weights.push(2 ** (-SETTING_GREED * cost));
  }

  /** Takes one dive. It yields ground instances whose programs disagree on the fast evaluator. */
  step(): (readonly [Rewrite, Substitution])[] {
    const { choices, trials } = this;
    const start = this.settings.at(choices.weighted(this.weights));
    this.left = MOVES;
    trials.instances.repertoire.machine.work += 200;
    if (start) this.descend(start, new Set());
    return trials.found.splice(0).map((ρ) => [trials.instances.rule, ρ]);
  }

  private descend(from: Trial, states: Set<number>): void {
    const { choices, trials } = this;
    const { supply, repertoire } = trials.instances;
    const moves = from.list();
    const weights = moves.map(({ cost }) => 2 ** (-GREED * cost));
    repertoire.machine.work += 200 + 10 * moves.length;
    if (!choices.chance(BOLDNESS * weights.reduce((sum, weight) => sum + weight, 0))) return;
    for (let [branches, misses] = [0, 0]; branches < BRANCHES && misses < MISSES;) {
      if (moves.length === 0 || this.left-- <= 0 || trials.found.length > 0) return;
      const index = choices.weighted(weights);
      weights.splice(index, 1);
      supply.count = from.names;
      repertoire.machine.work += 60;
      const made = moves.splice(index, 1)[0].make();
      const next = made.length > 0 ? trials.examine(choices.pick(made), states) : undefined;
      if (typeof next !== 'object' || !next.complete || (next.failed && !choices.chance(RESCUE))) {
        misses++;
        continue;
      }
      if (next.heat < from.heat && choices.chance(COOLING)) continue;
      branches++;
      this.descend(next, states);
    }
  }
}
