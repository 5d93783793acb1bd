/** Deterministic automata over frames, minimised and interned: equal languages are the same object. */
import type { Frame } from './alphabet.js';
import { Work } from './work.js';

/** A regular set of contexts, as a state of the one minimal automaton. */
export interface ContextClass {
  /** Depends on the order of use: for tables only. */
  readonly id: number;
  /** The declared name, or else one that follows from the language. */
  readonly name: string;
  /** Whether `[.]` belongs to it. */
  readonly nullable: boolean;
  readonly isEmpty: boolean;
  /** Whether one of its contexts binds a variable at the hole. */
  readonly captures: boolean;
  /** By letter: the contexts that may stand inside that frame. */
  readonly next: readonly ContextClass[];
}

/** An automaton given by its moves. `key` tells its finitely many states apart. */
export interface Machine<State> {
  readonly start: State;
  readonly key: (state: State) => string;
  readonly accepts: (state: State) => boolean;
  readonly step: (state: State, letter: number) => State;
}

interface Row {
  readonly accepts: boolean;
  readonly next: readonly number[];
}

const rowCost = (letters: number): number => letters + 8;

/** The reachable states in breadth-first order, which is canonical. */
export function explore<State>(machine: Machine<State>, letters: number, work: Work): { states: State[]; rows: Row[] } {
  const states = [machine.start];
  const numbers = new Map([[machine.key(machine.start), 0]]);
  const rows: Row[] = [];
  for (const state of states) {
    work.spend(rowCost(letters));
    const next = Array.from({ length: letters }, (_, letter) => {
      const target = machine.step(state, letter);
      const key = machine.key(target);
      if (!numbers.has(key)) numbers.set(key, states.push(target) - 1);
      return numbers.get(key) as number;
    });
    rows.push({ accepts: machine.accepts(state), next });
  }
  return { states, rows };
}

/** Moore's refinement. Each state is mapped to the first one with its language. */
function representatives(rows: readonly Row[], work: Work): number[] {
  let blocks = rows.map(() => 0);
  for (;;) {
    work.spend(rows.length * rowCost(rows[0].next.length));
    const keys = rows.map((row) => `${row.accepts} ${row.next.map((target) => blocks[target]).join()}`);
    const first = new Map<string, number>();
    const refined = keys.map((key, i) => first.get(key) ?? (first.set(key, i), i));
    if (refined.every((block, i) => block === blocks[i])) return blocks;
    blocks = refined;
  }
}

/** FNV-1a. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

type Mutable = { -readonly [Key in keyof ContextClass]: ContextClass[Key] };

/** The classes made so far, for one alphabet. */
export class Automata {
  private readonly byLanguage = new Map<string, Mutable>();
  private readonly declared = new Set<ContextClass>();
  readonly byName = new Map<string, ContextClass>();

  /** `reserved` are the names that will be declared. */
  constructor(
    private readonly frames: readonly Frame[],
    private readonly reserved: readonly string[],
  ) {}

  /** The class that a machine accepts. With `name`, that becomes a name of it. */
  intern<State>(machine: Machine<State>, work: Work, name?: string): ContextClass {
    const { rows } = explore(machine, this.frames.length, work);
    const block = representatives(rows, work);
    // Each state gets a key from all that it reaches. That is paid first, so that no class is left half made.
    work.spend(new Set(block).size ** 2 * rowCost(this.frames.length));
    const made = new Map<number, Mutable>();
    const classOf = (start: number): Mutable => {
      const known = made.get(start);
      if (known) return known;
      const accepts = (state: number): boolean => rows[state].accepts;
      const step = (state: number, letter: number): number => block[rows[state].next[letter]];
      const language = explore({ start, key: String, accepts, step }, this.frames.length, new Work()).rows;
      const key = JSON.stringify(language);
      const cls = this.byLanguage.get(key) ?? this.create(key, language);
      made.set(start, cls);
      if (cls.next.length < this.frames.length) cls.next = rows[start].next.map((target) => classOf(block[target]));
      return cls;
    };
    const cls = classOf(0);
    if (name === undefined) return cls;
    this.byName.set(name, cls);
    if (!this.declared.has(cls)) cls.name = name;
    this.declared.add(cls);
    return cls;
  }

  private create(key: string, rows: readonly Row[]): Mutable {
    // The automaton is minimal, so a state without contexts is a sink.
    const live = (state: number): boolean => rows[state].accepts || rows[state].next.some((target) => target !== state);
    let name = `K${hashText(key).toString(36)}`;
    while (this.byName.has(name) || this.reserved.includes(name)) name += "'";
    const cls: Mutable = {
      id: this.byLanguage.size,
      name,
      nullable: rows[0].accepts,
      isEmpty: !live(0),
      captures: rows.some((row) => row.next.some((target, letter) => this.frames[letter].binds && live(target))),
      next: [],
    };
    this.byLanguage.set(key, cls);
    this.byName.set(name, cls);
    return cls;
  }
}
