/**
 * Complete sets of unifiers for constrained expressions: up to the order of bindings, and literally or up to α.
 * Sound: a ground instance of a unifier that meets its constraints, its residual equations and the let variable
 * convention solves the equation. Complete, if the set says so: every such solution is an instance of one.
 */
import {
  definitionsOf,
  isMetaName,
  occurrences,
  partsOf,
  printConstraints,
  type Assignment,
  type ClassDefinition,
  type Constraints,
  type ContextClasses,
  type Diagnostic,
  type Environment,
  type EnvironmentItem,
  type Equation,
  type Found,
  type Occurrence,
  type Result,
  type SearchOptions,
  type Term,
  type TermInput,
  type TermOptions,
} from '@lrsx/syntax';
import {
  assignmentOf,
  checked,
  hasSubstitution,
  Inspection,
  lazily,
  Meter,
  readInput,
  refuse,
} from '@lrsx/syntax/internal';
import { mapLeft, type Either } from 'fp-ts/lib/Either.js';
import { finisher, type Unifier } from './general/finish.js';
import { Suspensions } from './general/renaming.js';
import { search } from './general/search.js';
import type { Budget } from './state.js';

/** How to unify. */
export interface UnifyOptions extends TermOptions, SearchOptions {
  /**
   * Whether concrete binders may be renamed, so that `\x.S` meets `\y.var y`. The set is then `complete` only if all
   * binders are concrete: none is a meta-variable, or lies in an environment, a chain or a context variable.
   */
  readonly alpha?: boolean;
}

/** One unifier, as plain data. */
export interface Unification extends Assignment {
  /** What both sides become. */
  readonly term: Term;
  /** What an instance must meet. Where `X # S` names a meta-variable that has a value, it speaks of that value. */
  readonly constraints: Constraints;
  /** The constraints in input syntax. */
  readonly where: string;
  /** Equations between environments that an instance must solve too. Only chains leave any. */
  readonly residual: readonly (readonly [Environment, Environment])[];
  /** The grammars of the classes of contexts that were made for this unifier. */
  readonly classes: readonly ClassDefinition[];
}

/** The set is `complete` unless the budget ran out. */
export interface Unifiers {
  readonly unifiers: readonly Unifier[];
  readonly complete: boolean;
}

/** Whether a binder may stand in the part that is no concrete variable. */
const hidesBinder = (classes: ContextClasses, part: Term | EnvironmentItem): boolean =>
  part.kind === 'environment' ||
  part.kind === 'chain' ||
  (part.kind === 'context' && classes.get(part.cls).captures) ||
  ('variable' in part && isMetaName(part.variable)) ||
  partsOf(part).some((each) => hidesBinder(classes, each));

/** The unifiers of an equation that is checked already. */
export function* eachUnifier(
  classes: ContextClasses,
  equation: Equation,
  meter: Meter,
  alpha = false,
): Generator<Unifier> {
  const { left, right, constraints } = equation;
  if (alpha && (constraints.nonCapture.length > 0 || [left, right].some((side) => hidesBinder(classes, side))))
    meter.complete = false;
  const setting = { classes, meter, suspensions: alpha ? new Suspensions() : undefined };
  const finish = finisher(setting, equation);
  for (const goal of search(setting, equation)) {
    const unifier = finish(goal);
    if (unifier) yield unifier;
  }
}

/** The grammars of those classes of contexts in a term that are not declared. */
export const derivedClasses = (classes: ContextClasses, term: Term): ClassDefinition[] =>
  definitionsOf(
    classes,
    occurrences([term]).flatMap(({ sort, cls }) => (sort === 'context' || sort === 'chain' ? [cls!] : [])),
  );

function refuseSubstitution(sides: readonly Term[]): void {
  if (sides.some(hasSubstitution))
    refuse('misplaced-substitution', 'a substitution cannot be unified: it stands only on the right side of a rule');
}

