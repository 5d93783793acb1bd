/** Input as it is written. Names have no sort yet, and every part keeps a token for messages to point at. */
import type { Located } from './log.js';

/** A term or an argument. */
export type Node =
  /** A name on its own: a variable, a constant, an expression variable, or a context variable around the hole. */
  | { readonly kind: 'name'; readonly at: Located }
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

/** A part of an environment. A chain with no class is spelt `VV|x,s|`. */
export type Item =
  | { readonly kind: 'environment'; readonly at: Located }
  | { readonly kind: 'binding'; readonly at: Located; readonly body: Node }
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
  | { readonly kind: 'environment'; readonly at: Located; readonly env: readonly Item[]; readonly context: Node };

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
}

/** One statement of a file. One with a syntax error keeps the name that it introduces and has no clauses. */
export type Statement = { readonly at: Located } & (
  | { readonly kind: 'import'; readonly path: Located }
  | { readonly kind: 'define'; readonly name: Located; readonly extends: boolean; readonly clauses?: readonly Clause[] }
  | { readonly kind: 'rule'; readonly label: Label; readonly clause?: Clause }
  | { readonly kind: 'answer' | 'equation'; readonly clause: Clause }
  | { readonly kind: 'prefix'; readonly classes: readonly Located[] }
  | { readonly kind: 'fork'; readonly classes: readonly Located[]; readonly clause: Clause }
  | { readonly kind: 'sufficient'; readonly classes: readonly Located[] }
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

/** Visits every node and item of a clause in the order of the text, with the node that it lies directly in. */
export function walk(clause: Clause, visit: (part: Node | Item, parent?: Node | Item) => void): void {
  const go = (part: Node | Item, parent?: Node | Item): void => {
    visit(part, parent);
    if (part.kind === 'apply') for (const arg of part.args) go(arg, part);
    if (part.kind === 'letrec') for (const item of part.env) go(item, part);
    if ('body' in part) go(part.body, part);
  };
  for (const term of clause.terms) go(term);
  for (const condition of clause.where) {
    if (condition.kind === 'non-empty') continue;
    for (const part of condition.kind === 'expression' ? [condition.term] : condition.env) go(part);
    go(condition.context);
  }
}
