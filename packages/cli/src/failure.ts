import { type Diagnostic, formatDiagnostic } from '@lrsx/syntax';
import { ClassTooLarge } from '@lrsx/syntax/internal';
import { type Either, isLeft } from 'fp-ts/lib/Either.js';
import { causeOf, INTERNAL_ERROR } from './causes.js';

/** The exit code for bad input or usage. */
export const BAD_INPUT = 2;

export { causeOf, INTERNAL_ERROR };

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
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY')
    return new Failure(`lrsx: ${causeOf(error)}`, INTERNAL_ERROR);
  return error instanceof ClassTooLarge
    ? new Failure(formatDiagnostic(error.diagnostic), BAD_INPUT, [error.diagnostic])
    : new Failure(`lrsx: internal error: ${causeOf(error)}`, INTERNAL_ERROR);
}
