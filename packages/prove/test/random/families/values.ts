/** λ-calculi by value and by name, with twists that break the context lemma or the closure under substitution. */
import type { Family } from '../family.js';
import { ANSWERS, BY_NAME, BY_VALUE, LET, PAIRS, RECURSION, TESTS, TWISTS } from '../features.js';
import { assemble, some } from '../skeleton.js';

export const values: Family = {
  name: 'values',
  draw: (choices) =>
    assemble(
      [
        choices.chance(0.2) ? 'declare closed' : '',
        TESTS,
        choices.pick([BY_VALUE, BY_VALUE, BY_NAME]),
        ...some(choices, 0.35, [LET, PAIRS, RECURSION]),
        ...some(choices, 0.1, TWISTS),
        ANSWERS,
      ],
      choices,
    ),
};
