/** Writes the certificate of a run: the header and units of the diagram method, then the lines of the other ways, then the refutations. */
import { meaningOf, refutationLine, type Claim, type Header, type Lemma } from '@lrsx/check';
import type { Calculus } from '@lrsx/syntax';
import type { Ledger } from './ledger.js';
import { contextsOf, DIAGRAMS, improves } from './outcome.js';
import { diagramsOf, type Attempt, type Entry } from './pool.js';
import type { TransformationResult } from './result.js';
import { distinct } from './settle.js';
import type { Workshop } from './workshop.js';

/** The claims, with the lemmas and all attempts that they rest on. */
function claimsOf(
  workshop: Workshop,
  names: readonly string[],
): { claims: Claim[]; lemmas: Lemma[]; attempts: Attempt[] } {
  const { pool } = workshop;
  const [attempts, argued] = [new Set<Attempt>(), new Set<Entry>()];
  const need = (roots: readonly Attempt[]): void => {
    for (const attempt of roots.flatMap((root) => pool.closure(root))) {
      attempts.add(attempt);
      if (attempt.state.kind === 'free') needArgument(attempt.entry);
    }
  };
  const needArgument = (entry: Entry): void => {
    if (argued.has(entry)) return;
    argued.add(entry);
    need(entry.argument?.premises.flatMap((premise) => premise.attempts) ?? []);
  };
  const claims = names.map((name): Claim => {
    const entry = pool.get(name);
    const contexts = contextsOf(workshop, entry);
    if (!contexts && entry.argument) needArgument(entry);
    need(entry.attempts.filter(({ state }) => state.kind === 'proved'));
    need([...(contexts ? pool.get(contexts.closure).attempts : []), ...(entry.should?.uses ?? [])]);
    return { name, contexts, improvement: improves(workshop, entry), should: entry.should?.proofs };
  });
  const lemmas = [...pool.lemmas]
    .filter((entry) => argued.has(entry))
    .flatMap(({ transformation: { name }, argument }): Lemma[] => {
      if (!argument) return [];
      const premises = argument.premises.map(({ transformation }) => transformation.name);
      return [{ name, ...argument.theorem, cls: argument.cls, premises }];
    });
  return { claims, lemmas, attempts: [...attempts] };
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
