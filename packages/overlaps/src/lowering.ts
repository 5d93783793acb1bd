/**
 * `X # t` and `X /= Y` as the paper's non-capture constraints. Read up to α-equivalence, the lowered rule has every
 * instance of the original. It has no other if the lowering is `exact`, which reductions and answers need.
 */
import {
  HOLE,
  isMetaName,
  LAMBDA,
  partsOf,
  variableTerm,
  type Calculus,
  type Constraints,
  type EnvironmentItem,
  type NonCapture,
  type Rule,
  type Term,
} from '@lrsx/syntax';
import { atomicConstraints } from '@lrsx/syntax/internal';

type Part = Term | EnvironmentItem;

const binderOf = (variable: string): Term => ({
  kind: 'apply',
  symbol: LAMBDA,
  args: [{ kind: 'bind', variable, body: HOLE }],
});

const differs = (a: string, b: string): NonCapture => ({
  kind: 'expression',
  term: variableTerm(a),
  context: binderOf(b),
});

/** Each part with the variables that are bound around it, outermost first. */
function partsUnder(part: Part, outer: readonly string[] = []): { part: Part; outer: readonly string[] }[] {
  const binding = part.kind === 'letrec' ? part.env : part.kind === 'bind' ? [part] : [];
  const inner = [...outer, ...binding.flatMap((each) => ('variable' in each ? [each.variable] : []))];
  return [{ part, outer }, ...partsOf(part).flatMap((each) => partsUnder(each, inner))];
}

function lower(sides: readonly Term[], given: Constraints): { constraints: Constraints; exact: boolean } {
  const { conditions = [], ...plain } = given;
  if (conditions.some(({ kind }) => kind === 'member' || kind === 'arithmetic'))
    return { constraints: given, exact: false };
  const nonCapture = [
    ...plain.nonCapture,
    ...conditions.flatMap((each) => (each.kind === 'distinct' ? [differs(each.left, each.right)] : [])),
  ];
  const apart = atomicConstraints(nonCapture);
  const areDistinct = (a: string, b: string): boolean =>
    (!isMetaName(a) && !isMetaName(b)) || apart.some((pair) => pair.includes(a) && pair.includes(b));
  let exact = true;
  for (const condition of conditions) {
    if (condition.kind !== 'fresh' && condition.kind !== 'fresh-environment') continue;
    const { variable } = condition;
    const context = binderOf(variable);
    /** If `binder` has the name of `variable`, the meta-variable may use that name. It then means `binder`. */
    const hides = (binder: string, meta: string): boolean =>
      sides
        .flatMap((side) => partsUnder(side))
        .filter(({ part }) => part.kind === 'meta' && part.name === meta)
        .every(({ outer }) => outer.lastIndexOf(binder) > outer.lastIndexOf(variable));
    const isTerm = condition.kind === 'fresh';
    for (const { part, outer } of partsUnder(
      isTerm ? condition.term : { kind: 'letrec', env: condition.env, body: HOLE },
    )) {
      if (part.kind === 'context') nonCapture.push({ kind: 'expression', term: { ...part, body: HOLE }, context });
      if (part.kind === 'environment') nonCapture.push({ kind: 'environment', env: [part], context });
      // A constraint on a chain would also speak of its first variable.
      if (part.kind === 'chain') exact = false;
      if (!isTerm && 'variable' in part) nonCapture.push(differs(part.variable, variable));
      if (part.kind !== 'meta' && part.kind !== 'variable') continue;
      const binders = isTerm ? outer : [];
      if (binders.includes(variable) || (part.kind === 'variable' && binders.includes(part.name))) continue;
      if (binders.every((each) => areDistinct(each, variable) || (part.kind === 'meta' && hides(each, part.name))))
        nonCapture.push({ kind: 'expression', term: part.kind === 'meta' ? part : variableTerm(part.name), context });
      else exact = false;
    }
  }
  return { constraints: { ...plain, nonCapture }, exact };
}

/** The calculus with plain constraints wherever that is sound. A closure rule or a law may gain instances. */
export function withPlainConstraints(calculus: Calculus): Calculus {
  const lowered = <Item extends Pick<Rule, 'constraints'>>(item: Item, sides: Term[], exactly: boolean): Item => {
    if (!item.constraints.conditions) return item;
    const { constraints, exact } = lower(sides, item.constraints);
    return exact || !exactly ? { ...item, constraints } : item;
  };
  const rules = (all: readonly Rule[], exactly: boolean): Rule[] =>
    all.map((rule) => lowered(rule, [rule.left, rule.right], exactly));
  return {
    ...calculus,
    reductions: rules(calculus.reductions, true),
    answers: calculus.answers.map((answer) => lowered(answer, [answer.term], true)),
    transformations: rules(calculus.transformations, false),
    closures: rules(calculus.closures, false),
  };
}
