/** Reading of an input file with its imports. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Calculus, type Diagnostic, formatDiagnostic, LIMITS, parseCalculus, type Resolver } from '@lrsx/syntax';
import { left, right } from 'fp-ts/lib/Either.js';
import { causeOf, orFail } from './failure.js';
import { displayName, readBytes, tooLarge } from './input.js';
import type { Terminal } from './terminal.js';

/** A parsed input file. */
export interface Input {
  readonly calculus: Calculus;
  /** The paths that were read, which no output may replace. */
  readonly files: readonly string[];
}

/** Their paths by their names. The build puts them beside the bundle. */
export function shippedCalculi(): Map<string, string> {
  const folder = fileURLToPath(new URL('./examples', import.meta.url));
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.inp')) : [];
  return new Map(files.map((file) => [file.slice(0, -'.inp'.length), join(folder, file)]));
}

/** A file beside the importer comes before a shipped calculus of that name. */
function locate(specifier: string, importer: string, willRead?: (path: string) => void): string {
  const path = isAbsolute(specifier) ? specifier : join(dirname(importer), specifier);
  willRead?.(path);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) return path;
  const shipped = shippedCalculi();
  if (shipped.has(specifier)) return shipped.get(specifier)!;
  if (stats) throw new Error(stats.isDirectory() ? 'it is a folder, not a file' : 'it is not a regular file');
  const names = [...shipped.keys()].join(', ');
  throw new Error(`there is no file ${path}${names && `, and the shipped calculi are ${names}`}`);
}

/** `names` maps each real path to the name under which it was first met, so that one file has one name. */
export const resolverFor =
  (names: Map<string, string>, willRead?: (path: string) => void): Resolver =>
  (specifier, importer) => {
    try {
      const path = locate(specifier, importer, willRead);
      if (statSync(path).size > LIMITS.size) return left(tooLarge(LIMITS.size));
      const real = realpathSync(path);
      if (!names.has(real)) names.set(real, path);
      return right({ file: names.get(real)!, source: readFileSync(path) });
    } catch (error) {
      return left(causeOf(error));
    }
  };

/**
 * Reads the calculus in a file, in standard input for `-`, or the shipped one of that name if there is no such file.
 * Throws a `Failure` that lists its errors. `willRead` hears of each file that it looks for.
 */
export async function readCalculus(
  given: string,
  terminal: Terminal,
  willRead?: (path: string) => void,
): Promise<Input> {
  const path = given === '-' || existsSync(given) ? given : (shippedCalculi().get(given) ?? given);
  willRead?.(path);
  const source = await readBytes(path, terminal, LIMITS.size);
  const names = new Map(path !== '-' && statSync(path).isFile() ? [[realpathSync(path), path]] : []);
  const calculus = orFail(parseCalculus(source, { file: displayName(path), resolve: resolverFor(names, willRead) }));
  return { calculus, files: [...names.keys()] };
}

/** Prints warnings to standard error. */
export function warn(warnings: readonly Diagnostic[], terminal: Terminal): void {
  for (const warning of warnings) terminal.err(`${formatDiagnostic(warning)}\n`);
}
