/** A refutation of a transformation, as plain JSON data. Programs are text in input syntax. */

/** One way in which the evaluation of a program goes. */
export interface EvaluationPath {
  /** Each reduction with its label, such as `SR,lbeta,2`, and the program that it leads to. */
  readonly steps: readonly { readonly rule: string; readonly result: string }[];
  /** The last program is an answer, or has no reduction, or is α-equivalent to an earlier one on this path. */
  readonly end: 'answer' | 'stuck' | 'cycle';
  /** For a cycle: after how many steps the path first came to its last program; 0 is the start. */
  readonly repeats?: number;
}

/** Two programs, one step of a transformation apart, of which one has an outcome that the other provably lacks. */
export interface Counterexample {
  /** The label of the rule, such as `gc,2`. */
  readonly rule: string;
  /** `before` and `after` are a literal instance of the rule inside some context; after a substitution, up to α. */
  readonly before: string;
  readonly after: string;
  /** The program that converges. With `outcomes`, the one that reaches an outcome that the other does not. */
  readonly converges: 'before' | 'after';
  /** A shortest path from that program to such an answer. */
  readonly converging: EvaluationPath;
  /** The paths of the other program: one unless reduction branches, and at most eight. */
  readonly diverging: readonly EvaluationPath[];
  /** Why the other program can never reach such an answer, as a sentence. */
  readonly reason: string;
  /** Whether the instance depends on a name clash: the step captures a variable, or takes one from its binder. */
  readonly capture: boolean;
  /** What each program can reach, if the answers of the file have outcomes. That of a plain answer is `ANSWER`. */
  readonly outcomes?: { readonly before: readonly string[]; readonly after: readonly string[] };
  /**
   * Present if it is should-convergence that differs. `converges` is then the program that should-converges, and
   * `diverging` has a path of the other through a program that cannot converge.
   */
  readonly should?: true;
}
