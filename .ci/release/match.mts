import { equivalent, readRule, toLiteral, toScoped } from '@lrsx/alpha';
import { rewrite } from '@lrsx/match';
import { compileClasses, parseCalculus, parseExpression, printTerm } from '@lrsx/syntax';
import { getOrElseW } from 'fp-ts/lib/Either.js';

const valid = getOrElseW((error) => {
  throw new Error(JSON.stringify(error));
});
const calculus = valid(parseCalculus('{gc} C[letrec E in S] ==> C[S] where (S,letrec E in [.])\nANSWER f S1 S2'));
const classes = valid(compileClasses(calculus));
const gc = valid(readRule(classes, calculus.transformations[0], 'transformation'));

for (const where of ['', 'where (S2,\\X.[.])']) {
  const subject = valid(parseExpression(`f (letrec X=S1 in S2) S3 ${where}`, calculus));
  const { expression, names } = valid(toScoped(classes, subject));
  const results = rewrite(classes, gc, expression, { equal: equivalent });
  console.log(results.map((result) => printTerm(toLiteral(result, names).term)));
}
// => []
// => [ 'f S2 S3' ]
