import type { CommandDefinition } from '../command.js';

/** The commands in the order of `lrsx help`. Only the one that runs is loaded, which keeps start-up short. */
export const COMMANDS: Readonly<Record<string, () => Promise<{ command: CommandDefinition }>>> = {
  prove: () => import('./prove.js'),
  check: () => import('./check.js'),
  run: () => import('./run.js'),
  unify: () => import('./unify.js'),
  match: () => import('./match.js'),
  overlap: () => import('./overlap.js'),
  join: () => import('./join.js'),
  induct: () => import('./induct.js'),
  terminate: () => import('./terminate.js'),
  tables: () => import('./tables.js'),
  lsp: () => import('./lsp.js'),
};
