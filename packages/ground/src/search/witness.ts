/** From what the search found to a counterexample. Everything here is decided by the plain judge. */
import {
  equalTerms,
  evaluate,
  isInstance,
  labelOf,
  matchRule,
  positions,
  replaceAt,
  satisfiesLvc,
  type Evaluation,
  type Trace,
} from '@lrsx/evaluate/internal';
import {
  HOLE,
  plug,
  printTerm,
  substitute,
  type Calculus,
  type Rule,
  type Substitution,
  type Term,
} from '@lrsx/syntax';
import { changesBinders } from '../capture.js';
import type { Counterexample, EvaluationPath } from '../counterexample.js';
import { inLanguage, withPlainNames, type Language } from '../language.js';
import { mapValues, termOf } from '../values.js';
import { inside, programsOf } from './candidate.js';

/** A ground instance of a rule in a context, with the evaluations that tell its two programs apart. */
export interface Witness {
  readonly rule: Rule;
  readonly ρ: Substitution;
  readonly evaluations: readonly [Evaluation, Evaluation];
}

const LIMITS = { fuel: 300, growth: 200 };

/** The witness, if `ρ` is an instance of the rule in the file's language and exactly one program provably diverges. */
export function confirm(calculus: Calculus, rule: Rule, ρ: Substitution): Witness | undefined {
  const programs = programsOf(rule, ρ);
  if (!isInstance(calculus, ρ, [rule.left, rule.right], rule.constraints)) return undefined;
  if (!programs.every((program) => satisfiesLvc(program) && inLanguage(calculus.signature, program))) return undefined;
  const evaluations = [evaluate(calculus, programs[0], LIMITS), evaluate(calculus, programs[1], LIMITS)] as const;
  const outcomes = evaluations.map(({ outcome }) => outcome);
  return outcomes.includes('converges') && outcomes.includes('diverges') ? { rule, ρ, evaluations } : undefined;
}

/** Reads two programs, made from a seed, as an instance of one of the rules inside a context. */
export function locate(
  calculus: Calculus,
  rules: readonly Rule[],
  [before, after]: readonly Term[],
): Witness | undefined {
  const counterparts = new Map(positions(after).map(({ path, subterm }) => [path, subterm]));
  for (const { path, subterm } of positions(before)) {
    const counterpart = counterparts.get(path);
    const outer = replaceAt(before, path, HOLE);
    if (!counterpart || !equalTerms(plug(outer, counterpart), after)) continue;
    for (const rule of rules) {
      const [ρ] = matchRule(calculus, rule, subterm, counterpart);
      if (ρ) return confirm(calculus, rule, inside(outer, ρ));
    }
  }
  return undefined;
}

const pathOf = ({ steps, end, repeats }: Trace): EvaluationPath => ({
  steps: steps.map(({ label, result }) => ({ rule: label, result: printTerm(result) })),
  end: end as EvaluationPath['end'],
  ...(repeats === undefined ? {} : { repeats }),
});

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function reasonFor({ traces, programs }: Evaluation): string {
  const [{ steps, end, repeats = 0 }] = traces;
  if (traces.length > 1)
    return `Every path gets stuck or runs into a cycle: it can reach ${count(programs - 1, 'other program')}, and none is an answer.`;
  if (end === 'cycle')
    return `It runs into a cycle of ${count(steps.length - repeats, 'step')} that holds no answer, and has no other path.`;
  return steps.length === 0
    ? 'It is not an answer, and no reduction applies to it.'
    : `After ${count(steps.length, 'step')} it is stuck: the result is not an answer, and no reduction applies to it.`;
}

/** The counterexample with plain names, checked once more from the two programs alone. */
export function report(calculus: Calculus, language: Language, found: Witness): Counterexample | undefined {
  const named = [...programsOf(found.rule, found.ρ), ...[...found.ρ.values()].map(termOf)];
  const witness = confirm(calculus, found.rule, mapValues(found.ρ, withPlainNames(language.reserved, named)));
  if (!witness) return undefined;
  const { rule, ρ, evaluations } = witness;
  if (matchRule(calculus, rule, substitute(rule.left, ρ), substitute(rule.right, ρ)).length === 0) return undefined;
  const [before, after] = programsOf(rule, ρ).map(printTerm);
  const first = evaluations[0].outcome === 'converges';
  const [converging, diverging] = first ? evaluations : evaluations.toReversed();
  return {
    rule: labelOf(rule),
    before,
    after,
    converges: first ? 'before' : 'after',
    converging: pathOf(converging.traces[0]),
    diverging: diverging.traces.map(pathOf),
    reason: reasonFor(diverging),
    capture: changesBinders(rule, ρ),
  };
}
