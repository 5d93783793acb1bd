/** Choice of several kinds, where a law may keep convergence and lose should-convergence. */
import type { Family } from '../family.js';
import { ANSWERS, BY_NAME, BY_VALUE, CHOICE, EXCEPTIONS, LET, TESTS, TWISTS } from '../features.js';
import { assemble, some } from '../skeleton.js';

const RETRIES = `
{SR,retry,1} R[retry S] ==> R[S]
{SR,retry,2} R[retry S] ==> R[<<retry S;;retry S;;loop;;retry (retry S)>>]
law <<retry S ==> S;;retry (retry S) ==> retry S;;retry S ==> or S (retry S);;retry S ==> or S loop>>
probe retry true`;

/** An answer that goes on to fail, or a value that may be passed over. */
const FICKLE = `{SR,fickle} <<false ==> loop;;R[false] ==> R[true];;R[if V S1 S2] ==> R[loop];;R[loop] ==> R[false]>>`;

export const branching: Family = {
  name: 'branching',
  draw: (choices) =>
    assemble(
      [
        TESTS,
        choices.pick([BY_VALUE, BY_NAME, '']),
        CHOICE,
        ...some(choices, 0.25, [RETRIES, FICKLE, LET]),
        ...some(choices, 0.03, [EXCEPTIONS, ...TWISTS]),
        ANSWERS,
      ],
      choices,
    ),
};
