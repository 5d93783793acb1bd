/** What the syntax means on ground programs: matching, reduction and evaluation. It holds no search. */
export type { Step } from './application.js';
export { inClass, inTermClass, type Classes } from './classes.js';
export { isInstance, satisfies } from './constraints.js';
export { outcomesOf, shouldConverges, type Outcomes } from './convergence.js';
export { alphaEquivalent, alphaKey, equalTerms } from './equality.js';
export { evaluate, trace, type Evaluation, type Trace, type TraceStep } from './evaluation.js';
export type { EvaluationOptions } from './graph.js';
export {
  findInstance,
  matchExpression,
  matchRule,
  transformationSteps,
  type Instance,
  type StepOptions,
} from './instances.js';
export type { Rewrite } from './matching.js';
export { isProgram, whyNoProgram } from './programs.js';
export { isAnswer, PLAIN_OUTCOME, reductionSteps } from './steps.js';
export { instantiate } from './substitution.js';
export { capturedVariables, freeVariables, satisfiesDvc, satisfiesLvc, toDvc } from './variables.js';
export type { MatchOptions } from './variants.js';
