/** The paper's prefix and fork tables, computed from the automata. Each is sound and complete for its situation. */
import { LETREC, type Frame } from './alphabet.js';
import type { ContextClass } from './automaton.js';
import type { ContextClasses } from './classes.js';

/** `D1 ↦ common`, `D2 ↦ common[rest]` */
export interface Prefix {
  readonly common: ContextClass;
  readonly rest: ContextClass;
}

/** `Di ↦ common[frames[i][rests[i]]]`, where the two frames are one term with holes at different places. */
export interface Fork {
  readonly common: ContextClass;
  readonly frames: readonly [Frame, Frame];
  readonly rests: readonly [ContextClass, ContextClass];
}

type Fits = (actual: ContextClass, wanted: ContextClass) => boolean;

/** Exact remainders make the entries disjoint. Where that is not monotone, larger remainders count too. */
function commonPart(classes: ContextClasses, make: (fits: Fits) => ContextClass): ContextClass {
  const exact = make((actual, wanted) => actual === wanted);
  return classes.isMonotone(exact) ? exact : make((actual, wanted) => classes.includes(actual, wanted));
}

/** The ways in which a context of `first` is a prefix of one of `second`; with `proper`, not all of it. */
export function prefixes(
  classes: ContextClasses,
  first: ContextClass,
  second: ContextClass,
  proper: boolean,
): readonly Prefix[] {
  return classes.memo(proper ? 'proper prefixes' : 'prefixes', first, second, () => {
    const work = classes.work();
    const restOf = (cls: ContextClass): ContextClass => (proper ? classes.withHole(cls, false) : cls);
    const rests = classes.remainders(first, second).flatMap(([x, y]) => (x.nullable ? [restOf(y)] : []));
    return [...new Set(rests)]
      .filter((rest) => !rest.isEmpty)
      .map((rest) => ({
        rest,
        common: commonPart(classes, (fits) =>
          classes.where(first, second, (x, y) => x.nullable && fits(restOf(y), rest), work),
        ),
      }));
  });
}

const diverge = (p: Frame, q: Frame): boolean =>
  p.symbol === q.symbol && (p.position !== q.position || (p.symbol === LETREC && p.position === 1));

/** The ways in which the paths to the holes of two contexts part. */
export function forks(classes: ContextClasses, first: ContextClass, second: ContextClass): readonly Fork[] {
  return classes.memo('forks', first, second, () => {
    const found = new Map<string, Fork>();
    const pairs = classes.remainders(first, second);
    const commons = new Map<string, ContextClass>();
    const work = classes.work();
    const bySymbol = new Map<ContextClass, Map<string, Frame[]>>();
    const framesOf = (cls: ContextClass, symbol: string): readonly Frame[] => {
      const groups = bySymbol.get(cls) ?? new Map<string, Frame[]>();
      if (!bySymbol.has(cls))
        for (const q of classes.firstFrames(cls)) if (!groups.get(q.symbol)?.push(q)) groups.set(q.symbol, [q]);
      bySymbol.set(cls, groups);
      work.spend(0.1);
      return groups.get(symbol) ?? [];
    };
    for (const [a, b] of pairs)
      for (const p of classes.firstFrames(a))
        for (const q of framesOf(b, p.symbol)) {
          work.spend(0.1);
          if (!diverge(p, q)) continue;
          work.spend(8);
          const rests = [a.next[p.letter], b.next[q.letter]] as const;
          const key = [p.letter, q.letter, rests[0].id, rests[1].id].join();
          if (found.has(key)) continue;
          const common = commonPart(classes, (fits) => {
            const test = (x: ContextClass, y: ContextClass): boolean =>
              fits(x.next[p.letter], rests[0]) && fits(y.next[q.letter], rests[1]);
            work.spend(pairs.length);
            // Most forks start from the same states, and so share their common part.
            const states = pairs.map((pair) => Number(test(...pair))).join('');
            if (!commons.has(states)) commons.set(states, classes.where(first, second, test, work));
            return commons.get(states) as ContextClass;
          });
          found.set(key, { common, frames: [p, q], rests });
        }
    return [...found.values()];
  });
}

/** The ways to write a non-empty context of `cls` as `before[frame]`. */
export function lastFrames(
  classes: ContextClasses,
  cls: ContextClass,
): readonly { before: ContextClass; frame: Frame }[] {
  return classes.memo('last frames', cls, cls, () => {
    const work = classes.work();
    const frames = classes
      .remainders(cls, cls)
      .flatMap(([state]) => classes.firstFrames(state).filter(({ letter }) => state.next[letter].nullable));
    return [...new Set(frames)].map((frame) => ({
      frame,
      before: classes.where(cls, cls, (state) => state.next[frame.letter].nullable, work),
    }));
  });
}
