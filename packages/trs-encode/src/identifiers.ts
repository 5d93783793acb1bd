/** Renaming for other programs: distinct names stay distinct, and every new name is letters, digits and `_`. */
import { hasNumerals, type RewriteSystem, type TrsApplication, type TrsTerm } from './system.js';

/** Words that one of the export formats gives a meaning. */
const KEYWORDS = [
  ...'VAR RULES STRATEGY INNERMOST OUTERMOST CONTEXTSENSITIVE THEORY EQUATIONS COMMENT SIG Q'.split(' '),
  ...'TRUE FALSE true false format fun rule sort theory TRS AC A C'.split(' '),
];

/** A name that still tells which arrow is meant: `SRlbeta`, `Tgc` for `-gc->`, `Rgc` for `<-gc-`. */
function readable(name: string): string {
  const word = name
    .replace(/^<-ANSWER-$/, 'Answer')
    .replace(/^\[.*\](\d+)$/s, 'State$1')
    .replace(/^<-SR,(.*)-$/s, 'SR$1')
    .replace(/^-SR,(.*)->$/s, 'Drop$1')
    .replace(/^<-(.*)-$/s, 'R$1')
    .replace(/^-(.*)->$/s, 'T$1')
    .replace(/,\+$/, '_plus')
    .replace(/\W/g, '_');
  return /^[A-Za-z]/.test(word) ? word : `f${word}`;
}

/** A source of safe names that never gives one twice, nor any of `reserved`. */
export function nameSupply(reserved: Iterable<string>): (wish: string) => string {
  const taken = new Set([...KEYWORDS, ...reserved]);
  const suffixes = new Map<string, number>();
  return (wish) => {
    const stem = readable(wish);
    let name = stem;
    let suffix = suffixes.get(stem) ?? 1;
    while (taken.has(name)) name = `${stem}_${++suffix}`;
    suffixes.set(stem, suffix);
    taken.add(name);
    return name;
  };
}

/** A system under safe names. */
export interface SafeSystem {
  /** The same rules in the same order. No variable shares a name with a symbol. */
  readonly system: RewriteSystem;
  /** The new name of each symbol. */
  readonly symbols: ReadonlyMap<string, string>;
}

/** `system` under the names that every export uses. Where free variables need them, `s` and `0` keep their names. */
export function withSafeNames(system: RewriteSystem): SafeSystem {
  const numerals = hasNumerals(system) ? ['s', '0'] : [];
  // The encoding of closures counts with `s`, so no other symbol may have that name.
  const fresh = nameSupply(system.closures.length > 0 ? ['s'] : numerals);
  const symbols = new Map(numerals.map((name) => [name, name]));
  const variables = new Map<string, string>();
  const rename = (names: Map<string, string>, name: string): string => {
    if (!names.has(name)) names.set(name, fresh(name));
    return names.get(name)!;
  };
  const application = ({ symbol, args }: TrsApplication): TrsApplication => ({
    symbol: rename(symbols, symbol),
    args: args.map(term),
  });
  const term = (old: TrsTerm): TrsTerm =>
    'variable' in old ? { variable: rename(variables, old.variable) } : application(old);
  const rules = system.rules.map((rule) => ({ ...rule, lhs: application(rule.lhs), rhs: term(rule.rhs) }));
  const closures = system.closures.map(({ symbol, steps }) => ({
    symbol: rename(symbols, symbol),
    steps: steps.map((step) => rename(symbols, step)),
  }));
  return { system: { strategy: system.strategy, rules, closures }, symbols };
}
