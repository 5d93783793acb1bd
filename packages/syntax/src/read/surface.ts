/** Input as it is written. Names have no sort yet, and every part keeps a token for messages to point at. */
import type { Relation } from '../term.js';
import type { Located } from './log.js';

/** A term or an argument. */
export type Node =
  /** A name on its own: a variable, a constant, an expression variable, or a context variable around the hole. */
  | { readonly kind: 'name'; readonly at: Located }
  /** `D^K` with no brackets: a context around the hole, or a member of a term class. `S^_` is any expression. */
  | { readonly kind: 'classed'; readonly at: Located; readonly cls: Located }
  /** `body[X:=t]`. `at` is the bracket. */
  | { readonly kind: 'substitution'; readonly at: Located; readonly body: Node; readonly entries: readonly Entry[] }
  | {
      readonly kind: 'apply';
      readonly at: Located;
      readonly strict?: readonly number[];
      readonly args: readonly Node[];
    }
  | { readonly kind: 'context'; readonly at: Located; readonly cls?: Located; readonly body: Node }
  | { readonly kind: 'bind'; readonly at: Located; readonly body: Node }
  | { readonly kind: 'letrec'; readonly at: Located; readonly env: readonly Item[]; readonly body: Node }
  | { readonly kind: 'hole'; readonly at: Located };

/** `X:=t` */
export interface Entry {
  readonly variable: Located;
  readonly term: Node;
}

/** A side of a comparison. `at` is a number, a name or an operator. */
export type Operand =
  | { readonly kind: 'atom'; readonly at: Located }
  | { readonly kind: '+' | '-' | '*'; readonly at: Located; readonly left: Operand; readonly right: Operand };

/** A part of an environment. A chain with no class is spelt `VV|x,s|`. */
export type Item =
  | { readonly kind: 'environment'; readonly at: Located }
  | { readonly kind: 'binding'; readonly at: Located; readonly body: Node; readonly dots?: Located }
  | {
      readonly kind: 'chain';
      readonly at: Located;
      readonly cls?: Located;
      readonly variable: Located;
      readonly body: Node;
    };

/** One constraint after `where`. */
export type Condition =
  | { readonly kind: 'non-empty'; readonly at: Located; readonly sort: 'context' | 'environment' }
  | { readonly kind: 'expression'; readonly at: Located; readonly term: Node; readonly context: Node }
  | { readonly kind: 'environment'; readonly at: Located; readonly env: readonly Item[]; readonly context: Node }
  /** `X # t`, where `at` is the variable. A name on its own may stand for something of any sort. */
  | { readonly kind: 'fresh'; readonly at: Located; readonly term: Node }
  | { readonly kind: 'fresh-environment'; readonly at: Located; readonly env: readonly Item[] }
  | {
      readonly kind: 'member';
      readonly at: Located;
      readonly term: Node;
      readonly cls: Located;
      readonly negated: boolean;
    }
  /** Of integers, or `X /= Y`. */
  | {
      readonly kind: 'comparison';
      readonly at: Located;
      readonly relation: Relation;
      readonly left: Operand;
      readonly right: Operand;
    };

/** Terms that share their meta-variables, with the constraints on them. */
export interface Clause {
  readonly terms: readonly Node[];
  readonly where: readonly Condition[];
}

/** `SR,name,2` and the like. `at` is the name. */
export interface Label {
  readonly at: Located;
  readonly kind: 'reduction' | 'transformation';
  readonly variant?: number;
  readonly closure: boolean;
  /** The names in `{SR,a|b,+}`. */
  readonly members?: readonly Label[];
}

/** One statement of a file. One with a syntax error keeps the name that it introduces and has no clauses. */
export type Statement = { readonly at: Located } & (
  | { readonly kind: 'import'; readonly path: Located }
  | {
      readonly kind: 'define';
      readonly name: Located;
      readonly extends: boolean;
      readonly clauses?: readonly Clause[];
      /** Whether a definition with a syntax error looks like one of contexts. */
      readonly showsHole?: boolean;
    }
  | { readonly kind: 'rule'; readonly label: Label; readonly clause?: Clause }
  | { readonly kind: 'answer' | 'equation'; readonly clause: Clause }
  | { readonly kind: 'prefix'; readonly classes: readonly Located[] }
  | { readonly kind: 'fork'; readonly classes: readonly Located[]; readonly clause: Clause }
  | { readonly kind: 'sufficient'; readonly classes: readonly Located[] }
  | { readonly kind: 'closed' }
  | { readonly kind: 'programs' | 'integers'; readonly name: Located }
  | { readonly kind: 'union'; readonly label: Label; readonly members: readonly Label[] }
  | { readonly kind: 'cost' | 'ignore'; readonly labels: readonly Label[] }
  | { readonly kind: 'restrict'; readonly labels: readonly Label[]; readonly uses: number }
  | {
      readonly kind: 'overlap';
      readonly output?: string;
      readonly label: Label;
      readonly side: 'left' | 'right';
      readonly against?: Label;
    }
);

/** The statements of one kind. */
export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

/** Selects the statements of one kind. */
export const ofKind = <Kind extends Statement['kind']>(all: readonly Statement[], kind: Kind): StatementOf<Kind>[] =>
  all.filter((statement): statement is StatementOf<Kind> => statement.kind === kind);

/** The terms of a statement, with their constraints. */
export const clausesOf = (statement: Statement): readonly Clause[] =>
  statement.kind === 'define'
    ? (statement.clauses ?? [])
    : 'clause' in statement && statement.clause
      ? [statement.clause]
      : [];

/** The direct parts of a node or an item, in the order of the text. */
export function childrenOf(part: Node | Item): readonly (Node | Item)[] {
  if (part.kind === 'apply') return part.args;
  if (part.kind === 'letrec') return [...part.env, part.body];
  if (part.kind === 'substitution') return [part.body, ...part.entries.map(({ term }) => term)];
  return 'body' in part ? [part.body] : [];
}

/** Visits every node and item of a clause in the order of the text, with the node that it lies directly in. */
export function walk(clause: Clause, visit: (part: Node | Item, parent?: Node | Item) => void): void {
  const go = (part: Node | Item, parent?: Node | Item): void => {
    visit(part, parent);
    for (const child of childrenOf(part)) go(child, part);
  };
  for (const term of clause.terms) go(term);
  for (const condition of clause.where) {
    // In `X # Y`, the place of `Y` does not show its sort.
    if ('term' in condition && !(condition.kind === 'fresh' && condition.term.kind === 'name')) go(condition.term);
    if ('env' in condition) for (const item of condition.env) go(item);
    if ('context' in condition) go(condition.context);
  }
}
