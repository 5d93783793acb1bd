/** What the syntax means: ground instances, evaluation and counterexamples. It depends on plain terms only. */
export { inClass, type Classes } from './classes.js';
export { isInstance, satisfies } from './constraints.js';
export type { Counterexample, EvaluationPath } from './counterexample.js';
export { alphaEquivalent, alphaKey, equalTerms } from './equality.js';
export { evaluate, trace, type Evaluation, type EvaluationOptions, type Trace, type TraceStep } from './evaluation.js';
export { matchExpression, matchRule, type MatchOptions, type Rewrite } from './matching.js';
export { isAnswer, reductionSteps, transformationSteps, type Step, type StepOptions } from './steps.js';
export { capturedVariables, freeVariables, satisfiesDvc, satisfiesLvc, toDvc } from './variables.js';
export { deadRules } from './dead-rules.js';
export { exampleOf, type ExampleOptions } from './examples.js';
export { findCounterexample, type SearchOptions } from './search/find.js';
