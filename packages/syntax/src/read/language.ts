/** The symbols and classes that the clauses of one input share, and a record of which of them are used. */
import type { FunctionSymbol, Signature } from '../calculus.js';
import { classOfName, IMPLICIT_CLASSES, VARIABLE_CHAIN_CLASS } from './class-names.js';
import { inferSymbols, type TypedSymbol } from './infer.js';
import { counted, lineOf, type Located, type Log } from './log.js';
import { didYouMean } from './suggest.js';
import type { Clause } from './surface.js';

/**
 * Which classes exist beside the defined ones: none, those of the dialect, or also any that is named after `^`.
 */
export type Openness = 'closed' | 'dialect' | 'open';

/** What is known while one input is checked. */
export class Language {
  readonly symbols: ReadonlyMap<string, TypedSymbol>;
  /** The first use of each class. */
  readonly usedClasses = new Map<string, Located>();
  /** Strict positions by symbol, counted from 1. */
  readonly strict = new Map<string, { readonly positions: readonly number[]; readonly at: Located }>();
  /** Expression variables that would be context variables if an implicit class were in use. */
  readonly lookalikes: Located[] = [];
  /** The first chain that is written `VV|x,s|`. */
  variableChain?: Located;
  private readonly reported = new Set<string>();

  constructor(
    readonly log: Log,
    clauses: readonly Clause[],
    readonly defined: ReadonlySet<string>,
    private readonly openness: Openness,
    known: readonly FunctionSymbol[] = [],
  ) {
    this.symbols = inferSymbols(clauses, known, (name) => this.classOf(name) !== undefined);
  }

  private readonly isClass = (name: string): boolean =>
    this.defined.has(name) || (this.openness !== 'closed' && IMPLICIT_CLASSES.includes(name));

  /** The class that the name of a context variable tells. */
  classOf(name: string): string | undefined {
    return classOfName(name, this.isClass);
  }

  /** Records a use of the class `name`. An unknown class is reported once. */
  useClass(at: Located, name = at.text): string {
    const implied = this.openness === 'open' || (this.openness === 'dialect' && name === VARIABLE_CHAIN_CLASS);
    if (!this.isClass(name) && !implied) this.unknownClass(at, name);
    else if (!this.usedClasses.has(name)) this.usedClasses.set(name, at);
    return name;
  }

  unknownClass(at: Located, name: string): void {
    if (this.reported.has(name)) return;
    this.reported.add(name);
    const defined =
      this.defined.size > 0 ? `; the defined classes are ${[...this.defined].slice(0, 12).join(', ')}` : '';
    const suggestion = didYouMean(name, this.defined) ?? `write define ${name} ::= [.] | …${defined}`;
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
