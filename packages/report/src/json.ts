/** The JSON of `lrsx prove --json`. It holds no times, so that it is the same on every run. */
import type { DirectionResult, Obstacle, ProofResult, TransformationResult } from '@lrsx/prove';
import { printDiagram } from '@lrsx/syntax';

/** One direction, with its diagrams in the paper's text form. */
export interface JsonDirection extends Pick<DirectionResult, 'proved' | 'overlaps' | 'joins' | 'helpers'> {
  readonly diagrams: readonly string[];
}

/** Something that is open, with any diagrams in the paper's text form. */
export type JsonObstacle =
  | Exclude<Obstacle, { kind: 'termination' }>
  | (Omit<Extract<Obstacle, { kind: 'termination' }>, 'diagrams'> & { readonly diagrams: readonly string[] });

/** The verdict on one transformation. */
export interface JsonResult extends Omit<TransformationResult, 'forking' | 'commuting' | 'open'> {
  readonly forking: JsonDirection;
  readonly commuting: JsonDirection;
  readonly open: readonly JsonObstacle[];
}

/** A whole run. Fields may be added within a version, and are never removed. */
export interface JsonReport extends Pick<ProofResult, 'deterministic' | 'closures' | 'warnings' | 'interrupted'> {
  readonly version: 1;
  readonly results: readonly JsonResult[];
}

const directionOf = ({ proved, overlaps, joins, diagrams, helpers }: DirectionResult): JsonDirection => ({
  proved,
  overlaps,
  joins,
  diagrams: diagrams.map(({ diagram }) => printDiagram(diagram)),
  helpers,
});

const resultOf = ({
  name,
  verdict,
  assumptions,
  forking,
  commuting,
  open,
  ...rest
}: TransformationResult): JsonResult => ({
  name,
  verdict,
  assumptions,
  forking: directionOf(forking),
  commuting: directionOf(commuting),
  ...rest,
  open: open.map((obstacle) =>
    obstacle.kind === 'termination' ? { ...obstacle, diagrams: obstacle.diagrams.map(printDiagram) } : obstacle,
  ),
});

/** The value to pass to `JSON.stringify`. */
export const jsonReport = ({
  results,
  deterministic,
  closures,
  warnings,
  interrupted,
}: Omit<ProofResult, 'statistics'>): JsonReport => ({
  version: 1,
  results: results.map(resultOf),
  deterministic,
  closures,
  warnings,
  interrupted,
});
