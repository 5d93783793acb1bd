export { solve, type Problem, type Solution } from './solve.js';
export { freshName, type Budget } from './state.js';
export { printUnifier, unifyText, type PrintedUnifier, type TextOptions } from './text.js';
export { unify, type Unifier, type Unifiers } from './unify.js';
