/** What the syntax means: ground instances, evaluation and counterexamples. It depends on plain terms only. */
export { inClass, type Classes } from '@lrsx/evaluate';
export { isInstance, satisfies } from '@lrsx/evaluate';
export type { Counterexample, EvaluationPath } from './counterexample.js';
export { alphaEquivalent, alphaKey, equalTerms } from '@lrsx/evaluate';
export { evaluate, trace, type Evaluation, type EvaluationOptions, type Trace, type TraceStep } from '@lrsx/evaluate';
export { matchExpression, matchRule, type MatchOptions, type Rewrite } from '@lrsx/evaluate';
export { isAnswer, reductionSteps, transformationSteps, type Step, type StepOptions } from '@lrsx/evaluate';
export { capturedVariables, freeVariables, satisfiesDvc, satisfiesLvc, toDvc } from '@lrsx/evaluate';
export { deadRules } from './dead-rules.js';
export { exampleOf, type ExampleOptions } from './examples.js';
export {
  counterexampleSearch,
  findCounterexample,
  stepwiseSearch,
  type Search,
  type SearchOptions,
  type SearchResult,
} from './search/find.js';
export { answerChanges, mayConfuseAnswers } from './answer-changes.js';
export { programsLike } from './programs.js';
export { findEscape } from './escape.js';
export { homelessLaws } from './homeless.js';
