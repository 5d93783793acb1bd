/** What the search builds programs from. All of it is drawn from the calculus. */
import { children, someNode } from '@lrsx/evaluate/internal';
import { plug, type Calculus, type Constraints, type Term } from '@lrsx/syntax';
import { comparisonsOf, literalsIn } from '../arithmetic.js';
import { languageOf, type Language } from '../language.js';
import { Machine } from '../machine/machine.js';
import { LETREC, UNKNOWN, type Node } from '../machine/nodes.js';
import type { Sort, Sorts } from '../sorts.js';
import { findBottom } from './bottoms.js';
import { framesOf, roofsOf, type Frames } from './frames.js';
import { Members } from './members.js';
import { rankCost } from './move.js';
import { operationsOf, type Operations } from './operations.js';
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
const [VALUES, CONSUMERS] = [6, 16];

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
  /** For each symbol, the places of the arguments that it evaluates and does not name. */
  readonly operands = new Map<string, number[]>();
  /** The integers that the reductions and answers name. */
  readonly literals: readonly bigint[];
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
    const values = [
      ...this.operations.values.map((cls): Term => ({ kind: 'meta', name: 'V', cls: this.sorts.classes[cls].name })),
      ...this.answers.map(({ term }) => term),
    ];
    this.frames = framesOf(this.language, this.machine, this.operations, roofs, values.slice(0, VALUES));
    this.needsRoof = this.frames.roof.kind !== 'hole';
    for (const { term, role } of this.frames.all)
      if (role === 'strict' && term.kind === 'apply')
        this.operands.set(term.symbol, [...(this.operands.get(term.symbol) ?? []), term.args.findIndex(hasHole)]);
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
