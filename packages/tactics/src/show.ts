/** Goals in input syntax. A meta-variable gets the least class that holds its range, so the text may say less. */
import { isContext, isOpen, isOutcome, isTerm, parameters, subterms, unknownsIn, within } from '@lrsx/kernel/internal';
import type {
  Atom,
  Expression,
  Fact,
  IntegerUnknown,
  Node,
  Polynomial,
  Schema,
  Space,
  Unknown,
} from '@lrsx/kernel/internal';
import { HOLE, printConstraints, printTerm, substitutionTerm, variableTerm } from '@lrsx/syntax';
import type { Arithmetic, Condition, EnvironmentItem, Term } from '@lrsx/syntax';
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import { ifAllowed } from './scripts.js';

/** Two programs with meta-variables. `ANSWER`, with the outcome after it, stands for a program that has converged. */
export interface GoalView {
  readonly left: string;
  readonly right: string;
  /** As they would stand after `where`; may be empty. */
  readonly constraints: string;
}

type AnyUnknown = Unknown | IntegerUnknown;
type Scope = ReadonlyMap<Expression, string>;

/** The names in a goal. A goal below it keeps them, and gives new unknowns others. */
export interface Names {
  readonly unknowns: ReadonlyMap<AnyUnknown, string>;
}

const firstFree = (stems: readonly string[], taken: (name: string) => boolean): string => {
  for (let n = 0; ; n++) for (const stem of stems) if (!taken(stem + (n || ''))) return stem + (n || '');
};

function arithmeticOf(value: Polynomial, name: (unknown: IntegerUnknown) => string): Arithmetic {
  const products = value.map(({ coefficient, factors }): Arithmetic => {
    const parts = factors.map((each): Arithmetic => ({ kind: 'meta', name: name(each) }));
    if (coefficient !== 1n || parts.length === 0) parts.unshift({ kind: 'literal', value: String(coefficient) });
    return parts.reduce((left, right) => ({ kind: '*', left, right }));
  });
  return products.length === 0
    ? { kind: 'literal', value: '0' }
    : products.reduce((left, right) => ({ kind: '+', left, right }));
}

export class Printer {
  private readonly classes = new WeakMap<AnyUnknown, string | undefined>();
  /** The name of a context that no class of the calculus holds. It is printed with the class of all contexts. */
  readonly anyContext: string;

  constructor(private readonly space: Space) {
    this.anyContext = firstFree(['I', 'D', 'K'], (name) => this.isClass(name));
  }

  private isClass(name: string): boolean {
    return this.space.grammar.classes.has(name) || this.space.grammar.contexts.has(name);
  }

  private classOf(unknown: AnyUnknown): string | undefined {
    if (this.classes.has(unknown)) return this.classes.get(unknown);
    const { grammar, automaton, contexts, calculus } = this.space;
    const least = <T>(ranges: [string, T][], own: T, holds: (part: T, whole: T) => boolean): string | undefined =>
      ranges
        .filter(([, range]) => holds(own, range))
        .reduce<[string, T] | undefined>(
          (best, each) => (!best || (!holds(best[1], each[1]) && holds(each[1], best[1])) ? each : best),
          undefined,
        )?.[0];
    let cls = calculus.integers;
    if (unknown.kind === 'term')
      cls = least(
        [...grammar.classes].map(([name, state]) => [name, automaton.typesOf(state)]),
        unknown.types,
        within,
      );
    if (unknown.kind === 'context') {
      const languages = [...grammar.contexts.keys()].flatMap((name) => {
        const language = ifAllowed(() => contexts.named(name));
        return language ? [[name, language] as [string, typeof language]] : [];
      });
      cls =
        least(languages, unknown.language, (part, whole) =>
          contexts.after(whole, part).every((rest) => rest?.nullable),
        ) ?? this.anyContext;
    }
    return this.classes.set(unknown, cls).get(unknown);
  }

