/** Writing of files: each is replaced whole or not at all. A device, a pipe or an open file is written in place. */
import {
  accessSync,
  constants,
  createWriteStream,
  fchmodSync,
  fchownSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { rename } from 'node:fs/promises';
import { constants as system } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { causeOf, Failure } from './failure.js';

const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

const DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

/** Where the symbolic links from `path` end: at a file, which need not exist, or at the name of a descriptor. */
function targetOf(path: string): string {
  // This throws for a cycle of links.
  statOf(path);
  const own = join(realpathSync(dirname(path)), basename(path));
  const isLink = !DESCRIPTOR.test(own) && lstatSync(own, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(dirname(own), readlinkSync(own))) : own;
}

/** The descriptor under which this process has `path` open, as it has `/dev/stdout` or a log that it appends to. */
function descriptorOf(path: string): number | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  const isOpenAs = (fd: number): boolean => fstatSync(fd).dev === stats.dev && fstatSync(fd).ino === stats.ino;
  const named = DESCRIPTOR.exec(targetOf(path))?.[1];
  const fd = named === undefined ? undefined : Number(named);
  // Windows numbers no device or pipe.
  const standard = stats.ino === 0 ? undefined : [1, 2].find(isOpenAs);
  return standard ?? (stats.isFile() ? fd : undefined);
}

/** Equal for two paths to one file, whether by symbolic or hard links, and whether it exists yet or not. */
function identityOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  return stats ? `${stats.dev}:${stats.ino}` : targetOf(path);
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
      const clash = stats?.isFile() === false ? undefined : taken.get(identityOf(path));
      if (clash) throw new Error(clash);
      if (descriptorOf(path) !== undefined) continue;
      if (stats) accessSync(path, constants.W_OK);
      if (stats && !stats.isFile()) continue;
      accessSync(dirname(targetOf(path)), constants.W_OK);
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

const streamOf = (fd: number): Writable =>
  fd === 1 ? process.stdout : fd === 2 ? process.stderr : createWriteStream('', { fd, autoClose: false });

/** Writes after what the stream has had, and leaves it open. */
async function append(stream: Writable, pieces: Iterable<string> | AsyncIterable<string | Uint8Array>): Promise<void> {
  // A failed write is also an event, which must have a listener.
  if (stream.listenerCount('error') === 0) stream.on('error', () => {});
  for await (const piece of pieces)
    await new Promise<void>((done, fail) => stream.write(piece, (error) => (error ? fail(error) : done())));
}

/** Gives a draft the owner and the mode of the file that it replaces, whatever the umask, as far as that is allowed. */
function inherit(fd: number, { uid, gid, mode }: Stats): void {
  for (const change of [() => fchownSync(fd, -1, gid), () => fchownSync(fd, uid, -1), () => fchmodSync(fd, mode)])
    try {
      change();
    } catch {
      // Only the superuser may give a file away, and some file systems have no modes.
    }
}

/** Removes a file that an earlier run wrote. Throws a `Failure` if that fails. */
export function removeOutput(path: string): void {
  try {
    rmSync(path);
  } catch (error) {
    throw new Failure(`${path}: cannot remove: ${causeOf(error)}`);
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
    const open = descriptorOf(path);
    if (open !== undefined) return await append(streamOf(open), pieces);
    // Renaming over a pipe or a device would remove it.
    if (stats && !stats.isFile()) return await pipeline(pieces, createWriteStream(path));
    const target = targetOf(path);
    const draft = join(dirname(target), `.lrsx-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    await withDraft(draft, async () => {
      // Opened at once: a stream that opens it later could create the draft after a failure has cleaned up.
      const fd = openSync(draft, 'wx', stats?.mode);
      if (stats) inherit(fd, stats);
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
