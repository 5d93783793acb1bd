export { solve, type Problem, type Solution } from './solve.js';
export { freshName, type Budget } from './state.js';
