/** The order in which the ways are tried: cheap ones first, and each only on what is still open. */
import type { Way } from './way.js';
import { byContextLemma } from './ways/contexts.js';
import { byDiagrams } from './ways/diagrams.js';
import { byFreeSteps } from './ways/free-steps.js';
import { byHelpers } from './ways/helpers.js';
import { byHypothesisFirst } from './ways/hypothesis.js';
import { byOccurrences } from './ways/occurrences.js';
import { byCounterexamples, byShouldCounterexamples, withDoubts } from './ways/refutation.js';
import { byRepairs } from './ways/repairs.js';
import { byRests } from './ways/rests.js';
import { byShouldDiagrams } from './ways/should.js';
import { bySplits } from './ways/splits.js';
import { bySymbolicEvaluation, bySymbolicShould } from './ways/symbolic.js';
import { byDiagramsAsWritten } from './ways/top.js';
import { byValues } from './ways/values.js';
import type { Workshop } from './workshop.js';

/** A calculus that the diagram method does not take has no workshop. */
export const strategy = (workshop: Workshop | undefined): Way[] => [
  workshop ? byDiagrams(workshop) : bySymbolicEvaluation(0.2),
  byCounterexamples(0.05),
  byContextLemma(workshop),
  byValues(workshop),
  ...(workshop ? [bySymbolicEvaluation(0.2)] : []),
  bySplits(workshop),
  byCounterexamples(0.25, 'unknown'),
  byOccurrences(workshop),
  byHypothesisFirst(workshop),
  byHelpers(workshop),
  byFreeSteps(workshop),
  byRests(workshop),
  byDiagramsAsWritten(workshop),
  bySymbolicEvaluation(1),
  bySymbolicShould,
  byShouldDiagrams(workshop),
  byCounterexamples(1),
  byShouldCounterexamples,
  withDoubts,
  byRepairs(workshop, [byDiagrams, byContextLemma, bySplits, byHelpers]),
];
