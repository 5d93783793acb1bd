export { isLarge, prove } from './prove.js';
export type * from './result.js';
export type { ProveOptions } from './run.js';
export { createSession, type Session } from './session.js';
export type { Executor, Task, TaskResult } from './task.js';
export { createWorker } from './worker.js';
export { joinStage, overlapStage, type JoinResult, type StageResult } from './stages.js';
export { unwrap } from '@lrsx/syntax';
