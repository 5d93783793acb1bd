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

/** All that the verdicts depend on, and the names that diagrams use. Hints for the search are left out. */
export function blocksOf(calculus: Calculus): Block[] {
  const hints = { closures: [], ignored: [], restrictions: [], prefixTable: [], forkTable: [] };
  const text = printCalculus({ ...calculus, ...hints, transformations: [], commands: [], equations: [] });
  const statements = text.split(/\n(?! )/);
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
