/** The trusted rules of inference for proofs by symbolic evaluation. */
export type { Entry } from './proofs/proof.js';
export { replayTheorems, type Theorems } from './replay.js';
