/**
 * The syntactic types of function symbols. The first use of a symbol fixes its arity and its binders. Whether a plain
 * argument is a variable is inferred from all uses together, and is assumed only if no use shows an expression there.
 */
import type { ArgumentType, FunctionSymbol } from '../calculus.js';
import { LAMBDA, VAR } from '../term.js';
import type { Located } from './log.js';
import { walk, type Clause, type Node } from './surface.js';

/** A symbol, with the use that gave it its type if that is in the input. */
export interface TypedSymbol extends FunctionSymbol {
  readonly at?: Located;
}

const BUILT_IN: readonly FunctionSymbol[] = [
  { name: LAMBDA, args: [1] },
  { name: VAR, args: ['variable'] },
];

/** The number of binders at the top of an argument. */
export const orderOf = (node: Node): number => (node.kind === 'bind' ? 1 + orderOf(node.body) : 0);

/** The names that a clause binds, substitutes for, or puts under `var`. */
export function evidentVariables(clause: Clause): Set<string> {
  const names = new Set<string>();
  walk(clause, (part, parent) => {
    if (part.kind === 'bind' || part.kind === 'binding') names.add(part.at.text);
    else if (part.kind === 'substitution') for (const { variable } of part.entries) names.add(variable.text);
    else if (part.kind === 'chain') names.add(part.variable.text);
    else if (part.kind === 'name' && parent?.kind === 'apply' && parent.at.text === VAR) names.add(part.at.text);
  });
  for (const { kind, at } of clause.where) if (kind === 'fresh' || kind === 'fresh-environment') names.add(at.text);
  return names;
}

/** An argument position, or a name in one clause. Linked cells hold the same sort. */
interface Cell {
  sort?: 'variable' | 'expression';
  readonly links: Cell[];
}

function spread(cells: readonly Cell[], sort: Cell['sort']): void {
  const pending = cells.filter((cell) => cell.sort === sort);
  for (let cell; (cell = pending.pop());)
    for (const linked of cell.links)
      if (!linked.sort) {
        linked.sort = sort;
        pending.push(linked);
      }
}

/** The types of all symbols in `clauses`, beside those `known`. Uses that disagree are left for `Scope` to report. */
export function inferSymbols(
  clauses: readonly Clause[],
  known: readonly FunctionSymbol[],
  namesClass: (at: Located) => boolean,
): Map<string, TypedSymbol> {
  const cells: Cell[] = [];
  const cell = (sort?: Cell['sort']): Cell => cells[cells.push({ sort, links: [] }) - 1];
  const symbols = new Map<string, TypedSymbol & { readonly positions: readonly Cell[] }>();
  for (const symbol of [...known, ...BUILT_IN]) {
    const positions = symbol.args.map((type) => cell(type === 'variable' ? type : 'expression'));
    symbols.set(symbol.name, { ...symbol, positions });
  }
  // A lower-case name that its clause does not show to be a variable is the same thing in all clauses.
  const constants = new Map<string, { readonly at: Located; readonly cell: Cell }>();

  for (const clause of clauses) {
    const variables = evidentVariables(clause);
    const names = new Map<string, Cell>();
    const cellOf = (at: Located): Cell => {
      const shared = at.kind !== 'meta' && !variables.has(at.text);
      const found = shared ? constants.get(at.text)?.cell : names.get(at.text);
      if (found) return found;
      const expression = at.kind === 'number' || namesClass(at) || (shared && symbols.has(at.text));
      const made = cell(variables.has(at.text) ? 'variable' : expression ? 'expression' : undefined);
      if (shared) constants.set(at.text, { at, cell: made });
      else names.set(at.text, made);
      return made;
    };
    walk(clause, (part, parent) => {
      if (part.kind === 'name' && parent?.kind !== 'apply') cellOf(part.at).sort ??= 'expression';
      if (part.kind !== 'apply') return;
      const { at, args } = part;
      const symbol = symbols.get(at.text) ?? {
        name: at.text,
        at,
        args: args.map(orderOf),
        positions: args.map(() => cell()),
      };
      symbols.set(at.text, symbol);
      args.forEach((arg, i) => {
        // A use with the wrong arity says nothing about the positions.
        const position = args.length === symbol.args.length ? symbol.positions[i] : cell();
        if (arg.kind !== 'name') position.sort ??= 'expression';
        else {
          position.links.push(cellOf(arg.at));
          cellOf(arg.at).links.push(position);
        }
      });
    });
  }
  spread(cells, 'expression');
  spread(cells, 'variable');

  const types = new Map<string, TypedSymbol>();
  for (const { name, at, args, positions } of symbols.values())
    types.set(name, {
      name,
      at,
      args: args.map((type, i): ArgumentType => (positions[i].sort === 'variable' ? 'variable' : type)),
    });
  for (const { at, cell: constant } of constants.values()) {
    const other = types.get(at.text);
    const earlier = !other || (other.at?.source === at.source && other.at.start > at.start);
    if (constant.sort !== 'variable' && earlier) types.set(at.text, { name: at.text, at, args: [] });
  }
  return types;
}
