/**
 * Matching and rewriting.
 * @module
 */
export { match, normalize, type PatternOptions, type RewriteOptions, type SubjectOptions } from './plain/front.js';
export type { RewriteStep, Rewritten } from './plain/steps.js';
export { rewrite } from './rewrite.js';
export { printTerm, term, unwrap, type Found, type Result, type Term } from '@lrsx/syntax';
export * from './deprecated.js';
