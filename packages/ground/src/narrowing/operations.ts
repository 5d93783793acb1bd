/** What a program can do, read from the left sides of the reductions: use a value, or have an effect. */
import { children, mentionedBy, someNode } from '@lrsx/evaluate/internal';
import {
  asSubstitution,
  partsOf,
  variableTerm,
  type Calculus,
  type EnvironmentItem,
  type Rule,
  type Term,
} from '@lrsx/syntax';
import { unbound, type Sorts } from '../sorts.js';
import { Fitter } from '../unknowns.js';
import { contextIn, distinct, flatten, mapParts, replaced, Supply, templateOf, type Template } from './templates.js';

/** A symbol with a variable in a place where reductions want one of `accepted`, such as `app (var X) V`. */
export interface Elimination extends Template {
  readonly accepted: readonly Term[];
}

/** The operations of one calculus. */
export interface Operations {
  /** The largest classes that redexes and frames ask for: the values, in most calculi. */
  readonly values: readonly number[];
  readonly eliminations: readonly Elimination[];
  /** Redexes that touch more than themselves, or that do something whatever their arguments are. */
  readonly effects: readonly Template[];
  /** The redexes, without what stands around them. */
  readonly redexes: readonly Term[];
  /** Self-applications, which may loop. */
  readonly loops: readonly Template[];
}

/** The applications at the top of a left side, and directly below its contexts and bindings. */
function redexesOf(term: Term, atTop = true): Term[] {
  const below = children(term).flatMap((part) => redexesOf(part, term.kind === 'context' || term.kind === 'letrec'));
  return atTop && term.kind === 'apply' ? [term, ...below] : below;
}

const headOf = (part: Term | EnvironmentItem): string =>
  `${part.kind} ${'symbol' in part ? part.symbol : 'name' in part ? part.name : ''}`;

/** What the right side has in the place of `redex`, if the rule changes nothing else. */
function contractum({ left, right }: Rule, redex: Term): Term | undefined {
  let found: Term | undefined;
  const same = (a: Term | EnvironmentItem, b: Term | EnvironmentItem): boolean => {
    if (a === redex) return Boolean((found = b as Term));
    const [mine, others] = [partsOf(a), partsOf(b)];
    return headOf(a) === headOf(b) && mine.length === others.length && mine.every((part, i) => same(part, others[i]));
  };
  return same(left, right) ? found : undefined;
}

function valueClasses({ classes, reductions, answers }: Calculus, sorts: Sorts): number[] {
  const patterns = [
    ...classes.flatMap(({ productions }) => productions.map(({ term }) => term)),
    ...reductions.flatMap(({ left }) => redexesOf(left).filter((redex) => !contextIn(redex))),
    ...answers.flatMap(({ term }) => (term.kind === 'apply' ? [] : [term])),
  ];
  const found = new Set<number>();
  for (const pattern of patterns)
    someNode(pattern, (node) => node.kind === 'meta' && node.cls !== undefined && !found.add(sorts.numberOf(node.cls)));
  // A class that holds a redex is a sort of programs, and no class of values.
  const [supply, fitter] = [new Supply(sorts), new Fitter(sorts, 'seen')];
  const redexes = reductions
    .flatMap(({ left }) => redexesOf(left))
    .filter((redex) => !contextIn(redex) && !mentionedBy(redex))
    .map((redex) => supply.use(flatten(redex)));
  const all = [...found].filter((cls) => redexes.every((redex) => fitter.fit(redex, cls).length === 0));
  return all.filter((cls) => all.every((other) => !sorts.includes(other, cls) || sorts.includes(cls, other)));
}

/** Reads the operations from the reductions. */
export function operationsOf(calculus: Calculus, sorts: Sorts): Operations {
  const values = valueClasses(calculus, sorts);
  const isTested = (arg: Term): boolean =>
    arg.kind === 'apply' ||
    (arg.kind === 'meta' &&
      arg.cls !== undefined &&
      (arg.cls === calculus.integers || !values.includes(sorts.numberOf(arg.cls))));
  const all = calculus.reductions.flatMap((rule) =>
    redexesOf(rule.left).flatMap((redex) => (redex.kind === 'apply' && !contextIn(redex) ? [{ rule, redex }] : [])),
  );
  const loosened = (arg: Term, index: number): Term => {
    if (arg.kind !== 'apply') return arg;
    const cls = values.find((each) => sorts.admits(each, arg.symbol));
    return { kind: 'meta', name: `S_${index}`, cls: cls === undefined ? undefined : sorts.classes[cls].name };
  };

  const eliminations = new Map<string, Elimination>();
  const loops: Template[] = [];
  for (const { redex } of all)
    for (const [index, arg] of redex.args.entries()) {
      if (!isTested(arg)) continue;
      const template = templateOf({ ...redex, args: redex.args.map(loosened).with(index, variableTerm('X_')) });
      const accepted = [...(eliminations.get(template.key)?.accepted ?? []), arg];
      eliminations.set(template.key, { ...template, accepted });
      const binder = children(arg).find((part) => part.kind === 'bind');
      if (!binder) continue;
      const half = replaced(
        arg,
        unbound(binder),
        mapParts(redex, () => variableTerm(binder.variable)),
      );
      if (redex.args.every(({ kind }) => kind !== 'bind' && kind !== 'variable'))
        loops.push(templateOf(mapParts(redex, () => half)));
    }

  const isEffect = ({ rule, redex }: (typeof all)[number]): boolean => {
    const result = contractum(rule, redex);
    if (!result || redex.args.some(({ kind }) => kind === 'variable')) return true;
    const body = asSubstitution(result)?.body ?? result;
    const isOwn = body.kind === 'meta' && someNode(redex, (node) => node.kind === 'meta' && node.name === body.name);
    const passesOn = isOwn && !contextIn(result);
    const alone = all.every((other) => other.redex === redex || other.redex.symbol !== redex.symbol);
    return !redex.args.some(isTested) && !(passesOn && alone);
  };
  return {
    values,
    eliminations: [...eliminations.values()],
    effects: distinct(all.filter(isEffect).map(({ redex }) => templateOf(redex))).filter(
      ({ key }) => !eliminations.has(key),
    ),
    redexes: all.map(({ redex }) => flatten(redex)),
    loops: distinct(loops),
  };
}
