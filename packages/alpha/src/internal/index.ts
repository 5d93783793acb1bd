/** The parts of the engine, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export { equalUpToAlpha, skeleton } from '../plain/equivalence.js';
export { isGround, withDistinctBinders, withParts } from '../plain/names.js';
export { carryOut } from '../plain/substitution.js';
