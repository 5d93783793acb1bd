/** Instances of one rule inside a context, with unknowns: how they are kept within the constraints and the grammar. */
import {
  aroundHole,
  bindersOf,
  capturedVariables,
  children,
  freeVariables,
  metaVariablesOf,
  satisfies,
  satisfiesLvc,
  type Rewrite,
} from '@lrsx/evaluate/internal';
import { asInteger, integerTerm, substitute, type Constraints, type Substitution, type Term } from '@lrsx/syntax';
import { Equations, type Integers } from '../arithmetic.js';
import { problemOf, type Problem } from '../generator.js';
import type { Doubt } from '../machine/nodes.js';
import { programsOf } from '../search/candidate.js';
import { AS_IT_IS, asUnknown, Fitter, unknown, unknownsOf, type Narrowed, type Unknown } from '../unknowns.js';
import { fillUnknowns, mapValues, termOf, valueOf } from '../values.js';
import type { Repertoire } from './repertoire.js';
import { Supply } from './templates.js';

/** For each unknown, the names that are bound above each of its occurrences. */
function scopesIn(terms: readonly Term[]): Map<string, (readonly string[])[]> {
  const scopes = new Map<string, (readonly string[])[]>();
  const visit = (term: Term, scope: readonly string[]): void => {
    if (term.kind === 'meta') scopes.set(term.name, [...(scopes.get(term.name) ?? []), scope]);
    const inside = term.kind === 'bind' || term.kind === 'letrec' ? scope.concat(bindersOf(term)) : scope;
    for (const child of children(term)) visit(child, inside);
  };
  for (const term of terms) visit(term, []);
  return scopes;
}

/** `ρ` with unknowns replaced. */
export function filledWith(ρ: Substitution, fill: (name: string) => Term | undefined): Substitution {
  const next = new Map(ρ);
  for (const [name, value] of ρ) {
    if (value.sort === 'variable') continue;
    const term = termOf(value);
    const filled = fillUnknowns(term, fill);
    if (filled !== term) next.set(name, valueOf(value.sort, filled));
  }
  return next;
}

/** The instances of one rule. Each is a substitution that also holds the enclosing context. */
export class Instances {
  readonly problem: Problem;
  readonly supply: Supply;
  readonly equations: Equations;
  /** The integers that the rule names. */
  readonly literals: readonly bigint[];
  private readonly onNames: Constraints;
  private readonly hard: Fitter;
  private readonly soft: Fitter;

  /** With `leftOnly`, only the left side has to be a program. */
  constructor(
    readonly repertoire: Repertoire,
    readonly rule: Rewrite,
    readonly leftOnly = false,
  ) {
    const { left, right, constraints } = rule;
    const given = metaVariablesOf([left]).map(({ name }) => name);
    this.problem = problemOf([left, right], constraints);
    this.supply = new Supply(
      repertoire.sorts,
      (symbol, index) => repertoire.operands.get(symbol)?.includes(index) === true,
    );
    this.equations = new Equations(constraints, (name) => given.includes(name));
    this.literals = repertoire.literalsOf([left, right], constraints);
    const conditions = constraints.conditions?.filter(({ kind }) => kind !== 'member' && kind !== 'arithmetic');
    this.onNames = { ...constraints, conditions };
    this.hard = new Fitter(repertoire.sorts, 'sort');
    this.soft = new Fitter(repertoire.sorts, 'seen');
  }

  private sides(ρ: Substitution): Term[] {
    return programsOf(this.rule, ρ).slice(0, this.leftOnly ? 1 : 2);
  }

  /** Whether the names of variables, and the sizes of contexts and environments, are as the rule wants them. */
  hasGoodNames(ρ: Substitution): boolean {
    return satisfies(ρ, this.onNames) && programsOf(this.rule, ρ).every(satisfiesLvc);
  }

  /** The variables that no binder of the instance binds. */
  freeNames(ρ: Substitution): string[] {
    return [...new Set(this.sides(ρ).flatMap((side) => [...freeVariables(side)]))];
  }

  /** The variables that are bound above some occurrences of an unknown only, and that it may mention. */
  looseNames(ρ: Substitution): string[] {
    const sides = this.sides(this.scoped(ρ, false));
    const above = scopesIn(sides);
    return unknownsOf(sides).flatMap(({ name, scope }) =>
      scope.filter((each) => above.get(name)!.some((names) => !names.includes(each))),
    );
  }

