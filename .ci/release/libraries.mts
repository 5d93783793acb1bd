import { prove } from '@lrsx/prove';
import { formatDiagnostic, parseCalculus } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';

const calculus = parseCalculus(`
  define A ::= [.] | (not A)
  {SR,not,1} A[not yes] ==> A[no]
  {SR,not,2} A[not no] ==> A[yes]
  ANSWER yes
  {twice} A[not (not S)] ==> A[S]
  {once} A[not S] ==> A[S]`);
if (isLeft(calculus)) throw new Error(calculus.left.map(formatDiagnostic).join('\n'));

const proof = await prove(calculus.right, { timeout: 60 });
if (isLeft(proof)) throw new Error(proof.left.map(formatDiagnostic).join('\n'));
for (const { name, verdict } of proof.right.results) console.log(name, verdict);
// => twice correct
// => once incorrect
