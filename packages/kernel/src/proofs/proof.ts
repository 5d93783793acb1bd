/** Proofs as plain data. Unknowns, cases and matches are named by their numbers, in the order that the kernel has. */

/** A set of types in hexadecimal. */
export type TypesText = string;

export type Side = 'left' | 'right';

/** One inference. It leaves a list of goals. */
export type Move =
  /** The two sides are equal. In a proof of evaluation: the right side has reached its result. */
  | { readonly by: 'same' }
  /** One goal for each step of the left side. For should-convergence, first the goal for a left side that is lost. */
  | { readonly by: 'steps' }
  /** For should-convergence: the same without that first goal, where the left side surely steps. It is no progress. */
  | { readonly by: 'moves' }
  /** A step of the right side. */
  | { readonly by: 'reduce'; readonly rule: number; readonly match: number }
  /** A step by an earlier theorem, anywhere in one side. */
  | {
      readonly by: 'rewrite';
      readonly side: Side;
      readonly path: readonly number[];
      readonly theorem: string;
      readonly schema: number;
      readonly backwards: boolean;
      readonly match: number;
    }
  /**
   * A part of one side is made equal to a part of the other, since the two are an instance of a theorem. Without a
   * theorem they are one of the very law that is being proved.
   */
  | {
      readonly by: 'bridge';
      readonly left: readonly number[];
      readonly right: readonly number[];
      readonly theorem?: string;
    }
  /** A part of the right side is replaced by its result, by an earlier theorem or by the induction hypothesis. */
  | { readonly by: 'evaluate'; readonly theorem: string; readonly path: readonly number[] }
  /** The goal becomes a hypothesis of the induction, or is an instance of one. */
  | { readonly by: 'claim' | 'use'; readonly claim: number }
  /**
   * A part is replaced by a new unknown wherever it occurs, or `only` at these paths of the two sides. Without `types`,
   * the part is a context.
   */
  | {
      readonly by: 'generalise';
      readonly side: Side;
      readonly path: readonly number[];
      readonly types?: TypesText;
      readonly only?: Readonly<Record<Side, readonly (readonly number[])[]>>;
    }
  /** Case splits: an unknown has these types, has this head, is the empty context, or is this argument; or it is not. */
  | { readonly by: 'types'; readonly unknown: number; readonly types: TypesText }
  | { readonly by: 'head'; readonly unknown: number; readonly head: number }
  | { readonly by: 'empty'; readonly unknown: number }
  | { readonly by: 'argument'; readonly unknown: number; readonly index: number }
  /** A polynomial is zero or not; at least zero or not; or zero, positive or negative. */
  | {
      readonly by: 'compare';
      readonly relation: '=' | '>=' | '<>';
      readonly value: readonly { readonly coefficient: string; readonly factors: readonly number[] }[];
    }
  /** The facts, times these factors, add up to a false one. */
  | { readonly by: 'absurd'; readonly factors: readonly string[] };

/** A move, and a proof of each goal that it leaves. */
export interface Proof {
  readonly move: Move;
  readonly then: readonly Proof[];
}

/** One direction of one schema: a proof of each premise of the context lemma. */
export interface Direction {
  /** The unknown that fills the markers, if they stand on context segments. */
  readonly filler?: number;
  /** The rules whose steps an outer induction counts, if the proof uses the law itself. */
  readonly counted?: readonly number[];
  readonly cases: readonly Proof[];
}

/** A transformation of the file, a reduction without the context that its sides share, or a rule in input syntax. */
export type Subject = { readonly law: string } | { readonly reduction: number } | { readonly lemma: string };

export type Entry =
  /** The subject preserves convergence and outcomes, or should-convergence, in every context. */
  | {
      readonly kind: 'equivalence';
      readonly subject: Subject;
      readonly should: boolean;
      /** For each schema, from left to right and back. A reduction that chooses may lack the first. */
      readonly directions: readonly (readonly [Direction | null, Direction])[];
    }
  /** In the context of a reduction, every term of each type reduces to a term of the types beside it. */
  | {
      readonly kind: 'evaluation';
      readonly reduction: number;
      readonly results: readonly (readonly [TypesText, TypesText])[];
      readonly cases: readonly (readonly Proof[])[];
    };

/** The name by which later proofs use a theorem. */
export const equivalenceName = (subject: Subject, should: boolean): string =>
  `${should ? 'should ' : ''}${'law' in subject ? `law ${subject.law}` : 'lemma' in subject ? `lemma ${subject.lemma}` : `reduction ${subject.reduction}`}`;

export const evaluationName = (reduction: number): string => `evaluation ${reduction}`;

export const readTypes = (text: TypesText): bigint => BigInt(`0x${text}`);
export const writeTypes = (types: bigint): TypesText => types.toString(16);
