/** What an editor shows for an input file. The host supplies the files and a thread; nothing here touches either. */
export type { Completion, Completions } from './completion.js';
export { EditorDocument, type DocumentOptions, type Status } from './document.js';
export type { Fix } from './fixes.js';
export type { Hover } from './hover.js';
export { claimOn, summaryOf, verdictText, type Law } from './laws.js';
export { formsOf } from './names.js';
export type { Problem } from './problems.js';
export { createProver, type Reply, type Request } from './prover.js';
export type { Location, Range } from './reading.js';
export type { Spawn, Thread } from './remote.js';
export { Stepper, type Position, type Row } from './stepper.js';
