/** A bound on each operation on automata. It counts work and not time, so it is the same on every machine. */
import type { ClassDefinition } from '../calculus.js';
import type { Diagnostic } from '../diagnostic.js';

/** About a second. */
const MAX_WORK = 6_000_000;

/**
 * Ends an operation on classes that is out of reach. `compileClasses` returns it as an error. A later operation, such
 * as the table of two classes, throws it to the search that asked, which is then incomplete.
 */
export class ClassTooLarge extends Error {
  readonly diagnostic: Diagnostic;

  constructor(culprit?: ClassDefinition) {
    super(`the automaton for ${culprit ? `the class ${culprit.name.split(' ')[0]}` : 'a class'} would be too large`);
    this.diagnostic = {
      severity: 'error',
      code: 'class-too-large',
      message: this.message,
      place: culprit?.place,
      suggestion: 'use fewer productions, or productions that tell by their first symbol which of them applies',
    };
  }
}

/** What one operation has spent. */
export class Work {
  spent = 0;

  /** `culprit` is the class that an error names. */
  constructor(private readonly culprit?: ClassDefinition) {}

  spend(units: number): void {
    if ((this.spent += units) > MAX_WORK) throw new ClassTooLarge(this.culprit);
  }
}
