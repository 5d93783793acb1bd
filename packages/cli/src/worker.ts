/** The entry of a worker thread. Each export is one kind of task; see pool.ts. */
import { type CheckTask, type CheckTaskResult, createChecker } from '@lrsx/check';
import { createWorker, type Task, type TaskResult } from '@lrsx/prove';

let prover: ((task: Task) => TaskResult) | undefined;

/** One unit of the work of `prove`. */
export const prove = (task: Task): TaskResult => (prover ??= createWorker())(task);

let checker: ((task: CheckTask) => CheckTaskResult) | undefined;

/** One unit of a certificate. */
export const check = (task: CheckTask): CheckTaskResult => (checker ??= createChecker())(task);
