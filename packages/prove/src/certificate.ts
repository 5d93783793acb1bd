/** Writes the certificate of a run: the header and units of the diagram method, then the lines of the other ways, then the refutations. */
import { meaningOf, type Claim, type Header } from '@lrsx/check';
import { refutationLine, type Lemma } from '@lrsx/check/internal';
import type { Calculus } from '@lrsx/syntax';
import { premiseAttempts, restingOn } from './arguments.js';
import type { Ledger } from './ledger.js';
import { contextsOf, DIAGRAMS, improves } from './outcome.js';
import { diagramsOf, type Attempt } from './pool.js';
import type { TransformationResult } from './result.js';
import { distinct } from './induction.js';
import type { Workshop } from './workshop.js';

/** The claims, with the lemmas and all attempts that they rest on. */
function claimsOf(
  workshop: Workshop,
  names: readonly string[],
): { claims: Claim[]; lemmas: Lemma[]; attempts: Attempt[] } {
  const { pool } = workshop;
  const entries = names.map((name) => pool.get(name));
  const claims = entries.map((entry): Claim => ({
    name: entry.transformation.name,
    contexts: contextsOf(workshop, entry),
    improvement: improves(workshop, entry),
    should: entry.should?.proofs,
  }));
  const byLemma = entries.filter((entry, i) => entry.argument && !claims[i].contexts);
  const roots = entries.flatMap((entry, i) => {
    const { contexts } = claims[i];
    const own = entry.attempts.filter(({ state }) => state.kind === 'proved');
    return [
      ...own,
      ...(contexts ? pool.get(contexts.closure).attempts : premiseAttempts(entry)),
      ...(entry.should?.uses ?? []),
    ];
  });
  const attempts = restingOn(pool, roots);
  const argued = new Set([
    ...byLemma,
    ...attempts.flatMap(({ state, entry }) => (state.kind === 'free' ? [entry] : [])),
  ]);
  const lemmas = [...pool.lemmas]
    .filter((entry) => argued.has(entry))
    .flatMap(({ transformation: { name }, argument }): Lemma[] => {
      if (!argument) return [];
      const premises = argument.premises.map(({ transformation }) => transformation.name);
      return [{ name, ...argument.theorem, cls: argument.cls, premises }];
    });
  return { claims, lemmas, attempts };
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
  const { claims, lemmas, attempts } = workshop ? claimsOf(workshop, proved) : { claims: [], lemmas: [], attempts: [] };
  const header: Header = {
    format: 'lrsx-certificate',
    version: 2,
    calculus: meaningOf(calculus),
    deterministic: workshop?.facts.deterministic ?? false,
    closures: workshop?.facts.closures ?? [],
    derived: [...new Set(attempts.map(({ entry }) => entry))]
      .filter(({ origin }) => origin)
      .map(({ transformation }) => transformation),
    goals: attempts
      .filter(({ state }) => state.kind === 'proved')
      .map((attempt) => ({
        name: attempt.name,
        reversed: attempt.reversed,
        diagrams: distinct(diagramsOf(attempt)),
        termination: attempt.state.kind === 'proved' ? attempt.state.termination.proof : undefined,
      })),
    ...(lemmas.length > 0 && { lemmas }),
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
