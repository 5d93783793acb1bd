/** The parts of the engine, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export { eachMatch, matchers, rewrite, type Match, type MatchOptions } from '../match.js';
export type { Equality } from '../search.js';
export { placesIn, positionOf, replaced } from '../plain/places.js';
export {
  checkPattern,
  isRooted,
  rewriting,
  stepsOf,
  undetermined,
  type RewriteStep,
  type Rewriting,
} from '../plain/steps.js';
