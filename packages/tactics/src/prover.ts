/** Proves the laws of one calculus, and keeps each theorem for the later ones. */
import { at, cached, equivalenceName, evaluationName, isOpen, Kernel, swapped } from '@lrsx/kernel/internal';
import { subterms, union, unknownsOf, Unsupported, within } from '@lrsx/kernel/internal';
import type { Direction, Entry, Evaluation, Goal, Move, Proof, Schema, Subject, Types } from '@lrsx/kernel/internal';
import type { Calculus } from '@lrsx/syntax';
import { finish, type Steps } from '@lrsx/syntax/internal';
import { conjecture, gapOf } from './bridges.js';
import { Closer, type Tool } from './closing.js';
import { isDeterministic } from './determinism.js';
import { evaluationOf } from './evaluation.js';
import type { Trace } from './explain.js';
import { Meter } from './meter.js';
import { ifAllowed, isRefusal, movesOf, withoutIdleClaims, type Reached } from './scripts.js';
import { Search, type Bounds } from './search.js';
import { capturing, focusOf, restingTypes, type Focus } from './shapes.js';
import { Printer } from './show.js';

/** Why there is no proof: a goal that stays open, or what the kernel does not take. */
export interface Failure {
  readonly goal?: Goal;
  readonly backwards?: boolean;
  readonly reason?: string;
  readonly bounded: boolean;
}

const LEMMA_BOUNDS = { work: 60_000, depth: 2, patient: false };
const MAX_NESTING = 2;
const NONLINEAR = 'constraints that multiply integer meta-variables are not decided';
const BREADTH = 30;
const EVALUATION_WORK = 600_000;
const DETERMINISM_WORK = 2_000_000;

type Tools = (should: boolean) => readonly Tool[];

const proofsOf = (entry: Entry): readonly Proof[] =>
  entry.kind === 'evaluation' ? entry.cases.flat() : entry.directions.flat().flatMap((each) => each?.cases ?? []);

export class Prover {
  readonly kernel: Kernel;
  readonly deterministic: boolean;
  readonly printer: Printer;
  private readonly resting: Types;
  /** The theorems that the kernel has admitted, by name. */
  private readonly entries = new Map<string, Entry>();
  private readonly traces = new Map<Entry, Trace>();
  private readonly lemmas = new Map<string, boolean>();
  private readonly evaluations = new Map<number, Evaluation | undefined>();
  private readonly laws: string[] = [];
  private readonly meter: Meter;
  private readonly focus: Focus | undefined;

  /** Throws `Unsupported` if the kernel does not take the calculus. */
  constructor(private readonly calculus: Calculus) {
    this.kernel = new Kernel(calculus);
    this.meter = new Meter(this.kernel.semantics.space);
    this.deterministic = this.meter.within(DETERMINISM_WORK, () => isDeterministic(this.kernel)) ?? false;
    this.printer = new Printer(this.kernel.semantics.space);
    this.focus = focusOf(this.kernel.semantics);
    this.resting = restingTypes(this.kernel.semantics);
  }

  private admit(name: string, entry: Entry): void {
    const trace: Trace[number][] = [];
    this.meter.free(() => this.kernel.admit(entry, (goal, move) => trace.push({ goal, move })));
    this.entries.set(name, entry);
    this.traces.set(entry, trace);
  }

  traceOf(entry: Entry): Trace {
    return this.traces.get(entry)!;
  }

  /** The entries that a theorem rests on, each after its own, and then the theorem. */
  entriesOf(name: string, found = new Set<Entry>()): Entry[] {
    const entry = this.entries.get(name)!;
    if (found.has(entry)) return [...found];
    const used = proofsOf(entry)
      .flatMap(movesOf)
      .flatMap((move) => ('theorem' in move && move.theorem && move.theorem !== name ? [move.theorem] : []));
    const base = entry.kind === 'equivalence' && entry.should ? [equivalenceName(entry.subject, false)] : [];
    for (const each of new Set([...base, ...used])) this.entriesOf(each, found);
    return [...found.add(entry)];
  }

