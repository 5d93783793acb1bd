/** Bounds a search by the work that the kernel does for it, so that its result does not depend on the machine. */
import type { Space } from '@lrsx/kernel/internal';
import { finish, type Steps } from '@lrsx/syntax/internal';

class Exhausted extends Error {}

/** How much work lies between two looks at the clock. */
const POLL = 2000;

export class Meter {
  shouldStop = (): boolean => false;
  private left = Infinity;
  private unpolled = 0;

  constructor(space: Space) {
    space.spend = (amount) => {
      this.left -= amount;
      this.unpolled += amount;
      const polling = this.unpolled > POLL && this.left !== Infinity;
      if (polling) this.unpolled = 0;
      if (this.left < 0 || (polling && this.shouldStop())) throw new Exhausted();
    };
  }

  /** Undefined if that is not enough. The work does not count against an enclosing bound, since its result is kept. */
  *during<T>(amount: number, work: Steps<T>): Steps<T | undefined> {
    const { left } = this;
    this.left = amount;
    try {
      return yield* work;
    } catch (error) {
      if (error instanceof Exhausted) return undefined;
      throw error;
    } finally {
      this.left = left;
    }
  }

  /** The same for work without pauses. */
  within<T>(amount: number, work: () => T): T | undefined {
    function* once(): Steps<T> {
      yield;
      return work();
    }
    return finish(this.during(amount, once()));
  }

  free(work: () => void): void {
    this.within(Infinity, work);
  }
}
