/** What the search builds programs from. All of it is drawn from the calculus, and tried out on the fast evaluator. */
import { capturedVariables, children, mentionedBy, positions, sizeOf, someNode } from '@lrsx/evaluate/internal';
import { HOLE, plug, type Calculus, type Term } from '@lrsx/syntax';
import { comparisonsOf, literalsIn } from '../arithmetic.js';
import { languageOf, type Language } from '../language.js';
import { Machine, type Run } from '../machine/machine.js';
import { LETREC, UNKNOWN, type Node } from '../machine/nodes.js';
import type { Sort, Sorts } from '../sorts.js';
import { Fitter, unknownsOf, type Unknown } from '../unknowns.js';
import { fillUnknowns } from '../values.js';
import { Members } from './members.js';
import { rankCost } from './move.js';
import { operationsOf, type Operations } from './operations.js';
import {
  classless,
  contextIn,
  contextsOf,
  distinct,
  flatten,
  hasHole,
  letrecOf,
  mapParts,
  replaced,
  rootsOf,
  spineOf,
  Supply,
  templateOf,
  type Template,
} from './templates.js';

/**
 * What a frame does with its hole. A `roof` is what reductions want at the root, such as a store. A `naming` frame
 * binds the hole to a variable and goes on. A `strict` one evaluates the hole, and a `binding` one does so under a binder.
 */
export type Role = 'roof' | 'naming' | 'binding' | 'strict' | 'other';

/** A context of one symbol, or of a few that belong together. */
export interface Frame extends Template {
  readonly role: Role;
  /** Its place among the frames of that role, smallest first. */
  readonly rank: number;
  /** The variables that it binds at its hole. */
  readonly binders: readonly string[];
  /** The values that reductions want in its hole; none if it only passes a value on. */
  readonly accepted: readonly Term[];
}

const PROBE: Term = { kind: 'meta', name: '?probe' };
const SAMPLE = 6;

const cuts = (term: Term): Term[] =>
  positions(term).flatMap(({ subterm }) => (subterm.kind === 'meta' ? [replaced(term, subterm)] : []));
const renamedApart = (term: Term): Term =>
  term.kind === 'meta' ? { ...term, name: `${term.name}_` } : mapParts(term, renamedApart, (name) => `${name}_`);

/** The pieces of one calculus. It does not count its own work, so that a search does not depend on earlier ones. */
export class Repertoire {
  readonly language: Language;
  readonly machine: Machine;
  readonly sorts: Sorts;
  readonly members: Members;
  readonly operations: Operations;
  readonly roots: readonly Template[];
  /** The answers, without a roof or bindings around them. */
  readonly answers: readonly Template[];
  readonly frames: readonly Frame[];
  /** Whether nothing is evaluated without a roof. */
  readonly needsRoof: boolean;
  /** For each symbol, the places of the arguments that it evaluates and does not name. */
  readonly operands = new Map<string, number[]>();
  /** Whether some frame evaluates its hole and gives the value a name. */
  readonly namesValues: boolean;
  /** The integers that the reductions and answers name. */
  readonly literals: readonly bigint[];
  /** The frames that run their hole and then something else. */
  private readonly sequencers: readonly Template[];
  /** The frames that test a value, if none of them evaluates and names one. */
  private readonly consumers: readonly Template[];
  private readonly roof: Term;
  /** The parts of the roofs that hold their holes. */
  private readonly roofs: readonly Term[];
  private readonly supply: Supply;
  private readonly sequences = new Map<Template, (readonly [Template, number])[]>();
  private readonly bottoms = new Map<Sort, Template | undefined>();

