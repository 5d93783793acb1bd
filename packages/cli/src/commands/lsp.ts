import { Option } from 'commander';
import { type CommandDefinition, positiveNumber } from '../command.js';

/** `lrsx lsp`: the language server. */
export const command: CommandDefinition<{ readonly effort?: number }> = {
  describe: (command) =>
    command
      .description('serve an editor over standard input and output, by the Language Server Protocol')
      .option('--effort <N>', 'multiply every search limit by N (default: 1)', positiveNumber)
      // Some clients pass these two to every server.
      .addOption(new Option('--stdio').hideHelp())
      .addOption(new Option('--clientProcessId <PID>').hideHelp()),

  async run(_, { effort = 1 }) {
    // `lrsx help` loads every command, and need not wait for the protocol's library.
    const { serve } = await import('../lsp/server.js');
    return serve(effort);
  },
};
