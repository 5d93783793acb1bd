/**
 * Call-by-value with `let` and no substitution, with laws for the theorems of the diagram method: bare laws, laws between
 * abstractions, and laws that move the binding of a value. Each twist breaks a condition of one of the theorems.
 */
import type { Family } from '../family.js';
import { assemble, some } from '../skeleton.js';

const text = String.raw;

const BY_VALUE = text`
define A ::= [.] | app A S | app (\X.S) A | let A X.S
define L ::= [.] | let (\Y.S) X.L
{SR,beta} L[A[app (\X.S1) (\Y.S2)]] ==> L[A[let (\Y.S2) X.S1]]
{SR,float,1} L[A[app (let (\Y.S) X.S1) S2]] ==> L[A[let (\Y.S) X.app S1 S2]] where (S2,\X.[.])
{SR,float,2} L[A[app (\Z.S2) (let (\Y.S) X.S1)]] ==> L[A[let (\Y.S) X.app (\Z.S2) S1]] where (\Z.S2,\X.[.])
{SR,float,3} L[A[let (let (\Y.S) X.S1) Z.S2]] ==> L[A[let (\Y.S) X.let S1 Z.S2]] where (\Z.S2,\X.[.])
{SR,lookup} L1[let (\Y.S) X.L2[A[var X]]] ==> L1[let (\Y.S) X.L2[A[\Y.S]]] where (var X,L2), (\Y.S,L2), (\Y.S,\X.[.])
ANSWER L[\X.S]
law \X.app (\Y.S) (var X) ==> \Y.S where X # \Y.S
law \X.let (\Z.S1) Y.S ==> \X.S where Y # S
law \X.app (\Y.S) S2 ==> \X.let S2 Y.S
law \Y.let (\Z.S) X.S1 ==> let (\Z.S) X.\Y.S1 where <<Y # S, X /= Y;;Y # S, X /= Y;;Y # S1, X /= Y>>
law let S2 Y.let (\Z.S) X.S1 ==> let (\Z.S) X.let S2 Y.S1 where X # S2, Y # S, X /= Y
law let (\Z.S) X.app S1 (\Y.S2) ==> app (let (\Z.S) X.S1) (\Y.let (\Z.S) X.S2) where Y # S, X /= Y
law app S2 (let (\Z.S) X.S1) ==> let (\Z.S) X.app S2 S1 where X # S2
probe \x.var x
probe \x.app (var x) (var x)
probe app (\x.app (var x) (var x)) (\x.app (var x) (var x))
probe app S (\x.var x)
probe let S1 x.S2`;

const TWISTS = [
  text`{SR,peek} L[A[peek (\X.<<var X;;\Y.S;;app S1 S2;;let S1 Y.S2>>)]] ==> L[A[\X.var X]]
  define A ::= <<[.];;peek A>>
  probe peek S`,
  text`{SR,open} L[A[open (\X.S)]] ==> L[A[<<\X.S;;\X.app S S;;let (\Y.var Y) X.S>>]]
  probe open S`,
  text`{SR,closed} L[A[closed (\X.S)]] ==> L[A[\X.var X]] where X # S
  probe closed S`,
  text`{SR,name} L[A[name X]] ==> L[A[var X]]
  probe name x`,
  text`{SR,pick,1} L[A[pick S1 S2]] ==> L[A[S1]]
  {SR,pick,2} L[A[pick S1 S2]] ==> L[A[S2]]
  probe pick S1 S2
  law pick S1 <<S2 ==> pick S2 S1;;(var X) ==> S1;;(app (\X.app (var X) (var X)) (\Y.app (var Y) (var Y))) ==> S1>>`,
  text`ANSWER box (<<\X.S;;\X.app S1 S2;;let S1 X.S2>>)
  probe box S`,
];

export const lemmas: Family = {
  name: 'lemmas',
  draw(choices) {
    const draft = assemble([BY_VALUE, ...some(choices, 0.15, TWISTS)], choices, { laws: 2 });
    // The proofs of the others rest on this one.
    return { ...draft, laws: [text`let (\Y.S) X.S1 ==> S1 where X # S1`, ...draft.laws] };
  },
};
