/** Case splits. Each is exhaustive: every instance of a case is an instance of one of its parts. */
import {
  HOLE,
  occurrences,
  substituteValue,
  variableTerm,
  type ContextClass,
  type EnvironmentItem,
  type Occurrence,
  type Sort,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { expand, lastFrames } from '@lrsx/syntax/internal';
import { freshName } from '@lrsx/unify/internal';
import { membersOf } from './generic.js';
import { caseOf, type Case } from './overlaps.js';
import type { Theory } from './theory.js';

/**
 * `empty`: a context or environment is empty, or it is not.
 * `last`: a chain has one link, or more before its last; a context is empty, or has one of its innermost frames.
 * `first`: a context is empty, or has one of its outermost frames.
 * `class`: a context is in the class `cls`, or it is not.
 * `frame`: the generic frame with this variable for its other arguments is one of its members.
 */
export type Split =
  | { readonly kind: 'empty' | 'first' | 'last' | 'frame'; readonly variable: string }
  | { readonly kind: 'class'; readonly variable: string; readonly cls: string };

/** The occurrences of meta-variables and variables in values. */
export const occurrencesIn = (values: readonly Value[]): Occurrence[] =>
  occurrences(
    values.flatMap((value): readonly (Term | EnvironmentItem)[] =>
      'term' in value ? [value.term] : 'env' in value ? value.env : [],
    ),
  );

/** The parts that have instances, in a fixed order; undefined if the case has no such variable to split. */
export function split(theory: Theory, whole: Case, how: Split): Case[] | undefined {
  const { kind, variable } = how;
  const { classes } = theory;
  const found = occurrencesIn(whole.instances.flatMap(({ values }) => values)).find(({ name }) => name === variable);
  let { counter } = whole;
  const fresh = (sort: Sort): string => freshName(sort, counter++);
  const context = (cls: ContextClass, body: Term, name = fresh('context')): Term =>
    classes.firstFrames(cls).length > 0 ? { kind: 'context', name, cls: cls.name, body } : body;
  const parts: { value?: Value; nonEmpty?: readonly string[] }[] = [];

  if (kind === 'frame')
    return membersOf(classes, whole.instances[0].values, variable, fresh)?.flatMap((choose) => {
      const instances = whole.instances.map(({ rule, values }) => ({ rule, values: choose(values) }));
      return caseOf(theory, { instances, nonEmpty: whole.nonEmpty }, counter) ?? [];
    });
  if (found?.sort === 'environment' && kind === 'empty' && !whole.nonEmpty.includes(variable)) {
    parts.push({ value: { sort: 'environment', env: [] } }, { nonEmpty: [variable] });
  } else if (found?.sort === 'context' && how.kind === 'class') {
    // `find` groups to the left, so the parts of a compound name would not be complements.
    if (how.cls.includes('&')) return undefined;
    for (const operator of ['&', '&!']) {
      const cls = classes.find(`${found.cls}${operator}${how.cls}`);
      if (!cls) return undefined;
      if (!cls.isEmpty) parts.push({ value: { sort: 'context', term: context(cls, HOLE, variable) } });
    }
  } else if (found?.sort === 'context' && found.cls !== undefined) {
    const cls = classes.get(found.cls);
    const filled = classes.withHole(cls, false);
    if (cls.nullable) parts.push({ value: { sort: 'context', term: HOLE } });
    if (kind === 'empty' && !filled.isEmpty)
      parts.push({ value: { sort: 'context', term: context(filled, HOLE, variable) } });
    for (const { shape, letter } of kind === 'first' ? classes.firstFrames(cls) : []) {
      const { term, nonEmpty } = expand(shape, context(cls.next[letter], HOLE), classes.signature, fresh);
      parts.push({ value: { sort: 'context', term }, nonEmpty });
    }
    for (const { before, frame } of kind === 'last' ? lastFrames(classes, cls) : []) {
      const { term, nonEmpty } = expand(frame.shape, HOLE, classes.signature, fresh);
      parts.push({ value: { sort: 'context', term: context(before, term) }, nonEmpty });
    }
  } else if (found?.sort === 'chain' && found.cls !== undefined && kind === 'last') {
    const link = { kind: 'binding', variable: fresh('variable'), body: context(classes.get(found.cls), HOLE) } as const;
    const before = {
      kind: 'chain',
      name: fresh('chain'),
      cls: found.cls,
      variable: '',
      body: variableTerm(link.variable),
    } as const;
    parts.push({ value: { sort: 'chain', env: [link] } }, { value: { sort: 'chain', env: [before, link] } });
  } else return undefined;

  return parts.flatMap(({ value, nonEmpty = [] }) => {
    const σ = new Map(value ? [[variable, value]] : []);
    const instances = whole.instances.map(({ rule, values }) => ({
      rule,
      values: values.map((each) => substituteValue(each, σ)),
    }));
    return caseOf(theory, { instances, nonEmpty: [...whole.nonEmpty, ...nonEmpty] }, counter) ?? [];
  });
}
