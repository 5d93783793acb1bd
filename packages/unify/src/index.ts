/**
 * Unification.
 * @module
 */
export { unify, type Unification, type Unifiers, type UnifyOptions } from './unify.js';
export type { Unifier } from './general/finish.js';
export type { Budget } from './state.js';
export { printUnifier, unifyText, type PrintedUnifier, type TextOptions } from './text.js';
export { fill, printTerm, term, unwrap, type Found, type Result, type Term } from '@lrsx/syntax';
export * from './deprecated.js';
