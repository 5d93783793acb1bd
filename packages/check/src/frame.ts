/** What the kinds of line in a certificate share: what they may conclude, and how they are told apart. */
import type { Calculus } from '@lrsx/syntax';
import { Rejection } from './format.js';

/** A verdict that the certificate proves. */
export interface Confirmed {
  readonly name: string;
  readonly verdict: 'correct' | 'convergence-equivalent';
  readonly assumptions: readonly string[];
  readonly improvement: boolean;
}

/** All that a certificate shows of the transformations of a file. */
export interface Conclusions {
  /** The transformations that are proved. */
  readonly results: readonly Confirmed[];
  /** The names of those that are `incorrect`. */
  readonly refuted: readonly string[];
  /** Whether a transformation preserves should-convergence. */
  readonly should: readonly { readonly name: string; readonly verdict: 'correct' | 'incorrect' }[];
}

/**
 * Checks all lines of one kind, which it gets as parsed JSON in the order of the file, and throws a `Rejection` at a
 * fault. It may rely on `earlier`: what the diagrams and the kinds before it have shown.
 */
export type LineChecker = (calculus: Calculus, lines: readonly unknown[], earlier: Conclusions) => Partial<Conclusions>;

/** A malformed certificate may break a function that expects well-formed terms. That rejects it too. */
export const reasonOf = (error: unknown): string =>
  error instanceof Rejection
    ? error.message
    : `it is malformed (${error instanceof Error ? error.message : String(error)})`;

/** A line with the field `kind`, parsed. Any other line is a unit, and is left to whoever checks it: units are large. */
export function withKind(line: string): { readonly kind: unknown } | undefined {
  if (line.startsWith('{"subject":')) return undefined;
  try {
    const json: unknown = JSON.parse(line);
    return typeof json === 'object' && json !== null && 'kind' in json ? json : undefined;
  } catch {
    return undefined;
  }
}
