/** Parts that the other packages share. They may change in any release. */
export { refutationLine } from '../write-refutation.js';
export { coreOf } from '../claims.js';
export { type Lemma, type Theorem } from '../format.js';
export { freeDiagrams, premisesOf } from '../lemmas.js';
export { answersAreFinal, shouldSystem } from '../should.js';
