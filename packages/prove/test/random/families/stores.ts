/** Mutable cells in a `letrec`: one that stands at the top of every program, or those that float there. */
import type { Family } from '../family.js';
import { BY_VALUE, CHOICE, LET, TESTS, TWISTS } from '../features.js';
import { assemble, some } from '../skeleton.js';

const text = String.raw;

const CELLS = text`
define V ::= var X
frame then _ S | ref _ | get _ | set _ S | set V _
{SR,then} R[then V S] ==> R[S]
{SR,get} letrec X=V; E in R[get (var X)] ==> letrec X=<<V;;V;;V;;false>>; E in R[V]
{SR,set} letrec X=V1; E in R[set (var X) V2] ==> letrec X=V2; E in R[<<true;;true;;V1>>]
{SR,ref} letrec E in R[ref V] ==> letrec X=V; E in R[var X] where X # E, X # R, X # V
law then (set V1 V2) (get V1) ==> then (set V1 V2) V2
law then (set V V1) (set V V2) ==> set V V2
law then (set V1 V2) (set V3 V4) ==> then (set V3 V4) (set V1 V2)
law then (set (var X) true) (then (set (var Y) false) (get (var X))) ==> then (set (var X) true) (then (set (var Y) false) true) where X /= Y
law <<get (ref V) ==> V;;then (get V) S ==> S;;then (ref V) S ==> S;;set V (get V) ==> then (get V) true>>
law let (ref V) X.S ==> S where X # S
law let (get V) X.let (get V) Y.S ==> let (get V) X.S[Y:=var X] where X # V, X /= Y
law let (ref V1) X.let (ref V2) Y.S ==> let (ref V2) Y.let (ref V1) X.S where X # V2, Y # V1, X /= Y
law let (ref V) X.let (ref V) Y.S ==> let (ref V) X.S[Y:=var X] where X # V, X /= Y
law let (ref V1) X.then (set (var X) V2) S ==> let (ref V2) X.S where X # V2
law let (get V) X.then S1 S2 ==> then S1 (let (get V) X.S2) where X # S1
law \X.let (ref true) Y.S ==> let (ref true) Y.\X.S where X /= Y
probe set (var x) <<false;;V>>
probe get (var x)
probe then S (if (get (var x)) true loop)
root letrec x=true; y=V1 in S0
root letrec x=V1 in let (var x) y.S0
root letrec x=true in then S0 (if (get (var x)) true loop)
root letrec x=true in then S0 (if (get (var x)) loop true)
ANSWER letrec E in <<V;;V;;true>>`;

const SORTED = text`
<<declare closed;;>>
declare programs P
define P ::= letrec X=V... in M
define M ::= V | loop | if M M M | app M M | let M X.M | then M M | ref M | get M | set M M`;

const FLOATING = text`
{SR,merge} letrec E1 in R[letrec E2 in S] ==> letrec E1; E2 in R[S] where E2 /= {}, (R,letrec E2 in [.]), [E1,letrec E2 in [.]]
law letrec X=V in S ==> <<S where X # S;;let (ref V) X.S where X # V;;S[X:=V]>>
law letrec E in S ==> S where (S,letrec E in [.])
law R[letrec E in S] ==> letrec E in R[S] where (R,letrec E in [.])`;

/** Rules that read the store as a whole. */
const AUDITS = text`
{SR,audit} letrec <<X=false; E in R[audit] ==> letrec X=false; E in R[true];;X=V in R[audit] ==> letrec X=V in R[true];;X=V; Y=V; E in R[audit] ==> letrec X=V; Y=V; E in R[true]>>
define M ::= audit
probe then S audit`;

export const stores: Family = {
  name: 'stores',
  draw(choices) {
    const sorted = choices.chance(0.5);
    const functions = sorted ? BY_VALUE.replace('define V ::= \\X.S', 'define V ::= \\X.M') : BY_VALUE;
    const odd = sorted ? [] : some(choices, 0.04, [CHOICE, ...TWISTS]);
    const shape = sorted ? SORTED : choices.pick([FLOATING, 'declare closed', '']);
    const features = [TESTS, functions.replace(/^root .*/gm, ''), LET, CELLS, shape, ...odd];
    return assemble([...features, ...some(choices, 0.15, [AUDITS])], choices, { around: 'letrec E in ' });
  },
};
