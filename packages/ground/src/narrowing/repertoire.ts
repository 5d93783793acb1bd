/** What the search builds programs from. All of it is drawn from the calculus. */
import { children, someNode } from '@lrsx/evaluate/internal';
import { plug, type Calculus, type Constraints, type Term } from '@lrsx/syntax';
import { comparisonsOf, literalsIn } from '../arithmetic.js';
import { languageOf, type Language } from '../language.js';
import { Machine } from '../machine/machine.js';
import { BIND, LETREC, UNKNOWN, type Node } from '../machine/nodes.js';
import type { Sort, Sorts } from '../sorts.js';
import { findBottom } from './bottoms.js';
import { countersOf } from './counters.js';
import { framesOf, roofsOf, type Frame, type Frames } from './frames.js';
import { Members } from './members.js';
import { rankCost } from './move.js';
import { operationsOf, type Elimination, type Operations } from './operations.js';
import { coinsOf, namedFrames, repeatsOf } from './repeats.js';
import {
  classless,
  distinct,
  flatten,
  hasHole,
  renamedApart,
  rootsOf,
  sameHead,
  spineOf,
  templateOf,
  type Template,
} from './templates.js';

/** How many values each frame is tried on, and in how many frames an operation may stand. */
const [VALUES, CONSUMERS] = [8, 16];

/** The pieces of one calculus. Work that it does only once is not counted, so a search does not depend on earlier ones. */
export class Repertoire {
  readonly language: Language;
  readonly machine: Machine;
  readonly sorts: Sorts;
  readonly members: Members;
  readonly operations: Operations;
  readonly roots: readonly Template[];
  /** The answers, without a roof or bindings around them. */
  readonly answers: readonly Template[];
  readonly frames: Frames;
  /** Whether little is evaluated without a roof. */
  readonly needsRoof: boolean;
  /** Whether two parts of a program can run at the same time, and share cells. */
  readonly hasThreads: boolean;
  /** For each symbol, the places of the arguments that it evaluates and does not name. */
  readonly operands = new Map<string, number[]>();
  /** The integers that the reductions and answers name. */
  readonly literals: readonly bigint[];
  /** Terms that give another result when they are run again. */
  readonly counters: readonly Elimination[];
  /** The effects that some frame catches. */
  readonly throwers: readonly Template[];
  /** Terms that choose between two values. */
  readonly coins: readonly Template[];
  /** Uses of variables that show hidden state: two calls, or a write to one cell and a read of another. */
  readonly probes: readonly Elimination[];
  /** The frames that look at a result. */
  readonly observers: readonly Frame[];
  /** The parts of the roofs that hold their holes. */
  private readonly roofs: readonly Term[];
  private readonly sequences = new Map<Template, (readonly [Template, number])[]>();
  private readonly bottoms = new Map<Sort, Template | undefined>();

  constructor(readonly calculus: Calculus) {
    const { reductions, answers } = calculus;
    this.language = languageOf(calculus);
    this.machine = new Machine(calculus);
    this.sorts = this.machine.sorts;
    this.members = new Members(this.language, this.sorts, calculus.closed === true);
    this.operations = operationsOf(calculus, this.sorts);
    this.roots = rootsOf(this.language).map((root) => templateOf(root));
    this.literals = [
      ...reductions.flatMap(({ left, right, constraints }) => this.literalsOf([left, right], constraints)),
      ...answers.flatMap(({ term, constraints }) => this.literalsOf([term], constraints)),
    ];
    const roofs = roofsOf(calculus);
    this.roofs = roofs.flatMap(({ term }) => spineOf(term));
    const inside = (part: Term): readonly Term[] =>
      part.kind === 'letrec' ? inside(part.body) : part.kind === 'apply' && this.isRoof(part) ? part.args : [part];
    const cores = answers.flatMap(({ term }) => inside(flatten(term))).filter(({ kind }) => kind === 'apply');
    this.answers = distinct(cores.map((core) => templateOf(classless(core))));
    const constants = this.operations.redexes
      .flatMap(children)
      .filter((arg) => arg.kind === 'apply' && arg.args.length === 0);
    const values = [
      ...this.operations.values.map((cls): Term => ({ kind: 'meta', name: 'V', cls: this.sorts.classes[cls].name })),
      ...this.answers.map(({ term }) => term),
      ...distinct(constants.map((constant) => templateOf(constant))).map(({ term }) => term),
    ];
    this.frames = framesOf(this.language, this.machine, this.operations, roofs, values.slice(0, VALUES));
    this.hasThreads = this.frames.all.some(({ role }) => role === 'thread');
    this.needsRoof = this.frames.roof.kind !== 'hole';
    for (const { term, role } of this.frames.all)
      if (role === 'strict' && term.kind === 'apply')
        this.operands.set(term.symbol, [...(this.operands.get(term.symbol) ?? []), term.args.findIndex(hasHole)]);
    const { counters, aliasTests } = countersOf(this);
    this.counters = counters;
    this.throwers = this.operations.effects.filter(
      ({ term }) => term.kind === 'apply' && this.frames.throwers.has(term.symbol),
    );
    this.coins = coinsOf(this);
    this.probes = [...repeatsOf(this), ...aliasTests];
    this.observers = [
      ...this.frames.all.filter(({ role }) => role === 'strict' || role === 'naming'),
      ...namedFrames(this, this.probes),
    ];
  }

