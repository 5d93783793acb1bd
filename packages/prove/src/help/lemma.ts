/** The lemma that an open case lacks, as a rule to paste into the file. */
import type { Rewrite } from '@lrsx/alpha/internal';
import { shapeKey } from '@lrsx/diagrams/internal';
import { stepwiseSearch } from '@lrsx/ground';
import { occurrences, parseRule, printRule, type Calculus, type Term } from '@lrsx/syntax';
import type { Steps } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Run } from '../run.js';
import type { OpenCase } from './cases.js';

/** The share of the search for counterexamples that a lemma must survive. */
const SHARE = 0.03;

function withoutContext(left: Term, right: Term): Term[] {
  const shared = left.kind === 'context' && right.kind === 'context' && left.name === right.name;
  return shared ? [left.body, right.body] : [left, right];
}

/** Equal for rules that differ only in their names, their direction, and the context around them. */
function keyOf({ left, right }: Rewrite): string {
  const sides = withoutContext(left, right);
  return [shapeKey(sides), shapeKey(sides.toReversed())].sort()[0];
}

/** Whether the right side has no part of its own, other than variables and integers. Else it relates too much. */
function isDetermined({ integers }: Calculus, { left, right }: Rewrite): boolean {
  const known = new Set(occurrences([left]).map(({ name }) => name));
  return occurrences([right]).every(
    ({ name, sort, cls }) => known.has(name) || sort === 'variable' || (cls && cls === integers),
  );
}

function labelFor({ transformations, unions }: Calculus, law: string): string {
  const taken = new Set([...transformations, ...unions].map(({ name }) => name));
  let count = 1;
  const label = (): string => `${law}-lemma${count > 1 ? `-${count}` : ''}`;
  while (taken.has(label())) count++;
  return label();
}

/** The first of the case's lemmas that is valid input, is not in the file already, and is not quickly refuted. */
export function* lemmaOf(run: Run, law: string, { lemmas, classes }: OpenCase): Steps<string | undefined> {
  const { calculus, shouldStop } = run;
  const seen = new Set(calculus.transformations.map(keyOf));
  const name = labelFor(calculus, law);
  const search = stepwiseSearch(calculus);
  for (const lemma of lemmas.filter((each) => isDetermined(calculus, each))) {
    const text = printRule({ ...lemma, name }, 'transformation', calculus);
    const rule = parseRule(text, calculus);
    if (isLeft(rule) || seen.has(keyOf(lemma))) continue;
    seen.add(keyOf(lemma));
    if (!(yield* search([rule.right], { classes, effort: SHARE, shouldStop })).counterexample) return text;
  }
  return undefined;
}
