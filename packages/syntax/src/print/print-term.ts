/** Terms in input syntax, on one line. Reading the text gives the term back. */
import { asSubstitution, SUBSTITUTION } from '../extensions.js';
import { ANY_CLASS, classOfName } from '../read/class-names.js';
import type { Value } from '../substitution.js';
import {
  LAMBDA,
  type Arithmetic,
  type Condition,
  type Constraints,
  type ContextApplication,
  type Environment,
  type Meta,
  type Term,
} from '../term.js';

/** How meta-variables are written. */
export interface Style {
  /** The classes that a reader would try on the name of a variable, beside its own. */
  readonly classes?: ReadonlySet<string>;
  /** Whether `D[.]` is shortened to `D`, as is usual in grammars and constraints. */
  readonly bare?: boolean;
}

const isConstant = (term: Term): boolean => term.kind === 'apply' && term.args.length === 0;
const isCompound = (term: Term): boolean =>
  term.kind === 'letrec' || (term.kind === 'apply' && !isConstant(term) && term.symbol !== SUBSTITUTION);

/** Whether a reader takes the name for one of the class `cls`, or of none. */
const tells = (name: string, cls: string | undefined, style: Style): boolean =>
  classOfName(name, (other) => other === cls || style.classes?.has(other) === true) === cls;

const meta = ({ name, cls }: Meta, style: Style): string =>
  tells(name, cls, style) ? name : `${name}^${cls ?? ANY_CLASS}`;

function context({ name, cls, body }: ContextApplication, style: Style): string {
  const told = tells(name, cls, style);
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
      return meta(term, style);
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
      const parts = asSubstitution(term);
      if (parts) {
        const body = termText(parts.body, style);
        const entries = parts.entries.map((entry) => `${entry.variable}:=${termText(entry.term, style)}`);
        return `${parts.body.kind === 'meta' ? body : `(${body})`}[${entries.join(', ')}]`;
      }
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
    return `${item.variable}=${item.body.kind === 'letrec' ? `(${body})` : body}${item.repeated ? '...' : ''}`;
  });
  return items.join('; ') || '{}';
}

/** An integer expression, in parentheses if it binds less tightly than `least`: a sum has 1 and a product 2. */
function arithmeticText(sum: Arithmetic, least = 1): string {
  if (sum.kind === 'literal') return sum.value;
  if (sum.kind === 'meta') return sum.name;
  const level = sum.kind === '*' ? 2 : 1;
  const text = `${arithmeticText(sum.left, level)} ${sum.kind} ${arithmeticText(sum.right, level + 1)}`;
  return level < least ? `(${text})` : text;
}

function conditionText(condition: Condition, style: Style): string {
  const subject = (term: Term, bare: boolean): string =>
    term.kind === 'letrec' ? `(${termText(term, style)})` : termText(term, { ...style, bare });
  switch (condition.kind) {
    case 'fresh':
      return `${condition.variable} # ${subject(condition.term, true)}`;
    case 'fresh-environment': {
      const { variable, env } = condition;
      const text = environmentText(env, style);
      return `${variable} # ${env.length === 1 && env[0].kind === 'environment' ? text : `[${text}]`}`;
    }
    case 'distinct':
      return `${condition.left} /= ${condition.right}`;
    case 'member':
      return `${subject(condition.term, false)} is ${condition.negated ? 'not ' : ''}${condition.cls}`;
    case 'arithmetic':
      return `${arithmeticText(condition.left)} ${condition.relation} ${arithmeticText(condition.right)}`;
  }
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
    ...(constraints.conditions ?? []).map((condition) => conditionText(condition, style)),
  ].join(', ');
}

/** `text where constraints`, or `text` if there are none. */
export function withConstraints(text: string, constraints: Constraints, style: Style): string {
  const where = constraintsText(constraints, style);
  return where ? `${text} where ${where}` : text;
}

/** A term. A meta-variable whose name does not tell its class shows the class, as in `D3^A[s]` and `S3^V`. */
export const printTerm = (term: Term): string => termText(term, {});

/** Bindings with `;` between them, or `{}` for none. */
export const printEnvironment = (env: Environment): string => environmentText(env, {});

/** The text after `where`. It is empty if there are no constraints. */
export const printConstraints = (constraints: Constraints): string => constraintsText(constraints, {});

/** What a meta-variable stands for. */
export const printValue = (value: Value): string =>
  value.sort === 'variable' ? value.name : 'term' in value ? printTerm(value.term) : printEnvironment(value.env);
