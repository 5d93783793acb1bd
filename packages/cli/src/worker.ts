/** The entry of a worker thread. Each export is one kind of task; see pool.ts. */
import { createWorker, type Task, type TaskResult } from '@lrsx/prove';

let prover: ((task: Task) => TaskResult) | undefined;

/** One unit of the work of `prove`. */
export const prove = (task: Task): TaskResult => (prover ??= createWorker())(task);