  private tools(should: boolean, patient: boolean): Tool[] {
    const { kernel, calculus } = this;
    const reductions = calculus.reductions.map((_, reduction): Tool => {
      const subject = { reduction };
      const lemma = (kind: boolean): boolean =>
        cached(
          this.lemmas,
          equivalenceName(subject, kind),
          () => !finish(this.attempt(subject, kind, LEMMA_BOUNDS, () => [])),
        );
      const both = (): boolean =>
        !kernel.equivalence(equivalenceName(subject, false))!.short.flat().includes(undefined);
      const isProved = (): boolean => lemma(false) && (!should || (both() && lemma(true)));
      const failed = this.lemmas.get(equivalenceName(subject, false)) === false;
      const schemas = failed ? [] : (ifAllowed(() => kernel.schemasOf(subject)) ?? []);
      // A reduction that moves a store has a long proof, and is seldom needed.
      const local = ({ left }: Schema): boolean =>
        !subterms(left).some((each) => kernel.semantics.space.isLetrec(each));
      return {
        theorem: equivalenceName(subject, should),
        schemas: patient || schemas.every(local) ? schemas : [],
        reduction: true,
        isProved,
      };
    });
    const laws = this.laws.flatMap((law): Tool[] => {
      const theorem = equivalenceName({ law }, should);
      const schemas = calculus.ignored.includes(law) ? undefined : kernel.equivalence(theorem)?.schemas;
      return schemas ? [{ theorem, schemas, reduction: false, isProved: () => true }] : [];
    });
    return [...reductions, ...laws];
  }

  private evaluated(closer: Closer, reduction: number): Evaluation | undefined {
    const find = (): Evaluation => {
      const [found, entry] = evaluationOf(this.kernel, closer, this.resting, reduction);
      this.admit(evaluationName(reduction), entry);
      return found;
    };
    return cached(this.evaluations, reduction, () => this.meter.within(EVALUATION_WORK, () => ifAllowed(find)));
  }

  /** Only what the left side lacks is evaluated: the steps of the left side take care of the rest. */
  private evaluation(goal: Goal, closer: Closer): Move | undefined {
    const { space } = this.kernel.semantics;
    const { focus } = this;
    const shared = unknownsOf([goal.left]);
    const path = space.positions(goal.right).find((each) => {
      const part = at(goal.right, each);
      const types = space.typesOf(part, goal.facts);
      if (!isOpen(part) || shared.includes(part.head) || within(types, this.resting) || types === space.terms)
        return false;
      if (!focus?.context.evaluates(goal, each)) return false;
      return within(types, union([...(this.evaluated(closer, focus.reduction)?.results.keys() ?? [])]));
    });
    return path && focus && { by: 'evaluate', theorem: evaluationName(focus.reduction), path };
  }

  /** By the law itself if that is given, else by a lemma that states just what is missing. */
  private bridge(goal: Goal, own: Schema | undefined, nesting: number): Reached | undefined {
    const { kernel } = this;
    const gap = goal.should ? undefined : gapOf(kernel.semantics, goal);
    const lemma = gap && !own && nesting < MAX_NESTING && conjecture(kernel.semantics, this.printer, goal, gap);
    if (!gap || !(own || lemma)) return undefined;
    const theorem = lemma ? equivalenceName({ lemma }, false) : undefined;
    if (lemma && theorem && !this.lemmas.has(theorem)) {
      this.lemmas.set(theorem, false);
      this.lemmas.set(theorem, !finish(this.attempt({ lemma }, false, LEMMA_BOUNDS, () => [], nesting + 1)));
    }
    const move: Move = { by: 'bridge', ...gap, ...(theorem && { theorem }) };
    return { goal: kernel.apply(goal, move, own)[0], moves: [move] };
  }

