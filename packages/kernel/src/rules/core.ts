/** A reduction without the context that its two sides share. Nothing rests on how that context is chosen. */
import { HOLE, plug, printEnvironment, printTerm, type Term } from '@lrsx/syntax';
import type { Rewrite } from './scopes.js';

export interface Core extends Rewrite {
  readonly context: Term;
}

/** The one part in which two terms differ, and the term around it. */
function difference(a: Term, b: Term): [Term, Term, Term] | undefined {
  if (a.kind === 'context' && b.kind === 'context' && a.name === b.name) return [{ ...a, body: HOLE }, a.body, b.body];
  if (a.kind === 'letrec' && b.kind === 'letrec' && printEnvironment(a.env) === printEnvironment(b.env))
    return [{ ...a, body: HOLE }, a.body, b.body];
  if (a.kind !== 'apply' || b.kind !== 'apply' || a.symbol !== b.symbol) return undefined;
  const [i, ...others] = a.args.flatMap((each, at) => (printTerm(each) === printTerm(b.args[at]) ? [] : [at]));
  if (i === undefined || others.length > 0 || ['bind', 'variable'].includes(a.args[i].kind)) return undefined;
  return [{ ...a, args: a.args.with(i, HOLE) }, a.args[i], b.args[i]];
}

/** The shared context ends with its last context variable, if it has one. */
export function coreOf({ left, right, constraints }: Rewrite): Core {
  let core: Core = { left, right, constraints, context: HOLE };
  let atVariable: Core | undefined;
  for (let next = difference(left, right); next; next = difference(core.left, core.right)) {
    core = { left: next[1], right: next[2], constraints, context: plug(core.context, next[0]) };
    if (next[0].kind === 'context') atVariable = core;
  }
  return atVariable ?? core;
}
