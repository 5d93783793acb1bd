/**
 * What the instances of a pattern can hold, as far as classes, `is` and the grammar of programs tell. The answer errs
 * only towards "can". So no accepted substitution meets a symbol's variable argument, and no outcome has a variable.
 */
import type { Calculus, FunctionSymbol } from '../calculus.js';
import { asSubstitution } from '../extensions.js';
import { LAMBDA, VAR, type EnvironmentItem, type Term } from '../term.js';
import { occurrences, partsOf } from '../variables.js';
import type { Log } from './log.js';
import type { CheckedClause } from './rules.js';

type Part = Term | EnvironmentItem;
type Grammars = Pick<Calculus, 'signature' | 'classes' | 'termClasses' | 'integers' | 'programs'>;

function firstOf<A>(all: Iterable<A>, find: (a: A) => string | undefined): string | undefined {
  for (const each of all) {
    const found = find(each);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Finds a symbol of a given set in the instances of terms. `letrec` counts as a symbol. */
class Finder {
  private readonly productions: ReadonlyMap<string, readonly Term[]>;
  private readonly inClass = new Map<string, string>();
  private readonly anywhere: string | undefined;

  constructor(
    private readonly grammars: Grammars,
    private readonly wanted: ReadonlySet<string>,
  ) {
    [this.anywhere] = wanted;
    const all = [...grammars.classes, ...(grammars.termClasses ?? [])];
    this.productions = new Map(all.map(({ name, productions }) => [name, productions.map(({ term }) => term)]));
    for (let before = -1; this.inClass.size > before;) {
      before = this.inClass.size;
      for (const [name, terms] of this.productions) {
        const found = this.inClass.get(name) ?? firstOf(terms, (term) => this.inAny(term));
        if (found !== undefined) this.inClass.set(name, found);
      }
    }
  }

  /** In an instance of `part`, where `unbounded` says which meta-variables may hold one. */
  inAny(part: Part, unbounded: (name: string) => boolean = () => true): string | undefined {
    const symbol = part.kind === 'apply' ? part.symbol : part.kind === 'letrec' ? part.kind : undefined;
    if (symbol !== undefined && this.wanted.has(symbol)) return symbol;
    const isMeta = 'name' in part && part.kind !== 'variable';
    const own = !isMeta ? undefined : 'cls' in part && part.cls ? this.inClass.get(part.cls) : this.anywhere;
    if (own !== undefined && isMeta && unbounded(part.name)) return own;
    return firstOf(partsOf(part), (inner) => this.inAny(inner, unbounded));
  }

  /** Whether a meta-variable of the clause may hold one. `whole` says that the left side is a whole program. */
  unboundedIn({ terms: [left], constraints }: CheckedClause, whole: boolean): (name: string) => boolean {
    const bounded = new Set<string>();
    for (const each of constraints.conditions ?? [])
      if (each.kind === 'member' && !each.negated) this.bound(each.term, [member(each.cls)], bounded);
    const { programs } = this.grammars;
    if (programs !== undefined && (whole || !this.inClass.has(programs))) this.bound(left, [member(programs)], bounded);
    return (name) => !bounded.has(name);
  }

  /** Adds the meta-variables of `pattern` that hold none if it is an instance of one of `shapes`. */
  private bound(pattern: Term, shapes: readonly Term[], bounded: Set<string>): void {
    if (shapes.every((shape) => this.inAny(shape) === undefined)) {
      for (const { name } of occurrences([pattern])) bounded.add(name);
      return;
    }
    const [unfolded, seen] = [[...shapes], new Set<string>()];
    for (const shape of unfolded) {
      if (shape.kind !== 'meta') continue;
      if (shape.cls === undefined) return;
      if (seen.size < seen.add(shape.cls).size)
        for (const each of this.productions.get(shape.cls) ?? []) unfolded.push(each);
    }
    const alike = unfolded.filter(
      (shape) =>
        shape.kind === pattern.kind && (shape.kind !== 'apply' || shape.symbol === (pattern as typeof shape).symbol),
    );
    const below = (term: Term): readonly Term[] =>
      term.kind === 'apply' ? term.args : 'body' in term ? [term.body] : [];
    if (pattern.kind !== 'context')
      below(pattern).forEach((inner, i) =>
        this.bound(
          inner,
          alike.map((shape) => below(shape)[i]),
          bounded,
        ),
      );
  }
}

const member = (cls: string): Term => ({ kind: 'meta', name: cls, cls });

const namesOf = (symbols: readonly FunctionSymbol[]): string[] => symbols.map(({ name }) => name);

/** Reports each substitution that could reach the variable argument of a symbol other than `var`. */
export function checkSubstitutions(
  log: Log,
  grammars: Grammars,
  rules: readonly { readonly clause: CheckedClause; readonly whole: boolean }[],
): void {
  const taking = grammars.signature.symbols.filter(({ name, args }) => name !== VAR && args.includes('variable'));
  const substituting = rules.filter(({ clause }) => clause.sides[1].substitutions.length > 0);
  if (taking.length === 0 || substituting.length === 0) return;
  const finder = new Finder(grammars, new Set(namesOf(taking)));
  for (const { clause, whole } of substituting) {
    const unbounded = finder.unboundedIn(clause, whole);
    for (const { at, term } of clause.sides[1].substitutions) {
      const symbol = finder.inAny(asSubstitution(term)?.body ?? term, unbounded);
      if (symbol !== undefined)
        log.error(
          'substitution-into-variable',
          at,
          `this substitution could reach the variable that ${symbol} takes as an argument, where no term fits`,
          `let ${symbol} take an expression there, and write (var X) for the variable`,
        );
    }
  }
}

/** Reports each outcome that is not determined by its answer, or could hold a binder or a variable. */
export function checkOutcomes(log: Log, grammars: Grammars, answers: readonly CheckedClause[]): void {
  const observed = answers.filter(({ sides }) => sides.length === 2);
  if (observed.length === 0) return;
  const { symbols, letrec } = grammars.signature;
  const binding = namesOf(symbols.filter(({ args }) => args.some((type) => type !== 0)));
  const finder = new Finder(grammars, new Set([...binding, ...(letrec ? ['letrec'] : [])]));
  for (const clause of observed) {
    const [answer, outcome] = clause.sides;
    const known = new Set(answer.uses.map(({ at }) => at.text));
    const unbounded = finder.unboundedIn(clause, true);
    const written = outcome.uses.find(({ sort }) => sort === 'variable')?.at ?? outcome.letrecs.at(0)?.at;
    if (written) log.error('outcome-variable', written, 'an outcome cannot hold a binder or a variable', HINT);
    const checked = new Set<string>();
    for (const { at, sort, cls } of written ? [] : outcome.uses) {
      if (checked.size === checked.add(at.text).size || (cls !== undefined && cls === grammars.integers)) continue;
      const held = finder.inAny({ kind: 'meta', name: at.text, cls }, unbounded);
      if (!known.has(at.text))
        log.error('stray-outcome', at, `${at.text} occurs in the outcome, but not in the answer`);
      else if (held !== undefined)
        log.error(
          'outcome-variable',
          at,
          `an outcome cannot hold a binder or a variable, but the ${sort} ${at.text} may hold ${held === LAMBDA ? 'an abstraction' : `the symbol ${held}`}`,
          HINT,
        );
    }
  }
}

const HINT =
  'give each form of answer its own ANSWER, and those with a binder a constant, as in ANSWER \\X.S ==> function';
