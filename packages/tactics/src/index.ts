/** Proofs by symbolic evaluation. Whatever is found here, `@lrsx/kernel` has replayed. */
export type { Derivation, ProofStep } from './explain.js';
export { createProver, type Attempt, type AttemptOptions, type SymbolicProver } from './front.js';
export type { GoalView } from './show.js';
