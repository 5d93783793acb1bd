/** Rewriting by the definition, sharing no code with the prover, to judge its answers. */
import { applications, printTrsTerm, type RewriteSystem, type TrsRule, type TrsTerm } from '@lrsx/trs-encode';
import type { Loop } from '../../src/index.js';

type Values = Map<string, TrsTerm>;

function matches(pattern: TrsTerm, term: TrsTerm, values: Values = new Map()): boolean {
  if (!('variable' in pattern))
    return (
      'symbol' in term &&
      term.symbol === pattern.symbol &&
      pattern.args.every((p, i) => matches(p, term.args[i], values))
    );
  const earlier = values.get(pattern.variable);
  values.set(pattern.variable, term);
  return !earlier || printTrsTerm(earlier) === printTrsTerm(term);
}

const instance = (term: TrsTerm, values: Values): TrsTerm =>
  'variable' in term
    ? (values.get(term.variable) ?? term)
    : { ...term, args: term.args.map((a) => instance(a, values)) };

const numeral = (n: number): TrsTerm => (n === 0 ? { symbol: '0', args: [] } : { symbol: 's', args: [numeral(n - 1)] });

/**
 * The right sides of `rule` for `values`, with words of one or two steps. A free variable is a numeral up to 3, and in
 * full rewriting also the redex or itself.
 */
function rightSides(system: RewriteSystem, rule: TrsRule, values: Values): TrsTerm[] {
  const choices = (variable: string): TrsTerm[] => [
    ...[0, 1, 2, 3].map(numeral),
    ...(system.strategy === 'full' ? [instance(rule.lhs, values), { variable }] : []),
  ];
  const spell = (term: TrsTerm): TrsTerm[] => {
    if ('variable' in term) return [term];
    const steps = system.closures.find(({ symbol }) => symbol === term.symbol)?.steps;
    const args = term.args.reduce<TrsTerm[][]>(
      (all, arg) => all.flatMap((a) => spell(arg).map((b) => [...a, b])),
      [[]],
    );
    if (!steps) return args.map((each) => ({ symbol: term.symbol, args: each }));
    const once = args.flatMap((each) => steps.map((symbol) => ({ symbol, args: each })));
    return [...once, ...once.flatMap((rest) => steps.map((symbol) => ({ symbol, args: [rest] })))];
  };
  const names = (term: TrsTerm): string[] => ('variable' in term ? [term.variable] : term.args.flatMap(names));
  const all = [...new Set(names(rule.rhs))]
    .filter((name) => !values.has(name))
    .reduce((each, name) => each.flatMap((v) => choices(name).map((value) => new Map(v).set(name, value))), [values]);
  return spell(rule.rhs).flatMap((rhs) => all.map((each) => instance(rhs, each)));
}

/** The terms that `term` rewrites to in one step with one of `rules`. */
export function reducts(system: RewriteSystem, term: TrsTerm, rules = system.rules): TrsTerm[] {
  if ('variable' in term) return [];
  const inner = term.args.flatMap((arg, i) =>
    reducts(system, arg, rules).map((r) => ({ ...term, args: term.args.with(i, r) })),
  );
  const here = rules.flatMap((rule) => {
    const values: Values = new Map();
    return matches(rule.lhs, term, values) ? rightSides(system, rule, values) : [];
  });
  const reducible = (arg: TrsTerm): boolean =>
    applications(arg).some((t) => system.rules.some(({ lhs }) => matches(lhs, t)));
  return here.length > 0 && system.strategy === 'innermost' && term.args.some(reducible) ? inner : [...inner, ...here];
}

/** Whether a small ground call leads, through reducts and subterms, back to itself: then it does not terminate. */
export function hasCycle(system: RewriteSystem, fuel: number): boolean {
  const all = system.rules.flatMap(({ lhs, rhs }) => applications(rhs, applications(lhs)));
  const closures = new Set(system.closures.map(({ symbol }) => symbol));
  const arities = new Map(all.filter((t) => !closures.has(t.symbol)).map((t) => [t.symbol, t.args.length]));
  const defined = new Set(system.rules.map(({ lhs }) => lhs.symbol));
  let fillers: TrsTerm[] = [{ symbol: arities.has('<-ANSWER-') ? '<-ANSWER-' : '0', args: [] }];
  for (const [symbol, arity] of arities) if (arity === 0) fillers.push({ symbol, args: [] });
  for (let round = 0; round < 2; round++) {
    const unary = [...arities].filter(([symbol, arity]) => arity === 1 && !defined.has(symbol));
    fillers = [...fillers, ...fillers.flatMap((arg) => unary.map(([symbol]) => ({ symbol, args: [arg] })))];
  }
  const state = new Map<string, 'open' | 'done'>();
  const visit = (term: TrsTerm): boolean => {
    const key = printTrsTerm(term);
    if (state.has(key)) return state.get(key) === 'open';
    if (applications(term).length > 12 || fuel-- < 0) return false;
    state.set(key, 'open');
    const found = reducts(system, term).some((next) =>
      applications(next).some((t) => defined.has(t.symbol) && visit(t)),
    );
    state.set(key, 'done');
    return found;
  };
  const start = (lhs: TrsTerm, x: TrsTerm, y: TrsTerm): TrsTerm => instance(lhs, new Map(Object.entries({ x, y })));
  return fillers.some((x) =>
    system.rules.some(({ lhs }) => visit(start(lhs, x, x)) || visit(start(lhs, x, fillers[0]))),
  );
}

/** Whether `loop` is a derivation under the strategy, and still is one when it has come round once and twice. */
export function isLoop(system: RewriteSystem, { terms, rules }: Loop): boolean {
  const isDerivation = (word: readonly TrsTerm[]): boolean =>
    rules.every((rule, i) =>
      reducts(system, word[i], [system.rules[rule]]).some((next) => printTrsTerm(next) === printTrsTerm(word[i + 1])),
    );
  return applications(terms[terms.length - 1]).some((again) => {
    const values: Values = new Map();
    if (rules.length === 0 || !matches(terms[0], again, values)) return false;
    const second = terms.map((term) => instance(term, values));
    return [terms, second, second.map((term) => instance(term, values))].every(isDerivation);
  });
}
