/** Writes the certificate of a run: the header and units of the diagram method, then the lines of the other ways, then the refutations. */
import { meaningOf, refutationLine, type Claim, type Header } from '@lrsx/check';
import type { Calculus } from '@lrsx/syntax';
import type { Ledger } from './ledger.js';
import { contextsOf, DIAGRAMS, improves } from './outcome.js';
import { diagramsOf, type Attempt } from './pool.js';
import type { TransformationResult } from './result.js';
import { distinct } from './settle.js';
import type { Workshop } from './workshop.js';

/** The claims, and all attempts that they rest on. */
function claimsOf(workshop: Workshop, names: readonly string[]): { claims: Claim[]; attempts: Attempt[] } {
  const { pool } = workshop;
  const claims = names.map((name): Claim => {
    const entry = pool.get(name);
    return { name, contexts: contextsOf(workshop, entry), improvement: improves(workshop, entry) };
  });
  const roots = claims
    .flatMap(({ name, contexts }) => [name, contexts?.closure ?? name])
    .flatMap((name) => pool.get(name).attempts);
  return { claims, attempts: [...new Set(roots.flatMap((root) => pool.closure(root)))] };
}

/** The counterexamples of a result, whichever way has found them. */
const refutationsOf = (calculus: Calculus, { name, counterexample, should }: TransformationResult): string[] =>
  [
    counterexample && refutationLine(calculus, name, counterexample, 'may'),
    should?.counterexample && refutationLine(calculus, name, should.counterexample, 'should'),
  ].flatMap((line) => line ?? []);

export function certificateOf(
  calculus: Calculus,
  workshop: Workshop | undefined,
  ledger: Ledger,
  names: readonly string[],
): string[] {
  const proved = names.filter((name) => {
    const finding = ledger.decisive(name);
    return finding?.by === DIAGRAMS && finding.verdict !== 'unknown';
  });
  const { claims, attempts } = workshop ? claimsOf(workshop, proved) : { claims: [], attempts: [] };
  const header: Header = {
    format: 'lrsx-certificate',
    version: 2,
    calculus: meaningOf(calculus),
    deterministic: workshop?.facts.deterministic ?? false,
    closures: workshop?.facts.closures ?? [],
    derived: [...new Set(attempts.map(({ entry }) => entry))]
      .filter(({ origin }) => origin)
      .map(({ transformation }) => transformation),
    goals: attempts.map((attempt) => ({
      name: attempt.name,
      reversed: attempt.reversed,
      diagrams: distinct(diagramsOf(attempt)),
      termination: attempt.state.kind === 'proved' ? attempt.state.termination.proof : undefined,
    })),
    claims,
  };
  const withoutPlaces = (key: string, value: unknown): unknown => (key === 'place' ? undefined : value);
  return [
    JSON.stringify(header, withoutPlaces),
    ...(workshop?.facts.lines ?? []),
    ...attempts.flatMap(({ state }) => state.rules.map((rule) => rule?.line ?? '')),
    ...new Set(names.flatMap((name) => ledger.findingsOn(name)).flatMap(({ certificate = [] }) => certificate)),
    ...names.flatMap((name) => refutationsOf(calculus, ledger.resultOf(name))),
  ];
}
