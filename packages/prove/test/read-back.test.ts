/** Whatever a result shows as a term, a rule or a constraint is input again. */
import type { OverlapView, ProofResult } from '@lrsx/prove';
import { formatDiagnostic, parseExpression, parseRule, printConstraints, printRule, printTerm } from '@lrsx/syntax';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import { example, proved, read } from './support/proving.js';

function accepted<A>(result: Either<readonly Parameters<typeof formatDiagnostic>[0][], A>): A {
  if (isLeft(result)) throw new Error(result.left.map(formatDiagnostic).join('\n'));
  return result.right;
}

const overlapsOf = ({ results }: ProofResult): OverlapView[] =>
  results.flatMap(({ forking, commuting, open }) => [
    ...[...forking.diagrams, ...commuting.diagrams].flatMap(({ examples }) => examples),
    ...open.flatMap((obstacle) => (obstacle.kind === 'overlap' ? [obstacle.overlap] : [])),
  ]);

/** `S`, `X`, `E` and `D` are the letters of made-up names. */
const LETTERS_AS_CLASSES = String.raw`
define S ::= [.] | app S U | app U S | \Y.S
define D ::= [.] | app D U
define X ::= [.]
define E ::= [.]
{SR,k} D[app (\Y.U) k] ==> D[k]
ANSWER k
{t} S[app (app U1 U2) U] ==> S[app (app U1 U2) U]
{u} S[app k U] ==> S[app k k]`;

test.each([
  ['lneed-copy', example('lneed-copy'), /\^C&!T/],
  ['call-by-value', example('call-by-value'), /\{SR,float,\+\}/],
  ['exceptions', example('exceptions'), /==>|\[/],
  ['classes named like made-up variables', LETTERS_AS_CLASSES, /S_1/],
  ['a law with no context', 'import "lneed-gc"\n{t} letrec X=S in \\y.var y ==> \\y.var y', /@/],
])('%s', async (_, text, witness) => {
  const calculus = read(text);
  const result = await proved(text, { certificate: false });
  const overlaps = overlapsOf(result);
  expect(overlaps.length).toBeGreaterThan(3);
  for (const { source, reduct, transformed, constraints } of overlaps) {
    const terms = [source, transformed, ...(reduct === undefined ? [] : [reduct])];
    for (const term of terms) expect(printTerm(accepted(parseExpression(term, calculus)).term)).toBe(term);
    if (!constraints) continue;
    const all = `all ${terms.map((term) => `(${term})`).join(' ')} where ${constraints}`;
    expect(printConstraints(accepted(parseExpression(all, calculus)).constraints)).toBe(constraints);
  }
  const derived = [...new Set(result.results.flatMap((each) => each.derived.flatMap(({ rules }) => rules)))];
  for (const rule of derived) expect(printRule(accepted(parseRule(rule, calculus)), 'transformation')).toBe(rule);
  for (const rule of result.closures) expect(printRule(accepted(parseRule(rule, calculus)), 'closure')).toBe(rule);
  const variants = derived.map((rule, i) => rule.replace('}', `,${i}}`));
  expect(read([text, ...result.closures, ...variants].join('\n')).closures).toHaveLength(
    calculus.closures.length + result.closures.length,
  );
  expect(JSON.stringify([overlaps, derived, result.closures])).toMatch(witness);
});
