/** Evaluates instances with unknowns, and says how each can go on. */
import { sizeOf, type Observation } from '@lrsx/evaluate/internal';
import type { Substitution } from '@lrsx/syntax';
import { disagree, type Run } from '../machine/machine.js';
import { mix, type Node } from '../machine/nodes.js';
import { firstUnknown } from '../machine/registers.js';
import { programsOf } from '../search/candidate.js';
import type { Unknown } from '../unknowns.js';
import { termOf } from '../values.js';
import { close } from './closing.js';
import { compare, decisive, type Comparison } from './comparison.js';
import { Fills, type Demand } from './fills.js';
import type { Instances } from './instances.js';
import type { Move } from './move.js';
import type { Repertoire } from './repertoire.js';
import type { Settings } from './settings.js';

/** The moves from an instance. Most are never made, so they are listed on demand. */
export interface Plan {
  readonly list: () => Move[];
  /** A guess at the cost of the cheapest. */
  readonly least: number;
}

/** An instance whose programs have not come to the same. */
export interface Trial extends Plan, Pick<Comparison, 'heat' | 'stage' | 'kind' | 'failed'> {
  /** The state of the supply of names. */
  readonly names: number;
  /** Whether both evaluations stayed within their limits. */
  readonly complete: boolean;
}

const LARGEST = 200;

/** The trials of one rule. */
export class Trials {
  /** How many instances have been evaluated. */
  tried = 0;
  /** Ground instances whose programs disagree on the fast evaluator. */
  readonly found: Substitution[] = [];
  private readonly repertoire: Repertoire;
  private readonly fills: Fills;

  constructor(
    readonly instances: Instances,
    private readonly settings: Settings,
    private readonly observation: Observation,
  ) {
    this.repertoire = instances.repertoire;
    this.fills = new Fills(instances);
  }

  /** Evaluates an instance, and adds its state to `states`. Undefined if it is of no promise. */
  examine(given: Substitution, states: Set<number>): Trial | 'met before' | undefined {
    const { instances, observation, repertoire } = this;
    const { machine } = repertoire;
    const ρ = instances.settled(given);
    if (!ρ) return undefined;
    const programs = programsOf(instances.rule, ρ);
    const size = sizeOf(programs[0]) + sizeOf(programs[1]);
    machine.work += 200 + 6 * size;
    if (size > LARGEST) return undefined;
    this.tried++;
    const runs = programs.map((program) => machine.run(program, observation));
    for (const { ends } of runs) for (const { weight } of ends) machine.work += 2 * weight;
    const comparison = compare(runs, repertoire);
    const state = [...instances.integersOf(ρ).values()].map(Number).reduce(mix, comparison.state);
    if (states.size === states.add(state).size) return 'met before';
    if (comparison.same) return undefined;
    if (disagree(runs)) this.found.push(...close(instances, ρ, runs, observation));
    const { heat, stage, kind, failed } = comparison;
    const { list, least } = this.plan(ρ, runs, comparison);
    const complete = runs.every((run) => run.complete);
    return { list, least, heat, stage, kind, failed, names: instances.supply.count, complete };
  }

  /** Any one needed unknown will do, since its fills include one that diverges. Without one, the results get looked at. */
  private plan(ρ: Substitution, runs: readonly Run[], { lopsided, heat, inBindings, racing }: Comparison): Plan {
    const { instances } = this;
    const all = runs.flatMap(({ needs }) => needs);
    const vague = disagree(runs) ? runs.flatMap((run) => run.vague)[0] : undefined;
    const node =
      (lopsided[0] ?? (racing ? all.at(-1) : (decisive(runs) ?? all[0])))?.node ?? (vague && firstUnknown(vague));
    if (!node)
      return this.observing(
        ρ,
        runs.flatMap(({ ends }) => ends.slice(0, 1)),
        heat > 0 ? 1 : 4,
      );
    const needed = this.repertoire.machine.numbering.unknownOf(node.name)!;
    const input = instances.inputFor(ρ, needed.name);
    const target = input ? (termOf(ρ.get(input)!) as Unknown) : needed;
    const needs = all.filter(({ unknown }) => unknown === target.name);
    return this.filling(ρ, {
      target,
      occurrences: needs.map((need) => need.node),
      parts: [...new Set(needs.flatMap((need) => need.parts))],
      inBindings: inBindings || racing,
      avoidable: lopsided.length > 0 || runs.some(({ ends }) => ends.length > 1),
      boundaries: input ? instances.equations.boundaries(input, instances.integersOf(ρ)) : [],
    });
  }

  // These two are apart from `plan`, so that what waits in the queue does not keep the evaluations alive.

  private observing(ρ: Substitution, ends: readonly Node[], cost: number): Plan {
    return { list: () => this.settings.observers(ρ, ends, cost), least: cost };
  }

  private filling(ρ: Substitution, demand: Demand): Plan {
    return { list: () => this.fills.movesFor(ρ, demand), least: 0.4 };
  }
}
