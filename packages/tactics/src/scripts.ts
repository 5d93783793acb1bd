/** Proofs under construction. */
import { Refused, Unsupported, type Expression, type Goal, type Move, type Proof } from '@lrsx/kernel/internal';

/** A goal, and the moves that led to it from an earlier one. Each of them left just one goal. */
export interface Reached {
  readonly goal: Goal;
  readonly moves: readonly Move[];
}

export const leaf = (move: Move): Proof => ({ move, then: [] });

export const after = (moves: readonly Move[], proof: Proof): Proof =>
  moves.reduceRight((rest: Proof, move) => ({ move, then: [rest] }), proof);

/** A proof of each goal, unless one has none. */
export function eachProved<G>(goals: readonly G[], prove: (goal: G) => Proof | undefined): Proof[] | undefined {
  const proofs: Proof[] = [];
  for (const goal of goals) {
    const proof = prove(goal);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return proofs;
}

export const movesOf = ({ move, then }: Proof): Move[] => [move, ...then.flatMap(movesOf)];

/** The proofs without the claims that none of them uses. */
export function withoutIdleClaims(proofs: readonly Proof[]): Proof[] {
  const used = new Set(proofs.flatMap(movesOf).flatMap((move) => (move.by === 'use' ? [move.claim] : [])));
  const prune = ({ move, then }: Proof): Proof =>
    move.by === 'claim' && !used.has(move.claim) ? prune(then[0]) : { move, then: then.map(prune) };
  return proofs.map(prune);
}

export const isRefusal = (error: unknown): error is Error => error instanceof Refused || error instanceof Unsupported;

/** The result, unless the kernel turns the work down. */
export function ifAllowed<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** Gives expressions that differ only in their binders one text. */
export class Keys {
  private readonly numbers = new Map<unknown, number>();

  private number(thing: unknown): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    return this.numbers.get(thing)!;
  }

  of(e: Expression, bound: readonly Expression[] = []): string {
    if (e.kind === 'atom') return `#${bound.indexOf(e)}`;
    if (e.kind === 'integer') return `<${e.value.map((m) => `${m.coefficient}*${m.factors.map(({ id }) => id)}`)}>`;
    const inner = e.binds.length > 0 ? [...bound, ...e.binds] : bound;
    return `${this.number(e.head)}(${e.args.map((each) => this.of(each, inner))})`;
  }
}
