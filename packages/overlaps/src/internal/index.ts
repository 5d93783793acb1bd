/** Parts that the other packages share. They may change in any release. */
export { familiesOf, familyDiagram, outerClass, type Family } from '../families.js';
export { genericIn } from '../generic.js';
export { criticalPositions, isSufficient } from '../inspection.js';
export { withPlainConstraints } from '../lowering.js';
export { eachCriticalOverlap, marked, unmarked } from '../overlaps.js';
export { occurrencesIn } from '../splits.js';
export { mayOverlap } from '../symmetry.js';
export { SURFACE } from '../surface.js';
