/** The grammars of classes. Each production that is accepted meets the invariant of `Production`. */
import type { ClassDefinition, Production } from '../calculus.js';
import type { EnvironmentItem, Term } from '../term.js';
import { partsOf } from '../variables.js';
import { classOfName } from './class-names.js';
import { checkConstraints } from './constraints.js';
import type { Language } from './language.js';
import { lineOf, placeOf, type Located, type Log } from './log.js';
import { checkConstraintVariables } from './rules.js';
import { refuseSubstitutions, Scope } from './scope.js';
import { childrenOf, type Clause, type Condition, type Item, type Node, type StatementOf } from './surface.js';

/** The context variables above the hole and whether anything else is above it. Nothing if there is no hole. */
function holePath(term: Term): { readonly variables: (Term & { kind: 'context' })[]; framed: boolean } | undefined {
  if (term.kind === 'hole') return { variables: [], framed: false };
  const children = term.kind === 'apply' ? term.args : 'body' in term ? [term.body] : [];
  const bound = term.kind === 'letrec' ? term.env.flatMap((item) => ('body' in item ? [item.body] : [])) : [];
  for (const child of [...children, ...bound]) {
    const path = holePath(child);
    if (!path) continue;
    if (term.kind === 'context') path.variables.push(term);
    else path.framed = true;
    return path;
  }
  return undefined;
}

/** Meta-variables of a production are anonymous, so each occurrence gets a name of its own, and its constraint. */
function renameApart({ term, constraints }: Production, written: ReadonlySet<string>): Production {
  const copies = new Map<string, string[]>();
  const taken = new Set(written);
  let serial = 0;
  const fresh = (name: string): string => {
    const earlier = copies.get(name) ?? [];
    let copy = name;
    while (earlier.length > 0 && taken.has(copy)) copy = `${name}'${++serial}`;
    taken.add(copy);
    earlier.push(copy);
    copies.set(name, earlier);
    return copy;
  };
  const item = (part: EnvironmentItem): EnvironmentItem =>
    part.kind === 'environment'
      ? { ...part, name: fresh(part.name) }
      : { ...part, variable: fresh(part.variable), body: go(part.body) };
  const go = (part: Term): Term => {
    switch (part.kind) {
      case 'hole':
        return part;
      case 'meta':
      case 'variable':
        return { ...part, name: fresh(part.name) };
      case 'context':
        return { ...part, name: fresh(part.name), body: go(part.body) };
      case 'bind':
        return { ...part, variable: fresh(part.variable), body: go(part.body) };
      case 'apply':
        return { ...part, args: part.args.map(go) };
      case 'letrec':
        return { ...part, env: part.env.map(item), body: go(part.body) };
    }
  };
  const renamed = go(term);
  const all = (names: readonly string[]): string[] => names.flatMap((name) => copies.get(name) ?? []);
  const [nonEmptyContexts, nonEmptyEnvironments] = [constraints.nonEmptyContexts, constraints.nonEmptyEnvironments].map(
    all,
  );
  return { term: renamed, constraints: { nonEmptyContexts, nonEmptyEnvironments, nonCapture: [] } };
}

/** The constraints that no production has, as messages name them. */
const REFUSED: Partial<Record<Condition['kind'], string>> = {
  fresh: 'a constraint with #',
  'fresh-environment': 'a constraint with #',
  member: 'a constraint with is',
  comparison: 'a comparison',
};

function production(language: Language, cls: string, clause: Clause, symbols: Set<string>): Production {
  const { log } = language;
  const scope = new Scope(language, true);
  const ofTerms = language.classes.isTermClass(cls);
  const checked = ofTerms ? scope.expression(clause.terms[0]) : scope.context(clause.terms[0]);
  for (const name of checked.symbols.keys()) symbols.add(name);
  if (!ofTerms && checked.holes.length === 0)
    log.error(
      'no-hole',
      clause.terms[0].at,
      `this production has no hole, but ${cls} is a class of contexts: its grammar mentions a hole or such a class`,
      'put [.] or the name of a class where the hole is; a term class mentions neither, nor an undefined A, T or C',
    );
  else if (!ofTerms) scope.requireOneHole(checked.holes, clause.terms[0].at, 'a production');
  refuseSubstitutions(log, checked, 'in a production');
  for (const { kind, at } of clause.where)
    if (REFUSED[kind])
      log.error(
        'grammar-condition',
        at,
        `a production cannot have ${REFUSED[kind]}: its meta-variables are anonymous`,
        kind === 'member' ? 'write the name of the class in the term itself' : 'put the constraint on the rules',
      );
    else if (kind !== 'non-empty')
      log.error('grammar-non-capture', at, 'a production cannot have a non-capture constraint');
  const { constraints, uses } = checkConstraints(
    scope,
    clause.where.filter(({ kind }) => kind === 'non-empty'),
  );
  checkConstraintVariables(log, checked.uses, uses, 'production');
  for (const { at, env } of checked.letrecs)
    if (env.length === 0) log.error('grammar-empty-letrec', at, 'a letrec in a production needs a binding');

  const names = new Set<string>();
  for (const { at, sort } of checked.uses) {
    if (sort === 'chain')
      log.error('grammar-chain', at, 'a production cannot hold a chain, except in its spelling after /');
    else if (at.kind !== 'meta')
      log.error(
        'grammar-concrete-variable',
        at,
        `a production cannot hold the concrete variable ${at.text}`,
        'write a meta-variable such as X',
      );
    else if (sort === 'variable' && names.has(at.text))
      log.warn(
        'grammar-repeated-variable',
        at,
        `the occurrences of ${at.text} in a production need not be the same variable`,
      );
    names.add(at.text);
  }
  const result = renameApart({ term: checked.term, constraints }, names);
  if (checked.holes.length === 1) {
    const aside = contextAside(clause, checked.holes[0]);
    if (aside)
      log.error(
        'grammar-context-aside',
        aside,
        `in a production, the context variable ${aside.text} must hold the hole`,
      );
  }
  return result;
}