  /** The integers that these terms and constraints name. */
  literalsOf(terms: readonly Term[], constraints: Constraints): bigint[] {
    const found = comparisonsOf(constraints).flatMap(literalsIn);
    for (const term of terms)
      someNode(
        term,
        (node) => node.kind === 'apply' && this.sorts.isInteger(node.symbol) && !found.push(BigInt(node.symbol)),
      );
    return found;
  }

  /** Whether a term starts as a part of a roof does. */
  isRoof(term: Term): boolean {
    return this.roofs.some((roof) => sameHead(roof, term));
  }

  /** What a program has below its bindings and its roof. */
  coreOf(node: Node): Node {
    const symbol = this.machine.numbering.symbols[node.tag];
    const roof = this.roofs.find((each) => each.kind === 'apply' && each.symbol === symbol);
    const index = node.tag === LETREC ? node.kids.length - 1 : roof ? children(roof).findIndex(hasHole) : -1;
    return index < 0 ? node : this.coreOf(node.kids[index]);
  }

  /** Whether a program has come to a value. That need not be an answer. */
  isValue(program: Node): boolean {
    const core = this.coreOf(program);
    return this.operations.values.some((cls) => this.machine.membership.test(core, cls) === true);
  }

  /** Whether a program has ended with an exception, or the like, that some frame can catch. */
  throws(program: Node): boolean {
    const { symbols } = this.machine.numbering;
    const holds = ({ tag, kids }: Node): boolean =>
      tag !== BIND && tag !== UNKNOWN && (this.frames.throwers.has(symbols[tag]) || kids.some(holds));
    return this.frames.throwers.size > 0 && holds(this.coreOf(program));
  }

  /** Whether a value may match one of the patterns, to judge by its root. */
  accepts(patterns: readonly Term[], value: Node): boolean {
    const { membership, numbering } = this.machine;
    const matches = (pattern: Term): boolean =>
      pattern.kind === 'apply'
        ? numbering.symbols[value.tag] === pattern.symbol
        : pattern.kind !== 'meta' || pattern.cls === undefined || membership.testFor(pattern.cls)(value) !== false;
    return patterns.some((pattern) => value.tag === UNKNOWN || matches(pattern));
  }

  /** An operation as it is, and inside the frames that go on after it or use its result, each with its extra cost. */
  sequencesOf(given: Template): readonly (readonly [Template, number])[] {
    if (this.sequences.has(given)) return this.sequences.get(given)!;
    const { all, sequencers, namesValues } = this.frames;
    const operation = namesValues ? given.term : classless(given.term);
    const inside = ({ term }: Template): Template => templateOf(plug(renamedApart(classless(term)), operation));
    const tests = all.filter(({ role, accepted }) => role === 'strict' && accepted.length > 0);
    const consumers = namesValues || given.slots.length === 0 ? [] : tests.slice(0, CONSUMERS);
    // A name that does not force the operation is worth less than a frame that does.
    const costs = namesValues ? [0.4, 1.4] : [2, 0.4].slice(-sequencers.length);
    const sequences = [
      [templateOf(operation), 0] as const,
      ...sequencers.map((frame, index) => [inside(frame), costs[index]] as const),
      ...consumers.map((frame, rank) => [inside(frame), 0.8 + rankCost(rank)] as const),
    ];
    this.sequences.set(given, sequences);
    return sequences;
  }

  /** A small member of the sort that diverges in every frame. */
  bottomOf(sort: Sort): Template | undefined {
    const { machine, operations } = this;
    if (!this.bottoms.has(sort) && !operations.values.some((cls) => this.sorts.within(sort, cls))) {
      const { work } = machine;
      const term = findBottom(sort, machine, this.members, operations, this.frames);
      this.bottoms.set(sort, term && { term, key: 'bottom', slots: [] });
      machine.work = work;
    }
    return this.bottoms.get(sort);
  }
}
