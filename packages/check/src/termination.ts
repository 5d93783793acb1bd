/**
 * The checker of termination proofs: no search, and exact arithmetic. If it accepts, the system terminates under its
 * strategy, for all words in place of its closures and all numerals in place of its free variables.
 *
 * An infinite derivation gives an infinite chain of dependency pairs, which from some point on stays in one component
 * of their graph. A step gives a natural measure that no pair of a component and no usable rule increases. The pairs
 * that decrease it occur finitely often in a chain, and are removed. In the end no cycle may be left.
 */
import { applications, freeVariables, printTrsRule, systemFault } from '@lrsx/trs-encode';
import type { RewriteSystem, TrsApplication, TrsRule, TrsTerm } from '@lrsx/trs-encode';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { draw } from 'io-ts/lib/Decoder.js';
import { TerminationProofFormat, type TerminationStep } from './termination-format.js';

/** A left side with a call on its right. */
interface Pair {
  readonly lhs: TrsApplication;
  readonly rhs: TrsApplication;
  readonly next: Pair[];
  readonly previous: Pair[];
}

type RulesBySymbol = ReadonlyMap<string, readonly TrsRule[]>;

function bySymbol<T extends TrsRule>(rules: readonly T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>(rules.map((rule) => [rule.lhs.symbol, []]));
  for (const rule of rules) groups.get(rule.lhs.symbol)!.push(rule);
  return groups;
}

/** `P(x) → a(x)` and `P(x) → a(P(x))` lead from a closure to each of its words. They are usable, but have no pairs. */
function closureRules({ closures }: RewriteSystem): TrsRule[] {
  return closures.flatMap(({ symbol, steps }) => {
    const lhs = { symbol, args: [{ variable: 'x' }] };
    return steps.flatMap((step) => [lhs.args, [lhs]].map((args) => ({ lhs, rhs: { symbol: step, args } })));
  });
}

/** The dependency pairs, with an edge wherever the constructors of a call do not rule one out. */
function dependencyGraph(system: RewriteSystem, rules: RulesBySymbol): Pair[] {
  const defined = bySymbol(system.rules);
  const pairs = system.rules.flatMap(({ lhs, rhs }) =>
    applications(rhs).flatMap((call): Pair[] =>
      defined.has(call.symbol) ? [{ lhs, rhs: call, next: [], previous: [] }] : [],
    ),
  );
  const mayMeet = (term: TrsApplication, pattern: TrsApplication): boolean =>
    term.symbol === pattern.symbol &&
    term.args.every((arg, i) => {
      const wanted = pattern.args[i] ?? arg;
      return 'variable' in arg || 'variable' in wanted || rules.has(arg.symbol) || mayMeet(arg, wanted);
    });
  const starting = bySymbol(pairs);
  for (const pair of pairs)
    for (const next of starting.get(pair.rhs.symbol) ?? []) {
      if (!mayMeet(pair.rhs, next.lhs)) continue;
      pair.next.push(next);
      next.previous.push(pair);
    }
  return pairs;
}

/** The pairs of `live` that lie on a cycle with `start`. */
function component(start: Pair, live: ReadonlySet<Pair>): Pair[] {
  const reach = (edges: 'next' | 'previous', within: ReadonlySet<Pair>): Set<Pair> => {
    const reached = new Set(start[edges].filter((pair) => within.has(pair)));
    for (const pair of reached) for (const other of pair[edges]) if (within.has(other)) reached.add(other);
    return reached;
  };
  return [...reach('previous', reach('next', live))];
}

