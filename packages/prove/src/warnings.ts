/** Checks on the calculus itself. None of them changes a verdict. */
import { viewOf, type Branching, type Theory } from '@lrsx/diagrams/internal';
import { alphaKey, deadRules, exampleOf, reductionSteps } from '@lrsx/ground';
import {
  missingEntries,
  NO_CONSTRAINTS,
  printTerm,
  ruleLabel,
  type Calculus,
  type Diagnostic,
  type Term,
} from '@lrsx/syntax';
import type { Facts } from './setting.js';
import { warning } from './warning.js';

const NONDETERMINISTIC = 'the calculus is treated as nondeterministic';

function branches(theory: Theory, calculus: Calculus, { first, second, overlap }: Branching): Diagnostic {
  const [a, b] = [first, second].map(({ index }) => ruleLabel(calculus.reductions[index], 'reduction'));
  const view = overlap && viewOf(theory, overlap, second);
  const accept = (program: Term): boolean =>
    new Set(reductionSteps(calculus, program).map(({ rule, result }) => `${rule.name} ${alphaKey(result)}`)).size > 1;
  const instance = view && { term: view.instance.left, constraints: view.instance.constraints };
  const example = instance && exampleOf(calculus, instance, { classes: view.instance.classes, accept });
  const rules = a === b ? `{${a}} in two ways` : `both {${a}} and {${b}}`;
  const finding = example
    ? `the program ${printTerm(example)} reduces by ${rules}`
    : `a program${view ? ` of the form ${view.source}` : ''} may reduce by ${rules}`;
  return warning('nondeterministic', `${finding}; ${NONDETERMINISTIC}`, calculus.reductions[second.index].place);
}

function tables({ classes }: Theory, calculus: Calculus): Diagnostic[] {
  const { prefixTable, forkTable } = missingEntries(classes, calculus);
  const { place } = calculus.prefixTable[0] ?? calculus.forkTable[0] ?? {};
  const example = (term: Term, what: string): string => {
    const program = exampleOf(calculus, { term, constraints: NO_CONSTRAINTS });
    return program ? `, as ${what} ${printTerm(program)}` : '';
  };
  const lacks = (entry: string, instance: string): Diagnostic =>
    warning('incomplete-table', `the declared tables lack "${entry}"${instance}; the computed tables are used`, place);
  const meta = (name: string): Term => ({ kind: 'meta', name });
  let holes = 0;
  return [
    ...prefixTable.map(({ classes: pair, common, rest }) =>
      lacks(
        `declare prefix ${pair.join(' ')} = (${common},${rest})`,
        example({ kind: 'context', name: 'D', cls: pair[1], body: meta('S') }, 'for contexts in'),
      ),
    ),
    ...forkTable.map(({ classes: pair, common, rests, fork }) => {
      const filled = JSON.parse(JSON.stringify(fork), (_, part: Term) =>
        part?.kind === 'hole' ? meta(`S_${++holes}`) : part,
      ) as Term;
      return lacks(
        `declare fork ${pair.join(' ')} = (${common},${rests.join()},(${printTerm(fork)}))`,
        example(filled, 'for two parts of'),
      );
    }),
  ];
}

/** The warnings about a calculus whose facts are established. */
export function warningsOf(calculus: Calculus, { theory, branching, leavesAnswer, unproved }: Facts): Diagnostic[] {
  const left =
    leavesAnswer &&
    `{${ruleLabel(leavesAnswer, 'reduction')}} may reduce an answer to a program that is none; ${NONDETERMINISTIC}`;
  return [
    ...theory.renamed,
    ...(branching ? [branches(theory, calculus, branching)] : []),
    ...(left ? [warning('answer-reduces', left, leavesAnswer.place)] : []),
    ...unproved.map((rule) =>
      warning(
        'unproved-closure',
        `the closure rule {${ruleLabel(rule, 'closure')}} could not be proved, and is not used`,
        rule.place,
      ),
    ),
    ...deadRules(calculus),
    ...tables(theory, calculus),
  ];
}
