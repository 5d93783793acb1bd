/** Arithmetic rewrites, in untyped and in sorted languages, with and without results and output. */
import type { Family } from '../family.js';
import { BY_VALUE, CHOICE, TESTS } from '../features.js';
import { assemble, some } from '../skeleton.js';

const ARITHMETIC = `
declare integers N
define V ::= N
frame add _ S | add V _ | mul _ S | mul V _ | less _ S | less V _
{SR,add} R[add N1 N2] ==> R[N3] where N3 = <<N1 + N2;;N1 + N2;;N1 + N2;;N1 - N2;;N1 + N2, N1 >= 0>>
{SR,mul} R[mul N1 N2] ==> R[N3] where N3 = N1 * N2
{SR,less,1} R[less N1 N2] ==> R[true] where N1 <<<;;<;;<;;<=>> N2
{SR,less,2} R[less N1 N2] ==> R[false] where N1 <<>=;;>=;;>=;;> 1 +>> N2
law add (add S N1) N2 ==> add S N3 where N3 = N1 + N2
law <<add S1 S2 ==> add S2 S1;;add N S ==> add S N;;add (add S1 S2) S3 ==> add S1 (add S2 S3)>>
law <<mul S 2 ==> add S S;;add S 0 ==> S;;mul S 0 ==> 0;;mul S 1 ==> add S 0;;add N 1 ==> N>>
law mul (add S N1) N2 ==> add (mul S N2) N3 where N3 = N1 * N2
law less (add S N1) N2 ==> less S N3 where N3 = N2 - N1
law if (less S N1) (if (less S N2) S1 S2) S3 ==> if (less S N1) S1 S3 where N1 <= N2
law less (mul S N1) (mul N2 N1) ==> less S N2 where N1 <<> 0;;/= 0;;>= 0;;= 2>>
law <<less S S ==> false;;less (mul N N) 0 ==> false;;less N1 N2 ==> less N3 N2 where N3 = N1 + 1, N3 /= N2>>
law if (less S1 S2) S3 S4 ==> if (less <<S2 S1;;S2 (add S1 1)>>) S4 S3
law <<N1 ==> N2 where N2 = N1 * N1, N1 >= 0, N1 < 2;;less N1 N2 ==> true where 2 * N1 < 2 * N2 + 1;;0 ==> 1>>
probe 0
probe 1
probe if (less S N) true loop
probe if (less N S) true loop`;

const SORTS = `
declare programs <<B;;B;;P>>
define P ::= B | I
define I ::= N | add I I | mul I I | if B I I <<;;| loop>>
define B ::= true | false | less I I | if B B B | loop
root S0
root less S0 N1
root less N1 S0`;

const OUTPUT = `
declare programs P
define P ::= run L M
define L ::= nil | cons N L
define M ::= V | loop | print M | then M M | add M M | mul M M | less M M | if M M M
frame print _ | then _ S
{SR,print} run S0 R[print N] ==> run (cons N S0) R[N]
{SR,then} R[then V S] ==> R[S]
ANSWER run L <<V ==> result L V;;V ==> result L;;N ==> result N;;N ==> result L N1 where N1 = N * N>>
law add (then S1 S2) S3 ==> then S1 (add S2 S3)
law add S1 (then S2 S3) ==> then S2 (add S1 S3)
law <<mul S 0 ==> then S 0;;then S1 S2 ==> S2;;print (print S) ==> print S;;print N ==> then (print N) N>>
probe print 1
probe print S
root run nil S0`;

const ANSWERS = [
  'ANSWER V',
  'ANSWER true',
  'ANSWER N ==> number N\nANSWER true ==> yes\nANSWER false <<;;==> no>>',
  'ANSWER N where N <<> 0;;/= 1>>',
];

export const integers: Family = {
  name: 'integers',
  draw(choices) {
    if (choices.chance(0.3)) return assemble([TESTS, ARITHMETIC, OUTPUT], choices, { around: 'run S0 ' });
    const rest = choices.chance(0.45) ? [SORTS] : [...some(choices, 0.5, [BY_VALUE]), ...some(choices, 0.15, [CHOICE])];
    return assemble([TESTS, ARITHMETIC, ...rest, choices.pick(ANSWERS)], choices);
  },
};
