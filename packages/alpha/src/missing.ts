/** Writes a missing non-capture constraint as a user would. */
import { HOLE, LAMBDA, occurrences, variableTerm, type NonCapture, type Rule, type Term } from '@lrsx/syntax';
import type { Slot } from '@lrsx/syntax/internal';

type Variable = Pick<Slot, 'name' | 'sort'>;

/** The constraint that `subject` does not mention `binder`, from their occurrences in the rule. */
export function constraint(subject: Variable, binder: Variable, rule: Pick<Rule, 'left' | 'right'>): NonCapture {
  const all = occurrences([rule.left, rule.right]);
  const write = ({ name, sort }: Variable): Term => {
    const at = all.findIndex((each) => each.name === name);
    const cls = all[at].cls ?? '';
    if (sort === 'environment') return { kind: 'letrec', env: [{ kind: sort, name }], body: HOLE };
    if (sort === 'context') return { kind: sort, name, cls, body: HOLE };
    if (sort !== 'chain') return sort === 'variable' ? variableTerm(name) : { kind: 'meta', name };
    const variable = all[at + 1].name;
    return { kind: 'letrec', env: [{ kind: sort, name, cls, variable, body: variableTerm(variable) }], body: HOLE };
  };
  const abstraction: Term = {
    kind: 'apply',
    symbol: LAMBDA,
    args: [{ kind: 'bind', variable: binder.name, body: HOLE }],
  };
  const context = binder.sort === 'variable' ? abstraction : write(binder);
  const term = write(subject);
  return term.kind === 'letrec'
    ? { kind: 'environment', env: term.env, context }
    : { kind: 'expression', term, context };
}
