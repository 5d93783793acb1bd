/**
 * The search by narrowing. An instance starts with unknowns for all its expressions. Both programs are evaluated, and
 * an unknown gets structure only when one of them needs it. Instances are taken cheapest first, and one is dropped if
 * its evaluations come to the same state as each other, or to states that were met before.
 */
import { sizeOf, type Observation, type Rewrite } from '@lrsx/evaluate/internal';
import type { Substitution } from '@lrsx/syntax';
import type { Choices } from '../random.js';
import { programsOf } from '../search/candidate.js';
import { Dives } from './dives.js';
import { Heap } from './heap.js';
import { Instances } from './instances.js';
import type { Move } from './move.js';
import type { Repertoire } from './repertoire.js';
import { Settings, type SettingMove } from './settings.js';
import { Trials } from './trials.js';

/** An instance whose moves are not all made. */
interface Open {
  /** The sum of the costs of the moves that led to it. */
  readonly cost: number;
  /** What is added to that for its place in the queue, and what is taken off for its cheap moves. */
  readonly bias: number;
  readonly bonus: number;
  /** How many moves have been made from instances that differ in the same places. */
  readonly stage: { moves: number };
  /** The number of those that its place in the queue allows for. */
  crowd: number;
  /** The state of the supply of names. */
  readonly names: number;
  /** Lists its moves. Most are never made, so only the next few are kept, the cheapest last. */
  readonly list: () => (Move | SettingMove)[];
  next: (Move | SettingMove)[];
  /** How many moves have been taken from the list; infinite once all have. */
  listed: number;
  /** A guess at the cost of its cheapest move. */
  readonly least: number;
}

/** By heat. */
const BONUS = [0, 0, 1.5, 3];
/** The penalty for each doubling of the number of instances that differ in one way. */
const STALENESS = 0.7;
/** The penalty for each doubling of the moves made from instances that differ in the same places. */
const CROWDING = 1;
/** The bonus is for ending what has been begun, so a move that costs more than `CHEAP` gets only the share `LATE`. */
const [CHEAP, LATE] = [2, 0.3];
const FIRST_MOVES = 6;
/** Bounds on memory: a queue that is longer loses its worse half, and a table that is larger starts afresh. */
const [LONGEST_QUEUE, LARGEST_TABLE] = [8000, 200_000];

/** Searches the instances of one rule. */
export class Narrowing {
  readonly dives: Dives;
  /** Whether instances were dropped for lack of room. */
  forgot = false;
  private readonly instances: Instances;
  private readonly settings: Settings;
  private readonly trials: Trials;
  private readonly queue = new Heap<Open>();
  private readonly states = new Set<number>();
  private readonly stages = new Map<number, Open['stage']>();
  private readonly kinds = new Map<number, number>();

  constructor(
    private readonly repertoire: Repertoire,
    private readonly rule: Rewrite,
    observation: Observation,
    choices: Choices,
  ) {
    this.instances = new Instances(repertoire, rule);
    this.settings = new Settings(this.instances);
    this.trials = new Trials(this.instances, this.settings, observation);
    this.dives = new Dives(this.trials, choices);
    const make = (): Substitution[] => [this.settings.first() ?? []].flat();
    this.push(0, [0, 0], 0, () => [{ cost: 0, stage: 0, roles: [], make }]);
  }

  /** How many instances have been evaluated, by the dives too. */
  get tried(): number {
    return this.trials.tried;
  }

  /** Whether the queue is empty. */
  get exhausted(): boolean {
    return this.queue.size === 0;
  }

  /** Makes one move. It yields ground instances whose programs disagree on the fast evaluator. */
  step(): (readonly [Rewrite, Substitution])[] {
    if (this.queue.size > LONGEST_QUEUE) {
      this.queue.keep(LONGEST_QUEUE / 2);
      this.forgot = true;
    }
    for (const table of [this.states, this.kinds]) if (table.size > LARGEST_TABLE) table.clear();
    const open = this.queue.pop();
    if (!open) return [];
    const { machine } = this.repertoire;
    const { stage } = open;
    if (stage.moves > 1.25 * open.crowd + 4) return this.enqueue(open);
    stage.moves++;
    const move = open.next.pop();
    this.instances.supply.count = open.names;
    machine.work += 60;
    for (const ρ of move?.make() ?? [])
      if ('stage' in move!) this.enter(ρ, open.cost + move.cost, move);
      else this.examine(ρ, open.cost + move!.cost);
    this.list(open);
    this.enqueue(open);
    return this.trials.found.splice(0).map((ρ) => [this.rule, ρ]);
  }

  private list(open: Open): void {
    if (open.next.length > 0 || open.listed === Infinity) return;
    const moves = open.list().sort((a, b) => a.cost - b.cost);
    const end = 4 * open.listed + FIRST_MOVES;
    open.next = moves.slice(open.listed, end).reverse();
    open.listed = end < moves.length ? end : Infinity;
    this.repertoire.machine.work += 200 + 10 * moves.length;
  }

  private push(cost: number, [bias, bonus]: readonly number[], key: number, list: Open['list'], least = 0.4): void {
    const stage = this.stages.get(key) ?? { moves: 0 };
    this.stages.set(key, stage);
    const open: Open = {
      cost,
      bias,
      bonus,
      stage,
      crowd: 0,
      names: this.instances.supply.count,
      list,
      next: [],
      listed: 0,
      least,
    };
    this.enqueue(open);
  }

  private enqueue(open: Open): [] {
    if (open.next.length === 0 && open.listed === Infinity) return [];
    open.crowd = open.stage.moves;
    const next = open.next.at(-1)?.cost ?? open.least;
    const bonus = next < CHEAP ? open.bonus : LATE * open.bonus;
    this.queue.push(open.cost + next + open.bias - bonus + CROWDING * Math.log2(8 + open.crowd), open);
    return [];
  }

  /** Takes up a setting. One that is no pair of programs may become one inside further frames. */
  private enter(ρ: Substitution, cost: number, { stage, roles }: SettingMove): void {
    const { instances, settings } = this;
    const { calculus, machine } = this.repertoire;
    machine.work += 20 * sizeOf(programsOf(this.rule, ρ)[0]) * (2 + this.rule.constraints.nonCapture.length / 2);
    if (!instances.hasGoodNames(ρ)) return;
    const isOpen = calculus.closed && instances.freeNames(ρ).length > 0;
    const sorted = instances.sorted(instances.scoped(ρ));
    if (sorted.length === 0 && !(calculus.programs && instances.hasSort(ρ))) return;
    const isNew = isOpen || sorted.length === 0 || sorted.map((each) => this.examine(each, cost, true)).includes(true);
    this.push(
      cost,
      [isNew ? 0 : 2, 0],
      0,
      () => [...settings.variations(ρ, stage), ...settings.enclosures(ρ, roles, isOpen || sorted.length === 0)],
      isOpen || sorted.length === 0 || this.repertoire.needsRoof ? 0.2 : 1.5,
    );
  }

  /** Evaluates an instance, and queues it if it is of any promise. False if its state is not new. */
  private examine(ρ: Substitution, cost: number, isSetting = false): boolean {
    const trial = this.trials.examine(ρ, this.states);
    if (typeof trial !== 'object') return trial === undefined;
    const count = (this.kinds.get(trial.kind) ?? 0) + 1;
    this.kinds.set(trial.kind, count);
    const bias = STALENESS * Math.log2(count) + (trial.complete ? 0 : 3);
    this.push(cost, [bias, BONUS[trial.heat]], trial.stage, trial.list, trial.least);
    if (isSetting) this.dives.addSetting(trial, cost);
    return true;
  }
}
