/**
 * Guesses closure rules. If a reduction moves a context P out of one frame F of its reduction context, `O[F[P[S]]]` to
 * `O[P[F[S]]]`, then a series of reductions may move it out of all of it. If it drops the frame, they may drop all.
 */
import type { Rewrite } from '@lrsx/alpha/internal';
import {
  HOLE,
  identity,
  occurrences,
  partsOf,
  plug,
  substitute,
  type Calculus,
  type Rule,
  type Term,
} from '@lrsx/syntax';
import type { Closure, Theory } from '@lrsx/overlaps';
import { constrain, replace, same, shapeKey, subterms, unusedName } from './terms.js';

/** A reduction `outer[F[redex]] ==> outer[…]`, where `spine` is the context or chain variable that ends `outer`. */
interface Float {
  readonly rule: Rule;
  readonly outer: Term;
  readonly spine: string;
  readonly cls: string;
  readonly redex: Term;
  /** The expression variables of the redex that the frame is moved onto. */
  readonly targets: readonly string[];
}

const moveOnto = (redex: Term, targets: readonly string[], frame: Term): Term =>
  substitute(
    redex,
    new Map(targets.map((name) => [name, { sort: 'expression', term: plug(frame, { kind: 'meta', name }) }])),
  );

/** The rule, and if its outermost class is a choice among others, the rule with each production in its place. */
function unfolded(rule: Rule, { classes }: Calculus): Rule[] {
  const { left, right, constraints } = rule;
  const productions = classes.find(({ name }) => left.kind === 'context' && name === left.cls)?.productions ?? [];
  if (left.kind !== 'context' || right.kind !== 'context' || left.name !== right.name) return [rule];
  if (productions.length < 2 || occurrences(productions.map(({ term }) => term)).some(({ cls }) => cls === left.cls))
    return [rule];
  const variants = productions.map(({ term, constraints: own }): Rule => {
    const nameFor = (name: string): string => unusedName(name, [left, right]);
    const renaming = new Map(
      occurrences([term]).map((each) => [each.name, identity({ ...each, name: nameFor(each.name) })]),
    );
    const context = substitute(term, renaming);
    const nonEmptyEnvironments = [...constraints.nonEmptyEnvironments, ...own.nonEmptyEnvironments.map(nameFor)];
    const [from, to] = [left.body, right.body].map((body) => plug(context, body));
    return { ...rule, left: from, right: to, constraints: { ...constraints, nonEmptyEnvironments } };
  });
  return [...variants, rule];
}

function floatsOf(rule: Rule): Float[] {
  return subterms(rule.left).flatMap((spine) => {
    if (
      (spine.kind !== 'context' && spine.kind !== 'chain') ||
      (spine.body.kind !== 'apply' && spine.body.kind !== 'context')
    )
      return [];
    const twin = subterms(rule.right).find((part) => part.kind === spine.kind && part.name === spine.name);
    if (!twin || !('body' in twin)) return [];
    const outer = replace(rule.left, spine.body, HOLE);
    if (!same(outer, replace(rule.right, twin.body, HOLE))) return [];
    return partsOf(spine.body).flatMap((redex) => {
      if (redex.kind !== 'apply' && redex.kind !== 'letrec') return [];
      const frame = replace(spine.body, redex, HOLE);
      const metas = occurrences([redex]).filter(({ sort }) => sort === 'expression');
      const targets = [[], ...metas.map(({ name }) => [name])].find((names) =>
        same(moveOnto(redex, names, frame), twin.body),
      );
      return targets ? [{ rule, outer, spine: spine.name, cls: spine.cls, redex, targets }] : [];
    });
  });
}

/** The context without the context variable that holds its hole, if that is `spine`. */
function around(outer: Term, spine: string): Term | undefined {
  const variable = subterms(outer).find((part) => part.kind === 'context' && part.name === spine);
  return variable && replace(outer, variable, HOLE);
}

