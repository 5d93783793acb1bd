/** What the audits of one calculus found. */
import type { Tally } from '../../../unify/test/support/properties.js';

export interface Fault {
  /** The audit that failed. Shrinking keeps it. */
  readonly kind: 'crash' | 'verdict' | 'certificate' | 'step' | 'evaluator';
  readonly message: string;
}

export class Findings {
  readonly faults: Fault[] = [];
  /** How often each situation came up, so that no audit passes for want of cases. */
  readonly tally: Tally = {};

  /** `effort` is a factor on the work of proving and of attacking what is proved. */
  constructor(readonly effort: number) {}

  readonly count = (situation: string, times: number | boolean = 1): void => {
    this.tally[situation] = (this.tally[situation] ?? 0) + Number(times);
  };

  fault(kind: Fault['kind'], message: string): void {
    this.faults.push({ kind, message });
  }
}
