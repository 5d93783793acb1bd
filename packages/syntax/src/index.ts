export type * from './calculus.js';
export type * from './diagnostic.js';
export type * from './diagram.js';
export * from './substitution.js';
export * from './term.js';
