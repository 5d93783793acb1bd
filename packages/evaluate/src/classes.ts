/**
 * Context classes and term classes, read straight from their productions. Exact for every grammar, also with left
 * recursion, cycles of unit productions, productions of several levels and structured siblings.
 */
import {
  asInteger,
  type Binding,
  type Calculus,
  type ClassDefinition,
  type Constraints,
  type Letrec,
  type Term,
} from '@lrsx/syntax';
import { extend, listed, NOWHERE, ROOT, under, union, type Places } from './places.js';
import type { Position } from './positions.js';
import { bindingsOf } from './variables.js';

/** The definitions of context classes alone, or the classes of a calculus. */
export type Classes = readonly ClassDefinition[] | Pick<Calculus, 'classes' | 'termClasses' | 'integers'>;

/** The definitions of context classes in either form of `Classes`. */
export const definitionsOf = (classes: Classes): readonly ClassDefinition[] =>
  'classes' in classes ? classes.classes : classes;

/** Told when `pattern` fails only because the subject has the meta-variable `unknown` in its place. */
export type Demand = (unknown: string, pattern: Term) => void;

/** The two questions about classes. */
export interface HoleFinder {
  /** The places in `term` at which a cut leaves a context of the class. */
  (cls: string, term: Term): readonly Position[];
  /** Whether `term` belongs to the term class. */
  readonly isMember: (cls: string, term: Term) => boolean;
}

/** The classes that a production asks about at its own root: `A` and, as `A` may be empty, `B` in `A[B[…]]`. */
export const leadingClasses = (term: Term): string[] =>
  term.kind === 'context' ? [term.cls, ...leadingClasses(term.body)] : [];

/** Where the hole of a pattern can lie in a term: nowhere if it fits and has no hole, undefined if it does not fit. */
type Fit = Places | undefined;

const both = (a: Fit, b: Fit): Fit => a && b && union(a, b);
const either = (a: Fit, b: Fit): Fit => (a && b ? union(a, b) : (a ?? b));
const inChild = (index: number, fit: Fit): Fit => fit && under(index, fit);

function rowOf<T>(table: Map<Term, Map<string, T>>, term: Term): Map<string, T> {
  let row = table.get(term);
  if (!row) table.set(term, (row = new Map<string, T>()));
  return row;
}

