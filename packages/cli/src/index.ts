/** The `lrsx` command, for programs that want to run it without starting a process. */
export { main } from './main.js';
export type { Terminal } from './terminal.js';
