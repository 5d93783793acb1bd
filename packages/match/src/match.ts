/** Matching and rewriting. A matcher without an assumption holds for every instance of the subject. */
import type { ContextClasses } from '@lrsx/syntax';
import {
  boundVariable,
  instantiate,
  isApplicable,
  mapped,
  type Matcher,
  type Scoped,
  type ScopedRule,
} from '@lrsx/syntax/internal';
import { entailsNonCapture, entailsNonEmpty } from './entailment.js';
import { Search } from './environments.js';
import { contextOf, type Equality } from './search.js';

/** How to match. */
export interface MatchOptions {
  /** Compares the two occurrences of an expression variable. Pass `equivalent` of `@lrsx/alpha`. */
  readonly equal: Equality;
  /** Also report what would match if a variable of the subject were empty. Such a matcher only tells where to split. */
  readonly guessing?: boolean;
  /** Each inference step takes one of its `steps`. If they are negative afterwards, the search was cut short. */
  readonly budget?: { steps: number };
}

/** One way in which the left side of a rule fits a subject. */
export interface Match {
  /** Binders that only the right side has are given new atoms. */
  readonly matcher: Matcher;
  /** The match holds only in one case of a split on whether this meta-variable of the subject is empty. */
  readonly assumed: Scoped | undefined;
}

/** Passes each match to `found`, in a fixed order, until that returns true or the budget is spent. Returns whether so. */
export function eachMatch(
  classes: ContextClasses,
  rule: ScopedRule,
  subject: Scoped,
  options: MatchOptions,
  found: (match: Match) => boolean,
): boolean {
  const { pattern } = rule.left;
  if ((subject.symbols & pattern.symbols) !== pattern.symbols) return false;
  const search = new Search(classes, rule, options.equal, options.guessing ?? false, options.budget);
  return search.match(pattern, subject, () => {
    let fresh = -1;
    const matcher = mapped(rule.slots, ({ sort }, slot): readonly Scoped[] => {
      const paths = search.paths[slot];
      const value = search.nodes[slot] ?? (paths && mapped(paths, contextOf));
      if (value) return value;
      if (sort !== 'variable') throw new RangeError(`the left side does not determine ${rule.slots[slot].name}`);
      fresh = fresh < 0 ? subject.unusedAtom : fresh + 1;
      return [boundVariable(fresh)];
    });
    const filled = entailsNonCapture(rule, matcher) && entailsNonEmpty(rule, matcher);
    return filled !== false && found({ matcher, assumed: search.assumed ?? (filled === true ? undefined : filled) });
  });
}

/** All matchers that hold for every instance of the subject; none if the left side leaves the right one open. */
export function matchers(classes: ContextClasses, rule: ScopedRule, subject: Scoped, options: MatchOptions): Matcher[] {
  const all: Matcher[] = [];
  if (isApplicable(rule))
    eachMatch(classes, rule, subject, options, ({ matcher, assumed }) => (assumed || all.push(matcher), false));
  return all;
}

/** The results of one step with the rule. Copies share their atoms until `rename` of `@lrsx/alpha` parts them. */
export const rewrite = (classes: ContextClasses, rule: ScopedRule, subject: Scoped, options: MatchOptions): Scoped[] =>
  matchers(classes, rule, subject, options).map((matcher) => instantiate(rule.right.pattern, matcher));