  constructor(readonly calculus: Calculus) {
    const language = (this.language = languageOf(calculus));
    const machine = (this.machine = new Machine(calculus));
    const { reductions, answers } = calculus;
    this.sorts = machine.sorts;
    this.supply = new Supply(this.sorts);
    this.members = new Members(language, this.sorts, calculus.closed === true);
    this.operations = operationsOf(calculus, this.sorts);
    this.roots = rootsOf(language).map((root) => templateOf(root));
    this.literals = [
      ...reductions.flatMap(({ left, right, constraints }) => this.literalsOf([left, right], constraints)),
      ...answers.flatMap(({ term, constraints }) => this.literalsOf([term], constraints)),
    ];
    const roofs = distinct(
      reductions.flatMap(({ left }) => {
        const body = left.kind === 'letrec' ? left.body : left;
        const inner = contextIn(body);
        const cut = inner ? replaced(body, inner) : HOLE;
        if (left.kind === 'letrec') return [templateOf(letrecOf(1, renamedApart(flatten(cut))))];
        return cut.kind === 'hole' ? [] : [templateOf(cut)];
      }),
    ).slice(0, SAMPLE);
    this.roofs = roofs.flatMap(({ term }) => spineOf(term));
    const cores = answers.flatMap(({ term }) => {
      const inside = (part: Term): readonly Term[] =>
        part.kind === 'letrec' ? inside(part.body) : part.kind === 'apply' && this.isRoof(part) ? part.args : [part];
      return inside(flatten(term));
    });
    this.answers = distinct(cores.filter(({ kind }) => kind === 'apply').map((core) => templateOf(classless(core))));

    const binders = this.operations.redexes.filter((redex) => someNode(redex, ({ kind }) => kind === 'bind'));
    const plain = distinct([
      ...roofs,
      ...calculus.classes.flatMap(({ name }) => [...contextsOf(language, name, 1)].map((c) => templateOf(c, true))),
      ...[...rootsOf(language), ...binders.map(classless)].flatMap(cuts).map((cut) => templateOf(cut)),
      ...(language.letrec ? [templateOf(letrecOf(2, HOLE))] : []),
    ]).sort((a, b) => sizeOf(a.term) - sizeOf(b.term));
    const covers = [HOLE, ...roofs.map(({ term }) => this.supply.use(term))];
    const counts = covers.map((roof) => plain.filter(({ term }) => this.reaches(plug(roof, this.use(term)))).length);
    const best = counts.indexOf(Math.max(...counts));
    this.needsRoof = 2 * counts[0] <= counts[best] && best > 0;
    this.roof = covers[this.needsRoof ? best : 0];

    const values = [
      ...this.operations.values.map((cls): Term => ({ kind: 'meta', name: 'V', cls: this.sorts.classes[cls].name })),
      ...this.answers.map(({ term }) => term),
    ].slice(0, SAMPLE);
    const tried = plain.map((frame) => ({ frame, ...this.tryOut(frame, values) }));
    const sequencer = (named: boolean, strict: boolean): Template | undefined =>
      tried
        .filter((each) => each.strict === strict && each.named === named && each.goesOn > 0)
        .toSorted((a, b) => b.goesOn - a.goesOn)[0]?.frame;
    const eager = sequencer(true, true);
    const naming = eager ?? sequencer(true, false);
    this.sequencers = [naming, eager && !calculus.programs ? undefined : sequencer(false, true)].flatMap(
      (f) => f ?? [],
    );
    const ranks = new Map<Role, number>();
    this.frames = tried.map(({ frame, strict, binds }) => {
      const roles = {
        roof: roofs.includes(frame),
        naming: frame === this.sequencers[0],
        binding: binds,
        strict,
        other: true,
      };
      const role = (Object.keys(roles) as Role[]).find((each) => roles[each])!;
      const rank = ranks.get(role) ?? 0;
      ranks.set(role, rank + 1);
      const place = children(frame.term).findIndex(({ kind }) => kind === 'hole');
      const tests = this.operations.eliminations.filter(
        ({ term }) => sameHead(term, frame.term) && place >= 0 && mentionedBy(children(term)[place]),
      );
      // Whatever an operand could do can be done before, under a name.
      const own = eager && role === 'strict' && tests[0];
      const template = own ? templateOf(replaced(own.term, children(own.term)[place])) : frame;
      const accepted = tests.flatMap((test) => test.accepted);
      return { ...template, role, rank, binders: [...capturedVariables(template.term)], accepted };
    });
    for (const { term, role } of this.frames)
      if (role === 'strict' && term.kind === 'apply')
        this.operands.set(term.symbol, [...(this.operands.get(term.symbol) ?? []), term.args.findIndex(hasHole)]);
    this.namesValues = eager !== undefined;
    this.consumers = this.frames.filter(({ role, accepted }) => !eager && role === 'strict' && accepted.length > 0);
  }

  /** The integers that these terms and constraints name. */
  literalsOf(terms: readonly Term[], constraints: Calculus['answers'][number]['constraints']): bigint[] {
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
    return patterns.some((pattern) =>
      value.tag === UNKNOWN || pattern.kind === 'apply'
        ? value.tag === UNKNOWN || (pattern.kind === 'apply' && numbering.symbols[value.tag] === pattern.symbol)
        : pattern.kind !== 'meta' || pattern.cls === undefined || membership.testFor(pattern.cls)(value),
    );
  }

  private use(template: Term): Term {
    return this.supply.use(template);
  }

  private run(program: Term): Run {
    const { work } = this.machine;
    const run = this.machine.run(program);
    this.machine.work = work;
    return run;
  }

