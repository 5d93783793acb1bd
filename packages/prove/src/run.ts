/** One run: its options, its clock, and the way its tasks are done. */
import type { Calculus } from '@lrsx/syntax';
import type { Steps } from '@lrsx/syntax/internal';
import type { Memory } from './memory.js';
import { restrictedTo } from './parts.js';
import type { Progress, ProofResult, Stage } from './result.js';
import type { Executor, Task, TaskResult } from './task.js';
import { createStepwiseWorker } from './worker.js';

/** How to prove. */
export interface ProveOptions {
  /** The transformations to give verdicts on. Default: all of the file itself. */
  readonly only?: readonly string[];
  /** Whether to search for counterexamples. Default: true. */
  readonly refute?: boolean;
  /** In seconds, for the whole run. What is open by then is `unknown`. */
  readonly timeout?: number;
  /** Ends the run as the timeout does. */
  readonly signal?: AbortSignal;
  /** Default: the calling thread, which is let go several times a second. */
  readonly executor?: Executor;
  readonly onProgress?: (event: Progress) => void;
  /**
   * For a caller who may end the thread by force: what the run would answer if it ended now. The first call has all the
   * transformations as `unknown`. Each later one has just one, whose verdict is new, and the whole certificate so far.
   */
  readonly onUpdate?: (update: ProofResult) => void;
  /** Whether to write a certificate for the verdicts that are proved. */
  readonly certificate?: boolean;
  /** Whether each diagram comes with a few of its overlaps as text. Default: true. */
  readonly examples?: boolean;
  /** A factor on the bounds of every search. Default: 1. */
  readonly effort?: number;
}

/** An executor gave no result for a task. */
export class ExecutorFailure extends Error {}

/** How long the calling thread is held before other events get their turn, in milliseconds. */
const TIME_SLICE = 50;

/** How long a run that was told to end goes on with what is nearly proved, in milliseconds. */
const OVERTIME = 150;

export class Run {
  readonly effort: number;
  readonly time: Record<Stage, number> = { calculus: 0, diagrams: 0, termination: 0, refutation: 0 };
  readonly counts = { overlaps: 0, joins: 0 };
  /** Whether some work was left undone because the run was told to end. */
  interrupted = false;
  private readonly deadline: number | undefined;
  private readonly executor: Executor;
  private readonly json: string;
  private pausedAt = Date.now();
  private stoppedAt: number | undefined;

  constructor(
    readonly calculus: Calculus,
    readonly options: ProveOptions,
    private readonly memory?: Memory,
  ) {
    this.effort = options.effort ?? 1;
    this.deadline = options.timeout === undefined ? undefined : Date.now() + options.timeout * 1000;
    const work = memory?.work ?? createStepwiseWorker();
    const executor = options.executor ?? { concurrency: 1, run: (task, signal) => this.finish(work(task, signal)) };
    this.executor = memory?.before(executor, calculus, this.shouldStop) ?? executor;
    this.json = JSON.stringify(calculus);
  }

  readonly shouldStop = (): boolean =>
    (this.interrupted ||=
      this.options.signal?.aborted === true || (this.deadline !== undefined && Date.now() > this.deadline));

  /** `shouldStop`, a moment later. */
  readonly isOverdue = (): boolean => this.shouldStop() && Date.now() - (this.stoppedAt ??= Date.now()) > OVERTIME;

  /** Lets other events have their turn, the abort signal among them, if they have waited long enough. */
  async pause(): Promise<void> {
    if (Date.now() - this.pausedAt < TIME_SLICE) return;
    await new Promise((resolve) => setTimeout(resolve, 0));
    this.pausedAt = Date.now();
  }

  /** Runs the steps to their end, with pauses. */
  async finish<Result>(steps: Steps<Result>): Promise<Result> {
    await this.pause();
    for (let next = steps.next(); ; next = steps.next()) {
      if (next.done) return next.value;
      if (Date.now() - this.pausedAt >= TIME_SLICE) await this.pause();
    }
  }

  /** Does the work, unless a session has its result for these `inputs`. They are JSON data, and all that it depends on. */
  recall<Result>(what: string, inputs: unknown, work: () => Result): Result {
    if (!this.memory) return work();
    const key = JSON.stringify([what, inputs]);
    const result = this.memory.get<Result>(key) ?? work();
    if (!this.interrupted) this.memory.set(key, result);
    return result;
  }

  /** `recall` for work on the calculus that looks at none of its laws. */
  ofCalculus<Result>(what: string, work: () => Result): Result {
    return this.timed('calculus', () => this.recall(what, restrictedTo(this.calculus), work));
  }

  /** `ofCalculus`, with pauses. */
  async ofCalculusInSteps<Result>(what: string, steps: Steps<Result>): Promise<Result> {
    const start = performance.now();
    const known = this.memory?.get<Result>(JSON.stringify([what, restrictedTo(this.calculus)]));
    const result = known ?? (await this.finish(steps));
    this.time.calculus += performance.now() - start;
    return this.ofCalculus(what, () => result);
  }

  timed<Result>(stage: Stage, work: () => Result): Result {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.time[stage] += performance.now() - start;
    }
  }

  /**
   * The results in the order of the jobs. Once the run is told to end, the remaining ones are missing. `onResult` may
   * give the indices of jobs that a verdict now waits for. They go next.
   */
  async all(
    jobs: readonly { job: Task['job']; subject: string; weight?: number }[],
    onResult?: (result: TaskResult, index: number) => void | Promise<readonly number[]>,
  ): Promise<(TaskResult | undefined)[]> {
    const results: (TaskResult | undefined)[] = jobs.map(() => undefined);
    // What `onResult` spends on inductions is counted there.
    const clock = (): number => performance.now() - this.time.termination;
    const start = clock();
    // The first half keeps its order, for early verdicts. Then the heavy jobs go first, so that none ends up alone.
    const order = jobs.map((_, i) => i);
    const late = this.executor.concurrency > 1 ? order.splice(order.length >> 1) : [];
    order.push(...late.sort((a, b) => (jobs[b].weight ?? 0) - (jobs[a].weight ?? 0)));
    const urgent: number[] = [];
    let done = 0;
    const lane = async (): Promise<void> => {
      while (urgent.length + order.length > 0 && !this.shouldStop()) {
        const at = (urgent.shift() ?? order.shift()) as number;
        const { job, subject } = jobs[at];
        this.options.onProgress?.({ kind: 'work', stage: job.kind, subject, done, total: jobs.length });
        try {
          const result = await this.executor.run(
            { calculus: this.json, deadline: this.deadline, job },
            this.options.signal,
          );
          if (result?.kind !== job.kind) throw new Error('a task came back without its result');
          results[at] = result;
          done++;
        } catch (error) {
          urgent.length = order.length = 0;
          if (!this.shouldStop())
            throw new ExecutorFailure(error instanceof Error ? error.message : String(error), { cause: error });
        }
        const result = results[at];
        for (const index of (result && (await onResult?.(result, at))) || [])
          if (order.includes(index)) urgent.push(...order.splice(order.indexOf(index), 1));
      }
    };
    await Promise.all(Array.from({ length: Math.max(1, Math.min(this.executor.concurrency, jobs.length)) }, lane));
    if (jobs.length > 0) this.time[jobs[0].job.kind] += clock() - start;
    return results;
  }
}
