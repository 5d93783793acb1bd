/**
 * Counters: small terms that change the state, so that they do something else when they are run again. They tell one
 * evaluation from two, and one order from another. Which operations read and write is learnt by running them.
 */
import { capturedVariables, children, mapNames, mentionedBy } from '@lrsx/evaluate/internal';
import { plug, VAR, variableTerm, type Term } from '@lrsx/syntax';
import { LETREC, mix, type Node } from '../machine/nodes.js';
import { unknownsOf } from '../unknowns.js';
import { fillUnknowns } from '../values.js';
import type { Elimination, Operations } from './operations.js';
import type { Repertoire } from './repertoire.js';
import { classless, distinct, firstBinder, mapParts, sameHead, Supply, templateOf } from './templates.js';

/** How many of each are tried. */
const [VALUES, OPERATIONS, HOMES, TESTS] = [3, 24, 8, 12];
const [CELL, OTHER_CELL] = ['X_cell', 'X_other'];

/** The terms for finding state. Each has a slot for each cell, or none if the state is global. */
export interface Stock {
  readonly counters: readonly Elimination[];
  readonly aliasTests: readonly Elimination[];
}

const NONE: Stock = { counters: [], aliasTests: [] };

/** An expression or context with meta-variables, and the same with values for them. */
interface Sample {
  readonly open: Term;
  readonly ground: Term;
}

/** Hashes of the constant that a program comes to and of all around it, and the size of the two. */
interface Result {
  readonly value: number;
  readonly state: number;
  readonly room: number;
  /** The size without the bindings at the root. */
  readonly body: number;
}

const outlineWithout = (node: Node, part: Node): number =>
  node === part ? 0 : node.kids.reduce((hash, kid) => mix(hash, outlineWithout(kid, part)), node.tag);

