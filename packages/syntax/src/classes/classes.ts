/**
 * The context classes of a calculus, closed under the operations of the method.
 * Every class that leaves this module is monotone: a more special frame allows at least as much inside it.
 * So a symbolic frame may be read as any letter that covers it.
 */
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Calculus, ClassDefinition, Signature } from '../calculus.js';
import type { Diagnostic } from '../diagnostic.js';
import { Alphabet, type Frame } from './alphabet.js';
import { Automata, explore, type ContextClass, type Machine } from './automaton.js';
import { addFrames, checkRecursion, machineOf, outsideIn } from './grammar.js';
import { subsumes, Unsupported } from './shape.js';
import { TermClasses } from './terms.js';
import { ClassTooLarge, Work } from './work.js';

/** The name of the class of all contexts of the language. */
export const ALL_CONTEXTS = '*';

type Pair = readonly [ContextClass, ContextClass];

/** Made by `compileClasses`. It only ever adds to its tables, so its answers do not depend on earlier calls. */
export class ContextClasses {
  private readonly tables = new Map<string, unknown[][]>();
  private readonly moreGeneral: Frame[][] = [];
  /** The class of all contexts. */
  readonly all: ContextClass;
  /** The class without contexts. */
  readonly none: ContextClass;
  private compiledTerms: TermClasses | undefined;

  constructor(
    readonly signature: Signature,
    readonly alphabet: Alphabet,
    private readonly automata: Automata,
    /** The names of the declared classes. */
    readonly names: readonly string[],
    private readonly costliest?: ClassDefinition,
    private readonly ofTerms: Pick<Calculus, 'termClasses' | 'integers'> = {},
  ) {
    this.all = automata.intern(
      { start: 0, key: String, accepts: () => true, step: () => 0 },
      this.work(),
      ALL_CONTEXTS,
    );
    this.none = automata.intern({ start: 0, key: String, accepts: () => false, step: () => 0 }, this.work());
  }

  /** The term classes of the same calculus. */
  get terms(): TermClasses {
    return (this.compiledTerms ??= new TermClasses(this, this.ofTerms.termClasses ?? [], this.ofTerms.integers));
  }

  /** A new bound for one operation. If it is passed, the error names the class that was hardest to compile. */
  work(): Work {
    return new Work(this.costliest);
  }

  /** Remembers a function of one or two classes. */
  memo<Result>(operation: string, a: ContextClass, b: ContextClass, compute: () => Result): Result {
    let table = this.tables.get(operation);
    if (!table) this.tables.set(operation, (table = []));
    const row = (table[a.id] ??= []);
    try {
      row[b.id] ??= compute();
    } catch (error) {
      if (!(error instanceof ClassTooLarge)) throw error;
      // Each unification would spend the whole bound anew.
      row[b.id] = error;
    }
    if (row[b.id] instanceof ClassTooLarge) throw row[b.id];
    return row[b.id] as Result;
  }

  /** The class with that name. `C&T` is an intersection, `C&!T` a difference; one that is not monotone is unknown. */
  find(name: string): ContextClass | undefined {
    const known = this.automata.byName.get(name);
    const cut = known ? -1 : name.lastIndexOf('&');
    if (cut < 0) return known;
    const without = name[cut + 1] === '!';
    const [a, b] = [this.find(name.slice(0, cut)), this.find(name.slice(cut + (without ? 2 : 1)))];
    const cls = a && b && this.where(a, b, (x, y) => x.nullable && y.nullable !== without);
    return cls && this.isMonotone(cls) ? cls : undefined;
  }

  /** `find`, for a name that is known to be there. */
  get(name: string): ContextClass {
    const cls = this.find(name);
    if (!cls) throw new RangeError(`no class ${name} is defined`);
    return cls;
  }

  /** Gives a name to the contexts whose frames all pass the test, which must not tell frames of one position apart. */
  defineByFrames(name: string, test: (frame: Frame) => boolean): void {
    const step = (alive: boolean, letter: number): boolean => alive && test(this.alphabet.frames[letter]);
    this.automata.intern({ start: true, key: String, accepts: (alive) => alive, step }, new Work(), name);
  }

  private product(a: ContextClass, b: ContextClass, test: (...pair: Pair) => boolean): Machine<Pair> {
    return {
      start: [a, b],
      key: ([x, y]) => `${x.id},${y.id}`,
      accepts: (pair) => test(...pair),
      step: ([x, y], letter) => [x.next[letter], y.next[letter]],
    };
  }

