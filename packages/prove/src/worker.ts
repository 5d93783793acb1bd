/** Does tasks. */
import { Judge, Rejection, UnitWriter, type Unit } from '@lrsx/check';
import {
  backwards,
  diagramSteps,
  instancesOf,
  readClosure,
  readTheory,
  readTransformation,
  restOf,
  searchesAgree,
  subsume,
  type DiagramOptions,
  type Means,
  type Move,
  type Setting,
  type Theory,
  type Transformation,
} from '@lrsx/diagrams/internal';
import { ClassTooLarge, printDiagram, type Calculus } from '@lrsx/syntax';
import { finish, type Steps } from '@lrsx/syntax/internal';
import { getOrElseW } from 'fp-ts/lib/Either.js';
import { restrictedTo } from './parts.js';
import { refuterOf, type Refuter } from './refuter.js';
import type {
  DiagramsJob,
  DiagramsResult,
  OpenOverlap,
  RefutationJob,
  RefutationResult,
  Task,
  TaskResult,
} from './task.js';
import { viewer } from './viewer.js';

const MAX_OPEN = 2;

/** `prove` has read the rules before it makes a task of them. */
const readable = getOrElseW(({ message }: { message: string }): never => {
  throw new Error(message);
});

/** A calculus and the transformations that were read in it. */
class Workbench {
  private compiled: Theory | undefined;
  private refuter: Refuter | undefined;
  private readonly byText = new Map<string, Move[]>();
  private readonly byObject = new WeakMap<object, Move[]>();
  private readonly rules: string;

  /** It takes over the theory of the `last` one, if only laws have changed. */
  constructor(
    readonly calculus: Calculus,
    last?: Workbench,
  ) {
    this.rules = JSON.stringify(restrictedTo(calculus));
    if (last?.rules === this.rules) [this.compiled, this.refuter] = [last.compiled, last.refuter];
  }

  get theory(): Theory {
    return (this.compiled ??= readable(readTheory(this.calculus)));
  }

  /** Reads a value once. A task from another thread brings new objects, so it is known by its text too. */
  private read(value: object, read: () => Move[]): Move[] {
    const known = this.byObject.get(value);
    if (known) return known;
    const text = JSON.stringify(value);
    const moves = this.byText.get(text) ?? read();
    this.byText.set(text, moves);
    this.byObject.set(value, moves);
    return moves;
  }

  refutation(job: RefutationJob, shouldStop: () => boolean): Steps<RefutationResult> {
    const { transformations } = restrictedTo(this.calculus, job.name);
    return (this.refuter ??= refuterOf(restrictedTo(this.calculus)))(job, transformations, shouldStop);
  }

  private rulesOf(transformation: Transformation): Move[] {
    return this.read(transformation, () => readable(readTransformation(this.theory, transformation)));
  }

  private settingOf({ deterministic, closures }: DiagramsJob): Setting {
    const { theory } = this;
    const moves = this.read(closures, () => closures.map((each, index) => readClosure(theory, each, index) as Move));
    return { theory, deterministic, closures: moves };
  }

  /** A rule with a chain is first tried as a variant of the others; a rule whose overlaps fail, as derived outright. */
  *diagrams(job: DiagramsJob, shouldStop: () => boolean): Steps<DiagramsResult> {
    const { theory } = this;
    const oriented = this.rulesOf(job.transformation).map((move) => (job.reversed ? backwards(move) : move));
    const step = oriented[job.index];
    const hasChain = ({ rule }: Move): boolean => rule.slots.some(({ sort }) => sort === 'chain');
    const proofs =
      hasChain(step) && !job.by
        ? subsume(
            theory,
            step,
            oriented.filter((move) => !hasChain(move)),
          )
        : undefined;
    if (proofs) {
      const writer = new UnitWriter(step, 'subsumed', 1);
      const judge = new Judge(theory, job, step, 'subsumed');
      instancesOf(theory, step.rule).forEach((at, i) => {
        judge.check(at, undefined, proofs[i], (each) => each);
        writer.add(0, proofs[i]);
      });
      return {
        kind: 'diagrams',
        method: 'subsumed',
        status: 'complete',
        overlaps: 0,
        joins: 0,
        diagrams: [],
        open: [],
        line: writer.line(),
      };
    }
    const helpers = job.helpers.flatMap((helper) => this.rulesOf(helper));
    const search = this.search.bind(this, job, step);
    function* derive(): Steps<DiagramsResult> {
      const by = job.by?.variable === undefined ? undefined : { variable: job.by.variable, cls: job.by.cls };
      const others = helpers.filter(({ names }) => names[0] !== step.names[0] && names[0] !== job.parent);
      return { ...(yield* search('outright', others, { shouldStop, outright: true, by })), overlaps: 0 };
    }
    const early = job.by || job.outrightFirst ? yield* derive() : undefined;
    if (early && (job.by || early.status === 'complete')) return early;
    const { earlier } = job;
    if (earlier && this.stillHolds(job, step, helpers, earlier, shouldStop)) return earlier.result;
    // A certificate has the substitutions of each join too, which the log leaves out.
    const logSearches = earlier !== undefined && !job.certificate;
    const overlapped = yield* search('overlaps', helpers, { shouldStop, maxOpen: MAX_OPEN, logSearches });
    const late = early || overlapped.status === 'complete' || shouldStop() ? undefined : yield* derive();
    return late?.status === 'complete' ? late : overlapped;
  }

