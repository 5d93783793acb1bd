/**
 * Single steps on ground programs. Every step listed is a real one. The list is complete up to α unless a
 * meta-variable other than a variable occurs only on the far side of a rule: that one has infinitely many values.
 */
import {
  HOLE,
  substitute,
  VAR,
  variableTerm,
  type Calculus,
  type Environment,
  type Rule,
  type Substitution,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { holeFinder, type Classes, type HoleFinder } from './classes.js';
import { satisfies } from './constraints.js';
import { alphaKey } from './equality.js';
import { matchers, type Rewrite } from './matching.js';
import { metaVariablesOf, termsOfConstraints, type MetaVariable } from './metas.js';
import { positions, replaceAt } from './positions.js';
import { freshName, satisfiesLvc, toDvc, variablesOf } from './variables.js';

/** One application of a rule. */
export interface Step<R extends Rewrite = Rule> {
  readonly rule: R;
  readonly substitution: Substitution;
  readonly result: Term;
}

/** How to apply a transformation. */
export interface StepOptions {
  /** Go from the right side of each rule to its left. */
  readonly backwards?: boolean;
  /** Rename the program to the DVC first, and let copies of a subterm match if they are α-equivalent. */
  readonly alpha?: boolean;
  /** Programs whose parts serve as values for the meta-variables that occur only on the far side. */
  readonly hints?: readonly Term[];
}

/** `gc,2` for a transformation rule; reductions get `SR,` in front. */
export const labelOf = ({ name, variant }: Rule): string => (variant === undefined ? name : `${name},${variant}`);

/** The meta-variables that the left side of a rule does not determine. */
export function rightOnly({ left, right }: Rewrite): MetaVariable[] {
  const determined = new Set(metaVariablesOf([left]).map(({ name }) => name));
  return metaVariablesOf([right]).filter(({ name }) => !determined.has(name));
}

const subsets = (env: Environment): Environment[] =>
  env.reduce<Environment[]>((all, item) => all.flatMap((subset) => [subset, [...subset, item]]), [[]]);

/** Values for a meta-variable that no match has fixed. For a variable: each name in play, and one that is not. */
function valuesFor(meta: MetaVariable, holes: HoleFinder, hints: readonly Term[], names: ReadonlySet<string>): Value[] {
  if (meta.sort === 'variable')
    return [freshName(meta.name.toLowerCase(), names), ...names].map((name) => ({ sort: 'variable', name }));
  const parts = hints.flatMap((hint) => positions(hint).map(({ subterm }) => subterm));
  const envs = parts.flatMap((part) => (part.kind === 'letrec' ? [part.env] : []));
  switch (meta.sort) {
    case 'expression':
      return parts.map((term) => ({ sort: 'expression', term }));
    case 'environment':
      return [[], ...envs.flatMap((env) => subsets(env).slice(1))].map((env) => ({ sort: 'environment', env }));
    case 'context':
      return [HOLE, ...parts].flatMap((part) =>
        holes(meta.cls!, part).map(({ path }): Value => ({ sort: 'context', term: replaceAt(part, path, HOLE) })),
      );
    case 'chain': {
      const chain = {
        kind: 'chain',
        name: 'Ch',
        cls: meta.cls!,
        variable: 'X',
        body: { kind: 'meta', name: 'S' },
      } as const;
      const pattern: Term = { kind: 'letrec', env: [chain, { kind: 'environment', name: 'E' }], body: HOLE };
      return envs.flatMap((env) =>
        matchers(holes, pattern, { kind: 'letrec', env, body: HOLE }).map((ρ) => ρ.get('Ch')!),
      );
    }
  }
}

/** The steps of one rule, and whether it matched with infinitely many results. */
function apply<R extends Rewrite>(
  holes: HoleFinder,
  rule: R,
  program: Term,
  { backwards, alpha, hints = [] }: StepOptions,
): { steps: Step<R>[]; complete: boolean } {
  const { constraints } = rule;
  const [left, right] = backwards ? [rule.right, rule.left] : [rule.left, rule.right];
  const matches = matchers(holes, left, program, { alpha }).filter((ρ) => satisfies(ρ, constraints));
  if (matches.length === 0) return { steps: [], complete: true };
  const open = rightOnly({ left, right, constraints });
  const steps: Step<R>[] = [];
  const extend = (ρ: Substitution, index: number): void => {
    const result = substitute(right, ρ);
    if (index === open.length) return void (satisfiesLvc(result) && steps.push({ rule, substitution: ρ, result }));
    const names = new Set<string>();
    for (const term of [program, result, ...hints, ...termsOfConstraints(constraints)]) variablesOf(term, names);
    for (const { name } of metaVariablesOf([left, right])) names.delete(name);
    for (const value of valuesFor(open[index], holes, hints, names)) {
      const longer = new Map(ρ).set(open[index].name, value);
      if (satisfies(longer, constraints)) extend(longer, index + 1);
    }
  };
  for (const ρ of matches) extend(ρ, 0);
  return { steps, complete: open.every(({ sort }) => sort === 'variable') };
}

/** The steps of these rules at the root of `program`. Without `alpha`, each is a literal instance of its rule. */
export function transformationSteps<R extends Rewrite>(
  classes: Classes,
  rules: readonly R[],
  program: Term,
  options: StepOptions = {},
): Step<R>[] {
  if (!satisfiesLvc(program)) return [];
  const holes = holeFinder(classes);
  const subject = options.alpha ? toDvc(program) : program;
  return rules.flatMap((rule) => apply(holes, rule, subject, options).steps);
}

/** The reductions of a program, and whether the list has them all. */
export function reduce(calculus: Calculus, program: Term): { steps: Step[]; complete: boolean } {
  if (!satisfiesLvc(program)) return { steps: [], complete: true };
  const holes = holeFinder(calculus);
  const subject = toDvc(program);
  const results = calculus.reductions.map((rule) => {
    const plain = apply(holes, rule, subject, { alpha: true });
    return plain.complete ? plain : apply(holes, rule, subject, { alpha: true, hints: samples(calculus, subject) });
  });
  const distinct = (steps: Step[]): Step[] => {
    const keys = steps.length > 1 ? steps.map(({ result }) => alphaKey(result)) : [];
    return steps.filter((_, index) => keys.length === 0 || keys.indexOf(keys[index]) === index);
  };
  return {
    steps: results.flatMap(({ steps }) => distinct(steps)),
    complete: results.every(({ complete }) => complete),
  };
}

/** Some values for a reduction that may produce any expression: the constants, an identity, and what is at hand. */
function samples({ signature }: Calculus, program: Term): Term[] {
  const hasVariables = signature.symbols.some(({ name }) => name === VAR);
  const terms = signature.symbols.flatMap(({ name, args }): Term[] => {
    if (args.length === 0) return [{ kind: 'apply', symbol: name, args: [] }];
    if (args.length > 1 || args[0] !== 1 || !hasVariables) return [];
    return [{ kind: 'apply', symbol: name, args: [{ kind: 'bind', variable: 'x', body: variableTerm('x') }] }];
  });
  return [...terms, program];
}

/** The standard reductions of a program modulo α: it is renamed to the DVC first. One step for each rule and result. */
export const reductionSteps = (calculus: Calculus, program: Term): Step[] => reduce(calculus, program).steps;

/** Whether a program is α-equivalent to a concretization of one of the answers. */
export function isAnswer(calculus: Calculus, program: Term): boolean {
  if (!satisfiesLvc(program)) return false;
  const holes = holeFinder(calculus);
  const subject = toDvc(program);
  return calculus.answers.some(({ term, constraints }) =>
    matchers(holes, term, subject, { alpha: true }).some((ρ) => satisfies(ρ, constraints)),
  );
}