  /** The pairs of classes that remain of `a` and `b` after a common prefix. */
  remainders(a: ContextClass, b: ContextClass): readonly Pair[] {
    const pairs = (): Pair[] =>
      explore(
        this.product(a, b, () => true),
        this.alphabet.frames.length,
        this.work(),
      ).states;
    return this.memo('remainders', a, b, pairs);
  }

  /** The contexts after which what remains of `a` and `b` passes the test. The caller sees to monotonicity. */
  where(a: ContextClass, b: ContextClass, test: (...pair: Pair) => boolean, work = this.work()): ContextClass {
    return this.automata.intern(this.product(a, b, test), work);
  }

  intersect(a: ContextClass, b: ContextClass): ContextClass {
    return this.memo('intersect', a, b, () => this.where(a, b, (x, y) => x.nullable && y.nullable));
  }

  union(a: ContextClass, b: ContextClass): ContextClass {
    return this.memo('union', a, b, () => this.where(a, b, (x, y) => x.nullable || y.nullable));
  }

  /** Whether `outer` has every context of `inner`. */
  includes(outer: ContextClass, inner: ContextClass): boolean {
    const test = (): boolean => this.remainders(outer, inner).every(([x, y]) => x.nullable || !y.nullable);
    return this.memo('includes', outer, inner, test);
  }

  /** The contexts `d` with `p[d]` in `cls` for every `p` in `prefix`. */
  quotient(cls: ContextClass, prefix: ContextClass): ContextClass {
    return this.memo('quotient', cls, prefix, () =>
      this.remainders(cls, prefix).reduce((rest, [x, y]) => (y.nullable ? this.intersect(rest, x) : rest), this.all),
    );
  }

  /** `cls` with or without the empty context. */
  withHole(cls: ContextClass, nullable: boolean): ContextClass {
    return this.memo(nullable ? 'with' : 'without', cls, cls, () =>
      this.automata.intern<ContextClass | undefined>(
        {
          start: undefined,
          key: (state) => String(state?.id),
          accepts: (state) => state?.nullable ?? nullable,
          step: (state, letter) => (state ?? cls).next[letter],
        },
        this.work(),
      ),
    );
  }

  /** Enough frames to start every non-empty context of `cls`: none that a more general one stands in for. */
  firstFrames(cls: ContextClass): readonly Frame[] {
    const needed = (frame: Frame): boolean =>
      !cls.next[frame.letter].isEmpty &&
      this.above(frame).every(({ letter }) => cls.next[letter] !== cls.next[frame.letter]);
    return this.memo('frames', cls, cls, () => this.alphabet.frames.filter(needed));
  }

  /** Whether the class is monotone, as those of grammars are. A difference need not be. */
  isMonotone(cls: ContextClass): boolean {
    return this.memo('monotone', cls, cls, () =>
      this.remainders(cls, cls).every(([{ next }]) =>
        this.alphabet.frames.every((frame) =>
          this.above(frame).every(({ letter }) => this.includes(next[frame.letter], next[letter])),
        ),
      ),
    );
  }

  private above(frame: Frame): Frame[] {
    return (this.moreGeneral[frame.letter] ??= this.alphabet
      .at(frame.symbol, frame.position)
      .filter((other) => other !== frame && subsumes(other.shape, frame.shape)));
  }
}

/** Turns the grammars into automata, or says which one is out of reach. */
export function compileClasses(
  calculus: Pick<Calculus, 'signature' | 'classes' | 'termClasses' | 'integers'>,
): Either<Diagnostic, ContextClasses> {
  const { signature, classes } = calculus;
  const alphabet = new Alphabet(signature);
  const names = classes.map(({ name }) => name);
  const automata = new Automata(alphabet.frames, names);
  let current: ClassDefinition | undefined;
  try {
    const grammars = classes.flatMap(outsideIn);
    for (current of grammars) checkRecursion(current, grammars);
    const work = new Work();
    for (current of grammars) addFrames(current, alphabet, work);
    let [costliest, most] = [classes.at(0), 0];
    for (current of classes) {
      const before = work.spent;
      automata.intern(machineOf(current.name, grammars, alphabet, work), work, current.name);
      if (work.spent - before > most) [costliest, most] = [current, work.spent - before];
    }
    return right(new ContextClasses(signature, alphabet, automata, names, costliest, calculus));
  } catch (error) {
    if (error instanceof ClassTooLarge) return left(new ClassTooLarge(current).diagnostic);
    if (!(error instanceof Unsupported)) throw error;
    const message = `the grammar of ${current?.name.split(' ')[0]} is not supported: ${error.message}`;
    return left({ severity: 'error', code: 'unsupported-grammar', message, place: current?.place });
  }
}
