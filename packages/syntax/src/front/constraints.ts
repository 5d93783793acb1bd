/** Constraints as wholes: their terms, their instances and their union. */
import { asInteger } from '../extensions.js';
import { substitute, substituteEnvironment, substituteNonCapture, type Substitution } from '../substitution.js';
import {
  HOLE,
  variableTerm,
  type Arithmetic,
  type Condition,
  type Constraints,
  type Environment,
  type Term,
} from '../term.js';

/** Values by name, which may be computed on demand. */
export type Lookup = Pick<Substitution, 'get'>;

/** Bindings as a context, so that functions on terms apply to them. */
export const around = (env: Environment): Term => ({ kind: 'letrec', env, body: HOLE });

/** The names of the meta-variables in an integer expression. */
export const unknownsOf = (sum: Arithmetic): string[] =>
  sum.kind === 'literal' ? [] : sum.kind === 'meta' ? [sum.name] : [...unknownsOf(sum.left), ...unknownsOf(sum.right)];

function termsOfCondition(condition: Condition): Term[] {
  switch (condition.kind) {
    case 'fresh':
      return [variableTerm(condition.variable), condition.term];
    case 'fresh-environment':
      return [variableTerm(condition.variable), around(condition.env)];
    case 'distinct':
      return [condition.left, condition.right].map(variableTerm);
    case 'member':
      return [condition.term];
    case 'arithmetic':
      return [condition.left, condition.right].flatMap(unknownsOf).map((name) => ({ kind: 'meta', name }));
  }
}

/** Terms that hold every name of the non-capture constraints and of the conditions. */
export const termsOf = ({ nonCapture, conditions = [] }: Pick<Constraints, 'nonCapture' | 'conditions'>): Term[] => [
  ...nonCapture.flatMap((ncc) => [ncc.kind === 'expression' ? ncc.term : around(ncc.env), ncc.context]),
  ...conditions.flatMap(termsOfCondition),
];

/** The variable that a variable stands for. */
export function variableIn(name: string, σ: Lookup): string {
  const value = σ.get(name);
  return value?.sort === 'variable' ? value.name : name;
}

/** Undefined if an operand becomes something other than an integer or a meta-variable. */
function substituteSum(sum: Arithmetic, σ: Lookup): Arithmetic | undefined {
  if (sum.kind === 'literal') return sum;
  if (sum.kind !== 'meta') {
    const [left, right] = [substituteSum(sum.left, σ), substituteSum(sum.right, σ)];
    return left && right && { kind: sum.kind, left, right };
  }
  const term = substitute(sum, σ);
  if (term.kind === 'meta') return { kind: 'meta', name: term.name };
  const value = asInteger(term);
  return value === undefined ? undefined : { kind: 'literal', value: String(value) };
}

/** `σ(condition)`, literally. Undefined for arithmetic on what is no integer. */
export function substituteCondition(condition: Condition, σ: Lookup): Condition | undefined {
  switch (condition.kind) {
    case 'fresh':
      return { ...condition, variable: variableIn(condition.variable, σ), term: substitute(condition.term, σ) };
    case 'fresh-environment':
      return {
        ...condition,
        variable: variableIn(condition.variable, σ),
        env: substituteEnvironment(condition.env, σ),
      };
    case 'distinct':
      return { ...condition, left: variableIn(condition.left, σ), right: variableIn(condition.right, σ) };
    case 'member':
      return { ...condition, term: substitute(condition.term, σ) };
    case 'arithmetic': {
      const [left, right] = [substituteSum(condition.left, σ), substituteSum(condition.right, σ)];
      return left && right && { ...condition, left, right };
    }
  }
}

/** The constraints under a substitution that only gives meta-variables other names. */
export function renameConstraints(constraints: Constraints, σ: Lookup): Constraints {
  const renamed = (name: string): string => {
    const value = σ.get(name);
    const part = value && 'env' in value ? value.env[0] : value && 'term' in value ? value.term : undefined;
    return part && 'name' in part ? part.name : name;
  };
  return joinConstraints({
    nonEmptyContexts: constraints.nonEmptyContexts.map(renamed),
    nonEmptyEnvironments: constraints.nonEmptyEnvironments.map(renamed),
    nonCapture: substituteNonCapture(constraints.nonCapture, σ),
    conditions: constraints.conditions?.flatMap((condition) => substituteCondition(condition, σ) ?? []),
  });
}

/** All the constraints, each once. */
export function joinConstraints(...all: readonly Partial<Constraints>[]): Constraints {
  const gather = <Item>(part: (each: Partial<Constraints>) => readonly Item[] | undefined): Item[] => [
    ...new Map(all.flatMap((each) => part(each) ?? []).map((item) => [JSON.stringify(item), item])).values(),
  ];
  const conditions = gather((each) => each.conditions);
  return {
    nonEmptyContexts: gather((each) => each.nonEmptyContexts),
    nonEmptyEnvironments: gather((each) => each.nonEmptyEnvironments),
    nonCapture: gather((each) => each.nonCapture),
    ...(conditions.length > 0 && { conditions }),
  };
}
