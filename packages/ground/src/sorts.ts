/**
 * The term classes of a calculus as a tree automaton. Each production becomes a form: one symbol, with a class for each
 * argument. A nested pattern gets a class of its own. Binders and variables are not looked at.
 */
import { asInteger, VAR, type Calculus, type Production, type Term } from '@lrsx/syntax';

/** The class of all expressions. */
export const ANY = 0;
/** The symbol under which the forms of a `letrec` are listed. No file can spell it. */
export const LETREC_FORM = 'letrec in';

/** The classes of the arguments; for a `letrec`, of the bindings that it must have, and last of its body. */
export interface Form {
  readonly args: readonly number[];
  /** For a `letrec`: the classes of which a further binding must have one. */
  readonly further: readonly number[];
}

/** An intersection of classes. Equal sorts are the same object. */
export interface Sort {
  readonly id: number;
  readonly classes: readonly number[];
}

interface TermClass {
  readonly name: string;
  readonly forms: Map<string, Form[]>;
  /** The classes that it holds whole, by a production that is one meta-variable; itself too. */
  readonly units: Set<number>;
}

/** In a larger grammar, a class includes only those that it names. */
const MOST_COMPARED = 150;

/** An argument without its binders. */
export const unbound = (term: Term): Term => (term.kind === 'bind' ? unbound(term.body) : term);

/** Classes are numbers here. */
export class Sorts {
  readonly classes: TermClass[] = [];
  readonly integers: number | undefined;
  readonly programs: number | undefined;
  readonly all: Sort;
  private readonly numbers = new Map<string, number>();
  private readonly sorts = new Map<string, Sort>();
  private readonly inclusions: boolean[][] | undefined;
  /** The classes in whose members a variable may occur. */
  private readonly mentioning = new Set([ANY]);

  constructor({ termClasses = [], integers, programs, signature }: Calculus) {
    this.numberOf('');
    this.integers = integers === undefined ? undefined : this.numberOf(integers);
    for (const { name, productions } of termClasses)
      for (const each of productions) this.add(this.numberOf(name), each);
    this.programs = programs === undefined ? undefined : this.numberOf(programs);
    const productions = termClasses.reduce((sum, each) => sum + each.productions.length, 0);
    const own = this.classes.map(({ forms }) => [...forms].map(([symbol, list]) => [symbol, [...list]] as const));
    for (const [index, { forms, units }] of this.classes.entries()) {
      for (const unit of units) for (const next of this.classes[unit].units) units.add(next);
      for (const [symbol, list] of [...units].flatMap((unit) => (unit === index ? [] : own[unit])))
        forms.set(symbol, [...(forms.get(symbol) ?? []), ...list]);
    }
    this.inclusions =
      this.classes.length <= MOST_COMPARED && productions <= 10 * MOST_COMPARED ? this.compare() : undefined;
    this.all = this.sortOf([]);
    const uses = signature.symbols.filter(({ args }) => args.includes('variable')).map(({ name }) => name);
    const mentions = ([symbol, list]: [string, Form[]]): boolean =>
      uses.includes(symbol) || list.some(({ args }) => args.some((arg) => this.mentioning.has(arg)));
    for (let size = 0; size < this.mentioning.size;) {
      size = this.mentioning.size;
      for (const [cls, { forms }] of this.classes.entries())
        if (this.holdsAll(cls) || [...forms].some(mentions)) this.mentioning.add(cls);
    }
  }

  /** The class of that name; all expressions if there is no name. */
  numberOf(name = ''): number {
    if (!this.numbers.has(name))
      this.numbers.set(name, this.classes.push({ name, forms: new Map(), units: new Set([this.classes.length]) }) - 1);
    return this.numbers.get(name)!;
  }

