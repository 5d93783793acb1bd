import { ClassTooLarge, type Diagnostic, formatDiagnostic } from '@lrsx/syntax';
import { type Either, isLeft } from 'fp-ts/lib/Either.js';

/** The exit code for bad input or usage. */
export const BAD_INPUT = 2;

/** The exit code for a fault of the program or its machine. It differs from every code that states a result. */
export const INTERNAL_ERROR = 4;

/** An expected reason to stop. `main` prints the message as it stands and exits with the code. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = BAD_INPUT,
    /** The faults behind the message, for `--json`. */
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}

/** The value, or a `Failure` that shows every diagnostic. */
export function orFail<A>(result: Either<readonly Diagnostic[], A>): A {
  if (isLeft(result)) throw new Failure(result.left.map((d) => formatDiagnostic(d)).join('\n'), BAD_INPUT, result.left);
  return result.right;
}

/** What the user is told of an exception. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Failure) return error;
  return error instanceof ClassTooLarge
    ? new Failure(formatDiagnostic(error.diagnostic), BAD_INPUT, [error.diagnostic])
    : new Failure(`lrsx: internal error: ${causeOf(error)}`, INTERNAL_ERROR);
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder, not a file',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would be too large',
  EBADF: 'it is not open for writing',
  ELOOP: 'its symbolic links form a cycle',
  ENAMETOOLONG: 'the name is too long',
};

/** The cause of an exception in plain words. */
export function causeOf(error: unknown): string {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  return SYSTEM_ERRORS[code ?? ''] ?? message ?? String(error);
}
