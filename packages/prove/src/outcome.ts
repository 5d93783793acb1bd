/** Turns the state of the diagram method into findings. */
import { addsNoCost, isClosedUnder, type Claim } from '@lrsx/check';
import type { Rewrite } from '@lrsx/alpha';
import type { Closure } from '@lrsx/diagrams';
import { ALL_CONTEXTS, present, printDiagram, printRule } from '@lrsx/syntax';
import { obstaclesOf } from './obstacles.js';
import { diagramsOf, isProved, type Attempt, type Entry } from './pool.js';
import type { DiagramEvidence, DirectionResult } from './result.js';
import { unite, withUnions } from './unions.js';
import type { Finding } from './way.js';
import type { Workshop } from './workshop.js';

const EXAMPLES = 3;

/** The name of the method in its findings. */
export const DIAGRAMS = 'diagrams';

/** The class that makes a proved transformation correct; all contexts go before an assumption. */
export function contextsOf({ run, pool }: Workshop, entry: Entry): Claim['contexts'] {
  if (!isProved(entry)) return undefined;
  const cls = [ALL_CONTEXTS, ...run.calculus.sufficient].find((name) =>
    entry.moves.every((move) => isClosedUnder(pool.theory, move, name)),
  );
  return cls === undefined ? entry.closed : { cls, closure: entry.transformation.name };
}

/** An attempt with the parts that it was split into. */
const withParts = (attempt: Attempt): Attempt[] => [
  attempt,
  ...(attempt.state.split?.parts ?? []).map(({ attempts }) => attempts[Number(attempt.reversed)]),
];

function directionOf({ run, pool }: Workshop, attempt: Attempt, closure: Entry | undefined): DirectionResult {
  const closed = closure?.attempts[Number(attempt.reversed)];
  const own = [...new Set([attempt, ...(closed ? [closed] : [])].flatMap(withParts))];
  const rules = own.flatMap((each) => each.state.rules).filter((rule) => rule !== undefined);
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
  const { state } = closed && pool.closure(closed).includes(attempt) ? closed : attempt;
  return {
    proved: attempt.state.kind === 'proved',
    overlaps: rules.reduce((sum, { overlaps }) => sum + overlaps, 0),
    joins: rules.reduce((sum, { joins }) => sum + joins, 0),
    diagrams: [...evidence.values()].sort((a, b) => rank(a) - rank(b)),
    helpers: [...new Set(used)].filter((name) => !own.some((each) => each.name === name)),
    ...(state.kind === 'proved' && { termination: state.termination }),
  };
}

/** In all the contexts that the verdict speaks of. */
export function improves(workshop: Workshop, entry: Entry): boolean {
  const { run, facts, pool } = workshop;
  const { cost } = run.calculus;
  const closure = pool.get(contextsOf(workshop, entry)?.closure ?? entry.transformation.name);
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

/** How one transformation stands. */
export function findingOn(workshop: Workshop, entry: Entry): Finding {
  const { pool } = workshop;
  const contexts = contextsOf(workshop, entry);
  const verdict = contexts ? 'correct' : isProved(entry) ? 'convergence-equivalent' : 'unknown';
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
    by: DIAGRAMS,
    verdict,
    assumptions: [
      ...(contexts && contexts.cls !== ALL_CONTEXTS ? [`${contexts.cls} is sufficient`] : []),
      ...pool.theory.assumptions,
    ],
    improvement: isProved(entry) && improves(workshop, entry),
    forking,
    commuting,
    derived: [...new Set([...mentioned.map((attempt) => attempt.entry), ...shown])].flatMap(
      ({ origin, transformation: { name, rules } }) =>
        origin ? [{ name, origin, rules: rules.map((rule) => ruleText(workshop, name, rule, 'transformation')) }] : [],
    ),
    open: verdict === 'unknown' ? obstaclesOf(entry) : [],
    seeds: entry.attempts.flatMap(({ state }) =>
      state.rules.flatMap((rule) => rule?.open.map(({ seed }) => seed) ?? []),
    ),
  };
}
