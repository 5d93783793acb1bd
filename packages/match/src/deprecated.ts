/** The parts of the engine that the main entry has to keep. */
import * as internal from './internal/index.js';

/** @deprecated Import it from `@lrsx/match/internal`. */
export const eachMatch = internal.eachMatch;
/** @deprecated Import it from `@lrsx/match/internal`. */
export const matchers = internal.matchers;
/** @deprecated Import it from `@lrsx/match/internal`. */
export type Match = internal.Match;
/** @deprecated Import it from `@lrsx/match/internal`. */
export type MatchOptions = internal.MatchOptions;
/** @deprecated Import it from `@lrsx/match/internal`. */
export type Equality = internal.Equality;
