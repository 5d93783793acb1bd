/** First-order rewrite systems as plain JSON data. A symbol is its name, and has one arity throughout a system. */

/** A first-order term. */
export type TrsTerm = { readonly variable: string } | TrsApplication;

/** A symbol with its arguments. */
export interface TrsApplication {
  readonly symbol: string;
  readonly args: readonly TrsTerm[];
}

/**
 * A rule, or a family of rules. A variable that occurs only on the right is free. In an innermost system it stands for
 * any numeral `0`, `s(0)`, …, and then no left side may start with `s` or `0`. In full rewriting it stands for any term.
 */
export interface TrsRule {
  readonly lhs: TrsApplication;
  readonly rhs: TrsTerm;
  /** The index of the diagram that the rule encodes; absent for rules that several diagrams may share. */
  readonly diagram?: number;
}

/**
 * A unary `symbol` that occurs only in right sides. Each occurrence stands for any non-empty nesting of `steps`,
 * which are unary constructors.
 */
export interface TrsClosure {
  readonly symbol: string;
  readonly steps: readonly string[];
}

/** The system of all the rules that `rules` stand for. Under `innermost`, the arguments of a redex are normal. */
export interface RewriteSystem {
  readonly strategy: 'innermost' | 'full';
  readonly rules: readonly TrsRule[];
  readonly closures: readonly TrsClosure[];
}

/** A term with the system's own names, for people: `f(x, c)`. */
export function printTrsTerm(term: TrsTerm): string {
  if ('variable' in term) return term.variable;
  return term.args.length === 0 ? term.symbol : `${term.symbol}(${term.args.map(printTrsTerm).join(', ')})`;
}

/** A rule with the system's own names, for people: `f(x) → x`. */
export const printTrsRule = ({ lhs, rhs }: TrsRule): string => `${printTrsTerm(lhs)} → ${printTrsTerm(rhs)}`;

/** The subterms of `term` that are not variables, outermost first. */
export function applications(term: TrsTerm, into: TrsApplication[] = []): TrsApplication[] {
  if ('variable' in term) return into;
  into.push(term);
  for (const arg of term.args) applications(arg, into);
  return into;
}

/** The variables of `term`, in order of first occurrence. */
export function variablesOf(term: TrsTerm, into = new Set<string>()): Set<string> {
  if ('variable' in term) return into.add(term.variable);
  for (const arg of term.args) variablesOf(arg, into);
  return into;
}

/** The variables that occur only on the right of `rule`. */
export function freeVariables(rule: TrsRule): string[] {
  const bound = variablesOf(rule.lhs);
  return [...variablesOf(rule.rhs)].filter((name) => !bound.has(name));
}

/** Whether `system` has a free variable that stands for a numeral. */
export const hasNumerals = ({ strategy, rules }: RewriteSystem): boolean =>
  strategy === 'innermost' && rules.some((rule) => freeVariables(rule).length > 0);

/** Which of the conditions on free variables and closures `system` breaks, if any. */
export function systemFault(system: RewriteSystem): string | undefined {
  const { rules, closures } = system;
  const defined = new Set(rules.map((rule) => rule.lhs.symbol));
  if ((defined.has('s') || defined.has('0')) && hasNumerals(system))
    return 'in an innermost system a free variable stands for a numeral, so no left side may start with `s` or `0`';
  if (closures.length === 0) return undefined;
  const symbols = new Set(closures.map((closure) => closure.symbol));
  if (symbols.size < closures.length) return 'a closure is declared twice';
  if (closures.some(({ steps }) => steps.length === 0 || steps.some((step) => defined.has(step) || symbols.has(step))))
    return 'the steps of a closure must be one or more constructors';
  const misused = ({ lhs, rhs }: TrsRule): boolean =>
    applications(lhs).some((term) => symbols.has(term.symbol)) ||
    applications(rhs).some((term) => symbols.has(term.symbol) && term.args.length !== 1);
  return rules.some(misused) ? 'a closure has one argument and occurs only in right sides' : undefined;
}
