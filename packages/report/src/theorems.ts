/** Proofs by symbolic evaluation, arranged for a reader: each theorem once, and each proof as chains and cases. */
import type { TransformationResult } from '@lrsx/prove';
import type { Derivation, ProofStep } from '@lrsx/tactics';
import { capitalised, counted } from './wording.js';

/** A derivation with its place in a report. */
export interface Theorem {
  readonly derivation: Derivation;
  /** Unique in the report, and made of no user's words. */
  readonly id: string;
  /** Its title if it is a law of the report; else its number as a lemma too. */
  readonly name: string;
  /** The theorems that its reasons may cite. */
  readonly earlier: readonly Theorem[];
}

/** The proof of one law, for convergence or for should-convergence. */
export interface LawProof {
  readonly theorem: Theorem;
  readonly should: boolean;
  /** What it rests on, directly or not. */
  readonly uses: readonly Theorem[];
}

export interface Theorems {
  /** For each result, in their order. */
  readonly proofs: readonly (readonly LawProof[])[];
  /** The theorems that are no law of the report. Each stands after those that it uses. */
  readonly lemmas: readonly Theorem[];
}

/** Derivations are told apart by their content, since results may have been copied and titles may repeat. */
export function theoremsOf(results: readonly TransformationResult[]): Theorems {
  const keyOf = (derivation: Derivation): string => JSON.stringify(derivation);
  const lists = results.map(({ derivations = [], should }) => [derivations, should?.derivations ?? []]);
  const laws = new Set(lists.flat().flatMap((list) => list.slice(-1).map(keyOf)));
  const known = new Map<string, Theorem>();
  const lemmas: Theorem[] = [];
  const enter = (derivation: Derivation, earlier: readonly Theorem[]): Theorem => {
    const key = keyOf(derivation);
    if (known.has(key)) return known.get(key)!;
    const name = laws.has(key) ? derivation.title : `Lemma ${lemmas.length + 1} (${derivation.title})`;
    const theorem = { derivation, id: `theorem-${known.size + 1}`, name, earlier };
    if (!laws.has(key)) lemmas.push(theorem);
    known.set(key, theorem);
    return theorem;
  };
  const proofs = lists.map((both) => {
    const seen: Theorem[] = [];
    return both.flatMap((list, should) => {
      for (const derivation of list) seen.push(enter(derivation, [...seen]));
      return list.length > 0 ? [{ theorem: seen.at(-1)!, should: should === 1, uses: seen.slice(0, -1) }] : [];
    });
  });
  return { proofs, lemmas };
}

/** Goals of which each follows from the next, and the cases from which the last one follows. */
export interface Chain {
  /** Such as `2.1`: the first case of the second. Empty for the only goal of a part. */
  readonly number: string;
  readonly steps: readonly ProofStep[];
  readonly cases: readonly Chain[];
}

export function chainsOf(goals: readonly ProofStep[], prefix = ''): Chain[] {
  return goals.map((goal, i) => {
    const number = goals.length > 1 ? `${prefix}${i + 1}` : '';
    const steps = [goal];
    while (steps.at(-1)!.cases.length === 1) steps.push(steps.at(-1)!.cases[0]);
    return { number, steps, cases: chainsOf(steps.at(-1)!.cases, number && `${number}.`) };
  });
}

/** The number of goals in these trees. */
export const sizeOf = (goals: readonly ProofStep[]): number =>
  goals.reduce((sum, { cases }) => sum + 1 + sizeOf(cases), 0);

/** The number of goals that a report shows for it. */
export const goalCount = ({ parts }: Derivation): number => sizeOf(parts.flatMap(({ goals }) => goals));

/** `by symbolic evaluation, 30 goals`. */
export const methodOf = ({ derivation }: Theorem): string =>
  `by symbolic evaluation, ${counted(goalCount(derivation), 'goal')}`;

export const proofHeading = ({ should }: LawProof): string => (should ? 'Proof for should-convergence' : 'Proof');

/** What stands before a goal: `Case 2.1, after SR,beta`, or nothing. */
export function leadOf({ number, steps }: Chain, index: number): string {
  const { via } = steps[index];
  const name = index === 0 && number ? `Case ${number}` : '';
  const how = via === 'ANSWER' ? 'if the left side is an answer' : via && `after ${via}`;
  return capitalised([name, how].filter(Boolean).join(', '));
}

export const claimId = ({ id }: Theorem, claim: number): string => `${id}-claim-${claim}`;

/** A sentence in pieces. One with a `target` is a link. */
export type Linked = readonly { readonly text: string; readonly target?: string }[];

/** The reason for a goal, with a link to the claim or the theorem that it cites. */
export function reasonOf({ reason, cites }: ProofStep, theorem: Theorem): Linked {
  const link = (words: string, text: string, target: string): Linked => {
    // The first word of a reason is never the citation, though a law may be named like it.
    const at = reason.indexOf(words, reason.indexOf(' '));
    return at < 0
      ? [{ text: reason }]
      : [{ text: reason.slice(0, at) }, { text, target }, { text: reason.slice(at + words.length) }];
  };
  if (typeof cites === 'number') return link(`claim ${cites}`, `claim ${cites}`, claimId(theorem, cites));
  const cited = theorem.earlier.findLast(({ derivation }) => derivation.title === cites?.title);
  return cited && cites ? link(cites.words, cited.name, cited.id) : [{ text: reason }];
}

/** `The proof uses a; b.`, or nothing. */
export const usesOf = ({ uses }: LawProof): Linked =>
  uses.flatMap(({ name, id }, i) => [
    { text: i === 0 ? 'The proof uses ' : '' },
    { text: name, target: id },
    { text: i < uses.length - 1 ? '; ' : '.' },
  ]);
