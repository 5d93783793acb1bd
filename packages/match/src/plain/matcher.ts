/**
 * Matches a pattern against a plain term, whose own meta-variables stay fixed. Sound: a matcher fits every instance of
 * the subject, up to α. Complete on a ground subject with distinct binders. It recurses only where there is a choice.
 */
import { equalUpToAlpha, isGround } from '@lrsx/alpha/internal';
import { mapNames } from '@lrsx/evaluate/internal';
import {
  HOLE,
  isMetaName,
  occurrences,
  SUBSTITUTION,
  VAR,
  type Binding,
  type Chain,
  type Condition,
  type Constraints,
  type Environment,
  type Letrec,
  type Substitution,
  type Term,
  type Value,
} from '@lrsx/syntax';
import {
  absences,
  around,
  letVariables,
  substituteCondition,
  substituteNonCapture,
  type Facts,
  type Meter,
} from '@lrsx/syntax/internal';
import { placesIn, replaced } from './places.js';

type Values = Map<string, Value>;

/** What is still to be matched. */
type Todo =
  | { readonly pattern: Term; readonly subject: Term; readonly rest: Todo }
  | { readonly patterns: Environment; readonly items: Environment; readonly rest: Todo }
  | undefined;

/** One way to go on, with the values that it gives. */
type Choice = readonly [Todo, ...(readonly [string, Value])[]];

const known = (name: string, σ: Values): string | undefined =>
  isMetaName(name) ? (σ.get(name) as { name: string } | undefined)?.name : name;

/** The ground term with its binder `from` called `to`, unless that name is in use there. */
function rebound<Scope extends Term>(scope: Scope, from: string, to: string): Scope | undefined {
  if (isMetaName(to) || !isGround(scope) || occurrences([scope]).some(({ name }) => name === to)) return undefined;
  return mapNames(scope, (name) => (name === from ? to : name)) as Scope;
}

export class Matcher {
  constructor(
    private readonly facts: Facts,
    private readonly meter: Meter,
    private readonly constraints: Constraints,
  ) {}

  /** The substitutions under which the pattern is the subject. The caller tests the constraints. */
  match(pattern: Term, subject: Term): Generator<Values> {
    return this.run({ pattern, subject, rest: undefined }, new Map());
  }

  private *run(start: Todo, σ: Values): Generator<Values> {
    this.meter.spend();
    let todo = start;
    while (todo) {
      const next =
        'patterns' in todo
          ? this.items(todo.patterns, todo.items, todo.rest, σ)
          : this.step(todo.pattern, todo.subject, todo.rest, σ);
      if (next === false) return;
      if (next && Symbol.iterator in next) {
        for (const [rest, ...values] of next) yield* this.run(rest, new Map([...σ, ...values]));
        return;
      }
      todo = next;
    }
    yield σ;
  }

  private step(pattern: Term, subject: Term, rest: Todo, σ: Values): Todo | false | Iterable<Choice> {
    if (pattern.kind === 'meta') {
      const { name, cls } = pattern;
      const first = σ.get(name) as { term: Term } | undefined;
      if (first) return equalUpToAlpha(this.facts, first.term, subject, this.meter) && rest;
      σ.set(name, { sort: 'expression', term: subject });
      return (
        (cls === undefined || this.facts.holds({ kind: 'member', term: subject, cls, negated: false }) === true) && rest
      );
    }
    if (pattern.kind === 'context') return this.contexts(pattern, subject, rest);
    if (pattern.kind === 'variable' && subject.kind === 'variable')
      return this.variable(pattern.name, subject.name, σ) && rest;
    if (pattern.kind === 'letrec' && subject.kind === 'letrec') return this.letrec(pattern, subject, rest, σ);
    if (pattern.kind === 'bind' && subject.kind === 'bind') {
      const fitting = this.variable(pattern.variable, subject.variable, σ)
        ? subject
        : rebound(subject, subject.variable, known(pattern.variable, σ)!);
      return fitting !== undefined && { pattern: pattern.body, subject: fitting.body, rest };
    }
    if (pattern.kind !== 'apply' || subject.kind !== 'apply' || pattern.symbol !== subject.symbol) return false;
    return (
      pattern.symbol !== SUBSTITUTION &&
      pattern.args.reduceRight((later, arg, i): Todo => ({ pattern: arg, subject: subject.args[i], rest: later }), rest)
    );
  }

  private variable(pattern: string, name: string, σ: Values): boolean {
    const wanted = known(pattern, σ);
    if (wanted === undefined) σ.set(pattern, { sort: 'variable', name });
    return wanted === undefined || wanted === name;
  }

  /** `D[s] ⊴ t` */
  private *contexts({ name, cls, body }: Term & { kind: 'context' }, subject: Term, rest: Todo): Generator<Choice> {
    const { classes } = this.facts;
    const declared = classes.get(cls);
    const within = this.constraints.nonEmptyContexts.includes(name) ? classes.withHole(declared, false) : declared;
    for (const place of placesIn(this.facts, subject, within)) {
      const { part } = place;
      if (body.kind === 'apply' && (part.kind !== 'apply' || part.symbol !== body.symbol)) continue;
      yield [{ pattern: body, subject: part, rest }, [name, { sort: 'context', term: replaced(place, HOLE) }]];
    }
  }

