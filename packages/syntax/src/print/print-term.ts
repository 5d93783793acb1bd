/** Terms in input syntax, on one line. Reading the text gives the term back. */
import { classOfName } from '../read/class-names.js';
import type { Value } from '../substitution.js';
import { LAMBDA, type Constraints, type ContextApplication, type Environment, type Term } from '../term.js';

/** How context variables are written. */
export interface Style {
  /** The classes that a reader would try on the name of a variable, beside its own. */
  readonly classes?: ReadonlySet<string>;
  /** Whether `D[.]` is shortened to `D`, as is usual in grammars and constraints. */
  readonly bare?: boolean;
}

const isConstant = (term: Term): boolean => term.kind === 'apply' && term.args.length === 0;
const isCompound = (term: Term): boolean => term.kind === 'letrec' || (term.kind === 'apply' && !isConstant(term));

function context({ name, cls, body }: ContextApplication, style: Style): string {
  const told = classOfName(name, (other) => other === cls || style.classes?.has(other) === true) === cls;
  const head = told ? name : `${name}^${cls}`;
  if (body.kind !== 'hole' || body.index) return `${head}[${termText(body, style)}]`;
  return told && style.bare ? head : `${head}[.]`;
}

/** A constant under a binder would take the arguments after it as its own, so it needs parentheses unless `last`. */
function argument(term: Term, style: Style, last: boolean, bound = false): string {
  if (term.kind === 'bind') return `${term.variable}.${argument(term.body, style, last, true)}`;
  return isCompound(term) || (bound && !last && isConstant(term))
    ? `(${termText(term, style)})`
    : termText(term, style);
}

/** `printTerm` in a given style. */
export function termText(term: Term, style: Style): string {
  switch (term.kind) {
    case 'hole':
      return `[.${term.index ?? ''}]`;
    case 'meta':
    case 'variable':
      return term.name;
    case 'context':
      return context(term, style);
    case 'bind':
      return `${term.variable}.${termText(term.body, style)}`;
    case 'letrec':
      return `letrec ${environmentText(term.env, style)} in ${termText(term.body, style)}`;
    case 'apply': {
      const { symbol, args } = term;
      if (symbol === LAMBDA && args.length === 1) return LAMBDA + termText(args[0], style);
      return [symbol, ...args.map((arg, i) => argument(arg, style, i === args.length - 1))].join(' ');
    }
  }
}

function environmentText(env: Environment, style: Style): string {
  const items = env.map((item) => {
    if (item.kind === 'environment') return item.name;
    const body = termText(item.body, style);
    if (item.kind === 'chain') return `${item.name}^${item.cls}[${item.variable},${body}]`;
    // The parser needs no parentheses here, but a person does.
    return item.body.kind === 'letrec' ? `${item.variable}=(${body})` : `${item.variable}=${body}`;
  });
  return items.join('; ') || '{}';
}

/** `printConstraints` in a given style. */
function constraintsText(constraints: Constraints, style: Style): string {
  const bare = { ...style, bare: true };
  return [
    ...constraints.nonEmptyContexts.map((name) => `${name} /= [.]`),
    ...constraints.nonEmptyEnvironments.map((name) => `${name} /= {}`),
    ...constraints.nonCapture.map((ncc) =>
      ncc.kind === 'expression'
        ? `(${termText(ncc.term, style)},${termText(ncc.context, bare)})`
        : `[${environmentText(ncc.env, style)},${termText(ncc.context, bare)}]`,
    ),
  ].join(', ');
}

/** `text where constraints`, or `text` if there are none. */
export function withConstraints(text: string, constraints: Constraints, style: Style): string {
  const where = constraintsText(constraints, style);
  return where ? `${text} where ${where}` : text;
}

/** A term. A context variable whose name does not tell its class shows the class, as in `D3^A[s]`. */
export const printTerm = (term: Term): string => termText(term, {});

/** Bindings with `;` between them, or `{}` for none. */
export const printEnvironment = (env: Environment): string => environmentText(env, {});

/** The text after `where`. It is empty if there are no constraints. */
export const printConstraints = (constraints: Constraints): string => constraintsText(constraints, {});

/** What a meta-variable stands for. */
export const printValue = (value: Value): string =>
  value.sort === 'variable' ? value.name : 'term' in value ? printTerm(value.term) : printEnvironment(value.env);
