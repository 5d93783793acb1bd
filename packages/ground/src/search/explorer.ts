/**
 * The random part of the search: short walks of moves from fresh skeletons and from instances that showed something
 * new. An instance is new if its two evaluations differ in a way that no smaller instance's did.
 */
import { capturedVariables, satisfies, satisfiesLvc, sizeOf, someNode } from '@lrsx/evaluate/internal';
import type { Substitution, Term } from '@lrsx/syntax';
import type { Generator, Problem, Supply } from '../generator.js';
import { disagree, type Machine, type Need, type Run } from '../machine/machine.js';
import { hashOf, mix } from '../machine/nodes.js';
import { fillUnknowns, mapValues, termOf } from '../values.js';
import { Archive, type Rated } from './archive.js';
import { inside, programsOf } from './candidate.js';
import { Fillers } from './fillers.js';
import { filled, Moves, type Trial } from './moves.js';
import type { Stock } from './stock.js';

interface Entry extends Trial, Rated {
  readonly supply: Supply;
}

const WALK = 8;
const LARGEST = 120;
const REUSE = [0, 0, 0.15, 0.5];

/** The unknowns that one run needs and the other does not. */
const lopsided = ([a, b]: readonly Run[]): Need[] => [...onlyIn(a, b), ...onlyIn(b, a)];
const onlyIn = (a: Run, b: Run): Need[] =>
  a.needs.filter((need) => !b.needs.some(({ unknown }) => unknown === need.unknown));

function heatOf([a, b]: readonly Run[]): number {
  if (a.outcome !== b.outcome || a.answers !== b.answers || lopsided([a, b]).length > 0) return 3;
  if (a.rules !== b.rules) return 2;
  return a.answers !== 0 && hashOf(a.ends[0]) !== hashOf(b.ends[0]) ? 1 : 0;
}

/** A hash of how a run ended, and of the meta-variables in whose values its needs lie. */
function featuresOf({ outcome, answers, branches, needs }: Run, ρ: Substitution): number {
  const isNeeded = (node: Term): boolean => node.kind === 'meta' && needs.some(({ unknown }) => unknown === node.name);
  const forms = answers === 0 ? 0 : answers & (answers - 1) ? 2 : 1;
  let hash = [Number(outcome === 'unknown'), forms, Number(branches), Math.min(needs.length, 4)].reduce(mix, 1);
  if (needs.length > 0) for (const value of ρ.values()) hash = mix(hash, Number(someNode(termOf(value), isNeeded)));
  return hash;
}

/** A hash of the chances for capture: which contexts inside the rule bind a name, and whether one shadows a variable. */
function scopingOf({ problem, ρ }: Trial): number {
  const [left] = problem.terms;
  const isVariable = (name: string): boolean => [...ρ.values()].some((v) => v.sort === 'variable' && v.name === name);
  let hash = 0;
  for (const { name, sort } of problem.metas) {
    if (sort !== 'context' || (left.kind === 'context' && left.name === name)) continue;
    const bound = [...capturedVariables(termOf(ρ.get(name)!))];
    hash = mix(hash, bound.length === 0 ? 0 : bound.some(isVariable) ? 2 : 1);
  }
  return hash;
}

/** Searches the instances of one rule, or of one seed. */
export class Explorer {
  /** How many instances have been evaluated. */
  tried = 0;
  private readonly fillers: Fillers;
  private readonly moves: Moves;
  /** Kept by which parts of the instance are needed, and kept by which reductions are used. */
  private readonly coarse = new Archive<Entry>();
  private readonly fine = new Archive<Entry>();

  constructor(
    private readonly problem: Problem,
    private readonly machine: Machine,
    private readonly generator: Generator,
    private readonly stock: Stock,
  ) {
    this.fillers = new Fillers(generator, stock);
    this.moves = new Moves(generator, stock, this.fillers);
  }

