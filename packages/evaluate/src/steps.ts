/**
 * The reductions and outcomes of a ground program, up to α. A rule meets the program with its binders apart, under any
 * names: they coincide only where the left side asks for it (see `variants.ts`). What a program does therefore does not
 * depend on the names of its binders. A variable that a step sets free is listed under each name that the calculus can
 * tell from the others, and under one more.
 */
import { printTerm, type Answer, type Calculus, type Rule, type Substitution, type Term } from '@lrsx/syntax';
import { outerNames, stepsFrom, type Gap, type Step } from './application.js';
import { holeFinder } from './classes.js';
import { numbering } from './equality.js';
import type { Rewrite } from './matching.js';
import { concreteVariables, exposedVariables, termsOfConstraints } from './metas.js';
import { samples } from './values.js';
import { freeVariables, renameValues, satisfiesLvc, toDvc, variablesOf } from './variables.js';
import { matchers } from './variants.js';

/** `gc,2` for a transformation rule; reductions get `SR,` in front. */
export const labelOf = ({ name, variant }: Rule): string => (variant === undefined ? name : `${name},${variant}`);

/** The outcome that all answers without `==>` share. It is a reserved word, so no other outcome is spelt like it. */
export const PLAIN_OUTCOME = 'ANSWER';

const asRewrite = ({ term, outcome, constraints }: Answer): Rewrite => ({
  left: term,
  right: outcome ?? { kind: 'apply', symbol: PLAIN_OUTCOME, args: [] },
  constraints,
});

/** The concrete variables that a rule treats unlike all others. */
const specialNames = ({ left, right, constraints }: Rewrite): string[] => [
  ...[left, right].flatMap(exposedVariables),
  ...concreteVariables(termsOfConstraints(constraints)),
];

const knownNames = new WeakMap<Calculus, readonly string[]>();

function specialNamesOf(calculus: Calculus): readonly string[] {
  const all = (): string[] => [...calculus.reductions, ...calculus.answers.map(asRewrite)].flatMap(specialNames);
  if (!knownNames.has(calculus)) knownNames.set(calculus, [...new Set(all())]);
  return knownNames.get(calculus)!;
}

/** `ρ` itself, and with any of `names` replaced by different ones of `targets`. */
function renamings(ρ: Substitution, names: readonly string[], [target, ...others]: readonly string[]): Substitution[] {
  if (target === undefined || names.length === 0) return [ρ];
  const taking = (name: string): Substitution[] => {
    const renamed = renameValues(ρ, (each) => (each === name ? target : each));
    return renamings(renamed, names.toSpliced(names.indexOf(name), 1), others);
  };
  return [...renamings(ρ, names, others), ...names.flatMap(taking)];
}

/** What can be asked of one program. A `gap` says that the list beside it may lack something. */
export interface Behaviour {
  /** One step for each rule and result. */
  readonly reductions: () => { steps: Step[]; gap?: Gap };
  /** In input syntax. The program is an answer if it has one. */
  readonly outcomes: () => { outcomes: string[]; gap?: Gap };
}

/** The behaviour of a ground program. */
export function behaviourOf(calculus: Calculus, program: Term): Behaviour {
  if (!satisfiesLvc(program)) return { reductions: () => ({ steps: [] }), outcomes: () => ({ outcomes: [] }) };
  const holes = holeFinder(calculus);
  const special = specialNamesOf(calculus);
  const subject = toDvc(program, special);
  const free = special.length > 0 ? freeVariables(subject) : new Set<string>();
  const taken = (): Set<string> => variablesOf(subject, new Set(special));

  function apply<R extends Rewrite>(rule: R): { steps: Step<R>[]; gap?: Gap } {
    const matches = matchers(holes, { term: rule.left, constraints: rule.constraints }, subject, { alpha: true });
    if (matches.length === 0) return { steps: [] };
    const supply = { classes: calculus, holes, hints: [...samples(calculus), subject], taken, upToAlpha: true };
    let results = matches.map((ρ) => stepsFrom(rule, ρ, supply));
    if (special.length > 0) {
      const own = specialNames(rule);
      const onLeft = concreteVariables([rule.left]);
      const loose = (names: Iterable<string>): string[] =>
        [...new Set(names)].filter((name) => !free.has(name) && !own.includes(name) && !onLeft.includes(name));
      const unused = special.filter((name) => !free.has(name));
      // A binder of the program may have a name that the right side spells.
      const spelt = unused.filter((name) => own.includes(name) && !onLeft.includes(name));
      const others = unused.filter((name) => !own.includes(name));
      const variants = matches.flatMap((ρ) => renamings(ρ, loose(outerNames(ρ)), spelt));
      results = variants.flatMap((ρ) => {
        const { steps, gap } = stepsFrom(rule, ρ, supply);
        const named = steps.flatMap((step) => renamings(step.substitution, loose(freeVariables(step.result)), others));
        return [{ steps: [], gap }, ...named.map((each) => stepsFrom(rule, each, supply))];
      });
    }
    const steps = results.flatMap((result) => result.steps);
    return { steps: steps.length > 1 ? distinct(steps) : steps, gap: firstGap(results) };
  }

  return {
    reductions() {
      const results = calculus.reductions.map(apply);
      return { steps: results.flatMap(({ steps }) => steps), gap: firstGap(results) };
    },
    outcomes() {
      const results = calculus.answers.map(asRewrite).map(apply);
      const texts = results.flatMap(({ steps }) => steps.map(({ result }) => printTerm(result)));
      return { outcomes: [...new Set(texts)], gap: firstGap(results) };
    },
  };
}

const firstGap = (results: readonly { gap?: Gap }[]): Gap | undefined => results.find(({ gap }) => gap)?.gap;

function distinct<R extends Rewrite>(steps: readonly Step<R>[]): Step<R>[] {
  const numberOf = numbering();
  return steps.filter(({ result }, index) => numberOf(result, index) === index);
}

/** The reductions of a program, and whether the list has them all. */
export function reduce(calculus: Calculus, program: Term): { steps: Step[]; complete: boolean } {
  const { steps, gap } = behaviourOf(calculus, program).reductions();
  return { steps, complete: gap === undefined };
}

/** The standard reductions of a program modulo α: it is renamed to the DVC first. One step for each rule and result. */
export const reductionSteps = (calculus: Calculus, program: Term): Step[] => reduce(calculus, program).steps;

/** Whether a program is α-equivalent to a concretization of one of the answers. */
export const isAnswer = (calculus: Calculus, program: Term): boolean =>
  behaviourOf(calculus, program).outcomes().outcomes.length > 0;
