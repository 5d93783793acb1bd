/** The features that several families of λ-calculi share. See `assemble` for the notation. */

const text = String.raw;

export const TESTS = text`
define R ::= [.]
define V ::= true | false
frame if _ S S
{SR,if,1} R[if true S1 S2] ==> R[S1]
{SR,if,2} R[if false S1 S2] ==> R[S2]
{SR,spin} R[loop] ==> R[loop]
law if S (if S S1 S2) S3 ==> if S S1 S3
law if V (if V S1 S2) S3 ==> if V S1 S3
law if (if S1 S2 S3) S4 S5 ==> if S1 (if S2 S4 S5) (if S3 S4 S5)
law <<R[if S1 S2 S3] ==> if S1 R[S2] R[S3];;R[loop] ==> loop>>
law <<if S true false ==> S;;if S1 S2 S2 ==> S2;;if S loop loop ==> loop>>
probe loop
probe if S true loop
probe if S loop true`;

const FUNCTIONS = text`
frame app _ S
law \X.app <<V (var X) ==> V where X # V;;S (var X) ==> S where X # S;;(\Y.S) (var X) ==> \Y.S where X # \Y.S>>
law app (\X.S) (var Y) ==> S[X:=var Y]
law app (\X.S1) S2 ==> <<S1[X:=S2];;S1 where X # S1>>
law app (app (\X.S1) S2) S3 ==> app (\X.app S1 S3) S2 where X # S3
law app (\X.R[var X]) S ==> R[S] where X # R
law app (\X.var X) S ==> S
law app (\X.app (\Y.S3) S2) S1 ==> app (\Y.app (\X.S3) S1) S2 where X # S2, Y # S1, X /= Y
probe \x.var x
probe app (\x.S) V
probe app (\y.S1) S2
probe app S true
probe app (\z.if (app (var z) true) (app (var z) S1) loop) S2
root S0
root app (\x.S0) V1
root app (\x.app (\y.S0) V1) V2`;

export const BY_VALUE = text`${FUNCTIONS}
define V ::= \X.S <<| var X;;| var X;;>>
<<frame app V _;;frame app V _;;frame app (\X.S) _>>
{SR,beta} R[app (\X.S) V] ==> R[S[X:=V]]
law app (\X.S) V ==> S[X:=V]`;

export const BY_NAME = text`${FUNCTIONS}
define V ::= \X.S <<;;;;| var X>>
{SR,beta} R[app (\X.S1) S2] ==> R[S1[X:=S2]]
root app (\x.S0) S1`;

export const LET = text`
frame let _ X.S
{SR,let} R[let V X.S] ==> R[S[X:=V]]
law let S X.var X ==> S
law let (let S1 X.S2) Y.S3 ==> let S1 X.let S2 Y.S3 where X # S3
law R[let S1 X.S2] ==> let S1 X.R[S2] where X # R
law let S1 X.let S2 Y.S3 ==> let S2 Y.let S1 X.S3 where X # S2, Y # S1, X /= Y
law let S X.let S Y.S1 ==> let S X.S1[Y:=var X] where X # S, X /= Y
law let <<V X.S ==> S where X # S;;S1 X.S ==> S where X # S;;(var Y) X.S ==> S[X:=var Y]>>
law app S1 S2 ==> let S1 X.app (var X) S2 where X # S2<<;;, S1 is not V>>
probe let S1 x.S2`;

export const PAIRS = text`
define V ::= pair <<V V;;V V;;S S;;V S>>
define K ::= V | pair K K | fst (pair K K) <<;;| if true K S;;| fst K>>
frame fst _ | snd _ <<| pair _ S | pair V _;;| pair _ S | pair V _;;| pair _ V | pair S _;;>>
{SR,fst} R[fst (pair V1 V2)] ==> R[V1]
{SR,snd} R[snd (pair V1 V2)] ==> R[V2]
law fst (pair <<S V) ==> S;;S K) ==> S;;S1 S2) ==> S1>>
law pair (fst V) (snd V) ==> V
law app (\X.S) K ==> S where X # S
probe pair V S`;

