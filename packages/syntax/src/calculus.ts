/** What an input file declares, as plain data. */
import type { Diagnostic, Place } from './diagnostic.js';
import type { ConstrainedExpression, Constraints, Term } from './term.js';

/** The type of an argument: a variable, or an expression under that many binders. */
export type ArgumentType = 'variable' | number;

/** A function symbol with its syntactic type. */
export interface FunctionSymbol {
  readonly name: string;
  readonly args: readonly ArgumentType[];
}

/** The language of a file. Placeholders, which occur only in constraints, are not part of it. */
export interface Signature {
  readonly symbols: readonly FunctionSymbol[];
  readonly letrec: boolean;
}

/**
 * One alternative of a grammar: a term with exactly one hole, and anonymous meta-variables.
 * The class `A` in `app A S` is the context application `A[[.]]`. Context variables stand only on the path to the
 * hole. There are no chains, concrete variables or non-capture constraints.
 */
export type Production = ConstrainedExpression;

/** `define name ::= productions` */
export interface ClassDefinition {
  readonly name: string;
  readonly productions: readonly Production[];
  readonly place?: Place;
}

/** A letrec rewrite rule. `{SR,lbeta,2}` and `{lbeta,2}` both have the name `lbeta` and the variant 2. */
export interface Rule {
  readonly name: string;
  readonly variant?: number;
  readonly left: Term;
  readonly right: Term;
  readonly constraints: Constraints;
  readonly place?: Place;
}

/** `ANSWER term ==> outcome where constraints` */
export interface Answer extends ConstrainedExpression {
  /** Absent for a plain answer. Symbols that occur only in outcomes are not in the signature. */
  readonly outcome?: Term;
  readonly place?: Place;
}

/** `union SR,name = SR,a | SR,b`, or the same for transformations. Members are names of rules, never of unions. */
export interface Union {
  readonly kind: 'reduction' | 'transformation';
  readonly name: string;
  readonly members: readonly string[];
}

/** `declare prefix K1 K2 = (K3,K4)` */
export interface PrefixEntry {
  readonly classes: readonly [string, string];
  readonly common: string;
  readonly rest: string;
  readonly place?: Place;
}

/** `declare fork K1 K2 = (K3,K4,K5,d)`, where `d` has the holes `[.1]` and `[.2]`. */
export interface ForkEntry {
  readonly classes: readonly [string, string];
  readonly common: string;
  readonly rests: readonly [string, string];
  readonly fork: Term;
  readonly place?: Place;
}

/** Rules by their label. Without a variant, all rules of that name. */
export interface RuleReference {
  readonly kind: 'reduction' | 'transformation';
  readonly name: string;
  readonly variant?: number;
}

/** `"output" <- overlap (rule).l all`: the left side gives forking overlaps, the right side commuting ones. */
export interface OverlapCommand {
  readonly output?: string;
  readonly rule: RuleReference;
  readonly side: 'left' | 'right';
  readonly against: 'all' | RuleReference;
  readonly place?: Place;
}

/** `left =?= right where constraints` */
export interface Equation {
  readonly left: Term;
  readonly right: Term;
  readonly constraints: Constraints;
  readonly place?: Place;
}

/** A program calculus with the transformations to prove in it. */
export interface Calculus {
  readonly signature: Signature;
  /** The classes of contexts. */
  readonly classes: readonly ClassDefinition[];
  /** The classes of terms: their productions have no hole. Absent if there are none, as are the next three. */
  readonly termClasses?: readonly ClassDefinition[];
  /** `declare integers N`: the name of that term class. It is not in `termClasses`, nor its members in `signature`. */
  readonly integers?: string;
  /** `declare closed` */
  readonly closed?: true;
  /** `declare programs P`: the name of that term class. */
  readonly programs?: string;
  readonly reductions: readonly Rule[];
  readonly answers: readonly Answer[];
  /** Those of imported files come first. */
  readonly transformations: readonly Rule[];
  /** The names of the transformations with a rule in the file itself, in its order. The others only help. */
  readonly goals: readonly string[];
  /** `{SR,name,+}`: claims, used only once proved. `name` is that of a reduction or union, or several with `|`. */
  readonly closures: readonly Rule[];
  readonly unions: readonly Union[];
  /** Classes with a context lemma, by `declare sufficient`. */
  readonly sufficient: readonly string[];
  /** Names of the reductions that count as cost, by `declare cost SR,a SR,b`; unions are expanded. */
  readonly cost: readonly string[];
  /** Names of transformations that no join may use, by `ignore`; unions are expanded. */
  readonly ignored: readonly string[];
  /** `restrict name uses`: a join has at most `uses` steps of these transformations together. */
  readonly restrictions: readonly { readonly names: readonly string[]; readonly uses: number }[];
  readonly prefixTable: readonly PrefixEntry[];
  readonly forkTable: readonly ForkEntry[];
  readonly commands: readonly OverlapCommand[];
  readonly equations: readonly Equation[];
  readonly warnings: readonly Diagnostic[];
}
