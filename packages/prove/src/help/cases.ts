/** The open cases of both provers in one form. */
import type { Rewrite } from '@lrsx/alpha/internal';
import { closeUnder } from '@lrsx/check';
import { changedParts } from '@lrsx/diagrams/internal';
import { termsOfCondition } from '@lrsx/evaluate/internal';
import {
  compileClasses,
  definitionsOf,
  occurrences,
  parseExpression,
  type Calculus,
  type ClassDefinition,
  type Constraints,
  type Term,
} from '@lrsx/syntax';
import { ALL_CONTEXTS, constraintOccurrences } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Obstacle } from '../result.js';
import { surfaceOf } from '../ways/helpers.js';
import type { Workshop } from '../workshop.js';

/** Programs with meta-variables that were not shown to agree. One alone was not shown to converge. */
export interface OpenCase {
  readonly terms: readonly Term[];
  readonly constraints: Constraints;
  /** The classes that they use besides those of the calculus. */
  readonly classes: readonly ClassDefinition[];
  /** Rules that would close the case, the most general first. */
  readonly lemmas: readonly Rewrite[];
}

/** The rule with those of the constraints that speak only of its own meta-variables. */
function ruleOf(left: Term, right: Term, { conditions = [], ...all }: Constraints): Rewrite {
  const names = new Set(occurrences([left, right]).map(({ name }) => name));
  const isOwn = (name: string): boolean => !/^\p{Lu}/u.test(name) || names.has(name);
  const areOwn = (found: readonly { name: string }[]): boolean => found.every(({ name }) => isOwn(name));
  const constraints = {
    nonEmptyContexts: all.nonEmptyContexts.filter(isOwn),
    nonEmptyEnvironments: all.nonEmptyEnvironments.filter(isOwn),
    nonCapture: all.nonCapture.filter((each) => areOwn(constraintOccurrences(each))),
    conditions: conditions.filter((each) => areOwn(occurrences(termsOfCondition(each)))),
  };
  return { left, right, constraints };
}

/** Reads expressions that share their meta-variables, as the arguments of a symbol that the calculus lacks. */
function readTogether(
  calculus: Calculus,
  texts: readonly string[],
  where: string,
): Pick<OpenCase, 'terms' | 'constraints'> | undefined {
  let symbol = 'all';
  while (calculus.signature.symbols.some(({ name }) => name === symbol)) symbol += 'l';
  const read = parseExpression(`${symbol} (${texts.join(') (')})${where && ` where ${where}`}`, calculus);
  if (isLeft(read) || read.right.term.kind !== 'apply') return undefined;
  return { terms: read.right.term.args, constraints: read.right.constraints };
}

/** How many of the smallest parts around a difference are tried as lemmas. */
const PARTS = 4;

/** The parts in which two expressions differ, then the whole; each in both directions, as only one may be a rule. */
function lemmasFor([a, b]: readonly Term[], constraints: Constraints): Rewrite[] {
  const pairs = b ? [...changedParts(a, b).slice(0, PARTS), [a, b]] : [];
  return pairs.flatMap(([s, t]) => [ruleOf(s, t, constraints), ruleOf(t, s, constraints)]);
}

/** The law cut down to the parts that it changes. It follows from any of them. */
export const partsOfLaw = ({ transformations }: Calculus, law: string): Rewrite[] =>
  transformations.flatMap(({ name, left, right, constraints }) =>
    name === law ? lemmasFor([left, right], constraints) : [],
  );

/** The case of an obstacle, if it has one. */
export function caseOf(calculus: Calculus, workshop: Workshop | undefined, obstacle: Obstacle): OpenCase | undefined {
  if (obstacle.kind === 'case') {
    const sides = [obstacle.left, obstacle.right].filter((side) => !/^ANSWER\b/.test(side));
    const read = sides.length > 0 ? readTogether(calculus, sides, obstacle.constraints) : undefined;
    if (!read) return undefined;
    const lemmas = lemmasFor(read.terms, read.constraints);
    if (!occurrences(read.terms).some(({ cls }) => cls === ALL_CONTEXTS)) return { ...read, classes: [], lemmas };
    const all = compileClasses(calculus);
    return isLeft(all) ? undefined : { ...read, classes: definitionsOf(all.right, [ALL_CONTEXTS]), lemmas };
  }
  if (obstacle.kind !== 'overlap' || !workshop) return undefined;
  const open = workshop.pool.attempts
    .flatMap(({ state }) => state.rules.flatMap((rule) => rule?.open ?? []))
    .find(({ overlap }) => overlap === obstacle.overlap);
  if (!open) return undefined;
  const { left, right, constraints } = open.seed;
  const cls = surfaceOf(workshop);
  const ends = obstacle.nearest && readTogether(calculus, obstacle.nearest, obstacle.overlap.constraints);
  const lemmas = [
    ...(open.lemma ? [cls === ALL_CONTEXTS ? open.lemma : closeUnder(open.lemma, cls)] : []),
    ...(ends ? lemmasFor(ends.terms, ends.constraints) : []),
  ];
  const used = occurrences([open.seed, ...lemmas].flatMap((rule) => [rule.left, rule.right]));
  const names = used.flatMap(({ sort, cls }) => (sort === 'context' || sort === 'chain' ? [cls!] : []));
  const { classes } = workshop.pool.theory;
  // Another thread may have named a class that this one has not met.
  const own = definitionsOf(
    classes,
    names.filter((name) => classes.find(name)),
  );
  const known = new Map([...own, ...open.seed.classes].map((each) => [each.name, each]));
  return { terms: [left, right], constraints, classes: [...known.values()], lemmas };
}
