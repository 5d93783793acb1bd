import { prove } from '@lrsx/prove';
import { parseCalculus, printDiagram } from '@lrsx/syntax';
import { isRight } from 'fp-ts/lib/Either.js';

const calculus = parseCalculus('{SR,i} A[app i S] ==> A[S]\nANSWER i\n{i} C[app i S] ==> C[S]');
const proof = isRight(calculus) && (await prove(calculus.right));
if (proof && isRight(proof)) {
  const [{ verdict, forking }] = proof.right.results;
  console.log(verdict); // => correct
  console.log(printDiagram(forking.diagrams[1].diagram)); // => <-SR,i- . -i-> ~~> -i-> . <-SR,i-
}
