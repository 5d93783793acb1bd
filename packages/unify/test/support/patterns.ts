/** Random programs of a call-by-value language, patterns that they fit, and instances. `@lrsx/evaluate` is the judge. */
import { inClass, inTermClass, isInstance } from '@lrsx/evaluate';
import { positions, replaceAt } from '@lrsx/evaluate/internal';
import {
  apply,
  HOLE,
  isMetaName,
  lambda,
  letrec,
  meta,
  NO_CONSTRAINTS,
  occurrences,
  parseCalculus,
  partsOf,
  printTerm,
  unwrap,
  variable,
  type Calculus,
  type Condition,
  type Constraints,
  type Term,
  type Value,
} from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';

export const calculus = unwrap(
  parseCalculus(String.raw`
define V ::= var X | \X.S | a | pair V V
define W ::= a | b | pair W W | app a W | letrec X=V... in W
define R ::= [.] | app R S | app V R | pair R S | pair V R
define Q ::= [.] | app Q W | pair S Q | \X.Q | letrec E in Q | letrec X=Q; E in S
ANSWER V`),
);

const NAMES = ['x', 'y', 'z'];

/** Equal parts are frequent, so that patterns can repeat their meta-variables. */
export function program(choices: Choices, depth: number): Term {
  const inner = (): Term => program(choices, depth - 1);
  const kind = depth === 0 ? choices.below(3) : choices.below(12);
  if (kind < 3) return kind === 2 ? variable(choices.pick(NAMES)) : apply(kind === 0 ? 'a' : 'b');
  if (kind < 5) return lambda(choices.pick(NAMES), inner());
  if (kind < 6) return letrec({ [choices.pick(NAMES)]: inner(), [choices.pick(NAMES)]: inner() }, inner());
  const first = inner();
  return apply(kind < 9 ? 'app' : 'pair', first, choices.below(3) === 0 ? first : inner());
}

const isExpression = ({ subterm }): boolean => subterm.kind === 'apply' || subterm.kind === 'letrec';

/** Makes patterns, and one substitution that gives the programs back. Equal values mostly share their meta-variable. */
export class Abstraction {
  readonly ρ = new Map<string, Value>();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly choices: Choices,
    /** `expressions`: no other meta-variables. `repeats`: of contexts and environments too. */
    private readonly options: { expressions?: boolean; repeats?: boolean; suffix?: string } = {},
  ) {}

  private name(letter: string, value: Value): string {
    const key = letter + JSON.stringify(value);
    const shares =
      value.sort === 'variable' || (this.choices.below(4) > 0 && (value.sort === 'expression' || this.options.repeats));
    const name = (shares && this.names.get(key)) || `${letter}${this.ρ.size + 1}${this.options.suffix ?? ''}`;
    this.names.set(key, name);
    this.ρ.set(name, value);
    return name;
  }

  private variable(name: string): string {
    return this.options.expressions ? name : this.name('X', { sort: 'variable', name });
  }

  of(term: Term, root = true): Term {
    const { choices } = this;
    if (term.kind === 'variable') return { ...term, name: this.variable(term.name) };
    if (term.kind === 'bind')
      return { ...term, variable: this.variable(term.variable), body: this.of(term.body, false) };
    const way = choices.below(10);
    if (way < 3 && !root) {
      const cls = choices.pick([undefined, ...['V', 'W'].filter((each) => inTermClass(calculus, each, term))]);
      return meta(this.name(cls ?? 'S', { sort: 'expression', term }), cls);
    }
    if (way < 5 && !this.options.expressions) {
      const { path, subterm } = choices.pick(positions(term).filter(isExpression));
      const [cls, context] = [choices.pick(['R', 'Q']), replaceAt(term, path, HOLE)];
      if (inClass(calculus, cls, context))
        return {
          kind: 'context',
          name: this.name(cls, { sort: 'context', term: context }),
          cls,
          body: this.of(subterm, false),
        };
    }
    if (term.kind === 'apply') return { ...term, args: term.args.map((arg) => this.of(arg, false)) };
    const kept = this.options.expressions ? term.env.length : choices.below(term.env.length + 1);
    const env = term.env
      .slice(0, kept)
      .map((item) => ({ ...item, variable: this.variable(item.variable), body: this.of(item.body, false) }));
    if (kept < term.env.length)
      env.push({ kind: 'environment', name: this.name('E', { sort: 'environment', env: term.env.slice(kept) }) });
    return { ...term, env, body: this.of(term.body, false) };
  }

  /** Some conditions on the terms. With `truly`, only those that the substitution meets. */
  conditions(terms: readonly Term[], truly = true): Constraints {
    const { choices } = this;
    const parts = terms.flatMap(metasIn);
    const variables = [
      ...occurrences(terms)
        .filter(({ sort }) => sort === 'variable')
        .map(({ name }) => name),
      'x',
    ];
    const expressions = parts.filter(({ kind }) => kind === 'meta');
    const candidates: Condition[] = [
      { kind: 'distinct', left: choices.pick(variables), right: choices.pick(variables) },
      ...parts.map((term) => ({ kind: 'fresh', variable: choices.pick(variables), term })),
      ...expressions.map((term) => ({
        kind: 'member',
        term,
        cls: choices.pick(['V', 'W']),
        negated: choices.below(2) === 0,
      })),
    ];
    const holds = (each: Condition): boolean =>
      isInstance(calculus, this.ρ, terms, { ...NO_CONSTRAINTS, conditions: [each] });
    return {
      ...NO_CONSTRAINTS,
      conditions: candidates.filter((each) => choices.below(3) === 0 && (!truly || holds(each))),
    };
  }
}

