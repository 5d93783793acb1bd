/** Derived classes and made-up names, written so that a person can read them and the parser too. */
import type { ClassDefinition, Production } from '../calculus.js';
import { classOfName } from '../read/class-names.js';
import { substitute, substituteNonCapture, type Sort, type Value } from '../substitution.js';
import { HOLE, isMetaName, NO_CONSTRAINTS, type Constraints, type Term } from '../term.js';
import { occurrences } from '../variables.js';
import type { ContextClass } from './automaton.js';
import { ALL_CONTEXTS, type ContextClasses } from './classes.js';
import { expand } from './shape.js';

/** The letter that a made-up name of each sort starts with. */
export const LETTERS: Readonly<Record<Sort, string>> = {
  variable: 'X',
  expression: 'S',
  environment: 'E',
  chain: 'Ch',
  context: 'D',
};

/** The value that leaves a meta-variable as it is, or gives it this name and class. */
export function identity({ name, sort, cls = '' }: { name: string; sort: Sort; cls?: string }): Value {
  switch (sort) {
    case 'variable':
      return { sort, name };
    case 'expression':
      return { sort, term: { kind: 'meta', name } };
    case 'context':
      return { sort, term: { kind: 'context', name, cls, body: HOLE } };
    case 'environment':
      return { sort, env: [{ kind: 'environment', name }] };
    case 'chain':
      return { sort, env: [{ kind: 'chain', name, cls, variable: '', body: HOLE }] };
  }
}

/** Terms and constraints with plain names. */
export interface Presentation {
  readonly terms: readonly Term[];
  readonly constraints: Constraints;
  /** Renames other terms and values in the same way. */
  readonly renaming: ReadonlyMap<string, Value>;
}

/** How `present` chooses names. */
export interface Naming {
  /** The name that a user wrote, if any. It is kept if it is free, and for a context variable if it tells the class. */
  readonly preferred: (name: string) => string | undefined;
  /** Names that no other variable may get. */
  readonly reserved?: readonly string[];
  /** Whether a class may be written as `C&T` or `C&!T`, rather than by a name that needs a definition. */
  readonly compound?: boolean;
}

/** A class by a name that tells what it is, with or without `D /= [.]`, where that is possible. */
function spell(classes: ContextClasses, cls: ContextClass, compound: boolean): { name: string; nonEmpty: boolean } {
  return classes.memo(compound ? 'compound spelling' : 'spelling', cls, cls, () => {
    const plain = [...classes.names, ALL_CONTEXTS];
    const pairs = compound ? plain.flatMap((a) => classes.names.flatMap((b) => [`${a}&${b}`, `${a}&!${b}`])) : [];
    for (const name of [...plain, ...pairs]) {
      const known = classes.find(name);
      if (known && (known === cls || classes.withHole(known, false) === cls))
        return { name: plain.includes(name) ? known.name : name, nonEmpty: known !== cls };
    }
    return { name: cls.name, nonEmpty: false };
  });
}

/** Gives the meta-variables of the terms plain names. */
export function present(
  classes: ContextClasses,
  terms: readonly Term[],
  constraints: Constraints,
  { preferred, reserved = [], compound = false }: Naming,
): Presentation {
  const all = [...new Map(occurrences(terms).map((each) => [each.name, each])).values()].filter(({ name }) =>
    isMetaName(name),
  );
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const nonEmptyContexts = new Set<string>();
  const renaming = new Map<string, Value>();
  for (const invent of [false, true])
    for (const { name, sort, cls } of all.filter((each) => !names.has(each.name))) {
      const spelt =
        cls === undefined
          ? undefined
          : sort === 'chain'
            ? { name: cls, nonEmpty: false }
            : spell(classes, classes.get(cls), compound);
      const letter = sort === 'context' && spelt && classes.names.includes(spelt.name) ? spelt.name : LETTERS[sort];
      let plain = preferred(name);
      if (plain && (taken.has(plain) || (sort === 'context' && plain.replace(/[\d']+$/, '') !== letter)))
        plain = undefined;
      // A reader tells the class of an expression or a context by its name.
      const misread = (text: string): boolean =>
        (sort === 'expression' || sort === 'context') &&
        ![undefined, spelt?.name].includes(classOfName(text, (other) => classes.names.includes(other)));
      if (plain && misread(plain)) plain = undefined;
      for (let [stem, number] = [letter, 1]; invent && !plain; number++) {
        while (misread(stem + number)) stem += '_';
        if (!taken.has(stem + number) && ![...classes.names, ...reserved].includes(stem + number))
          plain = stem + number;
      }
      if (!plain) continue;
      names.set(name, plain);
      taken.add(plain);
      if (spelt?.nonEmpty || constraints.nonEmptyContexts.includes(name)) nonEmptyContexts.add(plain);
      renaming.set(name, identity({ name: plain, sort, cls: spelt?.name }));
    }
  return {
    terms: terms.map((term) => substitute(term, renaming)),
    constraints: {
      nonEmptyContexts: [...nonEmptyContexts],
      nonEmptyEnvironments: [...new Set(constraints.nonEmptyEnvironments.flatMap((name) => names.get(name) ?? []))],
      nonCapture: substituteNonCapture(constraints.nonCapture, renaming),
    },
    renaming,
  };
}

/** Grammars for those of the named classes that are not declared, and for the classes that they lead to. */
export function definitionsOf(classes: ContextClasses, names: readonly string[]): ClassDefinition[] {
  const todo = new Set(names.filter((name) => !classes.names.includes(name)));
  const definitions: ClassDefinition[] = [];
  for (const name of todo) {
    const cls = classes.get(name);
    const productions = classes.firstFrames(cls).map(({ shape, letter }): Production => {
      const inner = cls.next[letter].name;
      if (!classes.names.includes(inner)) todo.add(inner);
      let number = 0;
      const filler: Term = { kind: 'context', name: inner === ALL_CONTEXTS ? 'D' : inner, cls: inner, body: HOLE };
      const {
        term,
        nonEmpty,
        members = [],
      } = expand(shape, filler, classes.signature, (sort) => LETTERS[sort] + ++number);
      const conditions = members.filter((each) => each.term.kind !== 'meta' || each.term.cls !== each.cls);
      return {
        term,
        constraints: {
          ...NO_CONSTRAINTS,
          nonEmptyEnvironments: nonEmpty,
          ...(conditions.length > 0 && { conditions }),
        },
      };
    });
    definitions.push({
      name,
      productions: cls.nullable ? [{ term: HOLE, constraints: NO_CONSTRAINTS }, ...productions] : productions,
    });
  }
  return definitions;
}
