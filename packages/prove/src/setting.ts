/** What is shown of a calculus once, before any transformation: determinism and closure rules. */
import { faultOf, Judge, UnitWriter } from '@lrsx/check';
import {
  computeDiagrams,
  conjectures,
  findBranching,
  instancesOf,
  proveClosure,
  type Branching,
  type Closure,
  type ProvedClosure,
  type Theory,
} from '@lrsx/diagrams/internal';
import type { Calculus, Rule } from '@lrsx/syntax';
import type { Steps } from '@lrsx/syntax/internal';

/** The facts that joins and their encoding rest on. */
export interface Facts {
  readonly theory: Theory;
  /** No program has two reducts, and reducts of answers are answers. */
  readonly deterministic: boolean;
  readonly answersReduce: boolean;
  readonly closures: readonly Closure[];
  /** Why the calculus counts as nondeterministic. */
  readonly branching?: Branching;
  readonly leavesAnswer?: Rule;
  /** The declared closure rules that could not be proved. */
  readonly unproved: readonly Rule[];
  /** The lines of a certificate for all this. */
  readonly lines: readonly string[];
}

/** For each reduction that applies to an answer, the proof that it gives one; or the first for which there is none. */
function reductsOfAnswers(theory: Theory): string[] | number {
  const setting = { theory: { ...theory, reductions: [] }, deterministic: false, closures: [] };
  const means = { transformations: [], excluded: [], banned: [], restrictions: [], costly: [], effort: 1 };
  const lines: string[] = [];
  for (const reduction of theory.reductions) {
    const writer = new UnitWriter(reduction, 'overlaps', theory.answers.length);
    const { status, overlaps } = computeDiagrams(setting, reduction, means, {
      against: theory.answers,
      onProof: (answer, proof, at) => {
        new Judge(theory, setting, reduction, 'overlaps').check(at, answer, proof, (step) => step);
        writer.add(answer?.index ?? 0, proof);
      },
    });
    if (status !== 'complete') return reduction.index;
    if (overlaps > 0) lines.push(writer.line());
  }
  return lines;
}

function* proveClosures(
  theory: Theory,
  calculus: Calculus,
  shouldStop: () => boolean,
): Steps<{ proved: ProvedClosure[]; unproved: Rule[] }> {
  const proved: ProvedClosure[] = [];
  const attempt = (claim: Closure, narrow: boolean): boolean => {
    if (faultOf(theory.classes, claim.rule)) return false;
    const result = proveClosure(
      theory,
      claim,
      proved.map(({ move }) => move),
      narrow,
    );
    return result !== undefined && proved.push(result) > 0;
  };
  for (const guesses of shouldStop() ? [] : conjectures(theory, calculus))
    for (const guess of guesses) {
      yield;
      if (shouldStop() || attempt(guess, true)) break;
    }
  if (shouldStop()) return { proved: [], unproved: [] };
  const declared = (rule: Rule): boolean => {
    const names = rule.name
      .split('|')
      .flatMap(
        (part) => calculus.unions.find(({ kind, name }) => kind === 'reduction' && name === part)?.members ?? part,
      );
    return attempt({ names: [...new Set(names)].sort(), rule }, false);
  };
  // One declared rule may need another, whatever their order.
  let unproved = [...calculus.closures];
  for (let before = Infinity; unproved.length < before; unproved = unproved.filter((rule) => !declared(rule)))
    before = unproved.length;
  return { proved, unproved };
}

/** Establishes the facts. If told to stop, it claims no determinism, or no closure rules. */
export function* examine(theory: Theory, calculus: Calculus, shouldStop: () => boolean): Steps<Facts> {
  let branching: Branching | undefined;
  let unique = true;
  for (const reduction of theory.reductions) {
    yield;
    unique &&= !shouldStop() && !(branching = findBranching(theory, reduction));
  }
  const answers = unique ? reductsOfAnswers(theory) : [];
  const { proved, unproved } = yield* proveClosures(theory, calculus, shouldStop);
  const closures = proved.map(({ closure }) => closure);
  const closureLines = proved.map(({ move, proofs }) => {
    const writer = new UnitWriter(move, 'outright', 1);
    const judge = new Judge(theory, { deterministic: false, closures }, move, 'outright');
    instancesOf(theory, move.rule).forEach((at, i) => {
      judge.check(at, undefined, proofs[i], (step) => step);
      writer.add(0, proofs[i]);
    });
    return writer.line();
  });
  const shown = typeof answers !== 'number';
  return {
    theory,
    deterministic: unique && shown,
    answersReduce: shown && answers.length > 0,
    closures,
    branching,
    leavesAnswer: shown ? undefined : calculus.reductions[answers],
    unproved,
    lines: [...closureLines, ...(shown ? answers : [])],
  };
}
