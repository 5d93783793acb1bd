export { checkCertificate, replayCertificate, type CheckOptions } from './check.js';
export { createChecker, type CheckTask, type CheckTaskResult } from './diagrams.js';
export type { Confirmed, Conclusions } from './frame.js';
export { addsNoCost, closeUnder, dependencies, isClosedUnder, type GoalName } from './claims.js';
export { Judge } from './judge.js';
export { meaningOf, Rejection, type Claim, type Header, type ProvedGoal, type Unit } from './format.js';
export { faultOf } from './rule.js';
export { checkTermination } from './termination.js';
export { UnitWriter } from './write.js';
