import { computeDiagrams, readTheory, readTransformation, transformationsOf } from '@lrsx/diagrams';
import { parseCalculus, printDiagram } from '@lrsx/syntax';
import { getOrElseW } from 'fp-ts/lib/Either.js';

const valid = getOrElseW((error) => {
  throw new Error(JSON.stringify(error));
});
const calculus = valid(
  parseCalculus(`
define A ::= [.] | (then A S)
{SR,skip} A[then ok S] ==> A[S]
ANSWER ok
{unit} C[then ok S] ==> C[S]`),
);
const theory = valid(readTheory(calculus));
const rules = valid(readTransformation(theory, transformationsOf(calculus)[0]));

const setting = { theory, deterministic: false, closures: [] };
const means = { transformations: rules, excluded: [], banned: [], restrictions: [], costly: [], effort: 1 };
const { status, diagrams } = computeDiagrams(setting, rules[0], means);
console.log(status); // => complete
for (const { diagram } of diagrams) console.log(printDiagram(diagram));
// => <-SR,skip- . -unit-> ~~>
// => <-SR,skip- . -unit-> ~~> -unit-> . <-SR,skip-
