/** The calculi that the properties of the engine range over. */
import { readFileSync } from 'node:fs';
import { Language } from './language.js';

export { Language, valid } from './language.js';

export const example = (name: string): string => readFileSync(`${__dirname}/../../../../examples/${name}.inp`, 'utf8');

export const simple = new Language('Simple', example('simple'), ['S', 'C[cap S S]', 'A[cap C[S] C1[S]]']);

export const need = new Language('L_need', example('lneed'), [
  'S',
  'T[app S S]',
  'letrec Ch^A[X,S]; E in A[var X]',
  'letrec Ch1^A[X,var Y]; Ch2^V[Y,S] in var X',
  'letrec Ch1^A[X,var Z]; Ch2^A[Y,var Z]; Ch3^A[Z,S] in var X',
  'letrec X=A[var Y]; Y=A1[var Z]; Z=A2[var U]; U=S in S1',
  'letrec X=app (var Y) (var Z); Y=var Z; Z=S in S',
]);

/** Frames with structured siblings, and a class that is not closed under decomposition. */
export const byValue = new Language(
  'call-by-value',
  String.raw`
define L ::= [.] | (let (\Y.S) X.L)
define A ::= [.] | (app A S) | (app (\X.S) A) | (let A X.S)
define R ::= L[A]
define G ::= (app [.] S) | (app (\X.S) [.]) | (let [.] X.S)
define C ::= [.] | \X.C | (app C S) | (app S C) | (let C X.S) | (let S X.C)
{SR,beta} R[app (\X.S1) (\Y.S2)] ==> R[let (\Y.S2) X.S1]
{SR,copy} L[let (\Y.S) X.R[var X]] ==> L[let (\Y.S) X.R[\Y.S]] where (var X,R), (\Y.S,\X.R)
{SR,float} R[G[let (\Y.S1) X.S2]] ==> R[let (\Y.S1) X.G[S2]] where (G[\Y.S1],\X.[.])
ANSWER L[\X.S]
{beta} C[app (\X.S1) (\Y.S2)] ==> C[let (\Y.S2) X.S1]
{dead} C[let (\Y.S1) X.S2] ==> C[S2] where (S2,\X.[.])
{inline} C[let (\Y.S) X.C1[var X]] ==> C[let (\Y.S) X.C1[\Y.S]] where (var X,C1), (\Y.S,\X.C1)
{share} C[app S S] ==> C[let S X.app (var X) (var X)]
{merge} C[app (\X.S1) (\X.S2)] ==> C[\X.app S1 S2]
{alias} C[let (var Y) X.C1[var X]] ==> C[let (var Y) X.C1[var Y]] where (var X,C1), (var Y,\X.C1)
`,
  ['S', 'R[app (\\X.S1) A[S2]]', 'L[app S S]', 'A[app (\\X.C[S1]) (\\Y.S2)]'],
);

/** Frames of `letrec` that look at its bindings and its body, and chains whose contexts can fork. */
export const picky = new Language(
  'a calculus with picky frames',
  String.raw`
define V ::= [.]
define A ::= [.] | (app A S) | (app (var X) A)
define T ::= [.] | (app T S) | letrec X=T in S | letrec X=var Y; E in app T S
define W ::= [.] | letrec X=W; E in var Y where E /= {} | letrec E in W where E /= {} | \X.A
ANSWER \X.S`,
  ['T[W[S]]', 'W[T[S]]', 'letrec Ch^A[X,T[S]]; Y=W[S1] in var X', 'letrec X=var Y; Y=T[S1] in app T1[S2] S3'],
);

export const languages = [simple, need, byValue];
