/** The part of the method that does no search and no matching. The checker trusts it. */
export { findBranching, type Branching } from './determinism.js';
export { familiesOf, familyDiagram, outerClass, type Family } from './families.js';
export { genericIn } from './generic.js';
export { isSmaller } from './induction.js';
export { criticalPositions, isSufficient } from './inspection.js';
export { withPlainConstraints } from './lowering.js';
export {
  eachCriticalOverlap,
  eachOverlap,
  instancesOf,
  marked,
  unmarked,
  type Case,
  type Completeness,
} from './overlaps.js';
export { diagramOf, type Proof, type Step, type Ways } from './proof.js';
export { occurrencesIn, split, type Split } from './splits.js';
export { isStuck } from './stuck.js';
export { mayOverlap } from './symmetry.js';
export { SURFACE } from './surface.js';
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
