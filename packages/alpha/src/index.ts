/**
 * α-equivalence, free variables, renaming and substitution.
 * @module
 */
export { alphaEquivalent, freeVariables, renameApart, renameVariables, substitute } from './plain/front.js';
export { printTerm, term, unwrap, type Result, type Term } from '@lrsx/syntax';
export * from './deprecated.js';
