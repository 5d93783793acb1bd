/** The parts of the engine that the main entry has to keep. */
import * as internal from './internal/index.js';

/** @deprecated Import it from `@lrsx/unify/internal`. */
export const solve = internal.solve;
/** @deprecated Import it from `@lrsx/unify/internal`. */
export type Problem = internal.Problem;
/** @deprecated Import it from `@lrsx/unify/internal`. */
export type Solution = internal.Solution;
/** @deprecated Import it from `@lrsx/unify/internal`. */
export const freshName = internal.freshName;
