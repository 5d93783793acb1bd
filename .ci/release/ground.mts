import { evaluate, findCounterexample } from '@lrsx/ground';
import { parseCalculus, parseProgram } from '@lrsx/syntax';

const parsed = parseCalculus(`
  define A ::= [.] | (then A S)
  {SR,then} A[then ok S] ==> A[S]
  {SR,spin} A[loop] ==> A[loop]
  ANSWER ok
  {skip} then S1 S2 ==> S2
`);
if (parsed._tag === 'Left') throw new Error(parsed.left[0].message);
const calculus = parsed.right;

const program = parseProgram('then ok loop', calculus);
if (program._tag === 'Left') throw new Error(program.left[0].message);
console.log(evaluate(calculus, program.right).outcome);
// => diverges

const found = findCounterexample(calculus, 'skip');
console.log(`${found?.before} ==> ${found?.after}`);
// => then loop ok ==> ok
