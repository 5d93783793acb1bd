/**
 * The meta-language LRSX. Terms are immutable plain data.
 * A variable whose name starts with an upper-case letter is a meta-variable; any other is concrete.
 */

/** The symbol of `\x.s`. It takes one argument of order 1. */
export const LAMBDA = '\\';
/** The symbol that lifts a variable to an expression. The links of a chain are made with it. */
export const VAR = 'var';

/** `S` */
export interface Meta {
  readonly kind: 'meta';
  readonly name: string;
}
/** `D[body]`, where `D` ranges over the context class `cls`. */
export interface ContextApplication {
  readonly kind: 'context';
  readonly name: string;
  readonly cls: string;
  readonly body: Term;
}
/** `letrec env in body`. The order of `env` means nothing. */
export interface Letrec {
  readonly kind: 'letrec';
  readonly env: Environment;
  readonly body: Term;
}
/** `f r1 … rn` */
export interface Application {
  readonly kind: 'apply';
  readonly symbol: string;
  readonly args: readonly Term[];
}
/** `x.body`: only as an argument of a symbol, or as the body of another binder. */
export interface Binder {
  readonly kind: 'bind';
  readonly variable: string;
  readonly body: Term;
}
/** `x`: only as an argument of a symbol, as in `var x`. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
}
/** `[.]`. Only the entries of a fork table number their holes. */
export interface Hole {
  readonly kind: 'hole';
  readonly index?: 1 | 2;
}
/** An expression, a context, or an argument of a symbol. */
export type Term = Meta | ContextApplication | Letrec | Application | Binder | Variable | Hole;

/** `x=body` */
export interface Binding {
  readonly kind: 'binding';
  readonly variable: string;
  readonly body: Term;
}
/** `E` */
export interface EnvironmentVariable {
  readonly kind: 'environment';
  readonly name: string;
}
/** `Ch^cls[x,body]`: one or more links `x=d1[var x1]; …; xn=dn[body]`, with each `di` in `cls`. */
export interface Chain {
  readonly kind: 'chain';
  readonly name: string;
  readonly cls: string;
  readonly variable: string;
  readonly body: Term;
}
/** One part of an environment. */
export type EnvironmentItem = Binding | EnvironmentVariable | Chain;
/** The bindings of a `letrec`. */
export type Environment = readonly EnvironmentItem[];

/** `(s,d)` or `[env,d]`: the context `d` captures no variable of the subject, free or bound. */
export type NonCapture =
  | { readonly kind: 'expression'; readonly term: Term; readonly context: Term }
  | { readonly kind: 'environment'; readonly env: Environment; readonly context: Term };

/** The paper's constraint tuple Δ. */
export interface Constraints {
  readonly nonEmptyContexts: readonly string[];
  readonly nonEmptyEnvironments: readonly string[];
  readonly nonCapture: readonly NonCapture[];
}

/** `term where constraints` */
export interface ConstrainedExpression {
  readonly term: Term;
  readonly constraints: Constraints;
}

/** The empty context. */
export const HOLE: Hole = { kind: 'hole' };

/** The constraint tuple that every substitution satisfies. */
export const NO_CONSTRAINTS: Constraints = { nonEmptyContexts: [], nonEmptyEnvironments: [], nonCapture: [] };

/** Whether a name in variable position is a meta-variable. */
export const isMetaName = (name: string): boolean => /^\p{Lu}/u.test(name);

/** `var name` */
export const variableTerm = (name: string): Term => ({
  kind: 'apply',
  symbol: VAR,
  args: [{ kind: 'variable', name }],
});
