/** The transformations of a run, those of the file and those that were made up, with the state of their proofs. */
import type { Instability } from '@lrsx/alpha/internal';
import { dependencies } from '@lrsx/check';
import { type Theorem } from '@lrsx/check/internal';
import {
  readTransformation,
  type Goal,
  type Means,
  type Move,
  type Theory,
  type Transformation,
} from '@lrsx/diagrams/internal';
import type { Diagram } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { DirectionResult } from './result.js';
import type { DiagramsResult } from './task.js';

/** Why a direction is not proved. */
export type Failure =
  | { readonly kind: 'unstable' }
  | { readonly kind: 'joins' }
  | { readonly kind: 'termination'; readonly loops: boolean; readonly diagrams: readonly Diagram[] };

/** By rule; missing while it has to be searched. */
export type Rules = readonly (DiagramsResult | undefined)[];

/** The rules are to be derived from the parts, by the class of these variables of theirs. */
export interface Split {
  readonly cls: string;
  readonly variables: readonly (string | undefined)[];
  readonly parts: readonly Entry[];
}

interface Work {
  readonly rules: Rules;
  readonly split?: Split;
  /** Helpers that joins used and that then failed. */
  readonly lost: readonly string[];
}

/**
 * How one direction stands. `reopened` is open after a failure. A `free` direction belongs to a transformation that is
 * correct by an argument, and has no joins; one that is `waiting` is never searched, and can only become that.
 */
export type State = Work &
  (
    | { readonly kind: 'open' | 'reopened' | 'waiting' }
    | { readonly kind: 'free'; readonly diagrams: readonly Diagram[] }
    | { readonly kind: 'failed'; readonly failure: Failure }
    | { readonly kind: 'proved'; readonly termination: NonNullable<DirectionResult['termination']> }
  );

/**
 * The proof of one direction. It is proved only together with all that it depends on, and then never changes. So the
 * diagrams that a verdict, a cost or a certificate is read from are those that were shown to terminate.
 */
export class Attempt implements Goal {
  readonly name: string;
  /** Whether it has ever failed for its induction. */
  hasLooped = false;
  private current: State;
  private start: 'open' | 'waiting' = 'open';

  constructor(
    readonly entry: Entry,
    readonly reversed: boolean,
  ) {
    const work = { rules: entry.transformation.rules.map(() => undefined), lost: [] };
    this.name = entry.transformation.name;
    this.current = entry.instability
      ? { ...work, kind: 'failed', failure: { kind: 'unstable' } }
      : { ...work, kind: 'open' };
  }

  get state(): State {
    return this.current;
  }

  set state(next: State) {
    if (this.isDone) throw new Error(`the proof of ${this.name} is final`);
    this.current = next;
  }

  get isDone(): boolean {
    return this.state.kind === 'proved' || this.state.kind === 'free';
  }

  get isOpen(): boolean {
    return this.state.kind === 'open' || this.state.kind === 'reopened';
  }

  update(work: Partial<Work>): void {
    this.state = { ...this.state, ...work };
  }

  /** Has these rules searched again. */
  forget(which: (rule: DiagramsResult) => boolean): void {
    this.update({ rules: this.state.rules.map((rule) => (rule && which(rule) ? undefined : rule)) });
  }

  /** From now on it is left to the argument of its entry. */
  wait(): void {
    this.start = 'waiting';
    this.reopen();
  }

  fail(failure: Failure): void {
    this.hasLooped ||= failure.kind === 'termination';
    this.state = { ...this.state, kind: 'failed', failure };
  }

  /** Starts anew, through a split if given. Rules that joined stay, unless they looped or a split is involved. */
  reopen(split?: Split): void {
    if (this.entry.instability) return;
    const { kind, rules, lost } = this.state;
    if (this.start === 'waiting') return void (this.state = { kind: 'waiting', rules: [], lost });
    const keep = failureOf(this)?.kind === 'joins' && !this.state.split && !split;
    const kept = rules.map((rule) => (keep && rule?.status === 'complete' ? rule : undefined));
    this.state = { kind: kind === 'failed' ? 'reopened' : 'open', rules: kept, lost, split };
  }
}

