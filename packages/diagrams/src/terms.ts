/** Surgery on literal terms, for the rules that the prover makes up. Each such rule is proved before it is used. */
import { readRule, type Rewrite } from '@lrsx/alpha/internal';
import { occurrences, partsOf, type Constraints, type EnvironmentItem, type Term } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Theory } from '@lrsx/overlaps';

export type Part = Term | EnvironmentItem;

export const same = (a: Part, b: Part): boolean => JSON.stringify(a) === JSON.stringify(b);

export const subterms = (part: Part): Part[] => [part, ...partsOf(part).flatMap(subterms)];

export const namesIn = (parts: readonly Part[]): string[] => occurrences(parts).map(({ name }) => name);

/** Rebuilds a term from the root down. Where `change` gives a result, that stands for the whole part. */
export function transform<Whole extends Part>(whole: Whole, change: (part: Part) => Part | undefined): Whole {
  const changed = change(whole);
  if (changed) return changed as Whole;
  if (whole.kind === 'apply') return { ...whole, args: whole.args.map((arg) => transform(arg, change)) };
  const env = whole.kind === 'letrec' ? { env: whole.env.map((item) => transform(item, change)) } : {};
  return 'body' in whole ? { ...whole, ...env, body: transform(whole.body, change) } : whole;
}

/** Replaces this very occurrence of `part`. */
export const replace = (whole: Term, part: Part, by: Term): Term =>
  transform(whole, (each) => (each === part ? by : undefined));

/** Equal for terms that differ only in the names of their meta-variables. */
export function shapeKey(terms: readonly Term[]): string {
  const names = namesIn(terms);
  return JSON.stringify(terms, (key, value: unknown) =>
    key === 'name' || key === 'variable' ? names.indexOf(value as string) : value,
  );
}

/** A name that the terms do not have. */
export function unusedName(name: string, terms: readonly Term[]): string {
  return namesIn(terms).includes(name) ? unusedName(`${name}'`, terms) : name;
}

/** The rule with the emptiness constraints of its origin, and the non-capture constraints that make it stable. */
export function constrain(
  theory: Theory,
  left: Term,
  right: Term,
  origin: Constraints,
  nonEmptyContexts: readonly string[] = [],
): Rewrite {
  const names = namesIn([left, right]);
  const nonEmptyEnvironments = origin.nonEmptyEnvironments.filter((name) => names.includes(name));
  const rule = { left, right, constraints: { nonEmptyContexts, nonEmptyEnvironments, nonCapture: [] } };
  const read = readRule(theory.classes, rule, 'transformation');
  return isLeft(read) ? { ...rule, constraints: { ...rule.constraints, nonCapture: read.left.missing } } : rule;
}
