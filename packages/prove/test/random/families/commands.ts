/**
 * First-order languages of commands, which the diagram method takes. Their laws help each other: they reorder, pad and
 * prune, so that a proof could rest on itself, or on a law that keeps convergence and loses should-convergence.
 */
import type { Family } from '../family.js';
import { assemble, some } from '../skeleton.js';

const SEQUENCES = `
define R ::= [.]
frame then _ S
{SR,skip} R[then ok S] ==> R[S]
{SR,spin} R[loop] ==> R[loop]
ANSWER ok
law then (then S1 S2) S3 ==> then S1 (then S2 S3)
law <<then S ok ==> S;;then S S ==> S;;then S loop ==> loop>>
law then S1 (then S2 S3) ==> then S2 (then S1 S3)
law then S1 S2 ==> then S2 S1
probe ok
probe loop
probe then S ok`;

const FEATURES = [
  `{SR,left} R[or S1 S2] ==> R[S1]
  {SR,right} R[or S1 S2] ==> R[S2]
  law or S1 S2 ==> or S2 S1
  law or <<S S;;S loop;;loop S>> ==> S
  law <<then (or S1 S2) S3 ==> or (then S1 S3) (then S2 S3);;then S3 (or S1 S2) ==> or (then S3 S1) (then S3 S2)>>
  law or S1 (or S2 loop) ==> or S1 S2
  probe or ok loop`,
  `{SR,tick} R[delay S] ==> R[S]
  <<;;declare cost SR,skip;;declare cost SR,tick>>
  law <<delay S ==> S;;S ==> delay S>>
  law delay <<ok ==> delay loop;;(then S1 S2) ==> then (delay S1) S2>>`,
  `define F ::= [.]
  define R ::= try R S
  {SR,leave} R[try ok S] ==> R[ok]
  {SR,catch} R[try F[throw] S] ==> R[S]
  law try (try S1 S2) S3 ==> try S1 (try S2 S3)
  law <<try S throw ==> S;;then throw S ==> throw;;try (then S1 S2) S3 ==> then (try S1 S3) (try S2 S3)>>
  probe throw
  probe try S ok`,
  `{SR,twice} R[twice S] ==> R[<<then S S;;then S (twice S)>>]
  law twice <<S ==> S;;(then S1 S2) ==> then (twice S1) (twice S2);;(twice S) ==> twice S>>`,
  `frame both _ S <<| both S _;;| both ok _>>
  {SR,both} R[both <<ok ok;;ok S;;S S>>] ==> R[ok]
  law both S1 S2 ==> <<both S2 S1;;then S1 S2>>`,
  `{SR,peek} <<R[peek ok] ==> R[ok];;R[peek (then S1 S2)] ==> R[S2];;R[peek S] ==> S;;ok ==> loop>>
  probe peek S`,
];

export const commands: Family = {
  name: 'commands',
  draw: (choices) => assemble([SEQUENCES, ...some(choices, 0.3, FEATURES)], choices, { laws: 4 }),
};
