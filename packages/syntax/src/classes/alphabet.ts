/**
 * Frames, the letters that contexts are words of. The letters of one position are closed under `meet`, so each ground
 * frame has exactly one most special letter. A symbolic frame gets the most special letter that covers all of it.
 */
import type { Signature } from '../calculus.js';
import { HOLE, type Term } from '../term.js';
import { capturedVariables } from '../variables.js';
import type { GenericFork } from './generic.js';
import { ANY, meet, shapeOf, sizeOf, subsumes, type Shape } from './shape.js';
import type { Work } from './work.js';

/** The `symbol` of the frames of `letrec`. Position 0 is its body, position 1 a binding. */
export const LETREC = 'letrec';

/** A context with its hole one level down. */
export interface Frame {
  readonly letter: number;
  readonly symbol: string;
  readonly position: number;
  readonly shape: Shape;
  readonly binds: boolean;
}

/** The outermost frame of a context in a production, and what stands in its hole. */
export function peel(term: Term, nonEmpty: readonly string[]): Omit<Frame, 'letter' | 'binds'> & { inner: Term } {
  const bodies = (env: Term & { kind: 'letrec' }): Term[] =>
    env.env.flatMap((item) => ('body' in item ? [item.body] : []));
  const parts = term.kind === 'apply' ? term.args : term.kind === 'letrec' ? [term.body, ...bodies(term)] : [];
  const index = parts.findIndex((part) => capturedVariables(part) !== undefined);
  let inner = parts[index];
  while (inner.kind === 'bind') inner = inner.body;
  const shape = shapeOf(term, nonEmpty, inner);
  return term.kind === 'apply'
    ? { symbol: term.symbol, position: index, shape, inner }
    : { symbol: LETREC, position: Math.min(index, 1), shape, inner };
}

/** The frames of one language. */
export class Alphabet {
  readonly frames: Frame[] = [];
  /** The generic frames that were made so far, by their symbols. They are no letters. */
  readonly generics = new Map<string, Pick<GenericFork, 'members' | 'binds' | 'inside'>>();
  /** By symbol and position; the first is the most general. */
  private readonly places = new Map<string, Frame[][]>();

  constructor(signature: Signature) {
    for (const { name, args } of signature.symbols)
      args.forEach((type, position) => {
        const shape: Shape = { kind: 'apply', symbol: name, args: args.map((_, i) => (i === position ? HOLE : ANY)) };
        if (type !== 'variable') this.push({ symbol: name, position, shape, binds: type > 0 });
      });
    if (!signature.letrec) return;
    const letrec = { kind: 'letrec', rest: 'any' } as const;
    this.push({ symbol: LETREC, position: 0, shape: { ...letrec, bindings: [], body: HOLE }, binds: true });
    this.push({ symbol: LETREC, position: 1, shape: { ...letrec, bindings: [HOLE], body: ANY }, binds: true });
  }

  /** The letters at one position. */
  at(symbol: string, position: number): readonly Frame[] {
    return this.places.get(symbol)?.[position] ?? [];
  }

  /** Adds a letter, and its meets with the others. */
  add(symbol: string, position: number, shape: Shape, work: Work): void {
    const known = [...this.at(symbol, position)];
    work.spend(known.length * sizeOf(shape));
    if (known.some((frame) => subsumes(frame.shape, shape) && subsumes(shape, frame.shape))) return;
    this.push({ ...known[0], shape });
    for (const frame of known) {
      const common = meet(frame.shape, shape);
      if (common) this.add(symbol, position, common, work);
    }
  }

  private push(entry: Omit<Frame, 'letter'>): void {
    const frame = { ...entry, letter: this.frames.length };
    const positions = this.places.get(frame.symbol) ?? [];
    this.places.set(frame.symbol, positions);
    (positions[frame.position] ??= []).push(frame);
    this.frames.push(frame);
  }
}
