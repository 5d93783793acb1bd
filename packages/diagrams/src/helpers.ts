/** Guesses at transformations that joins may need. None is trusted: one that a join uses is proved like any other. */
import type { Rewrite } from '@lrsx/alpha/internal';
import { partsOf, type Rule, type Term } from '@lrsx/syntax';
import type { Theory } from '@lrsx/overlaps';
import { constrain, namesIn, same, subterms, transform, unusedName, type Part } from './terms.js';

type Sides = readonly [Term, Term];

/** The pairs of parts in which the two sides differ, from the whole inwards, each with the names that stand outside it. */
function differences(
  left: Part,
  right: Part,
  outside: readonly string[] = [],
): { sides: Sides; outside: readonly string[] }[] {
  const [ours, theirs] = [partsOf(left), partsOf(right)];
  const [at, ...more] = ours.flatMap((part, i) => (theirs[i] && same(part, theirs[i]) ? [] : [i]));
  const label = (part: Part): string => JSON.stringify({ ...part, args: 0, env: 0, body: 0 });
  const isExpression = (part: Part): part is Term => ['apply', 'letrec', 'context', 'meta'].includes(part.kind);
  const here =
    isExpression(left) && isExpression(right) && left.kind !== 'meta'
      ? [{ sides: [left, right] as const, outside }]
      : [];
  if (label(left) !== label(right) || ours.length !== theirs.length || at === undefined || more.length > 0) return here;
  const rest = [...outside, ...namesIn(ours.toSpliced(at, 1)), ...('variable' in left ? [left.variable] : [])];
  return [...here, ...differences(ours[at], theirs[at], rest)];
}

/** All pairs of parts outside which the two sides are equal, the smallest first. */
export const changedParts = (left: Term, right: Term): Sides[] =>
  differences(left, right)
    .map(({ sides }) => sides)
    .reverse();

/** The smallest parts of the two sides outside which they are equal. */
export const changedPart = (left: Term, right: Term): Sides | undefined => differences(left, right).at(-1)?.sides;

/** Context variables of both sides get the class `cls` if that includes theirs, and chains become single links. */
function widen(theory: Theory, sides: Sides, cls: string): Sides {
  const { classes } = theory;
  const wider = (own: string): string => (classes.includes(classes.get(cls), classes.get(own)) ? cls : own);
  const change = (part: Part): Part | undefined => {
    const kept = (name: string): boolean => sides.every((side) => namesIn([side]).includes(name));
    if (part.kind === 'context')
      return { ...part, cls: kept(part.name) ? wider(part.cls) : part.cls, body: transform(part.body, change) };
    if (part.kind !== 'chain') return undefined;
    const body = transform(part.body, change);
    const onlyHole = classes.firstFrames(classes.get(part.cls)).length === 0;
    const name = unusedName(`D${part.name}`, sides);
    return {
      kind: 'binding',
      variable: part.variable,
      body: onlyHole ? body : { kind: 'context', name, cls: wider(part.cls), body },
    };
  };
  return [transform(sides[0], change), transform(sides[1], change)];
}

/** The parts that `wanted` picks, and that both sides have, become expression variables. */
function abstract(sides: Sides, wanted: (part: Part) => boolean): Sides {
  const shared = subterms(sides[0]).find(
    (part) =>
      ['apply', 'context', 'letrec'].includes(part.kind) &&
      wanted(part) &&
      subterms(sides[1]).some((each) => same(each, part)),
  );
  if (!shared) return sides;
  const meta: Term = { kind: 'meta', name: unusedName('S0', sides) };
  const [left, right] = sides.map((side) => transform(side, (part) => (same(part, shared) ? meta : undefined)));
  return abstract([left, right], wanted);
}

function inside(sides: Sides, cls: string): Sides {
  const name = unusedName('D', sides);
  return [
    { kind: 'context', name, cls, body: sides[0] },
    { kind: 'context', name, cls, body: sides[1] },
  ];
}

