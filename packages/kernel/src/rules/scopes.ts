/** Which binders stand above each meta-variable of a rule, and which of them its constraints exclude. */
import { asSubstitution, isMetaName, occurrences } from '@lrsx/syntax';
import { capturedVariables, letVariables } from '@lrsx/syntax/internal';
import type { Constraints, Environment, Rule, Term } from '@lrsx/syntax';
import { hasHole } from '../classes/grammar.js';
import { supported } from '../support.js';
import type { Space } from '../terms/space.js';

export type Rewrite = Pick<Rule, 'left' | 'right' | 'constraints'>;

/** A variable, or the name of a context or an environment for all that it binds. `site` is the term that binds it. */
export interface Binder {
  readonly name: string;
  readonly group: boolean;
  readonly site: Term;
}

/** An occurrence of a meta-variable, or of a variable other than as a binder. `above` starts at the root. */
export interface Use {
  readonly name: string;
  readonly variable: boolean;
  readonly above: readonly Binder[];
}

export interface Scopes {
  readonly uses: readonly Use[];
  readonly binders: readonly Binder[];
  /** Whether one `letrec` or one substitution names a variable twice, so that there is no instance. */
  readonly clash: boolean;
}

/** Which variables of the rule are taken to be the same. */
export type Naming = (name: string) => string;

export function bindsVariables(space: Space, cls: string): boolean {
  const language = space.contexts.named(cls);
  supported(language, `the class ${cls} is empty`);
  return space.contexts.binds(language);
}

export function scopesOf(space: Space, side: Term, naming: Naming): Scopes {
  const uses: Use[] = [];
  const binders: Binder[] = [];
  let clash = false;
  const distinct = (names: readonly string[]): void => {
    clash ||= new Set(names.map(naming)).size < names.length;
  };
  function visit(term: Term, above: readonly Binder[]): void {
    const under = (...own: Omit<Binder, 'site'>[]): Binder[] => {
      const added = own.map(({ name, group }) => ({ name: naming(name), group, site: term }));
      binders.push(...added);
      return [...above, ...added];
    };
    if (term.kind === 'variable') uses.push({ name: naming(term.name), variable: true, above });
    if (term.kind === 'meta' && (term.cls === undefined || term.cls !== space.calculus.integers))
      uses.push({ name: term.name, variable: false, above });
    if (term.kind === 'bind') visit(term.body, under({ name: term.variable, group: false }));
    if (term.kind === 'apply') {
      distinct(asSubstitution(term)?.entries.map(({ variable }) => variable) ?? []);
      term.args.forEach((each) => visit(each, above));
    }
    if (term.kind === 'context') {
      uses.push({ name: term.name, variable: false, above });
      visit(term.body, bindsVariables(space, term.cls) ? under({ name: term.name, group: true }) : above);
    }
    if (term.kind === 'letrec') {
      supported(!term.env.some(({ kind }) => kind === 'chain'), 'it has a chain');
      const names = letVariables(term.env);
      distinct(names);
      const inner = under(...names.map((name, i) => ({ name, group: term.env[i].kind === 'environment' })));
      for (const item of term.env) {
        if (item.kind === 'environment') uses.push({ name: item.name, variable: false, above: inner });
        else visit(item.body, inner);
      }
      visit(term.body, inner);
    }
  }
  visit(side, []);
  return { uses, binders, clash };
}

/** Pairs `(b, u)`: the instance of `u` has no free variable that `b` is or binds; if `u` binds, no such binder either. */
export class Exclusions {
  readonly pairs: [string, string][] = [];

  has(binder: string, subject: string): boolean {
    return this.pairs.some(([b, u]) => b === binder && u === subject);
  }

  /** Whether two variables or groups have no variable in common. */
  disjoint(a: string, b: string): boolean {
    return this.has(a, b) || this.has(b, a);
  }
}

/**
 * What the constraints say. `X # t` says nothing below a binder of `t` that may be `X`. The `reading` settles which:
 * `exact` if different names are different variables, else `sure` for what follows and `widest` for what is mentioned.
 */
export function exclusionsOf(
  space: Space,
  { nonCapture, conditions = [] }: Constraints,
  naming: Naming,
  reading: 'exact' | 'sure' | 'widest',
): Exclusions {
  const found = new Exclusions();
  const exclude = (binder: string, subject: string): unknown => found.pairs.push([naming(binder), naming(subject)]);
  const nowhere = (binder: string, parts: readonly (Term | Environment[number])[]): void =>
    occurrences(parts).forEach(({ name }) => exclude(binder, name));
  for (const each of nonCapture)
    for (const binder of capturedVariables(each.context) ?? [])
      nowhere(binder, each.kind === 'expression' ? [each.term] : each.env);
  for (const each of conditions) {
    if (each.kind === 'distinct') exclude(each.left, each.right);
    if (each.kind === 'fresh-environment') {
      const whole = reading === 'widest' ? each.env : each.env.filter(({ kind }) => kind === 'environment');
      nowhere(each.variable, whole);
      letVariables(each.env).forEach((name) => exclude(each.variable, name));
    }
    if (each.kind !== 'fresh') continue;
    const { variable, term } = each;
    if (reading === 'widest' || (term.kind === 'context' && term.body.kind === 'hole')) nowhere(variable, [term]);
    else if (!hasHole(term)) {
      const { uses, binders } = scopesOf(space, term, naming);
      const hides = ({ name, group }: Binder): boolean => reading === 'sure' || group || name === naming(variable);
      const binding = (use: Use): boolean => binders.some(({ name, group }) => group && name === use.name);
      for (const use of uses) if (!use.above.some(hides) && !binding(use)) exclude(variable, use.name);
    }
  }
  return found;
}

/** The terms in which it matters what a binder binds: the two sides, and each `t` of an `X # t`. */
export const scopedTerms = ({ left, right, constraints: { conditions = [] } }: Rewrite): Term[] => [
  left,
  right,
  ...conditions.flatMap((each) => (each.kind === 'fresh' ? [each.term] : [])),
];

/** The variables of those terms, each once. */
export const variablesOf = (rule: Rewrite): string[] => [
  ...new Set(occurrences(scopedTerms(rule)).flatMap(({ name, sort }) => (sort === 'variable' ? [name] : []))),
];

/** Adds that different concrete variables are different. */
export function withConcrete(found: Exclusions, rule: Rewrite, naming: Naming): Exclusions {
  const concrete = variablesOf(rule).filter((name) => !isMetaName(name));
  concrete.forEach((a, i) => concrete.slice(0, i).forEach((b) => found.pairs.push([naming(a), naming(b)])));
  return found;
}

/** The binder of a variable at this use, and the other binders below it. All of them if it is free. */
export function resolve({ above }: Use, name: string): { binder?: Binder; between: Binder[] } {
  const place = above.findLastIndex((each) => each.name === name);
  const binder = above[place] as Binder | undefined;
  return { binder, between: above.slice(place + 1).filter(({ site }) => site !== binder?.site) };
}
