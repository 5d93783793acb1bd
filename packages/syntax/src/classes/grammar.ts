/** A grammar of contexts as an automaton over frames, by the subset construction. */
import type { ClassDefinition, Production } from '../calculus.js';
import { plug } from '../substitution.js';
import { HOLE, NO_CONSTRAINTS, type ContextApplication, type EnvironmentItem, type Term } from '../term.js';
import { partsOf } from '../variables.js';
import { peel, type Alphabet } from './alphabet.js';
import type { Machine } from './automaton.js';
import { sizeOf, subsumes, Unsupported } from './shape.js';
import type { Work } from './work.js';

/** The contexts that remain to be read, outermost first. `NOT_YET` may be passed only once a frame was read. */
type Stack = readonly ({ readonly term: Term; readonly production: Production } | typeof NOT_YET)[];
const NOT_YET = 'not yet';
const MAX_NESTING = 12;

const callsIn = (part: Term | EnvironmentItem): ContextApplication[] => [
  ...(part.kind === 'context' ? [part] : []),
  ...partsOf(part).flatMap(callsIn),
];

/** An inside-out grammar, `A ::= b | A[f]`, as `A ::= b[R]` with `R ::= [.] | f[R]`. Any other stays as it is. */
export function outsideIn(definition: ClassDefinition): ClassDefinition[] {
  const { name, productions } = definition;
  const inner = ({ term, constraints }: Production): Term | undefined =>
    term.kind === 'context' && term.cls === name && !constraints.nonEmptyContexts.includes(term.name)
      ? term.body
      : undefined;
  if (!productions.some(inner)) return [definition];
  // No declared name has a space.
  const rest = `${name} inside`;
  const extend = (term: Term, { constraints }: Production): Production => ({
    term: plug(term, { kind: 'context', name: rest, cls: rest, body: HOLE }),
    constraints,
  });
  const repeated = productions.flatMap((each) => (inner(each) ? [extend(inner(each) as Term, each)] : []));
  return [
    { ...definition, productions: productions.flatMap((each) => (inner(each) ? [] : [extend(each.term, each)])) },
    { ...definition, name: rest, productions: [{ term: HOLE, constraints: NO_CONSTRAINTS }, ...repeated] },
  ];
}

/** Refuses a class that leads back to itself with something left to read, for its stacks would grow without end. */
export function checkRecursion({ name, productions }: ClassDefinition, all: readonly ClassDefinition[]): void {
  const callsOf = (each: readonly Production[]): ContextApplication[] => each.flatMap(({ term }) => callsIn(term));
  const reached = new Set(callsOf(productions).flatMap(({ cls, body }) => (body.kind === 'hole' ? [] : [cls])));
  for (const cls of reached)
    for (const call of callsOf(all.find((each) => each.name === cls)?.productions ?? [])) reached.add(call.cls);
  if (reached.has(name))
    throw new Unsupported(
      'a class that calls itself must do so always at the hole, as in (f A S), or always outermost, as in A[f [.] S]',
    );
}

/** Adds the frames of a grammar to the alphabet. */
export function addFrames({ productions }: ClassDefinition, alphabet: Alphabet, work: Work): void {
  for (const production of productions)
    for (let term = production.term; term.kind !== 'hole';) {
      if (term.kind === 'context') {
        term = term.body;
        continue;
      }
      const { symbol, position, shape, inner } = peel(term, production.constraints.nonEmptyEnvironments);
      alphabet.add(symbol, position, shape, work);
      term = inner;
    }
}