/** Removes from `live` the pairs that `step` decreases, or says what it increases. */
function applyStep(
  step: TerminationStep,
  live: Set<Pair>,
  pairs: readonly Pair[],
  rules: RulesBySymbol,
  usable: Set<TrsRule>,
): string | undefined {
  const [roots, symbols] = [step.roots, step.symbols].map((list) => new Map(list.map((each) => [each.symbol, each])));

  /** Whether left minus right is negative for some values (-1), positive for all (1), or neither (0). */
  const compare = ({ lhs, rhs }: TrsRule, atRoot: typeof symbols): number => {
    const coefficients = new Map<string, bigint>();
    const constant = (term: TrsTerm, factor: bigint, meanings: typeof symbols): bigint => {
      if (factor === 0n) return 0n;
      if ('variable' in term) {
        coefficients.set(term.variable, (coefficients.get(term.variable) ?? 0n) + factor);
        return 0n;
      }
      // A call that counts on the right makes its rules usable.
      if (factor < 0n && meanings === symbols) for (const rule of rules.get(term.symbol) ?? []) usable.add(rule);
      const meaning = meanings.get(term.symbol);
      return term.args.reduce(
        (sum, arg, i) => sum + constant(arg, factor * BigInt(meaning?.coefficients[i] ?? 1), symbols),
        factor * BigInt(meaning?.constant ?? 0),
      );
    };
    const difference = constant(lhs, 1n, atRoot) + constant(rhs, -1n, atRoot);
    if (difference < 0n || [...coefficients.values()].some((each) => each < 0n)) return -1;
    return difference > 0n ? 1 : 0;
  };

  for (const pair of pairs) {
    const sign = compare(pair, roots);
    if (sign < 0) return `the pair ${printTrsRule(pair)} may increase the measure`;
    if (sign > 0) live.delete(pair);
  }
  // `usable` grows while it is traversed, until it is closed.
  for (const rule of usable)
    if (compare(rule, symbols) < 0) return `the rule ${printTrsRule(rule)} may increase the measure`;
  return pairs.every((pair) => live.has(pair)) ? 'no pair on a cycle decreases the measure' : undefined;
}

/** A pair that starts an infinite path within `live`, if any: what stays when dead ends are taken away. */
function endless(live: ReadonlySet<Pair>): Pair | undefined {
  const exits = new Map([...live].map((pair) => [pair, pair.next.filter((next) => live.has(next)).length]));
  const dead = new Set([...live].filter((pair) => exits.get(pair) === 0));
  for (const { previous } of dead)
    for (const pair of previous.filter((each) => live.has(each))) {
      exits.set(pair, exits.get(pair)! - 1);
      if (exits.get(pair) === 0) dead.add(pair);
    }
  return [...live].find((pair) => !dead.has(pair));
}

/** Accepts `proof`, which may be any JSON value, only if it shows that `system` terminates. A `Left` says why not. */
export function checkTermination(system: RewriteSystem, proof: unknown): Either<string, true> {
  const decoded = TerminationProofFormat.decode(proof);
  if (isLeft(decoded)) return left(`the termination proof is malformed: ${draw(decoded.left).slice(0, 500)}`);
  const fault = systemFault(system);
  if (fault) return left(`the rewrite system is malformed: ${fault}`);
  // Beyond innermost rewriting, a free variable stands for any term, the rule's own left side included.
  const free = system.strategy !== 'innermost' && system.rules.find((rule) => freeVariables(rule).length > 0);
  if (free) return left(`the rule ${printTrsRule(free)} loops, since a variable occurs only on its right`);
  const all = [...system.rules, ...closureRules(system)];
  const rules = bySymbol(all);
  // Beyond innermost rewriting, the theorem on usable rules needs each term to have finitely many reducts.
  const alwaysUsable = system.closures.length > 0 && system.strategy !== 'innermost' ? all : [];
  const live = new Set(dependencyGraph(system, rules));
  const named = new Map([...live].map((pair) => [printTrsRule(pair), pair]));
  for (const [index, step] of decoded.right.steps.entries()) {
    const start = named.get(step.pair);
    const failure = start
      ? applyStep(step, live, component(start, live), rules, new Set(alwaysUsable))
      : `${step.pair} is not a dependency pair`;
    if (failure) return left(`step ${index + 1} of the termination proof fails: ${failure}`);
  }
  const open = endless(live);
  return open ? left(`the termination proof leaves a cycle that ${printTrsRule(open)} leads to`) : right(true);
}
