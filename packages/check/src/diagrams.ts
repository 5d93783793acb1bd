/** The diagram method's part of a certificate: the units one by one, and then the goals and claims of the header. */
import { eachOverlap, findBranching } from '@lrsx/overlaps';
import { mayOverlap } from '@lrsx/overlaps/internal';
import { printDiagram, type Calculus } from '@lrsx/syntax';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { Basis } from './basis.js';
import type { GoalName } from './claims.js';
import { canonical, decodeHeader, decodeUnit, demand, Rejection, type MoveReference } from './format.js';
import { reasonOf, type Conclusions } from './frame.js';
import { checkTermination } from './termination.js';
import { checkUnit, type Finding } from './unit.js';
import { direction, Verdicts } from './verdicts.js';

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
export function conclude(basis: Basis, findings: readonly Finding[]): Conclusions {
  const { theory, header } = basis;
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
    for (const answer of theory.answers.filter((each) => mayOverlap(theory, reduction, each))) {
      let overlaps = false;
      if (eachOverlap(theory, reduction.rule, answer.rule, () => void (overlaps = true)) === 'complete' && !overlaps)
        continue;
      required({ kind: 'reduction', name: '', index: reduction.index, reversed: false });
      answersReduce = true;
    }
  }

  const verdicts = new Verdicts(basis, answersReduce);
  for (const lemma of header.lemmas ?? []) verdicts.lemma(lemma);
  const unitsOf = ({ name, reversed }: GoalName): Finding[] =>
    basis.rulesOf(name).map(({ index }) => required({ kind: 'transformation', name, index, reversed }));
  for (const goal of header.goals) {
    const { name } = goal;
    demand(verdicts.goalFor(goal) === goal, `${direction(goal)} is there twice`);
    const rules = unitsOf(goal);
    for (const index of rules.flatMap(({ covering }) => covering))
      demand(rules[index].method !== 'subsumed', `the rules of ${name} subsume each other`);
    const [found, listed] = [rules.flatMap(({ diagrams }) => diagrams), goal.diagrams.map(printDiagram)];
    for (const text of found) demand(listed.includes(text), `${direction(goal)} lacks the diagram ${text}`);
    for (const text of listed) demand(found.includes(text), `no join of ${direction(goal)} has the diagram ${text}`);
    const terminates = checkTermination(encodeDiagrams(verdicts.systemOf(goal), { answersReduce }), goal.termination);
    if (isLeft(terminates))
      throw new Rejection(`the termination argument for ${direction(goal)} fails: ${terminates.left}`);
  }

  const results = header.claims.map((claim) => verdicts.claim(claim));
  const robust = header.claims.filter(({ should }) => should);
  verdicts.should(robust, (goal) => unitsOf(goal).some(({ stuck }) => stuck));
  return { results, refuted: [], should: robust.map(({ name }) => ({ name, verdict: 'correct' })) };
}
