/** Where the text mentions each symbol, and in what role. */
import type { Signature } from '../../calculus.js';
import { isMetaName, LAMBDA, VAR } from '../../term.js';
import type { Located } from '../log.js';
import { childrenOf, type Item, type Node, type Statement } from '../surface.js';

/** `left` and `right` are the sides of a reduction; `terms` and `contexts` are the two kinds of grammar. */
export type Role = 'terms' | 'contexts' | 'left' | 'right' | 'answer' | 'law';

/** One occurrence of a symbol or of an expression variable. */
export interface Mention {
  readonly at: Located;
  readonly statement: Statement;
  readonly role: Role;
  /** How many symbols and `letrec`s stand above it. Contexts do not count. */
  readonly depth: number;
  /** The symbol above it with the number of the argument, such as `if 0`. Empty at the top. */
  readonly slot: string;
  /** Whether it is the whole body of a binder. */
  readonly isBody: boolean;
}

/** The mentions by name, in the order of the text. `\` and `var` are left out: nobody mistypes their way to them. */
export interface Mentions {
  readonly symbols: ReadonlyMap<string, readonly Mention[]>;
  readonly metas: ReadonlyMap<string, readonly Mention[]>;
}

function rolesOf(statement: Statement, isTermClass: (name: string) => boolean): [Node, Role][] {
  if (statement.kind === 'answer') return [[statement.clause.terms[0], 'answer']];
  if (statement.kind === 'define')
    return (statement.clauses ?? []).map(({ terms }) => [
      terms[0],
      isTermClass(statement.name.text) ? 'terms' : 'contexts',
    ]);
  if (statement.kind !== 'rule' || statement.label.closure) return [];
  const isLaw = statement.label.kind === 'transformation';
  return (statement.clause?.terms ?? []).map((side, i) => [side, isLaw ? 'law' : i === 0 ? 'left' : 'right']);
}

/** The mentions in the grammars, reductions, answers and laws of a well-typed input. */
export function mentionsIn(
  statements: readonly Statement[],
  signature: Signature,
  isTermClass: (name: string) => boolean,
): Mentions {
  const types = new Map(signature.symbols.map(({ name, args }) => [name, args]));
  const found = { symbols: new Map<string, Mention[]>(), metas: new Map<string, Mention[]>() };
  const visit = (part: Node | Item, where: Omit<Mention, 'at'>): void => {
    const name = part.at.text;
    if (part.kind === 'name' || part.kind === 'apply') {
      const table = isMetaName(name)
        ? found.metas
        : types.has(name) && name !== LAMBDA && name !== VAR && found.symbols;
      if (table && !table.has(name)) table.set(name, []);
      if (table) table.get(name)!.push({ ...where, at: part.at });
    }
    childrenOf(part).forEach((child, i) => {
      if (part.kind === 'apply' && types.get(name)?.[i] === 'variable') return;
      const descends = part.kind === 'apply' || part.kind === 'letrec';
      const below = descends && { depth: where.depth + 1, slot: `${name} ${part.kind === 'apply' ? i : ''}` };
      visit(child, { ...where, ...below, isBody: part.kind === 'bind' });
    });
  };
  for (const statement of statements)
    for (const [node, role] of rolesOf(statement, isTermClass))
      visit(node, { statement, role, depth: 0, slot: '', isBody: false });
  return found;
}