function unifyTerms(a: TermInput, b: TermInput, options: UnifyOptions): Found<Unification> {
  const { groups, compile } = readInput([{ terms: { left: a, right: b }, where: options.where }], options.calculus);
  const [{ terms, constraints }] = groups;
  refuseSubstitution(terms);
  const [classes, meter] = [compile(), new Meter(options)];
  classes.terms.compile();
  function* all(): Generator<Unification> {
    const equation = { left: terms[0], right: terms[1], constraints };
    for (const { substitution, ...rest } of eachUnifier(classes, equation, meter, options.alpha)) {
      yield {
        ...assignmentOf(substitution),
        ...rest,
        where: printConstraints(rest.constraints),
        classes: derivedClasses(classes, rest.term),
      };
    }
  }
  return lazily(all(), meter);
}

/** Checks an equation against compiled classes. Gives whether their contexts can enter all its symbols. */
function inspect(classes: ContextClasses, { left, right, constraints }: Equation): boolean {
  const { symbols, letrec } = classes.signature;
  const inspection = new Inspection(symbols, true);
  const names = new Map<string, Occurrence>();
  for (const side of [left, right]) inspection.term(side, names);
  inspection.constraints(constraints, names);
  refuseSubstitution([left, right]);
  const members =
    constraints.conditions?.flatMap((each) => (each.kind === 'member' ? [{ ...each, sort: 'expression' }] : [])) ?? [];
  for (const { sort, cls } of [...names.values(), ...members])
    if (cls !== undefined && !(sort === 'expression' ? classes.terms.names.includes(cls) : classes.find(cls)))
      refuse('unknown-class', `no class ${cls} is defined`);
  const isForeign = (symbol: string): boolean =>
    symbol === 'letrec'
      ? !letrec
      : !symbols.some(({ name }) => name === symbol) &&
        inspection.symbols.get(symbol)!.args.some((type) => type !== 'variable');
  return (
    ![...inspection.used].some(isForeign) ||
    ![...names.values()].some(({ sort }) => sort === 'context' || sort === 'chain')
  );
}

function unifyCompiled(classes: ContextClasses, equation: Equation, budget: Budget): Unifiers {
  const inLanguage = inspect(classes, equation);
  const meter = new Meter({ ...budget, steps: budget.steps === undefined ? undefined : Math.max(budget.steps, 0) });
  const found = lazily(eachUnifier(classes, equation, meter), meter);
  const unifiers = [...found];
  for (const { substitution } of unifiers)
    Object.defineProperty(substitution, 'toJSON', { value: () => Object.fromEntries(substitution) });
  return { unifiers, complete: found.complete && inLanguage };
}

/**
 * The unifiers of two terms, found as they are read.
 * @example
 * for (const { text } of unwrap(unify('f S1 b', 'f a S2'))) console.log(text); // { S1: 'a', S2: 'b' }
 */
export function unify(left: TermInput, right: TermInput, options?: UnifyOptions): Result<Found<Unification>>;
/**
 * All unifiers of an equation, for classes that are compiled already. No context enters a symbol that their signature
 * lacks, so with such a symbol the set is not `complete`.
 */
export function unify(classes: ContextClasses, equation: Equation, budget?: Budget): Either<Diagnostic, Unifiers>;
export function unify(
  first: TermInput | ContextClasses,
  second: TermInput | Equation,
  options?: UnifyOptions,
): Result<Found<Unification>> | Either<Diagnostic, Unifiers> {
  if (!Object(first).alphabet) return checked(() => unifyTerms(first as TermInput, second as TermInput, options ?? {}));
  const equation = Object(second) as Equation;
  const placed = mapLeft(([fault]: readonly Diagnostic[]) => ({
    ...(equation.place && { place: equation.place }),
    ...fault,
  }));
  return placed(checked(() => unifyCompiled(first as ContextClasses, equation, options ?? {})));
}
