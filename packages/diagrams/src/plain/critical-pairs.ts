/**
 * Critical pairs of two rules on plain terms, in the whole language. The pairs come from literal unifiers, and each step
 * of a join holds for every instance of its pair. No verdict rests on them.
 */
import { carryOut, equalUpToAlpha, skeleton } from '@lrsx/alpha/internal';
import {
  checkPattern,
  isRooted,
  placesIn,
  positionOf,
  replaced,
  rewriting,
  stepsOf,
  undetermined,
  type RewriteStep,
  type Rewriting,
} from '@lrsx/match/internal';
import {
  apply,
  context,
  isMetaName,
  meta,
  NO_CONSTRAINTS,
  occurrences,
  printConstraints,
  printTerm,
  substitute,
  type Application,
  type CalculusInput,
  type ClassDefinition,
  type Constraints,
  type ContextClasses,
  type Found,
  type Result,
  type RuleInput,
  type SearchOptions,
  type Term,
  type Value,
} from '@lrsx/syntax';
import {
  checked,
  Facts,
  identity,
  joinConstraints,
  lazily,
  Meter,
  readInput,
  refuse,
  renameConstraints,
  substituteCondition,
  termsOf,
  type ReadGroup,
} from '@lrsx/syntax/internal';
import type { Unifier } from '@lrsx/unify';
import { derivedClasses, eachUnifier, memberships } from '@lrsx/unify/internal';

/** How to find and join critical pairs. */
export interface CriticalPairOptions extends SearchOptions {
  /** The classes that the rules use. If it has reductions or answers, the rules must keep to its symbols. */
  readonly calculus?: CalculusInput;
  /** Further rules that joins may use. */
  readonly using?: readonly RuleInput[];
  /** The most steps of a join from each end. The default is 3. */
  readonly depth?: number;
}

/** Steps from both ends of a critical pair to terms that are α-equivalent. */
export interface Join {
  /** Where the steps from the left end lead. */
  readonly term: Term;
  readonly text: string;
  readonly left: readonly RewriteStep[];
  readonly right: readonly RewriteStep[];
}

/** A most general term that both rules rewrite, with the two results. */
export interface CriticalPair {
  readonly source: Term;
  /** After the first rule. */
  readonly left: Term;
  /** After the second rule. */
  readonly right: Term;
  readonly constraints: Constraints;
  /** These four in input syntax. */
  readonly text: Readonly<Record<'source' | 'left' | 'right' | 'where', string>>;
  /** The grammars of the classes of contexts that were made for this pair. */
  readonly classes: readonly ClassDefinition[];
  /** Absent if none was found, which does not show that there is none. */
  readonly join?: Join;
}

/** The terms that the search for a join keeps for each end. */
const MAX_TERMS = 200;

/** The rule with primes on those of its meta-variables that are `taken`. */
function apart({ terms, constraints, ...label }: ReadGroup, taken: ReadonlySet<string>): ReadGroup {
  const all = occurrences(terms).filter(({ name }) => isMetaName(name));
  const used = new Set([...taken, ...all.map(({ name }) => name)]);
  const classOf = new Map(memberships(terms).map(({ term, cls }) => [(term as Term & { kind: 'meta' }).name, cls]));
  const σ = new Map<string, Value>();
  for (const { name, sort, cls } of all) {
    if (!taken.has(name) || σ.has(name)) continue;
    let other = name;
    while (used.has(other)) other += "'";
    used.add(other);
    σ.set(
      name,
      sort === 'expression' ? { sort, term: meta(other, classOf.get(name)) } : identity({ name: other, sort, cls }),
    );
  }
  return { ...label, terms: terms.map((term) => substitute(term, σ)), constraints: renameConstraints(constraints, σ) };
}

/** Two terms to unify, and the source and the ends that their unifiers apply to. */
interface Candidate {
  readonly sides: readonly [Term, Term];
  readonly corners: readonly [Term, Term, Term];
}

function* candidates(
  classes: ContextClasses,
  first: ReadGroup,
  second: ReadGroup,
  same: boolean,
  outer: string,
): Generator<Candidate> {
  const rules = [first.terms, second.terms];
  if ([first, second].some(isRooted)) {
    const [[a, b], [c, d]] = [first, second].map((rule) =>
      isRooted(rule) ? rule.terms : rule.terms.map((side) => context(outer, side, 'C')),
    );
    return yield { sides: [a, c], corners: [a, b, d] };
  }
  for (const flipped of same ? [false] : [false, true]) {
    const [[left, right], [inner, reduct]] = flipped ? rules.toReversed() : rules;
    for (const place of placesIn(new Facts(classes, NO_CONSTRAINTS), left)) {
      if (positionOf(place).length === 0 ? flipped : place.part.kind === 'meta') continue;
      const other = replaced(place, reduct);
      yield { sides: [place.part, inner], corners: flipped ? [left, other, right] : [left, right, other] };
    }
  }
}

/**
 * A unifier may keep `X # S` for an `S` that has a value. If nothing in that value can capture, the condition on the value
 * says the same up to α. Otherwise it is dropped, which gives the pair more instances.
 */
