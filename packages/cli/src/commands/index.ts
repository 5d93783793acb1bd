import type { CommandDefinition } from '../command.js';

/** The commands in the order of `lrsx help`. Only the one that runs is loaded, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, () => Promise<{ command: CommandDefinition }>>> = {
  prove: () => import('./prove.js'),
  run: () => import('./run.js'),
  induct: () => import('./induct.js'),
  terminate: () => import('./terminate.js'),
};
