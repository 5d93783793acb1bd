/** The parts of the engine that the main entry has to keep. */
import * as internal from './internal/index.js';

/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const proveClosure = internal.proveClosure;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type ProvedClosure = internal.ProvedClosure;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const conjectures = internal.conjectures;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const withoutFloats = internal.withoutFloats;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const computeDiagrams = internal.computeDiagrams;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const isOversized = internal.isOversized;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type DiagramOptions = internal.DiagramOptions;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type FoundDiagram = internal.FoundDiagram;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type RuleDiagrams = internal.RuleDiagrams;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Open = internal.Open;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Goal = internal.Goal;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Means = internal.Means;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Setting = internal.Setting;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const fromReduction = internal.fromReduction;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const inWiderContexts = internal.inWiderContexts;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const restrictTo = internal.restrictTo;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const throughIndirections = internal.throughIndirections;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const withoutDetails = internal.withoutDetails;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const withoutSurroundings = internal.withoutSurroundings;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const subsume = internal.subsume;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const viewOf = internal.viewOf;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type CaseView = internal.CaseView;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const letrecLaws = internal.letrecLaws;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const findBranching = internal.findBranching;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Branching = internal.Branching;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const isSmaller = internal.isSmaller;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const eachOverlap = internal.eachOverlap;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const instancesOf = internal.instancesOf;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Case = internal.Case;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Completeness = internal.Completeness;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const diagramOf = internal.diagramOf;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Proof<S = internal.Step> = internal.Proof<S>;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Step = internal.Step;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Ways<S = internal.Step> = internal.Ways<S>;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const split = internal.split;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Split = internal.Split;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const isStuck = internal.isStuck;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const backwards = internal.backwards;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const readClosure = internal.readClosure;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const readTheory = internal.readTheory;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const readTransformation = internal.readTransformation;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export const transformationsOf = internal.transformationsOf;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Closure = internal.Closure;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Move = internal.Move;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Theory = internal.Theory;
/** @deprecated Import it from `@lrsx/diagrams/internal`. */
export type Transformation = internal.Transformation;
