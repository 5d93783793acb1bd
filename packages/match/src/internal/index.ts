/** The parts of the engine, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export { rewrite } from '../match.js';
export { placesIn, positionOf, replaced } from '../plain/places.js';
export { checkPattern, rewriting, stepsOf, undetermined, type RewriteStep, type Rewriting } from '../plain/steps.js';
