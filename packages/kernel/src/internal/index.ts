/** The parts of the kernel, for `@lrsx/tactics`. They may change in any release. */
export * from '../classes/automaton.js';
export * from '../classes/dfa.js';
export type * from '../classes/grammar.js';
export * from '../proofs/evaluation.js';
export * from '../proofs/kernel.js';
export * from '../proofs/proof.js';
export * from '../proofs/splits.js';
export * from '../rules/core.js';
export * from '../rules/laws.js';
export * from '../rules/match.js';
export * from '../rules/schema.js';
export * from '../rules/semantics.js';
export * from '../support.js';
export * from '../terms/arithmetic.js';
export * from '../terms/case.js';
export * from '../terms/expression.js';
export * from '../terms/narrow.js';
export * from '../terms/space.js';
