/** Turns the state of a finished run into results and a certificate. */
import { addsNoCost, meaningOf, type Claim, type Header } from '@lrsx/check';
import type { Rewrite } from '@lrsx/alpha';
import type { Closure } from '@lrsx/diagrams';
import { ALL_CONTEXTS, present, printDiagram, printRule } from '@lrsx/syntax';
import { obstaclesOf } from './obstacles.js';
import { diagramsOf, isProved, type Attempt, type Entry } from './pool.js';
import type { DiagramEvidence, DirectionResult, TransformationResult } from './result.js';
import { distinct, type Workshop } from './settle.js';
import { unite, withUnions } from './unions.js';
import type { Strategy } from './strategy.js';

const EXAMPLES = 3;

/** An attempt with the parts that it was split into. */
const withParts = (attempt: Attempt): Attempt[] => [
  attempt,
  ...(attempt.split?.parts ?? []).map(({ attempts }) => attempts[Number(attempt.reversed)]),
];

function directionOf({ run, pool }: Workshop, attempt: Attempt, closure: Entry | undefined): DirectionResult {
  const closed = closure?.attempts[Number(attempt.reversed)];
  const own = [...new Set([attempt, ...(closed ? [closed] : [])].flatMap(withParts))];
  const rules = own.flatMap((each) => each.rules).filter((rule) => rule !== undefined);
  const evidence = new Map<string, DiagramEvidence>();
  for (const found of rules.flatMap(({ diagrams }) => diagrams)) {
    const diagram = withUnions(found.diagram, run.calculus);
    const known = evidence.get(printDiagram(diagram));
    const examples = [...(known?.examples ?? []), ...found.examples]
      .sort((a, b) => a.source.length - b.source.length)
      .slice(0, EXAMPLES);
    evidence.set(printDiagram(diagram), { diagram, count: found.count + (known?.count ?? 0), examples });
  }
  const rank = ({ diagram: { overlap, join } }: DiagramEvidence): number =>
    own.findIndex(({ name }) => overlap.some((arrow) => arrow.kind === 'transformation' && arrow.name === name)) *
      1000 +
    (overlap[0].kind === 'answer' ? 100 : 0) +
    join.length;
  const used = own.flatMap((each) => pool.closure(each)).map(({ name }) => name);
  const termination = closed && pool.closure(closed).includes(attempt) ? closed.termination : attempt.termination;
  return {
    proved: attempt.termination !== undefined,
    overlaps: rules.reduce((sum, { overlaps }) => sum + overlaps, 0),
    joins: rules.reduce((sum, { joins }) => sum + joins, 0),
    diagrams: [...evidence.values()].sort((a, b) => rank(a) - rank(b)),
    helpers: [...new Set(used)].filter((name) => !own.some((each) => each.name === name)),
    ...(termination && { termination }),
  };
}

/** In all the contexts that the verdict speaks of. */
function improves({ run, facts, pool }: Workshop, strategy: Strategy, entry: Entry): boolean {
  const { cost } = run.calculus;
  const closure = pool.get(strategy.contexts.get(entry)?.closure ?? entry.transformation.name);
  const diagrams = [entry, closure].flatMap(({ attempts }) => pool.closure(attempts[0])).flatMap(diagramsOf);
  return cost.length > 0 && addsNoCost(diagrams, cost, facts.answersReduce);
}

function ruleText({ pool }: Workshop, name: string, rule: Rewrite, kind: 'transformation' | 'closure'): string {
  const { terms, constraints } = present(pool.theory.classes, [rule.left, rule.right], rule.constraints, {
    preferred: (own) => own,
    compound: true,
  });
  return printRule({ name, left: terms[0], right: terms[1], constraints }, kind);
}

/** A proved closure rule in input syntax. */
export const closureText = (workshop: Workshop, { names, rule }: Closure): string =>
  ruleText(workshop, unite(names, workshop.run.calculus).join('|'), rule, 'closure');

/** The verdict on one transformation of the file. */
export function resultOf(workshop: Workshop, strategy: Strategy, entry: Entry): TransformationResult {
  const { run, pool } = workshop;
  const contexts = strategy.contexts.get(entry);
  const counterexample = strategy.counterexamples.get(entry);
  const verdict = contexts
    ? 'correct'
    : counterexample
      ? 'incorrect'
      : isProved(entry)
        ? 'convergence-equivalent'
        : 'unknown';
  const closure = contexts && pool.get(contexts.closure);
  const [forking, commuting] = entry.attempts.map((attempt) => directionOf(workshop, attempt, closure));
  const mentioned = [entry, ...(closure ? [closure] : [])].flatMap(({ attempts }) =>
    attempts.flatMap((attempt) => pool.closure(attempt)),
  );
  const shown = [...forking.diagrams, ...commuting.diagrams]
    .flatMap(({ diagram }) => diagram.join)
    .flatMap((arrow) => (arrow.kind === 'transformation' ? [pool.get(arrow.name)] : []));
  return {
    name: entry.transformation.name,
    verdict,
    assumptions: [
      ...(contexts && contexts.cls !== ALL_CONTEXTS ? [`${contexts.cls} is sufficient`] : []),
      ...(verdict === 'unknown' ? [] : pool.theory.assumptions),
    ],
    ...(run.calculus.cost.length > 0 &&
      isProved(entry) &&
      !counterexample && { improvement: improves(workshop, strategy, entry) }),
    forking,
    commuting,
    derived: [...new Set([...mentioned.map((attempt) => attempt.entry), ...shown])].flatMap(
      ({ origin, transformation: { name, rules } }) =>
        origin ? [{ name, origin, rules: rules.map((rule) => ruleText(workshop, name, rule, 'transformation')) }] : [],
    ),
    ...(counterexample && { counterexample }),
    open: verdict === 'unknown' ? obstaclesOf(entry) : [],
  };
}

/** The lines of the certificate for the entries that are proved and not refuted. */
export function certificateOf(workshop: Workshop, strategy: Strategy, entries: readonly Entry[]): string[] {
  const { run, facts, pool } = workshop;
  const proved = entries.filter((entry) => isProved(entry) && !strategy.counterexamples.has(entry));
  const claims = proved.map((entry): Claim => ({
    name: entry.transformation.name,
    contexts: strategy.contexts.get(entry),
    improvement: improves(workshop, strategy, entry),
  }));
  const roots = claims
    .flatMap(({ name, contexts }) => [name, contexts?.closure ?? name])
    .flatMap((name) => pool.get(name).attempts);
  const attempts = [...new Set(roots.flatMap((root) => pool.closure(root)))];
  const header: Header = {
    format: 'lrsx-certificate',
    version: 1,
    calculus: meaningOf(run.calculus),
    deterministic: facts.deterministic,
    closures: facts.closures,
    derived: [...new Set(attempts.map(({ entry }) => entry))]
      .filter(({ origin }) => origin)
      .map(({ transformation }) => transformation),
    goals: attempts.map((attempt) => ({
      name: attempt.name,
      reversed: attempt.reversed,
      diagrams: distinct(diagramsOf(attempt)),
      termination: attempt.termination?.proof,
    })),
    claims,
  };
  const withoutPlaces = (key: string, value: unknown): unknown => (key === 'place' ? undefined : value);
  return [
    JSON.stringify(header, withoutPlaces),
    ...facts.lines,
    ...attempts.flatMap(({ rules }) => rules.map((rule) => rule?.line ?? '')),
  ];
}