  private add(cls: number, { term, constraints }: Production): void {
    const classOf = (part: Term): number => {
      const inner = unbound(part);
      if (inner.kind === 'variable') return ANY;
      if (inner.kind === 'meta') return this.numberOf(inner.cls);
      const nested = this.numberOf(`#${this.classes.length}`);
      this.add(nested, { term: inner, constraints });
      return nested;
    };
    const { forms, units } = this.classes[cls];
    const list = (symbol: string, form: Form): unknown => forms.set(symbol, [...(forms.get(symbol) ?? []), form]);
    if (term.kind === 'meta') units.add(this.numberOf(term.cls));
    if (term.kind === 'apply') list(term.symbol, { args: term.args.map(classOf), further: [] });
    if (term.kind !== 'letrec') return;
    const [args, further]: number[][] = [[], []];
    for (const item of term.env) {
      const each = item.kind === 'environment' ? ANY : classOf(item.body);
      if (item.kind !== 'environment' || constraints.nonEmptyEnvironments.includes(item.name)) args.push(each);
      if (item.kind !== 'binding' || item.repeated) further.push(each);
    }
    list(LETREC_FORM, { args: [...args, classOf(term.body)], further });
  }

  /** The greatest simulation between classes, form by form. */
  private compare(): boolean[][] {
    const table = this.classes.map(() => this.classes.map(() => true));
    const simulates = (a: Form, b: Form): boolean =>
      a.args.length === b.args.length &&
      a.args.every((arg, index) => table[arg][b.args[index]]) &&
      a.further.every((each) => b.further.some((other) => table[each][other]));
    const holds = (a: number, b: number): boolean =>
      this.holdsAll(b) ||
      (!this.holdsAll(a) &&
        (!this.holdsIntegers(a) || this.holdsIntegers(b)) &&
        [...this.classes[a].forms].every(
          ([symbol, list]) =>
            (this.holdsIntegers(b) && this.isInteger(symbol)) ||
            list.every((form) => this.formsOf(b, symbol).some((other) => simulates(form, other))),
        ));
    for (let shrunk = true; shrunk;) {
      shrunk = false;
      for (const [a, row] of table.entries())
        for (const b of row.keys()) if (row[b] && !holds(a, b)) shrunk = !(row[b] = false);
    }
    return table;
  }

  isInteger(symbol: string): boolean {
    return this.integers !== undefined && asInteger({ kind: 'apply', symbol, args: [] }) !== undefined;
  }

  holdsAll(cls: number): boolean {
    return this.classes[cls].units.has(ANY);
  }

  holdsIntegers(cls: number): boolean {
    return this.integers !== undefined && (this.classes[cls].units.has(this.integers) || this.holdsAll(cls));
  }

  formsOf(cls: number, symbol: string): readonly Form[] {
    return this.classes[cls].forms.get(symbol) ?? [];
  }

  /** Whether a member of the class may start with the symbol. */
  admits(cls: number, symbol: string): boolean {
    return (
      this.holdsAll(cls) || this.classes[cls].forms.has(symbol) || (this.holdsIntegers(cls) && this.isInteger(symbol))
    );
  }

  /** Whether a member may be a variable, so that a substitution can lead out of the class. */
  holdsVariables(cls: number): boolean {
    return this.classes[cls].forms.has(VAR);
  }

  /** Whether no member of the sort mentions a variable. */
  isGround({ classes }: Sort): boolean {
    return classes.some((cls) => !this.mentioning.has(cls));
  }

  /** True only if each member of `sub` is one of `sup`. */
  includes(sup: number, sub: number): boolean {
    return this.inclusions?.[sub][sup] ?? (this.holdsAll(sup) || this.classes[sup].units.has(sub));
  }

  /** True only if each member of the sort is one of the class. */
  within({ classes }: Sort, cls: number): boolean {
    for (const each of classes) if (this.includes(cls, each)) return true;
    return this.holdsAll(cls);
  }

  sortOf(classes: readonly number[]): Sort {
    const key = classes.toSorted((a, b) => a - b).join();
    if (!this.sorts.has(key)) this.sorts.set(key, { id: this.sorts.size, classes });
    return this.sorts.get(key)!;
  }

  /** The members of the sort that are in the class. */
  meet(sort: Sort, cls: number): Sort {
    return this.within(sort, cls) ? sort : this.sortOf([...sort.classes.filter((c) => !this.includes(c, cls)), cls]);
  }

  /** False only if the sort has no member: its classes have no first symbol in common. */
  mayHaveMembers({ classes }: Sort): boolean {
    if (classes.length < 2 || classes.every((cls) => this.holdsIntegers(cls))) return true;
    const symbols = classes.flatMap((cls) => [...this.classes[cls].forms.keys()]);
    return symbols.some((symbol) => classes.every((cls) => this.admits(cls, symbol)));
  }
}
