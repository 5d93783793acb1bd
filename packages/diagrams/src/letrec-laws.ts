/** Guesses that hold for the `letrec` of most calculi, whatever their symbols. Like all helpers they are proved before use. */
import type { Rewrite } from '@lrsx/alpha/internal';
import { parseCalculus } from '@lrsx/syntax';
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import { transformationsOf, type Theory } from '@lrsx/overlaps';
import { constrain, transform, type Part } from './terms.js';

/** `D` stands for the class that is asked for, and `All` for all contexts. Non-capture constraints are inferred. */
const LAWS = `
define D ::= [.]
define All ::= [.]
{unused,1} D[letrec E1; E2 in S] ==> D[letrec E1 in S] where E1 /= {}, E2 /= {}
{unused,2} D[letrec E in S] ==> D[S] where E /= {}
{inline,1} D[letrec X=S1; E in D1[var X]] ==> D[letrec E in D1[S1]] where E /= {}
{inline,2} D[letrec X=S1; Y=D1[var X]; E in S2] ==> D[letrec Y=D1[S1]; E in S2]
{inline,3} D[letrec X=S1 in D1[var X]] ==> D[D1[S1]]
{alias,1} D[letrec X=var Y; E in All[var X]] ==> D[letrec X=var Y; E in All[var Y]]
{alias,2} D[letrec X=var Y; Z=All[var X]; E in S] ==> D[letrec X=var Y; Z=All[var Y]; E in S]
`;

const PURPOSES: Readonly<Record<string, string>> = {
  unused: 'dropping unused bindings',
  inline: 'inlining a binding that is used once',
  alias: 'replacing a variable by the one that it is bound to',
};

/** The laws for the contexts of `cls`. Some use `var`, which not every language has. */
export function letrecLaws(theory: Theory, cls: string): { name: string; purpose: string; rules: Rewrite[] }[] {
  const laws = parseCalculus(LAWS);
  if (isLeft(laws)) throw new Error(laws.left[0].message);
  const change = (part: Part): Part | undefined =>
    part.kind === 'context'
      ? { ...part, cls: part.cls === 'D' ? cls : ALL_CONTEXTS, body: transform(part.body, change) }
      : undefined;
  return transformationsOf(laws.right).map(({ name, rules }) => ({
    name,
    purpose: PURPOSES[name],
    rules: rules.map(({ left, right, constraints }) =>
      constrain(theory, transform(left, change), transform(right, change), constraints),
    ),
  }));
}