function resolved(classes: ContextClasses, { constraints, substitution }: Unifier): Constraints {
  const conditions = constraints.conditions?.flatMap((condition) => {
    if (condition.kind !== 'fresh') return [condition];
    const σ = new Map(
      [...substitution].filter(
        ([name, { sort }]) => sort === 'expression' && occurrences([condition.term]).some((each) => each.name === name),
      ),
    );
    const captures = occurrences([...σ.values()].flatMap((value) => ('term' in value ? [value.term] : []))).some(
      ({ sort, cls }) =>
        sort === 'environment' || sort === 'chain' || (sort === 'context' && classes.get(cls!).captures),
    );
    return captures ? [] : new Facts(classes, NO_CONSTRAINTS).split(substituteCondition(condition, σ)!);
  });
  return joinConstraints({ ...constraints, conditions });
}

/** Searches breadth first from both ends. */
function joinOf(setting: Rewriting, ends: readonly Term[], given: Constraints, depth: number): Join | undefined {
  type Reached = { term: Term; constraints: Constraints; steps: readonly RewriteStep[]; key: string };
  const reached = ends.map((term): Reached[] => [{ term, constraints: given, steps: [], key: skeleton(term) }]);
  const twin = (a: Reached, among: readonly Reached[]): Reached | undefined =>
    among.find(
      (b) =>
        a.key === b.key &&
        equalUpToAlpha(
          new Facts(setting.classes, joinConstraints(a.constraints, b.constraints)),
          a.term,
          b.term,
          setting.meter,
        ),
    );
  const join = (left: Reached, right: Reached): Join => ({
    term: left.term,
    text: printTerm(left.term),
    left: left.steps,
    right: right.steps,
  });
  if (twin(reached[0][0], reached[1])) return join(reached[0][0], reached[1][0]);
  for (let length = 0; length < depth && reached.flat().some(({ steps }) => steps.length === length); length++)
    for (const [side, own] of reached.entries())
      for (const from of own.filter(({ steps }) => steps.length === length))
        for (const step of stepsOf(setting, from)) {
          if (own.length >= MAX_TERMS) break;
          const next = {
            term: step.term,
            constraints: step.constraints,
            steps: [...from.steps, step],
            key: skeleton(step.term),
          };
          const other = twin(next, reached[1 - side]);
          if (other) return side === 0 ? join(next, other) : join(other, next);
          if (!twin(next, own)) own.push(next);
        }
  return undefined;
}

/**
 * The critical pairs of two rules, with their joins. One left side is unified with each part of the other that is no
 * meta-variable. If a rule is a standard reduction or starts with a context, the other one is put into any context instead, and the two
 * are unified at the root; that gives steps side by side too.
 * @example
 * unwrap(criticalPairs('f (g S) ==> S', 'g a ==> b')).first?.text; // source 'f (g a)', left 'a', right 'f b'
 */
export const criticalPairs = (
  first: RuleInput,
  second: RuleInput,
  options?: CriticalPairOptions,
): Result<Found<CriticalPair>> =>
  checked(() => {
    const { using = [], depth = 3, calculus } = options ?? {};
    if (!(depth >= 0)) refuse('bad-option', 'depth must be a number that is not negative');
    const { groups, compile } = readInput(
      [first, second, ...[using].flat()].map((rule) => ({ rule })),
      calculus,
    );
    const [one, other] = groups;
    const classes = compile(isRooted(one) === isRooted(other) ? [] : ['C']);
    const meter = new Meter(options ?? {});
    const same = JSON.stringify([one.terms, one.constraints]) === JSON.stringify([other.terms, other.constraints]);
    const names = new Set(occurrences(one.terms).map(({ name }) => name));
    const two = apart(other, names);
    const unused = (name: string): string =>
      names.has(name) || occurrences(two.terms).some((each) => each.name === name) ? unused(`${name}'`) : name;
    const constraints = joinConstraints(one.constraints, two.constraints);
    for (const { terms } of groups) checkPattern(terms[0]);
    const means = groups
      .map((rule, i) => ({ ...rule, name: rule.name ?? String(i + 1) }))
      .filter((rule) => !undetermined(rule));

    function* all(): Generator<CriticalPair> {
      for (const { sides, corners } of candidates(classes, one, two, same, unused('C'))) {
        const equation = {
          left: apply('', sides[0], ...corners),
          right: apply('', sides[1], ...corners.map((_, i) => meta(`Corner ${i}`))),
          constraints,
        };
        for (const unifier of eachUnifier(classes, equation, meter)) {
          if (unifier.residual.length > 0) {
            meter.complete = false;
            continue;
          }
          const given = resolved(classes, unifier);
          const facts = new Facts(classes, given);
          const [source, left, right] = (unifier.term as Application).args
            .slice(1)
            .map((term) => carryOut(facts, term));
          if (same && equalUpToAlpha(facts, left, right, meter)) continue;
          const setting = rewriting(classes, means, meter, [unifier.term, ...termsOf(unifier.constraints)]);
          const join = joinOf(setting, [left, right], given, depth);
          const text = {
            source: printTerm(source),
            left: printTerm(left),
            right: printTerm(right),
            where: printConstraints(given),
          };
          yield {
            source,
            left,
            right,
            constraints: given,
            text,
            classes: derivedClasses(classes, unifier.term),
            ...(join && { join }),
          };
        }
      }
    }
    return lazily(all(), meter);
  });
