/** A rule as two symbolic expressions, once it is settled which binders each meta-variable may mention. */
import { asInteger, asSubstitution, occurrences, VAR } from '@lrsx/syntax';
import { letVariables } from '@lrsx/syntax/internal';
import type { Arithmetic, Condition, Term } from '@lrsx/syntax';
import { within, type Types } from '../classes/automaton.js';
import type { Head } from '../classes/grammar.js';
import { cached, supported } from '../support.js';
import type { Fact, IntegerUnknown, Polynomial } from '../terms/arithmetic.js';
import { constant, minus, polynomialOf, solve, substituteIn, sum, times } from '../terms/arithmetic.js';
import type { Atom, Expression, Unknown } from '../terms/expression.js';
import { Assignment, atom, foreign, integer, node, refresh, unknownsOf } from '../terms/expression.js';
import type { Facts, Space } from '../terms/space.js';
import type { Naming, Rewrite } from './scopes.js';

/** Stands for all its instances that satisfy the facts. Rules, laws, claims and goals are all of this form. */
export interface Schema {
  readonly left: Expression;
  readonly right: Expression;
  readonly facts: Facts;
}

export const swapped = ({ left, right, facts }: Schema): Schema => ({ left: right, right: left, facts });

export const instantiateFacts = (θ: Assignment, { arithmetic, apart }: Facts): Facts => ({
  arithmetic: arithmetic.map(({ value, relation }) => ({ relation, value: substituteIn(value, θ.integers) })),
  apart: apart.map(([a, b]) => [θ.apply(a), θ.apply(b)]),
});

export interface Reading {
  readonly naming: Naming;
  /** The binders that a meta-variable or a free variable may mention. */
  readonly parameters: (name: string) => readonly { readonly name: string; readonly group: boolean }[];
  /** Free variables that differ. */
  readonly apart: readonly (readonly [string, string])[];
  /** Whether a condition that cannot be expressed may be left out, which adds instances. */
  readonly lenient: boolean;
  /** The heads of the symbols that only outcomes have. */
  readonly outcomes?: Map<string, Head>;
}

type Scope = readonly { readonly name: string; readonly value: Expression }[];

/** The integers, compared as `left - right` with zero. */
function factOf(relation: (Condition & { kind: 'arithmetic' })['relation'], left: Polynomial, right: Polynomial): Fact {
  if (relation === '=' || relation === '/=') return { relation, value: minus(left, right) };
  const value = relation[0] === '>' ? minus(left, right) : minus(right, left);
  return { relation: '>=', value: relation.length === 2 ? value : minus(value, constant(1n)) };
}

/** Puts in the value of each integer that the left side lacks and an equation gives. */
function eliminate({ left, right, facts }: Schema): Schema {
  const known = unknownsOf([left]);
  for (const { value, relation } of facts.arithmetic)
    for (const unknown of relation === '=' ? value.flatMap(({ factors }) => factors) : []) {
      const solution = known.includes(unknown) ? undefined : solve(value, unknown);
      if (!solution) continue;
      const θ = new Assignment(new Map(), new Map([[unknown, solution]]));
      return eliminate({ left, right: θ.apply(right), facts: instantiateFacts(θ, facts) });
    }
  return { left, right, facts };
}

