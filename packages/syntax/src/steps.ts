/** A long computation that yields wherever its caller may let other work in. It must hold no state that others use. */
export type Steps<Result> = Generator<void, Result, void>;

/** Runs it to its end without a pause. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}
