import { parseCalculus, printRule } from '@lrsx/syntax';

const result = parseCalculus(`
  define A ::= [.] | (neg A)
  {SR,neg} A[neg (neg S)] ==> A[S]
  ANSWER top
`);
if (result._tag === 'Right') console.log(printRule(result.right.reductions[0], 'reduction'));
// => {SR,neg} A[neg (neg S)] ==> A[S]
