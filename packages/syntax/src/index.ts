/**
 * Terms, rules and calculi as plain data, with constructors, a parser and a printer.
 * @module
 */
export type * from './calculus.js';
export type * from './diagnostic.js';
export type * from './diagram.js';
export * from './extensions.js';
export {
  plug,
  substitute,
  substituteEnvironment,
  substituteValue,
  type Sort,
  type Substitution,
  type Value,
} from './substitution.js';
export * from './term.js';
export { occurrences, partsOf, type Occurrence } from './variables.js';
export type { ContextClass } from './classes/automaton.js';
export { compileClasses, type ContextClasses } from './classes/classes.js';
export { definitionsOf } from './classes/present.js';
export { computeTables, missingEntries, type Tables } from './classes/entries.js';
export { ClassTooLarge } from './classes/work.js';
export { parseDiagrams, printArrow, printDiagram } from './diagram-text.js';
export { calculusCodec, diagramCodec, ruleCodec, termCodec } from './codecs.js';
export { formatDiagnostic } from './print/format-diagnostic.js';
export { printCalculus, printRule, ruleLabel, type RuleKind } from './print/print-calculus.js';
export { printConstraints, printEnvironment, printTerm, printValue } from './print/print-term.js';
export { decodeText } from './read/decode.js';
export type { Resolver } from './read/imports.js';
export { LIMITS } from './read/limits.js';
export { parseCalculus, type ParseOptions } from './read/read-calculus.js';
export { parseExpression, parseProgram, parseRule } from './read/read-fragment.js';
export { tokenize, type Token, type TokenKind } from './read/tokens.js';
export { fill, type Assignment } from './front/assignment.js';
export { apply, bind, context, lambda, letrec, meta, variable } from './front/build.js';
export type { CalculusInput, RuleInput, TermInput, TermOptions } from './front/input.js';
export { InputError, unwrap, type Found, type Result, type SearchOptions } from './front/result.js';
export { signatureOf, term, termIn, type Splice, type TermTag } from './front/template.js';
export { resolveShipped, shippedCalculi } from './shipped.js';
export * from './deprecated.js';