  /** Whether an earlier result is what the job would give. The joins that are made again are replayed again. */
  private stillHolds(
    job: DiagramsJob,
    step: Move,
    transformations: Means['transformations'],
    { result: { searches }, changed }: NonNullable<DiagramsJob['earlier']>,
    shouldStop: () => boolean,
  ): boolean {
    const judge = new Judge(this.theory, job, step, 'overlaps');
    const onProof: DiagramOptions['onProof'] = (against, proof, at) => judge.check(at, against, proof, (each) => each);
    const means = { ...job, transformations };
    return (
      searches !== undefined &&
      searchesAgree(this.settingOf(job), step, means, searches, changed, { shouldStop, onProof })
    );
  }

  private *search(
    job: DiagramsJob,
    step: Move,
    method: Unit['method'],
    transformations: Means['transformations'],
    options: DiagramOptions,
  ): Steps<DiagramsResult> {
    const { theory } = this;
    const lists = method === 'overlaps' ? theory.answers.length + theory.reductions.length : 1;
    const writer = job.certificate ? new UnitWriter(step, method, lists) : undefined;
    // The search is not trusted, with or without a certificate.
    const judge = new Judge(theory, job, step, method);
    let judged = 0;
    const listOf = (against?: Move): number =>
      against ? against.index + (against.kind === 'answer' ? 0 : theory.answers.length) : 0;
    const { status, overlaps, joins, diagrams, open, searches } = yield* diagramSteps(
      this.settingOf(job),
      step,
      { ...job, transformations },
      {
        ...options,
        examples: job.examples,
        onProof: (against, proof, at) => {
          judge.check(at, against, proof, (each) => each);
          judged++;
          writer?.add(listOf(against), proof);
        },
        onFamilies: (against, closed) => {
          judge.families(against, closed);
          writer?.close(listOf(against), closed);
        },
      },
    );
    const texts = diagrams.map(({ diagram }) => printDiagram(diagram));
    if (status === 'complete' && (judged !== overlaps || [...judge.diagrams].some((text) => !texts.includes(text))))
      throw new Rejection('the diagrams do not stand for all overlaps');
    const view = viewer(theory, this.calculus, job.transformation, job.index);
    return {
      kind: 'diagrams',
      method,
      status,
      overlaps,
      joins,
      stuck: judge.stuck,
      diagrams: diagrams.map(({ diagram, count, examples }) => ({
        diagram,
        count,
        examples: examples.map(({ at, against }) => view(at, against).overlap),
      })),
      open: open.map(({ at, against, nearest, closest, bounded }): OpenOverlap => {
        const { overlap, others, instance } = view(at, against, nearest);
        const seed = job.reversed ? { ...instance, left: instance.right, right: instance.left } : instance;
        return {
          overlap,
          seed,
          bounded,
          ...(nearest && { nearest: [others[0], others[1]], lemma: restOf(theory, at, step, nearest) }),
          ...(closest && { rest: restOf(theory, at, step, closest) }),
        };
      }),
      ...(writer && status === 'complete' && { line: writer.line() }),
      ...(searches && status === 'complete' && { searches }),
    };
  }
}

/** A function that does tasks. Make one in each thread: it keeps the last calculus compiled. */
export function createWorker(): (task: Task) => TaskResult {
  const work = createStepwiseWorker();
  return (task) => finish(work(task));
}

/** `createWorker` for the calling thread, which has other things to do, and can see a signal. */
export function createStepwiseWorker(): (task: Task, signal?: AbortSignal) => Steps<TaskResult> {
  let last: { readonly json: string; readonly workbench: Workbench } | undefined;
  return function* ({ calculus, deadline = Infinity, job }, signal) {
    if (last?.json !== calculus)
      last = { json: calculus, workbench: new Workbench(JSON.parse(calculus) as Calculus, last?.workbench) };
    const shouldStop = (): boolean => signal?.aborted || (deadline !== Infinity && Date.now() > deadline);
    if (job.kind === 'diagrams')
      try {
        return yield* last.workbench.diagrams(job, shouldStop);
      } catch (error) {
        if (!(error instanceof Rejection || error instanceof ClassTooLarge)) throw error;
        return {
          kind: 'diagrams',
          method: 'overlaps',
          status: error instanceof Rejection ? 'rejected' : 'budget',
          reason: error.message,
          overlaps: 0,
          joins: 0,
          diagrams: [],
          open: [],
        };
      }
    return yield* last.workbench.refutation(job, shouldStop);
  };
}