  namesOf(goal: Schema, earlier?: Names): Names {
    const { variables, environments } = this.space;
    const unknowns = new Map<AnyUnknown, string>();
    const own = unknownsIn(goal);
    const taken = new Set(own.map((each) => earlier?.unknowns.get(each)));
    const replaced = [...(earlier?.unknowns ?? [])].filter(([each]) => !own.includes(each));
    for (const unknown of own) {
      const special =
        unknown.kind !== 'term'
          ? undefined
          : unknown.types === variables
            ? 'Y'
            : unknown.types & environments
              ? 'E'
              : undefined;
      const stem = special ?? this.classOf(unknown) ?? 'S';
      const fits = (name: string): boolean => name.replace(/\d+$/, '') === stem && !taken.has(name);
      const heir = replaced.find(([each, name]) => each.name === unknown.name && fits(name))?.[1];
      const inUse = (name: string): boolean => taken.has(name) || replaced.some(([, each]) => each === name);
      const name =
        earlier?.unknowns.get(unknown) ??
        heir ??
        (fits(unknown.name) && !inUse(unknown.name) ? unknown.name : firstFree([stem], inUse));
      taken.add(name);
      unknowns.set(unknown, name);
    }
    return { unknowns };
  }

  view(goal: Schema, { unknowns }: Names = this.namesOf(goal)): GoalView {
    const { space } = this;
    const taken = new Set(unknowns.values());
    const fresh = (stem: string): string => {
      const name = firstFree([stem], (each) => taken.has(each));
      taken.add(name);
      return name;
    };
    const conditions: Condition[] = [];
    /** The variable by which each unknown knows each of its arguments. */
    const slots = new Map<Unknown, string[]>();
    const slotsOf = (unknown: Unknown): string[] => slots.get(unknown) ?? slots.set(unknown, []).get(unknown)!;
    const computed = new Map<string, string>();
    const arithmetic = (value: Polynomial): Arithmetic => arithmeticOf(value, (each) => unknowns.get(each)!);

    function binderName(binder: Atom, e: Node, scope: Scope): string {
      const known = subterms(e)
        .filter(isOpen)
        .map((each) => slotsOf(each.head)[each.args.indexOf(binder)]);
      return known.find((name) => name && ![...scope.values()].includes(name)) ?? fresh('X');
    }

    function substituted(e: Node<Unknown>, body: Term, subject: Term, scope: Scope): Term {
      const own = slotsOf(e.head);
      const entries = parameters(e).flatMap((arg, i) => {
        if (arg.kind === 'atom' && arg.owner) return [];
        own[i] ??= scope.get(arg) && e.args.indexOf(arg) === i ? scope.get(arg)! : fresh('X');
        return scope.get(arg) === own[i] ? [] : [{ variable: own[i], term: term(arg, scope) }];
      });
      for (const variable of scope.values())
        if (!own.includes(variable)) conditions.push({ kind: 'fresh', variable, term: subject });
      return entries.length > 0 ? substitutionTerm({ body, entries }) : body;
    }

    const term = (e: Expression, outer: Scope): Term => {
      if (e.kind === 'atom') return variableTerm(outer.get(e) ?? e.name);
      if (e.kind === 'integer') {
        const value = arithmetic(e.value);
        if (value.kind === 'literal') return { kind: 'apply', symbol: value.value, args: [] };
        const key = JSON.stringify(value);
        if (value.kind !== 'meta' && !computed.has(key)) {
          computed.set(key, fresh(space.calculus.integers!));
          conditions.push({
            kind: 'arithmetic',
            relation: '=',
            left: { kind: 'meta', name: computed.get(key)! },
            right: value,
          });
        }
        return {
          kind: 'meta',
          name: value.kind === 'meta' ? value.name : computed.get(key)!,
          cls: space.calculus.integers,
        };
      }
      const scope = new Map(outer);
      for (const binder of e.binds) if (!binder.owner) scope.set(binder, binderName(binder, e, scope));
      if (isOpen(e)) {
        const [name, cls] = [unknowns.get(e.head)!, this.classOf(e.head)];
        const context = (body: Term): Term => ({
          kind: 'context',
          name,
          cls: cls === this.anyContext ? ALL_CONTEXTS : cls!,
          body,
        });
        if (isContext(e)) return substituted(e, context(term(e.args.at(-1)!, scope)), context(HOLE), outer);
        const own: Term =
          space.typesOf(e) === space.variables ? variableTerm(name) : { kind: 'meta', name, ...(cls && { cls }) };
        return substituted(e, own, own, scope);
      }
      const { head, args } = e as Node;
      if (head === space.grammar.LETREC) {
        const item = (each: Node): EnvironmentItem =>
          isTerm(each)
            ? { kind: 'environment', name: unknowns.get(each.head)! }
            : {
                kind: 'binding',
                variable: scope.get((each as Node).args[0])!,
                body: term((each as Node).args[1], scope),
              };
        return { kind: 'letrec', env: space.itemsOf(args[0]).map(item), body: term(args[1], scope) };
      }
      const argument = (arg: Expression, i: number): Term => {
        const bound = head.kind === 'symbol' && head.binders.length > 0 ? space.boundIn(e, i) : [];
        const inner = term(arg, new Map([...outer, ...bound.map((each) => [each, scope.get(each)!] as const)]));
        const bare = head.kind === 'symbol' && head.args[i] === space.grammar.variable && inner.kind === 'apply';
        return bound.reduceRight(
          (body: Term, each) => ({ kind: 'bind', variable: scope.get(each)!, body }),
          bare ? inner.args[0] : inner,
        );
      };
      return { kind: 'apply', symbol: head.name, args: args.map(argument) };
    };

    const [left, right] = [goal.left, goal.right].map((side) => printTerm(term(side, new Map())));
    const comparison = ({ value, relation }: Fact): Condition => ({
      kind: 'arithmetic',
      relation,
      left: arithmetic(value.filter(({ coefficient }) => coefficient > 0n)),
      right: arithmetic(
        value.filter(({ coefficient }) => coefficient < 0n).map((m) => ({ ...m, coefficient: -m.coefficient })),
      ),
    });
    const named = goal.facts.apart.map((pair) =>
      pair.flatMap((each) => (isOpen(each) ? (unknowns.get(each.head) ?? []) : [])),
    );
    const all: Condition[] = [
      ...conditions,
      ...[...unknowns].flatMap(([unknown, name]) => this.exclusions(unknown, name)),
      ...named.flatMap(([a, b]) => (b ? [{ kind: 'distinct', left: a, right: b } as const] : [])),
      ...goal.facts.arithmetic.map(comparison),
    ];
    const nonEmptyContexts = [...unknowns].flatMap(([each, name]) =>
      each.kind === 'context' && !each.language.nullable ? [name] : [],
    );
    const distinct = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
    const converged = isOutcome(goal.left) && isOutcome(goal.right) && left === right;
    const constraints = printConstraints({
      nonEmptyContexts,
      nonEmptyEnvironments: [],
      nonCapture: [],
      conditions: distinct,
    });
    return { left, right, constraints: converged ? '' : constraints };
  }

  /** The largest classes that an unknown is outside of, although its own class is not. */
  private exclusions(unknown: AnyUnknown, name: string): Condition[] {
    const { grammar, automaton, terms, variables } = this.space;
    if (unknown.kind !== 'term' || !within(unknown.types, terms) || unknown.types === variables) return [];
    const own = this.classOf(unknown);
    const whole = own ? automaton.typesOf(grammar.classes.get(own)!) : terms;
    const outside = [...grammar.classes]
      .map(([cls, state]) => ({ cls, types: automaton.typesOf(state) & whole }))
      .filter(({ types }) => types && !(types & unknown.types));
    return outside
      .filter(({ types }) => !outside.some((other) => other.types !== types && within(types, other.types)))
      .map(({ cls }) => ({
        kind: 'member',
        term: { kind: 'meta', name, ...(own && { cls: own }) },
        cls,
        negated: true,
      }));
  }
}
