/**
 * The meta-language LRSX. Terms are immutable plain data.
 * A variable whose name starts with an upper-case letter is a meta-variable; any other is concrete.
 */

/** The symbol of `\x.s`. It takes one argument of order 1. */
export const LAMBDA = '\\';
/** The symbol that lifts a variable to an expression. The links of a chain are made with it. */
export const VAR = 'var';

/** `S`, or `V` for a member of the term class `cls`. */
export interface Meta {
  readonly kind: 'meta';
  readonly name: string;
  readonly cls?: string;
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
  /** `X=V...`, in a production only: one or more bindings of this form. */
  readonly repeated?: true;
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

/** An integer expression. A literal is in decimal, since JSON has no unbounded numbers. */
export type Arithmetic =
  | { readonly kind: 'literal'; readonly value: string }
  | { readonly kind: 'meta'; readonly name: string }
  | { readonly kind: '+' | '-' | '*'; readonly left: Arithmetic; readonly right: Arithmetic };

/** A comparison of integers. */
export type Relation = '=' | '/=' | '<' | '<=' | '>' | '>=';

/** A constraint that the paper does not have. */
export type Condition =
  /** `X # t`: not free in the term. A context variable in it, as in `R[[.]]`, neither mentions nor binds `X`. */
  | { readonly kind: 'fresh'; readonly variable: string; readonly term: Term }
  /** `X # E`: the bindings neither mention nor bind `X`. */
  | { readonly kind: 'fresh-environment'; readonly variable: string; readonly env: Environment }
  /** `X /= Y` */
  | { readonly kind: 'distinct'; readonly left: string; readonly right: string }
  /** `S is V`, or `S is not V` */
  | { readonly kind: 'member'; readonly term: Term; readonly cls: string; readonly negated: boolean }
  /** `N3 = N1 + N2` */
  | { readonly kind: 'arithmetic'; readonly relation: Relation; readonly left: Arithmetic; readonly right: Arithmetic };

/** The paper's constraint tuple Δ, and further conditions. */
export interface Constraints {
  readonly nonEmptyContexts: readonly string[];
  readonly nonEmptyEnvironments: readonly string[];
  readonly nonCapture: readonly NonCapture[];
  /** Absent if there are none. */
  readonly conditions?: readonly Condition[];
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
