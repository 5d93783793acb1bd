/** Cases as a person reads them: in input syntax, with the names of the rules where those survive. */
import { toLiteral, type Rewrite } from '@lrsx/alpha/internal';
import {
  definitionsOf,
  occurrences,
  printConstraints,
  printTerm,
  substitute,
  type ClassDefinition,
  type Constraints,
  type Term,
} from '@lrsx/syntax';
import { constraintOccurrences, present, type Scoped } from '@lrsx/syntax/internal';
import { type Case, type Move, type Theory } from '@lrsx/overlaps';
import { unmarked } from '@lrsx/overlaps/internal';

/** The expressions of a case, as text. */
export interface CaseView {
  readonly source: string;
  /** Absent for an answer, and for a rule on its own. */
  readonly reduct?: string;
  readonly transformed: string;
  readonly constraints: string;
  /** The further expressions that were asked for. */
  readonly others: readonly string[];
  /** The case as an instance of its first rule, with the grammars of the derived classes in it. */
  readonly instance: Rewrite & { readonly classes: readonly ClassDefinition[] };
}

/** Writes out a case, and `others` that were reached from it, with one choice of names. */
export function viewOf(
  { classes }: Theory,
  at: Case,
  against: Move | undefined,
  others: readonly Scoped[] = [],
): CaseView {
  const side = (instance: number, which: 'left' | 'right'): Term => {
    const { rule, values } = at.instances[instance];
    return substitute(rule[which].term, new Map(rule.slots.map(({ name }, i) => [name, values[i]])));
  };
  const ends = [side(0, 'left'), side(0, 'right'), ...(against?.kind === 'reduction' ? [side(1, 'right')] : [])];
  const known = new Set(occurrences(ends).map(({ name }) => name));
  const nonCapture = (['left', 'right'] as const)
    .flatMap((which) => toLiteral(at.scope.lift(0, which), at.scope.names).constraints.nonCapture)
    .filter((ncc) => constraintOccurrences(ncc).every(({ name }) => known.has(name)));
  const given: Constraints = {
    nonEmptyContexts: [],
    nonEmptyEnvironments: at.nonEmpty,
    nonCapture: [...new Map(nonCapture.map((ncc) => [JSON.stringify(ncc), ncc])).values()],
  };
  const { terms, constraints } = present(
    classes,
    [...ends, ...others.map((each) => toLiteral(each, at.scope.names).term)],
    given,
    { preferred: unmarked, compound: true },
  );
  const texts = terms.map((term) => printTerm(term));
  return {
    source: texts[0],
    ...(ends.length > 2 && { reduct: texts[2] }),
    transformed: texts[1],
    constraints: printConstraints(constraints),
    others: texts.slice(ends.length),
    instance: {
      left: terms[0],
      right: terms[1],
      constraints,
      classes: definitionsOf(
        classes,
        occurrences(terms).flatMap(({ cls }) => cls ?? []),
      ),
    },
  };
}
