/** Shows that every step of a rule is a step of one of some others. */
import { equivalent } from '@lrsx/alpha/internal';
import { isApplicable } from '@lrsx/syntax/internal';
import { exposeLink, findStep, obstacle } from './joins/state.js';
import {
  backwards,
  instancesOf,
  split,
  type Case,
  type Move,
  type Proof,
  type Split,
  type Theory,
} from '@lrsx/overlaps';

const MAX_SPLITS = 4;

/** A proof for each case, or nothing as soon as one has none. */
export function proveAll(cases: readonly Case[], prove: (at: Case) => Proof | undefined): Proof[] | undefined {
  const proofs: Proof[] = [];
  for (const at of cases) {
    const proof = prove(at);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return proofs;
}

/** One proof for each of `instancesOf` the rule; each case is a single step of `others`, made from either end. */
export function subsume(theory: Theory, { rule }: Move, others: readonly Move[]): Proof[] | undefined {
  const { classes } = theory;
  const [forwards, reversed] = [others, others.map(backwards)].map((moves) =>
    moves.filter((move) => isApplicable(move.rule)),
  );
  const prove = (at: Case, splits: number): Proof | undefined => {
    const [from, to] = [at.scope.lift(0, 'left'), at.scope.lift(0, 'right')];
    for (const move of [...forwards, ...reversed]) {
      const onLeft = forwards.includes(move);
      const step = findStep(classes, move, onLeft ? from : to, (result) => equivalent(result, onLeft ? to : from));
      if (step) return { kind: 'join', left: onLeft ? [step] : [], right: onLeft ? [] : [step] };
    }
    if (splits === MAX_SPLITS) return undefined;
    const variable = obstacle(classes, forwards, from);
    const how: Split | undefined =
      exposeLink(from) ?? (variable === undefined ? undefined : { kind: 'empty', variable });
    const parts = how && split(theory, at, how);
    const cases = parts && proveAll(parts, (part) => prove(part, splits + 1));
    return cases && { kind: 'split', split: how, cases };
  };
  return proveAll(instancesOf(theory, rule), (at) => prove(at, 0));
}
