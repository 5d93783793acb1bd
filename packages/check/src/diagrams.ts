/** The diagram method's part of a certificate: the units one by one, and then the goals and claims of the header. */
import { eachOverlap, findBranching } from '@lrsx/overlaps';
import { ALL_CONTEXTS, printDiagram, type Calculus, type Diagram } from '@lrsx/syntax';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { Basis } from './basis.js';
import { addsNoCost, closeUnder, dependencies, isClosedUnder, type GoalName } from './claims.js';
import {
  canonical,
  decodeHeader,
  decodeUnit,
  demand,
  Rejection,
  type Claim,
  type MoveReference,
  type ProvedGoal,
} from './format.js';
import { reasonOf, type Confirmed } from './frame.js';
import { checkTermination } from './termination.js';
import { checkUnit, type Finding } from './unit.js';

/** The check of one unit, as plain data: the calculus as JSON, the header, and the unit's line. */
export interface CheckTask {
  readonly calculus: string;
  readonly header: string;
  readonly unit: string;
}

/** What came of a `CheckTask`. */
export type CheckTaskResult = Either<string, Finding>;

const describe = ({ kind, name, index, reversed }: MoveReference): string =>
  `${kind === 'transformation' ? `${name}, ${reversed ? 'commuting' : 'forking'},` : kind} rule ${index + 1}`;

/** A function that checks units. It keeps the rules of the last calculus. */
export function createChecker(): (task: CheckTask) => CheckTaskResult {
  let last: (Omit<CheckTask, 'unit'> & { basis: Basis }) | undefined;
  return ({ calculus, header, unit: line }) => {
    let place = '';
    try {
      if (last?.calculus !== calculus || last.header !== header)
        last = { calculus, header, basis: new Basis(JSON.parse(calculus) as Calculus, decodeHeader(header)) };
      const unit = decodeUnit(line);
      place = `${describe(unit.subject)}: `;
      return right(checkUnit(last.basis, unit));
    } catch (error) {
      return left(place + reasonOf(error));
    }
  };
}

/** Checks all that the units do not, given what they show. */
export function conclude(basis: Basis, findings: readonly Finding[]): Confirmed[] {
  const { theory, header, calculus } = basis;
  const bySubject = new Map(findings.map((finding) => [canonical(finding.subject), finding]));
  const required = (subject: MoveReference): Finding => {
    const finding = bySubject.get(canonical(subject));
    demand(finding, `${describe(subject)} has no proof`);
    return finding;
  };
  header.closures.forEach((_, index) => required({ kind: 'closure', name: '', index, reversed: false }));

  let answersReduce = false;
  for (const reduction of header.deterministic ? theory.reductions : []) {
    demand(!findBranching(theory, reduction), `the calculus is not deterministic, at SR,${reduction.names[0]}`);
    for (const answer of theory.answers) {
      let overlaps = false;
      if (eachOverlap(theory, reduction.rule, answer.rule, () => void (overlaps = true)) === 'complete' && !overlaps)
        continue;
      required({ kind: 'reduction', name: '', index: reduction.index, reversed: false });
      answersReduce = true;
    }
  }

  const direction = ({ name, reversed }: GoalName): string =>
    `the ${reversed ? 'commuting' : 'forking'} direction of ${name}`;
  const goalFor = (wanted: GoalName): ProvedGoal => {
    const goal = header.goals.find(({ name, reversed }) => name === wanted.name && reversed === wanted.reversed);
    demand(goal, `${direction(wanted)} is needed, and has no diagrams`);
    return goal;
  };
  const systemOf = (goal: GoalName): Diagram[] =>
    dependencies(goal, (each) => goalFor(each).diagrams).flatMap((each) => goalFor(each).diagrams);
  for (const goal of header.goals) {
    const { name, reversed } = goal;
    demand(goalFor(goal) === goal, `${direction(goal)} is there twice`);
    const rules = basis.rulesOf(name).map(({ index }) => required({ kind: 'transformation', name, index, reversed }));
    for (const index of rules.flatMap(({ covering }) => covering))
      demand(rules[index].method !== 'subsumed', `the rules of ${name} subsume each other`);
    const [found, listed] = [rules.flatMap(({ diagrams }) => diagrams), goal.diagrams.map(printDiagram)];
    for (const text of found) demand(listed.includes(text), `${direction(goal)} lacks the diagram ${text}`);
    for (const text of listed) demand(found.includes(text), `no join of ${direction(goal)} has the diagram ${text}`);
    const terminates = checkTermination(encodeDiagrams(systemOf(goal), { answersReduce }), goal.termination);
    if (isLeft(terminates))
      throw new Rejection(`the termination argument for ${direction(goal)} fails: ${terminates.left}`);
  }

  const proved = (name: string): void => [false, true].forEach((reversed) => goalFor({ name, reversed }));
  return header.claims.map(({ name, contexts, improvement }: Claim): Confirmed => {
    demand(
      calculus.transformations.some((rule) => rule.name === name),
      `the file has no transformation ${name}`,
    );
    proved(name);
    // An improvement has to hold in the contexts of the verdict.
    for (const each of improvement ? [name, contexts?.closure ?? name] : [])
      demand(
        calculus.cost.length > 0 && addsNoCost(systemOf({ name: each, reversed: false }), calculus.cost, answersReduce),
        `the diagrams of ${each} do not show an improvement`,
      );
    if (!contexts) return { name, verdict: 'convergence-equivalent', assumptions: theory.assumptions, improvement };
    const { cls, closure } = contexts;
    demand(cls === ALL_CONTEXTS || calculus.sufficient.includes(cls), `the file does not declare ${cls} sufficient`);
    proved(closure);
    const sides = (of: string): string[] =>
      basis.transformation(of).rules.map(({ left, right, constraints }) => canonical([left, right, constraints]));
    const closed = basis.transformation(name).rules.map((rule) => closeUnder(rule, cls));
    const covers =
      closure === name ||
      closed.every(({ left, right, constraints }) => sides(closure).includes(canonical([left, right, constraints])));
    demand(covers, `${closure} is not the closure of ${name}`);
    demand(
      basis.rulesOf(closure).every((rule) => isClosedUnder(theory, rule, cls)),
      `${closure} is not closed under the contexts of ${cls}`,
    );
    return {
      name,
      verdict: 'correct',
      assumptions: [...(cls === ALL_CONTEXTS ? [] : [`${cls} is sufficient`]), ...theory.assumptions],
      improvement,
    };
  });
}
