/** How the functions on plain terms fail, and how they hand out what they find. */
import { left, type Either } from 'fp-ts/lib/Either.js';
import { ClassTooLarge } from '../classes/work.js';
import type { Diagnostic } from '../diagnostic.js';
import { formatDiagnostic } from '../print/format-diagnostic.js';

/** A value, or the faults of the input. It is an `Either` of fp-ts; `unwrap` opens it without that library. */
export type Result<A> = Either<readonly Diagnostic[], A>;

/** What `unwrap` throws. Its message shows every diagnostic. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
  }
}

/**
 * The value of a result.
 * @throws An `InputError` if it has none.
 */
export function unwrap<A>(result: Either<readonly Diagnostic[] | Diagnostic, A>): A {
  if (result._tag === 'Left') throw new InputError([result.left].flat());
  return result.right;
}

/** Ends the function that `checked` runs, with an error that has no place. */
export function refuse(code: string, message: string, suggestion?: string): never {
  throw new InputError([{ severity: 'error', code, message, ...(suggestion && { suggestion }) }]);
}

/** Firefox throws an `InternalError` about recursion, and the others a `RangeError` about the stack. */
const isOverflow = (error: unknown): boolean => /^(RangeError.*stack|InternalError.*recursion)/i.test(String(error));

/** The result of a function that may `unwrap` and `refuse`. */
export function checked<A>(compute: () => A): Result<A> {
  try {
    return { _tag: 'Right', right: compute() };
  } catch (error) {
    // By its name, since a project may hold two copies of this package.
    if (Object(error).name === 'InputError') return left((error as InputError).diagnostics);
    if (error instanceof ClassTooLarge) return left([error.diagnostic]);
    if (error instanceof OutOfSteps)
      return left([
        { severity: 'error', code: 'stopped', message: 'the steps ran out, or the signal was given, before the end' },
      ]);
    if (!isOverflow(error)) throw error;
    return left([{ severity: 'error', code: 'limit-nesting', message: 'a term is nested too deeply' }]);
  }
}

/** What a search finds. It runs only as far as it is read, and may be read again. */
export interface Found<A> extends Iterable<A> {
  /** The first result, if there is one. */
  readonly first: A | undefined;
  /** Whether nothing is missing. Reading it runs the search to its end. */
  readonly complete: boolean;
  /** All results, for `JSON.stringify`. */
  toJSON(): { readonly results: readonly A[]; readonly complete: boolean };
}

/** Bounds on one search. If one ends it, the results so far stand, and they are not `complete`. */
export interface SearchOptions {
  /** How many inference steps it may take. The default is one million. */
  readonly steps?: number;
  /** An `AbortSignal`, or any object with its field `aborted`. */
  readonly signal?: { readonly aborted: boolean };
}

class OutOfSteps extends Error {}

/** Counts the steps of a search, and remembers whether it has left something out. */
export class Meter {
  complete = true;
  left: number;

  constructor(private readonly options: SearchOptions) {
    const { steps = 1_000_000 } = options;
    if (typeof steps !== 'number' || !(steps >= 0)) refuse('bad-option', 'steps must be a number that is not negative');
    this.left = steps;
  }

  get spent(): boolean {
    return this.left < 0 || this.options.signal?.aborted === true;
  }

  /** Ends the search that `lazily` runs if the steps are used up. */
  spend(steps = 1): void {
    this.left -= steps;
    if (this.spent) throw new OutOfSteps();
  }
}

/** The results of a search. One that meets a bound, that of the stack included, is incomplete. */
export function lazily<A>(search: Iterator<A>, meter: Meter): Found<A> {
  const results: A[] = [];
  let over = false;
  const reach = (count: number): boolean => {
    try {
      while (!over && results.length < count) {
        const next = search.next();
        if (next.done) over = true;
        else results.push(next.value);
      }
    } catch (error) {
      [over, meter.complete] = [true, false];
      if (!(error instanceof OutOfSteps || error instanceof ClassTooLarge || isOverflow(error))) throw error;
    }
    return results.length >= count;
  };
  return {
    *[Symbol.iterator]() {
      for (let i = 0; reach(i + 1); i++) yield results[i];
    },
    get first() {
      return reach(1) ? results[0] : undefined;
    },
    get complete() {
      reach(Infinity);
      return meter.complete;
    },
    toJSON() {
      const { complete } = this;
      return { results: [...results], complete };
    },
  };
}
