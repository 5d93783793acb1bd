/** Values for the meta-variables that no match has fixed, because they occur only on the far side of a rule. */
import {
  HOLE,
  integerTerm,
  VAR,
  variableTerm,
  type Calculus,
  type Environment,
  type Term,
  type Value,
} from '@lrsx/syntax';
import type { Classes, HoleFinder } from './classes.js';
import { literalMatchers } from './matching.js';
import type { MetaVariable } from './metas.js';
import { positions, replaceAt } from './positions.js';

const MOST_MEMBERS = 1000;

/** All members of a term class, if they are few and hold no variable. */
export function finiteMembers(classes: Classes, cls: string): Term[] | undefined {
  const definitions = ('classes' in classes && classes.termClasses) || [];
  const known = new Map<string, Term[] | undefined>();
  const ofClass = (name: string): Term[] | undefined => {
    if (known.has(name)) return known.get(name);
    // Met again on the way, the class is recursive.
    known.set(name, undefined);
    const lists = definitions.find((each) => each.name === name)?.productions.map(({ term }) => ofPattern(term));
    known.set(name, lists?.every((list) => list !== undefined) ? lists.flat() : undefined);
    return known.get(name);
  };
  const ofPattern = (pattern: Term): Term[] | undefined => {
    if (pattern.kind === 'meta' && pattern.cls !== undefined) return ofClass(pattern.cls);
    if (pattern.kind !== 'apply') return undefined;
    let tuples: Term[][] = [[]];
    for (const arg of pattern.args) {
      const members = ofPattern(arg);
      if (!members || members.length * tuples.length > MOST_MEMBERS) return undefined;
      tuples = tuples.flatMap((tuple) => members.map((member) => [...tuple, member]));
    }
    return tuples.map((args) => ({ ...pattern, args }));
  };
  return ofClass(cls);
}

const subsets = (env: Environment): Environment[] =>
  env.reduce<Environment[]>((all, item) => all.flatMap((subset) => [subset, [...subset, item]]), [[]]);

const MOST_BINDINGS = 12;

/** Some values for a meta-variable that is no variable, made of the parts of `hints`. */
export function valuesFrom(hints: readonly Term[], { sort, cls }: MetaVariable, holes: HoleFinder): Value[] {
  const parts = hints.flatMap((hint) => positions(hint).map(({ subterm }) => subterm));
  const envs = parts.flatMap((part) => (part.kind === 'letrec' ? [part.env] : []));
  switch (sort) {
    case 'variable':
      return [];
    case 'expression':
      return parts.filter((term) => cls === undefined || holes.isMember(cls, term)).map((term) => ({ sort, term }));
    case 'environment': {
      const some = envs.flatMap((env) => (env.length > MOST_BINDINGS ? [env] : subsets(env).slice(1)));
      return [[], ...some].map((env) => ({ sort, env }));
    }
    case 'context':
      return [HOLE, ...parts].flatMap((part) =>
        holes(cls!, part).map(({ path }): Value => ({ sort, term: replaceAt(part, path, HOLE) })),
      );
    case 'chain': {
      const chain = { kind: 'chain', name: 'Ch', cls: cls!, variable: 'X', body: { kind: 'meta', name: 'S' } } as const;
      const pattern: Term = { kind: 'letrec', env: [chain, { kind: 'environment', name: 'E' }], body: HOLE };
      return envs.flatMap((env) =>
        literalMatchers(holes, pattern, { kind: 'letrec', env, body: HOLE }).map((ρ) => ρ.get('Ch')!),
      );
    }
  }
}

/** Hints for a reduction that may produce any expression: the constants, an identity, and a few integers. */
export function samples({ signature, integers }: Calculus): Term[] {
  const hasVariables = signature.symbols.some(({ name }) => name === VAR);
  const terms = signature.symbols.flatMap(({ name, args }): Term[] => {
    if (args.length === 0) return [{ kind: 'apply', symbol: name, args: [] }];
    if (args.length > 1 || args[0] !== 1 || !hasVariables) return [];
    return [{ kind: 'apply', symbol: name, args: [{ kind: 'bind', variable: 'x', body: variableTerm('x') }] }];
  });
  return integers === undefined ? terms : [...terms, ...[0n, 1n, -1n].map(integerTerm)];
}
