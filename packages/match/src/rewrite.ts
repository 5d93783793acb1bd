/** One name for the rewrite step on plain terms and for that of the engine. */
import type { ContextClasses, Found, Result, RuleInput, TermInput } from '@lrsx/syntax';
import type { Scoped, ScopedRule } from '@lrsx/syntax/internal';
import { rewrite as rewriteScoped, type MatchOptions } from './match.js';
import { rewriteTerm, type RewriteOptions } from './plain/front.js';
import type { RewriteStep } from './plain/steps.js';

/**
 * Every way to take one step with one of the rules, outermost and leftmost first. The binders of the term are renamed
 * apart first, and a substitution on a right side is carried out.
 * @example
 * unwrap(rewrite('not (not S) ==> S', 'f (not (not a))')).first?.text; // 'f a'
 */
export function rewrite(
  rules: RuleInput | readonly RuleInput[],
  term: TermInput,
  options?: RewriteOptions,
): Result<Found<RewriteStep>>;
/** @deprecated The step on scoped expressions is `rewrite` of `@lrsx/match/internal`. */
export function rewrite(classes: ContextClasses, rule: ScopedRule, subject: Scoped, options: MatchOptions): Scoped[];
export function rewrite(...args: unknown[]): Result<Found<RewriteStep>> | Scoped[] {
  return Object(args[0]).alphabet
    ? rewriteScoped(...(args as Parameters<typeof rewriteScoped>))
    : rewriteTerm(...(args as Parameters<typeof rewriteTerm>));
}
