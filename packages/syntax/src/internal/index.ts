/** The parts of the engine, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export type { Frame } from '../classes/alphabet.js';
export { expand, subsumes, type Expansion, type Membership, type Shape } from '../classes/shape.js';
export type { States, TermClasses } from '../classes/terms.js';
export { assignmentOf } from '../front/assignment.js';
export * from '../front/constraints.js';
export * from '../front/facts.js';
export { calculusOf, hasSubstitution, readInput, type ReadGroup } from '../front/input.js';
export { Inspection, MAX_NODES } from '../front/inspect.js';
export { checked, lazily, Meter, refuse } from '../front/result.js';
export { genericForks, isGeneric, type GenericFork } from '../classes/generic.js';
export { interned, remember } from '../remember.js';