  /** One walk. It yields a ground instance whose programs disagree on the machine, if it meets one. */
  walk(): Substitution | undefined {
    const { generator } = this;
    generator.reuse = generator.choices.pick(REUSE);
    const archive = [undefined, this.coarse, this.fine][generator.choices.weighted([2, 6, 2])];
    let current = archive?.pick(generator.choices) ?? this.start();
    for (let step = 0, fresh = true; current && step <= WALK; step++) {
      generator.supply = current.supply;
      const found = fresh ? this.finish(current) : undefined;
      if (found) return found;
      const next: Entry | undefined = this.examine(this.moves.any(current));
      fresh = next !== undefined && this.promising(next, current);
      if (fresh) current = next;
    }
    return undefined;
  }

  private start(): Entry | undefined {
    this.generator.supply = { names: 0, unknowns: 0 };
    this.machine.work += 40 * this.problem.metas.length;
    const ρ = this.generator.skeleton(this.problem);
    return this.examine(ρ && inside(this.moves.outer(), ρ));
  }

  /** Whether a walk goes on from `next` rather than from `current`. */
  private promising(next: Entry, current: Entry): boolean {
    const [a, b] = next.runs;
    if (disagree(next.runs)) return true;
    if (a.outcome === 'unknown' || b.outcome === 'unknown') return false;
    const needy = a.needs.length + b.needs.length > 0;
    const odds = needy ? 1 : a.outcome === 'converges' ? (next.heat > 0 ? 0.6 : 0.1) : 0.1;
    return this.generator.choices.chance(next.heat < current.heat ? odds / 2 : odds);
  }

  private examine(ρ: Substitution | undefined): Entry | undefined {
    this.machine.work += 60;
    const trial = ρ && this.trial(ρ);
    if (!trial) return undefined;
    const [a, b] = trial.runs;
    const size = sizeOf(trial.programs[0]) + sizeOf(trial.programs[1]) + (a.steps + b.steps) / 4;
    const entry: Entry = { ...trial, supply: this.generator.supply, size, heat: heatOf(trial.runs) };
    if (a.outcome === 'unknown' && b.outcome === 'unknown') return entry;
    this.coarse.offer(
      [entry.heat, scopingOf(trial), featuresOf(a, trial.ρ), featuresOf(b, trial.ρ)].reduce(mix, 1),
      entry,
    );
    this.fine.offer([a.rules - b.rules, entry.heat, a.answers, b.answers, Math.min(a.steps, 12)].reduce(mix, 1), entry);
    return entry;
  }

  private trial(ρ: Substitution): Trial | undefined {
    const { problem, machine } = this;
    const { terms, constraints } = problem;
    const programs = programsOf({ left: terms[0], right: terms[1], constraints }, ρ);
    const size = sizeOf(programs[0]) + sizeOf(programs[1]);
    machine.work += size * (6 + constraints.nonCapture.length);
    if (size > LARGEST + 2 * problem.metas.length || !satisfies(ρ, constraints) || !programs.every(satisfiesLvc))
      return undefined;
    this.tried++;
    return { problem, ρ, programs, runs: [machine.run(programs[0]), machine.run(programs[1])] };
  }

  /** If only one program needs some unknown, a value there and divergence everywhere else may tell the two apart. */
  private finish(trial: Trial): Substitution | undefined {
    if (disagree(trial.runs)) return this.close(trial);
    const { choices } = this.generator;
    const needs = trial.runs.every(({ outcome }) => outcome === 'diverges') ? lopsided(trial.runs) : [];
    if (needs.length === 0 || this.stock.values.length === 0) return undefined;
    const value = this.fillers.renamed(choices.pick(this.stock.values));
    const next = this.trial(filled(trial.ρ, choices.pick(needs).unknown, value));
    return next && disagree(next.runs) ? this.close(next) : undefined;
  }

  /** Fills the unknowns so that the disagreement stays: those that a program is stuck at must not converge. */
  private close({ ρ, runs }: Trial): Substitution | undefined {
    const { generator, stock } = this;
    const needed = new Set(runs.flatMap(({ needs }) => needs.map(({ unknown }) => unknown)));
    const leaf = generator.harmlessLeaf();
    for (const bottom of [leaf, ...stock.bottoms.slice(0, 4)]) {
      const filler = this.fillers.renamed(bottom);
      const closed = mapValues(ρ, (term) => fillUnknowns(term, (name) => (needed.has(name) ? filler : leaf)));
      const trial = this.trial(closed);
      if (trial && disagree(trial.runs)) return closed;
    }
    return undefined;
  }
}
