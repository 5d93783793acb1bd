/** Regular languages as states of minimal automata. Equal languages are one object; the empty one is `undefined`. */
import { cached, supported } from '../support.js';

export interface Language {
  readonly id: number;
  /** Whether it holds the empty word. */
  readonly nullable: boolean;
  /** What may follow each letter. */
  readonly next: readonly (Language | undefined)[];
}

/** The states that a deterministic machine reaches, the start first, and their rows of successors (-1 for none). */
export interface Graph<S> {
  readonly states: readonly S[];
  readonly rows: readonly (readonly number[])[];
}

const MAX_STATES = 300;

export function explore<S>(start: S, key: (state: S) => unknown, row: (state: S) => (S | undefined)[]): Graph<S> {
  const states = [start];
  const numbers = new Map([[key(start), 0]]);
  const rows: number[][] = [];
  for (const state of states) {
    rows.push(row(state).map((to) => (to === undefined ? -1 : cached(numbers, key(to), () => states.push(to) - 1))));
    supported(states.length <= MAX_STATES, 'a class of contexts is too large');
  }
  return { states, rows };
}

/** What is left of a language after each of its prefixes, itself first. */
export function residuals(language: Language): Language[] {
  const all = new Set([language]);
  for (const each of all) for (const next of each.next) if (next) all.add(next);
  return [...all];
}

/** Numbers the states so that those with one language have one number, and those with none have -1. */
function minimise(rows: Graph<unknown>['rows'], final: readonly boolean[]): number[] {
  const live = [...final];
  for (let changed = true; changed;) {
    changed = false;
    rows.forEach((row, i) => {
      if (!live[i] && row.some((to) => live[to])) changed = live[i] = true;
    });
  }
  let numbers: number[] = final.map((each, i) => (live[i] ? +each : -1));
  for (let count = 0; ;) {
    const seen = new Map<string, number>();
    const signature = (i: number): string => `${numbers[i]}:${rows[i].map((to) => (to < 0 ? -1 : numbers[to]))}`;
    numbers = numbers.map((number, i) => (number < 0 ? -1 : cached(seen, signature(i), () => seen.size)));
    if (seen.size === count) return numbers;
    count = seen.size;
  }
}

/** The languages over one alphabet. */
export class Pool {
  private readonly known = new Map<string, Language>();

  constructor(readonly letters: number) {}

  /** The words that lead from the start to a state that `accepts`. */
  languageOf<S>({ states, rows }: Graph<S>, accepts: (state: S) => boolean): Language | undefined {
    const final = states.map(accepts);
    const numbers = minimise(rows, final);
    if (numbers[0] < 0) return undefined;
    const rowOf = new Map<number, number[]>();
    numbers.forEach((n, i) => n < 0 || cached(rowOf, n, () => rows[i].map((to) => (to < 0 ? -1 : numbers[to]))));
    const intern = (start: number): Language => {
      const order = new Map([[start, 0]]);
      let key = '';
      for (const state of order.keys()) {
        key += final[numbers.indexOf(state)] ? '!' : '?';
        rowOf.get(state)!.forEach((to, letter) => {
          if (to >= 0) key += `${letter}>${cached(order, to, () => order.size)} `;
        });
      }
      if (this.known.has(key)) return this.known.get(key)!;
      const next: (Language | undefined)[] = [];
      const language = { id: this.known.size, nullable: key[0] === '!', next };
      this.known.set(key, language);
      const targets = new Map<number, Language>();
      for (const to of rowOf.get(start)!) next.push(to < 0 ? undefined : cached(targets, to, () => intern(to)));
      return language;
    };
    return intern(numbers[0]);
  }
}

/** A nondeterministic automaton under construction. Its states are any objects. */
export class Nfa {
  private readonly edges = new Map<unknown, { letters?: readonly number[]; to: unknown }[]>();

  constructor(private readonly pool: Pool) {}

  /** An edge for each of `letters`, or one that reads nothing. */
  edge(from: unknown, to: unknown, letters?: readonly number[]): void {
    cached(this.edges, from, () => []).push({ letters, to });
  }

  /** A path for each word of `language`. */
  path(from: unknown, to: unknown, language: Language | undefined): void {
    if (!language) return;
    const copies = new Map(residuals(language).map((each) => [each, {}]));
    this.edge(from, copies.get(language));
    for (const [{ nullable, next }, copy] of copies) {
      if (nullable) this.edge(copy, to);
      next.forEach((target, letter) => target && this.edge(copy, copies.get(target), [letter]));
    }
  }

  language(start: unknown, accepts: (state: unknown) => boolean): Language | undefined {
    const numbers = new Map<unknown, number>();
    const number = (state: unknown): number => cached(numbers, state, () => numbers.size);
    const closures = new Map<string, unknown[]>();
    const close = (states: unknown[]): unknown[] =>
      cached(closures, states.map(number).join(), () => {
        const all = new Set(states);
        for (const each of all) for (const { letters, to } of this.edges.get(each) ?? []) if (!letters) all.add(to);
        const sorted = [...all].sort((a, b) => number(a) - number(b));
        return cached(closures, `=${sorted.map(number)}`, () => sorted);
      });
    const row = (states: unknown[]): (unknown[] | undefined)[] => {
      const targets = new Array<unknown[] | undefined>(this.pool.letters).fill(undefined);
      for (const each of states)
        for (const { letters = [], to } of this.edges.get(each) ?? [])
          for (const letter of letters) (targets[letter] ??= []).push(to);
      return targets.map((each) => each && close(each));
    };
    const graph = explore(close([start]), (states) => states, row);
    return this.pool.languageOf(graph, (states) => states.some(accepts));
  }
}
