export { eachMatch, matchers, rewrite, type Match, type MatchOptions } from './match.js';
export type { Equality } from './search.js';
