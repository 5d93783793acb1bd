/** An instance of a rule inside a context: what the search makes, changes and shrinks. */
import type { Rewrite } from '@lrsx/evaluate/internal';
import { plug, substitute, type Substitution, type Term } from '@lrsx/syntax';
import { termOf } from '../values.js';

/** The key under which a substitution holds the enclosing context. It is the name of no meta-variable. */
export const OUTER = '[outer]';

/** The programs before and after the step. */
export function programsOf({ left, right }: Rewrite, ρ: Substitution): [Term, Term] {
  const outer = termOf(ρ.get(OUTER)!);
  return [plug(outer, substitute(left, ρ)), plug(outer, substitute(right, ρ))];
}

/** `ρ` with another enclosing context. */
export const inside = (outer: Term, ρ: Substitution): Substitution =>
  new Map(ρ).set(OUTER, { sort: 'context', term: outer });
