import { prove } from '@lrsx/prove';
import { htmlReport, jsonReport, textReport } from '@lrsx/report';
import { parseCalculus } from '@lrsx/syntax';

const calculus = parseCalculus(`
  define A ::= [.] | (not A)
  {SR,not,1} A[not yes] ==> A[no]
  {SR,not,2} A[not no]  ==> A[yes]
  ANSWER yes
  {fold} A[not no] ==> A[yes]`);
if (calculus._tag === 'Left') throw new Error(calculus.left[0].message);

const proof = await prove(calculus.right);
if (proof._tag === 'Left') throw new Error(proof.left[0].message);

console.log(textReport(proof.right).split('\n')[0]); // => fold: correct
console.log(jsonReport(proof.right).results[0].forking.proved); // => true
console.log(htmlReport(proof.right, { title: 'Negation' }).includes('<svg')); // => true
