/** The symbols and classes that the clauses of one input share, and a record of which of them are used. */
import type { FunctionSymbol, Signature } from '../calculus.js';
import { ALL_CONTEXTS } from '../classes/classes.js';
import { VARIABLE_CHAIN_CLASS } from './class-names.js';
import type { ClassTable } from './class-table.js';
import { inferSymbols, type TypedSymbol } from './infer.js';
import { counted, lineOf, type Located, type Log } from './log.js';
import { didYouMean } from './suggest.js';
import type { Clause } from './surface.js';

/** What is known while one input is checked. */
export class Language {
  readonly symbols: ReadonlyMap<string, TypedSymbol>;
  /** The first use of each class. */
  readonly usedClasses = new Map<string, Located>();
  /** The first use of each of `*`, `C&T` and `C&!T`. */
  readonly derived = new Map<string, Located>();
  /** Strict positions by symbol, counted from 1. */
  readonly strict = new Map<string, { readonly positions: readonly number[]; readonly at: Located }>();
  /** Expression variables that would be context variables if an implicit class were in use. */
  readonly lookalikes: Located[] = [];
  /** The first chain that is written `VV|x,s|`. */
  variableChain?: Located;
  private readonly names = new Map<string, string>();
  private readonly reported = new Set<string>();

  constructor(
    readonly log: Log,
    clauses: readonly Clause[],
    readonly classes: ClassTable,
    known: readonly FunctionSymbol[] = [],
  ) {
    this.symbols = inferSymbols(clauses, known, (at) => classes.ownClassOf(at) !== undefined);
  }

  /** Records a use of the context class `name`. A name that is none is reported once. */
  useClass(at: Located, name = at.text): string {
    const { openness } = this.classes;
    if (/[*&]/.test(name)) {
      for (const part of name.split(/&!?/)) if (part !== ALL_CONTEXTS) this.useClass(at, part);
      if (!this.derived.has(name)) this.derived.set(name, at);
      return openness === 'dialect' ? this.nameFor(name) : name;
    }
    const implied = openness === 'open' || (openness === 'dialect' && name === VARIABLE_CHAIN_CLASS);
    if (this.classes.isTermClass(name)) this.termClassAsContext(at, name);
    else if (!this.classes.isContextClass(name) && !implied) this.unknownClass(at, name);
    else if (!this.usedClasses.has(name)) this.usedClasses.set(name, at);
    return name;
  }

  /** The name that a derived class has in the calculus. Different classes get different names. */
  nameFor(written: string): string {
    const known = this.names.get(written);
    if (known !== undefined) return known;
    let name = written.replaceAll(ALL_CONTEXTS, 'All').replaceAll('&!', '-not-').replaceAll('&', '-and-');
    while (this.classes.defined.has(name) || [...this.names.values()].includes(name)) name += '_';
    this.names.set(written, name);
    return name;
  }

  /** Reports unless `at` names a term class. `role` says what needs one. */
  useTermClass(at: Located, role: string): string {
    if (this.classes.isContextClass(at.text) && this.classes.defined.has(at.text))
      this.log.error('context-class-as-term', at, `${role} takes a term class, but ${at.text} is a class of contexts`);
    else if (!this.classes.isTermClass(at.text)) this.unknownClass(at, at.text, '…');
    return at.text;
  }

  private termClassAsContext(at: Located, name: string): void {
    if (this.reported.has(name)) return;
    this.reported.add(name);
    const [message, suggestion] = this.classes.isVisible(name, at)
      ? [
          `${name} is a term class, as its grammar has no hole, but it is used as a context`,
          `a class of contexts has a production such as [.]; a substitution is written ${name}[X:=t]`,
        ]
      : [`${name} is a class of contexts here, but another file defines it as a term class`, 'rename the term class'];
    this.log.error('term-class-as-context', at, message, suggestion);
  }

  unknownClass(at: Located, name: string, productions = '[.] | …'): void {
    if (this.reported.has(name)) return;
    this.reported.add(name);
    const { defined } = this.classes;
    const listed = defined.size > 0 ? `; the defined classes are ${[...defined].slice(0, 12).join(', ')}` : '';
    const suggestion = didYouMean(name, defined) ?? `write define ${name} ::= ${productions}${listed}`;
    this.log.error('unknown-class', at, `no class ${name} is defined`, suggestion);
  }

  /** Records `symbol[positions]`. */
  markStrict(at: Located, symbol: TypedSymbol, positions: readonly number[]): void {
    const { name, args } = symbol;
    const wrong = positions.find((position) => typeof args[position - 1] !== 'number');
    const earlier = this.strict.get(name);
    if (wrong !== undefined) {
      const cause = args[wrong - 1]
        ? 'that argument is a variable'
        : `it has ${counted(args.length, 'argument')}, counted from 1`;
      this.log.error('strict-position', at, `${name} cannot be strict in position ${wrong}: ${cause}`);
    } else if (!earlier) this.strict.set(name, { positions, at });
    else if (earlier.positions.join() !== positions.join())
      this.log.error(
        'strict-conflict',
        at,
        `${name} has the strict positions [${positions.join()}] here, but [${earlier.positions.join()}] in ${lineOf(earlier.at, at)}`,
      );
  }

  /** The signature with these symbols, in the order of their names. `letrec` counts as a name. */
  signature(names: ReadonlySet<string>): Signature {
    const symbols = [...names].sort().flatMap((name) => {
      const symbol = this.symbols.get(name);
      return symbol ? [{ name, args: symbol.args }] : [];
    });
    return { symbols, letrec: names.has('letrec') };
  }
}
