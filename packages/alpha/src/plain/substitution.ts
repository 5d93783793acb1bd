/**
 * `s[x:=t]` on plain terms, avoiding capture. It goes as far as is right for every instance. What remains stays written
 * as a substitution, so the result always has the instances of the argument, up to α.
 */
import { substituteVariables } from '@lrsx/evaluate/internal';
import {
  asSubstitution,
  isMetaName,
  partsOf,
  printTerm,
  substitutionTerm,
  VAR,
  type EnvironmentItem,
  type SubstitutionParts,
  type Term,
} from '@lrsx/syntax';
import { refuse, type Facts } from '@lrsx/syntax/internal';
import { isGround, withParts } from './names.js';

type Entries = SubstitutionParts['entries'];

function push(facts: Facts, body: Term, all: Entries): Term {
  const entries = all.filter(({ variable }) => !facts.fresh(variable, body));
  if (entries.length === 0) return body;
  if (isGround(body) && entries.every(({ variable, term }) => !isMetaName(variable) && isGround(term)))
    return (
      substituteVariables(body, new Map(entries.map(({ variable, term }) => [variable, term]))) ??
      refuse(
        'no-room',
        `in ${printTerm(body)}, a symbol takes a replaced variable itself, which leaves no room for a term`,
      )
    );
  /** Whether the substitution may go under the binder. */
  const passes = (binder: string): boolean =>
    entries.every(({ variable, term }) => facts.distinct(binder, variable) && facts.fresh(binder, term));
  const argument = (arg: Term): Term | undefined => {
    if (arg.kind === 'variable') return entries.every(({ variable }) => facts.fresh(variable, arg)) ? arg : undefined;
    if (arg.kind !== 'bind') return push(facts, arg, entries);
    if (entries.every(({ variable }) => facts.fresh(variable, arg))) return arg;
    const inner = passes(arg.variable) ? argument(arg.body) : undefined;
    return inner && { ...arg, body: inner };
  };
  if (body.kind === 'apply') {
    const [first] = body.args;
    const entry =
      body.symbol === VAR && entries.find(({ variable }) => first.kind === 'variable' && variable === first.name);
    if (entry) return entry.term;
    const args = body.args.map(argument);
    if (args.every((arg) => arg !== undefined)) return { ...body, args };
  }
  if (body.kind === 'context' && facts.bindersOf(body).length === 0)
    if (entries.every(({ variable }) => facts.avoids(body.name, variable)))
      return { ...body, body: push(facts, body.body, entries) };
  return substitutionTerm({ body, entries });
}

/** Carries out the substitutions in a part, innermost first. */
export function carryOut<Whole extends Term | EnvironmentItem>(facts: Facts, part: Whole): Whole {
  const whole = withParts(
    part,
    partsOf(part).map((each) => carryOut(facts, each)),
  );
  const substitution = whole.kind === 'apply' && asSubstitution(whole);
  return substitution ? (push(facts, substitution.body, substitution.entries) as Whole) : whole;
}
