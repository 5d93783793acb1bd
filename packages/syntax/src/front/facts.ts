/**
 * What constraints tell of all the instances of a meta-expression. An answer is true or false only if it is so for
 * every instance, up to the names that are bound inside the values of its meta-variables.
 */
import type { ContextClasses } from '../classes/classes.js';
import type { Known, States } from '../classes/terms.js';
import {
  HOLE,
  isMetaName,
  LAMBDA,
  type NonCapture,
  type Arithmetic,
  type Condition,
  type Constraints,
  type EnvironmentItem,
  type Relation,
  type Term,
} from '../term.js';
import { atomicConstraints, capturedVariables, letVariables, occurrences, partsOf } from '../variables.js';
import { around } from './constraints.js';

type Part = Term | EnvironmentItem;

/** True for all instances, false for all, or not known. */
export type Truth = boolean | undefined;

const COMPARE: Readonly<Record<Relation, (a: bigint, b: bigint) => boolean>> = {
  '=': (a, b) => a === b,
  '/=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** The value of an integer expression that has no meta-variable. */
export function valueOf(sum: Arithmetic): bigint | undefined {
  if (sum.kind === 'literal') return BigInt(sum.value);
  if (sum.kind === 'meta') return undefined;
  const [a, b] = [valueOf(sum.left), valueOf(sum.right)];
  if (a === undefined || b === undefined) return undefined;
  return sum.kind === '+' ? a + b : sum.kind === '-' ? a - b : a * b;
}

/** The meta-variable that an equation gives a value, with that value. */
export function solvedBy(condition: Condition): readonly [string, bigint] | undefined {
  if (condition.kind !== 'arithmetic' || condition.relation !== '=') return undefined;
  const [unknown, other] =
    condition.left.kind === 'meta' ? [condition.left, condition.right] : [condition.right, condition.left];
  const value = valueOf(other);
  return unknown.kind === 'meta' && value !== undefined ? [unknown.name, value] : undefined;
}

const every = (all: readonly Truth[]): Truth =>
  all.includes(false) ? false : all.includes(undefined) ? undefined : true;

/** The facts that follow from one set of constraints. */
export class Facts implements Known {
  /** `u v`: the variable or meta-variable `u` mentions nothing that `v` is or binds. */
  private readonly apart = new Set<string>();
  private readonly members = new Map<string, States>();
  private readonly filled: ReadonlySet<string>;
  private readonly stated: ReadonlySet<string>;

  constructor(
    readonly classes: ContextClasses,
    { nonEmptyContexts, nonEmptyEnvironments, nonCapture, conditions = [] }: Constraints,
  ) {
    this.filled = new Set([...nonEmptyContexts, ...nonEmptyEnvironments]);
    this.stated = new Set(conditions.map((each) => JSON.stringify(each)));
    for (const pair of atomicConstraints(nonCapture)) this.apart.add(pair.join(' '));
    for (const condition of conditions.flatMap((each) => this.split(each))) {
      if (condition.kind === 'distinct') this.apart.add(`${condition.left} ${condition.right}`);
      if (condition.kind === 'fresh' && (condition.term.kind === 'meta' || condition.term.kind === 'context'))
        this.apart.add(`${condition.term.name} ${condition.variable}`);
      if (condition.kind === 'fresh-environment')
        for (const { name } of occurrences(condition.env)) this.apart.add(`${name} ${condition.variable}`);
      if (condition.kind === 'member' && condition.term.kind === 'meta') {
        const states = classes.terms.statesOf(condition.term, this);
        this.members.set(condition.term.name, classes.terms.restrict(states, condition.cls, condition.negated));
      }
    }
  }

  states(name: string): States | undefined {
    return this.members.get(name);
  }

  nonEmpty(name: string): boolean {
    return this.filled.has(name);
  }

  /** Whether the memberships leave some meta-variable no value. */
  get contradictory(): boolean {
    return [...this.members.values()].some((states) => states.size === 0);
  }

  /** Whether two variables differ. */
  distinct(x: string, y: string): Truth {
    if (x === y) return false;
    const known = (!isMetaName(x) && !isMetaName(y)) || this.apart.has(`${x} ${y}`) || this.apart.has(`${y} ${x}`);
    return known || undefined;
  }

  /** Whether the value of the meta-variable `name` surely mentions nothing that `binder` is or binds. */
  avoids(name: string, binder: string): boolean {
    return this.apart.has(`${name} ${binder}`);
  }

  /** The variables that a part binds for its parts, and the meta-variables that bind there. */
  bindersOf(part: Part): readonly string[] {
    if (part.kind === 'context') return this.classes.get(part.cls).captures ? [part.name] : [];
    return part.kind === 'bind' ? [part.variable] : part.kind === 'letrec' ? letVariables(part.env) : [];
  }

  /** Whether `x` is not free in the part. */
  fresh(x: string, part: Part): Truth {
    if (part.kind === 'variable') return this.distinct(x, part.name);
    const binders = this.bindersOf(part);
    if (binders.includes(x)) return true;
    const own = 'name' in part ? this.avoids(part.name, x) || undefined : true;
    const inside = every([own, ...partsOf(part).map((each) => this.fresh(x, each))]);
    return inside === false && binders.some((binder) => !this.distinct(x, binder)) ? undefined : inside;
  }

  /** Whether the context captures no variable of the subject, free or bound. */
  nonCapture(subject: Term, context: Term): Truth {
    const binders = capturedVariables(context, (cls) => this.classes.get(cls).captures) ?? [];
    const variables = new Set(occurrences([context]).flatMap(({ name, sort }) => (sort === 'variable' ? [name] : [])));
    return every(
      occurrences([subject]).flatMap(({ name, sort }) =>
        binders.map((binder) =>
          sort === 'variable' && variables.has(binder)
            ? this.distinct(name, binder)
            : this.avoids(name, binder) || undefined,
        ),
      ),
    );
  }

  /** Conditions that together say the same, as small as they can be made. */
  split(condition: Condition): Condition[] {
    if (condition.kind !== 'fresh') return [condition];
    const { variable, term } = condition;
    const inside = (part: Term): Condition[] => this.split({ kind: 'fresh', variable, term: part });
    switch (term.kind) {
      case 'hole':
        return [];
      case 'variable':
        return [{ kind: 'distinct', left: variable, right: term.name }];
      case 'context':
        return [{ ...condition, term: { ...term, body: HOLE } }, ...inside(term.body)];
      case 'apply':
        return term.args.flatMap((arg, i) => {
          let body = arg;
          while (body.kind === 'bind' && this.distinct(variable, body.variable)) body = body.body;
          if (body.kind !== 'bind') return inside(body);
          // A binder cannot stand alone, so each one that may be the variable becomes an abstraction.
          return [{ ...condition, term: abstraction(term.args[i]) }];
        });
      case 'letrec': {
        const { env, body } = term;
        if (letVariables(env).includes(variable)) return [];
        const passes = env.every((item) => item.kind === 'binding' && this.distinct(variable, item.variable));
        return passes
          ? [body, ...env.flatMap((item) => ('body' in item ? [item.body] : []))].flatMap(inside)
          : [condition];
      }
      default:
        return [condition];
    }
  }

  /** Whether the condition holds. */
  holds(condition: Condition): Truth {
    return this.decide(condition) ?? (this.stated.has(JSON.stringify(condition)) || undefined);
  }

  private decide(condition: Condition): Truth {
    switch (condition.kind) {
      case 'distinct':
        return this.distinct(condition.left, condition.right);
      case 'fresh':
        return this.fresh(condition.variable, condition.term);
      case 'fresh-environment':
        return this.nonCapture(around(condition.env), { kind: 'bind', variable: condition.variable, body: HOLE });
      case 'member': {
        const states = this.classes.terms.statesOf(condition.term, this);
        const { size } = this.classes.terms.restrict(states, condition.cls, condition.negated);
        return size === 0 ? false : size === states.size || undefined;
      }
      case 'arithmetic': {
        const [a, b] = [valueOf(condition.left), valueOf(condition.right)];
        return a === undefined || b === undefined ? undefined : COMPARE[condition.relation](a, b);
      }
    }
  }
}

const abstraction = (term: Term): Term =>
  term.kind === 'bind' ? { kind: 'apply', symbol: LAMBDA, args: [{ ...term, body: abstraction(term.body) }] } : term;

/**
 * What `X # t` says of the contexts, environments and chains in `t`, as non-capture constraints: they neither mention
 * nor bind `X`. Unlike the condition, these keep their meaning under a substitution.
 */
export function absences(condition: Condition): NonCapture[] {
  if (condition.kind !== 'fresh') return [];
  const context = abstraction({ kind: 'bind', variable: condition.variable, body: HOLE });
  const within = (part: Part): NonCapture[] => {
    const inner = partsOf(part).flatMap(within);
    if (part.kind === 'context') return [{ kind: 'expression', term: { ...part, body: HOLE }, context }, ...inner];
    if (part.kind === 'environment') return [{ kind: 'environment', env: [part], context }];
    return part.kind === 'chain' ? [{ kind: 'environment', env: [{ ...part, body: HOLE }], context }, ...inner] : inner;
  };
  return within(condition.term);
}
