/** `s[x:=t]` on ground terms, and the instances of a side that may hold it. */
import { asSubstitution, substitute, SUBSTITUTION, VAR, type Substitution, type Term } from '@lrsx/syntax';
import { children, someNode, withChildren } from './positions.js';
import { freeVariables, nameSupply, renameBinders, satisfiesLvc, variablesOf } from './variables.js';

/** Whether a side of a rule holds a substitution. */
export const hasSubstitution = (side: Term): boolean =>
  someNode(side, (node) => node.kind === 'apply' && node.symbol === SUBSTITUTION);

/**
 * Puts each term for the free `var x` of its name, simultaneously, and renames the binders that would capture. Where a
 * symbol other than `var` takes the variable, only a variable fits: for any other term there is no result.
 */
export function substituteVariables(body: Term, terms: ReadonlyMap<string, Term>): Term | undefined {
  const clashing = new Set([...terms].flatMap(([name, term]) => [name, ...freeVariables(term)]));
  const fresh = nameSupply(variablesOf(body, new Set(clashing)));
  let fits = true;
  // After the renaming, every occurrence of a name in `terms` is free.
  const visit = (node: Term): Term => {
    const variable = node.kind === 'apply' && node.symbol === VAR ? node.args[0] : node;
    const term = variable.kind === 'variable' ? terms.get(variable.name) : undefined;
    if (!term) return withChildren(node, children(node).map(visit));
    if (variable !== node) return term;
    if (term.kind === 'apply' && term.symbol === VAR) return term.args[0];
    fits = false;
    return node;
  };
  const result = visit(renameBinders(body, (name) => (clashing.has(name) ? fresh(name) : name)));
  return fits ? result : undefined;
}

/** Carries out all substitutions, innermost first. */
function carryOut(term: Term): Term | undefined {
  const parts: Term[] = [];
  for (const child of children(term)) {
    const part = carryOut(child);
    if (!part) return undefined;
    parts.push(part);
  }
  const whole = withChildren(term, parts);
  const substitution = asSubstitution(whole);
  if (!substitution) return whole;
  const terms = new Map(substitution.entries.map((entry) => [entry.variable, entry.term]));
  return terms.size === substitution.entries.length ? substituteVariables(substitution.body, terms) : undefined;
}

/**
 * The instance of a side: `ρ` is applied literally, and then its substitutions are carried out. Undefined if that is
 * no instance, because it breaks the LVC or gives one substitution the same variable twice.
 */
export function instantiate(side: Term, ρ: Substitution): Term | undefined {
  const literal = substitute(side, ρ);
  if (!satisfiesLvc(literal)) return undefined;
  return hasSubstitution(side) ? carryOut(literal) : literal;
}
