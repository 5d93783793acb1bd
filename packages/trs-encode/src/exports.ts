/** Rewrite systems in the formats of other provers. If an export terminates, so does the system. */
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { nameSupply, withSafeNames } from './identifiers.js';
import {
  applications,
  hasNumerals,
  variablesOf,
  type RewriteSystem,
  type TrsApplication,
  type TrsRule,
  type TrsTerm,
} from './system.js';

/** `guard` names a counter that must be positive. */
type GuardedRule = TrsRule & { readonly guard?: string };

const sides = (rules: readonly TrsRule[]): TrsTerm[] => rules.flatMap(({ lhs, rhs }) => [lhs, rhs]);
const variablesIn = (rules: readonly TrsRule[]): string[] => [...variablesOf({ symbol: '', args: sides(rules) })];
const aritiesIn = (rules: readonly TrsRule[]): Map<string, number> =>
  new Map(sides(rules).flatMap((side) => applications(side).map((term) => [term.symbol, term.args.length] as const)));

/**
 * The rules under safe names, with the paper's encoding of closures: an occurrence becomes `W(k, x)`, where the free
 * variable `k` guesses the number of steps, and `W` puts out one step each time it counts `k` down.
 */
function unfolded(original: RewriteSystem, counter: 'numeral' | 'integer'): GuardedRule[] {
  const { rules, closures } = withSafeNames(original).system;
  const stepsOf = new Map(closures.map(({ symbol, steps }) => [symbol, steps]));
  const fresh = nameSupply([...aritiesIn(rules).keys(), ...variablesIn(rules), ...[...stepsOf.values()].flat()]);
  const [guess, count] = [fresh('k'), fresh('n')].map((variable) => ({ variable }));
  const before: TrsTerm = counter === 'numeral' ? { symbol: 's', args: [count] } : count;
  const after: TrsTerm = counter === 'numeral' ? count : { symbol: `${count.variable} - 1`, args: [] };
  const guard = counter === 'integer' ? count.variable : undefined;
  const added: GuardedRule[] = [];
  const unfoldSide = (side: TrsTerm): TrsTerm => {
    let guesses = 0;
    const unfold = (term: TrsTerm): TrsTerm => {
      if ('variable' in term) return term;
      const steps = stepsOf.get(term.symbol);
      if (!steps) return { symbol: term.symbol, args: term.args.map(unfold) };
      const symbol = fresh('W');
      const kept = [...variablesOf(term)].map((variable) => ({ variable }));
      const counting = (value: TrsTerm): TrsApplication => ({ symbol, args: [value, ...kept] });
      const ends = [counting(after), unfoldSide(term.args[0])];
      for (const step of steps)
        for (const end of ends) added.push({ lhs: counting(before), rhs: { symbol: step, args: [end] }, guard });
      return counting(guesses++ === 0 ? guess : { variable: fresh('k') });
    };
    return unfold(side);
  };
  return [...rules.map((rule) => ({ ...rule, rhs: unfoldSide(rule.rhs) })), ...added];
}

function wstTerm(term: TrsTerm): string {
  if ('variable' in term) return term.variable;
  return term.args.length === 0 ? term.symbol : `${term.symbol}(${term.args.map(wstTerm).join(',')})`;
}

function wstFile(rules: readonly GuardedRule[], declarations: readonly string[]): string {
  const lines = rules.map(
    ({ lhs, rhs, guard }) => `  ${wstTerm(lhs)} -> ${wstTerm(rhs)}${guard ? ` :|: ${guard} > 0` : ''}`,
  );
  return [`(${['VAR', ...variablesIn(rules)].join(' ')})`, ...declarations, '(RULES', ...lines, ')', ''].join('\n');
}

/** The WST format. Closures become free variables, as in the paper, which the reader must take for numerals. */
export const toWst = (system: RewriteSystem): string =>
  wstFile(unfolded(system, 'numeral'), system.strategy === 'innermost' ? ['(STRATEGY INNERMOST)'] : []);

/** An integer rewrite system (`.itrs`), in which a free integer guesses the length of a closure. */
export function toItrs(system: RewriteSystem): Either<string, string> {
  if (system.strategy !== 'innermost') return left('an integer system is always evaluated innermost');
  if (hasNumerals(system)) return left('an integer system cannot express a variable that stands for a numeral');
  return right(wstFile(unfolded(system, 'integer'), []));
}

/** The words that SMT-LIB or ARI reserve, as far as a safe name can be one. */
const RESERVED = new Set([
  ...'as exists forall lambda let match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING'.split(' '),
  ...'assert echo exit pop push reset entrypoint prule'.split(' '),
]);

const ariName = (name: string): string => (RESERVED.has(name) ? `|${name}|` : name);

/** The ARI format, for systems without closures or numerals. It has no field for a strategy: that is a comment. */
export function toAri(system: RewriteSystem): Either<string, string> {
  if (system.closures.length > 0) return left('ARI cannot express a closure, which stands for infinitely many rules');
  if (hasNumerals(system)) return left('ARI cannot express a variable that stands for a numeral');
  const { rules } = withSafeNames(system).system;
  const term = (t: TrsTerm): string => {
    if ('variable' in t) return ariName(t.variable);
    return t.args.length === 0 ? ariName(t.symbol) : `(${ariName(t.symbol)} ${t.args.map(term).join(' ')})`;
  };
  const lines = [
    `; strategy: ${system.strategy}`,
    '(format TRS)',
    ...[...aritiesIn(rules)].map(([symbol, arity]) => `(fun ${ariName(symbol)} ${arity})`),
    ...rules.map(({ lhs, rhs }) => `(rule ${term(lhs)} ${term(rhs)})`),
  ];
  return right(`${lines.join('\n')}\n`);
}

/** The rules of `toWst` in the XTC format, in which CeTA is told which problem a proof must be about. */
export function toXtc(system: RewriteSystem): string {
  const rules = unfolded(system, 'numeral');
  const term = (t: TrsTerm): string =>
    'variable' in t
      ? `<var>${t.variable}</var>`
      : `<funapp><name>${t.symbol}</name>${t.args.map((arg) => `<arg>${term(arg)}</arg>`).join('')}</funapp>`;
  const lines = [
    '<?xml version="1.0"?>',
    '<problem type="termination"><trs><rules>',
    ...rules.map(({ lhs, rhs }) => `<rule><lhs>${term(lhs)}</lhs><rhs>${term(rhs)}</rhs></rule>`),
    '</rules><signature>',
    ...[...aritiesIn(rules)].map(([name, n]) => `<funcsym><name>${name}</name><arity>${n}</arity></funcsym>`),
    `</signature></trs><strategy>${system.strategy.toUpperCase()}</strategy></problem>`,
  ];
  return `${lines.join('\n')}\n`;
}