  /** Where contexts are captured, markers on segments come first. A lemma there is about the captures themselves. */
  private plans(schema: Schema, lemma: boolean): Omit<Direction, 'cases'>[] {
    const segments = unknownsOf([schema.left, schema.right]).map((_, filler) => ({ filler }));
    const counted = capturing(this.kernel.semantics);
    if (lemma) return [{ counted }, {}];
    return counted.length === 0 ? [{}, ...segments] : [...segments, {}];
  }

  private *direction(
    schema: Schema,
    should: boolean,
    bounds: Bounds,
    tools: Tools,
    nesting: number,
  ): Steps<Direction | Failure> {
    const { kernel, deterministic, resting, meter, focus } = this;
    let failure: Failure | undefined;
    for (const plan of this.plans(schema, nesting > 0)) {
      const premises = (): Schema[] => kernel.lemma.premises(schema, plan.filler);
      const goals = meter.within(bounds.work, () => (plan.filler === undefined ? premises() : ifAllowed(premises)));
      if (!goals) continue;
      // Laws may change the number of captures.
      const closer = new Closer(kernel, plan.counted ? () => [] : tools, BREADTH);
      const evaluation = (goal: Goal): Move | undefined => (plan.counted ? undefined : this.evaluation(goal, closer));
      const bridge = (goal: Goal): Reached | undefined => this.bridge(goal, plan.counted && schema, nesting);
      const bench = { kernel, closer, deterministic, resting, meter, focus, evaluation, bridge };
      const search = new Search(bench, plan.counted ? { ...bounds, patient: false } : bounds);
      const cases: Proof[] = [];
      for (const goal of goals) {
        const proof = yield* search.provePremise({ ...goal, should });
        if (!proof) break;
        cases.push(proof);
      }
      const found = cases.length === goals.length && { ...plan, cases: withoutIdleClaims(cases) };
      const holds = (direction: Direction): unknown =>
        meter.within(Infinity, () => ifAllowed(() => [kernel.replay(schema, should, direction)]));
      if (found && (!plan.counted || holds(found))) return found;
      if (plan.counted) continue;
      failure ??= { goal: search.open, bounded: search.bounded, ...(search.nonlinear && { reason: NONLINEAR }) };
      if (!(search.bounded && bounds.patient) && capturing(kernel.semantics).length === 0) break;
    }
    return failure ?? { bounded: true };
  }

  private *attempt(
    subject: Subject,
    should: boolean,
    bounds: Bounds,
    tools: Tools,
    nesting = 0,
  ): Steps<Failure | undefined> {
    const { kernel, deterministic } = this;
    try {
      if (should && !kernel.supportsShould()) throw new Unsupported('an answer can be reduced');
      const directions: [Direction | null, Direction][] = [];
      for (const schema of kernel.schemasOf(subject)) {
        const forth = yield* this.direction(schema, should, bounds, tools, nesting);
        const choosing = 'reduction' in subject && !should && !deterministic;
        if ('bounded' in forth && !choosing) return forth;
        const back = yield* this.direction(swapped(schema), should, bounds, tools, nesting);
        if ('bounded' in back) return { ...back, backwards: true };
        directions.push(['bounded' in forth ? null : forth, back]);
      }
      const entry: Entry = { kind: 'equivalence', subject, should, directions };
      this.admit(equivalenceName(subject, should), entry);
      return undefined;
    } catch (error) {
      if (isRefusal(error)) return { reason: error.message, bounded: false };
      throw error;
    }
  }

  /** Proves a transformation of the calculus, or says why not. For `should`, it must be proved without first. */
  *prove(law: string, should: boolean, bounds: Bounds, shouldStop: () => boolean): Steps<Failure | undefined> {
    if (this.entries.has(equivalenceName({ law }, should))) return undefined;
    this.meter.shouldStop = shouldStop;
    const known = new Map<boolean, Tool[]>();
    const failure = yield* this.attempt({ law }, should, bounds, (kind) =>
      cached(known, kind, () => this.tools(kind, bounds.patient)),
    );
    if (!failure && !should) this.laws.push(law);
    return failure;
  }
}
