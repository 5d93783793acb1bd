/** Follows imports through a resolver. Each file is read once, and before the statements of its importer. */
import type { Either } from 'fp-ts/lib/Either.js';
import { decodeText } from './decode.js';
import { LIMITS } from './limits.js';
import type { Located, Log } from './log.js';
import { parseStatements } from './parse-statement.js';
import { ofKind, type Statement } from './surface.js';

/**
 * Finds the file that `import "specifier"` means in the file `importer`, or says why there is none.
 * `file` identifies it: two specifiers for one file must give the same name.
 */
export type Resolver = (
  specifier: string,
  importer: string,
) => Either<string, { readonly file: string; readonly source: string | Uint8Array }>;

/** The statements of a file and all that it imports. */
export interface Loaded {
  readonly all: readonly Statement[];
  /** Those of the file itself. */
  readonly own: readonly Statement[];
  /** For each file, itself and all files that it imports, directly or not. */
  readonly reach: ReadonlyMap<string, ReadonlySet<string>>;
}

/** The message for input beyond the size limit. */
export const TOO_LARGE = `the input is larger than the limit of ${LIMITS.size / 2 ** 20} MiB`;

/** Nothing if some file could not be read: what it defines is unknown, so further messages would mislead. */
export function load(
  file: string,
  source: string | Uint8Array,
  resolve: Resolver | undefined,
  log: Log,
): Loaded | undefined {
  const files: Statement[][] = [];
  const reach = new Map<string, Set<string>>();
  let size = 0;
  let complete = true;

  function read(path: readonly string[], content: string | Uint8Array, importedAt?: Located): Statement[] {
    const name = path[path.length - 1];
    const refuse = (code: string, message: string): Statement[] => {
      complete = false;
      if (importedAt) log.error(code, importedAt, `cannot import "${importedAt.text}": ${message}`);
      else log.fileError(code, name, message);
      return [];
    };
    reach.set(name, new Set([name]));
    if ((size += content.length) > LIMITS.size) return refuse('limit-size', TOO_LARGE);
    const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : decodeText(content);
    if (text.includes('\0')) return refuse('not-text', 'the file is not text: it holds a zero byte');
    const errors = log.errors.length;
    const statements = parseStatements({ file: name, text }, log);
    if (statements.length === 0 && log.errors.length === errors)
      return refuse('empty-file', text.trim() === '' ? 'the file is empty' : 'the file is empty but for comments');
    for (const { path: specifier } of ofKind(statements, 'import')) if (size <= LIMITS.size) follow(path, specifier);
    files.push(statements);
    return statements;
  }

  function follow(path: readonly string[], at: Located): void {
    const refuse = (code: string, message: string): void => {
      complete = false;
      log.error(code, at, `cannot import "${at.text}": ${message}`);
    };
    if (!resolve) return refuse('import-failed', 'no other files are available here');
    const found = resolve(at.text, at.source.file);
    if (found._tag === 'Left') return refuse('import-failed', found.left);
    const next = [...path, found.right.file];
    const again = path.indexOf(found.right.file);
    if (again >= 0) return refuse('import-cycle', `the imports form a cycle: ${next.slice(again).join(' -> ')}`);
    if (!reach.has(found.right.file)) {
      if (path.length > LIMITS.importDepth)
        return refuse('limit-import-depth', `imports may be nested at most ${LIMITS.importDepth} deep`);
      read(next, found.right.source, at);
    }
    for (const reached of reach.get(found.right.file) ?? []) reach.get(at.source.file)?.add(reached);
  }

  const own = read([file], source);
  return complete ? { all: files.flat(), own, reach } : undefined;
}
