/** Termination proofs and loops for first-order rewrite systems, closures included. */
export { toCpf, type CpfVersion } from './cpf.js';
export { explainTermination } from './explain.js';
export type {
  LinearMeaning,
  Loop,
  ProofStep,
  TerminationOptions,
  TerminationProof,
  TerminationResult,
} from './result.js';
export { terminate } from './terminate.js';
