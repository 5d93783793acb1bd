/** The JSON of `lrsx prove --json`. It holds no times, so that it is the same on every run. */
import type { DirectionResult, Obstacle, ProofResult, ShouldResult, TransformationResult } from '@lrsx/prove';
import { printDiagram } from '@lrsx/syntax';
import type { Derivation } from '@lrsx/tactics';
import { goalCount } from './theorems.js';

/** One direction, with its diagrams in the paper's text form. */
export interface JsonDirection extends Pick<DirectionResult, 'proved' | 'overlaps' | 'joins' | 'helpers'> {
  readonly diagrams: readonly string[];
}

/** Something that is open, with any diagrams in the paper's text form. */
export type JsonObstacle =
  | Exclude<Obstacle, { kind: 'termination' }>
  | (Omit<Extract<Obstacle, { kind: 'termination' }>, 'diagrams'> & { readonly diagrams: readonly string[] });

/** A theorem of a proof by symbolic evaluation. The goals themselves are there only on request. */
export interface JsonDerivation extends Pick<Derivation, 'title'>, Partial<Omit<Derivation, 'title'>> {
  readonly goals: number;
}

/** The verdict on one transformation. */
export interface JsonResult extends Omit<
  TransformationResult,
  'forking' | 'commuting' | 'open' | 'derivations' | 'should'
> {
  readonly derivations?: readonly JsonDerivation[];
  readonly should?: Omit<ShouldResult, 'derivations'> & { readonly derivations?: readonly JsonDerivation[] };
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

const derivationsOf = (
  derivations: readonly Derivation[] | undefined,
  proofs: boolean,
): Pick<JsonResult, 'derivations'> =>
  derivations
    ? { derivations: derivations.map((each) => ({ title: each.title, goals: goalCount(each), ...(proofs && each) })) }
    : {};

const shouldOf = ({ derivations, ...rest }: ShouldResult, proofs: boolean): JsonResult['should'] => ({
  ...rest,
  ...derivationsOf(derivations, proofs),
});

const resultOf = (
  { name, verdict, assumptions, forking, commuting, open, derivations, should, ...rest }: TransformationResult,
  proofs: boolean,
): JsonResult => ({
  name,
  verdict,
  assumptions,
  forking: directionOf(forking),
  commuting: directionOf(commuting),
  ...rest,
  ...(should && { should: shouldOf(should, proofs) }),
  ...derivationsOf(derivations, proofs),
  open: open.map((obstacle) =>
    obstacle.kind === 'termination' ? { ...obstacle, diagrams: obstacle.diagrams.map(printDiagram) } : obstacle,
  ),
});

/** The value to pass to `JSON.stringify`. With `proofs`, it holds every goal of the proofs by symbolic evaluation. */
export const jsonReport = (
  { results, deterministic, closures, warnings, interrupted }: Omit<ProofResult, 'statistics'>,
  { proofs = false }: { readonly proofs?: boolean } = {},
): JsonReport => ({
  version: 1,
  results: results.map((result) => resultOf(result, proofs)),
  deterministic,
  closures,
  warnings,
  interrupted,
});
