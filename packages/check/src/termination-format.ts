/** The format of termination proofs. Whatever is decoded has natural numbers only, and each of them is exact. */
import * as D from 'io-ts/lib/Decoder.js';

const Natural = D.refine((n: number): n is number => Number.isSafeInteger(n) && n >= 0, 'a natural number')(D.number);

/** `symbol(x₁, …, xₙ)` is worth `constant + coefficients[0]·x₁ + …`; a missing coefficient is 1. */
const Meaning = D.struct({ symbol: D.string, constant: Natural, coefficients: D.array(Natural) });

/** A measure for the component of `pair`: `roots` holds at the root of a pair's sides, and `symbols` elsewhere. */
const Step = D.struct({ pair: D.string, roots: D.array(Meaning), symbols: D.array(Meaning) });

/** The decoder of a whole proof. */
export const TerminationProofFormat = D.struct({ steps: D.array(Step) });

/** One step of a decoded proof. */
export type TerminationStep = D.TypeOf<typeof Step>;
