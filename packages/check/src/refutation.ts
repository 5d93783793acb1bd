/** Replays counterexamples with the plain evaluator. It follows the graphs of the certificate, and has no limits of its own. */
import {
  behaviourOf,
  findInstance,
  numbering,
  surpasses,
  whyNoProgram,
  type Graph,
  type Observation,
} from '@lrsx/evaluate/internal';
import { parseProgram, type Calculus, type Term } from '@lrsx/syntax';
import { isRight } from 'fp-ts/lib/Either.js';
import * as D from 'io-ts/lib/Decoder.js';
import { decoded, demand, index, list } from './format.js';
import type { LineChecker } from './frame.js';

/** A program in input syntax, with the indices of programs that it reduces to. */
export interface ListedProgram {
  readonly program: string;
  readonly next: readonly number[];
}

/** Two programs that are one step of a transformation apart, each at the head of its reduction graph. */
export interface Refutation {
  readonly kind: 'refutation';
  readonly name: string;
  readonly observation: Observation;
  readonly before: readonly ListedProgram[];
  readonly after: readonly ListedProgram[];
}

const graph = list(D.struct({ program: D.string, next: list(index) }));
const refutation: D.Decoder<unknown, Refutation> = D.struct({
  kind: D.literal('refutation'),
  name: D.string,
  observation: D.literal('may', 'should'),
  before: graph,
  after: graph,
});

/** The graph with its true outcomes. Every edge must be a reduction; whether a node has them all is found out here. */
function replay(calculus: Calculus, listed: readonly ListedProgram[], place: string): Graph & { start: Term } {
  demand(listed.length > 0, `${place} is empty`);
  const numberOf = numbering();
  const programs = listed.map(({ program: text }, at) => {
    const program = parseProgram(text, calculus);
    demand(isRight(program), `program ${at + 1} of ${place} is no ground expression of the language`);
    demand(numberOf(program.right, at) === at, `program ${at + 1} of ${place} repeats an earlier one`);
    return program.right;
  });
  const fault = whyNoProgram(calculus, programs[0]);
  demand(!fault, `${place} does not start with a program: ${fault}`);
  const nodes = listed.map(({ next }, at) => {
    const behaviour = behaviourOf(calculus, programs[at]);
    const [{ outcomes, gap: unlisted }, { steps, gap }] = [behaviour.outcomes(), behaviour.reductions()];
    const reducts = steps.map(({ result }) => numberOf(result, -1));
    for (const to of next)
      demand(reducts.includes(to), `program ${at + 1} of ${place} does not reduce to program ${to + 1}`);
    const complete = !gap && !unlisted && reducts.every((to) => next.includes(to));
    return { outcomes, edges: next.map((to) => ({ to })), complete };
  });
  return { start: programs[0], nodes };
}

/** Throws a `Rejection` unless the line refutes its transformation. */
function check(calculus: Calculus, { name, observation, ...listed }: Refutation): void {
  const rules = calculus.transformations.filter((rule) => rule.name === name);
  demand(rules.length > 0, `the file has no transformation ${name}`);
  const place = `the refutation of ${name}`;
  const before = replay(calculus, listed.before, `the first graph in ${place}`);
  const after = replay(calculus, listed.after, `the second graph in ${place}`);
  demand(
    findInstance(calculus, rules, before.start, after.start),
    `the programs in ${place} are no instance of it in a context`,
  );
  const differ = surpasses(before, after, observation) || surpasses(after, before, observation);
  demand(differ, `the graphs in ${place} do not tell its programs apart`);
}

/** The lines of the kind `refutation`. */
export const checkRefutations: LineChecker = (calculus, lines) => {
  const all = lines.map((line) => decoded(refutation, line, 'a refutation'));
  for (const each of all) check(calculus, each);
  const namesFor = (wanted: Observation): string[] =>
    all.filter(({ observation }) => observation === wanted).map(({ name }) => name);
  return { refuted: namesFor('may'), should: namesFor('should').map((name) => ({ name, verdict: 'incorrect' })) };
};
