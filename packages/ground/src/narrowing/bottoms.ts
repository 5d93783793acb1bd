/** Small programs that never converge, and that no frame can make anything of: they are no values and no exceptions. */
import { mentionedBy, sizeOf } from '@lrsx/evaluate/internal';
import { plug, type Term } from '@lrsx/syntax';
import type { Machine, Run } from '../machine/machine.js';
import type { Sort } from '../sorts.js';
import { Fitter, unknownsOf } from '../unknowns.js';
import { fillUnknowns } from '../values.js';
import { PROBE, type Frames } from './frames.js';
import type { Members } from './members.js';
import type { Operations } from './operations.js';
import { mapParts, Supply } from './templates.js';

/** How many programs of each kind are tried, and how many small ones are misused as operands. */
const [CANDIDATES, OPERANDS] = [150, 18];

/** One of the sort: a constant, an operation on the wrong kind of value, a self-application, or any other small member. */
export function findBottom(
  sort: Sort,
  machine: Machine,
  members: Members,
  { eliminations, loops }: Operations,
  frames: Frames,
): Term | undefined {
  const { sorts } = machine;
  const [supply, fitter] = [new Supply(sorts), new Fitter(sorts, 'sort')];
  const ground = (term: Term): Term => {
    const parts = unknownsOf([term]);
    return fillUnknowns(term, (name) => members.smallest(parts.find((part) => part.name === name)!));
  };
  const instances = (template: Term): Term[] => fitter.fitted(supply.use(template), sort).map(ground);
  const roof = ground(frames.roof);
  // A frame may take steps of its own before it comes to its hole, and may converge without it.
  const strict = frames.all
    .filter(({ role }) => role === 'strict' || role === 'naming')
    .map(({ term }) => plug(roof, ground(supply.use(term))))
    .map((frame) => ({ frame, own: machine.run(plug(frame, PROBE)) }))
    .filter(({ own }) => own.outcome === 'diverges');

  function isBottom(term: Term): boolean {
    const { outcome, rules } = machine.run(plug(roof, term));
    const isInert = (run: Run, own: number): boolean =>
      run.outcome === 'diverges' && (run.rules === ((rules + own) | 0) || !run.stuck);
    return (
      outcome === 'diverges' && strict.every(({ frame, own }) => isInert(machine.run(plug(frame, term)), own.rules))
    );
  }

  const misuses = (): Term[] =>
    eliminations
      .slice(0, OPERANDS)
      .flatMap(({ term }) =>
        members.first(sorts.all, 2, OPERANDS).map((value) => mapParts(term, (arg) => (mentionedBy(arg) ? value : arg))),
      )
      .flatMap(instances)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
  const kinds = [
    (): Term[] => members.first(sort, 2, CANDIDATES),
    misuses,
    (): Term[] => loops.flatMap(({ term }) => instances(term)),
    (): Term[] => members.first(sort, 6, CANDIDATES),
  ];
  for (const kind of kinds) {
    const found = kind().slice(0, CANDIDATES).find(isBottom);
    if (found) return found;
  }
  return undefined;
}
