/** The computed tables in the form of declared ones, and the entries that declared tables lack. */
import type { Calculus, ForkEntry, PrefixEntry } from '../calculus.js';
import type { Term } from '../term.js';
import { partsOf } from '../variables.js';
import { LETREC, type Frame } from './alphabet.js';
import type { ContextClasses } from './classes.js';
import { LETTERS } from './present.js';
import { ANY, expand, meet, Unsupported, type Shape } from './shape.js';
import { forks, prefixes } from './tables.js';

/** A prefix table and a fork table. */
export type Tables = Pick<Calculus, 'prefixTable' | 'forkTable'>;

/** The shape of both frames at once, with the marks `1` and `2` as symbols in their holes. */
function forkShape([p, q]: readonly Frame[]): Shape {
  const mark = (index: number): Shape => ({ kind: 'apply', symbol: String(index), args: [] });
  const combine = (a: Shape, b: Shape): Shape => {
    if (a.kind === 'hole' || b.kind === 'hole') return mark(a.kind === 'hole' ? 1 : 2);
    try {
      return meet(a, b) ?? ANY;
    } catch (error) {
      if (error instanceof Unsupported) return ANY;
      throw error;
    }
  };
  const [a, b] = [p.shape, q.shape];
  if (a.kind === 'apply' && b.kind === 'apply') return { ...a, args: a.args.map((arg, i) => combine(arg, b.args[i])) };
  const bindings = [p, q].flatMap(({ position }, i) => (position === 1 ? [mark(i + 1)] : []));
  return { kind: 'letrec', bindings, rest: 'any', body: p.position === 0 ? mark(1) : q.position === 0 ? mark(2) : ANY };
}

function withHoles(term: Term): Term {
  if (term.kind === 'apply')
    return term.symbol === '1' || term.symbol === '2'
      ? { kind: 'hole', index: term.symbol === '1' ? 1 : 2 }
      : { ...term, args: term.args.map(withHoles) };
  if (term.kind === 'letrec')
    return {
      ...term,
      env: term.env.map((item) => ('body' in item ? { ...item, body: withHoles(item.body) } : item)),
      body: withHoles(term.body),
    };
  return term.kind === 'bind' ? { ...term, body: withHoles(term.body) } : term;
}

/** The tables for every pair of the named classes. They may name derived classes; see `definitionsOf`. */
export function computeTables(classes: ContextClasses, names: readonly string[] = classes.names): Tables {
  const pairs = names.flatMap((first) => names.map((second) => [first, second] as const));
  return {
    prefixTable: pairs.flatMap((pair) =>
      prefixes(classes, classes.get(pair[0]), classes.get(pair[1]), false).map(({ common, rest }) => ({
        classes: pair,
        common: common.name,
        rest: rest.name,
      })),
    ),
    forkTable: pairs.flatMap((pair) =>
      forks(classes, classes.get(pair[0]), classes.get(pair[1])).map(({ common, frames, rests }) => {
        let number = 0;
        const { term } = expand(
          forkShape(frames),
          { kind: 'hole' },
          classes.signature,
          (sort) => LETTERS[sort] + ++number,
        );
        return {
          classes: pair,
          common: common.name,
          rests: [rests[0].name, rests[1].name] as const,
          fork: withHoles(term),
        };
      }),
    ),
  };
}

/** The symbol of a fork and the positions of its two holes. */
function positions(fork: Term): string {
  const has = (part: ReturnType<typeof partsOf>[number], index: number): boolean =>
    part.kind === 'hole' ? part.index === index : partsOf(part).some((each) => has(each, index));
  const at = [1, 2].map((index) => partsOf(fork).findIndex((part) => has(part, index)));
  return fork.kind === 'apply'
    ? [fork.symbol, ...at].join()
    : [LETREC, ...at.map((index) => Math.min(index, 1))].join();
}

/** The computed entries, for the classes that the declared tables speak of, that no declared entry covers. */
export function missingEntries(classes: ContextClasses, declared: Tables): Tables {
  const names = [...new Set([...declared.prefixTable, ...declared.forkTable].flatMap((entry) => entry.classes))];
  const computed = computeTables(classes, names);
  const parts = (entry: PrefixEntry | ForkEntry): readonly string[] => [
    entry.common,
    ...('rest' in entry ? [entry.rest] : entry.rests),
  ];
  const covers = (given: PrefixEntry | ForkEntry, needed: PrefixEntry | ForkEntry): boolean =>
    given.classes.join() === needed.classes.join() &&
    parts(given).every((name, i) => classes.includes(classes.get(name), classes.get(parts(needed)[i])));
  return {
    prefixTable: computed.prefixTable.filter((needed) => !declared.prefixTable.some((given) => covers(given, needed))),
    forkTable: computed.forkTable.filter(
      (needed) =>
        !declared.forkTable.some((given) => covers(given, needed) && positions(given.fork) === positions(needed.fork)),
    ),
  };
}
