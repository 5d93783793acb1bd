/** The order in which the ways are tried: cheap ones first, and each only on what is still open. */
import type { Way } from './way.js';
import { byClosures } from './ways/closures.js';
import { byDiagrams } from './ways/diagrams.js';
import { byHelpers } from './ways/helpers.js';
import { byCounterexamples } from './ways/refutation.js';
import { byRepairs } from './ways/repairs.js';
import { bySplits } from './ways/splits.js';
import type { Workshop } from './workshop.js';

/** A calculus that the diagram method does not take has no workshop. */
export const strategy = (workshop: Workshop | undefined): Way[] => [
  byDiagrams(workshop),
  byCounterexamples(0.05),
  bySplits(workshop),
  byCounterexamples(0.4, 'unknown'),
  byHelpers(workshop),
  byClosures(workshop),
  byCounterexamples(1),
  byRepairs(workshop, [byDiagrams, bySplits, byHelpers, byClosures]),
];