export function schemaOf(space: Space, rule: Rewrite, reading: Reading): Schema {
  const { grammar, automaton, contexts, calculus } = space;
  const { nonEmptyContexts, nonEmptyEnvironments, conditions = [] } = rule.constraints;
  const unknowns = new Map<string, Unknown>();
  const integers = new Map<string, IntegerUnknown>();
  const arithmetic: Fact[] = [];
  const classTypes = (cls: string): Types => automaton.typesOf(grammar.classes.get(cls)!);
  const isInteger = (term: Term): boolean =>
    term.kind === 'meta' && term.cls !== undefined && term.cls === calculus.integers;

  function polynomial(e: Arithmetic): Polynomial {
    if (e.kind === 'literal') return constant(BigInt(e.value));
    if (e.kind === 'meta') return polynomialOf(cached(integers, e.name, () => space.integerUnknown(e.name)));
    const [p, q] = [polynomial(e.left), polynomial(e.right)];
    return e.kind === '+' ? sum([...p, ...q]) : e.kind === '-' ? minus(p, q) : times(p, q);
  }

  const ranges = new Map<string, Types>();
  for (const each of conditions) {
    if (each.kind === 'arithmetic')
      arithmetic.push(factOf(each.relation, polynomial(each.left), polynomial(each.right)));
    if (each.kind !== 'member') continue;
    const { term } = each;
    const types = each.negated ? space.terms & ~classTypes(each.cls) : classTypes(each.cls);
    if (term.kind === 'meta' && !isInteger(term)) ranges.set(term.name, (ranges.get(term.name) ?? space.terms) & types);
    else if (term.kind === 'meta' && types & automaton.typesOf(grammar.INTEGER)) {
      for (const [literal, head] of grammar.literals)
        if (!(types & automaton.typesOf(head))) arithmetic.push(factOf('/=', polynomial(term), constant(literal)));
    } else supported(reading.lenient, 'it asks for the class of something other than a meta-variable');
  }

  const nonEmpty = new Set(nonEmptyEnvironments);
  const alone = (term: Term): void => {
    if (term.kind === 'apply') term.args.forEach(alone);
    else if ('body' in term) alone(term.body);
    if (term.kind !== 'letrec') return;
    for (const item of term.env) if (item.kind !== 'environment') alone(item.body);
    if (term.env.length === 1 && term.env[0].kind === 'environment') nonEmpty.add(term.env[0].name);
  };
  [rule.left, rule.right].forEach(alone);

  const termUnknown = (name: string, types: Types): Unknown => {
    supported(types, `${name} can stand for nothing`);
    return cached(unknowns, name, () => ({ kind: 'term', name, types }));
  };
  const environmentUnknown = (name: string): Unknown =>
    termUnknown(name, nonEmpty.has(name) ? automaton.typesOf(grammar.bindings) : space.environments);

  function contextUnknown(name: string, cls: string): Unknown {
    const all = contexts.named(cls)!;
    const language = nonEmptyContexts.includes(name) ? contexts.nonEmpty(all) : all;
    supported(language, `${name} can stand for nothing`);
    return cached(unknowns, name, () => ({ kind: 'context', name, language }));
  }

  /** A variable that nothing binds here is an unknown of its own. A group cannot be. */
  function lookUp(name: string, group: boolean, scope: Scope): Expression {
    const found = scope.findLast((each) => each.name === name);
    if (found) return found.value;
    supported(!group, `it moves something out of the scope of ${name}`);
    return node(termUnknown(name, space.variables), argumentsOf(name, scope));
  }
  const argumentsOf = (name: string, scope: Scope): Expression[] =>
    reading.parameters(name).map((each) => lookUp(each.name, each.group, scope));

  function build(term: Term, scope: Scope, binds: Atom[] = []): Expression {
    const bind = (name: string, owner?: Unknown): Scope[number] => {
      binds.push(atom(name, owner));
      return { name: reading.naming(name), value: binds.at(-1)! };
    };
    switch (term.kind) {
      case 'variable':
        return lookUp(reading.naming(term.name), false, scope);
      case 'bind':
        return build(term.body, [...scope, bind(term.variable)], binds);
      case 'meta': {
        if (isInteger(term)) return integer(polynomial(term));
        const types = (term.cls === undefined ? space.terms : classTypes(term.cls)) & (ranges.get(term.name) ?? -1n);
        return node(termUnknown(term.name, types), argumentsOf(term.name, scope));
      }
      case 'context': {
        const unknown = contextUnknown(term.name, term.cls);
        const group = contexts.binds(contexts.named(term.cls)!) ? [atom(term.name, unknown)] : [];
        const inner = [...scope, ...group.map((value) => ({ name: term.name, value }))];
        return node(unknown, [...argumentsOf(term.name, scope), build(term.body, inner)], group);
      }
      case 'letrec': {
        const names = letVariables(term.env);
        const own = term.env.map(({ kind }, i) =>
          atom(names[i], kind === 'binding' ? undefined : environmentUnknown(names[i])),
        );
        const inner = [...scope, ...own.map((value) => ({ name: reading.naming(value.name), value }))];
        const items = term.env.map((item, i) =>
          item.kind === 'binding'
            ? node(grammar.BINDING, [own[i], build(item.body, inner)])
            : node(own[i].owner!, argumentsOf(names[i], inner)),
        );
        const environment = space.environmentOf(items);
        const full = within(space.typesOf(environment), automaton.typesOf(grammar.bindings));
        supported(full, 'it has a letrec that may have no binding');
        return node(grammar.LETREC, [environment, build(term.body, inner)], own);
      }
      case 'apply':
        return application(term, scope);
      default:
        throw new Error('A rule has no hole.');
    }
  }

  function application(term: Term & { kind: 'apply' }, scope: Scope): Expression {
    const substitution = asSubstitution(term);
    if (substitution) {
      const entries = substitution.entries.map(({ variable, term: each }) => ({
        name: reading.naming(variable),
        value: build(each, scope),
      }));
      const fits = !space.takesVariables || entries.every(({ value }) => space.typesOf(value) === space.variables);
      supported(fits, 'it substitutes terms in a language whose symbols take variables');
      return build(substitution.body, [...scope, ...entries]);
    }
    if (term.symbol === VAR) return build(term.args[0], scope);
    const literal = calculus.integers === undefined ? undefined : asInteger(term);
    if (literal !== undefined) return integer(constant(literal));
    const { outcomes } = reading;
    const head =
      grammar.symbols.get(term.symbol) ?? (outcomes && cached(outcomes, term.symbol, () => foreign(term.symbol)));
    supported(head, `the symbol ${term.symbol} is not in the signature`);
    const binds: Atom[] = [];
    const args = term.args.map((each) => build(each, scope, binds));
    return node(head, args, binds);
  }

  const [left, right] = [rule.left, rule.right].map((side) => refresh(build(side, [])));
  const names = occurrences([rule.left, rule.right]).map(({ name }) => reading.naming(name));
  const mentioned = reading.apart.flat().flatMap((name) => reading.parameters(name));
  const everywhere = mentioned.map(({ name, group }) => ({
    name,
    value: atom(name, group ? unknowns.get(name) : undefined),
  }));
  const free = (name: string): Expression => node(unknowns.get(name)!, argumentsOf(name, everywhere));
  const stated = reading.apart.filter((pair) => pair.every((name) => names.includes(name) && unknowns.has(name)));
  return eliminate({ left, right, facts: { arithmetic, apart: stated.map(([a, b]) => [free(a), free(b)]) } });
}
