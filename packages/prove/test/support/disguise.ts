/** The same calculus in another order and under other names. */
import type { Calculus } from '@lrsx/syntax';
import fc from 'fast-check';

/** Shuffles rules, answers, productions and bindings, and renames symbols and rules. `names` undoes the latter. */
export function disguise(calculus: Calculus, seed: number) {
  let draws = 0;
  const shuffle = <Item>(items: readonly Item[]): Item[] =>
    fc.sample(fc.shuffledSubarray([...items], { minLength: items.length }), {
      seed: seed * 100_000 + draws++,
      numRuns: 1,
    })[0];
  const renaming = (prefix: string, names: string[]) =>
    new Map(shuffle([...new Set(names)]).map((name, i) => [name, `${prefix}${i}`]));
  const symbols = renaming(
    'f',
    calculus.signature.symbols.map(({ name }) => name).filter((name) => name !== 'var' && name !== '\\'),
  );
  const rules = renaming(
    'r',
    [...calculus.reductions, ...calculus.transformations].map(({ name }) => name),
  );
  const renamed = JSON.parse(JSON.stringify(calculus), (key, value) => {
    if (key === 'symbol') return symbols.get(value) ?? value;
    if (['env', 'productions', 'answers', 'classes'].includes(key)) return shuffle(value);
    if (key === 'symbols')
      return shuffle(value.map((symbol) => ({ ...symbol, name: symbols.get(symbol.name) ?? symbol.name })));
    if (key === 'reductions' || key === 'transformations')
      return shuffle(value.map((rule) => ({ ...rule, name: rules.get(rule.name) })));
    return key === 'goals' || key === 'cost' ? value.map((name) => rules.get(name)) : value;
  }) as Calculus;
  return { calculus: renamed, names: new Map([...rules].map(([name, alias]) => [alias, name])) };
}