/** The reduction as a transformation that applies in every context of `cls`, needed or not. */
export function fromReduction(theory: Theory, { left, right, constraints }: Rule, cls: string): Rewrite | undefined {
  const redex = differences(left, right).findLast(
    ({ sides, outside }) => !namesIn(sides).some((name) => outside.includes(name)),
  )?.sides;
  if (!redex) return undefined;
  // The body of a letrec that the rule leaves alone only says that a binding is needed.
  const body =
    redex[0].kind === 'letrec' && redex[1].kind === 'letrec' && same(redex[0].body, redex[1].body)
      ? redex[0].body
      : undefined;
  return constrain(
    theory,
    ...inside(
      widen(
        theory,
        abstract(redex, (part) => part === body),
        cls,
      ),
      cls,
    ),
    constraints,
  );
}

/** The rule with the contexts of `cls` for its own. */
export function inWiderContexts(theory: Theory, { left, right, constraints }: Rewrite, cls: string): Rewrite {
  const sides = widen(theory, [left, right], cls);
  const rooted = left.kind === 'context' && right.kind === 'context' && left.name === right.name;
  return constrain(theory, ...(rooted ? sides : inside(sides, cls)), constraints);
}

/** The rule with expression variables for the parts that it only carries along, if they have `least` of their own. */
export function withoutDetails(theory: Theory, { left, right, constraints }: Rewrite, least = 0): Rewrite {
  const count = (side: Term, part: Part): number => subterms(side).filter((each) => same(each, part)).length;
  const carried = (part: Part): boolean =>
    subterms(part).filter(({ kind }) => kind === 'meta').length >= least &&
    count(left, part) === 1 &&
    count(right, part) === 1 &&
    namesIn([part]).every(
      (name) =>
        namesIn([left, right]).filter((each) => each === name).length ===
        2 * namesIn([part]).filter((each) => each === name).length,
    );
  const sides = abstract([left, right], (part) => carried(part) && !same(part, left));
  return constrain(
    theory,
    ...sides,
    constraints,
    constraints.nonEmptyContexts.filter((name) => namesIn(sides).includes(name)),
  );
}

/** The rule cut down to the smallest part that it changes, in any context of `cls`. */
export function withoutSurroundings(
  theory: Theory,
  { left, right, constraints }: Rewrite,
  cls: string,
): Rewrite | undefined {
  const redex = changedPart(left, right);
  return redex && constrain(theory, ...inside(redex, cls), constraints);
}

/** A rule that looks up a binding, for any number of indirections `x=var y` on the way. `cls` has only `[.]`. */
export function throughIndirections(
  theory: Theory,
  { left, right, constraints }: Rewrite,
  cls: string,
): Rewrite | undefined {
  const isUsed = (name: string): boolean =>
    subterms(left).some((part) => part.kind === 'variable' && part.name === name);
  const binding = subterms(left).find(
    (part) => part.kind === 'binding' && isUsed(part.variable) && subterms(right).some((each) => same(each, part)),
  );
  if (binding?.kind !== 'binding') return undefined;
  const chain: Part = { ...binding, kind: 'chain', name: unusedName('Ch', [left, right]), cls };
  const [from, to] = [left, right].map((side) => transform(side, (part) => (same(part, binding) ? chain : undefined)));
  return constrain(theory, from, to, constraints, constraints.nonEmptyContexts);
}

/** The rule for the instances of one context variable that are in the class, or for those that are not. */
export function restrictTo(
  { left, right, constraints }: Rewrite,
  variable: string,
  cls: string,
  within: boolean,
): Rewrite {
  const change = (part: Part): Part | undefined =>
    part.kind === 'context' && part.name === variable
      ? { ...part, cls: `${part.cls}${within ? '&' : '&!'}${cls}` }
      : undefined;
  return { left: transform(left, change), right: transform(right, change), constraints };
}
