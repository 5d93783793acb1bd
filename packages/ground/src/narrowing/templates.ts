/**
 * Templates: pieces of programs, drawn from the patterns of a calculus. A template has no context, environment or chain
 * variable. Each use gets new unknowns for its meta-variables, and new names for its binders.
 */
import { bindersOf, bindingsOf, children, freeVariables, sizeOf } from '@lrsx/evaluate/internal';
import {
  HOLE,
  isMetaName,
  plug,
  printTerm,
  type Binding,
  type Constraints,
  type FunctionSymbol,
  type Term,
} from '@lrsx/syntax';
import type { Language } from '../language.js';
import type { Sorts } from '../sorts.js';
import { unknown, type Origin } from '../unknowns.js';

/** An expression, or a context. */
export interface Template {
  readonly term: Term;
  /** Templates that differ only in names and classes have the same key. */
  readonly key: string;
  /** Its free variables, for which each use chooses names. */
  readonly slots: readonly string[];
}

const meta = (name: string, cls?: string): Term => ({ kind: 'meta', name, ...(cls !== undefined && { cls }) });
const binding = (variable: string, body: Term): Binding => ({ kind: 'binding', variable, body });

/** `term` with `change` applied to its direct parts, and `rename` to its own variables. */
export function mapParts(term: Term, change: (part: Term) => Term, rename = (name: string): string => name): Term {
  if (term.kind === 'variable') return { kind: 'variable', name: rename(term.name) };
  if (term.kind === 'apply')
    return term.args.length === 0 ? term : { kind: 'apply', symbol: term.symbol, args: term.args.map(change) };
  if (term.kind === 'bind') return { kind: 'bind', variable: rename(term.variable), body: change(term.body) };
  if (term.kind !== 'letrec') return term;
  const env = bindingsOf(term.env).map(({ variable, body }) => binding(rename(variable), change(body)));
  return { kind: 'letrec', env, body: change(term.body) };
}

/** A pattern with empty contexts, chains of one link, and as few bindings as a `letrec` can have. */
export function flatten(pattern: Term): Term {
  if (pattern.kind === 'context') return flatten(pattern.body);
  if (pattern.kind !== 'letrec') return mapParts(pattern, flatten);
  const env = pattern.env.flatMap((item) => ('body' in item ? [binding(item.variable, flatten(item.body))] : []));
  const [first] = pattern.env;
  if (env.length === 0 && first && 'name' in first) env.push(binding(`X${first.name}`, meta(`S${first.name}`)));
  return { kind: 'letrec', env, body: flatten(pattern.body) };
}

/** The template of a pattern. In an `anonymous` one, no two occurrences belong together. */
export function templateOf(pattern: Term, anonymous = false): Template {
  const copy = (classes: boolean): Term => {
    const names: string[] = [];
    const indexOf = (name: string): number =>
      anonymous || !names.includes(name) ? names.push(name) - 1 : names.indexOf(name);
    const visit = (term: Term): Term =>
      term.kind === 'meta'
        ? meta(`S${indexOf(term.name)}`, classes ? term.cls : undefined)
        : mapParts(term, visit, (name) => (isMetaName(name) ? `X${indexOf(name)}` : name));
    return visit(flatten(pattern));
  };
  const term = copy(true);
  return { term, key: printTerm(copy(false)), slots: [...freeVariables(term)].filter(isMetaName) };
}

/** The first template of each key. */
export const distinct = <T extends Pick<Template, 'key'>>(templates: readonly T[]): T[] => {
  const keys = new Set<string>();
  return templates.filter(({ key }) => keys.size < keys.add(key).size);
};

/** A symbol with a meta-variable for each argument. */
export function patternOf({ name, args }: FunctionSymbol): Term {
  const under = (binders: number, index: number): Term =>
    binders === 0
      ? meta(`S${index}`)
      : { kind: 'bind', variable: `X${index}_${binders}`, body: under(binders - 1, index) };
  const parts = args.map((arg, i): Term => (arg === 'variable' ? { kind: 'variable', name: `X${i}` } : under(arg, i)));
  return { kind: 'apply', symbol: name, args: parts };
}

/** A `letrec` of that many bindings. */
export const letrecOf = (count: number, body: Term = meta('S')): Term => ({
  kind: 'letrec',
  env: Array.from({ length: count }, (_, index) => binding(`X${index}`, meta(`S${index}`))),
  body,
});

/** Each symbol of the language, and `letrec` if it has that. */
export const rootsOf = ({ symbols, letrec }: Language): Term[] => [
  ...symbols.map(patternOf),
  ...(letrec ? [letrecOf(1)] : []),
];

const DEEPEST = 5;

/**
 * The contexts of a class that take exactly `frames` productions with a symbol. Their meta-variables are anonymous.
 * Each production that is looked at takes one unit of fuel.
 */
