/** What to put in the place of an unknown: one more level of structure, or a small program whose behaviour is known. */
import { children, freeVariables, positions, renameBinders, sizeOf } from '@lrsx/evaluate/internal';
import { HOLE, NO_CONSTRAINTS, plug, type FunctionSymbol, type Term } from '@lrsx/syntax';
import type { Generator } from '../generator.js';
import type { Need } from '../machine/machine.js';
import { fillUnknowns } from '../values.js';
import type { Stock } from './stock.js';

/** A way to fill an unknown, with its weight. */
type Option = readonly [weight: number, make: () => Term];

/** The fillers of one calculus. */
export class Fillers {
  /** The symbols that mention a variable. */
  private readonly mentioning: readonly FunctionSymbol[];

  constructor(
    private readonly generator: Generator,
    private readonly stock: Stock,
  ) {
    this.mentioning = generator.language.symbols.filter(({ args }) => args.includes('variable'));
  }

  /** An instance of one of the patterns, with new unknowns; the hole if there are none. */
  instanceOf(patterns: readonly Term[], scope: readonly string[] = []): Term {
    const { generator } = this;
    return patterns.length === 0 ? HOLE : generator.shape(generator.choices.pick(patterns), NO_CONSTRAINTS, { scope });
  }

  /** A copy of a ground program with fresh binders. */
  renamed(program: Term): Term {
    return renameBinders(program, () => this.generator.freshName());
  }

  /** A filler for `unknown` in `program`. Names in `scope` are mentioned as often as they are listed. */
  choose(program: Term, unknown: string, scope: readonly string[], need: Need | undefined): Term {
    const { generator, stock, mentioning } = this;
    const { choices, language } = generator;
    const open = (context: Term): Term => plug(context, generator.unknown());
    const symbol = (symbols: readonly FunctionSymbol[]): Term =>
      generator.apply(choices.pick(symbols), scope, () => generator.unknown());
    const given = (list: readonly unknown[] | undefined, weight: number): number => (list?.length ? weight : 0);
    const smaller = (a: Term, b: Term): Term => (sizeOf(b) < sizeOf(a) ? b : a);
    const mention = given(mentioning, scope.length > 0 ? 6 : 1);
    const options: Option[] = [
      [mention, () => symbol(mentioning)],
      [given(need?.parts, 4), () => this.instanceOf(need!.parts, scope)],
      [given(need?.wholes, 0.7), () => this.instanceOf(need!.wholes, scope)],
      [
        given(stock.answers, 2.5),
        () => this.instanceOf([smaller(choices.pick(stock.answers), choices.pick(stock.answers))], scope),
      ],
      [given(stock.programs, 1.5), () => this.renamed(choices.pick(stock.programs))],
      [given(stock.erratic, 3), () => this.renamed(choices.pick(stock.erratic))],
      [1, () => symbol(language.symbols)],
      [0.5, () => open(this.instanceOf(stock.frames, scope))],
      [2, () => open(this.instanceOf(stock.strict, scope))],
      [mention / 3, () => plug(this.instanceOf(stock.strict, scope), symbol(mentioning))],
      [0.3, () => open(this.instanceOf(stock.redexes, scope))],
      [scope.length > 0 ? 3 : 1, () => this.echo(program, unknown, scope)],
    ];
    return options[choices.weighted(options.map(([weight]) => weight))][1]();
  }

  /**
   * A part of the program once more, with new unknowns; mostly a part around the unknown itself. Sharing and state show
   * only when a program does the same thing twice.
   */
  private echo(program: Term, unknown: string, scope: readonly string[]): Term {
    const { generator } = this;
    const { choices } = generator;
    const isIt = (term: Term): boolean => term.kind === 'meta' && term.name === unknown;
    const parts = positions(program).filter(({ subterm }) => subterm.kind === 'apply' && sizeOf(subterm) <= 12);
    const parents = parts.filter(({ subterm }) => children(subterm).some(isIt));
    const usable = (parents.length > 0 && choices.chance(0.6) ? parents : parts).filter(({ subterm }) =>
      [...freeVariables(subterm)].every((name) => scope.includes(name)),
    );
    if (usable.length === 0) return generator.harmlessLeaf();
    return fillUnknowns(this.renamed(choices.pick(usable).subterm), () => generator.unknown());
  }
}