/** A context variable of the clause that does not enclose `hole`. */
function contextAside(clause: Clause, hole: Located): Located | undefined {
  let aside: Located | undefined;
  const encloses = (part: Node | Item): boolean => {
    const found = childrenOf(part).map(encloses).includes(true) || part.at === hole;
    if (part.kind === 'context' && !found) aside ??= part.at;
    return found;
  };
  encloses(clause.terms[0]);
  return aside;
}

/** The classes that the file defines, with extensions merged in. Adds the symbols of their grammars to `symbols`. */
export function checkGrammars(
  language: Language,
  statements: readonly StatementOf<'define'>[],
  symbols: Set<string>,
): ClassDefinition[] {
  const { log } = language;
  const classes = new Map<
    string,
    { readonly at: Located; readonly name: Located; readonly productions: Production[] }
  >();
  for (const { at, name, clauses = [], extends: extending } of statements) {
    const earlier = classes.get(name.text);
    if (earlier && !extending)
      log.error(
        'duplicate-class',
        name,
        `the class ${name.text} is already defined in ${lineOf(earlier.name, name)}`,
        `to add productions, write define ${name.text} ::= ... | …`,
      );
    if (!earlier && extending)
      log.error('nothing-to-extend', name, `there is no earlier definition of ${name.text} to extend`);
    const entry = earlier ?? { at, name, productions: [] };
    for (const clause of clauses) entry.productions.push(production(language, name.text, clause, symbols));
    classes.set(name.text, entry);
  }
  for (const { name } of classes.values()) {
    const shorter = classOfName(name.text, (other) => other !== name.text && classes.has(other));
    if (shorter)
      log.warn(
        'class-name-overlap',
        name,
        `${name.text} could be a variable of class ${shorter}; the longer class name wins`,
        `a variable of class ${shorter} with this name is ${name.text}^${shorter}`,
      );
  }
  return [...classes.values()].map(({ at, name, productions }) => ({
    name: name.text,
    productions,
    place: placeOf(at),
  }));
}

/** Reports each term class with no member. Faulty definitions count as inhabited, as their error is reported already. */
export function checkMembers(
  log: Log,
  classes: readonly ClassDefinition[],
  statements: readonly StatementOf<'define'>[],
): void {
  const needs = (part: Term | EnvironmentItem): string[] =>
    part.kind === 'meta' && part.cls ? [part.cls] : partsOf(part).flatMap(needs);
  const empty = new Map(classes.map(({ name, productions }) => [name, productions.map(({ term }) => needs(term))]));
  for (const { name, clauses } of statements) if (!clauses) empty.delete(name.text);
  for (let before = Infinity; empty.size < before;) {
    before = empty.size;
    for (const [name, productions] of empty)
      if (productions.some((needed) => needed.every((cls) => !empty.has(cls)))) empty.delete(name);
  }
  for (const { name, extends: extending } of statements)
    if (!extending && empty.has(name.text))
      log.error(
        'empty-class',
        name,
        `no context belongs to the class ${name.text}, and no term: each production needs a member of an empty class`,
        'add a production that ends the recursion: [.] for contexts, or a term such as a constant',
      );
}

/**
 * Reports each defined class to which no context belongs. Classes whose definition is faulty or missing count as
 * inhabited, as their error is reported already.
 */
export function checkInhabited(
  log: Log,
  classes: readonly ClassDefinition[],
  statements: readonly StatementOf<'define'>[],
): void {
  const faulty = new Set(statements.filter(({ clauses }) => !clauses).map(({ name }) => name.text));
  const open = classes.filter(({ name }) => !faulty.has(name));
  const paths = open.map(({ productions }) =>
    productions.map(({ term, constraints }) => {
      const { variables, framed } = holePath(term) ?? { variables: [], framed: true };
      const needs = variables.map(({ name, cls }) => ({
        cls,
        least: constraints.nonEmptyContexts.includes(name) ? 2 : 1,
      }));
      return { needs, framed };
    }),
  );
  // The least fixed point of: 0 for no context, 1 for only the empty one, 2 for some other.
  const level = new Map(open.map(({ name }) => [name, 0]));
  const levelOf = (cls: string): number => level.get(cls) ?? 2;
  for (let changed = true; changed;) {
    changed = false;
    open.forEach(({ name }, i) => {
      for (const { needs, framed } of levelOf(name) < 2 ? paths[i] : []) {
        if (needs.some(({ cls, least }) => levelOf(cls) < least)) continue;
        const reached = framed || needs.some(({ cls }) => levelOf(cls) === 2) ? 2 : 1;
        if (reached <= levelOf(name)) continue;
        level.set(name, reached);
        changed = true;
      }
    });
  }
  for (const { name, extends: extending } of statements)
    if (!extending && levelOf(name.text) === 0)
      log.error(
        'empty-class',
        name,
        `no context belongs to the class ${name.text}: no production ever reaches a hole`,
        'add the production [.]',
      );
}
