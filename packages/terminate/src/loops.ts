/**
 * The search for loops, by narrowing from the pairs of a component. The search only proposes: a loop is returned after
 * it has been replayed step by step, with a check that the strategy allows it on every further round.
 */
import type { Pair } from './dependency-graph.js';
import { instancesOf } from './instances.js';
import { isDefined, type Problem, type Rule } from './problem.js';
import { clash, keyOf, match, replaceAt, sizeOf, substitute, subtermAt, unifiedIn, variable, walk } from './terms.js';
import type { Bindings, Node, Path } from './terms.js';

/** A loop in the prover's terms: `rules[i]` leads from `terms[i]` to `terms[i + 1]`. */
export interface FoundLoop {
  readonly terms: readonly Node[];
  readonly rules: readonly Rule[];
}

/** `start` rewrites to a term that has `term` at `focus`; the last step applied `rule` at `redex`. */
interface State {
  readonly start: Node;
  readonly term: Node;
  readonly focus: Path;
  readonly rule: Rule;
  readonly redex: Path;
  readonly previous?: State;
}

/** Bounds the work of one narrowing step, and so the size of terms. */
const FUEL = 600;
const MAX_REPLAYED_SIZE = 2_000;

/** So many rounds of a loop are looked at one by one, and all later ones together. */
const ROUNDS = 3;

/**
 * Whether no subterm of `node` that is not a variable becomes a redex, however often `again` is applied to it. For the
 * values of `again` too, this makes `node` normal in every round.
 */
function staysNormal(problem: Problem, node: Node, again: Bindings): boolean {
  if (node.head < 0) return true;
  if (!node.args.every((arg) => staysNormal(problem, arg, again))) return false;
  const mayMatch = (pattern: Node, term: Node, rounds: number, orMore: boolean): boolean => {
    if (pattern.head < 0) return true;
    if (term.head >= 0)
      return pattern.head === term.head && pattern.args.every((arg, i) => mayMatch(arg, term.args[i], rounds, orMore));
    const value = again[~term.head]!;
    return value.head !== term.head && (rounds === 0 ? orMore : mayMatch(pattern, value, rounds - 1, orMore));
  };
  for (let rounds = 0; rounds <= ROUNDS; rounds++)
    if (problem.rulesOf[node.head].some(({ lhs }) => mayMatch(lhs, node, rounds, rounds === ROUNDS))) return false;
  return true;
}

function replay(problem: Problem, last: State): FoundLoop | undefined {
  const steps: State[] = [];
  for (let state: State | undefined = last; state; state = state.previous) steps.unshift(state);
  const terms = [last.start];
  const mustBeNormal: Node[] = [];
  for (const { rule, redex } of steps) {
    const [whole, bindings] = [terms[terms.length - 1], [] as Bindings];
    if (!match(rule.lhs, subtermAt(whole, redex), bindings)) return undefined;
    mustBeNormal.push(...subtermAt(whole, redex).args);
    const reduct = substitute(rule.rhs, (index) => bindings[index]!);
    terms.push(replaceAt(whole, redex, reduct));
    if (sizeOf(terms[terms.length - 1]) > MAX_REPLAYED_SIZE) return undefined;
  }
  const again: Bindings = [];
  if (!match(last.start, subtermAt(terms[terms.length - 1], last.focus), again)) return undefined;
  const allowed =
    problem.system.strategy !== 'innermost' ||
    [...mustBeNormal, ...again].every((node) => staysNormal(problem, node!, again));
  if (!allowed) return undefined;
  return { terms, rules: steps.map((state) => state.rule) };
}

/** Where `term` may be narrowed next. Innermost, nothing after the first redex can be. */
function narrowable(problem: Problem, term: Node): Path[] {
  const paths: Path[] = [];
  let blocked = false;
  walk(term, (node, path) => {
    if (blocked || !isDefined(problem, node.head)) return;
    paths.push([...path]);
    blocked = problem.system.strategy === 'innermost' && problem.rulesOf[node.head].some(({ lhs }) => match(lhs, node));
  });
  return paths;
}

/** Searches a loop through `pairs`, small start terms first. Yields the work done since it last did. */
export function* searchLoop(problem: Problem, pairs: readonly Pair[]): Generator<number, FoundLoop | undefined> {
  const roots = new Set(pairs.map(({ lhs }) => lhs.head));
  const ofPairs = new Set(pairs.map(({ rule }) => rule));
  const instances = new Map<Rule, Rule[]>();
  const queues: State[][] = [];
  const seen = new Set<string>();
  let [cheapest, work] = [0, 0];

  const offer = (state: State): FoundLoop | undefined => {
    const key = keyOf(state.start) + keyOf(state.term);
    const [startSize, termSize] = [sizeOf(state.start), sizeOf(state.term)];
    work += 10 + 2 * (startSize + termSize);
    if (seen.has(key)) return undefined;
    seen.add(key);
    const cost = 4 * startSize + termSize;
    (queues[cost] ??= []).push(state);
    cheapest = Math.min(cheapest, cost);
    return match(state.start, state.term) ? replay(problem, state) : undefined;
  };

  /** Narrows `term` at `path`. After a step at the root, the search goes on in each call that may come back. */
  const narrow = (from: State | undefined, path: Path, family: Rule): FoundLoop | undefined => {
    const { start, term, focus } = from ?? { start: family.lhs, term: family.lhs, focus: [] };
    if (!instances.has(family)) instances.set(family, instancesOf(problem, family));
    const offset = sizeOf(start);
    const apart = (node: Node): Node => substitute(node, (index) => variable(offset + index));
    for (const rule of instances.get(family)!) {
      const rewritten = replaceAt(term, path, apart(rule.rhs));
      const unified = unifiedIn(subtermAt(term, path), apart(rule.lhs), [start, rewritten], FUEL);
      work += sizeOf(rule.rhs) + (unified ? 5 : 50);
      if (!unified) continue;
      const calls: Path[] = path.length > 0 ? [[]] : [];
      if (path.length === 0) walk(rule.rhs, (node, at) => roots.has(node.head) && calls.push([...at]));
      for (const call of calls) {
        const step = { rule, redex: [...focus, ...path], previous: from };
        const loop = offer({
          start: unified[0],
          term: subtermAt(unified[1], call),
          focus: [...focus, ...call],
          ...step,
        });
        if (loop) return loop;
      }
    }
    return undefined;
  };

  for (const rule of ofPairs) {
    const loop = narrow(undefined, [], rule);
    if (loop) return loop;
  }
  const taken: number[] = [];
  while (cheapest < queues.length) {
    const state = queues[cheapest]?.[taken[cheapest] ?? 0];
    if (!state) {
      cheapest++;
      continue;
    }
    taken[cheapest] = (taken[cheapest] ?? 0) + 1;
    for (const path of narrowable(problem, state.term)) {
      const redex = subtermAt(state.term, path);
      for (const rule of problem.rulesOf[redex.head]) {
        work++;
        if ((path.length === 0 && !ofPairs.has(rule)) || clash(rule.lhs, redex)) continue;
        const loop = narrow(state, path, rule);
        if (loop) return loop;
      }
      yield work;
      work = 0;
    }
  }
  return undefined;
}
