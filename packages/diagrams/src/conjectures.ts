/**
 * Guesses closure rules. If a reduction moves a context P out of one frame F of its reduction context, `O[F[P[S]]]` to
 * `O[P[F[S]]]`, then a series of reductions may move it out of all of it. If it drops the frame, they may drop all.
 */
import { HOLE, occurrences, plug, substitute, type Calculus, type Rule, type Term } from '@lrsx/syntax';
import type { Closure, Theory } from './overlaps/index.js';
import { constrain, replace, same, shapeKey, subterms } from './terms.js';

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

function floatsOf(rule: Rule): Float[] {
  return subterms(rule.left).flatMap((spine) => {
    if ((spine.kind !== 'context' && spine.kind !== 'chain') || spine.body.kind !== 'apply') return [];
    const twin = subterms(rule.right).find((part) => part.kind === spine.kind && part.name === spine.name);
    if (!twin || !('body' in twin)) return [];
    const outer = replace(rule.left, spine.body, HOLE);
    if (!same(outer, replace(rule.right, twin.body, HOLE))) return [];
    return spine.body.args.flatMap((redex) => {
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

/** For each shape of reduction context and each context that floats, guesses from the strongest to the weakest. */
export function conjectures(theory: Theory, calculus: Calculus): Closure[][] {
  const names = [...new Set(calculus.reductions.map(({ name }) => name))];
  const shapes = new Map<string, Float>();
  for (const float of calculus.reductions.flatMap(floatsOf)) {
    const key = shapeKey([plug(float.outer, float.redex)]);
    if (!shapes.has(key)) shapes.set(key, float);
  }
  return [...shapes.values()].map(({ rule, outer, spine, cls, redex, targets }) => {
    const guesses: Closure[] = [];
    const guess = (left: Term, right: Term, induction: string, nonEmpty: boolean): void =>
      void guesses.push({
        names,
        induction,
        rule: constrain(theory, left, right, rule.constraints, nonEmpty ? [induction] : []),
      });
    const whole = plug(outer, redex);
    if (outer.kind === 'letrec' && redex.kind === 'letrec') {
      const merged = plug(outer, redex.body);
      if (merged.kind === 'letrec') guess(whole, { ...merged, env: [...merged.env, ...redex.env] }, spine, false);
    }
    if (outer.kind === 'context' && outer.name === spine) guess(whole, moveOnto(redex, targets, outer), spine, true);
    for (const inner of [cls, ...theory.classes.names.filter((name) => name !== cls)]) {
      const name = `${inner}${occurrences([whole]).length}'`;
      const context: Term = { kind: 'context', name, cls: inner, body: HOLE };
      guess(plug(outer, plug(context, redex)), plug(outer, moveOnto(redex, targets, context)), name, true);
    }
    return guesses;
  });
}