/** The stock of a calculus. It is empty if no operation was seen to read what another has written. */
export function countersOf(repertoire: Repertoire): Stock {
  const { machine, members, sorts, operations, frames } = repertoire;
  const supply = new Supply(sorts);
  const sequencer = frames.sequencers.at(-1);
  if (!sequencer) return NONE;
  const smallest = (term: Term): Term => {
    const parts = unknownsOf([term]);
    return fillUnknowns(term, (name) => members.smallest(parts.find((part) => part.name === name)!));
  };
  const roof = smallest(frames.roof);

  /** Undefined unless the program comes to just one constant. */
  function resultOf(program: Term): Result | undefined {
    const { ends, complete } = machine.run(program);
    const core = complete && ends.length === 1 && repertoire.coreOf(ends[0]);
    if (!core || core.size > 1) return undefined;
    const body = (ends[0].tag === LETREC ? ends[0].kids.at(-1)! : ends[0]).size;
    return { value: core.tag, state: outlineWithout(ends[0], core), room: ends[0].size, body };
  }

  const values = members
    .first(sorts.all, 1, 40)
    .filter((term) => {
      const { answers, ends } = machine.run(plug(roof, term));
      const isResult = answers !== 0 || ends.some((end) => repertoire.isValue(end));
      return isResult && resultOf(plug(roof, term))?.value === machine.numbering.load(term).tag;
    })
    .slice(0, VALUES);
  if (values.length < 2) return NONE;

  /** A copy of a template whose names are its own, but that the variable `cell` becomes the cell. */
  const copy = (term: Term, cell?: string): Term =>
    supply.use(term, { names: new Map(cell === undefined ? [] : [[cell, CELL]]) });
  const samplesOf = (open: Term): Sample[] => {
    const names = unknownsOf([open]).map(({ name }) => name);
    if (names.length === 0) return [{ open, ground: open }];
    const valueFor = (name: string, start: number): Term => values[(start + names.indexOf(name)) % values.length];
    return values.map((_, start) => ({ open, ground: fillUnknowns(open, (name) => valueFor(name, start)) }));
  };
  const withRest = (frame: Term, rest: (scope: readonly string[]) => Term): Term => {
    const own = copy(frame);
    const [{ scope }] = unknownsOf([own]);
    return fillUnknowns(own, () => rest(scope));
  };
  const then = (first: Term, second: Term): Term =>
    plug(
      withRest(sequencer.term, () => second),
      first,
    );

  const withValues = (frame: Term): Term =>
    frame.kind === 'letrec' ? mapParts(frame, (part) => (part.kind === 'meta' ? values[0] : part)) : frame;
  const onCells = operations.redexes.map((redex) => templateOf(redex)).filter(({ slots }) => slots.length > 0);
  const all = distinct([...onCells, ...operations.effects, ...operations.eliminations]).slice(0, OPERATIONS);
  const actions = all.flatMap(({ term, slots }) => (slots.length > 1 ? [] : samplesOf(copy(term, slots[0]))));
  // A home makes the cell: a frame that binds it, or that gives its name to the result of an effect.
  const binding = frames.all
    .filter(({ role }) => role === 'roof' || role === 'binding' || role === 'naming')
    .map(({ term }) => copy(term, [...capturedVariables(term)][0]));
  const [naming] = frames.sequencers;
  const allocating = (frames.namesValues ? operations.effects : []).flatMap(({ term, slots }) => {
    return slots.length > 0 ? [] : [withHole(copy(naming.term, firstBinder(naming.term)), copy(term))];
  });
  const homesOf = (list: readonly Term[]): Term[] =>
    list.slice(0, HOMES).flatMap((frame) =>
      repertoire.isRoof(frame)
        ? [smallest(withValues(frame))]
        : samplesOf(frame)
            .slice(0, 2)
            .map(({ ground }) => plug(roof, ground)),
    );

  const tests = frames.all
    .filter(({ role, accepted }) => role === 'strict' && accepted.length > 0)
    .slice(0, TESTS)
    .map(({ term }) => copy(term));

  function countersIn(home: Term): Stock | undefined {
    const results = new Map<Term, Result | undefined>();
    const run = (term: Term): Result | undefined =>
      (results.has(term) ? results : results.set(term, resultOf(plug(home, term)))).get(term);
    const differ = (a: Term, b: Term, part: 'value' | 'state'): boolean =>
      run(a) !== undefined && run(a)!.room === run(b)?.room && run(a)![part] !== run(b)![part];
    const working = actions.filter(({ ground }) => run(ground) && run(ground)!.room === run(values[0])?.room);
    const pairs = working.flatMap((read) => working.map((write) => ({ read, write })));
    // With sorts, a read may be unable to follow a write. The state itself shows the write then.
    const pair =
      pairs.find(({ read, write }) => differ(read.ground, then(write.ground, read.ground), 'value')) ??
      pairs.find(({ read, write }) => read.open === read.ground && differ(read.ground, write.ground, 'state'));
    if (!pair) return undefined;
    const [read, write] = [pair.read.ground, pair.write];
    const counts = (term: Term): boolean => differ(term, then(term, term), 'value');
    const exchange = (written: Term): Term =>
      plug(
        withRest(naming.term, ([name]) => then(written, variableTerm(name))),
        read,
      );
    const update = (write.open === write.ground ? [] : tests)
      .flatMap(samplesOf)
      .map(({ ground }) => fillUnknowns(write.open, () => plug(ground, read)))
      .find((each) => counts(then(each, read)) || differ(each, then(each, each), 'state'));
    const switches = tests.flatMap((test) =>
      values.flatMap((value, index) =>
        unknownsOf([test]).map((part) => {
          const other = values[(index + 1) % values.length];
          const filled = fillUnknowns(test, (name) => (name === part.name ? then(write.ground, value) : other));
          return plug(filled, read);
        }),
      ),
    );
    const { key } = templateOf(asPattern(read));
    const accepted = operations.eliminations.find((each) => each.key === key)?.accepted ?? [variableTerm(CELL)];
    const counters = [
      ...(update ? [then(update, read), update] : []),
      ...(frames.namesValues ? [exchange(write.open)] : [switches.find(counts) ?? []].flat()),
    ];
    return {
      counters: counters.map((term) => ({ ...templateOf(asPattern(term)), accepted })),
      aliasTests: aliasTestsOf(operations, asPattern(then(update ?? write.open, renamed(read, OTHER_CELL))), accepted),
    };
  }

  const firstOf = (homes: readonly Term[]): Stock =>
    homes.reduce<Stock | undefined>((found, home) => found ?? countersIn(home), undefined) ?? NONE;
  // Where a location is more than a variable, a variable may be the cell itself or stand for its location.
  const stocks = [firstOf(homesOf(allocating)), firstOf([...homesOf(binding), roof])];
  // Output is state that only grows.
  const body = (term: Term): number => resultOf(plug(roof, term))?.body ?? 0;
  const printers = operations.effects.slice(0, OPERATIONS).flatMap(({ term, slots }) => {
    const [{ open, ground }] = samplesOf(copy(term));
    const grows = slots.length === 0 && body(ground) > body(values[0]);
    return grows ? [{ ...templateOf(asPattern(then(open, { kind: 'meta', name: 'S' }))), accepted: [] }] : [];
  });
  return {
    counters: distinct([...printers.slice(0, 1), ...stocks.flatMap(({ counters }) => counters)]),
    aliasTests: distinct(stocks.flatMap(({ aliasTests }) => aliasTests)),
  };
}

const renamed = (term: Term, cell: string): Term => mapNames(term, (name) => (name === CELL ? cell : name));

/** A term on two cells as it is, and with two fields of one value for them. */
function aliasTestsOf({ eliminations }: Operations, term: Term, cells: readonly Term[]): Elimination[] {
  if (templateOf(term).slots.length < 2) return [];
  const fields = eliminations.filter(
    ({ term: each, accepted }) => children(each).length === 1 && accepted.every((part) => children(part).length > 1),
  );
  const [first] = fields;
  const second = fields.find((each) => each !== first && sameHead(each.accepted[0], first.accepted[0]));
  const visit = (part: Term): Term => {
    const field = asVariable(part) === CELL ? first : asVariable(part) === OTHER_CELL ? second : undefined;
    return field ? mapParts(field.term, () => variableTerm(CELL)) : mapParts(part, visit);
  };
  return [
    { ...templateOf(term), accepted: cells },
    ...(second ? [{ ...templateOf(visit(term)), accepted: first.accepted }] : []),
  ];
}

const asVariable = (term: Term): string | undefined =>
  term.kind === 'apply' && term.symbol === VAR ? mentionedBy(term) : undefined;

/** A frame with `first` in its hole, and with the hole in the place of its one unknown. */
function withHole(frame: Term, first: Term): Term {
  const visit = (term: Term): Term =>
    term.kind === 'hole' ? first : term.kind === 'meta' ? { kind: 'hole' } : mapParts(term, visit);
  return visit(frame);
}

/** A term of the search with meta-variables for its names. */
const asPattern = (term: Term): Term =>
  term.kind === 'meta' ? classless(term) : mapParts(term, asPattern, (name) => name.replace('%', 'X'));
