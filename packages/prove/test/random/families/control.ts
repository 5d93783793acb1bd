/** Contexts that are captured, copied, dropped and cut, against η, reassociation and reordering. */
import type { Family } from '../family.js';
import { ANSWERS, BY_NAME, BY_VALUE, EXCEPTIONS, LET, TESTS, TWISTS } from '../features.js';
import { assemble, some } from '../skeleton.js';

const text = String.raw;

const CONTINUATIONS = text`
{SR,callcc} R[callcc Z.S] ==> R[S[Z:=\X.<<abort R[var X];;abort R[var X];;R[var X]>>]] where X # R
{SR,abort} R[abort S] ==> S
law <<R[abort S] ==> abort S;;abort (abort S) ==> abort S;;abort V ==> V>>
law callcc Z.S ==> S where Z # S
law callcc Z.callcc Y.S ==> callcc Z.S[Y:=var Z] where Z /= Y
law callcc Z.<<R[app (var Z) V] ==> V where Z # V;;app (var Z) S ==> callcc Z.S;;app (var Z) S ==> S where Z # S>>
law R[callcc Z.S] ==> callcc <<Z.R[S] where Z # R;;Y.R[S[Z:=\X.app (var Y) R[var X]]] where Y # R, Y # \Z.S, X # R, X /= Y>>
probe abort true
probe callcc z.if (app (var z) V) S1 S2`;

const PROMPTS = text`
define F ::= [.]
define R ::= reset R
{SR,reset} R[reset V] ==> R[V]
{SR,shift} R[reset F[shift Z.S]] ==> R[<<reset;;reset;;>> (S[Z:=\X.<<reset;;reset;;>> F[var X]])] where X # F
law reset (reset S) ==> reset S
law shift Z.<<app (var Z) S ==> S where Z # S;;reset S ==> shift Z.S;;app (var Z) V ==> V where Z # V>>
law app (\X.reset S1) (reset S2) ==> reset (app (\X.S1) (reset S2))
law reset (if (reset S) S1 S2) ==> if (reset S) (reset S1) (reset S2)
probe shift z.true
probe shift z.app (var z) (app (var z) V)
probe if (reset S) S1 S2
root reset S0
root reset (reset S0)`;

/** Rules that tell one context from another, or cut one anywhere. */
const INSPECTIONS = [
  text`{SR,top} <<here ==> true;;R[here] ==> true where R /= [.];;R[app V here] ==> R[true];;R[if here S1 S2] ==> R[S2]>>
  probe here`,
  text`{SR,cut} R1[R2[cut]] ==> <<R2[true];;R1[true];;R2[R1[true]]>>
  probe cut`,
  text`{SR,twice} R[twice V] ==> <<R[R[V]];;if R[V] R[false] loop>>
  probe twice true`,
  text`frame mark _
  {SR,unmark} R[mark V] ==> R[V]
  {SR,marked} <<R[mark R1[marked]] ==> R[R1[true]];;R[mark marked] ==> R[true];;R[mark (mark R1[marked])] ==> R[true]>>
  law <<mark (mark S) ==> mark S;;mark S ==> S;;mark (if S S1 S2) ==> if (mark S) (mark S1) (mark S2)>>
  probe marked`,
];

export const control: Family = {
  name: 'control',
  draw: (choices) =>
    assemble(
      [
        TESTS,
        choices.chance(0.15) ? BY_NAME : BY_VALUE,
        ...new Set([0, 1].map(() => choices.pick([CONTINUATIONS, PROMPTS, EXCEPTIONS, choices.pick(INSPECTIONS), '']))),
        ...some(choices, 0.5, [LET]),
        ...some(choices, 0.03, TWISTS),
        ANSWERS,
      ],
      choices,
    ),
};
