/** `toScoped` and `toLiteral` for terms that a person wrote or reads. */
import { nameSupply } from '@lrsx/evaluate/internal';
import {
  isMetaName,
  occurrences,
  substitute,
  type ConstrainedExpression,
  type ContextClasses,
  type Value,
} from '@lrsx/syntax';
import { renameConstraints, type Scoped } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import { toLiteral, toScoped } from './literal.js';
import { withDistinctBinders } from './plain/names.js';

/** Also takes a term that binds a concrete variable again inside its scope. */
export function fromNamed(classes: ContextClasses, expression: ConstrainedExpression): ReturnType<typeof toScoped> {
  const scoped = toScoped(classes, expression);
  return isLeft(scoped) ? toScoped(classes, { ...expression, term: withDistinctBinders(expression.term) }) : scoped;
}

/** The engine calls the concrete variable x `X:x`, and a new binder `X:7`. These get names that the parser reads. */
export function toNamed(expression: Scoped, names: readonly string[] = []): ConstrainedExpression {
  const { term, constraints } = toLiteral(expression, names);
  const all = occurrences([term]).map(({ name }) => name);
  const written = (name: string): string => name.replace(/^X:(?=\D)/, '');
  const isMadeUp = (name: string): boolean => /^X:\d+$/.test(name);
  const fresh = nameSupply(new Set(all.map(written)));
  const stem = all.some((name) => !isMadeUp(name) && isMetaName(written(name))) ? 'X' : 'x';
  const σ = new Map<string, Value>();
  for (const name of new Set(all))
    if (name.startsWith('X:')) σ.set(name, { sort: 'variable', name: isMadeUp(name) ? fresh(stem) : written(name) });
  return { term: substitute(term, σ), constraints: renameConstraints(constraints, σ) };
}
