/**
 * Critical pairs, and the diagrams of a law.
 * @module
 */
export { criticalPairs, type CriticalPair, type CriticalPairOptions, type Join } from './plain/critical-pairs.js';
export { diagramsOf, type DiagramSet, type LawDiagrams } from './plain/law.js';
export { printTerm, term, unwrap, type Found, type Result, type Term } from '@lrsx/syntax';
export * from './deprecated.js';
