/** What a way of proving is. It speaks of laws and verdicts, and knows nothing of any one method. */
import type { Diagnostic, Rule } from '@lrsx/syntax';
import type { TransformationResult } from './result.js';
import type { Run } from './run.js';
import type { RefutationJob } from './task.js';

/** All the rules that share a name. */
export interface Law {
  readonly name: string;
  readonly rules: readonly Pick<Rule, 'left' | 'right' | 'constraints'>[];
}

/**
 * What one method knows of one law: a verdict with its evidence, or `unknown` with what is `open`. A method's later
 * finding replaces its earlier one. A finding that only adds `should` or `repair` to a settled law has no verdict.
 */
export interface Finding extends Partial<TransformationResult> {
  readonly name: string;
  /** The method, such as `diagrams`. Several ways may speak for one. */
  readonly by: string;
  /** Instances of the law at which a proof failed. The search for counterexamples starts there. */
  readonly seeds?: RefutationJob['seeds'];
  /** Lines for the certificate. Equal lines are written once, at the place of the first. */
  readonly certificate?: readonly string[];
}

/** What a method has found out about the calculus itself. */
export interface Remark {
  readonly deterministic?: boolean;
  readonly warnings?: readonly Diagnostic[];
}

/** What a way is given. */
export interface Goals {
  /** The calculus, the options, the time limit, and an executor for long tasks. */
  readonly run: Run;
  /** The laws that are neither `correct` nor `incorrect` when the way starts. There may be none. */
  readonly open: readonly Law[];
  /** The laws that are one of the two by then. */
  readonly settled: readonly Law[];
  /** What all findings so far say of a law. */
  resultOf(name: string): TransformationResult;
  findingsOn(name: string): readonly Finding[];
  /** To be called as soon as something is known: the user sees a verdict at once. */
  report(finding: Finding): void;
  remark(remark: Remark): void;
}

/** Settles some of the open laws, or says why not. It returns early once `run.shouldStop()`. */
export type Way = (goals: Goals) => void | Promise<void>;
