/**
 * Reductions and answers as schemas. They meet a program whose binders are apart, so a meta-variable may mention just
 * the binders above it on the left. A rule for which that is not the whole story is not taken: one that tests for a
 * free variable, sets a variable free, or lets a new binder capture. The schema then has exactly the rule's steps.
 */
import { isMetaName } from '@lrsx/syntax';
import { hasHole, type Head } from '../classes/grammar.js';
import { supported } from '../support.js';
import { isContext, isSymbol, isTerm, subterms, unknownsOf } from '../terms/expression.js';
import type { Space } from '../terms/space.js';
import { schemaOf, type Schema } from './schema.js';
import { exclusionsOf, resolve, scopesOf, withConcrete, type Binder, type Rewrite, type Use } from './scopes.js';

export interface Reduction extends Schema {
  /** Whether it would capture a variable if the program's binders were not apart. */
  readonly renames: boolean;
}

const asWritten = (name: string): string => name;
const namesOf = (binders: readonly Binder[]): string[] => binders.map(({ name }) => name);

export function readReduction(space: Space, rule: Rewrite, outcomes?: Map<string, Head>): Reduction {
  const [left, right] = [rule.left, rule.right].map((side) => scopesOf(space, side, asWritten));
  supported(!left.clash && !right.clash, 'it binds a variable twice at once');
  const isFree = (use: Use): boolean => !use.variable || !resolve(use, use.name).binder;
  const binders = namesOf([...left.binders, ...right.binders].filter(({ group }) => !group));

  const parameters = new Map<string, readonly Binder[]>();
  for (const use of left.uses) {
    const names = namesOf(use.above);
    supported(new Set(names).size === names.length, 'a binder on its left side hides another');
    if (!isFree(use)) continue;
    const known = namesOf(parameters.get(use.name) ?? use.above);
    supported(known.join() === names.join(), `${use.name} is repeated under different binders`);
    supported(!binders.includes(use.name), `${use.name} is both free and bound`);
    parameters.set(use.name, use.above);
  }
  const mentions = (subject: string, binder: string): boolean =>
    namesOf(parameters.get(subject) ?? []).includes(binder);

  for (const use of [...left.uses, ...right.uses].filter(isFree)) {
    const plain = [use.name, ...namesOf(use.above)].every(isMetaName);
    supported(plain, 'a concrete variable is free in it, or binds above a meta-variable');
    const bound = parameters.get(use.name)?.every(({ name }) => resolve(use, name).binder);
    supported(bound, `nothing on its left side gives ${use.name}, or it leaves the scope of a binder`);
  }

  const apart: [string, string][] = [];
  const isFreeVariable = (name: string): boolean =>
    left.uses.some((use) => use.variable && use.name === name && isFree(use));
  for (const [binder, subject] of exclusionsOf(space, rule.constraints, asWritten, 'widest').pairs) {
    supported(
      binder !== subject && [binder, subject].every(isMetaName),
      'a constraint depends on the name of a binder',
    );
    const tested = isFreeVariable(binder) && parameters.has(subject) && !isFreeVariable(subject);
    const excluded = mentions(subject, binder) || (isFreeVariable(binder) && mentions(binder, subject));
    supported(!tested && !excluded, `it tests whether ${binder} is free in ${subject}`);
    if (isFreeVariable(binder) && isFreeVariable(subject)) apart.push([binder, subject]);
  }
  const sure = withConcrete(exclusionsOf(space, rule.constraints, asWritten, 'sure'), rule, asWritten);
  supported(
    apart.every(([a, b]) => sure.disjoint(a, b)),
    'a constraint tests for a free variable',
  );

  // A binder that the program names once is apart from all else. Any other may take a name that is in use.
  const given = (name: string): boolean =>
    isMetaName(name) && namesOf(left.binders).filter((each) => each === name).length === 1;
  let renames = false;
  const mustAvoid = (stated: boolean, ...names: string[]): void => {
    supported(stated || names.every(given), `its binder ${names.find((each) => !given(each))} may capture a variable`);
    renames ||= !stated;
  };
  // `Z # \X.S` leaves open that Z is X. That is harmless where X is bound again between Z and S.
  const shielded = (binder: string, use: Use): boolean =>
    (rule.constraints.conditions ?? []).some((each) => {
      if (each.kind !== 'fresh' || each.variable !== binder || hasHole(each.term)) return false;
      const scopes = scopesOf(space, each.term, asWritten);
      const again = namesOf(resolve(use, binder).between);
      const covers = (own: Use): boolean =>
        own.name === use.name && namesOf(own.above).every((name) => again.includes(name));
      return !scopes.binders.some(({ group }) => group) && scopes.uses.some(covers);
    });
  for (const use of right.uses) {
    if (isFree(use)) {
      for (const { name } of use.above.filter((each) => !mentions(use.name, each.name)))
        mustAvoid(use.variable ? sure.disjoint(name, use.name) : sure.has(name, use.name) || shielded(name, use), name);
    } else
      for (const { name } of resolve(use, use.name).between) mustAvoid(sure.disjoint(name, use.name), name, use.name);
  }

  const parametersOf = (name: string): readonly Binder[] => parameters.get(name) ?? [];
  const schema = schemaOf(space, rule, {
    naming: asWritten,
    parameters: parametersOf,
    apart,
    lenient: false,
    outcomes,
  });
  const known = unknownsOf([schema.left]);
  const used = [
    ...unknownsOf([schema.right]),
    ...schema.facts.arithmetic.flatMap(({ value }) => value.flatMap((m) => m.factors)),
  ];
  supported(
    used.every((each) => known.includes(each)),
    'its right side or a constraint has a meta-variable of its own',
  );
  for (const part of subterms(schema.left).filter(isSymbol)) {
    const open = space.isLetrec(part) ? space.itemsOf(part.args[0]).filter(isTerm) : [];
    supported(open.length <= 1, 'a letrec on its left side has two environment variables');
  }
  const contexts = subterms(schema.left).filter(isContext);
  supported(
    known.filter(({ kind }) => kind === 'context').length === contexts.length,
    'its left side repeats a context',
  );
  return { ...schema, renames };
}