  /** Whether evaluation comes to the hole, without a choice on the way. */
  private reaches(context: Term): boolean {
    const { needs, branches } = this.run(plug(context, PROBE));
    return !branches && needs.some(({ unknown }) => unknown === '?probe');
  }

  /** Whether a frame evaluates its hole, and for how many of the values there it goes on to another part. */
  private tryOut(
    { term }: Template,
    values: readonly Term[],
  ): Record<'strict' | 'binds' | 'named', boolean> & { goesOn: number } {
    const frame = this.use(term);
    const context = plug(this.roof, frame);
    const parts = unknownsOf([frame]);
    const reached = this.reaches(context);
    if (capturedVariables(frame).size > 0) {
      const supplied = (value: Term): Term =>
        fillUnknowns(context, (name) => (parts.some((part) => part.name === name) ? this.use(value) : undefined));
      const binds = reached || values.slice(0, 2).some((value) => this.reaches(supplied(value)));
      if (binds || frame.kind !== 'letrec') return { strict: false, binds, named: false, goesOn: 0 };
    }
    const open = parts.filter(({ seen }) => seen === this.sorts.all);
    const sequels = values.flatMap((value): Unknown[] => {
      const { needs, branches } =
        open.length > 0 ? this.run(plug(context, this.use(value))) : { needs: [], branches: true };
      return branches || needs.length !== 1 ? [] : open.filter(({ name }) => name === needs[0].unknown);
    });
    return { strict: reached, binds: false, named: sequels[0]?.scope.length === 1, goesOn: sequels.length };
  }

  /** An operation as it is, and inside the frames that go on after it or use its result, each with its extra cost. */
  sequencesOf(given: Template): readonly (readonly [Template, number])[] {
    if (!this.sequences.has(given)) {
      const operation = this.namesValues ? given.term : classless(given.term);
      const inside = ({ term }: Template): Template => templateOf(plug(renamedApart(classless(term)), operation));
      this.sequences.set(given, [
        [templateOf(operation), 0],
        ...this.sequencers.map(
          (frame, index) =>
            [inside(frame), this.namesValues ? 0.4 + index : index === this.sequencers.length - 1 ? 0.4 : 2] as const,
        ),
        ...(given.slots.length > 0 ? this.consumers : []).map(
          (frame, i) => [inside(frame), 0.8 + rankCost(i)] as const,
        ),
      ]);
    }
    return this.sequences.get(given)!;
  }

  /** A small member of the sort that never converges, and that no frame can make anything of. */
  bottomOf(sort: Sort): Template | undefined {
    if (!this.bottoms.has(sort)) this.bottoms.set(sort, this.findBottom(sort));
    return this.bottoms.get(sort);
  }

  private findBottom(sort: Sort): Template | undefined {
    if (this.operations.values.some((cls) => this.sorts.within(sort, cls))) return undefined;
    const ground = (term: Term): Term => {
      const parts = unknownsOf([term]);
      return fillUnknowns(term, (name) => this.members.smallest(parts.find((part) => part.name === name)!));
    };
    const roof = ground(this.roof);
    const frames = this.frames
      .filter(({ role }) => role === 'strict' || role === 'naming')
      .map(({ term }) => plug(roof, ground(this.use(term))));
    const isBottom = (term: Term): boolean => {
      const { outcome, rules } = this.run(plug(roof, term));
      const isInert = (run: Run): boolean => run.outcome === 'diverges' && (run.rules === rules || !run.stuck);
      return outcome === 'diverges' && frames.every((frame) => isInert(this.run(plug(frame, term))));
    };
    const fitter = new Fitter(this.sorts, 'sort');
    const loops = this.operations.loops.flatMap(({ term }) => fitter.fitted(this.use(term), sort)).map(ground);
    const small = [...this.members.each(this.sorts.all, 2)].slice(0, 3 * SAMPLE);
    const misuses = this.operations.eliminations
      .flatMap(({ term }) => small.map((value) => mapParts(term, (arg) => (mentionedBy(arg) ? value : arg))))
      .flatMap((term) => fitter.fitted(this.use(term), sort))
      .map(ground)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    for (const list of [this.members.each(sort, 2), misuses, loops, this.members.each(sort, 6)])
      for (const term of list) if (isBottom(term)) return { term, key: 'bottom', slots: [] };
    return undefined;
  }
}

/** Whether two terms start with the same symbol, or are both a `letrec`. */
export const sameHead = (a: Term, b: Term): boolean =>
  a.kind === b.kind && (a.kind === 'letrec' || (a.kind === 'apply' && b.kind === 'apply' && a.symbol === b.symbol));
