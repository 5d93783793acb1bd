/** Laws that hold because both sides are stuck: no reduction and no answer has a pattern for them. */
import {
  occurrences,
  printTerm,
  type Application,
  type Calculus,
  type Diagnostic,
  type Rule,
  type Term,
} from '@lrsx/syntax';
import { warning } from '../warning.js';
import { ANYTHING, focusOf, isOpen, subterms, type Shapes } from './patterns.js';

/**
 * Every pattern by which the calculus can take notice of a term: the parts of left sides, answers and conditions, with
 * the classes that they name. The frames of a context are no such pattern, unless an answer has it or a reduction drops it.
 */
function patternsOf({ reductions, answers }: Calculus, shapes: Shapes): Application[] {
  const patterns: Application[] = [];
  const seen = new Set<string>();
  const pending: { term: Term; consumes: (context: string) => boolean; frame?: boolean }[] = [];
  const addClass = (cls: string, consumed: boolean): void => {
    if (seen.size === seen.add(`${cls} ${consumed}`).size) return;
    for (const term of shapes.productions(cls)) pending.push({ term, consumes: () => consumed, frame: !consumed });
  };
  for (const { left, right } of reductions) {
    const kept = new Set(occurrences([right]).map(({ name }) => name));
    pending.push({ term: left, consumes: (context) => !kept.has(context) });
  }
  for (const { term } of answers) pending.push({ term, consumes: () => true });
  for (const { constraints } of [...reductions, ...answers])
    for (const condition of constraints.conditions ?? [])
      if (condition.kind === 'member') addClass(condition.cls, true);
  for (const { term, consumes, frame } of pending)
    for (const part of subterms(term))
      if (part.kind === 'context') addClass(part.cls, consumes(part.name));
      else if (part.kind === 'meta' && part.cls !== undefined) addClass(part.cls, true);
      else if (part.kind === 'apply' && !(frame && subterms(part).some(({ kind }) => kind === 'hole')))
        patterns.push(part);
  return patterns;
}

/** The test of a rule that is proved. It gives a warning if both sides are stuck wherever they are evaluated. */
export function stuckSides(calculus: Calculus, shapes: Shapes): (rule: Rule) => Diagnostic[] {
  const patterns = patternsOf(calculus, shapes);
  // A reduction or an answer for any expression may apply to anything.
  const catchesAll = [...calculus.reductions.map(({ left }) => left), ...calculus.answers.map(({ term }) => term)].some(
    (term) => isOpen(focusOf(term)),
  );
  const redexes = calculus.reductions
    .flatMap(({ left }) => [left, ...subterms(left).filter(({ kind }) => kind === 'context')])
    .map(focusOf);
  // An argument may become anything by reduction, unless it is a constant that no reduction starts from.
  const isFixed = (arg: Term): boolean =>
    arg.kind === 'variable' ||
    (arg.kind === 'apply' && arg.args.length === 0 && !redexes.some((redex) => shapes.mayMeet(redex, arg)));
  const isStuck = (side: Term): boolean => {
    if (side.kind !== 'apply' || isOpen(side) || side.args.length === 0) return false;
    const args = side.args.map((arg) => (isFixed(arg) ? arg : ANYTHING));
    return !patterns.some((pattern) => pattern.symbol === side.symbol && shapes.mayMeet({ ...side, args }, pattern));
  };
  return ({ name, left, right, place }) => {
    const sides = [left, right].map(focusOf);
    if (catchesAll || !sides.every(isStuck)) return [];
    const [a, b] = sides.map((side) => printTerm(side));
    return [
      warning(
        'nothing-converges',
        `no reduction and no answer fits ${a} or ${b}, so {${name}} holds only because both sides are stuck`,
        place,
      ),
    ];
  };
}
