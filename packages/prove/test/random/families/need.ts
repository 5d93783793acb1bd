/** Calculi that keep their bindings in one `letrec` at the top, with laws that act at a distance inside it. */
import type { Family } from '../family.js';
import { assemble, some } from '../skeleton.js';

const text = String.raw;

const BINDINGS = text`
define A ::= [.] | f A S
define T ::= [.] | f T S | f S T | letrec X=T; E in S | letrec E in T where E /= {} <<;;| g T>>
<<;;;;declare sufficient T>>
ANSWER letrec E in <<a;;a;;g S>>
law T[letrec X=g S; E in T1[var X]] ==> T[letrec X=g S; E in T1[g S]]
law T[letrec X=a; E in C1[var X]] ==> T[letrec X=a; E in C1[a]]
law C[letrec X=S1; E in T1[var X]] ==> C[letrec X=S1; E in T1[S1]]
law T[letrec X=a; Z=T1[var X]; E in S] ==> T[letrec X=a; Z=T1[a]; E in S]
law T[letrec X=var Y; E in T1[var X]] ==> T[letrec X=var Y; E in T1[var Y]]
law T[letrec X=S1; E in T1[var X]] ==> T[letrec X=b; E in T1[S1]] where (T1[S1],\X.[.]), [E,\X.[.]]
law T[letrec X=a; E in T1[f (var X) S]] ==> T[letrec X=<<a;;b>>; E in T1[S]]
law T[letrec X=S1; E in S2] ==> T[letrec E in S2] where E /= {}
probe a
probe b
probe f (var x) a
probe letrec x=S1 in S2
root S0
root letrec x=a in S0`;

const REDUCTIONS = [
  text`letrec E in A[f a S] ==> letrec E in A[S]`,
  text`letrec X=a; E in A[var X] ==> letrec X=<<a;;a;;b>>; E in A[a]`,
  text`letrec X=S; E in A[var X] ==> letrec X=S; E in A[S]`,
  text`letrec Ch^A[X,f a S]; E in A[var X] ==> letrec Ch^A[X,S]; E in A[var X]`,
  text`letrec E in A[g S] ==> <<letrec E in A[f S S];;letrec E; X=S in A[var X];;letrec E in A[a];;letrec E in S>>`,
  text`letrec E in letrec E1 in S ==> letrec E; E1 in S`,
  text`letrec X=S1; E in S2 ==> letrec E in S2 where E /= {}`,
  text`letrec E in f S1 S2 ==> f S1 (letrec E in S2)`,
];

export const need: Family = {
  name: 'need',
  draw(choices) {
    const chosen = [REDUCTIONS[0], ...some(choices, 0.35, REDUCTIONS.slice(1))];
    const variants = choices.chance(0.5) ? ',' : '';
    const reductions = chosen.map((rule, i) => `{SR,r${variants}${i + 1}} ${rule}`);
    return assemble([BINDINGS, ...reductions], choices, { laws: 2 });
  },
};
