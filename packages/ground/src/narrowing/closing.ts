/** From an instance with unknowns whose evaluations disagree to a ground one. */
import type { Observation } from '@lrsx/evaluate/internal';
import type { Substitution, Term } from '@lrsx/syntax';
import { disagree, type Run } from '../machine/machine.js';
import { programsOf } from '../search/candidate.js';
import { unknownsOf, type Unknown } from '../unknowns.js';
import { termOf } from '../values.js';
import { filledWith, type Instances } from './instances.js';

const INTEGERS = [0n, 1n, -1n, 2n];

/** Gives values to the integers of the arithmetic constraints that have none, so that these hold. */
export function withIntegers(instances: Instances, ρ: Substitution, tries = { left: 100 }): Substitution | undefined {
  const { equations } = instances;
  const known = instances.integersOf(ρ);
  const name = equations.inputs.find((input) => !known.has(input));
  if (name === undefined) return ρ;
  const near = equations.boundaries(name, known).flatMap((value) => [value, value + 1n, value - 1n]);
  for (const value of new Set([...INTEGERS, ...near])) {
    const term: Term = { kind: 'apply', symbol: String(value), args: [] };
    const next = tries.left-- > 0 && instances.settled(new Map(ρ).set(name, { sort: 'expression', term }));
    const done = next && withIntegers(instances, next, tries);
    if (done) return done;
  }
  return undefined;
}

/** A ground instance that still disagrees, if the unknowns that a program waits for can be made to diverge. */
export function close(
  instances: Instances,
  open: Substitution,
  runs: readonly Run[],
  observation: Observation,
): Substitution[] {
  const { repertoire, rule } = instances;
  const { machine, members } = repertoire;
  const ρ = withIntegers(instances, open);
  if (!ρ) return [];
  const doubts = instances.exclusions(ρ).flatMap((each) => (typeof each === 'object' ? [each.node] : []));
  const excluded = doubts.map(({ name }) => machine.numbering.textOf(name));
  const lacking = runs.filter((run, index) => runs[1 - index].observed.some((each) => !run.observed.includes(each)));
  const waited = lacking[0].needs.map(({ unknown }) => unknown);
  const fillOf = (each: Unknown): Term | undefined =>
    waited.includes(each.name) || excluded.includes(each.name)
      ? repertoire.bottomOf(each.seen)?.term
      : members.smallest(each);
  const fills = new Map(unknownsOf([...ρ.values()].map(termOf)).map((each) => [each.name, fillOf(each)]));
  if ([...fills.values()].includes(undefined) || (observation === 'should' && waited.length > 0)) return [];
  const closed = instances.settled(filledWith(ρ, (name) => fills.get(name)));
  machine.work += 500;
  return closed && disagree(programsOf(rule, closed).map((program) => machine.run(program, observation)))
    ? [closed]
    : [];
}
