/** The part of the method that does no search and no matching. The checker trusts it. */
export { findBranching, type Branching } from './determinism.js';
export { isSmaller } from './induction.js';
export { eachOverlap, instancesOf, type Case, type Completeness } from './overlaps.js';
export { diagramOf, type Proof, type Step, type Ways } from './proof.js';
export { split, type Split } from './splits.js';
export { isStuck } from './stuck.js';
export {
  backwards,
  readClosure,
  readTheory,
  readTransformation,
  transformationsOf,
  type Closure,
  type Move,
  type Theory,
  type Transformation,
} from './theory.js';
