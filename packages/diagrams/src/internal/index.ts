/** The parts of the engine, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export { proveClosure, type ProvedClosure } from '../closures.js';
export { conjectures, outOfContexts, withoutFloats } from '../conjectures.js';
export {
  computeDiagrams,
  diagramSteps,
  isOversized,
  type DiagramOptions,
  type FoundDiagram,
  type RuleDiagrams,
} from '../diagrams.js';
export type { Open } from '../joins/joiner.js';
export type { Goal, Means, Setting } from '../joins/toolbox.js';
export * from '../overlaps.js';
export {
  changedParts,
  fromReduction,
  inWiderContexts,
  restrictTo,
  throughIndirections,
  withoutDetails,
  withoutSurroundings,
} from '../helpers.js';
export { searchesAgree, type Searches } from '../searches.js';
export { subsume } from '../subsumption.js';
export { viewOf, type CaseView } from '../view.js';
export { letrecLaws } from '../letrec-laws.js';
export { reachesBelow, valueBindings } from '../depth.js';
export { restOf } from '../rest.js';
export { shapeKey } from '../terms.js';