export function* contextsOf(
  language: Language,
  cls: string,
  frames: number,
  fuel: { left: number },
  depth = 0,
): Generator<Term> {
  function* expand(term: Term, constraints: Constraints, left: number): Generator<Term> {
    const inner = contextIn(term);
    if (inner?.kind !== 'context') return void (left === 0 && (yield flatten(term)));
    for (let own = constraints.nonEmptyContexts.includes(inner.name) ? 1 : 0; own <= left; own++)
      for (const context of contextsOf(language, inner.cls, own, fuel, depth + 1))
        yield* expand(replaced(term, inner, plug(context, inner.body)), constraints, left - own);
  }
  for (const { term, constraints } of depth < DEEPEST ? (language.productions.get(cls) ?? []) : []) {
    if (fuel.left-- <= 0) return;
    const own = sizeOf(term) > 0 ? 1 : 0;
    if (own <= frames) yield* expand(term, constraints, frames - own);
  }
}

/** The outermost context variable. */
export const contextIn = (term: Term): Term | undefined =>
  term.kind === 'context' ? term : children(term).map(contextIn).find(Boolean);

/** A pattern with `by` in the place of the very node `part`. */
export function replaced(term: Term, part: Term, by: Term = HOLE): Term {
  const visit = (node: Term): Term => {
    if (node === part) return by;
    if (node.kind === 'context') return { ...node, body: visit(node.body) };
    if (node.kind !== 'letrec') return mapParts(node, visit);
    const env = node.env.map((item) => ('body' in item ? { ...item, body: visit(item.body) } : item));
    return { kind: 'letrec', env, body: visit(node.body) };
  };
  return visit(term);
}

/** How a template is used. */
export interface Use {
  readonly scope?: readonly string[];
  readonly origin?: Origin;
  /** Names for its slots, and for those of its binders that are not to be new. */
  readonly names?: ReadonlyMap<string, string>;
  /** Whether the classes of its meta-variables must hold, or are only what evaluation will see. */
  readonly binding?: boolean;
}

/** The one free variable that the search makes up. */
export const FREE = '%free';

/** Hands out names for binders and unknowns. Those of one instance differ if `count` is restored before it is changed. */
export class Supply {
  count = 0;
  private readonly texts: (readonly [string, string])[] = [];

  /** `isStrict` says whether a symbol evaluates the argument at that place. */
  constructor(
    private readonly sorts: Sorts,
    private readonly isStrict?: (symbol: string, index: number) => boolean,
  ) {}

  private next(): readonly [variable: string, unknown: string] {
    const index = this.count++;
    return (this.texts[index] ??= [`%${index}`, `?${index}`]);
  }

  variable(): string {
    return this.next()[0];
  }

  /** A copy of the term of a template. */
  use(template: Term, { scope = [], origin = 'context', names, binding = false }: Use = {}): Term {
    const { sorts } = this;
    const given = new Map(names);
    const made = new Map<string, Term>();
    const nameOf = (name: string): string => given.get(name) ?? (isMetaName(name) ? FREE : name);
    const visit = (term: Term, outside: readonly string[], own: Origin): Term => {
      if (term.kind === 'meta') {
        const seen = term.cls === undefined ? sorts.all : sorts.meet(sorts.all, sorts.numberOf(term.cls));
        if (!made.has(term.name))
          made.set(term.name, unknown(this.next()[1], outside, binding ? seen : sorts.all, seen, own));
        return made.get(term.name)!;
      }
      const binders = bindersOf(term);
      for (const name of binders) if (!given.has(name)) given.set(name, isMetaName(name) ? this.variable() : name);
      const inside = binders.length > 0 ? [...outside, ...binders.map(nameOf)] : outside;
      let index = 0;
      const isOperand = (): boolean =>
        !binding && term.kind === 'apply' && this.isStrict?.(term.symbol, index++) === true;
      return mapParts(term, (part) => visit(part, inside, isOperand() ? 'operand' : origin), nameOf);
    };
    return visit(template, scope, origin);
  }
}

/** Whether a term is a context. */
export const hasHole = (term: Term): boolean => term.kind === 'hole' || children(term).some(hasHole);

/** The parts of a context that lie above its hole, outermost first. */
export function spineOf(context: Term): Term[] {
  const inner = children(context).find(hasHole);
  return inner ? [context, ...spineOf(inner)] : [];
}

/** A pattern whose meta-variables stand for any expression. */
export const classless = (term: Term): Term => (term.kind === 'meta' ? meta(term.name) : mapParts(term, classless));

/** A template's term with other names, so that it can be plugged with another. */
export const renamedApart = (term: Term): Term =>
  term.kind === 'meta' ? { ...term, name: `${term.name}_` } : mapParts(term, renamedApart, (name) => `${name}_`);

/** Whether two terms start with the same symbol, or are both a `letrec`. */
export const sameHead = (a: Term, b: Term): boolean =>
  a.kind === b.kind && (a.kind === 'letrec' || (a.kind === 'apply' && b.kind === 'apply' && a.symbol === b.symbol));

/** The first name that a term binds. */
export const firstBinder = (term: Term): string | undefined =>
  bindersOf(term)[0] ?? children(term).map(firstBinder).find(Boolean);
