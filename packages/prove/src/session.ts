/** Proving a file again and again, as it is edited. */
import { Memory } from './memory.js';
import { proveWith, type prove } from './prove.js';

/** A series of runs. It keeps what an edit does not touch. */
export interface Session {
  /**
   * Gives what `prove` gives for these arguments, but for the times in `statistics`. A run may start before the last
   * one has ended. One that is stopped early keeps the parts that it had finished.
   */
  readonly prove: typeof prove;
}

/** A session that has proved nothing yet. Make one for each file. */
export function createSession(): Session {
  const memory = new Memory();
  return {
    async prove(calculus, options = {}) {
      const result = await proveWith(calculus, options, memory);
      if (!options.signal?.aborted) memory.age();
      return result;
    },
  };
}
