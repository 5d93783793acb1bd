/** What a session keeps from one run to the next. Each key holds all that its value depends on. */
import type { Calculus } from '@lrsx/syntax';
import { restrictedTo, withoutPlaces } from './parts.js';
import type { DiagramsJob, DiagramsResult, Executor, Task, TaskResult } from './task.js';
import { createStepwiseWorker } from './worker.js';

/** A value is forgotten after this many finished runs that did not ask for it. So undoing an edit costs little. */
const LIFETIME = 4;

/** The last diagrams of a rule, with the text of each law that they could use. */
interface Earlier {
  readonly result: DiagramsResult;
  readonly helpers: ReadonlyMap<string, string>;
}

export class Memory {
  /** Does tasks in this thread, and keeps the calculus compiled. */
  readonly work = createStepwiseWorker();
  private readonly entries = new Map<string, { readonly value: unknown; run: number }>();
  private runs = 0;

  get<Value>(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.run = this.runs;
    return entry?.value as Value | undefined;
  }

  set(key: string, value: unknown): void {
    this.entries.set(key, { value, run: this.runs });
  }

  /** To be called when a run has finished. */
  age(): void {
    this.runs++;
    for (const [key, { run }] of this.entries) if (this.runs - run > LIFETIME) this.entries.delete(key);
  }

  /** A short name for a long text, for as long as it is asked for. */
  private nameOf(text: string): string {
    const key = `text ${text}`;
    if (!this.entries.has(key)) this.set(key, `${this.runs}.${this.entries.size}`);
    return this.get<string>(key) as string;
  }

  /** An executor for the tasks of one run, which gives `executor` only what is new. `isCut` results are not kept. */
  before(executor: Executor, calculus: Calculus, isCut: () => boolean): Executor {
    const names = new Map<object, string>();
    const nameOf = (value: object): string =>
      names.get(value) ?? (names.set(value, this.nameOf(withoutPlaces(value))).get(value) as string);
    const rules = restrictedTo(calculus);
    const keep = async (key: string, task: () => Task, signal?: AbortSignal): Promise<TaskResult> => {
      const result = this.get<TaskResult>(key) ?? (await executor.run(task(), signal));
      if (result && !isCut()) this.set(key, result);
      return result;
    };

    /** If only other rules have changed, it may be enough to repeat a few joins. */
    const diagrams = async (task: Task, job: DiagramsJob, signal?: AbortSignal): Promise<TaskResult> => {
      const { helpers: laws, excluded, closures, transformation, ...rest } = job;
      const helpers = new Map(laws.map((law) => [law.name, nameOf(law)]));
      const subject = JSON.stringify([
        [rules, closures, transformation.rules[job.index]].map(nameOf),
        transformation.name,
        rest,
      ]);
      const offer = (): Task => {
        const earlier = this.get<Earlier>(subject);
        if (!earlier?.result.searches) return { ...task, job: { ...job, earlier: null } };
        const all = new Set([...helpers.keys(), ...earlier.helpers.keys()]);
        const changed = [...all].filter((name) => earlier.helpers.get(name) !== helpers.get(name));
        return { ...task, job: { ...job, earlier: { result: earlier.result, changed } } };
      };
      const result = await keep(
        JSON.stringify([subject, nameOf(transformation), [...helpers.values()], excluded]),
        offer,
        signal,
      );
      if (result?.kind === 'diagrams' && !isCut()) this.set(subject, { result, helpers } satisfies Earlier);
      return result;
    };

    return {
      concurrency: executor.concurrency,
      run: (task, signal) => {
        const { job } = task;
        if (job.kind === 'diagrams') return diagrams(task, job, signal);
        const input = job.kind === 'refutation' ? nameOf(restrictedTo(calculus, job.name)) : this.nameOf(task.calculus);
        return keep(JSON.stringify([input, job]), () => task, signal);
      },
    };
  }
}