/** By the theorem, a transformation is correct if the premises, which are closed under `cls`, are proved. */
export interface Argument {
  readonly theorem: Theorem;
  readonly cls: string;
  readonly premises: readonly Entry[];
}

/** One transformation. */
export interface Entry {
  readonly transformation: Transformation;
  /** How it came about, if it is not in the file. */
  readonly origin?: string;
  /** Whether the joins of all others may use it. */
  shared: boolean;
  /** The transformation that it is a part or a generalisation of, and whose proof will rest on it. */
  parent?: Entry;
  /** The fewer steps its joins have before one of its own, the less can loop. */
  hypothesisFirst?: Means['hypothesisFirst'];
  /** What its joins must do without, since that is to rest on it. */
  avoids?: Entry;
  /** The law that it is the closure of. It then counts as a law of the file. */
  standsFor?: Entry;
  /** The arguments that are tried for it, and the first whose premises were proved. */
  arguments: Argument[];
  argument?: Argument;
  /** If it preserves should-convergence: a termination argument for each direction, and what those rest on. */
  should?: { readonly proofs: readonly unknown[]; readonly uses: readonly Attempt[] };
  /** What its own joins may use besides. */
  readonly family: Entry[];
  readonly moves: readonly Move[];
  readonly instability?: Instability;
  /** Forking, then commuting. */
  readonly attempts: readonly Attempt[];
}

/** The diagrams of all rules of a direction, with repeats. */
export const diagramsOf = ({ state }: Attempt): Diagram[] =>
  state.kind === 'free'
    ? [...state.diagrams]
    : state.rules.flatMap((rule) => rule?.diagrams.map(({ diagram }) => diagram) ?? []);

export const failureOf = ({ state }: Attempt): Failure | undefined =>
  state.kind === 'failed' ? state.failure : undefined;

export const isProved = ({ attempts }: Entry): boolean => attempts.every(({ isDone }) => isDone);

/** The entry in the contexts of a sufficient class, if that was made. */
export const closureOf = (entry: Entry): Entry | undefined =>
  entry.arguments.find(({ premises }) => premises[0].standsFor === entry)?.premises[0];

/** Whether the prover made it up. */
export const isInvented = ({ origin, standsFor }: Entry): boolean => origin !== undefined && !standsFor;

export class Pool {
  readonly entries = new Map<string, Entry>();
  /** The entries that are correct by an argument without assumptions, in the order in which they became so. */
  readonly lemmas = new Set<Entry>();

  constructor(readonly theory: Theory) {}

  /** Adds a transformation; under a primed name if its own is taken. */
  add(wanted: Transformation, shared: boolean, origin?: string): Entry {
    if (this.entries.has(wanted.name)) return this.add({ ...wanted, name: `${wanted.name}'` }, shared, origin);
    const read = readTransformation(this.theory, wanted);
    const attempts: Attempt[] = [];
    const reading = isLeft(read) ? { moves: [], instability: read.left } : { moves: read.right };
    const entry: Entry = { transformation: wanted, origin, shared, family: [], arguments: [], attempts, ...reading };
    attempts.push(new Attempt(entry, false), new Attempt(entry, true));
    this.entries.set(wanted.name, entry);
    return entry;
  }

  get(name: string): Entry {
    return this.entries.get(name) as Entry;
  }

  attempt({ name, reversed }: Goal): Attempt {
    return this.get(name).attempts[Number(reversed)];
  }

  get attempts(): Attempt[] {
    return [...this.entries.values()].flatMap(({ attempts }) => attempts);
  }

  /** The attempt and all that its diagrams lead to. */
  closure(attempt: Attempt): Attempt[] {
    const diagrams = (goal: Goal): Diagram[] => (failureOf(this.attempt(goal)) ? [] : diagramsOf(this.attempt(goal)));
    return dependencies(attempt, diagrams).map((goal) => this.attempt(goal));
  }
}
