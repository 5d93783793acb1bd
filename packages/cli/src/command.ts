import { type Command, InvalidArgumentError } from 'commander';
import type { Failure } from './failure.js';
import type { Terminal } from './terminal.js';

/** What a file of commands/ exports under the name `command`. It is listed in commands/index.ts. */
export interface CommandDefinition<Options = object> {
  /** Adds the description, arguments and options. Every command has `--json` already. */
  describe(command: Command): Command;
  /** Does the job and gives the exit code. For bad input it throws a `Failure`. */
  run(args: readonly string[], options: Options & { readonly json?: boolean }, terminal: Terminal): Promise<number>;
}

/** The text that a command prints for `--json`. */
export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Reads the value of an option such as `--timeout`. */
export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(Number.isFinite(value) && value > 0)) throw new InvalidArgumentError('It must be a number above 0.');
  return value;
}

/** Reads the value of an option such as `--jobs`. */
export function positiveInteger(text: string): number {
  const value = Number(text);
  if (!(Number.isSafeInteger(value) && value > 0)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return value;
}

/** Collects the values of an option that may be repeated. */
export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** What `--json` prints for a failure. */
export const failureJson = ({ message, diagnostics }: Failure): string =>
  jsonText({ version: 1, error: message, diagnostics });
