/** Proves closure rules, by induction on the innermost frame of a context or of the last link of a chain. */
import { equivalent } from '@lrsx/alpha/internal';
import { isApplicable, type Scoped } from '@lrsx/syntax/internal';
import { proveAll } from './subsumption.js';
import { obstacle, State } from './joins/state.js';
import {
  instancesOf,
  isSmaller,
  readClosure,
  split,
  type Case,
  type Closure,
  type Move,
  type Proof,
  type Split,
  type Theory,
} from '@lrsx/overlaps';
import { occurrencesIn } from '@lrsx/overlaps/internal';

/** A closure rule with one proof for each of `instancesOf` it. A step with its own move is the induction hypothesis. */
export interface ProvedClosure {
  readonly closure: Closure;
  readonly move: Move;
  readonly proofs: readonly Proof[];
}

const MAX_STEPS = 4;
const MAX_STATES = 60;
const MAX_SPLITS = 5;

function attempt(theory: Theory, closure: Closure, earlier: readonly Move[]): ProvedClosure | undefined {
  const move = readClosure(theory, closure, earlier.length);
  if (!move || !isApplicable(move.rule)) return undefined;
  const slot = move.rule.slots.findIndex(({ name }) => name === closure.induction);
  const moves = [...theory.reductions, ...earlier].filter(
    ({ names, rule }) => isApplicable(rule) && names.every((name) => closure.names.includes(name)),
  );
  const label = { moves: slot < 0 ? moves : [move, ...moves], unique: false };

  const reach = (at: Case, target: Scoped): Proof | Split | undefined => {
    const states = [new State(theory.classes, at.scope.lift(0, 'left'))];
    let conditional: string | undefined;
    for (const state of states) {
      if (state.way.length >= MAX_STEPS || states.length > MAX_STATES) break;
      for (const next of state.next(label)) {
        const steps = next.way.map(({ step }) => step);
        const last = steps[steps.length - 1];
        if (last.move === move && !isSmaller(last.matcher[slot], at.instances[0].values[slot])) continue;
        if (!equivalent(next.expression, target)) states.push(next);
        else if (!next.assumed) return { kind: 'join', left: steps, right: [] };
        else conditional ??= next.assumed;
      }
    }
    const variable =
      conditional ??
      states.reduce<string | undefined>(
        (found, { expression }) => found ?? obstacle(theory.classes, moves, expression),
        undefined,
      );
    return variable === undefined ? undefined : { kind: 'empty', variable };
  };

  /** First the last link of a chain is made explicit, then the last frame of the context that ends the value. */
  const prove = (at: Case, peeling: boolean, splits: number): Proof | undefined => {
    const inner = peeling
      ? occurrencesIn([at.instances[0].values[slot]]).findLast(({ cls }) => cls !== undefined)
      : undefined;
    const outcome: Proof | Split | undefined = inner
      ? { kind: 'last', variable: inner.name }
      : reach(at, at.scope.lift(0, 'right'));
    if (!outcome || !('variable' in outcome)) return outcome;
    const parts = splits < MAX_SPLITS ? split(theory, at, outcome) : undefined;
    const cases = parts && proveAll(parts, (part) => prove(part, inner?.sort === 'chain', splits + 1));
    return cases && { kind: 'split', split: outcome, cases };
  };
  const proofs = proveAll(instancesOf(theory, move.rule), (at) => prove(at, slot >= 0, 0));
  return proofs && { closure, move, proofs };
}

const usedNames = (proof: Proof, own: Move): string[] =>
  proof.kind === 'split'
    ? proof.cases.flatMap((each) => usedNames(each, own))
    : proof.left.flatMap(({ move }) => (move === own ? [] : move.names));

/**
 * Proves the rule with the reductions of its names and the `earlier` closures, trying each context and chain variable
 * for the induction. With `narrow`, the result has only the names that its proof needs.
 */
export function proveClosure(
  theory: Theory,
  claim: Closure,
  earlier: readonly Move[],
  narrow = false,
): ProvedClosure | undefined {
  const slots = readClosure(theory, claim, 0)?.rule.slots ?? [];
  const variables = claim.induction
    ? [claim.induction]
    : [undefined, ...slots.filter(({ cls }) => cls).map(({ name }) => name)];
  for (const induction of variables) {
    const proved = attempt(theory, { ...claim, induction }, earlier);
    if (!proved) continue;
    const names = [...new Set(proved.proofs.flatMap((proof) => usedNames(proof, proved.move)))].sort();
    return narrow && names.length > 0 ? attempt(theory, { ...claim, induction, names }, earlier) : proved;
  }
  return undefined;
}
