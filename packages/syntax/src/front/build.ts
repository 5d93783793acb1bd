/** Terms made in code. The constructors check nothing: each function that takes a term does. */
import {
  HOLE,
  LAMBDA,
  type Application,
  type Binder,
  type ContextApplication,
  type EnvironmentItem,
  type Letrec,
  type Meta,
  type Term,
  variableTerm,
} from '../term.js';

/** `f s1 … sn`, or a constant. A string among the arguments is a variable, as in `get x`. */
export const apply = (symbol: string, ...args: readonly (Term | string)[]): Application => ({
  kind: 'apply',
  symbol,
  args: args.map((arg): Term => (typeof arg === 'string' ? { kind: 'variable', name: arg } : arg)),
});

/** `var x`: a variable as an expression. An upper-case name stands for any variable. */
export const variable = (name: string): Term => variableTerm(name);

/** `x.body`, as an argument of a symbol. */
export const bind = (name: string, body: Term): Binder => ({ kind: 'bind', variable: name, body });

/** `\x.body` */
export const lambda = (name: string, body: Term): Application => apply(LAMBDA, bind(name, body));

/** `letrec x=s; y=t; E in body`. The strings after the body are meta-variables for further bindings. */
export const letrec = (bindings: Readonly<Record<string, Term>>, body: Term, ...others: readonly string[]): Letrec => ({
  kind: 'letrec',
  env: [
    ...Object.entries(bindings).map(([name, term]): EnvironmentItem => ({
      kind: 'binding',
      variable: name,
      body: term,
    })),
    ...others.map((name): EnvironmentItem => ({ kind: 'environment', name })),
  ],
  body,
});

/** `S`: a meta-variable for any expression, or for a member of the term class `cls`. */
export const meta = (name: string, cls?: string): Meta => ({ kind: 'meta', name, ...(cls !== undefined && { cls }) });

/** `D[body]`. By default the class is the name without its digits and primes. */
export const context = (name: string, body: Term = HOLE, cls = name.replace(/[\d']+$/, '')): ContextApplication => ({
  kind: 'context',
  name,
  cls,
  body,
});
