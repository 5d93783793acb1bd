/** Turns the state of the diagram method into findings. */
import { addsNoCost, isClosedUnder, type Claim } from '@lrsx/check';
import type { Rewrite } from '@lrsx/alpha/internal';
import type { Closure } from '@lrsx/diagrams/internal';
import { printDiagram, printRule } from '@lrsx/syntax';
import { present } from '@lrsx/syntax/internal';
import { restingOn } from './arguments.js';
import { obstaclesOf } from './obstacles.js';
import { closureOf, diagramsOf, isProved, type Attempt, type Entry } from './pool.js';
import { contextLemma, sentenceOf } from './reasoning.js';
import type { DiagramEvidence, DirectionResult } from './result.js';
import { unite, withUnions } from './unions.js';
import type { Finding } from './way.js';
import type { Workshop } from './workshop.js';

const EXAMPLES = 3;

/** The name of the method in its findings. */
export const DIAGRAMS = 'diagrams';

/** The class and the closure that make a transformation correct. A theorem goes before an assumption. */
export function contextsOf({ run, pool, sufficiency }: Workshop, entry: Entry): Claim['contexts'] {
  const { argument, attempts, moves, transformation } = entry;
  const cls = [...sufficiency.established, ...run.calculus.sufficient].find(
    (name) =>
      attempts.every(({ state }) => state.kind === 'proved') &&
      moves.every((move) => isClosedUnder(pool.theory, move, name)),
  );
  if (cls !== undefined) return { cls, closure: transformation.name };
  return argument?.theorem.by === 'contexts'
    ? { cls: argument.cls, closure: argument.premises[0].transformation.name }
    : undefined;
}

export const isCorrect = (workshop: Workshop, entry: Entry): boolean =>
  entry.argument !== undefined || contextsOf(workshop, entry) !== undefined;

/** The entry and the premises that its verdict rests on, and theirs. */
function groundsOf(workshop: Workshop, entry: Entry): Entry[] {
  const standsAlone = contextsOf(workshop, entry)?.closure === entry.transformation.name;
  const premises = standsAlone ? [] : (entry.argument?.premises ?? []);
  return [entry, ...premises.flatMap((premise) => groundsOf(workshop, premise))];
}

/** An attempt with the parts that it was split into. */
const withParts = (attempt: Attempt): Attempt[] => [
  attempt,
  ...(attempt.state.split?.parts ?? []).map(({ attempts }) => attempts[Number(attempt.reversed)]),
];

function directionOf({ run, pool }: Workshop, attempts: readonly Attempt[], proved: boolean): DirectionResult {
  const own = [...new Set(attempts.flatMap(withParts))];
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
  // The largest system has the others in it, as far as they belong together.
  const { state } = attempts.reduce((a, b) => (pool.closure(b).includes(a) || a.state.kind !== 'proved' ? b : a));
  return {
    proved,
    overlaps: rules.reduce((sum, { overlaps }) => sum + overlaps, 0),
    joins: rules.reduce((sum, { joins }) => sum + joins, 0),
    diagrams: [...evidence.values()].sort((a, b) => rank(a) - rank(b)),
    helpers: [...new Set(used)].filter((name) => !own.some((each) => each.name === name)),
    ...(state.kind === 'proved' && state.rules.length > 0 && { termination: state.termination }),
  };
}

/** In all the contexts that the verdict speaks of. A context lemma that is only assumed says nothing of cost. */
export function improves(workshop: Workshop, entry: Entry): boolean {
  const { run, facts, pool, sufficiency } = workshop;
  const { cost } = run.calculus;
  const contexts = contextsOf(workshop, entry);
  if (cost.length === 0 || (!contexts && entry.argument)) return false;
  const itself = contexts && sufficiency.established.includes(contexts.cls) ? [] : [entry];
  const roots = [...itself, ...(contexts ? [pool.get(contexts.closure)] : [])].map(({ attempts }) => attempts[0]);
  const diagrams = roots.flatMap((root) => pool.closure(root)).flatMap(diagramsOf);
  return roots.every(({ isDone }) => isDone) && addsNoCost(diagrams, cost, facts.answersReduce);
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
  const { pool, sufficiency } = workshop;
  const contexts = contextsOf(workshop, entry);
  const verdict = isCorrect(workshop, entry) ? 'correct' : isProved(entry) ? 'convergence-equivalent' : 'unknown';
  const closure = closureOf(entry);
  // The obstacles of a closure are those that stand between the law and `correct`.
  const failing = closure?.attempts.some(({ state }) => state.kind !== 'open') ? closure : entry;
  const grounds = verdict === 'unknown' ? [failing] : verdict === 'correct' ? groundsOf(workshop, entry) : [entry];
  const [forking, commuting] = [0, 1].map((side) => {
    const attempts = grounds.map((each) => each.attempts[side]).filter(({ isDone }) => isDone || verdict === 'unknown');
    return directionOf(workshop, attempts, attempts[0].isDone);
  });
  const mentioned = restingOn(
    pool,
    grounds.flatMap(({ attempts }) => attempts.filter(({ isDone }) => isDone || verdict === 'unknown')),
  );
  const free = mentioned.filter(({ state }) => state.kind === 'free').map((attempt) => attempt.entry);
  const argued = new Set([...(contexts?.closure === entry.transformation.name ? [] : grounds), ...free]);
  const cls = contexts?.cls ?? sufficiency.cls;
  const reasoning = [
    ...[...argued].flatMap((each) => (each.argument ? [sentenceOf(each, each.argument)] : [])),
    ...(sufficiency.established.includes(cls) ? contextLemma(cls) : []),
  ];
  const shown = [...forking.diagrams, ...commuting.diagrams]
    .flatMap(({ diagram }) => diagram.join)
    .flatMap((arrow) => (arrow.kind === 'transformation' ? [pool.get(arrow.name)] : []));
  return {
    name: entry.transformation.name,
    by: DIAGRAMS,
    verdict,
    assumptions: [
      ...(contexts && !sufficiency.established.includes(contexts.cls) ? [`${contexts.cls} is sufficient`] : []),
      ...pool.theory.assumptions,
    ],
    improvement: verdict !== 'unknown' && improves(workshop, entry),
    ...(verdict === 'correct' && reasoning.length > 0 && { reasoning }),
    forking,
    commuting,
    derived: [...new Set([...mentioned.map((attempt) => attempt.entry), ...shown])].flatMap(
      ({ origin, transformation: { name, rules } }) =>
        origin ? [{ name, origin, rules: rules.map((rule) => ruleText(workshop, name, rule, 'transformation')) }] : [],
    ),
    open: verdict === 'unknown' ? obstaclesOf(failing) : [],
    seeds: [...new Set([entry, failing])]
      .flatMap(({ attempts }) => attempts)
      .flatMap(({ state }) => state.rules.flatMap((rule) => rule?.open.map(({ seed }) => seed) ?? [])),
  };
}