  /** Bindings are first renamed to the variables that the pattern insists on. Then the body tells which is which. */
  private *letrec(pattern: Letrec, subject: Letrec, rest: Todo, σ: Values): Generator<Choice> {
    const wanted = pattern.env.flatMap((item) => (item.kind === 'environment' ? [] : (known(item.variable, σ) ?? [])));
    const binders = letVariables(subject.env);
    const missing = wanted.find((name) => !binders.includes(name));
    if (missing === undefined)
      return yield [
        { pattern: pattern.body, subject: subject.body, rest: { patterns: pattern.env, items: subject.env, rest } },
      ];
    for (const binder of binders) {
      const renamed = wanted.includes(binder) ? undefined : rebound(subject, binder, missing);
      if (renamed) yield [{ pattern, subject: renamed, rest }];
    }
  }

  private *items(patterns: Environment, items: Environment, rest: Todo, σ: Values): Generator<Choice> {
    const explicit = patterns.filter((item) => item.kind !== 'environment');
    const pattern = explicit.find(({ variable }) => known(variable, σ) !== undefined) ?? explicit[0];
    if (!pattern) return yield* this.distribute(letVariables(patterns), items, rest);
    const later = patterns.toSpliced(patterns.indexOf(pattern), 1);
    const wanted = known(pattern.variable, σ);
    for (const [i, item] of items.entries()) {
      if (item.kind === 'environment' || (wanted ?? item.variable) !== item.variable) continue;
      const start =
        wanted === undefined ? [[pattern.variable, { sort: 'variable', name: item.variable }] as const] : [];
      const then = (subject: Term, left: Environment): Todo => ({
        pattern: pattern.body,
        subject,
        rest: { patterns: later, items: left, rest },
      });
      if (pattern.kind === 'chain')
        for (const { links, end, left } of this.links(pattern, item, items.toSpliced(i, 1)))
          yield [then(end, left), ...start, [pattern.name, { sort: 'chain', env: links }]];
      else if (item.kind === 'binding') yield [then(item.body, items.toSpliced(i, 1)), ...start];
    }
  }

  /** The chains that start with the item. A chain of the subject serves as links if its class is narrow enough. */
  private *links(
    pattern: Chain,
    item: Binding | Chain,
    others: Environment,
  ): Generator<{ links: Environment; end: Term; left: Environment }> {
    const { classes } = this.facts;
    const cls = classes.get(pattern.cls);
    if (item.kind === 'chain' && !classes.includes(cls, classes.get(item.cls))) return;
    for (const place of placesIn(this.facts, item, cls)) {
      this.meter.spend();
      const { part } = place;
      yield { links: [replaced(place, HOLE)], end: part, left: others };
      const mentioned = part.kind === 'apply' && part.symbol === VAR ? occurrences([part])[0].name : undefined;
      const index = others.findIndex((each) => each.kind !== 'environment' && each.variable === mentioned);
      if (index < 0) continue;
      for (const more of this.links(pattern, others[index] as Binding | Chain, others.toSpliced(index, 1)))
        yield { ...more, links: [item, ...more.links] };
    }
  }

  /** `E1; …; En ⊴ env` */
  private *distribute(
    names: readonly string[],
    items: Environment,
    rest: Todo,
    parts = names.map((): Environment => []),
  ): Generator<Choice> {
    if (names.length === 1) yield [rest, [names[0], { sort: 'environment', env: items }]];
    else if (items.length === 0)
      yield [rest, ...names.map((name, i) => [name, { sort: 'environment', env: parts[i] }] as const)];
    else
      for (const i of names.keys())
        yield* this.distribute(names, items.slice(1), rest, parts.with(i, [...parts[i], items[0]]));
  }
}

/** Whether the environment has a binding in every instance. */
export const isFilled = (facts: Facts, env: Environment): boolean =>
  env.some((item) => item.kind !== 'environment' || facts.nonEmpty(item.name));

/** Whether the facts of the subject entail the constraints of the pattern, under a matcher. */
export function entails(
  facts: Facts,
  σ: Substitution,
  { nonEmptyEnvironments, nonCapture, conditions = [] }: Constraints,
): boolean {
  const holds = (condition: Condition): boolean => {
    const instance = substituteCondition(condition, σ);
    return instance !== undefined && facts.holds(instance) === true;
  };
  return (
    nonEmptyEnvironments.every((name) => isFilled(facts, (σ.get(name) as { env: Environment }).env)) &&
    conditions.every(holds) &&
    substituteNonCapture([...nonCapture, ...conditions.flatMap(absences)], σ).every((ncc) =>
      facts.nonCapture(ncc.kind === 'expression' ? ncc.term : around(ncc.env), ncc.context),
    )
  );
}
