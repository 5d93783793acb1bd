/**
 * The static conditions on a letrec rewrite rule, which the unifier relies on. The parser sees to them for the rules
 * of a file; this is for the rules that a certificate adds.
 */
import type { Rewrite } from '@lrsx/alpha/internal';
import { SURFACE } from '@lrsx/overlaps/internal';
import {
  isMetaName,
  isPlainRule,
  occurrences,
  partsOf,
  VAR,
  type ArgumentType,
  type ContextClasses,
  type EnvironmentItem,
  type Signature,
  type Term,
} from '@lrsx/syntax';
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';

const MOST_OCCURRENCES = { variable: Infinity, expression: 2, context: 1, environment: 1, chain: 1 };

function hasType(signature: Signature, term: Term, type: ArgumentType): boolean {
  if (type === 'variable') return term.kind === 'variable';
  if (type > 0) return term.kind === 'bind' && hasType(signature, term.body, type - 1);
  const typesOf = (symbol: string): readonly ArgumentType[] | undefined =>
    signature.symbols.find(({ name }) => name === symbol)?.args;
  if (term.kind === 'apply') {
    const types = typesOf(term.symbol);
    return types?.length === term.args.length && term.args.every((arg, i) => hasType(signature, arg, types[i]));
  }
  if (term.kind === 'context') return hasType(signature, term.body, 0);
  if (term.kind !== 'letrec') return term.kind === 'meta';
  if (!signature.letrec || (term.env.some(({ kind }) => kind === 'chain') && !typesOf(VAR))) return false;
  return [term, ...term.env].every((part) => !('body' in part) || hasType(signature, part.body, 0));
}

function letrecsWithChains(part: Term | EnvironmentItem): number {
  const own = part.kind === 'letrec' && part.env.some(({ kind }) => kind === 'chain');
  return partsOf(part).reduce((sum, each) => sum + letrecsWithChains(each), Number(own));
}

/** The first condition that the rule breaks, if any. */
export function faultOf(classes: ContextClasses, { left, right, constraints }: Rewrite): string | undefined {
  if (![left, right].every((side) => hasType(classes.signature, side, 0)))
    return 'a side is not an expression of the language';
  const all = occurrences([left, right]);
  // The names of other derived classes depend on what was computed before.
  const isDeclared = (cls: string): boolean => [ALL_CONTEXTS, SURFACE, ...classes.names].includes(cls);
  for (const side of [occurrences([left]), occurrences([right])])
    for (const { name, sort, cls } of side) {
      if (name.includes(':') || (sort !== 'variable' && !isMetaName(name))) return `${name} is not a meta-variable`;
      if (all.some((other) => other.name === name && (other.sort !== sort || other.cls !== cls)))
        return `${name} has two sorts or classes`;
      if (side.filter((other) => other.name === name).length > MOST_OCCURRENCES[sort])
        return `${name} occurs too often on one side`;
      if (cls !== undefined && !(cls.split(/&!?/).every(isDeclared) && classes.find(cls)))
        return `there is no class ${cls}`;
    }
  if (letrecsWithChains(left) > 1) return 'the chains of its left side do not stand in one letrec';
  if (!isPlainRule({ left, right, constraints })) return 'it has a term class or a condition';
  const stray = constraints.nonEmptyEnvironments.find(
    (wanted) => !all.some(({ name, sort }) => name === wanted && sort === 'environment'),
  );
  return stray && `${stray} is not an environment variable of the rule`;
}