  /** Gives each unknown the names that are bound above it, but for those that a constraint forbids. */
  scoped(ρ: Substitution, closed = this.repertoire.calculus.closed === true): Substitution {
    const { sorts } = this.repertoire;
    const forbidden = new Map<string, string[]>();
    const forbid = (subject: Term, names: Iterable<string>, evenIfBound: boolean): void => {
      for (const [name, scopes] of scopesIn([substitute(subject, ρ)])) {
        const own = [...names].filter((each) => evenIfBound || scopes.some((scope) => !scope.includes(each)));
        forbidden.set(name, [...(forbidden.get(name) ?? []), ...own]);
      }
    };
    for (const ncc of this.onNames.nonCapture)
      forbid('env' in ncc ? aroundHole(ncc.env) : ncc.term, capturedVariables(substitute(ncc.context, ρ)), true);
    for (const each of this.onNames.conditions ?? []) {
      if (each.kind !== 'fresh' && each.kind !== 'fresh-environment') continue;
      const names = freeVariables(substitute({ kind: 'variable', name: each.variable }, ρ));
      forbid('env' in each ? aroundHole(each.env) : each.term, names, 'env' in each);
    }
    const sides = this.sides(ρ);
    const above = scopesIn(sides);
    const scoped = unknownsOf(sides).map(({ name, sort, seen, origin }): [string, Unknown] => {
      const scopes = sorts.isGround(sort) ? [] : above.get(name)!;
      const scope = [...new Set(scopes.flat())].filter(
        (each) => !forbidden.get(name)?.includes(each) && (!closed || scopes.every((s) => s.includes(each))),
      );
      return [name, unknown(name, scope, sort, seen, origin)];
    });
    return narrowed(ρ, new Map(scoped));
  }

  /** The ways to give the unknowns sorts under which both sides are programs, and the rule's classes hold. */
  sorted(ρ: Substitution): Substitution[] {
    const { sorts } = this.repertoire;
    let ways = AS_IT_IS;
    for (const each of this.rule.constraints.conditions ?? [])
      if (each.kind === 'member' && !each.negated)
        ways = this.hard.fit(substitute(each.term, ρ), sorts.numberOf(each.cls), ways);
    if (sorts.programs !== undefined)
      for (const side of this.sides(ρ)) ways = this.hard.fit(side, sorts.programs, ways);
    return ways.map((way) => narrowed(ρ, way));
  }

  /** Whether some class holds the left side, so that it may be a part of a program. */
  hasSort(ρ: Substitution): boolean {
    const { sorts } = this.repertoire;
    const [side] = this.sides(ρ);
    return sorts.classes.some((_, cls) => cls > 0 && this.hard.fit(side, cls).length > 0);
  }

  /** The instances with `term` for the unknown. A variable need not be what evaluation has taken the unknown for. */
  fill(ρ: Substitution, { name, sort, seen }: Unknown, term: Term, isVariable = false): Substitution[] {
    return this.hard
      .fitted(term, sort)
      .flatMap((each) => (isVariable || seen === sort ? [each] : this.soft.fitted(each, seen)))
      .map((each) => filledWith(ρ, (other) => (other === name ? each : undefined)));
  }

  /** The integers of the rule that have a value. */
  integersOf(ρ: Substitution): Integers {
    const known: Integers = new Map();
    for (const name of [...this.equations.inputs, ...this.equations.results]) {
      const value = asInteger(termOf(ρ.get(name)!));
      if (value !== undefined) known.set(name, value);
    }
    return known;
  }

  /** `ρ` with the integers that equations give. Undefined if a constraint fails whatever the unknowns are. */
  settled(ρ: Substitution): Substitution | undefined {
    if (this.exclusions(ρ).includes(true)) return undefined;
    if (this.equations.parts.length === 0) return ρ;
    const known = this.integersOf(ρ);
    if (!this.equations.solve(known)) return undefined;
    return new Map([...ρ, ...[...known].map(([name, n]) => [name, valueOf('expression', integerTerm(n))] as const)]);
  }

  /** For each constraint `s is not V`, whether `s` is in `V` all the same. */
  exclusions(ρ: Substitution): (boolean | Doubt)[] {
    const { membership, numbering } = this.repertoire.machine;
    return (this.rule.constraints.conditions ?? []).flatMap((each) =>
      each.kind === 'member' && each.negated
        ? [membership.testFor(each.cls)(numbering.load(substitute(each.term, ρ)))]
        : [],
    );
  }

  /** The meta-variable of an arithmetic constraint that has to get a value before this unknown has one. */
  inputFor(ρ: Substitution, name: string): string | undefined {
    const { inputs, results } = this.equations;
    const nameOf = (meta: string): string | undefined => asUnknown(termOf(ρ.get(meta)!))?.name;
    return results.some((meta) => nameOf(meta) === name) ? inputs.find(nameOf) : inputs.find((m) => nameOf(m) === name);
  }
}

const narrowed = (ρ: Substitution, way: Narrowed): Substitution =>
  way.size === 0 ? ρ : mapValues(ρ, (term) => fillUnknowns(term, (name) => way.get(name)));
