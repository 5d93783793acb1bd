/** Frames: the contexts of one symbol, or of a few that belong together. What each does is learnt by running it. */
import { capturedVariables, children, mentionedBy, positions, sizeOf, someNode } from '@lrsx/evaluate/internal';
import { HOLE, plug, type Calculus, type Term } from '@lrsx/syntax';
import type { Language } from '../language.js';
import type { Machine } from '../machine/machine.js';
import { unknownsOf } from '../unknowns.js';
import { fillUnknowns } from '../values.js';
import type { Operations } from './operations.js';
import {
  classless,
  contextIn,
  contextsOf,
  distinct,
  flatten,
  letrecOf,
  renamedApart,
  replaced,
  rootsOf,
  sameHead,
  Supply,
  templateOf,
  type Template,
} from './templates.js';

/**
 * What a frame does with its hole. A `roof` is what reductions want at the root, such as a store. A `naming` frame goes
 * on after its hole, and binds that to a variable if the language can. A `strict` one evaluates the hole, and a
 * `binding` one does so under a binder.
 */
export type Role = 'roof' | 'naming' | 'binding' | 'strict' | 'other';

/** A frame with what is known of it. */
export interface Frame extends Template {
  readonly role: Role;
  /** Its place among the frames of that role, smallest first. */
  readonly rank: number;
  /** The values that reductions want in its hole; none if it only passes a value on. */
  readonly accepted: readonly Term[];
}

/** The frames of one calculus. */
export interface Frames {
  readonly all: readonly Frame[];
  /** The context, with unknowns, without which little is evaluated. It is the hole if there is none. */
  readonly roof: Term;
  /** The frames that go on after their hole: one that names it, and one that does not. */
  readonly sequencers: readonly Template[];
  /** Whether the first of these evaluates its hole and gives the value a name. */
  readonly namesValues: boolean;
}

const PROBE: Term = { kind: 'meta', name: '?probe' };
const MOST_ROOFS = 6;
const MOST_FRAMES = 300;

const cuts = (term: Term): Term[] =>
  positions(term).flatMap(({ subterm }) => (subterm.kind === 'meta' ? [replaced(term, subterm)] : []));

/** What left sides have above their first context variable, with one binding for an environment. */
export const roofsOf = ({ reductions }: Calculus): Template[] =>
  distinct(
    reductions.flatMap(({ left }) => {
      const body = left.kind === 'letrec' ? left.body : left;
      const inner = contextIn(body);
      const cut = inner ? replaced(body, inner) : HOLE;
      if (left.kind === 'letrec') return [templateOf(letrecOf(1, renamedApart(flatten(cut))))];
      return cut.kind === 'hole' ? [] : [templateOf(cut)];
    }),
  ).slice(0, MOST_ROOFS);

/** The roofs, the productions of contexts, each symbol around each argument, and the redexes that bind; small ones first. */
function candidates(language: Language, roofs: readonly Template[], { redexes }: Operations): Template[] {
  const fuel = { left: 60 * MOST_FRAMES };
  const binding = redexes.filter((redex) => someNode(redex, ({ kind }) => kind === 'bind'));
  const produced = language.classes
    .flatMap(({ name }) => [...contextsOf(language, name, 1, fuel)])
    .slice(0, 2 * MOST_FRAMES);
  const whole = [...rootsOf(language), ...binding.map(classless)].slice(0, MOST_FRAMES);
  return distinct([
    ...roofs,
    ...produced.map((context) => templateOf(context, true)),
    ...whole
      .flatMap(cuts)
      .slice(0, 2 * MOST_FRAMES)
      .map((cut) => templateOf(cut)),
    ...(language.letrec ? [templateOf(letrecOf(2, HOLE))] : []),
  ])
    .sort((a, b) => sizeOf(a.term) - sizeOf(b.term))
    .slice(0, MOST_FRAMES);
}

/** Tries out the frames. `values` are a few patterns of values. */
export function framesOf(
  language: Language,
  machine: Machine,
  operations: Operations,
  roofs: readonly Template[],
  values: readonly Term[],
): Frames {
  const { sorts } = machine;
  const supply = new Supply(sorts);
  const plain = candidates(language, roofs, operations);

  /** Whether evaluation comes to the hole, without a choice on the way. */
  function reaches(context: Term): boolean {
    const { needs, branches } = machine.run(plug(context, PROBE));
    return !branches && needs.some(({ unknown }) => unknown === '?probe');
  }

  const covers = [HOLE, ...roofs.map(({ term }) => supply.use(term))];
  const counts = covers.map((cover) => plain.filter(({ term }) => reaches(plug(cover, supply.use(term)))).length);
  const best = counts.indexOf(Math.max(...counts));
  const roof = covers[2 * counts[0] <= counts[best] ? best : 0];

  /** `goesOn` counts the values in the hole after which evaluation needs another part of the frame. */
  function tryOut(
    frame: Template,
  ): { frame: Template; goesOn: number } & Record<'strict' | 'binds' | 'named', boolean> {
    const own = supply.use(frame.term);
    const [context, parts] = [plug(roof, own), unknownsOf([own])];
    const strict = reaches(context);
    if (capturedVariables(own).size > 0) {
      const supplied = (value: Term): Term =>
        fillUnknowns(context, (name) => (parts.some((part) => part.name === name) ? supply.use(value) : undefined));
      const binds = strict || values.slice(0, 2).some((value) => reaches(supplied(value)));
      if (binds || own.kind !== 'letrec') return { frame, strict: false, binds, named: false, goesOn: 0 };
    }
    const open = parts.filter(({ seen }) => seen === sorts.all);
    const sequels = (open.length > 0 ? values : []).flatMap((value) => {
      const { needs, branches } = machine.run(plug(context, supply.use(value)));
      return branches || needs.length !== 1 ? [] : open.filter(({ name }) => name === needs[0].unknown);
    });
    return { frame, strict, binds: false, named: sequels[0]?.scope.length === 1, goesOn: sequels.length };
  }

  const tried = plain.map(tryOut);
  const sequencer = (named: boolean, strict: boolean): Template | undefined =>
    tried
      .filter((each) => each.strict === strict && each.named === named && each.goesOn > 0)
      .sort((a, b) => b.goesOn - a.goesOn)[0]?.frame;
  const eager = sequencer(true, true);
  // With sorts, what can be named need not be all that can be run.
  const nameless = eager && sorts.programs === undefined ? undefined : sequencer(false, true);
  const sequencers = [eager ?? sequencer(true, false), nameless].flatMap((frame) => frame ?? []);
  const ranks = new Map<Role, number>();
  const all = tried.map(({ frame, strict, binds }): Frame => {
    const roles = { roof: roofs.includes(frame), naming: frame === sequencers[0], binding: binds, strict, other: true };
    const role = (Object.keys(roles) as Role[]).find((each) => roles[each])!;
    const rank = ranks.get(role) ?? 0;
    ranks.set(role, rank + 1);
    const place = children(frame.term).findIndex(({ kind }) => kind === 'hole');
    const tests = operations.eliminations.filter(
      ({ term }) => sameHead(term, frame.term) && place >= 0 && mentionedBy(children(term)[place]),
    );
    // Its other operands are values then: whatever they could do can be done before, under a name.
    const test = eager && role === 'strict' && tests[0];
    const template = test ? templateOf(replaced(test.term, children(test.term)[place])) : frame;
    return { ...template, role, rank, accepted: tests.flatMap(({ accepted }) => accepted) };
  });
  return { all, roof, sequencers, namesValues: eager !== undefined };
}
