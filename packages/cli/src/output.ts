/** Writing of files: each is replaced whole or not at all. */
import {
  accessSync,
  constants,
  createWriteStream,
  mkdirSync,
  openSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { rename } from 'node:fs/promises';
import { constants as system } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { causeOf, Failure } from './failure.js';

const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

/** Equal for two paths to one file, whether by symbolic or hard links, and whether it exists yet or not. */
function identityOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  return stats ? `${stats.dev}:${stats.ino}` : join(realpathSync(dirname(resolve(path))), basename(path));
}

const cannotWrite = (path: string, error: unknown): Failure => new Failure(`${path}: cannot write: ${causeOf(error)}`);

/** Throws a `Failure` unless each output can be written, and is neither an input nor another output. */
export function checkOutputs(outputs: readonly string[], inputs: readonly string[]): void {
  const taken = new Map(inputs.filter(statOf).map((path) => [identityOf(path), 'it is an input of this run']));
  for (const path of outputs) {
    try {
      if (path === '' || path === '-') throw new Error('the name of a file is needed here');
      const stats = statOf(path);
      if (stats?.isDirectory() || path.endsWith('/')) throw new Error('it is a folder, not a file');
      if (stats) accessSync(path, constants.W_OK);
      if (stats && !stats.isFile()) continue;
      accessSync(dirname(stats ? realpathSync(path) : path), constants.W_OK);
      const clash = taken.get(identityOf(path));
      if (clash) throw new Error(clash);
      taken.set(identityOf(path), 'two outputs have this name');
    } catch (error) {
      throw cannotWrite(path, error);
    }
  }
}

/** Makes a folder for outputs if it is missing. Throws a `Failure` if nothing can be written there. */
export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Writes a text or a stream of pieces to `path`. If that fails or a signal ends it, an older file stays whole. */
export async function writeAtomically(
  path: string,
  content: string | Iterable<string> | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const pieces = typeof content === 'string' ? [content] : content;
  try {
    const stats = statOf(path);
    // Renaming over a pipe or a device would remove it.
    if (stats && !stats.isFile()) return await pipeline(pieces, createWriteStream(path));
    const target = stats ? realpathSync(path) : path;
    const draft = join(dirname(target), `.lrsx-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    await withDraft(draft, async () => {
      // Opened at once: a stream that opens it later could create the draft after a failure has cleaned up.
      const fd = openSync(draft, 'wx', stats?.mode);
      await pipeline(pieces, createWriteStream(draft, { fd, flush: true }));
      await rename(draft, target);
    });
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `write`, and leaves no file at `draft`, even if a signal ends the process meanwhile. */
async function withDraft(draft: string, write: () => Promise<void>): Promise<void> {
  const cleanUp = (): void => {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.exit(128 + system.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    await write();
  } finally {
    cleanUp();
  }
}
