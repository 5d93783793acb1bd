/** Which ground terms are programs of a calculus. */
import { asInteger, isMetaName, type ArgumentType, type Calculus, type Term } from '@lrsx/syntax';
import { inTermClass } from './classes.js';
import { children } from './positions.js';
import { bindersOf, freeVariables, satisfiesLvc } from './variables.js';

/** Why `term` is no ground expression of the language, if it is none. */
function faultOfExpression({ signature, integers }: Calculus, root: Term): string | undefined {
  const types = new Map(signature.symbols.map(({ name, args }) => [name, args]));
  const pending: [Term, ArgumentType][] = [[root, 0]];
  for (const [term, type] of pending) {
    const names = term.kind === 'variable' ? [term.name] : bindersOf(term);
    const open = term.kind === 'letrec' && term.env.some(({ kind }) => kind !== 'binding');
    if (open || ['meta', 'context', 'hole'].includes(term.kind) || names.some(isMetaName)) return 'it is not ground';
    if ((term.kind === 'variable') !== (type === 'variable')) return 'it is ill typed';
    if (type === 'variable') continue;
    if ((term.kind === 'bind') !== type > 0) return 'it is ill typed';
    if (term.kind === 'bind') pending.push([term.body, type - 1]);
    else if (term.kind === 'apply') {
      const args = types.get(term.symbol) ?? (integers !== undefined && asInteger(term) !== undefined ? [] : undefined);
      if (!args) return `the language has no symbol ${term.symbol}`;
      if (args.length !== term.args.length) return 'it is ill typed';
      term.args.forEach((arg, index) => pending.push([arg, args[index]]));
    } else if (signature.letrec) for (const child of children(term)) pending.push([child, 0]);
    else return 'the language has no letrec';
  }
  return satisfiesLvc(root) ? undefined : 'a letrec in it is empty or binds a name twice';
}

/** Why `term` is no program, as a clause; undefined if it is one. */
export function whyNoProgram(calculus: Calculus, term: Term): string | undefined {
  const fault = faultOfExpression(calculus, term);
  if (fault) return fault;
  const [free] = calculus.closed ? freeVariables(term) : [];
  if (free !== undefined) return `programs are closed, and ${free} is free in it`;
  const { programs } = calculus;
  if (programs === undefined || inTermClass(calculus, programs, term)) return undefined;
  return `programs are the members of ${programs}, and it is none`;
}

/** Whether `term` is a ground expression of the language that meets `declare closed` and `declare programs`. */
export const isProgram = (calculus: Calculus, term: Term): boolean => whyNoProgram(calculus, term) === undefined;
