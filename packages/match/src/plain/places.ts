/** The places in a plain term, and which of them a class of contexts reaches in every instance. */
import { withParts } from '@lrsx/alpha/internal';
import { partsOf, SUBSTITUTION, type ContextClass, type EnvironmentItem, type Letrec, type Term } from '@lrsx/syntax';
import { subsumes, type Facts, type Shape } from '@lrsx/syntax/internal';

type Part = Term | EnvironmentItem;

/** A part of a term, with the way up to the root. */
export interface Place<Kind extends Part = Part> {
  readonly part: Kind;
  readonly index: number;
  readonly up?: Place;
}

const isExpression = ({ kind }: Part): boolean =>
  kind === 'apply' || kind === 'meta' || kind === 'context' || kind === 'letrec';

/** The root with `filler` at the place. */
export function replaced<Root extends Part = Term>(place: Place, filler: Term): Root {
  let part: Part = filler;
  for (let at = place; at.up; at = at.up) part = withParts(at.up.part, partsOf(at.up.part).with(at.index, part));
  return part as Root;
}

/** The choices on the way from the root. A binder leaves none. */
export function positionOf(place: Place): number[] {
  const position: number[] = [];
  for (let at = place; at.up; at = at.up) if (isExpression(at.up.part)) position.push(at.index);
  return position.reverse();
}

/** Whether every instance of the part has the shape. The hole is in its part `at`. */
function covers(facts: Facts, shape: Shape, part: Part, at = -1): boolean {
  if (part.kind === 'bind' || part.kind === 'binding') return covers(facts, shape, part.body);
  if (shape.classes?.some((cls) => !facts.holds({ kind: 'member', term: part as Term, cls, negated: false })))
    return false;
  if (shape.kind === 'apply')
    return (
      part.kind === 'apply' &&
      part.symbol === shape.symbol &&
      shape.args.every((arg, i) => covers(facts, arg, part.args[i]))
    );
  if (shape.kind !== 'letrec') return true;
  if (part.kind !== 'letrec' || !covers(facts, shape.body, part.body)) return false;
  const wanted = shape.bindings.filter(({ kind }) => kind !== 'hole');
  const assign = (next: number, left: Letrec['env']): boolean => {
    if (next < wanted.length)
      return left.some(
        (item, i) =>
          item.kind === 'binding' && covers(facts, wanted[next], item) && assign(next + 1, left.toSpliced(i, 1)),
      );
    if (shape.rest === 'none') return left.length === 0 && (at < 1 || part.env[at - 1].kind === 'binding');
    return shape.rest === 'any' || left.some((item) => item.kind !== 'environment' || facts.nonEmpty(item.name));
  };
  return assign(0, at > 0 ? part.env.toSpliced(at - 1, 1) : part.env);
}

/** The contexts that may stand in part `index`, if the whole is to be in `cls`. */
function descend(facts: Facts, cls: ContextClass, part: Part, index: number): ContextClass {
  const { classes } = facts;
  if (part.kind === 'context' || part.kind === 'chain') {
    const own = classes.get(part.cls);
    return classes.quotient(cls, facts.nonEmpty(part.name) ? classes.withHole(own, false) : own);
  }
  if (part.kind !== 'apply' && part.kind !== 'letrec') return cls;
  const frames =
    part.kind === 'apply' ? classes.alphabet.at(part.symbol, index) : classes.alphabet.at('letrec', Math.min(index, 1));
  let best = frames[0];
  for (const frame of frames.slice(1))
    if (subsumes(best.shape, frame.shape) && covers(facts, frame.shape, part, index)) best = frame;
  return best ? cls.next[best.letter] : classes.none;
}

/** The expressions in a part, outermost and leftmost first: all, or those in a context of the class. */
export function* placesIn(facts: Facts, root: Part, within?: ContextClass): Generator<Place<Term>> {
  const todo: (readonly [Place, ContextClass | undefined])[] = [[{ part: root, index: 0 }, within]];
  for (let next; (next = todo.pop());) {
    const [place, cls] = next;
    const { part } = place;
    if (isExpression(part) && (!cls || cls.nullable)) yield place as Place<Term>;
    if (part.kind === 'apply' && part.symbol === SUBSTITUTION) continue;
    const parts = partsOf(part);
    for (let index = parts.length - 1; index >= 0; index--) {
      const rest = cls && descend(facts, cls, part, index);
      if (!rest?.isEmpty) todo.push([{ part: parts[index], index, up: place }, rest]);
    }
  }
}
