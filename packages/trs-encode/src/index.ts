/** Diagrams as rewrite systems, and those systems in the formats of termination provers. */
export { encodeDiagrams, missingLabels, type EncodingOptions } from './encode.js';
export { toAri, toItrs, toWst, toXtc } from './exports.js';
export { withSafeNames, type SafeSystem } from './identifiers.js';
export { parseRewriteSystem, parseWst } from './parse.js';
export type { ReadingOptions } from './source.js';
export { applications, freeVariables, printTrsRule, printTrsTerm, systemFault } from './system.js';
export type { RewriteSystem, TrsApplication, TrsClosure, TrsRule, TrsTerm } from './system.js';
export { rewriteSystemOf, type SystemOptions } from './front.js';
export { unwrap, type Result } from '@lrsx/syntax';
