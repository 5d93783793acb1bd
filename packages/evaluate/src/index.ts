/** What the syntax means on ground programs: matching, reduction and evaluation. It holds no search. */
export { inClass, type Classes } from './classes.js';
export { isInstance, satisfies } from './constraints.js';
export { alphaEquivalent, alphaKey, equalTerms } from './equality.js';
export { evaluate, trace, type Evaluation, type EvaluationOptions, type Trace, type TraceStep } from './evaluation.js';
export { matchExpression, matchRule, type MatchOptions, type Rewrite } from './matching.js';
export { isAnswer, reductionSteps, transformationSteps, type Step, type StepOptions } from './steps.js';
export { capturedVariables, freeVariables, satisfiesDvc, satisfiesLvc, toDvc } from './variables.js';