/** The expression and context variables of a term. */
const metasIn = (part): Term[] =>
  part.kind === 'meta'
    ? [part]
    : [...(part.kind === 'context' ? [{ ...part, body: HOLE }] : []), ...partsOf(part).flatMap(metasIn)];

/** A random ground instance, if one is found. `extend` adds what the constraints need beside the meta-variables of the term. */
export function instanceOf(
  language: Calculus,
  { term, constraints }: { term: Term; constraints: Constraints },
  choices: Choices,
  extend = (ρ: Map<string, Value>) => ρ,
): Map<string, Value> | undefined {
  const classOf = new Map(metasIn(term).map(({ name, cls }) => [name, cls]));
  const some = (make: () => Term, fits: (term: Term) => boolean): Term => {
    for (let tries = 0, made = make(); ; made = make()) if (fits(made) || ++tries > 30) return made;
  };
  const small = (): Term => program(choices, choices.below(3));
  const context = (): Term => {
    const whole = small();
    return replaceAt(whole, choices.pick(positions(whole).filter(isExpression)).path, HOLE);
  };
  for (let tries = 0; tries < 12; tries++) {
    const ρ = new Map<string, Value>();
    for (const { name, sort } of occurrences([term])) {
      const cls = classOf.get(name);
      if (!isMetaName(name) || ρ.has(name)) continue;
      if (sort === 'variable') ρ.set(name, { sort, name: choices.pick([...NAMES, 'u', 'w']) });
      if (sort === 'expression')
        ρ.set(name, { sort, term: some(small, (each) => !cls || inTermClass(language, cls, each)) });
      if (sort === 'context') ρ.set(name, { sort, term: some(context, (each) => inClass(language, cls, each)) });
      if (sort === 'environment')
        ρ.set(name, {
          sort,
          env: choices.below(3) ? letrec({ [choices.pick(['u', 'v', 'w'])]: small() }, HOLE).env : [],
        });
    }
    if (isInstance(language, extend(ρ), [term], constraints)) return ρ;
  }
  return undefined;
}

export const shown = (...terms: readonly Term[]): string => terms.map((term) => printTerm(term)).join('  and  ');
