/** The parts of the engine, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export { memberships } from '../general/conditions.js';
export type { Shortcuts } from '../shortcuts.js';
export { solve, type Problem, type Solution } from '../solve.js';
export { freshName } from '../state.js';
export { derivedClasses, eachUnifier } from '../unify.js';
