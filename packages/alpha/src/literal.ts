/** Between constrained expressions and scoped ones. */
import {
  HOLE,
  LAMBDA,
  variableTerm,
  type ConstrainedExpression,
  type ContextClasses,
  type EnvironmentItem,
  type NonCapture,
  type Term,
} from '@lrsx/syntax';
import type { Atom, Scoped, ScopedRule } from '@lrsx/syntax/internal';
import { map, type Either } from 'fp-ts/lib/Either.js';
import { Heads } from './heads.js';
import { Scope } from './scope.js';
import { valueOf, readRule, type Instability } from './stability.js';

/** The instances of a constrained expression, up to α-equivalence; with the names of its atoms. */
export function toScoped(
  classes: ContextClasses,
  { term, constraints }: ConstrainedExpression,
): Either<Instability, { readonly expression: Scoped; readonly names: readonly string[] }> {
  const lift = map((rule: ScopedRule) => {
    const nonEmpty = rule.nonEmpty.flatMap((group) => (group.length === 1 ? [rule.slots[group[0]].name] : []));
    const scope = Scope.of(new Heads(classes), {
      instances: [{ rule, values: rule.slots.map(valueOf) }],
      nonEmpty,
    }) as Scope;
    return { expression: scope.lift(0, 'left'), names: scope.names };
  });
  return lift(readRule(classes, { left: term, right: term, constraints }, 'transformation'));
}

/** Writes a scoped expression with names. A copy keeps the names of its meta-variables, so it shows no renaming. */
export function toLiteral(expression: Scoped, names: readonly string[] = []): ConstrainedExpression {
  const nonEmptyEnvironments = new Set<string>();
  const nonCapture: NonCapture[] = [];
  const binders = new Map<Atom, Term>();
  const nameOf = (atom: Atom): string => names[atom] ?? `X:${atom}`;
  const write = (node: Scoped, visible: readonly Atom[]): Term | EnvironmentItem => {
    const { name, cls, nonEmpty } = node.head;
    const variable = nameOf(node.binds[0]);
    for (const binder of node.kind === 'letrec' ? node.parts.slice(1) : [node]) declare(binder);
    const parts = node.parts.map((part) => write(part, [...visible, ...node.scope]));
    const body = parts[0] as Term;
    const written = ((): Term | EnvironmentItem => {
      switch (node.kind) {
        case 'hole':
          return HOLE;
        case 'apply':
          return { kind: 'apply', symbol: name, args: parts as Term[] };
        case 'bound':
          return { kind: 'variable', name: nameOf(node.uses[0]) };
        case 'bind':
        case 'binding':
          return { kind: node.kind, variable, body };
        case 'letrec':
          return { kind: 'letrec', env: parts.slice(1) as EnvironmentItem[], body };
        case 'context':
          return { kind: 'context', name, cls: cls?.name ?? '', body };
        case 'chain':
          return { kind: 'chain', name, cls: cls?.name ?? '', variable, body };
        default:
          return { kind: node.kind, name };
      }
    })();
    if (node.kind === 'environment' && nonEmpty) nonEmptyEnvironments.add(name);
    if (name !== '' && node.kind !== 'apply')
      for (const atom of visible)
        if (!node.uses.includes(atom)) nonCapture.push(apart(written, binders.get(atom) as Term));
    return written;
  };
  const declare = ({ kind, binds, head: { name, cls } }: Scoped): void => {
    const variable = nameOf(binds[0]);
    const within = (item: EnvironmentItem): Term => ({ kind: 'letrec', env: [item], body: HOLE });
    if (kind === 'environment') binders.set(binds[0], within({ kind, name }));
    else if (kind === 'context') binders.set(binds[0], { kind, name, cls: cls?.name ?? '', body: HOLE });
    else binders.set(binds[0], { kind: 'apply', symbol: LAMBDA, args: [{ kind: 'bind', variable, body: HOLE }] });
    if (kind === 'chain')
      binders.set(binds[1], within({ kind, name, cls: cls?.name ?? '', variable, body: variableTerm(variable) }));
  };
  const term = write(expression, []) as Term;
  return { term, constraints: { nonEmptyContexts: [], nonEmptyEnvironments: [...nonEmptyEnvironments], nonCapture } };
}

function apart(subject: Term | EnvironmentItem, context: Term): NonCapture {
  if (subject.kind === 'environment' || subject.kind === 'binding')
    return { kind: 'environment', env: [subject], context };
  if (subject.kind === 'chain')
    return { kind: 'environment', env: [{ ...subject, body: variableTerm(subject.variable) }], context };
  if (subject.kind === 'variable') return { kind: 'expression', term: variableTerm(subject.name), context };
  return { kind: 'expression', term: subject.kind === 'context' ? { ...subject, body: HOLE } : subject, context };
}