/** A finder that remembers its answers. */
export function holeFinder(classes: Classes, demand?: Demand): HoleFinder {
  const { termClasses = [], integers = undefined } = 'classes' in classes ? classes : {};
  const grammar = new Map([...definitionsOf(classes), ...termClasses].map((cls) => [cls.name, cls.productions]));
  const knownHoles = new Map<Term, Map<string, Places>>();
  const knownMembers = new Map<Term, Map<string, boolean>>();

  function holes(cls: string, term: Term): Places {
    const row = rowOf(knownHoles, term);
    if (row.has(cls)) return row.get(cls)!;
    // Classes that refer to each other at this very node grow together, up to their least fixed point.
    const group = [cls];
    let recursive = false;
    for (const name of group) {
      row.set(name, NOWHERE);
      for (const production of grammar.get(name) ?? [])
        for (const other of leadingClasses(production.term)) {
          recursive = true;
          if (!row.has(other) && !group.includes(other)) group.push(other);
        }
    }
    for (let grown = true; grown; grown &&= recursive) {
      grown = false;
      for (const name of group)
        for (const { term: pattern, constraints } of grammar.get(name) ?? []) {
          const found = union(row.get(name)!, fit(pattern, term, constraints) ?? NOWHERE);
          grown ||= found.size > row.get(name)!.size;
          row.set(name, found);
        }
    }
    return row.get(cls)!;
  }

  function isMember(cls: string, term: Term): boolean {
    const row = rowOf(knownMembers, term);
    if (row.has(cls)) return row.get(cls)!;
    // A production that is only a class joins the set. Every other one asks about smaller terms alone.
    const included = new Set([cls]);
    let member = false;
    for (const name of included) {
      member ||= term.kind === 'meta' ? term.cls === name : name === integers && asInteger(term) !== undefined;
      for (const { term: pattern, constraints } of grammar.get(name) ?? [])
        if (pattern.kind === 'meta' && pattern.cls !== undefined) included.add(pattern.cls);
        else member ||= fit(pattern, term, constraints) !== undefined;
    }
    row.set(cls, member);
    return member;
  }

  function fit(pattern: Term, term: Term, constraints: Constraints): Fit {
    switch (pattern.kind) {
      case 'hole':
        return ROOT;
      case 'variable':
        return NOWHERE;
      case 'meta':
        return pattern.cls === undefined || isMember(pattern.cls, term) ? NOWHERE : undefined;
      case 'context': {
        // The hole of the production lies in the body, so to fit is to have a place.
        let outer = holes(pattern.cls, term);
        if (outer.here && constraints.nonEmptyContexts.includes(pattern.name))
          outer = { here: false, below: outer.below, size: outer.size - 1 };
        const { body } = pattern;
        const found = body.kind === 'hole' ? outer : extend(outer, term, (at) => fit(body, at, constraints) ?? NOWHERE);
        return found.size > 0 ? found : undefined;
      }
      case 'bind':
        return term.kind === 'bind' ? inChild(0, fit(pattern.body, term.body, constraints)) : undefined;
      case 'apply': {
        if (term.kind !== 'apply' || term.symbol !== pattern.symbol) break;
        let found: Fit = NOWHERE;
        for (let index = 0; index < pattern.args.length; index++)
          found = both(found, inChild(index, fit(pattern.args[index], term.args[index], constraints)));
        return found;
      }
      case 'letrec':
        if (term.kind !== 'letrec') break;
        return fitLetrec(pattern, term, constraints);
    }
    if (term.kind === 'meta') demand?.(term.name, pattern);
    return undefined;
  }

  /** Each binding of the pattern takes one of the term. The others go to an environment variable or a `...`. */
  function fitLetrec(pattern: Letrec, term: Letrec, constraints: Constraints): Fit {
    const wanted = pattern.env.filter((item): item is Binding => item.kind === 'binding');
    const variables = pattern.env.filter((item) => item.kind === 'environment');
    const bindings = bindingsOf(term.env);
    const needed = variables.filter(({ name }) => constraints.nonEmptyEnvironments.includes(name)).length;
    const mayBeSpare = ({ body }: Binding): boolean =>
      variables.length > 0 || wanted.some((form) => form.repeated && fit(form.body, body, constraints));
    const demanding = bindings.flatMap((binding, index) => (mayBeSpare(binding) ? [] : [index]));
    if (bindings.length - wanted.length < needed || demanding.length > wanted.length) return undefined;
    const inBody = inChild(bindings.length, fit(pattern.body, term.body, constraints));
    const assign = (used: readonly number[]): Fit => {
      if (used.length === wanted.length) return demanding.every((index) => used.includes(index)) ? inBody : undefined;
      let found: Fit;
      bindings.forEach(({ body }, index) => {
        const here = used.includes(index)
          ? undefined
          : inChild(index, fit(wanted[used.length].body, body, constraints));
        found = either(found, here && both(here, assign([...used, index])));
      });
      return found;
    };
    return assign([]);
  }

  return Object.assign((cls: string, term: Term) => listed(holes(cls, term), term), { isMember });
}

/** Whether a ground context belongs to the class `cls`. A class that is not defined is empty. */
export const inClass = (classes: Classes, cls: string, context: Term): boolean =>
  holeFinder(classes)(cls, context).some(({ subterm }) => subterm.kind === 'hole');

/** Whether a ground expression belongs to the term class `cls`. */
export const inTermClass = (classes: Classes, cls: string, term: Term): boolean =>
  holeFinder(classes).isMember(cls, term);
