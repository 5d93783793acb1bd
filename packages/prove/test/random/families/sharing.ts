/**
 * Calculi with `let` in the paper's language, in which most overlaps are dull: the two steps lie side by side, or one inside
 * a meta-variable of the other. The twists make such overlaps matter, by a copy, a test or a class that a step leaves.
 */
import type { Family } from '../family.js';
import { assemble, some } from '../skeleton.js';

const text = String.raw;

const LAZY = text`
define A ::= [.] | app A S | if A S S
define T ::= [.] | app T S | app S T | if T S S | if S T S | if S S T | let T X.S | let S X.T
define R ::= <<A;;A>> | let S X.R
<<;;;;;;declare sufficient T;;declare sufficient R>>
{SR,beta} R[app (\X.S1) S2] ==> R[let S2 X.S1]
{SR,if,1} R[if true S1 S2] ==> R[S1]
{SR,if,2} R[if false S1 S2] ==> R[S2]
{SR,copy} R[let S X.R1[var X]] ==> R[let S X.R1[S]]
{SR,float} R[<<app (let S1 X.S2) S3] ==> R[let S1 X.app S2 S3;;if (let S1 X.S2) S3 S4] ==> R[let S1 X.if S2 S3 S4>>]
ANSWER <<true;;true;;\X.S>>
ANSWER let S X.<<true;;R[true]>>
law <<C[app (\X.S1) S2] ==> C[let S2 X.S1];;T[app (\X.S1) S2] ==> T[let S2 X.S1]>>
law <<C[if true S1 S2] ==> C[S1];;T[if false S1 S2] ==> T[S2];;if true S1 S2 ==> S1>>
law C[if (if S1 S2 S3) S4 S5] ==> C[if S1 (if S2 S4 S5) (if S3 S4 S5)]
law C[let S1 X.S2] ==> C[S2] where (S2,\X.[.])
law C[if S1 S2 S2] ==> C[<<S2;;if S1 S2 (if true S2 false)>>]
law C[app false S] ==> C[<<app false true;;app true S;;app false (var X)>>]
law <<C[\X.app (\Y.S) (var X)] ==> C[\Y.S];;C[\X.app S (var X)] ==> C[S];;C[\X.true] ==> C[\X.false]>>
law C[let true X.T[var X]] ==> C[let true X.T[true]]
probe true
probe app false false
probe if S true (app false false)
probe app (\x.S1) S2`;

const STRICT = text`
define A ::= [.] | app A S | app (\X.S) A | let A X.S
define R ::= A | let (\Y.S) X.R
define T ::= [.] | app T S | app S T | let T X.S | let S X.T
{SR,beta} R[app (\X.S1) (\Y.S2)] ==> R[let (\Y.S2) X.S1]
{SR,copy} R[let (\Y.S) X.R1[var X]] ==> R[let (\Y.S) X.R1[\Y.S]]
{SR,float,1} R[app (let (\Y.S1) X.S2) S3] ==> R[let (\Y.S1) X.app S2 S3]
{SR,float,2} R[let (let (\Y.S1) X.S2) Z.S3] ==> R[let (\Y.S1) X.let S2 Z.S3]
ANSWER <<R[\X.S];;\X.S;;true>>
law \X.app <<(\Y.S) (var X) ==> \Y.S where X # \Y.S;;(\Y.S) (var X) ==> \X.let (var X) Y.S where X # S>>
law \X.<<S ==> \X.let (\Y.var Y) Z.S where Z # S;;S1 ==> \X.S2;;let S Y.var Y ==> \X.S>>
law let <<(\Y.S1);;S1;;(var Y)>> X.S2 ==> S2 where X # S2
law let (\Y.S) X.<<var X ==> \Y.S;;T[var X] ==> let (\Y.S) X.T[\Y.S] where X # \Y.S>>
law let (\Y.S1) X.let (\Y.S2) Z.S3 ==> let (\Y.S2) Z.let (\Y.S1) X.S3 where X # \Y.S2, Z # \Y.S1, X /= Z
law app (\X.S1) S2 ==> let S2 X.S1
probe \x.var x
probe app (\x.S1) S2
probe app S (\x.var x)`;

const TWISTS = [
  text`{SR,unused} R[unused (\X.S)] ==> R[true] where (S,\X.[.])`,
  text`{SR,deep} R[deep (<<app S1 S2;;\X.if S1 S2 S3;;T[true];;A[var X];;let S1 X.S2>>)] ==> R[true]`,
  text`define R ::= <<both true R;;both (\X.S) R;;both (app S S) R;;both R (if S S S);;\X.R>>
  {SR,both} R[both S1 true] ==> R[true]`,
  text`{SR,drop} <<R[drop S] ==> S;;R[drop T[S]] ==> R[S];;T[drop S] ==> T[S];;R[drop S] ==> R[\X.app S S]>>`,
  text`ANSWER <<T[box S];;box (if S1 S2 S3);;box T[false];;\X.app S1 S2>>
  probe box S`,
  text`{SR,any} R[any] ==> R[<<var X;;\X.var Y>>]`,
];

export const sharing: Family = {
  name: 'sharing',
  draw: (choices) => {
    const draft = assemble([choices.pick([LAZY, STRICT]), ...some(choices, 0.2, TWISTS)], choices, { laws: 3 });
    // The overlaps of reductions with one name share their diagrams, which is when families are left out.
    const renamed = draft.calculus.map((line, i) => line.replace(/^\{SR,.*?\}/, `{SR,step,${i}}`));
    return choices.chance(0.6) ? { ...draft, calculus: renamed } : draft;
  },
};