export const RECURSION = text`
{SR,fix} R[fix X.S] ==> R[S[X:=<<fix X.S]];;\Y.app (fix X.S) (var Y)]] where Y # S, X /= Y>>
law fix X.S ==> <<S where X # S;;S[X:=fix X.S]>>
law fix X.var X ==> loop
probe fix x.S`;

/** Each looks at a place that a textbook calculus leaves alone, and so breaks some of the usual laws. */
export const TWISTS = [
  text`{SR,peek} R[peek V] ==> R[true]
  <<;;{SR,nopeek} R[peek S] ==> R[false] where S is not V>>
  law peek S ==> <<false where S is not V;;if true false false where S is not V;;true where S is V>>`,
  text`<<;;frame same _ S | same V _>>
  {SR,same} R[same <<V V;;S S>>] ==> R[true]
  law same V V ==> true
  probe same V V
  probe app (\z.same (var z) S1) S2`,
  text`{SR,unused} R[unused (\X.S)] ==> R[true] where X # S
  law unused (\X.S) ==> true where X # S
  probe unused (\x.S)`,
  text`<<frame under X._;;frame under X._;;frame \X._>>
  {SR,under} R[under X.V] ==> R[<<\X.V;;true;;V[X:=true]>>]
  law under X.S ==> app (\Y.under X.var Y) S where X # S, X /= Y
  probe under x.S`,
  text`{SR,names,1} R[names (var X) (var X)] ==> R[true]
  {SR,names,2} R[names (var X) (var Y)] ==> R[false] where X /= Y
  law names (var X) (var Y) ==> <<false where X /= Y;;names (var Y) (var X)>>`,
  text`<<;;frame deep _>>
  {SR,deep} R[deep (\X.<<V;;var X;;app S1 S2;;R1[var X];;\Y.var X>>)] ==> R[true]
  probe deep (\x.S)`,
  text`{SR,lazy} R[lazy S1 X.S2] ==> R[S2[X:=S1]]
  law lazy S X.app (\Y.true) V ==> true
  root lazy S1 x.S0`,
  text`{SR,find} <<R[find C[false]] ==> R[true];;C[find S] ==> C[S];;R[find R1[V]] ==> R[V]>>
  probe find S`,
  text`{SR,open} R[open (\X.S)] ==> R[<<S;;S[X:=var Y];;\X.\Y.S>>]
  probe open (\x.S)`,
  text`{SR,delay} R[delay S] ==> R[S]
  <<;;define V ::= delay S;;declare cost SR,if>>
  law <<delay S ==> S;;S ==> delay S>>
  law delay true ==> delay loop`,
];

export const ANSWERS = text`ANSWER <<V;;V;;V;;true;;\X.S;;V>>`;

export const CHOICE = text`
<<;;;;frame or _ S | or S _>>
{SR,left} R[or <<S1 S2] ==> R[S1];;S1 S2] ==> R[S1];;V S] ==> R[V]>>
{SR,right} R[or <<S1 S2] ==> R[S2];;S1 S2] ==> R[S2];;S V] ==> R[V]>>
law or S1 S2 ==> or S2 S1
law or (or S1 S2) S3 ==> or S1 (or S2 S3)
law or <<S S;;S loop;;loop S>> ==> S
law R[or S1 S2] ==> or R[S1] R[S2]
law \X.or S1 S2 ==> or (\X.S1) (\X.S2)
law or S1 (or S2 loop) ==> <<or S1 S2;;or (or loop S1) S2>>
law if (or true false) S1 S2 ==> or S1 S2
probe or true false
probe or S loop`;

export const EXCEPTIONS = text`
define F ::= [.]
define R ::= try R X.S
frame raise _
{SR,leave} R[try V X.S] ==> R[V]
{SR,catch} R[try <<F;;F;;R1>>[raise V] X.S] ==> R[S[X:=V]]
law try (try S1 X.S2) Y.S3 ==> try S1 X.try S2 Y.S3 where X # S3
law try S X.raise (var X) ==> S
law <<raise (raise S) ==> raise S;;F[raise V] ==> raise V;;R[raise V] ==> raise V>>
law try (if S1 S2 S3) X.S ==> if S1 (try S2 X.S) (try S3 X.S)
law try (try S X.S1) X.S1 ==> try S X.S1
probe raise true
probe try S x.true`;
