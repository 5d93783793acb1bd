/** The calculus and the laws as a report states them, in input syntax. */
import type { TransformationResult } from '@lrsx/prove';
import { type Calculus, printCalculus, printRule } from '@lrsx/syntax';

/** Statements of one kind. */
export interface Block {
  readonly heading: string;
  readonly statements: readonly string[];
}

const KINDS: readonly (readonly [heading: string, start: RegExp])[] = [
  ['Grammars', /^define /],
  ['Declarations', /^(declare|union) /],
  ['Reductions', /^\{/],
  ['Answers', /^ANSWER /],
];

/** Reading renames `pair V V` to `pair V V'1`. That is undone unless a constraint may need the name. */
const asWritten = (statement: string, classes: readonly string[]): string =>
  statement.startsWith('define ') && !statement.includes(' where ')
    ? statement.replace(/(?<=[ (.\\])([A-Z]\w*)'\d+(?![\w'-])/g, (name, stem) => (classes.includes(name) ? name : stem))
    : statement;

/** All that the verdicts depend on, and the names that diagrams use. Hints for the search are left out. */
export function blocksOf(calculus: Calculus): Block[] {
  const hints = { closures: [], ignored: [], restrictions: [], prefixTable: [], forkTable: [] };
  const text = printCalculus({ ...calculus, ...hints, transformations: [], commands: [], equations: [] });
  const classes = [...calculus.classes, ...(calculus.termClasses ?? [])].map(({ name }) => name);
  const statements = text.split(/\n(?! )/).map((statement) => asWritten(statement, classes));
  return KINDS.map(([heading, start]) => ({
    heading,
    statements: statements.filter((statement) => start.test(statement)),
  })).filter((block) => block.statements.length > 0);
}

/** The rules of the transformation with this name; none if the prover made it up. */
export const rulesOf = (calculus: Calculus | undefined, name: string): string[] =>
  (calculus?.transformations ?? [])
    .filter((rule) => rule.name === name)
    .map((rule) => printRule(rule, 'transformation', calculus));

/** The rules of the transformations that the proofs use, and that have no section of their own. */
export function helperRules(calculus: Calculus | undefined, results: readonly TransformationResult[]): string[] {
  const used = new Set(results.flatMap(({ forking, commuting }) => [...forking.helpers, ...commuting.helpers]));
  for (const { name } of results) used.delete(name);
  return [...used].flatMap((name) => rulesOf(calculus, name));
}
