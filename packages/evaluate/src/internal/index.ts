/** Every part of the evaluator, for the other packages of LRSX. Unlike the main entry, it may change with any release. */
export * from '../classes.js';
export * from '../constraints.js';
export * from '../equality.js';
export * from '../evaluation.js';
export * from '../matching.js';
export * from '../metas.js';
export * from '../positions.js';
export * from '../steps.js';
export * from '../variables.js';