/** The automaton of one class. A letter is read by every production that covers it, which makes classes monotone. */
export function machineOf(
  name: string,
  all: readonly ClassDefinition[],
  alphabet: Alphabet,
  work: Work,
): Machine<Stack[]> {
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => numbers.get(part) ?? (numbers.set(part, numbers.size), numbers.size - 1);
  const keyOf = (stack: Stack): string => {
    work.spend(4 * stack.length);
    return stack
      .map((entry) => (entry === NOT_YET ? '!' : `${numberOf(entry.term)}:${numberOf(entry.production)}`))
      .join();
  };
  const push = (term: Term, production: Production, rest: Stack): Stack =>
    term.kind === 'hole' ? rest : [{ term, production }, ...rest];
  const enter = (cls: string, rest: Stack): Stack[] =>
    (all.find((each) => each.name === cls)?.productions ?? []).map((each) => push(each.term, each, rest));

  /** Unfolds classes until each stack is empty or starts with a frame. */
  const unfold = (stacks: Stack[]): Stack[] => {
    const seen = new Set<string>();
    const ready: Stack[] = [];
    for (const stack of stacks) {
      if (stack.length > MAX_NESTING)
        throw new Unsupported(`classes may stand inside each other, as in A[B], at most ${MAX_NESTING} deep`);
      const [top, ...rest] = stack;
      if (top === NOT_YET || seen.has(keyOf(stack))) continue;
      seen.add(keyOf(stack));
      if (top?.term.kind !== 'context') {
        ready.push(stack);
        continue;
      }
      const after = push(top.term.body, top.production, rest);
      const nonEmpty = top.production.constraints.nonEmptyContexts.includes(top.term.name);
      stacks.push(...enter(top.term.cls, nonEmpty && after[0] !== NOT_YET ? [NOT_YET, ...after] : after));
    }
    return ready;
  };

  const peeled = new Map<Term, ReturnType<typeof peel>>();
  /** By letter, the stacks that remain after it. */
  const read = (stacks: readonly Stack[]): Stack[][] => {
    const after: Stack[][] = [];
    for (const [top, ...below] of stacks) {
      if (top === undefined || top === NOT_YET) continue;
      const frame = peeled.get(top.term) ?? peel(top.term, top.production.constraints.nonEmptyEnvironments);
      peeled.set(top.term, frame);
      const rest = below.filter((entry) => entry !== NOT_YET);
      const letters = alphabet.at(frame.symbol, frame.position);
      work.spend(letters.length * sizeOf(frame.shape));
      for (const { letter, shape } of letters)
        if (subsumes(frame.shape, shape)) (after[letter] ??= []).push(share(push(frame.inner, top.production, rest)));
    }
    return after;
  };

  // States are named by their stacks before unfolding: few and short, even for a grammar with many productions.
  const key = (stacks: Stack[]): string => [...new Set(stacks.map((stack) => `(${keyOf(stack)})`))].sort().join();
  let last: { stacks: Stack[]; accepts: boolean; after: Stack[][] } | undefined;
  const rowOf = (stacks: Stack[]): NonNullable<typeof last> => {
    if (last?.stacks === stacks) return last;
    const ready = unfold([...stacks]);
    return (last = { stacks, accepts: ready.some((stack) => stack.length === 0), after: read(ready) });
  };
  const root: Production = {
    term: { kind: 'context', name, cls: name, body: { kind: 'hole' } },
    constraints: { nonEmptyContexts: [], nonEmptyEnvironments: [], nonCapture: [] },
  };
  const plain = new Map<string, Stack[number]>();
  /** All plain calls of one class are one state. */
  const share = (stack: Stack): Stack => {
    const top = stack[0];
    if (top === undefined || top === NOT_YET || top.term.kind !== 'context' || top.term.body.kind !== 'hole')
      return stack;
    if (top.production.constraints.nonEmptyContexts.includes(top.term.name)) return stack;
    if (!plain.has(top.term.cls)) plain.set(top.term.cls, top);
    return stack.with(0, plain.get(top.term.cls) as Stack[number]);
  };
  return {
    start: [share(push(root.term, root, []))],
    key,
    accepts: (stacks) => rowOf(stacks).accepts,
    step: (stacks, letter) => rowOf(stacks).after[letter] ?? [],
  };
}
