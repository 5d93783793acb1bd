/** Frames: the contexts of one symbol, or of a few that belong together. What each does is learnt by running it. */
import { capturedVariables, children, mentionedBy, positions, sizeOf, someNode } from '@lrsx/evaluate/internal';
import { HOLE, plug, VAR, type Calculus, type Term } from '@lrsx/syntax';
import type { Language } from '../language.js';
import type { Machine } from '../machine/machine.js';
import type { Node } from '../machine/nodes.js';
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
 * `binding` one does so under a binder. A `thread` evaluates another part at the same time.
 */
export type Role = 'roof' | 'naming' | 'binding' | 'strict' | 'thread' | 'other';

/** A frame with what is known of it. */
export interface Frame extends Template {
  readonly role: Role;
  /** Its place among the frames of that role, smallest first. */
  readonly rank: number;
  /** The values that reductions want in its hole; none if it only passes a value on. */
  readonly accepted: readonly Term[];
  /** Whether it was seen to do away with an effect that is stuck without it, such as an exception. */
  readonly catches?: boolean;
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
  /** The symbols of the effects that frames catch. */
  readonly throwers: ReadonlySet<string>;
}

/** An unknown that shows whether evaluation comes to a hole. */
export const PROBE: Term = { kind: 'meta', name: '?probe' };
const MOST_EFFECTS = 12;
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

  const hasVariables = language.symbols.some(({ name }) => name === VAR);

  /**
   * `goesOn` counts the values in the hole after which evaluation needs another part of the frame. Those after which
   * nothing else is left of the frame count for much more.
   */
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
      const next = !branches && needs.length === 1 && open.find(({ name }) => name === needs[0].unknown);
      if (!next) return [];
      const rest = supply.use(value);
      const whole = plug(
        fillUnknowns(context, (name) => (name === next.name ? rest : undefined)),
        supply.use(value),
      );
      const isTail =
        open.length === 1 && machine.run(whole).ends[0]?.size === machine.numbering.load(plug(roof, rest)).size;
      return [{ next, worth: isTail ? 2 * values.length : 1 }];
    });
    const named = hasVariables && sequels[0]?.next.scope.length === 1;
    const goesOn = sequels.reduce((sum, { worth }) => sum + worth, 0);
    return { frame, strict, binds: false, named, goesOn: named || sequels[0]?.next.scope.length === 0 ? goesOn : 0 };
  }

  const filledWithValue = (term: Term): Term =>
    fillUnknowns(supply.use(term), () => values[0] && supply.use(values[0]));
  const tried = plain.map(tryOut);
  const sequencer = (named: boolean, strict: boolean): Template | undefined =>
    tried
      .filter((each) => each.strict === strict && each.named === named && each.goesOn > 0)
      .sort((a, b) => b.goesOn - a.goesOn)[0]?.frame;
  const eager = sequencer(true, true);
  // With sorts, what can be named need not be all that can be run.
  const other = sequencer(false, true);
  const isTail = tried.some(({ frame, goesOn }) => frame === other && goesOn > values.length);
  const nameless = eager && (sorts.programs === undefined || !isTail) ? undefined : other;
  const sequencers = [eager ?? sequencer(true, false), nameless].flatMap((frame) => frame ?? []);
  const hasState = operations.effects.some(({ slots }) => slots.length > 0);
  const throwers = new Set<string>();
  const inert = operations.effects.slice(0, MOST_EFFECTS).flatMap(({ term, slots }) => {
    const effect = filledWithValue(term);
    return term.kind === 'apply' && slots.length === 0 && machine.run(plug(roof, effect)).rules === 0
      ? [{ effect, symbol: term.symbol }]
      : [];
  });
  const catches = ({ term }: Template): boolean =>
    inert.filter(({ effect, symbol }) => {
      const { ends } = machine.run(plug(roof, plug(filledWithValue(term), effect)));
      const holds = ({ tag, kids }: Node): boolean => machine.numbering.symbols[tag] === symbol || kids.some(holds);
      return ends.length === 1 && !holds(ends[0]) && throwers.add(symbol);
    }).length > 0;
  const ranks = new Map<Role, number>();
  const all = tried.map(({ frame, strict, binds }): Frame => {
    const roles = { roof: roofs.includes(frame), naming: frame === sequencers[0], binding: binds, strict, other: true };
    const role = (Object.keys(roles) as (keyof typeof roles)[]).find((each) => roles[each])!;
    const rank = ranks.get(role) ?? 0;
    ranks.set(role, rank + 1);
    const place = children(frame.term).findIndex(({ kind }) => kind === 'hole');
    const tests = operations.eliminations.filter(
      ({ term }) => sameHead(term, frame.term) && place >= 0 && mentionedBy(children(term)[place]),
    );
    // Its other operands are values then: whatever they could do can be done before, under a name.
    const test = eager && role === 'strict' && tests[0];
    const template = test ? templateOf(replaced(test.term, children(test.term)[place])) : frame;
    return {
      ...template,
      role,
      rank,
      accepted: tests.flatMap(({ accepted }) => accepted),
      catches: role === 'strict' && catches(frame),
    };
  });
  // The rule's thread goes on after the rule, so that it can end as its frame wants.
  const threads = plain
    .filter(({ term }) => hasState && machine.run(plug(plug(roof, supply.use(term)), PROBE)).needs.length > 1)
    .filter(({ term }) => all.some((frame) => frame.role === 'strict' && sameHead(frame.term, term)))
    .slice(0, 1)
    .flatMap(({ term }) => sequencers.slice(-1).map((next) => plug(renamedApart(term), next.term)))
    .map((term): Frame => ({ ...templateOf(term), role: 'thread', rank: 0, accepted: [] }));
  return { all: [...all, ...threads], roof, sequencers, namesValues: eager !== undefined, throwers };
}
