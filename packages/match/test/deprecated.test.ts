/** The steps on scoped expressions, as the main entries offer them. */
import { equivalent, readRule, rename, toLiteral, toScoped } from '@lrsx/alpha';
import { compileClasses, parseCalculus, parseExpression, printTerm, unwrap } from '@lrsx/syntax';
import { rewrite } from '../src/index.js';

const calculus = unwrap(
  parseCalculus(String.raw`
    {beta} app (\X.S1) S2 ==> letrec X=S2 in S1 where (S2,\X.[.])
    {copy} twice S ==> app S S
    ANSWER var X`),
);
const classes = unwrap(compileClasses(calculus));
const scoped = (text) => unwrap(toScoped(classes, unwrap(parseExpression(text, calculus))));

test.each([
  [0, 'app (\\x.var x) (var y)', 'letrec x=var y in var x'],
  [0, 'app (\\x.\\x.var x) (var x)', 'letrec x1=var x in \\x2.var x2'],
  [1, 'twice (\\x.var x)', 'app (\\x.var x) (\\x1.var x1)'],
])('rule %d takes %s to text that reads back', (index, text, expected) => {
  const rule = unwrap(readRule(classes, calculus.transformations[index], 'transformation'));
  const { expression, names } = scoped(text);
  const results = rewrite(classes, rule, expression, { equal: equivalent });
  expect(results.map((result) => printTerm(toLiteral(rename(result), names).term))).toEqual([expected]);
});
