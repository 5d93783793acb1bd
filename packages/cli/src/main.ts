import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { failureJson } from './command.js';
import { COMMANDS } from './commands/index.js';
import { BAD_INPUT, Failure, failureOf } from './failure.js';
import { processTerminal, type Terminal } from './terminal.js';

/** Runs `lrsx` with these arguments and gives its exit code. It reports every error and never rejects. */
export async function main(argv: readonly string[], terminal: Terminal = processTerminal()): Promise<number> {
  let printed = false;
  const out = (text: string): void => {
    printed = true;
    terminal.out(text);
  };
  try {
    return await dispatch(argv, { ...terminal, out });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    // Standard output holds at most one JSON value.
    return reportFailure(error, terminal, argv.includes('--json') && !printed);
  }
}

/** Tells the user of an exception, and gives its exit code. */
export function reportFailure(error: unknown, terminal: Terminal, json: boolean): number {
  const failure = failureOf(error);
  if (process.env.LRSX_DEBUG && failure !== error) terminal.err(`${(error as Error).stack}\n`);
  terminal.err(`${failure.message.trimEnd()}\n`);
  if (json) terminal.out(failureJson(failure));
  return failure.exitCode;
}

/** Refuses an option that would take the next option for its value. */
function checkValues(command: Command, argv: readonly string[]): void {
  const words = argv.includes('--') ? argv.slice(0, argv.indexOf('--') + 1) : argv;
  for (const [i, word] of words.entries()) {
    const next = words[i + 1] ?? '';
    if (!/^(?:--|-[a-z]$)/i.test(next) || !command.options.some(({ long, required }) => required && long === word))
      continue;
    throw new Failure(
      `lrsx ${command.name()}: ${word} needs a value, and ${next} is an option. If it is the value, write ${word}=${next}`,
    );
  }
}

async function dispatch(argv: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command('lrsx')
    .description('Proves program transformations correct, or refutes them.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.out(text), writeErr: (text) => terminal.err(text) })
    .showHelpAfterError('Run `lrsx help` for the commands.');
  const known = argv.length > 0 && Object.hasOwn(COMMANDS, argv[0]);
  let exitCode = 0;
  for (const name of known ? [argv[0]] : Object.keys(COMMANDS)) {
    const { command: definition } = await COMMANDS[name]();
    const command = definition.describe(program.command(name));
    command
      .option('--json', 'print the result as JSON')
      .showHelpAfterError(`Run \`lrsx ${name} help\` for its arguments and options.`)
      .action(async () => {
        exitCode = await definition.run(command.args, command.opts(), terminal);
      });
    if (known) checkValues(command, argv);
  }
  const asksForHelp = known && argv.length === 2 && argv[1] === 'help';
  await program.parseAsync(asksForHelp ? [argv[0], '--help'] : argv, { from: 'user' });
  return exitCode;
}
