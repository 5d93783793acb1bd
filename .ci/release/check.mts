import { checkCertificate } from '@lrsx/check';
import { prove } from '@lrsx/prove';
import { parseCalculus } from '@lrsx/syntax';

const calculus = parseCalculus(`
  define A ::= [.] | (neg A)
  {SR,neg,1} A[neg top] ==> A[bot]
  {SR,neg,2} A[neg bot] ==> A[top]
  ANSWER top
  {fold} A[neg top] ==> A[bot]`);
if (calculus._tag === 'Left') throw new Error('bad input');
const proof = await prove(calculus.right, { certificate: true });
const lines = (proof._tag === 'Right' && proof.right.certificate) || [];

for (const certificate of [lines, lines.slice(0, -1)]) {
  const result = await checkCertificate(calculus.right, certificate);
  console.log(result._tag === 'Left' ? result.left : `${result.right[0].name}: ${result.right[0].verdict}`);
}
// => fold: correct
// => fold, commuting, rule 1 has no proof
