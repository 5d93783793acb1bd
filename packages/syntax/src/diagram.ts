/**
 * Diagrams as words of arrows, read as the paper writes them: the program known to converge is on the left.
 * `<-SR,lbeta- . -gc-> ~~> -gc-> . <-SR,lbeta-` has the `overlap` before `~~>` and the `join` after it.
 */

/** One step of a diagram. */
export type Arrow =
  /** `<-ANSWER-`: only first in its word. */
  | { readonly kind: 'answer' }
  /**
   * `<-SR,a-`, or with `closure` one or more steps, each with one of the `names`: `<-SR,a|b,+-`.
   * One that points right, `-SR,a->`, reduces the converging program, which needs a deterministic calculus.
   */
  | {
      readonly kind: 'reduction';
      readonly names: readonly string[];
      readonly closure: boolean;
      readonly points: 'left' | 'right';
    }
  /** `-gc->` or `<-gc-` */
  | { readonly kind: 'transformation'; readonly name: string; readonly points: 'left' | 'right' };

/**
 * `overlap` ends in its only transformation. Before it stands one reduction, or the answer arrow, or nothing: then
 * the transformation is derived from the steps of `join` outright. `join` may be empty, and may mix its arrows freely.
 */
export interface Diagram {
  readonly overlap: readonly Arrow[];
  readonly join: readonly Arrow[];
}
