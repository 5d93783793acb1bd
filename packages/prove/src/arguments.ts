/** Reduces the correctness of a transformation to that of premises, by one of the checker's theorems. */
import { closeUnder, faultOf, isClosedUnder } from '@lrsx/check';
import { freeDiagrams, premisesOf, type Theorem } from '@lrsx/check/internal';
import { readTransformation } from '@lrsx/diagrams/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import { failureOf, isProved, type Argument, type Attempt, type Entry, type Pool } from './pool.js';
import type { Workshop } from './workshop.js';

/** What a premise is called. */
interface Naming {
  readonly name: string;
  readonly origin: string;
}

/** Adds the premises to the pool, closed under the workshop's class. Nothing happens if the theorem does not apply. */
export function argue(
  { pool, sufficiency: { cls } }: Workshop,
  entry: Entry,
  theorem: Theorem,
  namings: readonly Naming[],
): Argument | undefined {
  const { theory } = pool;
  const closed = premisesOf(theory, entry.transformation.rules, theorem)?.map((rules) =>
    rules.map((rule) => ({ ...rule, ...closeUnder(rule, cls) })),
  );
  const isFit = (rules: NonNullable<typeof closed>[number]): boolean => {
    const read =
      !rules.some((rule) => faultOf(theory.classes, rule)) && readTransformation(theory, { name: '', rules });
    return read && !isLeft(read) && read.right.every((move) => isClosedUnder(theory, move, cls));
  };
  if (entry.instability || !closed?.every(isFit)) return undefined;
  const premises = closed.map((rules, i) => pool.add({ name: namings[i].name, rules }, false, namings[i].origin));
  const argument = { theorem, cls, premises };
  entry.arguments.push(argument);
  return argument;
}

/** The attempts and all that their joins use, with those that `further` gives for any of them. */
function closeOver(pool: Pool, roots: readonly Attempt[], further: (attempt: Attempt) => Attempt[]): Attempt[] {
  const found = new Set(roots.flatMap((root) => pool.closure(root)));
  for (const attempt of found)
    for (const each of further(attempt).flatMap((next) => pool.closure(next))) found.add(each);
  return [...found];
}

/** All that has to be worked on for the attempts. */
export const reach = (pool: Pool, roots: readonly Attempt[]): Attempt[] =>
  closeOver(pool, roots, (attempt) => (attempt.state.kind === 'waiting' ? awaited(attempt) : []));

/** All that the proofs of the attempts rest on. */
export const restingOn = (pool: Pool, roots: readonly Attempt[]): Attempt[] =>
  closeOver(pool, roots, ({ state, entry }) => (state.kind === 'free' ? premiseAttempts(entry) : []));

/** Both directions of each premise of the argument that holds. */
export const premiseAttempts = ({ argument }: Entry): Attempt[] =>
  argument?.premises.flatMap(({ attempts }) => attempts) ?? [];

const awaited = ({ entry }: Attempt): Attempt[] =>
  entry.arguments.flatMap(({ premises }) => premises).flatMap(({ attempts }) => attempts);

/** Gives the entry the first argument whose premises are proved, unless it has one. */
export function adoptArgument(entry: Entry): void {
  entry.argument ??= entry.arguments.find(({ premises }) => premises.every(isProved));
}

/** Draws the conclusions whose premises are proved by now, and fails the attempts that wait in vain. */
export function conclude({ pool, sufficiency }: Workshop): void {
  // Premises are made after their conclusions.
  for (const entry of [...pool.entries.values()].reverse()) {
    adoptArgument(entry);
    const holds = entry.argument !== undefined && sufficiency.established.includes(entry.argument.cls);
    // A law in other contexts than its closure may yet get diagrams, which serve better than free steps.
    const isBeyondDiagrams = entry.argument?.theorem.by !== 'contexts';
    if (holds) pool.lemmas.add(entry);
    for (const attempt of entry.attempts) {
      const { kind, lost } = attempt.state;
      if (holds && (kind === 'failed' || kind === 'waiting' || (attempt.isOpen && isBeyondDiagrams)))
        attempt.state = { kind: 'free', rules: [], lost, diagrams: freeDiagrams(pool.theory, attempt) };
      else if (
        kind === 'waiting' &&
        (awaited(attempt).some(failureOf) || reach(pool, awaited(attempt)).includes(attempt))
      )
        attempt.fail({ kind: 'joins' });
    }
  }
}
