import { equivalent, readRule, toScoped } from '@lrsx/alpha';
import { compileClasses, parseCalculus, parseExpression } from '@lrsx/syntax';
import { getOrElseW } from 'fp-ts/lib/Either.js';

const valid = getOrElseW((error) => {
  throw new Error(JSON.stringify(error));
});
const calculus = valid(parseCalculus('{beta} app (\\X.S1) S2 ==> letrec X=S2 in S1\nANSWER var X'));
const classes = valid(compileClasses(calculus));

const beta = readRule(classes, calculus.transformations[0], 'transformation');
if (beta._tag === 'Left') console.log(beta.left.message); // => X may capture a variable of S2

const scoped = (text) => valid(toScoped(classes, valid(parseExpression(text, calculus)))).expression;
console.log(equivalent(scoped('\\X.var X'), scoped('\\Y.var Y'))); // => true
console.log(equivalent(scoped('\\X.S'), scoped('\\X.S where (S,\\X.[.])'))); // => false
