/** The parts of the engine that the main entry has to keep. */
import * as internal from './internal/index.js';

/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Frame = internal.Frame;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const ALL_CONTEXTS = internal.ALL_CONTEXTS;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const identity = internal.identity;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const present = internal.present;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Naming = internal.Naming;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Presentation = internal.Presentation;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const expand = internal.expand;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Expansion = internal.Expansion;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Shape = internal.Shape;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const forks = internal.forks;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const lastFrames = internal.lastFrames;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const prefixes = internal.prefixes;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Fork = internal.Fork;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Prefix = internal.Prefix;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const plugChain = internal.plugChain;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const substituteNonCapture = internal.substituteNonCapture;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const letVariables = internal.letVariables;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const capturedVariables = internal.capturedVariables;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const constraintOccurrences = internal.constraintOccurrences;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const atomicConstraints = internal.atomicConstraints;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const descend = internal.descend;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const boundAtoms = internal.boundAtoms;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const instantiate = internal.instantiate;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Slot = internal.Slot;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Pattern = internal.Pattern;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Side = internal.Side;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type ScopedRule = internal.ScopedRule;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Matcher = internal.Matcher;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const reverse = internal.reverse;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const isApplicable = internal.isApplicable;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const head = internal.head;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Atom = internal.Atom;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type ScopedKind = internal.ScopedKind;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Head = internal.Head;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const NONE = internal.NONE;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const Scoped = internal.Scoped;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export type Scoped = internal.Scoped;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const HEADS = internal.HEADS;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const SCOPED_HOLE = internal.SCOPED_HOLE;
/** @deprecated Import it from `@lrsx/syntax/internal`. */
export const boundVariable = internal.boundVariable;
