/**
 * Generic frames. Where the paths to two holes may part at any of several symbols, with the same classes above and
 * below, one made-up symbol stands for them all: `g (x.s) (y.t) S`. The holes lie in `s` and `t`, `x` and `y` stand for
 * all that the frame binds there, and `S` for its other arguments. No rule has that symbol, so no step looks into it.
 */
import { LETREC, type Frame } from './alphabet.js';
import { hashText, type ContextClass } from './automaton.js';
import type { ContextClasses } from './classes.js';
import { forks, type Fork } from './tables.js';

/** The forks that a generic frame stands for. They differ only in their frames. */
export interface GenericFork extends Omit<Fork, 'frames'> {
  readonly symbol: string;
  readonly members: readonly Fork['frames'][];
  /** For each hole, whether a member binds a variable there. Otherwise the generic frame has no binder there. */
  readonly binds: readonly boolean[];
  /** For each hole and by the `id` of a class: what every member allows inside. Filled on demand. */
  readonly inside: readonly ContextClass[][];
}

/** No name of a file has a space. */
const PREFIX = 'fork ';

/** Whether a symbol is that of a generic frame. */
export const isGeneric = (symbol: string): boolean => symbol.startsWith(PREFIX);

function generic(classes: ContextClasses, group: readonly Fork[]): GenericFork {
  const members = group.map(({ frames }) => frames);
  const letters = (all: GenericFork['members']): string => all.map(([p, q]) => `${p.letter},${q.letter}`).join(' ');
  let symbol = PREFIX + hashText(letters(members)).toString(36);
  while (letters(classes.alphabet.generics.get(symbol)?.members ?? members) !== letters(members)) symbol += "'";
  const binds = [0, 1].map((hole) => members.some((frames) => frames[hole].binds));
  const fork = { common: group[0].common, rests: group[0].rests, symbol, members, binds, inside: [[], []] };
  classes.alphabet.generics.set(symbol, fork);
  return fork;
}

/** `forks`, with those merged that differ only in frames which ask nothing of their other arguments. */
export function genericForks(
  classes: ContextClasses,
  first: ContextClass,
  second: ContextClass,
): readonly (Fork | GenericFork)[] {
  return classes.memo('generic forks', first, second, () => {
    const isGeneral = (frame: Frame): boolean =>
      frame.symbol !== LETREC && classes.alphabet.at(frame.symbol, frame.position)[0] === frame;
    const groups = new Map<string | Fork, Fork[]>();
    for (const fork of forks(classes, first, second)) {
      const key = fork.frames.every(isGeneral) ? [fork.common, ...fork.rests].map(({ id }) => id).join() : fork;
      groups.set(key, [...(groups.get(key) ?? []), fork]);
    }
    return [...groups.values()].map((group) => (group.length > 1 ? generic(classes, group) : group[0]));
  });
}

/** The contexts that may stand in an argument of a generic frame, if the whole is to be in `cls` for every member. */
export function insideGeneric(classes: ContextClasses, cls: ContextClass, symbol: string, index: number): ContextClass {
  const fork = classes.alphabet.generics.get(symbol);
  if (!fork || index > 1) return classes.none;
  return (fork.inside[index][cls.id] ??= fork.members.reduce(
    (rest, frames) => classes.intersect(rest, cls.next[frames[index].letter]),
    classes.all,
  ));
}
