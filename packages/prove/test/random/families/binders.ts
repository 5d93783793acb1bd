/** Small calculi with λ: right-only variables, repeated and concrete binders, and very few names. */
import { several, type Family } from '../family.js';
import { Patterns } from '../patterns.js';

export const binders: Family = {
  name: 'binders',
  draw(choices) {
    const grammar = { binders: ['X', 'Y', 'Z'], contextClasses: ['A'], repeats: 0, rightOnly: 0.2 };
    const patterns = new Patterns(grammar, choices);
    const concrete = new Patterns({ ...grammar, binders: ['x', 'y'], contextClasses: [], rightOnly: 0 }, choices);
    // A meta-variable under a concrete binder would make the rule depend on that name.
    const ground = (): string => concrete.left(2 + choices.below(2)).replace(/S\d+|\(var W\)/g, 'a');
    const { sides, lines } = patterns.reductions(2 + choices.below(2), [undefined, 'A'], 3);
    const named = several(choices.below(2), (): [string, string] => [ground(), ground()]);
    return {
      calculus: [
        patterns.contextClass('A', ['g _', 'f _ S', 'f (\\X.S) _', '\\X._']),
        ...lines,
        ...named.map(([left, right]) => `{SR,named} ${left} ==> ${right}`),
        'ANSWER a',
        ...several(choices.below(2), () => `ANSWER ${choices.pick([ground(), patterns.left(1)])}`),
      ],
      laws: patterns.laws([...sides, ...named], 4, [undefined, 'C', 'C']),
    };
  },
};
