export { printTerm, term, unwrap, type Found, type Result, type Term } from '@lrsx/syntax';
export type { Unifier } from './general/finish.js';
export { solve, type Problem, type Solution } from './solve.js';
export { freshName, type Budget } from './state.js';
export { printUnifier, unifyText, type PrintedUnifier, type TextOptions } from './text.js';
export { unify, type Unification, type Unifiers, type UnifyOptions } from './unify.js';
