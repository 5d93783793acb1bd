/** The transformations of a run, those of the file and those that were made up, with the state of their proofs. */
import type { Instability } from '@lrsx/alpha';
import { dependencies } from '@lrsx/check';
import { readTransformation, type Goal, type Move, type Theory, type Transformation } from '@lrsx/diagrams';
import type { Diagram } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { DirectionResult } from './result.js';
import type { DiagramsResult } from './task.js';

/** Why a direction is not proved. */
export type Failure =
  | { readonly kind: 'unstable' }
  | { readonly kind: 'joins' }
  | { readonly kind: 'termination'; readonly loops: boolean; readonly diagrams: readonly Diagram[] };

/** The proof of one direction. Once it has `termination` it is final, and so is all that it depends on. */
export interface Attempt extends Goal {
  readonly entry: Entry;
  /** By rule; missing while it has to be searched. */
  rules: (DiagramsResult | undefined)[];
  /** Diagrams, in their text form, that were part of a loop. */
  banned: string[];
  /** Diagrams that a ban was tried for. */
  suspects: string[];
  /** The rules as they were before the last ban, until that has worked. */
  fallback?: Attempt['rules'];
  /** The rules and their loop before any ban. If no other choice terminates, these explain it best. */
  first?: Pick<Attempt, 'rules' | 'failure'>;
  /** Whether it failed before. Its rules are then searched one by one, as one that fails settles it. */
  doubtful?: boolean;
  /** Helpers that joins used and that then failed. */
  lost: string[];
  /** Present if the rules are to be derived from the parts of a split, on these variables of theirs. */
  split?: {
    readonly cls: string;
    readonly variables: readonly (string | undefined)[];
    readonly parts: readonly Entry[];
  };
  failure?: Failure;
  termination?: DirectionResult['termination'];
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
  /** What its own joins may use besides. */
  readonly family: Entry[];
  readonly moves: readonly Move[];
  readonly instability?: Instability;
  /** Forking, then commuting. */
  readonly attempts: readonly Attempt[];
}

/** The diagrams of all rules of a direction, with repeats. */
export const diagramsOf = ({ rules }: Attempt): Diagram[] =>
  rules.flatMap((rule) => rule?.diagrams.map(({ diagram }) => diagram) ?? []);

export const isProved = ({ attempts }: Entry): boolean => attempts.every(({ termination }) => termination);

/** Forgets a failed attempt, so that it is made again. Rules that joined stay, unless they looped or rest on a split. */
export function reset(attempt: Attempt): void {
  if (attempt.entry.instability) return;
  const keep = attempt.failure?.kind === 'joins' && !attempt.split;
  const rules = attempt.rules.map((rule) => (keep && rule?.status === 'complete' ? rule : undefined));
  const doubtful = attempt.failure !== undefined;
  Object.assign(attempt, {
    rules,
    doubtful,
    banned: [],
    suspects: [],
    fallback: undefined,
    first: undefined,
    split: undefined,
    failure: undefined,
  });
}

export class Pool {
  readonly entries = new Map<string, Entry>();

  constructor(readonly theory: Theory) {}

  /** Adds a transformation; under a primed name if its own is taken. */
  add(wanted: Transformation, shared: boolean, origin?: string): Entry {
    if (this.entries.has(wanted.name)) return this.add({ ...wanted, name: `${wanted.name}'` }, shared, origin);
    const read = readTransformation(this.theory, wanted);
    const attempts: Attempt[] = [];
    const reading = isLeft(read) ? { moves: [], instability: read.left } : { moves: read.right };
    const entry: Entry = { transformation: wanted, origin, shared, family: [], attempts, ...reading };
    for (const reversed of [false, true]) {
      const failure = isLeft(read) ? ({ kind: 'unstable' } as const) : undefined;
      attempts.push({
        name: wanted.name,
        reversed,
        entry,
        rules: wanted.rules.map(() => undefined),
        banned: [],
        suspects: [],
        lost: [],
        failure,
      });
    }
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
    const diagrams = (goal: Goal): Diagram[] => (this.attempt(goal).failure ? [] : diagramsOf(this.attempt(goal)));
    return dependencies(attempt, diagrams).map((goal) => this.attempt(goal));
  }
}
