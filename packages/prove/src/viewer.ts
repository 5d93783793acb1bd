/** The overlaps of one rule with their labels, as text. */
import { viewOf, type Case, type CaseView, type Move, type Theory, type Transformation } from '@lrsx/diagrams/internal';
import { ruleLabel, type Calculus, type Rule } from '@lrsx/syntax';
import type { Scoped } from '@lrsx/syntax/internal';
import type { OverlapView } from './result.js';

type View = (
  at: Case,
  against: Move | undefined,
  others?: readonly Scoped[],
) => { overlap: OverlapView } & Pick<CaseView, 'others' | 'instance'>;

export function viewer(theory: Theory, calculus: Calculus, { name, rules }: Transformation, index: number): View {
  const { variant } = rules[index] as Partial<Rule>;
  const transformation = variant === undefined ? name : `${name},${variant}`;
  return (at, against, more) => {
    const { others, instance, ...expressions } = viewOf(theory, at, against, more);
    const reduction =
      against?.kind === 'reduction'
        ? ruleLabel(calculus.reductions[against.index], 'reduction')
        : against
          ? 'ANSWER'
          : '';
    return { overlap: { reduction, transformation, ...expressions }, others, instance };
  };
}