/** Guesses for one way of floating, from the strongest to the weakest. */
function guessesFor(
  theory: Theory,
  names: readonly string[],
  { rule, outer, spine, cls, redex, targets }: Float,
): Record<'once' | 'repeated', Closure[]> {
  const guess = (left: Term, right: Term, induction: string, nonEmpty: readonly string[]): Closure => ({
    names,
    induction,
    rule: constrain(theory, left, right, rule.constraints, nonEmpty),
  });
  const whole = plug(outer, redex);
  const variable = (of: string): Term & { kind: 'context' } => ({
    kind: 'context',
    name: unusedName(`${of}1`, [whole]),
    cls: of,
    body: HOLE,
  });
  const above = around(outer, spine);
  const own: Term = { kind: 'context', name: spine, cls, body: HOLE };
  const merged = outer.kind === 'letrec' && redex.kind === 'letrec' ? plug(outer, redex.body) : undefined;
  const others = theory.classes.names.filter((name) => name !== cls);
  const once = [
    ...(merged?.kind === 'letrec' && redex.kind === 'letrec'
      ? [guess(whole, { ...merged, env: [...merged.env, ...redex.env] }, spine, [])]
      : []),
    ...(above ? [guess(whole, plug(above, moveOnto(redex, targets, own)), spine, [spine])] : []),
    ...[cls, ...others]
      .map(variable)
      .map((inner) =>
        guess(plug(outer, plug(inner, redex)), plug(outer, moveOnto(redex, targets, inner)), inner.name, [inner.name]),
      ),
  ];
  // What floats may be a frame of a class whose contexts stand above the reduction context. Then all of one may float.
  const body: Term = { kind: 'meta', name: targets[0] };
  const prefixes =
    above && targets.length > 0
      ? occurrences([above]).flatMap((each) => (each.sort === 'context' && each.cls ? [each.cls] : []))
      : [];
  const repeated = prefixes
    .map(variable)
    .map((floating) =>
      guess(plug(outer, plug(floating, body)), plug(above as Term, plug(floating, plug(own, body))), floating.name, [
        spine,
        floating.name,
      ]),
    );
  return { once, repeated };
}

/** A reduction context that is one variable may consist of two classes: what has floated, and the frames below that. */
function refinements({ classes }: Theory, float: Float): Float[] {
  if (float.outer.kind !== 'context' || float.outer.body.kind !== 'hole') return [];
  const whole = classes.get(float.cls);
  const parts = classes.names.filter(
    (name) => classes.get(name).nullable && !classes.includes(classes.get(name), whole),
  );
  return parts.flatMap((above) =>
    parts.flatMap((cls): Float[] => {
      const [first, second] = [classes.get(above), classes.get(cls)];
      if (
        classes.includes(first, second) ||
        classes.includes(second, first) ||
        !classes.includes(classes.quotient(whole, first), second)
      )
        return [];
      const [name, spine] = [above, cls].map((each) => unusedName(`${each}0`, [float.rule.left]));
      return [
        {
          ...float,
          spine,
          cls,
          outer: { kind: 'context', name, cls: above, body: { kind: 'context', name: spine, cls, body: HOLE } },
        },
      ];
    }),
  );
}

/** Groups of guesses, for each shape of reduction context and each context that floats. One of a group is enough. */
export function conjectures(theory: Theory, calculus: Calculus): Closure[][] {
  const names = [...new Set(calculus.reductions.map(({ name }) => name))];
  const floats = calculus.reductions
    .flatMap((rule) => unfolded(rule, calculus))
    .flatMap(floatsOf)
    .flatMap((float) => [...refinements(theory, float), float]);
  const shapes = new Map(floats.map((float) => [shapeKey([plug(float.outer, float.redex)]), float]));
  const guesses = [...shapes.values()].map((float) => guessesFor(theory, names, float));
  // A whole context floats by the rules for its frames, so it comes after them.
  const repeated = new Map(
    guesses.flatMap((each) => each.repeated).map((guess) => [shapeKey([guess.rule.left]), [guess]]),
  );
  return [...guesses.map(({ once }) => once), ...repeated.values()];
}

/** For each thing that floats, a rule from the thing with its body, and that body. */
function aboutFloats(
  theory: Theory,
  { reductions }: Calculus,
  cls: string,
  sides: (redex: Term, body: Term & { kind: 'meta' }) => readonly [Term, Term],
): Rewrite[] {
  const floats = new Map(reductions.flatMap(floatsOf).map((float) => [shapeKey([float.redex]), float]));
  return [...floats.values()].flatMap(({ redex, targets, rule }) =>
    targets.map((name) => {
      const [left, right] = sides(redex, { kind: 'meta', name });
      const within = (body: Term): Term => ({ kind: 'context', name: unusedName('D', [left]), cls, body });
      return constrain(theory, within(left), within(right), rule.constraints);
    }),
  );
}

/** Guesses at transformations: what floats is dropped where nothing uses it, in any context of `cls`. */
export const withoutFloats = (theory: Theory, calculus: Calculus, cls: string): Rewrite[] =>
  aboutFloats(theory, calculus, cls, (redex, body) => [redex, body]);

/** The same for floating it out of any context of `cls`, needed or not. */
export const outOfContexts = (theory: Theory, calculus: Calculus, cls: string): Rewrite[] =>
  aboutFloats(theory, calculus, cls, (redex, { name }) => {
    const inner: Term = { kind: 'context', name: unusedName('D1', [redex]), cls, body: HOLE };
    return [plug(inner, redex), moveOnto(redex, [name], inner)];
  });
