/** The parts of the engine, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export { equalUpToAlpha, skeleton } from '../plain/equivalence.js';
export { isGround, withDistinctBinders, withParts } from '../plain/names.js';
export { carryOut } from '../plain/substitution.js';
export { equivalent } from '../equivalent.js';
export { toLiteral, toScoped } from '../literal.js';
export { rename } from '../rename.js';
export { Heads } from '../heads.js';
export { Scope, type Instance, type Situation } from '../scope.js';
export { readRule, type Instability, type Rewrite } from '../stability.js';
