/** Matching and rewriting on plain terms: each function takes terms and rules or their text, and checks them. */
import { carryOut, withDistinctBinders } from '@lrsx/alpha/internal';
import {
  partsOf,
  type Assignment,
  type CalculusInput,
  type ConstrainedExpression,
  type Constraints,
  type EnvironmentItem,
  type Found,
  type Result,
  type RuleInput,
  type SearchOptions,
  type Term,
  type TermInput,
} from '@lrsx/syntax';
import {
  assignmentOf,
  checked,
  Facts,
  hasSubstitution,
  lazily,
  Meter,
  readInput,
  refuse,
  termsOf,
} from '@lrsx/syntax/internal';
import { entails, Matcher } from './matcher.js';
import { placesIn, positionOf } from './places.js';
import {
  checkPattern,
  concreteIn,
  rewriting,
  rewritten,
  stepsOf,
  type RewriteStep,
  type Rewriting,
  type Rewritten,
} from './steps.js';

/** What is known beside the term that is matched or rewritten. */
export interface SubjectOptions extends SearchOptions {
  /** The classes that the terms use. If it has reductions or answers, the terms must keep to its symbols. */
  readonly calculus?: CalculusInput;
  /** Constraints that the meta-variables of the subject are known to meet. */
  readonly given?: string | Constraints;
}

/** How to match. */
export interface PatternOptions extends SubjectOptions {
  /** Constraints that the meta-variables of the pattern must meet. */
  readonly where?: string | Constraints;
}

/** How to rewrite. */
export interface RewriteOptions extends SubjectOptions {
  /** The one position to rewrite at, as a step gives it: `[]` is the root. By default, every position. */
  readonly at?: readonly number[];
}

const binds = (facts: Facts, part: Term | EnvironmentItem): boolean =>
  facts.bindersOf(part).length > 0 || partsOf(part).some((each) => binds(facts, each));

/**
 * The ways in which a pattern fits a whole term, up to α. The meta-variables of the term stay fixed.
 * @example
 * unwrap(match('f S1 S2', 'f a (g b)')).first?.text; // { S1: 'a', S2: 'g b' }
 */
export const match = (pattern: TermInput, subject: TermInput, options?: PatternOptions): Result<Found<Assignment>> =>
  checked(() => {
    const { groups, compile } = readInput(
      [
        { terms: { pattern }, where: options?.where },
        { terms: { subject }, where: options?.given },
      ],
      options?.calculus,
    );
    const [
      {
        terms: [left],
        constraints,
      },
      {
        terms: [written],
        constraints: given,
      },
    ] = groups;
    checkPattern(left);
    const [facts, meter] = [new Facts(compile(), given), new Meter(options ?? {})];
    const term = hasSubstitution(written) ? carryOut(facts, written) : written;
    const constrained = termsOf(constraints);
    const renamed =
      binds(facts, left) || constrained.length > 0
        ? withDistinctBinders(term, concreteIn([left, ...constrained]))
        : term;
    function* all(): Generator<Assignment> {
      for (const σ of new Matcher(facts, meter, constraints).match(left, renamed))
        if (entails(facts, σ, constraints)) yield assignmentOf(σ);
    }
    return lazily(all(), meter);
  });

function read(
  rules: RuleInput | readonly RuleInput[],
  subject: TermInput,
  options?: SubjectOptions,
): [Rewriting, ConstrainedExpression] {
  const { groups, compile } = readInput(
    [{ terms: { subject }, where: options?.given }, ...[rules].flat().map((rule) => ({ rule }))],
    options?.calculus,
  );
  const [{ terms, constraints }, ...read] = groups;
  const setting = rewriting(compile(), read, new Meter(options ?? {}), [...terms, ...termsOf(constraints)]);
  return [setting, { term: terms[0], constraints }];
}

/** `rewrite` on plain terms. */
export const rewriteTerm = (
  rules: RuleInput | readonly RuleInput[],
  subject: TermInput,
  options?: RewriteOptions,
): Result<Found<RewriteStep>> =>
  checked(() => {
    const [setting, from] = read(rules, subject, options);
    const at = options?.at;
    const places = (): string[] =>
      [...placesIn(new Facts(setting.classes, from.constraints), from.term)].map((place) => positionOf(place).join());
    if (at !== undefined && !(Array.isArray(at) && places().includes(at.join())))
      refuse('bad-position', `the term has no expression at the position ${JSON.stringify(at)}`);
    return lazily(stepsOf(setting, from, at), setting.meter);
  });

/** Rewrites until no rule applies, always at the outermost and leftmost position. It fails if the `steps` run out. */
export const normalize = (
  rules: RuleInput | readonly RuleInput[],
  subject: TermInput,
  options?: SubjectOptions,
): Result<Rewritten> =>
  checked(() => {
    const [setting, start] = read(rules, subject, options);
    for (let from = rewritten(start.term, start.constraints); ;) {
      const next = stepsOf(setting, from).next();
      if (next.done) return rewritten(from.term, from.constraints);
      from = next.value;
      setting.meter.spend(100 + from.text.length);
    }
  });
